/*
 * common.h
 *	  What the aggregates share: their memory, and the check that all their input goes together.
 */
#ifndef UNITSAFE_AGGREGATE_COMMON_H
#define UNITSAFE_AGGREGATE_COMMON_H

#include "quantity/quantity.h"

extern MemoryContext aggregate_context(FunctionCallInfo fcinfo);
extern StringInfoData serialized_state(FunctionCallInfo fcinfo);
extern bool wins_tie(Quantity value, Quantity best);
extern void witness_add(Unit *witness, Unit unit, MemoryContext context);

/* NULL before the first row. */
#define PG_GETARG_STATE(n) (PG_ARGISNULL(n) ? NULL : (void *) PG_GETARG_POINTER(n))

#endif
