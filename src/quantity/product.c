/*
 * product.c
 *	  Planning a product or quotient, and computing one that converts a unit.
 */
#include "quantity/product.h"

#include "quantity/rules.h"
#include "unit/product_unit.h"

/* The way to a plan that product_plan() does not find at once. */
const ProductPlan *
product_plan_uncached(Unit a_unit, Unit b_unit, CacheKind operation)
{
	const UnitFacts *a = unit_facts(a_unit);
	const UnitFacts *b = unit_facts(b_unit);
	const ProductPlan *known = cache_find(operation, a->id, b->id);
	int b_power = operation == CACHE_PRODUCT ? 1 : -1;
	const UnitFacts *result;
	Exact scale;
	ProductPlan *plan;
	MemoryContext context;

	if (known != NULL)
		return known;
	require_not_reading(b_power > 0 ? VERB_MULTIPLY : VERB_DIVIDE, a_unit);
	require_not_reading(b_power > 0 ? VERB_MULTIPLY : VERB_DIVIDE_BY, b_unit);
	result = product_unit(a, b, b_power);
	scale = exact_multiply(a->scale.exact, exact_power(b->scale.exact, b_power));

	plan = cache_allocate(sizeof(ProductPlan), &context);
	plan->unit = unit_copy(result->unit, context);
	ratio_init(&plan->factor, exact_divide(scale, result->scale.exact), context);
	plan->has_factor = !ratio_is_one(&plan->factor);
	cache_publish(&plan->cache_key, operation, a->id, b->id);
	return plan;
}

Decimal
multiply_with_factor(Decimal a, Decimal b, const Ratio *factor)
{
	Decimal product = decimal_multiply(a, b);

	if (decimal_is_unrounded(product))
		return decimal_strip(ratio_apply(factor, product));
	return exact_round_stripped(exact_multiply(
		exact_multiply(exact_from_decimal(a), exact_from_decimal(b)), factor->exact));
}

Decimal
divide_with_factor(Exact a, Decimal b, const Ratio *factor)
{
	return exact_round_stripped(
		exact_divide(exact_multiply(a, factor->exact), exact_from_decimal(b)));
}

/* A plain number over a quantity. */
Quantity
qty_divide_into(Exact dividend, Quantity divisor)
{
	const ProductPlan *plan =
		product_plan(unit_of_code(UNIT_SCALAR)->unit, divisor.unit, CACHE_QUOTIENT);

	return (Quantity){divide_with_factor(dividend, divisor.number, &plan->factor), plan->unit};
}
