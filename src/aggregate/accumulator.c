/*
 * accumulator.c
 *	  Tallies by unit, in bounded space.
 */
#include "aggregate/accumulator.h"

#include "common/hashfn.h"
#include "utils/memutils.h"

#define MAX_TALLIES 512
#define SLOTS_PER_TALLY 16

Accumulator *
accumulator_create(MemoryContext context, bool has_squares)
{
	Accumulator *accumulator = MemoryContextAllocZero(context, sizeof(Accumulator));

	accumulator->tallies = &accumulator->first_tally;
	accumulator->slots = &accumulator->first_slot;
	accumulator->tally_capacity = 1;
	accumulator->has_squares = has_squares;
	accumulator->context = context;
	return accumulator;
}

/* Has the smallest exponent that was ever added. */
Exact
running_sum_value(const RunningSum *sum)
{
	Exact recent = exact_from_bigint(bigint(sum->recent), sum->exponent);

	return sum->spilled ? exact_add(*sum->spilled, recent) : recent;
}

static void
running_sum_add(RunningSum *sum, int128 value, int exponent, MemoryContext context)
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
		sum->spilled = MemoryContextAlloc(context, sizeof(Exact));
		*sum->spilled = exact_from_bigint(bigint(0), sum->exponent);
	}
	exact_assign(sum->spilled, running_sum_value(sum), context);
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

static uint32
first_slot_of(const Accumulator *accumulator, Unit unit)
{
	return tally_slot(accumulator, unit.key != 0 ? unit.key : hash_bytes(unit.bytes, unit.length));
}

/* Tally 0 needs no slot: every unused slot leads to it. */
static void
index_tally(Accumulator *accumulator, int index)
{
	uint32 slot = first_slot_of(accumulator, accumulator->tallies[index].unit);

	while (accumulator->slots[slot] != 0)
		slot = (slot + 1) & accumulator->slot_mask;
	accumulator->slots[slot] = index;
}

static Tally *
find_tally(const Accumulator *accumulator, Unit unit)
{
	if (accumulator->tally_count == 0)
		return NULL;
	for (uint32 slot = first_slot_of(accumulator, unit);;
	     slot = (slot + 1) & accumulator->slot_mask)
	{
		Tally *tally = &accumulator->tallies[accumulator->slots[slot]];

		if (unit_equal(tally->unit, unit))
			return tally;
		if (accumulator->slots[slot] == 0)
			return NULL;
	}
}

static void
grow_tallies(Accumulator *accumulator)
{
	int capacity = accumulator->tally_capacity * 8;
	Tally *tallies = MemoryContextAlloc(accumulator->context, sizeof(Tally) * capacity);

	memcpy(tallies, accumulator->tallies, sizeof(Tally) * accumulator->tally_count);
	if (accumulator->tallies != &accumulator->first_tally)
	{
		pfree(accumulator->tallies);
		pfree(accumulator->slots);
	}
	accumulator->tallies = tallies;
	accumulator->tally_capacity = capacity;
	accumulator->slots =
		MemoryContextAllocZero(accumulator->context, sizeof(uint16) * SLOTS_PER_TALLY * capacity);
	accumulator->slot_mask = SLOTS_PER_TALLY * capacity - 1;
	for (int i = 1; i < accumulator->tally_count; i++)
		index_tally(accumulator, i);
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
			Exact squares = running_sum_value(&tally->squares);
			Totals part = totals_in_unit(tally->unit, tally->count, running_sum_value(&tally->sum),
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
		accumulator->folded = MemoryContextAllocZero(accumulator->context, sizeof(Totals));
	return accumulator->folded;
}

static void
fold_tallies(Accumulator *accumulator)
{
	merge_tallies(accumulator, folded_totals(accumulator), accumulator->context);
	for (Tally *tally = accumulator->tallies;
	     tally < accumulator->tallies + accumulator->tally_count; tally++)
	{
		running_sum_reset(&tally->sum, 0);
		running_sum_reset(&tally->squares, 0);
		pfree(unconstify(uint8 *, tally->unit.bytes));
	}
	accumulator->tally_count = 0;
	memset(accumulator->slots, 0, sizeof(uint16) * (accumulator->slot_mask + 1));
}

static Tally *
add_tally(Accumulator *accumulator, Unit unit)
{
	int index;

	if (accumulator->tally_count == MAX_TALLIES)
		fold_tallies(accumulator);
	if (accumulator->tally_count == accumulator->tally_capacity)
		grow_tallies(accumulator);
	index = accumulator->tally_count++;
	accumulator->tallies[index] = (Tally){.unit = unit_copy(unit, accumulator->context)};
	index_tally(accumulator, index);
	return &accumulator->tallies[index];
}

/* The sign is 1 to add a value, and -1 to take it away. */
static void
tally_update(const Accumulator *accumulator, Tally *tally, Decimal number, int sign)
{
	running_sum_add(&tally->sum, sign * decimal_signed_coefficient(number), number.exponent,
	                accumulator->context);
	if (accumulator->has_squares)
		running_sum_add(&tally->squares, sign * (int128) number.coefficient * number.coefficient,
		                2 * number.exponent, accumulator->context);
	tally->count += sign;
	if (number.exponent == tally->finest_exponent)
		tally->finest_count += sign;
	tally->quick_key = tally->count > 0 && tally->sum.spilled == NULL ? tally->unit.key : 0;
}

static pg_noinline void
add_in_general(Accumulator *accumulator, Datum datum)
{
	Quantity value = qty_from_datum(datum);
	Tally *tally = find_tally(accumulator, value.unit);

	/* Folding may outlast the cache's copy of a toasted value's unit. */
	if (tally == NULL)
		tally = add_tally(accumulator, unit_copy(value.unit, CurrentMemoryContext));
	if (tally->count == 0)
	{
		running_sum_reset(&tally->sum, value.number.exponent);
		running_sum_reset(&tally->squares, 2 * value.number.exponent);
	}
	if (tally->count == 0 || value.number.exponent < tally->finest_exponent)
	{
		tally->finest_exponent = value.number.exponent;
		tally->finest_count = 0;
	}
	tally_update(accumulator, tally, value.number, 1);
}

void
accumulator_add_any(Accumulator *accumulator, Datum datum)
{
	Quantity value;

	if (accumulator->has_squares || !qty_decode_keyed(datum, &value) ||
	    !accumulator_add_quickly(accumulator, value, decimal_signed_coefficient(value.number)))
		add_in_general(accumulator, datum);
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
	totals_merge(folded_totals(accumulator), totals, accumulator->context);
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

/* The tally that holds every value, if one does. */
const Tally *
accumulator_only_tally(const Accumulator *accumulator)
{
	return accumulator->folded == NULL && accumulator->tally_count == 1 &&
	               accumulator->tallies[0].count > 0
	           ? accumulator->tallies
	           : NULL;
}
