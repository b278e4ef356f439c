/*
 * binary.c
 *	  Exact numbers as binary floating point, correctly rounded.
 */
#include "decimal/binary.h"

#include <float.h>

#include "decimal/numbers.h"

/* The place of a number's first bit once it is scaled, give or take one. */
#define LEADING_PLACE 120

/* The place of the last bit of the smallest float8. */
#define LOWEST_PLACE (DBL_MIN_EXP - DBL_MANT_DIG)

/* A positive value is the result times 2^*exponent. */
static Exact
scale_to_leading_bits(Exact value, int *exponent)
{
	*exponent = (int) floor(decimal_log10(exact_round(value)) / log10(2)) - LEADING_PLACE;
	return exact_multiply(value, exact_power(exact_from_int(2), -*exponent));
}

static int
bit_count(uint128 bits)
{
	Assert(bits >> 64 != 0);
	return 65 + pg_leftmost_one_pos64((uint64) (bits >> 64));
}

/* Ties go to even.  Out of range, the result is infinite or zero. */
float8
exact_to_nearest_float8(Exact value)
{
	int exponent;
	Exact scaled;
	uint128 bits;
	int dropped;
	uint64 kept;

	if (exact_sign(value) == 0)
		return 0;
	scaled = scale_to_leading_bits(exact_abs(value), &exponent);
	bits = (uint128) exact_truncate(scaled).small | !exact_is_whole(scaled);
	dropped = Max(bit_count(bits) - DBL_MANT_DIG, LOWEST_PLACE - exponent);
	if (dropped > bit_count(bits))
		return 0;
	kept =
		(uint64) ((bits + ((uint128) 1 << (dropped - 1)) - 1 + ((bits >> dropped) & 1)) >> dropped);
	return exact_sign(value) * ldexp((double) kept, exponent + dropped);
}

BinaryFactor
binary_factor(Exact value)
{
	int exponent;
	uint128 bits = (uint128) exact_truncate(scale_to_leading_bits(value, &exponent)).small;
	int padding = 128 - bit_count(bits);

	Assert(1 << padding <= BINARY_FACTOR_ERROR);
	return (BinaryFactor){bits << padding, exponent - padding};
}
