/*
 * order.c
 *	  Comparing across units, hashing, and abbreviated sort keys.
 */
#include "quantity/order.h"

#include "decimal/residue.h"
#include "quantity/convert.h"
#include "quantity/rules.h"
#include "utils/memutils.h"

#define TEN_POWERS(tens)                                                                           \
	1e##tens##0, 1e##tens##1, 1e##tens##2, 1e##tens##3, 1e##tens##4, 1e##tens##5, 1e##tens##6,     \
		1e##tens##7, 1e##tens##8, 1e##tens##9
#define ESTIMATE_BIAS 40

/* 10^(exponent + ESTIMATE_BIAS): both sides of a comparison carry the bias. */
static const double biased_power_of_ten[] = {TEN_POWERS(0), TEN_POWERS(1), TEN_POWERS(2),
                                             TEN_POWERS(3), TEN_POWERS(4), TEN_POWERS(5),
                                             TEN_POWERS(6), TEN_POWERS(7)};

/* Exact arithmetic may allocate, and callers such as index scans never reset their context. */
static MemoryContext
enter_scratch_context(void)
{
	static MemoryContext scratch;

	if (scratch == NULL)
		scratch =
			AllocSetContextCreate(TopMemoryContext, "unitsafe comparison", ALLOCSET_DEFAULT_SIZES);
	MemoryContextReset(scratch);
	return MemoryContextSwitchTo(scratch);
}

static pg_noinline int
compare_exactly(Decimal a, const UnitFacts *a_unit, Decimal b, const UnitFacts *b_unit)
{
	MemoryContext caller = enter_scratch_context();
	int order = exact_compare(number_to_exact_si(a, a_unit), number_to_exact_si(b, b_unit));

	MemoryContextSwitchTo(caller);
	return (order > 0) - (order < 0);
}

/* number * scale, biased; NaN, which decides nothing, where a double could overflow. */
static inline double
estimate(Decimal number, const UnitFacts *unit)
{
	uint32 index = number.exponent + ESTIMATE_BIAS;

	if (unlikely(index >= lengthof(biased_power_of_ten)))
		return NAN;
	return (double) number.coefficient * (1 - 2 * number.negative) * biased_power_of_ten[index] *
	       unit->scale_estimate;
}

/* As qty_estimate_short, for any value.  The estimate may be NaN. */
const UnitFacts *
qty_estimate_any(Datum datum, double *result)
{
	Quantity value = qty_from_datum(datum);
	const UnitFacts *unit = unit_facts(value.unit);

	*result = estimate(value.number, unit) / biased_power_of_ten[ESTIMATE_BIAS];
	return unit;
}

int
qty_compare_any(Datum a_datum, Datum b_datum, Strictness strictness)
{
	Quantity a = qty_from_datum(a_datum);
	Quantity b = qty_from_datum(b_datum);
	const UnitFacts *a_unit;
	const UnitFacts *b_unit;
	double a_estimate;
	double b_estimate;
	double origin_gap;
	double gap;

	if (unit_equal(a.unit, b.unit))
		return decimal_compare(a.number, b.number);

	a_unit = unit_facts(a.unit);
	b_unit = unit_facts(b.unit);
	if (strictness == ORDER_STRICT)
		require_comparable(ACTION_COMPARE, a_unit, b_unit);
	else if (!same_dimension(a_unit, b_unit))
		return dimension_compare(&a_unit->dimension, &b_unit->dimension);

	a_estimate = estimate(a.number, a_unit);
	b_estimate = estimate(b.number, b_unit);
	origin_gap =
		(a_unit->origin_estimate - b_unit->origin_estimate) * biased_power_of_ten[ESTIMATE_BIAS];
	gap = a_estimate - b_estimate + origin_gap;
	if (likely(fabs(gap) >
	           ESTIMATE_ERROR * (fabs(a_estimate) + fabs(b_estimate) + fabs(origin_gap))))
		return (gap > 0) - (gap < 0);
	return compare_exactly(a.number, a_unit, b.number, b_unit);
}

/*
 * The exact SI value modulo a prime, mixed with the dimension.  It is the same on every platform,
 * and hash indexes and hash partitions depend on it.
 */
uint64
qty_hash(Quantity value, uint64 seed)
{
	const UnitFacts *unit = unit_facts(value.unit);
	uint64 hash = residue_multiply_add(residue_of_decimal(value.number), unit->scale_residue,
	                                   unit->origin_residue);

	/* The finalizer of MurmurHash3. */
	hash ^= unit->dimension_hash + seed * UINT64CONST(0x9E3779B97F4A7C15);
	hash = (hash ^ (hash >> 33)) * UINT64CONST(0xff51afd7ed558ccd);
	hash = (hash ^ (hash >> 33)) * UINT64CONST(0xc4ceb9fe1a85ec53);
	return hash ^ (hash >> 33);
}

static inline Decimal
rounded_si(Decimal number, const UnitFacts *unit)
{
	MemoryContext caller;

	if (likely(unit->scale.is_decimal && unit->kind != KIND_READING))
		return decimal_multiply(number, unit->scale.rounded);
	caller = enter_scratch_context();
	number = ratio_apply_shifted(&unit->scale, number, unit->zero_offset, DECIMAL_ZERO);
	MemoryContextSwitchTo(caller);
	return number;
}

/* Raw, so never out of range. */
Decimal
qty_rounded_si(Quantity value)
{
	return rounded_si(value.number, unit_facts(value.unit));
}

#define KEY_EXPONENT_BITS 7
#define KEY_EXPONENT_MAX ((1 << KEY_EXPONENT_BITS) - 1)

/* Places too far out share the lowest or highest exponent, and then get no digits. */
static inline uint64
magnitude_key(Decimal number)
{
	const uint64 zero = UINT64CONST(1) << 63;
	int place;
	uint64 key;

	if (number.coefficient == 0)
		return zero;
	number = decimal_widen(number);
	place = number.exponent + DECIMAL_DIGITS + KEY_EXPONENT_MAX / 2;
	key = (uint64) Min(Max(place, 0), KEY_EXPONENT_MAX) << (63 - KEY_EXPONENT_BITS);
	if (likely(place > 0 && place < KEY_EXPONENT_MAX))
		key |= number.coefficient >> (1 + KEY_EXPONENT_BITS);
	return number.negative ? zero - key : zero + key;
}

/*
 * An unsigned key that never contradicts the order:
 *
 *	| dimension: 10 bits and up | sign | exponent: 7 bits | leading digits: the rest |
 *
 * The magnitude is that of the correctly rounded SI value, so equal values get equal keys whatever
 * their units.  A dimension whose prefix may be shared takes all 64 bits.
 */
uint64
qty_sort_key(Quantity value)
{
	const UnitFacts *unit = unit_facts(value.unit);

	if (unlikely(unit->sort_prefix_length == 64))
		return unit->sort_prefix;
	return unit->sort_prefix |
	       magnitude_key(rounded_si(value.number, unit)) >> unit->sort_prefix_length;
}
