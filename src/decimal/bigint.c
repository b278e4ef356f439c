/*
 * bigint.c
 *	  Integers that have outgrown 128 bits.
 */
#include "decimal/bigint.h"

#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/memutils.h"

/* For text that is known to be a plain number. */
Numeric
numeric_from_text(const char *text)
{
	return DatumGetNumeric(DirectFunctionCall3(numeric_in, CStringGetDatum(text),
	                                           ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1)));
}

char *
numeric_text(Numeric value)
{
	return DatumGetCString(DirectFunctionCall1(numeric_out, NumericGetDatum(value)));
}

static int
numeric_order(Numeric a, Numeric b)
{
	return DatumGetInt32(DirectFunctionCall2(numeric_cmp, NumericGetDatum(a), NumericGetDatum(b)));
}

static Numeric
numeric_copy(Numeric value, MemoryContext context)
{
	return memcpy(MemoryContextAlloc(context, VARSIZE(value)), value, VARSIZE(value));
}

Numeric
bigint_to_numeric(BigInt a)
{
	char text[WIDE_DIGITS + 3];
	char *start = text + sizeof(text) - 1;

	if (a.large)
		return a.large;
	if (wide_abs(a.small) <= PG_INT64_MAX)
		return int64_to_numeric((int64) a.small);

	*start = '\0';
	for (uint128 rest = wide_abs(a.small); rest != 0; rest /= 10)
		*--start = (char) ('0' + rest % 10);
	if (a.small < 0)
		*--start = '-';
	return numeric_from_text(start);
}

/* Read digits, with a minus sign or none. */
BigInt
bigint_from_digits(const char *digits)
{
	int sign = *digits == '-' ? -1 : 1;
	const char *significant = digits + strspn(digits, "-0");
	int128 value = 0;

	if (strlen(significant) > WIDE_DIGITS)
		return (BigInt){sign, numeric_from_text(digits)};
	for (; *significant; significant++)
		value = value * 10 + (*significant - '0');
	return bigint(sign * value);
}

static BigInt
from_numeric(Numeric value)
{
	static Numeric upper_bound;
	static Numeric lower_bound;

	if (lower_bound == NULL)
	{
		upper_bound =
			numeric_copy(numeric_from_text("1e" CppAsString2(WIDE_DIGITS)), TopMemoryContext);
		lower_bound =
			numeric_copy(numeric_from_text("-1e" CppAsString2(WIDE_DIGITS)), TopMemoryContext);
	}
	if (numeric_order(value, upper_bound) >= 0)
		return (BigInt){1, value};
	if (numeric_order(value, lower_bound) <= 0)
		return (BigInt){-1, value};
	return bigint_from_digits(numeric_text(value));
}

static BigInt
through_numeric(PGFunction operation, BigInt a, BigInt b)
{
	CHECK_FOR_INTERRUPTS();
	return from_numeric(DatumGetNumeric(DirectFunctionCall2(
		operation, NumericGetDatum(bigint_to_numeric(a)), NumericGetDatum(bigint_to_numeric(b)))));
}

BigInt
bigint_add_large(BigInt a, BigInt b)
{
	return through_numeric(numeric_add, a, b);
}

BigInt
bigint_multiply_large(BigInt a, BigInt b)
{
	if (bigint_is_one(a))
		return b;
	if (bigint_is_one(b))
		return a;
	return through_numeric(numeric_mul, a, b);
}

BigInt
bigint_negate(BigInt a)
{
	return bigint_multiply(a, bigint(-1));
}

BigInt
bigint_shift_large(BigInt a, int digits)
{
	char text[16];

	if (a.small == 0)
		return a;
	snprintf(text, sizeof(text), "1e%d", digits);
	return bigint_multiply(a, (BigInt){1, numeric_from_text(text)});
}

/* Truncates toward zero.  The divisor is not zero. */
BigInt
bigint_divide(BigInt a, BigInt b)
{
	Assert(b.small != 0);
	if (bigint_is_one(b))
		return a;
	return a.large || b.large ? through_numeric(numeric_div_trunc, a, b)
	                          : bigint(a.small / b.small);
}

/* Has the sign of the dividend.  The divisor is not zero. */
BigInt
bigint_modulo(BigInt a, BigInt b)
{
	Assert(b.small != 0);
	return a.large || b.large ? through_numeric(numeric_mod, a, b) : bigint(a.small % b.small);
}

BigInt
bigint_gcd(BigInt a, BigInt b)
{
	uint128 x = wide_abs(a.small);
	uint128 y = wide_abs(b.small);

	if (bigint_is_one(a) || bigint_is_one(b))
		return bigint(1);
	if (a.large || b.large)
		return through_numeric(numeric_gcd, a, b);
	while (y != 0)
	{
		/* The processor divides 64 bits itself, but 128 take a call. */
		uint128 remainder = (x | y) >> 64 == 0 ? (uint64) x % (uint64) y : x % y;

		x = y;
		y = remainder;
	}
	return bigint((int128) x);
}

BigInt
bigint_power(BigInt base, int power)
{
	BigInt result = bigint(1);

	Assert(power >= 0);
	for (; power > 0; power /= 2)
	{
		if (power % 2 != 0)
			result = bigint_multiply(result, base);
		if (power > 1)
			base = bigint_multiply(base, base);
	}
	return result;
}

int
bigint_compare(BigInt a, BigInt b)
{
	if (a.large || b.large)
		return numeric_order(bigint_to_numeric(a), bigint_to_numeric(b));
	return (a.small > b.small) - (a.small < b.small);
}

int
bigint_digit_count(BigInt a)
{
	if (a.large)
		return (int) strlen(numeric_text(a.large)) - (a.small < 0);
	return wide_digit_count(wide_abs(a.small));
}

BigInt
bigint_copy(BigInt a, MemoryContext context)
{
	if (a.large)
		a.large = numeric_copy(a.large, context);
	return a;
}
