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

extern const Conversion *conversion_uncached(Unit from, Unit to, Node *escontext);
extern Exact number_to_exact_si(Decimal number, const UnitFacts *unit);
extern Exact qty_exact_si(Quantity value);
extern Quantity qty_from_exact_si(Exact si, const UnitFacts *unit);
extern Quantity qty_to_si(Quantity value);
extern Decimal qty_pure_number(Quantity value);

/*
 * Drops trailing zeros, but leaves a value that is in the unit already as it is.  False if the two
 * cannot be compared.  The result is raw, so it may yet prove out of range.
 */
static pg_attribute_always_inline bool
qty_convert(Quantity *value, Unit target, Node *escontext)
{
	const Conversion *conversion;

	if (unit_equal(value->unit, target))
		return true;
	conversion = cache_find(CACHE_CONVERSION, value->unit.key, target.key);
	if (unlikely(conversion == NULL) &&
	    (conversion = conversion_uncached(value->unit, target, escontext)) == NULL)
		return false;

	if (unlikely(conversion->is_shifted))
		value->number = ratio_apply_shifted(&conversion->ratio, value->number, conversion->before,
		                                    conversion->after);
	else
		value->number = ratio_apply(&conversion->ratio, value->number);
	*value = (Quantity){decimal_strip(value->number), target};
	return true;
}

static pg_attribute_always_inline Quantity
qty_to_unit(Quantity value, Unit target)
{
	qty_convert(&value, target, NULL);
	return value;
}

#endif
