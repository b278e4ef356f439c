/*
 * product.h
 *	  Multiplying and dividing quantities.
 */
#ifndef UNITSAFE_PRODUCT_H
#define UNITSAFE_PRODUCT_H

#include "quantity/quantity.h"

/* For one pair of units: the numbers' product or quotient, times the factor, is in "unit". */
typedef struct ProductPlan
{
	CacheKey cache_key;
	Unit unit;
	bool has_factor; /* other than 1 */
	Ratio factor;
} ProductPlan;

extern Datum qty_multiply_any(Datum a, Datum b);
extern Datum qty_divide_any(Datum a, Datum b);
extern Quantity qty_divide_into(Decimal dividend, const Exact *unrounded, Quantity divisor);

/* The plan, if both values are short, it is in the cache, and it converts no unit. */
static pg_attribute_always_inline const ProductPlan *
short_product_plan(Datum a_datum, Datum b_datum, CacheKind operation, Quantity *a, Quantity *b)
{
	const ProductPlan *plan;

	if (unlikely(!qty_decode_short(a_datum, a) || !qty_decode_short(b_datum, b)))
		return NULL;
	plan = cache_find(operation, a->unit.key, b->unit.key);
	return likely(plan != NULL && !plan->has_factor) ? plan : NULL;
}

/* Keeps decimal places, unless a unit is converted. */
static pg_attribute_always_inline Datum
qty_multiply(Datum a_datum, Datum b_datum)
{
	Quantity a;
	Quantity b;
	const ProductPlan *plan = short_product_plan(a_datum, b_datum, CACHE_PRODUCT, &a, &b);

	if (unlikely(plan == NULL))
		return qty_multiply_any(a_datum, b_datum);
	return number_to_datum(decimal_multiply(a.number, b.number), &plan->unit);
}

static pg_attribute_always_inline Datum
qty_divide(Datum a_datum, Datum b_datum)
{
	Quantity a;
	Quantity b;
	const ProductPlan *plan = short_product_plan(a_datum, b_datum, CACHE_QUOTIENT, &a, &b);

	if (unlikely(plan == NULL))
		return qty_divide_any(a_datum, b_datum);
	return number_to_datum(decimal_divide(a.number, b.number), &plan->unit);
}

#endif
