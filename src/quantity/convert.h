/*
 * convert.h
 *	  Converting a quantity to another unit.
 */
#ifndef UNITSAFE_CONVERT_H
#define UNITSAFE_CONVERT_H

#include "quantity/quantity.h"

/* A number x becomes (x + before) * ratio + after. */
typedef struct Conversion
{
	CacheKey cache_key;
	bool is_shifted; /* is either of the two not zero? */
	Ratio ratio;
	Decimal before;
	Decimal after;
} Conversion;

extern const Conversion *plan_conversion(Unit from, Unit to, Node *escontext);
extern bool qty_convert(Quantity *value, Unit target, Node *escontext);
extern Quantity qty_to_unit(Quantity value, Unit target);
extern Datum qty_datum_to_unit_any(Datum value, Datum target);
extern Exact number_to_exact_si(Decimal number, const UnitFacts *unit);
extern Exact qty_exact_si(Quantity value);
extern Quantity qty_from_exact_si(Exact si, const UnitFacts *unit);
extern Quantity qty_to_si(Quantity value);
extern Decimal qty_pure_number(Quantity value);

/* NULL if the two cannot be compared. */
static inline const Conversion *
conversion_between(Unit from, Unit to, Node *escontext)
{
	const Conversion *conversion = cache_find(CACHE_CONVERSION, unit_id(from), unit_id(to));

	return likely(conversion != NULL) ? conversion : plan_conversion(from, to, escontext);
}

static pg_attribute_always_inline Decimal
conversion_apply(const Conversion *conversion, Decimal number)
{
	if (unlikely(conversion->is_shifted))
		return decimal_strip(
			ratio_apply_shifted(&conversion->ratio, number, conversion->before, conversion->after));
	return decimal_strip(ratio_apply(&conversion->ratio, number));
}

static pg_attribute_always_inline Datum
qty_datum_to_unit(Datum datum, Datum target_datum)
{
	Quantity value;
	Unit target;

	if (likely(qty_decode_short(datum, &value) && unit_decode_keyed(target_datum, &target)))
	{
		const Conversion *conversion = cache_find(CACHE_CONVERSION, value.unit.key, target.key);

		if (likely(conversion != NULL))
			return number_to_datum(conversion_apply(conversion, value.number), &target);
	}
	return qty_datum_to_unit_any(datum, target_datum);
}

#endif
