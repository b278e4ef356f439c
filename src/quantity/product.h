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

extern const ProductPlan *product_plan_uncached(Unit a, Unit b, CacheKind operation);
extern Decimal multiply_with_factor(Decimal a, Decimal b, const Ratio *factor);
extern Decimal divide_with_factor(Exact a, Decimal b, const Ratio *factor);
extern Quantity qty_divide_into(Exact dividend, Quantity divisor);

static pg_attribute_always_inline const ProductPlan *
product_plan(Unit a, Unit b, CacheKind operation)
{
	const ProductPlan *plan = cache_find(operation, a.key, b.key);

	return likely(plan != NULL) ? plan : product_plan_uncached(a, b, operation);
}

/* Keeps decimal places, unless a unit is converted. */
static pg_attribute_always_inline Quantity
qty_multiply(Quantity a, Quantity b)
{
	const ProductPlan *plan = product_plan(a.unit, b.unit, CACHE_PRODUCT);

	if (plan->has_factor)
		return (Quantity){multiply_with_factor(a.number, b.number, &plan->factor), plan->unit};
	return (Quantity){decimal_multiply(a.number, b.number), plan->unit};
}

static pg_attribute_always_inline Quantity
qty_divide(Quantity a, Quantity b)
{
	const ProductPlan *plan = product_plan(a.unit, b.unit, CACHE_QUOTIENT);

	if (plan->has_factor)
		return (Quantity){divide_with_factor(exact_from_decimal(a.number), b.number, &plan->factor),
		                  plan->unit};
	return (Quantity){decimal_divide(a.number, b.number), plan->unit};
}

#endif
