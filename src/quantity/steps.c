/*
 * steps.c
 *	  Counting whole steps: remainders, rounding to a step, buckets and series.
 *
 * Every count is that of exact arithmetic.  An estimate stands in for it only where no error of the
 * estimate could change the count.
 */
#include "quantity/steps.h"

#include "decimal/binary.h"
#include "quantity/convert.h"
#include "quantity/rules.h"
#include "quantity/sum.h"

static BigInt
exact_floor(Exact value)
{
	BigInt whole = exact_truncate(value);

	return exact_sign(value) < 0 && !exact_is_whole(value) ? bigint_add(whole, bigint(-1)) : whole;
}

/* False if a whole number lies within the error of the estimate, or either is NaN. */
static inline bool
floor_of_estimate(double estimate, double error, int64 *whole)
{
	if (!(fabs(estimate) < 1e15))
		return false;
	*whole = (int64) estimate - (estimate < 0);
	return estimate - error > (double) *whole && estimate + error < (double) (*whole + 1);
}

/* The size of a step in a unit, or on the scale of a reading.  Keeps places if none is converted.
 */
static Exact
step_in_unit(Quantity step, const UnitFacts *unit, bool *keeps_places)
{
	*keeps_places = unit_equal(step.unit, step_unit(unit)->unit);
	return *keeps_places ? exact_from_decimal(step.number)
	                     : exact_divide(qty_exact_si(step), unit->scale.exact);
}

static Quantity
rounded_quantity(Exact number, Unit unit, bool keeps_places)
{
	return (Quantity){keeps_places ? exact_round(number) : exact_round_stripped(number), unit};
}

/* Has the sign and the unit of the dividend. */
Quantity
qty_remainder(Quantity dividend, Quantity divisor)
{
	const UnitFacts *unit = unit_facts(dividend.unit);
	bool keeps_places;
	Exact size;

	require_not_reading(VERB_DIVIDE, dividend.unit);
	require_not_reading(VERB_DIVIDE_BY, divisor.unit);
	require_comparable(ACTION_REMAINDER, unit, unit_facts(divisor.unit));
	if (divisor.number.coefficient == 0)
		report_division_by_zero();
	size = step_in_unit(divisor, unit, &keeps_places);
	return rounded_quantity(exact_modulo(exact_from_decimal(dividend.number), size), dividend.unit,
	                        keeps_places);
}

/* The steps from the zero of the value's own scale, to the nearest or rounded down. */
static BigInt
count_steps(Decimal number, const UnitFacts *unit, Quantity step, Rounding rounding)
{
	bool is_nearest = rounding == ROUND_NEAREST;
	double estimate = decimal_estimate(number) / decimal_estimate(step.number) *
	                  (unit->scale_estimate / unit_facts(step.unit)->scale_estimate);
	int64 whole;
	Exact steps;

	if (floor_of_estimate(estimate + 0.5 * is_nearest, ESTIMATE_ERROR * (fabs(estimate) + 1),
	                      &whole))
		return bigint(whole);
	steps = exact_divide(exact_multiply(exact_from_decimal(number), unit->scale.exact),
	                     qty_exact_si(step));
	if (!is_nearest)
		return exact_floor(steps);
	return exact_truncate(exact_add(steps, exact_from_decimal((Decimal){5, -1, number.negative})));
}

/* In the step's unit.  But a reading stays on its scale, and K does not become a difference. */
Quantity
qty_round_to(Quantity value, Quantity step, Rounding rounding)
{
	const UnitFacts *unit = unit_facts(value.unit);
	const UnitFacts *result = unit_facts(step.unit);
	bool keeps_places;
	BigInt count;
	Exact size;

	Assert(rounding == ROUND_NEAREST || rounding == ROUND_FLOOR);
	require_step(unit, result);
	if (decimal_sign(step.number) <= 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("step must be greater than zero"));
	count = count_steps(value.number, unit, step, rounding);

	if (unit->kind == KIND_READING || (unit->kind == KIND_PLAIN && result->kind != KIND_PLAIN))
		result = unit;
	else if (bigint_is_coefficient(count))
		return (Quantity){decimal_multiply(decimal_from_signed_wide(count.small, 0), step.number),
		                  step.unit};
	size = step_in_unit(step, result, &keeps_places);
	return rounded_quantity(exact_multiply(exact_from_bigint(count, 0), size), result->unit,
	                        keeps_places);
}

/* In SI.  Adds a bound on its error to *error. */
static inline double
estimate_si(Decimal number, const UnitFacts *unit, double *error)
{
	double scaled = decimal_estimate(number) * unit->scale_estimate;

	*error += ESTIMATE_ERROR * (fabs(scaled) + fabs(unit->origin_estimate));
	return scaled + unit->origin_estimate;
}

/* The whole buckets between the low bound and the value; any number past the ends will do there. */
static int64
count_buckets(Quantity value, Quantity low, Quantity high, int32 count)
{
	double error = 0;
	double start = estimate_si(low.number, unit_facts(low.unit), &error);
	double width = estimate_si(high.number, unit_facts(high.unit), &error) - start;
	double share = (estimate_si(value.number, unit_facts(value.unit), &error) - start) / width;
	int64 whole;
	Exact origin;
	Exact span;
	BigInt exact;

	if (fabs(width) > 2 * error &&
	    floor_of_estimate(share * count, 2 * error / fabs(width) * (1 + fabs(share)) * count,
	                      &whole))
		return whole;

	origin = qty_exact_si(low);
	span = exact_subtract(qty_exact_si(high), origin);
	if (exact_sign(span) == 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_ARGUMENT_FOR_WIDTH_BUCKET_FUNCTION),
		        errmsg("lower bound cannot equal upper bound"));
	exact = exact_floor(exact_divide(
		exact_multiply(exact_subtract(qty_exact_si(value), origin), exact_from_int(count)), span));
	return exact.large || wide_abs(exact.small) > (uint128) count
	           ? bigint_sign(exact) * (int64) count
	           : (int64) exact.small;
}

/* As width_bucket() for numbers: 0 before the first bucket, and count + 1 after the last. */
int32
qty_bucket(Quantity value, Quantity low, Quantity high, int32 count)
{
	const UnitFacts *unit = unit_facts(value.unit);
	const UnitFacts *low_unit = unit_facts(low.unit);
	const UnitFacts *high_unit = unit_facts(high.unit);
	int64 before;

	require_comparable(ACTION_COMPARE, unit, low_unit);
	require_comparable(ACTION_COMPARE, unit, high_unit);
	require_comparable(ACTION_COMPARE, low_unit, high_unit);
	if (count <= 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_ARGUMENT_FOR_WIDTH_BUCKET_FUNCTION),
		        errmsg("count must be greater than zero"));
	before = count_buckets(value, low, high, count);
	if (before >= count && count == PG_INT32_MAX)
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE), errmsg("integer out of range"));
	return before < 0 ? 0 : (int32) Min(before, count) + 1;
}

static Exact
lasting(Exact value)
{
	Exact copy = {0};

	exact_assign(&copy, value, CurrentMemoryContext);
	return copy;
}

/* For a step that is not zero.  Checks no units. */
int64
series_length(Quantity start, Quantity stop, Quantity step)
{
	BigInt last = exact_floor(
		exact_divide(exact_subtract(qty_exact_si(stop), qty_exact_si(start)), qty_exact_si(step)));

	if (bigint_sign(last) < 0)
		return 0;
	return last.large || last.small >= PG_INT64_MAX ? PG_INT64_MAX : (int64) last.small + 1;
}

/* In the unit of start + step. */
Series
qty_series(Quantity start, Quantity stop, Quantity step)
{
	const UnitFacts *start_unit = unit_facts(start.unit);
	const UnitFacts *unit;
	Series series;
	Datum sum;

	require_comparable(ACTION_COMPARE, start_unit, unit_facts(stop.unit));
	require_step(start_unit, unit_facts(step.unit));
	if (step.number.coefficient == 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("step size cannot equal zero"));

	series.count = series_length(start, stop, step);
	sum = qty_sum(number_to_datum(DECIMAL_ZERO, &start.unit),
	              number_to_datum(DECIMAL_ZERO, &step.unit), false);
	unit = unit_facts(qty_from_datum(sum).unit);
	series.unit = unit_copy(unit->unit, CurrentMemoryContext);
	series.step = lasting(step_in_unit(step, unit, &series.keeps_places));
	series.first = exact_from_decimal(start.number);
	if (!unit_equal(unit->unit, start.unit))
	{
		series.first = lasting(exact_divide(qty_exact_si(start), unit->scale.exact));
		series.keeps_places = false;
	}
	return series;
}

/* Each is rounded once, so no error builds up. */
Quantity
series_value(const Series *series, int64 n)
{
	return rounded_quantity(
		exact_add(series->first, exact_multiply(exact_from_int(n), series->step)), series->unit,
		series->keeps_places);
}
