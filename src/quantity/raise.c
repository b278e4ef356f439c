/*
 * raise.c
 *	  Raising a quantity to a power.
 */
#include "quantity/raise.h"

#include <math.h>

#include "decimal/numbers.h"
#include "decimal/power.h"
#include "quantity/convert.h"
#include "quantity/rules.h"
#include "unit/product_unit.h"
#include "utils/float.h"

/* Far past any exponent of a unit, yet safe to multiply one by. */
#define MAX_NUMERATOR 100000

/* A power that would be longer than this written out goes by way of logarithms. */
#define MAX_EXACT_DIGITS 4000

/* For a unit and a power: (number * before)^power * 10^shift is in "unit". */
typedef struct PowerPlan
{
	CacheKey cache_key;
	Unit unit;
	Ratio before;
	int shift;
	bool converts; /* "before" is not 1, or there is a shift */
} PowerPlan;

/* A float8 cannot be 1/3, so the nearest one to a fraction is taken to mean that fraction. */
Power
power_from_float8(float8 value)
{
	if (likely(fabs(value) <= MAX_NUMERATOR && (int) value == value))
		return (Power){value, (int) value, 1};
	if (!isfinite(value))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("exponent must be a finite number"));
	for (int denominator = 2; denominator <= MAX_EXPONENT; denominator++)
	{
		float8 numerator = rint(value * denominator);

		if (fabs(numerator) <= MAX_NUMERATOR && numerator / denominator == value)
			return (Power){value, (int) numerator, denominator};
	}
	return (Power){value, 0, 0};
}

/* Raises the error that the power would, if its exponents are not whole or out of range. */
Dimension
raise_dimension(const Dimension *dimension, Power power)
{
	Dimension result = DIMENSIONLESS;

	if (dimension_equal(dimension, &result))
		return result;
	if (power.denominator == 0 && power.value == rint(power.value))
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("exponent %s is out of range for a unit", float8out_internal(power.value)));
	if (power.denominator == 0 ||
	    !dimension_power(*dimension, power.numerator, power.denominator, &result))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("cannot raise %s to the power %s", dimension_text(dimension),
		               power.denominator == 0
		                   ? float8out_internal(power.value)
		                   : psprintf("%d/%d", power.numerator, power.denominator)),
		        errdetail("The exponents of a unit must be whole numbers."));
	dimension_check_range(&result, NULL);
	return result;
}

static inline uint64
power_key(Power power)
{
	return (uint64) (uint32) power.numerator << 32 | power.denominator;
}

static pg_noinline const PowerPlan *
plan_power(Unit unit, Power power)
{
	const UnitFacts *facts = unit_facts(unit);
	const UnitFacts *base;
	const UnitFacts *result;
	PowerPlan *plan;
	MemoryContext context;

	require_not_reading(VERB_RAISE, unit);
	raise_dimension(&facts->dimension, power);
	if (power.denominator == 0)
		base = result = unit_of_code(UNIT_SCALAR);
	else
	{
		base = power_base_unit(facts, power.denominator);
		result = power_unit(base, power.numerator, power.denominator);
	}

	plan = cache_allocate(sizeof(PowerPlan), &context);
	plan->unit = unit_copy(result->unit, context);
	ratio_init(&plan->before, exact_divide(facts->scale.exact, base->scale.exact), context);

	/* The square of "%" is "%" again, which leaves a power of ten over. */
	if (unit_is_pure_number(base))
		plan->shift =
			base->scale.rounded.exponent * power.numerator - result->scale.rounded.exponent;
	plan->converts = plan->shift != 0 || !ratio_is_one(&plan->before);
	cache_publish(&plan->cache_key, CACHE_POWER, facts->id, power_key(power));
	return plan;
}

static bool
is_odd(Power power)
{
	return power.denominator != 0 ? power.numerator % 2 != 0 : fmod(power.value, 2) != 0;
}

/* base^power * 10^shift */
static Decimal
raise_positive(Exact base, Power power, int shift, bool keep_places)
{
	if (power.denominator == 0)
		return exact_real_power(base, exact_from_decimal(decimal_from_float8(power.value)), shift);
	if ((int64) exact_digit_count(base) * abs(power.numerator) > MAX_EXACT_DIGITS &&
	    abs(power.numerator) > 1)
		return exact_real_power(
			base, exact_divide(exact_from_int(power.numerator), exact_from_int(power.denominator)),
			shift);

	base = exact_power(base, power.numerator);
	base.exponent += shift * power.denominator;
	if (power.denominator > 1)
		return exact_root(base, power.denominator);
	return keep_places ? exact_round(base) : exact_round_stripped(base);
}

/* A positive whole power keeps decimal places, as repeated multiplication would. */
static pg_noinline Quantity
raise_in_general(Quantity base, Power power, const PowerPlan *plan)
{
	bool keep_places = power.value > 0 && power.denominator == 1 && !plan->converts;
	bool is_real =
		power.denominator != 0 ? power.denominator % 2 != 0 : power.value == rint(power.value);
	Decimal result;

	if (power.value == 1)
		return base;
	if (base.number.negative && !is_real)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("cannot raise a negative quantity to the power %s",
		               float8out_internal(power.value)),
		        errdetail("The result would not be a real number."));
	if (base.number.coefficient == 0 && power.value < 0)
		report_division_by_zero();
	if (base.number.coefficient == 0 && power.value > 0)
		return (Quantity){{0, keep_places ? base.number.exponent * power.numerator : 0, false},
		                  plan->unit};

	result = raise_positive(
		exact_multiply(exact_abs(exact_from_decimal(base.number)), plan->before.exact), power,
		plan->shift, keep_places);
	result.negative = base.number.negative && is_odd(power);
	return (Quantity){result, plan->unit};
}

/* Squares and square roots need only decimals, unless a unit is converted. */
Datum
qty_raise(Datum base_datum, Power power)
{
	Quantity base = qty_from_datum(base_datum);
	const PowerPlan *plan = cache_find(CACHE_POWER, unit_id(base.unit), power_key(power));

	if (unlikely(plan == NULL))
		plan = plan_power(base.unit, power);
	if (power.value == 2 && !plan->converts)
		return number_to_datum(decimal_multiply(base.number, base.number), &plan->unit);
	if (power.value == 0.5 && !plan->converts && decimal_sign(base.number) > 0)
		return number_to_datum(decimal_sqrt(base.number), &plan->unit);
	return qty_to_datum(raise_in_general(base, power, plan));
}
