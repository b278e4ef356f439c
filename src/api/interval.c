/*
 * interval.c
 *	  Casts to and from interval, and products and quotients with one.
 */
#include "quantity/convert.h"
#include "quantity/product.h"
#include "quantity/rules.h"
#include "utils/timestamp.h"

#define MICROSECOND_EXPONENT (-6)

/* All in the time field, as an interval's days are not always 24 hours long. */
PG_FUNCTION_INFO_V1(quantity_to_interval);
Datum
quantity_to_interval(PG_FUNCTION_ARGS)
{
	Quantity value = PG_GETARG_QUANTITY(0);
	Interval *result = palloc0(sizeof(Interval));
	Exact half = exact_from_decimal((Decimal){5, -1, value.number.negative});
	Exact microseconds;
	BigInt rounded;

	require_comparable(ACTION_CONVERT, unit_facts(value.unit), unit_of_code(UNIT_SECOND));
	microseconds = qty_exact_si(value);
	microseconds.exponent -= MICROSECOND_EXPONENT;
	rounded = exact_truncate(exact_add(microseconds, half));
	if (rounded.large || wide_abs(rounded.small) > PG_INT64_MAX)
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("quantity is out of range for type interval"));
	result->time = (int64) rounded.small;
	PG_RETURN_INTERVAL_P(result);
}

static Datum
seconds_argument(FunctionCallInfo fcinfo, int n)
{
	const Interval *interval = PG_GETARG_INTERVAL_P(n);
	int128 microseconds = (int128) interval->day * USECS_PER_DAY + interval->time;
	Decimal seconds = decimal_strip(decimal_from_signed_wide(microseconds, MICROSECOND_EXPONENT));

	/* An infinite interval has months too. */
	if (interval->month != 0)
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("interval has no fixed length"),
			errdetail("It counts months or years, or is infinite."),
			errhint(
				"Subtract two timestamps, or write a quantity in \"month\" or \"yr\", which are averages."));
	PG_RETURN_QUANTITY(((Quantity){seconds, unit_of_code(UNIT_SECOND)->unit}));
}

PG_FUNCTION_INFO_V1(quantity_from_interval);
Datum
quantity_from_interval(PG_FUNCTION_ARGS)
{
	return seconds_argument(fcinfo, 0);
}

PG_FUNCTION_INFO_V1(quantity_times_interval);
Datum
quantity_times_interval(PG_FUNCTION_ARGS)
{
	return qty_multiply_any(PG_GETARG_DATUM(0), seconds_argument(fcinfo, 1));
}

PG_FUNCTION_INFO_V1(quantity_scaled_by_interval);
Datum
quantity_scaled_by_interval(PG_FUNCTION_ARGS)
{
	return qty_multiply_any(seconds_argument(fcinfo, 0), PG_GETARG_DATUM(1));
}

PG_FUNCTION_INFO_V1(quantity_over_interval);
Datum
quantity_over_interval(PG_FUNCTION_ARGS)
{
	return qty_divide_any(PG_GETARG_DATUM(0), seconds_argument(fcinfo, 1));
}

PG_FUNCTION_INFO_V1(quantity_under_interval);
Datum
quantity_under_interval(PG_FUNCTION_ARGS)
{
	return qty_divide_any(seconds_argument(fcinfo, 0), PG_GETARG_DATUM(1));
}
