/*
 * totals.h
 *	  Exact totals over values in any units of one dimension, and the statistics made from them.
 */
#ifndef UNITSAFE_TOTALS_H
#define UNITSAFE_TOTALS_H

#include "quantity/quantity.h"
#include "unit/common_unit.h"

/* Starts zeroed.  Merging is exact, so its order never shows in a result. */
typedef struct Totals
{
	int64 count;
	Exact sum;     /* in SI */
	Exact squares; /* in SI, over the square of the sum's denominator; or 0 if not wanted */
	int finest_exponent;
	Unit witness;
	CommonUnit common;
} Totals;

extern Totals totals_in_unit(Unit unit, int64 count, Exact sum, const Exact *squares);
extern void totals_merge(Totals *totals, const Totals *other, MemoryContext context);
extern void totals_serialize(StringInfo buffer, const Totals *totals);
extern Totals totals_deserialize(StringInfo buffer);

extern Quantity totals_sum(const Totals *totals);
extern const UnitFacts *totals_mean_unit(const Totals *totals);
extern Quantity totals_mean(const Totals *totals);
extern Quantity totals_variance(const Totals *totals, int64 degrees_of_freedom);
extern Quantity totals_deviation(const Totals *totals, int64 degrees_of_freedom);

#endif
