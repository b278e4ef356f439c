/*
 * moments.c
 *	  sum, avg, and the variance and standard deviation.
 */
#include "aggregate/accumulator.h"

#include "aggregate/common.h"
#include "libpq/pqformat.h"
#include "quantity/rules.h"

static inline Accumulator *
state_argument(FunctionCallInfo fcinfo, bool has_squares)
{
	if (unlikely(PG_ARGISNULL(0)))
		return accumulator_create(aggregate_context(fcinfo), has_squares);
	return (Accumulator *) PG_GETARG_POINTER(0);
}

PG_FUNCTION_INFO_V1(quantity_accumulate);
Datum
quantity_accumulate(PG_FUNCTION_ARGS)
{
	Accumulator *accumulator = state_argument(fcinfo, false);

	if (likely(!PG_ARGISNULL(1)))
		accumulator_add(accumulator, PG_GETARG_DATUM(1));
	PG_RETURN_POINTER(accumulator);
}

PG_FUNCTION_INFO_V1(quantity_accumulate_squares);
Datum
quantity_accumulate_squares(PG_FUNCTION_ARGS)
{
	Accumulator *accumulator = state_argument(fcinfo, true);

	if (!PG_ARGISNULL(1))
		accumulator_add_any(accumulator, PG_GETARG_DATUM(1));
	PG_RETURN_POINTER(accumulator);
}

PG_FUNCTION_INFO_V1(quantity_accumulate_inverse);
Datum
quantity_accumulate_inverse(PG_FUNCTION_ARGS)
{
	Accumulator *accumulator = state_argument(fcinfo, false);

	if (!PG_ARGISNULL(1) && !accumulator_remove(accumulator, PG_GETARG_QUANTITY(1)))
		PG_RETURN_NULL();
	PG_RETURN_POINTER(accumulator);
}

static Totals
totals_argument(FunctionCallInfo fcinfo, int n)
{
	return PG_ARGISNULL(n) ? (Totals){0} : accumulator_totals((Accumulator *) PG_GETARG_POINTER(n));
}

PG_FUNCTION_INFO_V1(quantity_accumulator_combine);
Datum
quantity_accumulator_combine(PG_FUNCTION_ARGS)
{
	Accumulator *accumulator = state_argument(fcinfo, true);
	Totals other = totals_argument(fcinfo, 1);

	accumulator_merge(accumulator, &other);
	PG_RETURN_POINTER(accumulator);
}

PG_FUNCTION_INFO_V1(quantity_accumulator_serialize);
Datum
quantity_accumulator_serialize(PG_FUNCTION_ARGS)
{
	Totals totals = totals_argument(fcinfo, 0);
	StringInfoData buffer;

	pq_begintypsend(&buffer);
	totals_serialize(&buffer, &totals);
	PG_RETURN_BYTEA_P(pq_endtypsend(&buffer));
}

PG_FUNCTION_INFO_V1(quantity_accumulator_deserialize);
Datum
quantity_accumulator_deserialize(PG_FUNCTION_ARGS)
{
	StringInfoData buffer = serialized_state(fcinfo);
	Totals totals = totals_deserialize(&buffer);
	Accumulator *accumulator = accumulator_create(CurrentMemoryContext, true);

	accumulator_merge(accumulator, &totals);
	PG_RETURN_POINTER(accumulator);
}

PG_FUNCTION_INFO_V1(quantity_sum_final);
Datum
quantity_sum_final(PG_FUNCTION_ARGS)
{
	QuickSum quick;
	Totals totals;

	if (accumulator_quick_sum((Accumulator *) PG_GETARG_POINTER(0), &quick) &&
	    !unit_is_reading(quick.unit))
		return number_to_datum(
			quick.converts ? exact_round_stripped(quick.sum) : exact_round(quick.sum), &quick.unit);
	totals = totals_argument(fcinfo, 0);
	if (totals.count == 0)
		PG_RETURN_NULL();
	PG_RETURN_QUANTITY(totals_sum(&totals));
}

PG_FUNCTION_INFO_V1(quantity_avg_final);
Datum
quantity_avg_final(PG_FUNCTION_ARGS)
{
	QuickSum quick;
	Totals totals;

	if (accumulator_quick_sum((Accumulator *) PG_GETARG_POINTER(0), &quick))
		return number_to_datum(
			exact_round_stripped(exact_divide(quick.sum, exact_from_int(quick.count))),
			&quick.unit);
	totals = totals_argument(fcinfo, 0);
	if (totals.count == 0)
		PG_RETURN_NULL();
	PG_RETURN_QUANTITY(totals_mean(&totals));
}

static Datum
spread(FunctionCallInfo fcinfo, Quantity (*statistic)(const Totals *, int64), bool of_sample)
{
	Totals totals = totals_argument(fcinfo, 0);

	if (totals.count <= of_sample)
		PG_RETURN_NULL();
	PG_RETURN_QUANTITY(statistic(&totals, totals.count - of_sample));
}

PG_FUNCTION_INFO_V1(quantity_var_samp_final);
Datum
quantity_var_samp_final(PG_FUNCTION_ARGS)
{
	return spread(fcinfo, totals_variance, true);
}

PG_FUNCTION_INFO_V1(quantity_var_pop_final);
Datum
quantity_var_pop_final(PG_FUNCTION_ARGS)
{
	return spread(fcinfo, totals_variance, false);
}

PG_FUNCTION_INFO_V1(quantity_stddev_samp_final);
Datum
quantity_stddev_samp_final(PG_FUNCTION_ARGS)
{
	return spread(fcinfo, totals_deviation, true);
}

PG_FUNCTION_INFO_V1(quantity_stddev_pop_final);
Datum
quantity_stddev_pop_final(PG_FUNCTION_ARGS)
{
	return spread(fcinfo, totals_deviation, false);
}
