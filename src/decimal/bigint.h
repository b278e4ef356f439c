/*
 * bigint.h
 *	  Integers of any size: 128 bits while they fit, the server's numeric when they do not.
 *
 * This is what lets exact arithmetic be written once and still allocate nothing for ordinary
 * values.  A large value lives in the memory context that was current when it was made.
 */
#ifndef UNITSAFE_BIGINT_H
#define UNITSAFE_BIGINT_H

#include "decimal/decimal.h"

#include "utils/numeric.h"

typedef struct BigInt
{
	int128 small;  /* the value, or only its sign if "large" is set */
	Numeric large; /* NULL, or the value, which then has more than WIDE_DIGITS digits */
} BigInt;

#define WIDE_MAX ((int128) (~(uint128) 0 >> 1))

extern Numeric numeric_from_text(const char *text);
extern char *numeric_text(Numeric value);
extern Numeric bigint_to_numeric(BigInt a);
extern BigInt bigint_from_digits(const char *digits);
extern BigInt bigint_add_large(BigInt a, BigInt b);
extern BigInt bigint_multiply_large(BigInt a, BigInt b);
extern BigInt bigint_negate(BigInt a);
extern BigInt bigint_shift_large(BigInt a, int digits);
extern BigInt bigint_divide(BigInt a, BigInt b);
extern BigInt bigint_modulo(BigInt a, BigInt b);
extern BigInt bigint_gcd(BigInt a, BigInt b);
extern BigInt bigint_power(BigInt base, int power);
extern int bigint_compare(BigInt a, BigInt b);
extern int bigint_digit_count(BigInt a);
extern BigInt bigint_copy(BigInt a, MemoryContext context);

static inline BigInt
bigint(int128 value)
{
	return (BigInt){value, NULL};
}

static inline int
bigint_sign(BigInt a)
{
	return (a.small > 0) - (a.small < 0);
}

static inline bool
bigint_is_one(BigInt a)
{
	return a.large == NULL && a.small == 1;
}

static inline uint128
wide_abs(int128 value)
{
	return value < 0 ? -(uint128) value : (uint128) value;
}

/* Does its magnitude fit the coefficient of a decimal? */
static inline bool
bigint_is_coefficient(BigInt a)
{
	return a.large == NULL && wide_abs(a.small) < DECIMAL_LIMIT;
}

static inline BigInt
bigint_add(BigInt a, BigInt b)
{
	int128 sum;

	if (a.large || b.large || __builtin_add_overflow(a.small, b.small, &sum) || sum < -WIDE_MAX)
		return bigint_add_large(a, b);
	return bigint(sum);
}

static inline BigInt
bigint_multiply(BigInt a, BigInt b)
{
	uint128 product;

	if (a.large || b.large ||
	    __builtin_mul_overflow(wide_abs(a.small), wide_abs(b.small), &product) ||
	    product > (uint128) WIDE_MAX)
		return bigint_multiply_large(a, b);
	return bigint((a.small < 0) != (b.small < 0) ? -(int128) product : (int128) product);
}

/* a * 10^digits */
static inline BigInt
bigint_shift(BigInt a, int digits)
{
	Assert(digits >= 0);
	if (digits == 0)
		return a;
	if (digits > WIDE_DIGITS)
		return bigint_shift_large(a, digits);
	return bigint_multiply(a, bigint((int128) wide_power_of_ten(digits)));
}

#endif
