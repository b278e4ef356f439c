/*
 * binary.h
 *	  Exact numbers as binary floating point, correctly rounded.
 */
#ifndef UNITSAFE_BINARY_H
#define UNITSAFE_BINARY_H

#include "decimal/exact.h"

#include <math.h>

/* A positive number, prepared for multiplying many integers by it. */
typedef struct BinaryFactor
{
	uint128 fraction; /* rounded down, and with its top bit set */
	int exponent;     /* of two */
} BinaryFactor;

/* The fraction falls short by less than this. */
#define BINARY_FACTOR_ERROR (1 << 12)

extern float8 exact_to_nearest_float8(Exact value);
extern BinaryFactor binary_factor(Exact value);

/* Within a few roundings; NaN, which fails every test, for an unusual exponent. */
static inline double
decimal_estimate(Decimal number)
{
	double size;

	if (unlikely(number.exponent > 0 || number.exponent < -DECIMAL_DIGITS))
		return NAN;
	size = (double) number.coefficient / (double) power_of_ten[-number.exponent];
	return number.negative ? -size : size;
}

/* Rounds the top 63 bits, as if some bit below them were set. */
static inline double
round_just_above(uint128 bits)
{
	return (double) ((int64) (bits >> 65) | 1);
}

/* For a count above 0.  False if the product is too near a tie to tell, or is not a normal float.
 */
static pg_attribute_always_inline bool
binary_multiply(uint64 count, const BinaryFactor *factor, float8 *result)
{
	int padding = 63 - pg_leftmost_one_pos64(count);
	uint64 wide = count << padding;
	uint128 product = (uint128) wide * (uint64) (factor->fraction >> 64) +
	                  (((uint128) wide * (uint64) factor->fraction) >> 64);
	double below = round_just_above(product - 1);
	int exponent = factor->exponent - padding + 64 + 65;
	uint64 power_bits = (uint64) (exponent + 1023) << 52;
	double power;

	memcpy(&power, &power_bits, sizeof(power));
	*result = below * power;
	return abs(exponent) < 900 && below == round_just_above(product + BINARY_FACTOR_ERROR + 1);
}

#endif
