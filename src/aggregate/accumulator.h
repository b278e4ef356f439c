/*
 * accumulator.h
 *	  The running state of sum, avg and the variance family.
 *
 * Each unit has a tally of its own, so a row costs one integer addition and no conversion.  The
 * tallies meet only when the totals are wanted, or when there are too many of them.
 */
#ifndef UNITSAFE_ACCUMULATOR_H
#define UNITSAFE_ACCUMULATOR_H

#include "aggregate/totals.h"

/* recent * 10^exponent + spilled */
typedef struct RunningSum
{
	int128 recent;
	int exponent;
	Exact *spilled; /* what did not fit, or NULL */
} RunningSum;

typedef struct Tally
{
	uint64 quick_key; /* the unit's key while the tally has values and nothing spilled, or 0 */
	Unit unit;
	int64 count;
	RunningSum sum;
	RunningSum squares;

	/* The most decimal places among the values, and how many have them, for moving windows. */
	int finest_exponent;
	int64 finest_count;
} Tally;

typedef struct Accumulator
{
	Tally *tallies;
	uint16 *slots; /* a sparse hash table of indexes into the tallies; 0 if unused too */
	uint32 slot_mask;
	int tally_count;
	int tally_capacity;
	bool has_squares;
	MemoryContext context;
	Totals *folded; /* of values that are in no tally, or NULL */

	/* Room for the usual single unit. */
	uint16 first_slot;
	Tally first_tally;
} Accumulator;

extern Accumulator *accumulator_create(MemoryContext context, bool has_squares);
extern void accumulator_add_any(Accumulator *accumulator, Datum datum);
extern bool accumulator_remove(Accumulator *accumulator, Quantity value);
extern void accumulator_merge(Accumulator *accumulator, const Totals *totals);
extern Totals accumulator_totals(const Accumulator *accumulator);
extern const Tally *accumulator_only_tally(const Accumulator *accumulator);
extern Exact running_sum_value(const RunningSum *sum);

static inline uint32
tally_slot(const Accumulator *accumulator, uint64 hash)
{
	return (uint32) ((hash * UINT64CONST(0x9E3779B97F4A7C15)) >> 48) & accumulator->slot_mask;
}

/* False, with nothing done, unless the value's tally is found at once and has room as it is. */
static pg_attribute_always_inline bool
accumulator_add_quickly(Accumulator *accumulator, Quantity value, int128 coefficient)
{
	Tally *tally =
		&accumulator->tallies[accumulator->slots[tally_slot(accumulator, value.unit.key)]];
	uint32 gap = value.number.exponent - tally->sum.exponent;
	int128 total;

	if (unlikely(tally->quick_key != value.unit.key || gap >= DECIMAL_DIGITS ||
	             __builtin_add_overflow(tally->sum.recent, coefficient * (int64) power_of_ten[gap],
	                                    &total)))
		return false;
	tally->sum.recent = total;
	tally->count++;
	tally->finest_count += gap == 0;
	return true;
}

/* For an accumulator without squares. */
static pg_attribute_always_inline void
accumulator_add(Accumulator *accumulator, Datum datum)
{
	Quantity value;

	if (unlikely(!qty_decode_short(datum, &value) ||
	             !accumulator_add_quickly(accumulator, value, short_coefficient(value.number))))
		accumulator_add_any(accumulator, datum);
}

#endif
