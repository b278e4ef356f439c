/*
 * steps.c
 *	  Remainders, rounding to a step, buckets and series.
 */
#include "quantity/steps.h"

#include "funcapi.h"

PG_FUNCTION_INFO_V1(quantity_mod);
Datum
quantity_mod(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_remainder(PG_GETARG_QUANTITY(0), PG_GETARG_QUANTITY(1)));
}

PG_FUNCTION_INFO_V1(quantity_round_to);
Datum
quantity_round_to(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_round_to(PG_GETARG_QUANTITY(0), PG_GETARG_QUANTITY(1), ROUND_NEAREST));
}

PG_FUNCTION_INFO_V1(quantity_floor_to);
Datum
quantity_floor_to(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_round_to(PG_GETARG_QUANTITY(0), PG_GETARG_QUANTITY(1), ROUND_FLOOR));
}

PG_FUNCTION_INFO_V1(quantity_width_bucket);
Datum
quantity_width_bucket(PG_FUNCTION_ARGS)
{
	PG_RETURN_INT32(qty_bucket(PG_GETARG_QUANTITY(0), PG_GETARG_QUANTITY(1), PG_GETARG_QUANTITY(2),
	                           PG_GETARG_INT32(3)));
}

PG_FUNCTION_INFO_V1(quantity_generate_series);
Datum
quantity_generate_series(PG_FUNCTION_ARGS)
{
	FuncCallContext *calls;
	const Series *series;
	Datum value;

	if (SRF_IS_FIRSTCALL())
	{
		MemoryContext caller;
		Series *made;

		calls = SRF_FIRSTCALL_INIT();
		caller = MemoryContextSwitchTo(calls->multi_call_memory_ctx);
		made = palloc(sizeof(Series));
		*made = qty_series(PG_GETARG_QUANTITY(0), PG_GETARG_QUANTITY(1), PG_GETARG_QUANTITY(2));
		calls->user_fctx = made;
		MemoryContextSwitchTo(caller);
	}
	calls = SRF_PERCALL_SETUP();
	series = calls->user_fctx;
	if ((int64) calls->call_cntr == series->count)
		SRF_RETURN_DONE(calls);
	value = qty_to_datum(series_value(series, (int64) calls->call_cntr));
	SRF_RETURN_NEXT(calls, value);
}
