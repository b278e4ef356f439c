/*
 * accumulator.c
 *	  Tallies by unit, in bounded space.
 */
#include "aggregate/accumulator.h"

#include "common/hashfn.h"
#include "quantity/convert.h"
#include "unit/text_cache.h"
#include "utils/memutils.h"

/* The room for tallies is a power of four. */
#define MAX_TALLIES 1024
#define SLOTS_PER_TALLY 16

/* The hash table is made after so many comparisons without it. */
#define SEARCHES_BEFORE_SLOTS 2000

/* The most units whose sum is worth a cached unit. */
#define MAX_QUICK_UNITS 16

StaticAssertDecl(sizeof(Tally) <= 64, "a tally must stay small");

static const uint16 only_slot = 0;

static inline MemoryContext
context_of(const Accumulator *accumulator)
{
	return GetMemoryChunkContext(unconstify(Accumulator *, accumulator));
}

static int
room_for(int tally_count)
{
	int room = 1;

	while (room < tally_count)
		room *= 4;
	return room;
}

static Tally *
allocate_tallies(const Accumulator *accumulator, int room)
{
	return MemoryContextAllocZero(
		context_of(accumulator),
		room * (sizeof(Tally) + accumulator->has_squares * sizeof(RunningSum)));
}

static RunningSum *
squares_of(const Accumulator *accumulator, const Tally *tally)
{
	Assert(accumulator->has_squares);
	return (RunningSum *) (accumulator->tallies + room_for(accumulator->tally_count)) +
	       (tally - accumulator->tallies);
}

static inline Unit
unit_of_tally(const Tally *tally)
{
	if (tally->unit_length > MAX_KEYED_UNIT_BYTES)
		return (Unit){tally->unit.elsewhere, tally->unit_length, 0};
	return (Unit){tally->unit.in_place, tally->unit_length,
	              load_little_endian_64(tally->unit.in_place)};
}

Accumulator *
accumulator_create(MemoryContext context, bool has_squares)
{
	Accumulator *accumulator = MemoryContextAllocZero(context, sizeof(Accumulator));

	accumulator->has_squares = has_squares;
	accumulator->tallies = allocate_tallies(accumulator, 1);
	accumulator->slots = &only_slot;
	return accumulator;
}

/* Has the smallest exponent that was ever added. */
static Exact
running_sum_value(const RunningSum *sum)
{
	Exact recent = exact_from_bigint(bigint(sum->recent), sum->exponent);

	return sum->spilled ? exact_add(*sum->spilled, recent) : recent;
}

static void
running_sum_add(RunningSum *sum, int128 value, int exponent, const Accumulator *owner)
{
	int finer = Min(sum->exponent, exponent);
	BigInt total = bigint_add(bigint_shift(bigint(sum->recent), sum->exponent - finer),
	                          bigint_shift(bigint(value), exponent - finer));

	if (total.large == NULL)
	{
		sum->recent = total.small;
		sum->exponent = finer;
		return;
	}

	if (sum->spilled == NULL)
	{
		sum->spilled = MemoryContextAlloc(context_of(owner), sizeof(Exact));
		*sum->spilled = exact_from_bigint(bigint(0), sum->exponent);
	}
	exact_assign(sum->spilled, running_sum_value(sum), context_of(owner));
	sum->recent = value;
	sum->exponent = exponent;
}

static void
running_sum_reset(RunningSum *sum, int exponent)
{
	if (sum->spilled != NULL)
	{
		exact_assign(sum->spilled, exact_from_int(0), CurrentMemoryContext);
		pfree(sum->spilled);
	}
	*sum = (RunningSum){.exponent = exponent};
}

static void
tally_reset(const Accumulator *accumulator, Tally *tally, int exponent)
{
	running_sum_reset(&tally->sum, exponent);
	if (accumulator->has_squares)
		running_sum_reset(squares_of(accumulator, tally), 2 * exponent);
}

static uint32
first_slot_of(const Accumulator *accumulator, Unit unit)
{
	return tally_slot(accumulator, unit.key != 0 ? unit.key : hash_bytes(unit.bytes, unit.length));
}

/* Tally 0 needs no slot: every unused slot leads to it. */
static void
index_tally(Accumulator *accumulator, int index)
{
	uint32 slot = first_slot_of(accumulator, unit_of_tally(&accumulator->tallies[index]));

	while (accumulator->slots[slot] != 0)
		slot = (slot + 1) & accumulator->slot_mask;
	unconstify(uint16 *, accumulator->slots)[slot] = index;
}

static void
make_slots(Accumulator *accumulator)
{
	int count = SLOTS_PER_TALLY * Max(room_for(accumulator->tally_count), 16);

	accumulator->slots = MemoryContextAllocZero(context_of(accumulator), sizeof(uint16) * count);
	accumulator->slot_mask = count - 1;
	for (int i = 1; i < accumulator->tally_count; i++)
		index_tally(accumulator, i);
}

static void
drop_slots(Accumulator *accumulator)
{
	if (accumulator->slot_mask != 0)
		pfree(unconstify(uint16 *, accumulator->slots));
	accumulator->slots = &only_slot;
	accumulator->slot_mask = 0;
}

static inline Tally *
find_tally(Accumulator *accumulator, Unit unit)
{
	Tally *tally = accumulator->tallies;

	if (accumulator->slot_mask == 0 && accumulator->searches < SEARCHES_BEFORE_SLOTS)
	{
		for (int i = 0; i < accumulator->tally_count; i++, accumulator->searches++)
			if (unit_equal(unit_of_tally(&tally[i]), unit))
				return &tally[i];
		return NULL;
	}

	if (accumulator->slot_mask == 0)
		make_slots(accumulator);
	for (uint32 slot = first_slot_of(accumulator, unit);;
	     slot = (slot + 1) & accumulator->slot_mask)
	{
		if (unit_equal(unit_of_tally(&tally[accumulator->slots[slot]]), unit))
			return &tally[accumulator->slots[slot]];
		if (accumulator->slots[slot] == 0)
			return NULL;
	}
}

/* For one more tally, when the room is used up. */
static void
grow_tallies(Accumulator *accumulator)
{
	int count = accumulator->tally_count;
	int room = room_for(count + 1);
	Tally *tallies = allocate_tallies(accumulator, room);

	memcpy(tallies, accumulator->tallies, sizeof(Tally) * count);
	if (accumulator->has_squares)
		memcpy(tallies + room, accumulator->tallies + count, sizeof(RunningSum) * count);
	pfree(accumulator->tallies);
	accumulator->tallies = tallies;
	drop_slots(accumulator);
}

static void
merge_tallies(const Accumulator *accumulator, Totals *totals, MemoryContext context)
{
	/* Each merge leaves several copies of the totals behind, which may be long. */
	MemoryContext work =
		AllocSetContextCreate(CurrentMemoryContext, "unitsafe totals", ALLOCSET_DEFAULT_SIZES);
	MemoryContext caller = MemoryContextSwitchTo(work);

	for (const Tally *tally = accumulator->tallies;
	     tally < accumulator->tallies + accumulator->tally_count; tally++)
		if (tally->count > 0)
		{
			Exact squares = accumulator->has_squares
			                    ? running_sum_value(squares_of(accumulator, tally))
			                    : exact_from_int(0);
			Totals part =
				totals_in_unit(unit_of_tally(tally), tally->count, running_sum_value(&tally->sum),
			                   accumulator->has_squares ? &squares : NULL);

			totals_merge(totals, &part, context);
			MemoryContextReset(work);
		}
	MemoryContextSwitchTo(caller);
	MemoryContextDelete(work);
}

static Totals *
folded_totals(Accumulator *accumulator)
{
	if (accumulator->folded == NULL)
		accumulator->folded = MemoryContextAllocZero(context_of(accumulator), sizeof(Totals));
	return accumulator->folded;
}

static void
fold_tallies(Accumulator *accumulator)
{
	merge_tallies(accumulator, folded_totals(accumulator), context_of(accumulator));
	for (Tally *tally = accumulator->tallies;
	     tally < accumulator->tallies + accumulator->tally_count; tally++)
	{
		tally_reset(accumulator, tally, 0);
		if (tally->unit_length > MAX_KEYED_UNIT_BYTES)
			pfree(tally->unit.elsewhere);
	}
	pfree(accumulator->tallies);
	accumulator->tallies = allocate_tallies(accumulator, 1);
	accumulator->tally_count = 0;
	drop_slots(accumulator);
}

static pg_noinline Tally *
add_tally(Accumulator *accumulator, Unit unit)
{
	bool is_long = unit.length > MAX_KEYED_UNIT_BYTES;
	Tally tally = {.unit_length = unit.length};

	/* First, as folding may outlast the cache's copy of a toasted value's unit. */
	if (is_long)
		tally.unit.elsewhere = MemoryContextAlloc(context_of(accumulator), unit.length);
	memcpy(is_long ? tally.unit.elsewhere : tally.unit.in_place, unit.bytes, unit.length);

	if (accumulator->tally_count == MAX_TALLIES)
		fold_tallies(accumulator);
	if (accumulator->tally_count == room_for(accumulator->tally_count))
		grow_tallies(accumulator);
	accumulator->tallies[accumulator->tally_count++] = tally;
	if (accumulator->slot_mask != 0 && accumulator->tally_count > 1)
		index_tally(accumulator, accumulator->tally_count - 1);
	return &accumulator->tallies[accumulator->tally_count - 1];
}

/* The sign is 1 to add a value, and -1 to take it away. */
static void
tally_update(const Accumulator *accumulator, Tally *tally, Decimal number, int sign)
{
	uint64 key = unit_of_tally(tally).key;

	running_sum_add(&tally->sum, sign * decimal_signed_coefficient(number), number.exponent,
	                accumulator);
	if (accumulator->has_squares)
		running_sum_add(squares_of(accumulator, tally),
		                sign * (int128) number.coefficient * number.coefficient,
		                2 * number.exponent, accumulator);
	tally->count += sign;
	if (number.exponent == tally->finest_exponent)
		tally->finest_count += sign;
	tally->quick_key =
		tally->count > 0 && tally->sum.spilled == NULL && key <= PG_UINT32_MAX ? (uint32) key : 0;
}

void
accumulator_add_any(Accumulator *accumulator, Datum datum)
{
	Quantity value = qty_from_datum(datum);
	Tally *tally = find_tally(accumulator, value.unit);

	if (unlikely(tally == NULL))
		tally = add_tally(accumulator, value.unit);
	if (likely(!accumulator->has_squares && tally->count > 0 && tally->sum.spilled == NULL &&
	           tally_add_quickly(tally, decimal_signed_coefficient(value.number),
	                             value.number.exponent)))
		return;

	if (tally->count == 0)
		tally_reset(accumulator, tally, value.number.exponent);
	if (tally->count == 0 || value.number.exponent < tally->finest_exponent)
	{
		tally->finest_exponent = (int16) value.number.exponent;
		tally->finest_count = 0;
	}
	tally_update(accumulator, tally, value.number, 1);
}

/* False if the state would differ from one that never saw the value; the caller starts again. */
bool
accumulator_remove(Accumulator *accumulator, Quantity value)
{
	Tally *tally = accumulator->folded ? NULL : find_tally(accumulator, value.unit);

	if (tally == NULL || (tally->count > 1 && tally->finest_count == 1 &&
	                      value.number.exponent == tally->finest_exponent))
		return false;
	tally_update(accumulator, tally, value.number, -1);
	return true;
}

void
accumulator_merge(Accumulator *accumulator, const Totals *totals)
{
	totals_merge(folded_totals(accumulator), totals, context_of(accumulator));
}

/* Leaves the accumulator as it is.  This is where a mismatch among the values is found. */
Totals
accumulator_totals(const Accumulator *accumulator)
{
	Totals totals = {0};

	if (accumulator->folded != NULL)
		totals_merge(&totals, accumulator->folded, CurrentMemoryContext);
	merge_tallies(accumulator, &totals, CurrentMemoryContext);
	return totals;
}

/* The unit of a sum over units with these keys.  The totals choose and check it only once. */
static Unit
unit_of_sum(const Accumulator *accumulator, const uint64 *keys, int count)
{
	int length = count * (int) sizeof(uint64);
	const KnownText *known = recall_text(CACHE_SUM_UNIT, (const char *) keys, length);
	Totals totals;
	Unit unit;

	if (likely(known != NULL))
		return known->unit;
	totals = accumulator_totals(accumulator);
	unit = common_unit_result(&totals.common, NULL)->unit;
	remember_unit(CACHE_SUM_UNIT, (const char *) keys, length, unit, 0);
	return unit;
}

/*
 * With many small groups, or in a window, a result is wanted about once a row, and the totals are
 * too slow.  False, unless the values are in one unit, or in a few that are no readings and convert
 * by decimal factors.
 */
bool
accumulator_quick_sum(const Accumulator *accumulator, QuickSum *result)
{
	const Tally *tallies[MAX_QUICK_UNITS];
	uint64 keys[MAX_QUICK_UNITS] = {0};
	int count = 0;
	bool are_plain = true;
	BigInt sum = bigint(0);
	int exponent = 0;

	if (accumulator->folded != NULL || accumulator->tally_count > MAX_QUICK_UNITS)
		return false;
	result->count = 0;
	for (const Tally *tally = accumulator->tallies;
	     tally < accumulator->tallies + accumulator->tally_count; tally++)
		if (tally->count > 0)
		{
			Unit unit = unit_of_tally(tally);

			are_plain &= unit.key != 0 && !unit_is_reading(unit) && tally->sum.spilled == NULL;
			keys[count] = unit.key;
			tallies[count++] = tally;
			result->count += tally->count;
		}
	result->converts = count > 1;
	if (count == 1)
	{
		result->sum = running_sum_value(&tallies[0]->sum);
		result->unit = unit_of_tally(tallies[0]);
		return true;
	}
	if (count == 0 || !are_plain)
		return false;

	result->unit = unit_of_sum(accumulator, keys, count);
	for (int i = 0; i < count; i++)
	{
		const Ratio *ratio =
			&conversion_between(unit_of_tally(tallies[i]), result->unit, NULL)->ratio;
		int part_exponent = tallies[i]->sum.exponent + ratio->rounded.exponent;
		BigInt part =
			bigint_multiply(bigint(tallies[i]->sum.recent), bigint(ratio->rounded.coefficient));

		if (!ratio->is_decimal)
			return false;
		sum = bigint_add(bigint_shift(sum, Max(exponent - part_exponent, 0)),
		                 bigint_shift(part, Max(part_exponent - exponent, 0)));
		exponent = Min(exponent, part_exponent);
	}
	result->sum = exact_from_bigint(sum, exponent);
	return true;
}
