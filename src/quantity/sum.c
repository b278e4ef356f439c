/*
 * sum.c
 *	  Adding and subtracting across units, and with temperature readings.
 */
#include "quantity/sum.h"

#include "quantity/convert.h"
#include "quantity/rules.h"
#include "unit/common_unit.h"

/* How to add, or subtract, values in one pair of units. */
typedef struct SumPlan
{
	CacheKey cache_key;
	Unit unit;
	bool keeps_places; /* no number is converted */
	bool is_decimal;   /* the result is a * a_factor + b * b_factor */
	Decimal a_factor;
	Decimal b_factor;
} SumPlan;

static const UnitFacts *
result_unit(const UnitFacts *a, const UnitFacts *b, Action action)
{
	if (a->kind != KIND_READING && b->kind != KIND_READING)
		return common_unit_of_pair(a, b);

	switch (result_kinds(action, a->kind, b->kind))
	{
		case KIND_READING:
			return a->kind == KIND_READING ? a : b;
		case KIND_DIFFERENCE:
			return a->id == b->id ? difference_unit(a) : unit_of_code(UNIT_DELTA_CELSIUS);
		default:
			return unit_of_code(UNIT_KELVIN);
	}
}

/* A reading and a step on its own scale count as one unit here. */
static bool
same_scale(const UnitFacts *a, const UnitFacts *b)
{
	return (a->kind == KIND_READING ? difference_unit(a) : a)->id ==
	       (b->kind == KIND_READING ? difference_unit(b) : b)->id;
}

/* How far the operands' origins lie from the result's, in SI. */
static Exact
origin_gap(const UnitFacts *a, const UnitFacts *b, const UnitFacts *result, bool subtract)
{
	Exact b_origin = number_to_exact_si(DECIMAL_ZERO, b);

	return exact_subtract(exact_add(number_to_exact_si(DECIMAL_ZERO, a),
	                                subtract ? exact_negate(b_origin) : b_origin),
	                      number_to_exact_si(DECIMAL_ZERO, result));
}

static const SumPlan *
plan_sum(const UnitFacts *a, const UnitFacts *b, bool subtract)
{
	Action action = subtract ? ACTION_SUBTRACT : ACTION_ADD;
	bool has_reading = a->kind == KIND_READING || b->kind == KIND_READING;
	const UnitFacts *result;
	SumPlan draft = {0};
	SumPlan *plan;
	MemoryContext context;

	if (has_reading || !same_dimension(a, b))
		check_units(action, a, b, NULL);
	result = result_unit(a, b, action);
	draft.keeps_places = same_scale(a, b);
	draft.is_decimal =
		exact_to_decimal(exact_divide(a->scale.exact, result->scale.exact), &draft.a_factor) &&
		exact_to_decimal(exact_divide(b->scale.exact, result->scale.exact), &draft.b_factor) &&
		(!has_reading || exact_sign(origin_gap(a, b, result, subtract)) == 0);
	draft.b_factor.negative = subtract;

	plan = cache_allocate(sizeof(SumPlan), &context);
	*plan = draft;
	plan->unit = unit_copy(result->unit, context);
	cache_publish(&plan->cache_key, subtract ? CACHE_DIFFERENCE : CACHE_SUM, a->id, b->id);
	return plan;
}

Datum
qty_sum_any(Datum a_datum, Datum b_datum, bool subtract)
{
	Quantity a = qty_from_datum(a_datum);
	Quantity b = qty_from_datum(b_datum);
	const SumPlan *plan =
		cache_find(subtract ? CACHE_DIFFERENCE : CACHE_SUM, unit_id(a.unit), unit_id(b.unit));
	Exact b_si;

	if (unlikely(plan == NULL))
		plan = plan_sum(unit_facts(a.unit), unit_facts(b.unit), subtract);

	if (likely(plan->is_decimal))
	{
		uint128 a_scaled = (uint128) a.number.coefficient * plan->a_factor.coefficient;
		uint128 b_scaled = (uint128) b.number.coefficient * plan->b_factor.coefficient;

		if (likely(a_scaled < DECIMAL_LIMIT && b_scaled < DECIMAL_LIMIT))
		{
			Decimal sum = decimal_add(decimal_multiply(a.number, plan->a_factor),
			                          decimal_multiply(b.number, plan->b_factor));

			return qty_to_datum(
				(Quantity){plan->keeps_places ? sum : decimal_strip(sum), plan->unit});
		}
	}

	/* Where places are kept both factors are 1, so that case never comes here. */
	b_si = qty_exact_si(b);
	return qty_to_datum(qty_from_exact_si(
		exact_add(qty_exact_si(a), subtract ? exact_negate(b_si) : b_si), unit_facts(plan->unit)));
}
