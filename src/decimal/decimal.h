/*
 * decimal.h
 *	  Decimal floating-point numbers of 19 digits.
 *
 * Every operation returns the exact result rounded once, ties away from zero.  Results are "raw":
 * any exponent goes, and one number may have several forms.  decimal_canonicalize() makes a raw
 * number fit to be stored or printed.
 */
#ifndef UNITSAFE_DECIMAL_H
#define UNITSAFE_DECIMAL_H

#include "compat.h"

#include "port/pg_bitutils.h"

#define DECIMAL_DIGITS 19
#define DECIMAL_LIMIT UINT64CONST(10000000000000000000)

/* The first digit's place lies within plus or minus this. */
#define DECIMAL_MAX_PLACE 999
#define DECIMAL_MIN_EXPONENT (-DECIMAL_MAX_PLACE - DECIMAL_DIGITS + 1)

/* A number whose first digit's place lies between these prints without an exponent. */
#define DECIMAL_PLAIN_MIN_PLACE (-7)
#define DECIMAL_PLAIN_MAX_PLACE 20
#define DECIMAL_PLAIN_MAX_DECIMALS (DECIMAL_DIGITS - 1 - DECIMAL_PLAIN_MIN_PLACE)

/* The longest text: a sign, "0." and the decimals. */
#define DECIMAL_MAX_TEXT (3 + DECIMAL_PLAIN_MAX_DECIMALS)

/* Any number of this many digits fits a 128-bit integer, signed or not. */
#define WIDE_DIGITS 38

/* The value is coefficient * 10^exponent; trailing zeros are kept, so 1.50 is {150, -2}. */
typedef struct Decimal
{
	uint64 coefficient; /* below DECIMAL_LIMIT */
	int32 exponent;
	int32
		negative; /* 0 or 1; as a bool it would leave padding, and the struct pass through memory */
} Decimal;

typedef enum Rounding
{
	ROUND_NEAREST,
	ROUND_TOWARD_ZERO,
	ROUND_FLOOR,
	ROUND_CEILING
} Rounding;

#define DECIMAL_ZERO ((Decimal){0, 0, false})
#define DECIMAL_ONE ((Decimal){1, 0, false})

extern INTERNAL const uint64 power_of_ten[DECIMAL_DIGITS + 1];

extern int wide_digit_count(uint128 value);
extern Decimal decimal_round_wide(uint128 coefficient, int exponent, bool negative);
extern Decimal decimal_from_quotient(uint128 dividend, uint128 divisor, int exponent,
                                     bool negative);
extern bool decimal_canonicalize(Decimal *number, Node *escontext);
extern Decimal decimal_strip_any(Decimal number);
extern Decimal decimal_add_any(Decimal a, Decimal b);
extern int decimal_compare_any(Decimal a, Decimal b);
extern Decimal decimal_sqrt(Decimal number);
extern Decimal decimal_round(Decimal number, int places, Rounding rounding);
extern int decimal_print(Decimal number, char *out);
extern Decimal decimal_scan(const char *text, const char **end);
pg_noreturn extern void report_division_by_zero(void);

/* Zero has no digits. */
static inline int
digit_count(uint64 value)
{
	int estimate = ((pg_leftmost_one_pos64(value | 1) + 1) * 1233) >> 12; /* log10(2) * 4096 */

	return estimate + (value >= power_of_ten[estimate]);
}

static inline uint128
wide_power_of_ten(int power)
{
	Assert(power >= 0 && power <= WIDE_DIGITS);
	return power <= DECIMAL_DIGITS ? power_of_ten[power]
	                               : (uint128) DECIMAL_LIMIT * power_of_ten[power - DECIMAL_DIGITS];
}

static inline Decimal
decimal_from_wide(uint128 coefficient, int exponent, bool negative)
{
	if (likely(coefficient < DECIMAL_LIMIT))
		return (Decimal){(uint64) coefficient, exponent, negative};
	return decimal_round_wide(coefficient, exponent, negative);
}

static inline Decimal
decimal_from_signed_wide(int128 coefficient, int exponent)
{
	return decimal_from_wide(coefficient < 0 ? -coefficient : coefficient, exponent,
	                         coefficient < 0);
}

static inline int128
decimal_signed_coefficient(Decimal number)
{
	int128 sign_mask = -(int128) number.negative;

	return ((int128) number.coefficient ^ sign_mask) - sign_mask;
}

static inline int
decimal_sign(Decimal number)
{
	return (number.coefficient != 0) * (1 - 2 * number.negative);
}

/* The power of ten that the first digit of a nonzero number stands for. */
static inline int
decimal_place(Decimal number)
{
	return number.exponent + digit_count(number.coefficient) - 1;
}

/* A sum or product that does not use all 19 digits cannot have been rounded. */
static inline bool
decimal_is_unrounded(Decimal result)
{
	return result.coefficient < DECIMAL_LIMIT / 10;
}

static inline Decimal
decimal_negate(Decimal number)
{
	number.negative = !number.negative;
	return number;
}

/* The same nonzero value, padded with zeros to all 19 digits. */
static inline Decimal
decimal_widen(Decimal number)
{
	int padding = DECIMAL_DIGITS - digit_count(number.coefficient);

	number.coefficient *= power_of_ten[padding];
	number.exponent -= padding;
	return number;
}

/* The same value without trailing zeros. */
static pg_attribute_always_inline Decimal
decimal_strip(Decimal number)
{
	/* One result in ten ends in a zero, so a branch on that would often be mispredicted. */
	uint64 tenth = number.coefficient / 10;
	uint64 ends_in_zero = tenth * 10 == number.coefficient;

	number.coefficient -= (number.coefficient - tenth) & -ends_in_zero;
	number.exponent += (int) ends_in_zero;
	return likely(number.coefficient % 10 != 0) ? number : decimal_strip_any(number);
}

/* The same value without zeros after the point, for a nonzero number with under 16 of them. */
static inline Decimal
decimal_trim(Decimal number)
{
#pragma GCC unroll 4
	for (int zeros = 8; zeros > 0; zeros /= 2)
	{
		uint64 power = zeros == 8 ? 100000000 : zeros == 4 ? 10000 : zeros == 2 ? 100 : 10;

		if (number.exponent <= -zeros && number.coefficient % power == 0)
		{
			number.coefficient /= power;
			number.exponent += zeros;
		}
	}
	return number;
}

/* A quick test that most canonical numbers pass, and no others. */
static inline bool
decimal_is_surely_canonical(Decimal number)
{
	return number.exponent <= 0 && number.exponent >= -DECIMAL_MAX_PLACE && number.coefficient != 0;
}

static inline int
decimal_compare(Decimal a, Decimal b)
{
	int128 left;
	int128 right;

	if (unlikely(a.exponent != b.exponent))
		return decimal_compare_any(a, b);
	left = decimal_signed_coefficient(a);
	right = decimal_signed_coefficient(b);
	return (left > right) - (left < right);
}

/* Keeps the decimal places of the operand that has more. */
static inline Decimal
decimal_add(Decimal a, Decimal b)
{
	if (unlikely(a.exponent != b.exponent))
		return decimal_add_any(a, b);
	return decimal_from_signed_wide(decimal_signed_coefficient(a) + decimal_signed_coefficient(b),
	                                a.exponent);
}

static inline Decimal
decimal_multiply(Decimal a, Decimal b)
{
	return decimal_from_wide((uint128) a.coefficient * b.coefficient, a.exponent + b.exponent,
	                         a.negative != b.negative);
}

/* Drops trailing zeros. */
static pg_attribute_always_inline Decimal
decimal_divide(Decimal a, Decimal b)
{
	int shift;
	uint128 dividend;
	uint64 quotient;

	if (unlikely(b.coefficient == 0))
		report_division_by_zero();
	if (unlikely(a.coefficient == 0))
		return DECIMAL_ZERO;

	/* Scale so that one division gives exactly 19 digits; adding half the divisor rounds them. */
	a = decimal_widen(a);
	b = decimal_widen(b);
	shift = DECIMAL_DIGITS - (a.coefficient >= b.coefficient);
	dividend = (uint128) a.coefficient * power_of_ten[shift] + b.coefficient / 2;
	quotient = (uint64) (dividend / b.coefficient);
	return decimal_strip(
		(Decimal){quotient, a.exponent - b.exponent - shift, a.negative != b.negative});
}

#endif
