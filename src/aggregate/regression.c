/*
 * regression.c
 *	  Correlation, covariance and the line of least squares.  As in SQL, y comes before x.
 */
#include "aggregate/pairs.h"

#include "aggregate/common.h"
#include "decimal/binary.h"
#include "decimal/power.h"
#include "libpq/pqformat.h"
#include "quantity/convert.h"
#include "unit/product_unit.h"

static inline Pairs *
state_argument(FunctionCallInfo fcinfo)
{
	if (unlikely(PG_ARGISNULL(0)))
		return pairs_create(aggregate_context(fcinfo));
	return (Pairs *) PG_GETARG_POINTER(0);
}

static PairTotals
totals_argument(FunctionCallInfo fcinfo, int n)
{
	return PG_ARGISNULL(n) ? (PairTotals){0} : pairs_totals((Pairs *) PG_GETARG_POINTER(n));
}

PG_FUNCTION_INFO_V1(quantity_pairs_accumulate);
Datum
quantity_pairs_accumulate(PG_FUNCTION_ARGS)
{
	Pairs *pairs = state_argument(fcinfo);

	if (likely(!PG_ARGISNULL(1) && !PG_ARGISNULL(2)))
		pairs_add(pairs, PG_GETARG_DATUM(1), PG_GETARG_DATUM(2));
	PG_RETURN_POINTER(pairs);
}

PG_FUNCTION_INFO_V1(quantity_pairs_combine);
Datum
quantity_pairs_combine(PG_FUNCTION_ARGS)
{
	Pairs *pairs = state_argument(fcinfo);
	PairTotals other = totals_argument(fcinfo, 1);

	pairs_merge(pairs, &other);
	PG_RETURN_POINTER(pairs);
}

PG_FUNCTION_INFO_V1(quantity_pairs_serialize);
Datum
quantity_pairs_serialize(PG_FUNCTION_ARGS)
{
	PairTotals totals = totals_argument(fcinfo, 0);
	StringInfoData buffer;

	pq_begintypsend(&buffer);
	totals_serialize(&buffer, &totals.y);
	totals_serialize(&buffer, &totals.x);
	exact_serialize(&buffer, totals.products);
	PG_RETURN_BYTEA_P(pq_endtypsend(&buffer));
}

PG_FUNCTION_INFO_V1(quantity_pairs_deserialize);
Datum
quantity_pairs_deserialize(PG_FUNCTION_ARGS)
{
	StringInfoData buffer = serialized_state(fcinfo);
	Pairs *pairs = pairs_create(CurrentMemoryContext);
	PairTotals totals;

	totals.y = totals_deserialize(&buffer);
	totals.x = totals_deserialize(&buffer);
	totals.products = exact_deserialize(&buffer);
	pairs_merge(pairs, &totals);
	PG_RETURN_POINTER(pairs);
}

/* In SI: the count, times the sum of the products of the two deviations from their means. */
static Exact
comoment(const Totals *a, const Totals *b, Exact products)
{
	if (a->count == 0)
		return exact_from_int(0);
	return exact_subtract(exact_multiply(exact_from_int(a->count), products),
	                      exact_multiply(a->sum, b->sum));
}

static Exact
joint_spread(const PairTotals *totals)
{
	return comoment(&totals->y, &totals->x, totals->products);
}

static Exact
spread(const Totals *totals)
{
	return comoment(totals, totals, totals->squares);
}

/* The unit of the standard deviation. */
static const UnitFacts *
deviation_unit(const Totals *totals)
{
	Totals without_spread = *totals;

	without_spread.sum = without_spread.squares = exact_from_int(0);
	return unit_facts(totals_deviation(&without_spread, 1).unit);
}

static Datum
in_product_unit(Exact si, const PairTotals *totals, int x_power)
{
	PG_RETURN_QUANTITY(qty_from_exact_si(
		si, product_unit(deviation_unit(&totals->y), deviation_unit(&totals->x), x_power)));
}

static Datum
covariance(FunctionCallInfo fcinfo, bool of_sample)
{
	PairTotals totals = totals_argument(fcinfo, 0);
	int64 count = totals.x.count;

	if (count <= of_sample)
		PG_RETURN_NULL();
	return in_product_unit(
		exact_divide(joint_spread(&totals),
	                 exact_multiply(exact_from_int(count), exact_from_int(count - of_sample))),
		&totals, 1);
}

PG_FUNCTION_INFO_V1(quantity_covar_pop_final);
Datum
quantity_covar_pop_final(PG_FUNCTION_ARGS)
{
	return covariance(fcinfo, false);
}

PG_FUNCTION_INFO_V1(quantity_covar_samp_final);
Datum
quantity_covar_samp_final(PG_FUNCTION_ARGS)
{
	return covariance(fcinfo, true);
}

/* False if x does not vary, so that there is no line. */
static bool
find_slope(const PairTotals *totals, Exact *slope)
{
	Exact x_spread = spread(&totals->x);

	if (exact_sign(x_spread) == 0)
		return false;
	*slope = exact_divide(joint_spread(totals), x_spread);
	return true;
}

PG_FUNCTION_INFO_V1(quantity_regr_slope_final);
Datum
quantity_regr_slope_final(PG_FUNCTION_ARGS)
{
	PairTotals totals = totals_argument(fcinfo, 0);
	Exact slope;

	if (!find_slope(&totals, &slope))
		PG_RETURN_NULL();
	return in_product_unit(slope, &totals, -1);
}

/* Where x is zero in the unit of its mean, which for readings on one scale is that scale. */
PG_FUNCTION_INFO_V1(quantity_regr_intercept_final);
Datum
quantity_regr_intercept_final(PG_FUNCTION_ARGS)
{
	PairTotals totals = totals_argument(fcinfo, 0);
	Exact count = exact_from_int(totals.x.count);
	Exact slope;
	Exact x_zero;
	Exact rise;

	if (!find_slope(&totals, &slope))
		PG_RETURN_NULL();
	x_zero = number_to_exact_si(DECIMAL_ZERO, totals_mean_unit(&totals.x));
	rise = exact_multiply(slope, exact_subtract(totals.x.sum, exact_multiply(count, x_zero)));
	PG_RETURN_QUANTITY(qty_from_exact_si(exact_divide(exact_subtract(totals.y.sum, rise), count),
	                                     totals_mean_unit(&totals.y)));
}

/* The square of the correlation, with its sign.  False unless both vary. */
static bool
find_signed_square(const PairTotals *totals, Exact *square)
{
	Exact joint = joint_spread(totals);
	Exact spreads = exact_multiply(spread(&totals->y), spread(&totals->x));

	if (exact_sign(spreads) == 0)
		return false;
	*square = exact_divide(exact_multiply(joint, exact_abs(joint)), spreads);
	return true;
}

PG_FUNCTION_INFO_V1(quantity_corr_final);
Datum
quantity_corr_final(PG_FUNCTION_ARGS)
{
	PairTotals totals = totals_argument(fcinfo, 0);
	Exact square;
	Decimal root = DECIMAL_ZERO;

	if (!find_signed_square(&totals, &square))
		PG_RETURN_NULL();
	if (exact_sign(square) != 0)
		root = exact_root(exact_abs(square), 2);
	root.negative = exact_sign(square) < 0;
	PG_RETURN_FLOAT8(exact_to_nearest_float8(exact_from_decimal(root)));
}

/* A level line fits perfectly, as the SQL standard has it. */
PG_FUNCTION_INFO_V1(quantity_regr_r2_final);
Datum
quantity_regr_r2_final(PG_FUNCTION_ARGS)
{
	PairTotals totals = totals_argument(fcinfo, 0);
	Exact square;

	if (find_signed_square(&totals, &square))
		PG_RETURN_FLOAT8(exact_to_nearest_float8(exact_abs(square)));
	if (exact_sign(spread(&totals.x)) == 0)
		PG_RETURN_NULL();
	PG_RETURN_FLOAT8(1);
}
