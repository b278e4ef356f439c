/*
 * common.c
 *	  What the aggregates share.
 */
#include "aggregate/common.h"

#include "quantity/rules.h"

MemoryContext
aggregate_context(FunctionCallInfo fcinfo)
{
	MemoryContext context;

	if (!AggCheckCallContext(fcinfo, &context))
		elog(ERROR, "aggregate function called in non-aggregate context");
	return context;
}

/* The argument of a deserialization function, ready to be read. */
StringInfoData
serialized_state(FunctionCallInfo fcinfo)
{
	const bytea *state = PG_GETARG_BYTEA_PP(0);
	StringInfoData buffer;

	aggregate_context(fcinfo);
	initStringInfo(&buffer);
	appendBinaryStringInfo(&buffer, VARDATA_ANY(state), (int) VARSIZE_ANY_EXHDR(state));
	return buffer;
}

/*
 * Check a unit against all that came before, in whatever order.  The witness, empty at first,
 * stands for them: it is a reading or a difference if any was, since K compares with both.
 */
void
witness_add(Unit *witness, Unit unit, MemoryContext context)
{
	if (witness->length > 0)
	{
		const UnitFacts *seen = unit_facts(*witness);
		const UnitFacts *facts = unit_facts(unit);

		require_comparable(ACTION_AGGREGATE, seen, facts);
		if (seen->kind != KIND_PLAIN || facts->kind == KIND_PLAIN)
			return;
	}
	*witness = unit_copy(unit, context);
}

/* Of equal values, the one whose unit sorts first wins, and then the one with more places. */
bool
wins_tie(Quantity value, Quantity best)
{
	if (!unit_equal(value.unit, best.unit))
		return strcmp(unit_facts(value.unit)->text, unit_facts(best.unit)->text) < 0;
	return value.number.exponent < best.number.exponent;
}
