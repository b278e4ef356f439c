/*
 * pairs.c
 *	  Tallies of pairs, in bounded space.
 *
 * Pairs that agree in their units and decimal places share a tally, so a row costs a few integer
 * operations and no conversion.  The tallies meet only when the totals are wanted, or when there
 * are too many of them.
 */
#include "aggregate/pairs.h"

#include "utils/memutils.h"

/* As many as the table holds before it would grow to 2,048 slots. */
#define MAX_PAIR_TALLIES 900

/* A signed integer of 192 bits, which no number of rows can overflow. */
typedef struct LongSum
{
	uint128 low;
	int64 high;
} LongSum;

/* Index 0 is for y, and 1 for x. */
typedef struct PairKey
{
	uint64 unit_ids[2];
	int32 exponents[2];
} PairKey;

typedef struct PairTally
{
	PairKey key;
	char status;
	int64 count;
	Unit units[2];
	LongSum sums[2]; /* of coefficients, as are the rest */
	LongSum squares[2];
	LongSum products;
} PairTally;

static inline uint32
hash_pair_key(PairKey key)
{
	uint64 exponents = (uint64) (uint32) key.exponents[0] << 16 ^ (uint32) key.exponents[1];

	return (uint32) ((key.unit_ids[0] * UINT64CONST(0x9E3779B97F4A7C15) +
	                  key.unit_ids[1] * UINT64CONST(0xC2B2AE3D27D4EB4F) +
	                  exponents * UINT64CONST(0x165667B19E3779F9)) >>
	                 48);
}

#define SH_PREFIX pair_tallies
#define SH_ELEMENT_TYPE PairTally
#define SH_KEY_TYPE PairKey
#define SH_KEY key
#define SH_HASH_KEY(table, key) hash_pair_key(key)
#define SH_EQUAL(table, a, b) (memcmp(&(a), &(b), sizeof(PairKey)) == 0)
#define SH_SCOPE static inline
#define SH_DECLARE
#define SH_DEFINE
#include "lib/simplehash.h"

static inline void
long_sum_add(LongSum *sum, uint128 size, bool negative)
{
	if (negative)
		sum->high -= __builtin_sub_overflow(sum->low, size, &sum->low);
	else
		sum->high += __builtin_add_overflow(sum->low, size, &sum->low);
}

static Exact
long_sum_value(const LongSum *sum, int exponent)
{
	BigInt upper = bigint(sum->high * ((int128) 1 << 64) + (uint64) (sum->low >> 64));

	return exact_from_bigint(
		bigint_add(bigint_multiply(upper, bigint((int128) 1 << 64)), bigint((uint64) sum->low)),
		exponent);
}

Pairs *
pairs_create(MemoryContext context)
{
	Pairs *pairs = MemoryContextAllocZero(context, sizeof(Pairs));

	pairs->tallies = pair_tallies_create(context, 1, NULL);
	pairs->context = context;
	return pairs;
}

/* Over the least common denominator, which the limit on those of x and y then bounds too. */
static Exact
add_products(Exact a, Exact b)
{
	BigInt factor = bigint_divide(b.denominator, bigint_gcd(a.denominator, b.denominator));

	return exact_add(exact_multiply(a, (Exact){factor, factor, 0}), b);
}

static void
merge_totals(PairTotals *totals, const PairTotals *other, MemoryContext context)
{
	bool is_first = totals->x.count == 0;

	if (other->x.count == 0)
		return;
	totals_merge(&totals->y, &other->y, context);
	totals_merge(&totals->x, &other->x, context);
	exact_assign(&totals->products,
	             is_first ? other->products : add_products(totals->products, other->products),
	             context);
}

/* For merging at once: it points into the cache. */
static PairTotals
totals_of_tally(const PairTally *tally)
{
	const int32 *exponents = tally->key.exponents;
	Exact products = long_sum_value(&tally->products, exponents[0] + exponents[1]);
	Exact scale = exact_from_int(1);
	Exact sums[2];
	Totals sides[2];

	for (int i = 0; i < 2; i++)
	{
		Exact squares = long_sum_value(&tally->squares[i], 2 * exponents[i]);

		sums[i] = long_sum_value(&tally->sums[i], exponents[i]);
		sides[i] = totals_in_unit(tally->units[i], tally->count, sums[i], &squares);
	}

	/* Moving one variable to its true zero adds the offset times the sum of the other. */
	for (int i = 0; i < 2; i++)
	{
		const UnitFacts *unit = unit_facts(tally->units[i]);
		Exact offset = exact_from_decimal(unit->zero_offset);

		products = exact_add(products, exact_multiply(offset, sums[1 - i]));
		sums[i] = exact_add(sums[i], exact_multiply(offset, exact_from_int(tally->count)));
		scale = exact_multiply(scale, unit->scale.exact);
	}
	return (PairTotals){sides[0], sides[1], exact_multiply(products, scale)};
}

static void
merge_tallies(const Pairs *pairs, PairTotals *totals, MemoryContext context)
{
	/* Each merge leaves several copies of the totals behind, which may be long. */
	MemoryContext work =
		AllocSetContextCreate(CurrentMemoryContext, "unitsafe pairs", ALLOCSET_DEFAULT_SIZES);
	MemoryContext caller = MemoryContextSwitchTo(work);
	pair_tallies_iterator each;
	const PairTally *tally;

	pair_tallies_start_iterate(pairs->tallies, &each);
	while ((tally = pair_tallies_iterate(pairs->tallies, &each)) != NULL)
	{
		PairTotals part = totals_of_tally(tally);

		merge_totals(totals, &part, context);
		MemoryContextReset(work);
	}
	MemoryContextSwitchTo(caller);
	MemoryContextDelete(work);
}

static PairTotals *
folded_totals(Pairs *pairs)
{
	if (pairs->folded == NULL)
		pairs->folded = MemoryContextAllocZero(pairs->context, sizeof(PairTotals));
	return pairs->folded;
}

static void
fold_tallies(Pairs *pairs)
{
	pair_tallies_iterator each;
	const PairTally *tally;

	merge_tallies(pairs, folded_totals(pairs), pairs->context);
	pair_tallies_start_iterate(pairs->tallies, &each);
	while ((tally = pair_tallies_iterate(pairs->tallies, &each)) != NULL)
		for (int i = 0; i < 2; i++)
			pfree(unconstify(uint8 *, tally->units[i].bytes));
	pair_tallies_reset(pairs->tallies);
}

static pg_noinline PairTally *
add_tally(Pairs *pairs, PairKey key, Unit y, Unit x)
{
	/* Folding may outlast the cache's copy of a toasted value's unit. */
	PairTally made = {.key = key,
	                  .units = {unit_copy(y, pairs->context), unit_copy(x, pairs->context)}};
	PairTally *tally;
	bool was_there;

	if (pairs->tallies->members == MAX_PAIR_TALLIES)
		fold_tallies(pairs);
	tally = pair_tallies_insert(pairs->tallies, key, &was_there);
	made.status = tally->status;
	*tally = made;
	return tally;
}

static inline void
add_to_side(PairTally *tally, int side, Decimal number)
{
	long_sum_add(&tally->sums[side], number.coefficient, number.negative);
	long_sum_add(&tally->squares[side], (uint128) number.coefficient * number.coefficient, false);
}

void
pairs_add(Pairs *pairs, Datum y_datum, Datum x_datum)
{
	Quantity y = qty_from_datum(y_datum);
	Quantity x = qty_from_datum(x_datum);
	PairKey key = {{unit_id(y.unit), unit_id(x.unit)}, {y.number.exponent, x.number.exponent}};
	PairTally *tally = pair_tallies_lookup(pairs->tallies, key);

	if (unlikely(tally == NULL))
		tally = add_tally(pairs, key, y.unit, x.unit);
	tally->count++;
	add_to_side(tally, 0, y.number);
	add_to_side(tally, 1, x.number);
	long_sum_add(&tally->products, (uint128) y.number.coefficient * x.number.coefficient,
	             y.number.negative != x.number.negative);
}

void
pairs_merge(Pairs *pairs, const PairTotals *totals)
{
	merge_totals(folded_totals(pairs), totals, pairs->context);
}

/* Leaves the state as it is.  This is where a mismatch among the values is found. */
PairTotals
pairs_totals(const Pairs *pairs)
{
	PairTotals totals = {0};

	if (pairs->folded != NULL)
		merge_totals(&totals, pairs->folded, CurrentMemoryContext);
	merge_tallies(pairs, &totals, CurrentMemoryContext);
	return totals;
}
