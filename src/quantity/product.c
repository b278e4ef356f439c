/*
 * product.c
 *	  Planning a product or quotient, and computing any.
 */
#include "quantity/product.h"

#include "quantity/rules.h"
#include "unit/product_unit.h"

static const ProductPlan *
plan_product(const UnitFacts *a, const UnitFacts *b, CacheKind operation)
{
	int b_power = operation == CACHE_PRODUCT ? 1 : -1;
	const UnitFacts *result;
	Exact scale;
	ProductPlan *plan;
	MemoryContext context;

	require_not_reading(b_power > 0 ? VERB_MULTIPLY : VERB_DIVIDE, a->unit);
	require_not_reading(b_power > 0 ? VERB_MULTIPLY : VERB_DIVIDE_BY, b->unit);
	result = product_unit(a, b, b_power);
	scale = exact_multiply(a->scale.exact, exact_power(b->scale.exact, b_power));

	plan = cache_allocate(sizeof(ProductPlan), &context);
	plan->unit = unit_copy(result->unit, context);
	ratio_init(&plan->factor, exact_divide(scale, result->scale.exact), context);
	plan->has_factor = !ratio_is_one(&plan->factor);
	cache_publish(&plan->cache_key, operation, a->id, b->id);
	return plan;
}

static pg_attribute_always_inline const ProductPlan *
product_plan(Unit a, Unit b, CacheKind operation)
{
	const ProductPlan *plan = cache_find(operation, unit_id(a), unit_id(b));

	return likely(plan != NULL) ? plan : plan_product(unit_facts(a), unit_facts(b), operation);
}

static Decimal
multiply_with_factor(Decimal a, Decimal b, const Ratio *factor)
{
	Decimal product = decimal_multiply(a, b);

	if (decimal_is_unrounded(product))
		return decimal_strip(ratio_apply(factor, product));
	return exact_round_stripped(exact_multiply(
		exact_multiply(exact_from_decimal(a), exact_from_decimal(b)), factor->exact));
}

static Decimal
divide_exactly(Exact a, Decimal b, const Ratio *factor)
{
	return exact_round_stripped(
		exact_divide(exact_multiply(a, factor->exact), exact_from_decimal(b)));
}

static Decimal
divide_with_factor(Decimal a, Decimal b, const Ratio *factor)
{
	const Exact *ratio = &factor->exact;

	if (bigint_is_coefficient(ratio->numerator) && bigint_is_coefficient(ratio->denominator))
	{
		Decimal above =
			decimal_multiply(a, (Decimal){(uint64) ratio->numerator.small, ratio->exponent, false});
		Decimal below = decimal_multiply(b, (Decimal){(uint64) ratio->denominator.small, 0, false});

		if (decimal_is_unrounded(above) && decimal_is_unrounded(below))
			return decimal_divide(above, below);
	}
	return divide_exactly(exact_from_decimal(a), b, factor);
}

Datum
qty_multiply_any(Datum a_datum, Datum b_datum)
{
	Quantity a = qty_from_datum(a_datum);
	Quantity b = qty_from_datum(b_datum);
	const ProductPlan *plan = product_plan(a.unit, b.unit, CACHE_PRODUCT);
	Decimal product = plan->has_factor ? multiply_with_factor(a.number, b.number, &plan->factor)
	                                   : decimal_multiply(a.number, b.number);

	return number_to_datum(product, &plan->unit);
}

Datum
qty_divide_any(Datum a_datum, Datum b_datum)
{
	Quantity a = qty_from_datum(a_datum);
	Quantity b = qty_from_datum(b_datum);
	const ProductPlan *plan = product_plan(a.unit, b.unit, CACHE_QUOTIENT);
	Decimal quotient = plan->has_factor ? divide_with_factor(a.number, b.number, &plan->factor)
	                                    : decimal_divide(a.number, b.number);

	return number_to_datum(quotient, &plan->unit);
}

/* A plain number over a quantity.  If the dividend had to be rounded, it is also given as it was.
 */
Quantity
qty_divide_into(Decimal dividend, const Exact *unrounded, Quantity divisor)
{
	const ProductPlan *plan =
		product_plan(unit_of_code(UNIT_SCALAR)->unit, divisor.unit, CACHE_QUOTIENT);

	if (unlikely(unrounded != NULL))
		return (Quantity){divide_exactly(*unrounded, divisor.number, &plan->factor), plan->unit};
	return (Quantity){plan->has_factor ? divide_with_factor(dividend, divisor.number, &plan->factor)
	                                   : decimal_divide(dividend, divisor.number),
	                  plan->unit};
}
