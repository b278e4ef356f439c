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

/* Kept to 64 bytes, as a query may have some for each of millions of groups. */
typedef struct Tally
{
	uint32 quick_key; /* a short unit's key while the tally has values and nothing spilled, or 0 */
	uint16 unit_length;
	int16 finest_exponent; /* the most decimal places among the values */
	int64 finest_count;    /* how many have them, for moving windows */
	int64 count;
	RunningSum sum;
	union
	{
		uint8 in_place[MAX_KEYED_UNIT_BYTES];
		uint8 *elsewhere;
	} unit;
} Tally;

typedef struct Accumulator
{
	Tally
		*tallies; /* with squares, a RunningSum for each follows the last that there is room for */

	/*
	 * A sparse hash table of indexes into the tallies; 0 if unused too.  It is made only once
	 * enough rows have searched the tallies one by one: until then its one slot leads to the first.
	 */
	const uint16 *slots;
	Totals *folded; /* of values that are in no tally, or NULL */
	uint16 slot_mask;
	uint16 tally_count;
	uint16 searches;
	bool has_squares;
} Accumulator;

/* The sum of all values, in the unit that it is to have. */
typedef struct QuickSum
{
	Exact sum;
	int64 count;
	Unit unit;
	bool converts;
} QuickSum;

extern Accumulator *accumulator_create(MemoryContext context, bool has_squares);
extern void accumulator_add_any(Accumulator *accumulator, Datum datum);
extern bool accumulator_remove(Accumulator *accumulator, Quantity value);
extern void accumulator_merge(Accumulator *accumulator, const Totals *totals);
extern Totals accumulator_totals(const Accumulator *accumulator);
extern bool accumulator_quick_sum(const Accumulator *accumulator, QuickSum *result);

static inline uint32
tally_slot(const Accumulator *accumulator, uint64 hash)
{
	return (uint32) ((hash * UINT64CONST(0x9E3779B97F4A7C15)) >> 48) & accumulator->slot_mask;
}

/* False, with nothing done, unless the tally has room for the number as it is. */
static pg_attribute_always_inline bool
tally_add_quickly(Tally *tally, int128 coefficient, int exponent)
{
	uint32 gap = exponent - tally->sum.exponent;
	int128 total;

	if (unlikely(gap >= DECIMAL_DIGITS ||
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
	const ShortHead *head = qty_decode_short(datum, &value);

	if (likely(head != NULL))
	{
		Tally *tally =
			&accumulator->tallies[accumulator->slots[tally_slot(accumulator, value.unit.key)]];

		if (likely(tally->quick_key == value.unit.key &&
		           tally_add_quickly(tally, (int64) value.number.coefficient * head->sign,
		                             value.number.exponent)))
			return;
	}
	accumulator_add_any(accumulator, datum);
}

#endif
