/*
 * decimal.c
 *	  The less common cases of decimal arithmetic, and decimals as text.
 */
#include "decimal/decimal.h"

#include <ctype.h>
#include <math.h>

#include "utils/builtins.h"

const uint64 power_of_ten[DECIMAL_DIGITS + 1] = {
	UINT64CONST(1),
	UINT64CONST(10),
	UINT64CONST(100),
	UINT64CONST(1000),
	UINT64CONST(10000),
	UINT64CONST(100000),
	UINT64CONST(1000000),
	UINT64CONST(10000000),
	UINT64CONST(100000000),
	UINT64CONST(1000000000),
	UINT64CONST(10000000000),
	UINT64CONST(100000000000),
	UINT64CONST(1000000000000),
	UINT64CONST(10000000000000),
	UINT64CONST(100000000000000),
	UINT64CONST(1000000000000000),
	UINT64CONST(10000000000000000),
	UINT64CONST(100000000000000000),
	UINT64CONST(1000000000000000000),
	UINT64CONST(10000000000000000000),
};

void
report_division_by_zero(void)
{
	ereport(ERROR, errcode(ERRCODE_DIVISION_BY_ZERO), errmsg("division by zero"));
}

int
wide_digit_count(uint128 value)
{
	uint64 high = (uint64) (value >> 64);
	int estimate;

	if (high == 0)
		return digit_count((uint64) value);
	estimate = ((pg_leftmost_one_pos64(high) + 65) * 1233) >> 12;
	return estimate + (value >= wide_power_of_ten(estimate));
}

/*
 * Round a coefficient of 20 digits or more.  As ties go away from zero, only the first digit
 * dropped matters: the coefficient may be a truncation of the exact result.
 */
Decimal
decimal_round_wide(uint128 coefficient, int exponent, bool negative)
{
	int excess = wide_digit_count(coefficient) - DECIMAL_DIGITS;
	uint128 divisor = wide_power_of_ten(excess);
	uint64 kept = (uint64) (coefficient / divisor);

	Assert(excess > 0);
	kept += coefficient - kept * divisor >= divisor / 2;
	if (unlikely(kept == DECIMAL_LIMIT))
		return (Decimal){DECIMAL_LIMIT / 10, exponent + excess + 1, negative};
	return (Decimal){kept, exponent + excess, negative};
}

/* dividend / divisor * 10^exponent, by long division.  The divisor has at most 37 digits. */
Decimal
decimal_from_quotient(uint128 dividend, uint128 divisor, int exponent, bool negative)
{
	int room = WIDE_DIGITS - wide_digit_count(divisor);
	uint128 quotient = dividend / divisor;
	uint128 remainder = dividend - quotient * divisor;

	Assert(room > 0);
	while (quotient < DECIMAL_LIMIT && remainder != 0)
	{
		int wanted = DECIMAL_DIGITS + 1 - digit_count((uint64) quotient);
		int step = Min(room, wanted);
		uint128 scaled = remainder * wide_power_of_ten(step);
		uint128 digits = scaled / divisor;

		quotient = quotient * wide_power_of_ten(step) + digits;
		remainder = scaled - digits * divisor;
		exponent -= step;
	}
	return decimal_from_wide(quotient, exponent, negative);
}

/* Append zeros until the exponent is down to the one wanted, or all 19 digits are in use. */
static Decimal
pad_to_exponent(Decimal number, int exponent)
{
	int room = DECIMAL_DIGITS - digit_count(number.coefficient);
	int padding = Min(room, number.exponent - exponent);

	number.coefficient *= power_of_ten[padding];
	number.exponent -= padding;
	return number;
}

/*
 * Give a raw number the one form that its text has, or fail if it is out of range.
 *
 * A number that prints as plain digits has the smallest exponent that is not
 * negative, unless it has decimal places; a larger one has no trailing zeros.  Zero is positive,
 * and keeps its places only as far as plain digits go.
 */
bool
decimal_canonicalize(Decimal *number, Node *escontext)
{
	int place;

	if (number->coefficient == 0)
	{
		number->negative = false;
		if (number->exponent > 0 || number->exponent < -DECIMAL_PLAIN_MAX_DECIMALS)
			number->exponent = 0;
		return true;
	}

	place = decimal_place(*number);
	if (place > DECIMAL_MAX_PLACE || place < -DECIMAL_MAX_PLACE)
		ereturn(escontext, false, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("number is out of range for type quantity"),
		        errdetail("Magnitudes run from 1e-%d to just under 1e%d.", DECIMAL_MAX_PLACE,
		                  DECIMAL_MAX_PLACE + 1));

	if (place > DECIMAL_PLAIN_MAX_PLACE)
		*number = decimal_strip(*number);
	else if (number->exponent > 0)
		*number = pad_to_exponent(*number, 0);
	return true;
}

Decimal
decimal_strip_any(Decimal number)
{
	if (number.coefficient == 0)
		return DECIMAL_ZERO;
	for (; number.coefficient % 10000 == 0; number.exponent += 4)
		number.coefficient /= 10000;
	for (; number.coefficient % 10 == 0; number.exponent++)
		number.coefficient /= 10;
	return number;
}

Decimal
decimal_add_any(Decimal a, Decimal b)
{
	Decimal coarse = a.exponent > b.exponent ? a : b;
	Decimal fine = a.exponent > b.exponent ? b : a;
	int gap = coarse.exponent - fine.exponent;

	if (coarse.coefficient == 0)
		return fine;
	if (gap > DECIMAL_DIGITS)
	{
		coarse = decimal_widen(coarse);
		gap = coarse.exponent - fine.exponent;
	}
	if (gap > DECIMAL_DIGITS)
	{
		/* The sum has 37 digits or more: shorten the fine operand so as to truncate the sum. */
		uint64 divisor = power_of_ten[Min(gap - DECIMAL_DIGITS, DECIMAL_DIGITS)];
		bool inexact = fine.coefficient % divisor != 0;

		fine.coefficient =
			fine.coefficient / divisor + (inexact && fine.negative != coarse.negative);
		gap = DECIMAL_DIGITS;
	}
	return decimal_from_signed_wide(decimal_signed_coefficient(coarse) * power_of_ten[gap] +
	                                    decimal_signed_coefficient(fine),
	                                coarse.exponent - gap);
}

int
decimal_compare_any(Decimal a, Decimal b)
{
	/* Past a gap of 19 digits the coarser number wins unless it is zero, as it does at 19. */
	int gap = a.exponent - b.exponent;
	int128 left = decimal_signed_coefficient(a) * power_of_ten[Min(Max(gap, 0), DECIMAL_DIGITS)];
	int128 right = decimal_signed_coefficient(b) * power_of_ten[Min(Max(-gap, 0), DECIMAL_DIGITS)];

	return (left > right) - (left < right);
}

/* The square root of a positive number, without trailing zeros. */
Decimal
decimal_sqrt(Decimal number)
{
	Decimal wide = decimal_widen(number);
	int shift = wide.exponent % 2 == 0 ? DECIMAL_DIGITS - 1 : DECIMAL_DIGITS;
	uint128 square = (uint128) wide.coefficient * power_of_ten[shift];
	uint128 root = (uint64) sqrt((double) square);

	/* From 15 right digits, one step of Newton's method lands on the integer root or just above. */
	root = (root + square / root) / 2;
	while (root * root > square)
		root--;
	root += square - root * root > root;
	return decimal_strip(decimal_from_wide(root, (wide.exponent - shift) / 2, false));
}

/* Round to so many decimal places, padding with zeros where there are fewer, as numeric does. */
Decimal
decimal_round(Decimal number, int places, Rounding rounding)
{
	int exponent = -Min(Max(places, -2 * DECIMAL_MAX_PLACE), 2 * DECIMAL_MAX_PLACE);
	uint128 divisor;
	uint64 kept;
	uint64 dropped;

	if (number.coefficient == 0)
		return (Decimal){0, Max(exponent, -DECIMAL_PLAIN_MAX_DECIMALS), false};
	if (number.exponent >= exponent)
		return pad_to_exponent(number, exponent);

	divisor = wide_power_of_ten(Min(exponent - number.exponent, DECIMAL_DIGITS + 1));
	kept = (uint64) (number.coefficient / divisor);
	dropped = (uint64) (number.coefficient % divisor);
	if (rounding == ROUND_NEAREST)
		kept += dropped >= divisor / 2;
	else if (rounding == (number.negative ? ROUND_FLOOR : ROUND_CEILING))
		kept += dropped != 0;
	return (Decimal){kept, exponent, number.negative};
}

/* Write the last "count" digits of a value, with leading zeros; return the digits left over. */
static inline uint64
put_digits(char *out, uint64 value, int count)
{
	while (count-- > 0)
	{
		out[count] = (char) ('0' + value % 10);
		value /= 10;
	}
	return value;
}

static inline char *
put_with_point(char *out, uint64 value, int whole_digits, int decimals)
{
	if (decimals > 0)
	{
		out[whole_digits] = '.';
		value = put_digits(out + whole_digits + 1, value, decimals);
	}
	put_digits(out, value, whole_digits);
	return out + whole_digits + (decimals > 0) + decimals;
}

/* Print a canonical number into DECIMAL_MAX_TEXT + 1 bytes; return its length. */
int
decimal_print(Decimal number, char *out)
{
	int digits = digit_count(number.coefficient);
	int place = number.coefficient == 0 ? 0 : number.exponent + digits - 1;
	char *end = out;

	if (number.negative)
		*end++ = '-';
	if (place < DECIMAL_PLAIN_MIN_PLACE || place > DECIMAL_PLAIN_MAX_PLACE)
	{
		end = put_with_point(end, number.coefficient, 1, digits - 1);
		*end++ = 'e';
		*end++ = place < 0 ? '-' : '+';
		end += pg_ultoa_n(abs(place), end);
	}
	else if (number.exponent <= 0)
		end = put_with_point(end, number.coefficient, Max(place + 1, 1), -number.exponent);
	else
	{
		end = put_with_point(end, number.coefficient, digits, 0);
		end = put_with_point(end, 0, number.exponent, 0);
	}
	*end = '\0';
	return (int) (end - out);
}

/*
 * Read a well-formed number of at most 19 significant digits, such as -1.5e-7.  This is for text
 * that a program wrote; text/number.c reads what people write.
 */
Decimal
decimal_scan(const char *text, const char **end)
{
	Decimal number = {0, 0, *text == '-'};
	bool after_point = false;

	for (text += number.negative; isdigit((unsigned char) *text) || *text == '.'; text++)
	{
		if (*text == '.')
			after_point = true;
		else
		{
			number.coefficient = number.coefficient * 10 + (*text - '0');
			number.exponent -= after_point;
		}
	}
	if (*text == 'e')
	{
		char *after_exponent;

		number.exponent += (int) strtol(text + 1, &after_exponent, 10);
		text = after_exponent;
	}
	if (end != NULL)
		*end = text;
	return number;
}
