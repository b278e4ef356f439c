/*
 * sum.c
 *	  Adding and subtracting across units, and with readings.
 *
 * The general way is through exact SI values.  A pair of units that keeps coming gets a plan, if
 * its sum can be done in decimals.  Plans have a small table of their own, where a pair must come
 * several times running to take a slot: with hundreds of units there are too many pairs to keep,
 * and the general way is cheaper than planning them, or than looking for them in the main cache.
 */
#include "quantity/sum.h"

#include "quantity/convert.h"
#include "quantity/rules.h"
#include "unit/common_unit.h"

#define PLAN_SLOTS 1024

#define MISSES_BEFORE_PLAN 3

/* For two units with keys: the result is (a * a_factor + b * b_factor + offset) / divisor. */
typedef struct SumPlan
{
	uint64 a_key; /* 0 if the slot is free */
	uint64 b_key;
	Decimal a_factor;
	Decimal b_factor; /* negative for a subtraction */
	Decimal offset;
	Decimal divisor;
	bool is_linear; /* the offset is 0 and the divisor 1 */
	bool keeps_places;
	uint8 unit_bytes[MAX_KEYED_UNIT_BYTES];
	Unit unit;
} SumPlan;

/* The last pair that found no plan in a slot, and how many times running. */
typedef struct Misses
{
	uint32 pair;
	uint8 count; /* wraps, so a pair that cannot have a plan seldom tries again */
} Misses;

static SumPlan plans[PLAN_SLOTS];
static Misses misses[PLAN_SLOTS];

static inline uint32
plan_slot(uint64 a_key, uint64 b_key, bool subtract)
{
	return (cache_first_slot(0, a_key, b_key) / (CACHE_SLOTS / PLAN_SLOTS)) ^ subtract;
}

static bool
deserves_plan(uint64 a_key, uint64 b_key, bool subtract)
{
	Misses *slot = &misses[plan_slot(a_key, b_key, subtract)];
	uint32 pair = (uint32) (a_key * 0x9E3779B1 + b_key);

	if (slot->pair != pair)
		*slot = (Misses){pair, 0};
	return ++slot->count == MISSES_BEFORE_PLAN;
}

static const UnitFacts *
result_unit(const UnitFacts *a, const UnitFacts *b, Action action)
{
	Operand a_operand;
	Operand b_operand;
	Operand result;

	if (a->reading == NULL && b->reading == NULL && same_dimension(a, b))
		return common_unit_of_pair(a, b);

	a_operand = operand_of_unit(a);
	b_operand = operand_of_unit(b);
	check_operands(action, &a_operand, &b_operand, NULL);
	if (a->reading != NULL && b->reading != NULL)
		return unit_equal(a->step, b->step) ? step_unit(a) : common_step_unit(&a->dimension);

	/* A reading less K, or K less a reading, is right in K whichever was meant. */
	sum_operand(action, &a_operand, &b_operand, &result);
	if (result.kinds != KIND_READING)
		return coherent_unit(&result.dimension, NULL);
	return a->reading ? a : b;
}

/* Is no number converted?  A reading and a step on its own scale count as one unit here. */
static bool
keeps_places(const UnitFacts *a, const UnitFacts *b)
{
	return a->reading && b->reading ? a->id == b->id : step_unit(a)->id == step_unit(b)->id;
}

static Exact
exact_sum(Decimal a, const UnitFacts *a_unit, Decimal b, const UnitFacts *b_unit, bool subtract)
{
	Exact b_si = number_to_exact_si(b, b_unit);

	return exact_add(number_to_exact_si(a, a_unit), subtract ? exact_negate(b_si) : b_si);
}

static pg_noinline void
try_to_plan(const UnitFacts *a, const UnitFacts *b, bool subtract, const UnitFacts *result)
{
	SumPlan *slot = &plans[plan_slot(a->unit.key, b->unit.key, subtract)];
	SumPlan plan = {.a_key = a->unit.key, .b_key = b->unit.key, .keeps_places = keeps_places(a, b)};
	Exact divisor;
	Exact per_si;
	Exact origins;

	if (plan.a_key == 0 || plan.b_key == 0 || result->unit.key == 0)
		return;
	divisor = exact_from_bigint(
		bigint_multiply(
			exact_reduce(exact_divide(a->scale.exact, result->scale.exact)).denominator,
			exact_reduce(exact_divide(b->scale.exact, result->scale.exact)).denominator),
		0);
	per_si = exact_divide(divisor, result->scale.exact);
	origins = exact_subtract(exact_sum(DECIMAL_ZERO, a, DECIMAL_ZERO, b, subtract),
	                         number_to_exact_si(DECIMAL_ZERO, result));
	if (!exact_to_decimal(divisor, &plan.divisor) ||
	    !exact_to_decimal(exact_multiply(a->scale.exact, per_si), &plan.a_factor) ||
	    !exact_to_decimal(exact_multiply(b->scale.exact, per_si), &plan.b_factor) ||
	    !exact_to_decimal(exact_multiply(origins, per_si), &plan.offset))
		return;

	plan.b_factor.negative = subtract;
	plan.is_linear = plan.offset.coefficient == 0 && bigint_is_one(divisor.numerator);
	memcpy(plan.unit_bytes, result->unit.bytes, result->unit.length);
	plan.unit = (Unit){slot->unit_bytes, result->unit.length, result->unit.key};
	*slot = plan;
}

static pg_noinline Datum
sum_in_general(const Quantity *a, const Quantity *b, bool subtract)
{
	Decimal addend = subtract ? decimal_negate(b->number) : b->number;
	const UnitFacts *a_unit = unit_facts(a->unit);
	const UnitFacts *b_unit = unit_facts(b->unit);
	const UnitFacts *result = result_unit(a_unit, b_unit, subtract ? ACTION_SUBTRACT : ACTION_ADD);
	Decimal sum;

	if (deserves_plan(a->unit.key, b->unit.key, subtract))
		try_to_plan(a_unit, b_unit, subtract, result);
	if (keeps_places(a_unit, b_unit))
		sum = decimal_add(a->number, addend);
	else if (a_unit->reading == NULL && b_unit->reading == NULL &&
	         ratio_sum(a->number, &a_unit->scale, addend, &b_unit->scale, &result->scale, &sum))
		sum = decimal_strip(sum);
	else
		sum = qty_from_exact_si(exact_sum(a->number, a_unit, b->number, b_unit, subtract), result)
		          .number;
	return number_to_datum(sum, &result->unit);
}

Datum
qty_sum_any(Datum a_datum, Datum b_datum, bool subtract)
{
	Quantity a = qty_from_datum(a_datum);
	Quantity b = qty_from_datum(b_datum);
	const SumPlan *plan = &plans[plan_slot(a.unit.key, b.unit.key, subtract)];

	if (unit_equal(a.unit, b.unit) && !unit_is_reading(a.unit))
		return number_to_datum(
			decimal_add(a.number, subtract ? decimal_negate(b.number) : b.number), &a.unit);
	if (likely(plan->a_key == a.unit.key && plan->b_key == b.unit.key && plan->a_key != 0 &&
	           plan->b_factor.negative == subtract &&
	           (uint128) a.number.coefficient * plan->a_factor.coefficient < DECIMAL_LIMIT &&
	           (uint128) b.number.coefficient * plan->b_factor.coefficient < DECIMAL_LIMIT))
	{
		Decimal sum = decimal_add(decimal_multiply(a.number, plan->a_factor),
		                          decimal_multiply(b.number, plan->b_factor));

		if (likely(plan->is_linear))
			return number_to_datum(plan->keeps_places ? sum : decimal_strip(sum), &plan->unit);
		if (decimal_is_unrounded(sum) && decimal_is_unrounded(sum = decimal_add(sum, plan->offset)))
			return number_to_datum(decimal_divide(sum, plan->divisor), &plan->unit);
	}
	return sum_in_general(&(Quantity){a.number, a.unit}, &(Quantity){b.number, b.unit}, subtract);
}
