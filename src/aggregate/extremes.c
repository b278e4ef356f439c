/*
 * extremes.c
 *	  min and max.  Neither the result nor whether there is an error depends on the order of rows.
 */
#include "aggregate/common.h"

#include "libpq/pqformat.h"
#include "quantity/order.h"
#include "utils/datum.h"

#define SMALLEST (-1)
#define LARGEST 1

typedef struct Extreme
{
	MemoryContext context;
	Datum best; /* 0 before the first value */
	Unit witness;

	/* A value of this proportion and kind loses to the best if its estimate is beyond the bar. */
	uint64 proportion_key;
	ValueKind kind; /* 0 if there is no bar */
	double bar;
} Extreme;

static Extreme *
state_argument(FunctionCallInfo fcinfo)
{
	Extreme *extreme = PG_GETARG_STATE(0);

	if (extreme == NULL)
	{
		extreme = MemoryContextAllocZero(aggregate_context(fcinfo), sizeof(Extreme));
		extreme->context = aggregate_context(fcinfo);
	}
	return extreme;
}

static void
consider(Extreme *extreme, Datum datum, int direction)
{
	Quantity value = qty_from_datum(datum);
	const UnitFacts *unit;
	double best = 0;
	MemoryContext caller;

	if (!unit_equal(value.unit, extreme->witness))
		witness_add(&extreme->witness, value.unit, extreme->context);
	if (extreme->best != 0)
	{
		int order = qty_compare(datum, extreme->best, ORDER_TOTAL) * direction;

		if (likely(order < 0) || (order == 0 && !wins_tie(value, qty_from_datum(extreme->best))))
			return;
		pfree(DatumGetPointer(extreme->best));
	}
	caller = MemoryContextSwitchTo(extreme->context);
	extreme->best = qty_to_datum(value);
	MemoryContextSwitchTo(caller);

	unit_facts(value.unit); /* only a cached unit has an estimate */
	unit = qty_estimate_short(extreme->best, &best);
	extreme->kind = unit ? unit->kind : 0;
	extreme->proportion_key = unit ? unit->proportion_key : 0;
	extreme->bar = direction * best - 2 * ESTIMATE_ERROR * fabs(best);
}

static pg_noinline Datum
transition_any(FunctionCallInfo fcinfo, int direction)
{
	Extreme *extreme = state_argument(fcinfo);

	if (!PG_ARGISNULL(1))
		consider(extreme, PG_GETARG_DATUM(1), direction);
	PG_RETURN_POINTER(extreme);
}

/* Most values lose to the best one, and are so like it that they need no check. */
static pg_attribute_always_inline Datum
transition(FunctionCallInfo fcinfo, int direction)
{
	const Extreme *extreme = (Extreme *) PG_GETARG_POINTER(0);
	const UnitFacts *unit;
	double estimate;

	if (likely(!PG_ARGISNULL(0) && !PG_ARGISNULL(1) &&
	           (unit = qty_estimate_short(PG_GETARG_DATUM(1), &estimate)) &&
	           unit->proportion_key == extreme->proportion_key && unit->kind == extreme->kind &&
	           direction * estimate < extreme->bar))
		return PG_GETARG_DATUM(0);
	return transition_any(fcinfo, direction);
}

static Datum
combine(FunctionCallInfo fcinfo, int direction)
{
	Extreme *extreme = state_argument(fcinfo);
	const Extreme *other = PG_GETARG_STATE(1);

	if (other != NULL && other->best != 0)
	{
		witness_add(&extreme->witness, other->witness, extreme->context);
		consider(extreme, other->best, direction);
	}
	PG_RETURN_POINTER(extreme);
}

PG_FUNCTION_INFO_V1(quantity_min_transition);
Datum
quantity_min_transition(PG_FUNCTION_ARGS)
{
	return transition(fcinfo, SMALLEST);
}

PG_FUNCTION_INFO_V1(quantity_max_transition);
Datum
quantity_max_transition(PG_FUNCTION_ARGS)
{
	return transition(fcinfo, LARGEST);
}

PG_FUNCTION_INFO_V1(quantity_min_combine);
Datum
quantity_min_combine(PG_FUNCTION_ARGS)
{
	return combine(fcinfo, SMALLEST);
}

PG_FUNCTION_INFO_V1(quantity_max_combine);
Datum
quantity_max_combine(PG_FUNCTION_ARGS)
{
	return combine(fcinfo, LARGEST);
}

PG_FUNCTION_INFO_V1(quantity_extreme_serialize);
Datum
quantity_extreme_serialize(PG_FUNCTION_ARGS)
{
	const Extreme *extreme = (Extreme *) PG_GETARG_POINTER(0);
	StringInfoData buffer;

	pq_begintypsend(&buffer);
	unit_serialize(&buffer, extreme->witness);
	if (extreme->best != 0)
		pq_sendbytes(&buffer, DatumGetPointer(extreme->best),
		             (int) datumGetSize(extreme->best, false, -1));
	PG_RETURN_BYTEA_P(pq_endtypsend(&buffer));
}

PG_FUNCTION_INFO_V1(quantity_extreme_deserialize);
Datum
quantity_extreme_deserialize(PG_FUNCTION_ARGS)
{
	StringInfoData buffer = serialized_state(fcinfo);
	Extreme *extreme = palloc0(sizeof(Extreme));
	int size;

	extreme->witness = unit_deserialize(&buffer);
	size = buffer.len - buffer.cursor;
	if (size > 0)
		extreme->best = PointerGetDatum(memcpy(palloc(size), pq_getmsgbytes(&buffer, size), size));
	PG_RETURN_POINTER(extreme);
}

PG_FUNCTION_INFO_V1(quantity_extreme_final);
Datum
quantity_extreme_final(PG_FUNCTION_ARGS)
{
	const Extreme *extreme = (Extreme *) PG_GETARG_POINTER(0);

	if (extreme->best == 0)
		PG_RETURN_NULL();
	PG_RETURN_DATUM(datumCopy(extreme->best, false, -1));
}
