/*
 * pairs.h
 *	  The running state of the statistics of two variables, and the exact totals that it gives.
 */
#ifndef UNITSAFE_PAIRS_H
#define UNITSAFE_PAIRS_H

#include "aggregate/totals.h"

/* Starts zeroed.  Merging is exact, so its order never shows in a result. */
typedef struct PairTotals
{
	Totals y;
	Totals x;
	Exact products; /* in SI */
} PairTotals;

typedef struct Pairs
{
	struct pair_tallies_hash *tallies;
	PairTotals *folded; /* of pairs that are in no tally, or NULL */
	MemoryContext context;
} Pairs;

extern Pairs *pairs_create(MemoryContext context);
extern void pairs_add(Pairs *pairs, Datum y, Datum x);
extern void pairs_merge(Pairs *pairs, const PairTotals *totals);
extern PairTotals pairs_totals(const Pairs *pairs);

#endif
