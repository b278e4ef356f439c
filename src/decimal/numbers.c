/*
 * numbers.c
 *	  To and from the server's number types.
 */
#include "decimal/numbers.h"

#include <float.h>
#include <math.h>

#include "common/shortest_dec.h"
#include "decimal/numeric_digits.h"
#include "utils/builtins.h"

/* A sign, the coefficient, "e", a signed exponent and the terminator. */
#define SCIENTIFIC_SIZE (DECIMAL_DIGITS + 14)

/* With more, a float8's significand times the power of ten would not fit 127 bits. */
#define MAX_SHORTEST_PLACES 22

static void
require_finite(bool is_finite)
{
	if (!is_finite)
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("a quantity cannot be NaN or infinite"),
		        errhint("Use NULL for a missing measurement."));
}

/* Canonical, so that 5e+06 acts on decimal places as 5000000 does. */
static Decimal
from_shortest_text(const char *text)
{
	Decimal number = decimal_scan(text, NULL);

	decimal_canonicalize(&number, NULL);
	return number;
}

/*
 * The shortest decimal that is nearer to significand / 2^shift than to its neighbours; false if it
 * is not one of ordinary size, or lies on an edge.  No two decimals of up to safe_digits have the
 * same nearest float, so the search starts with that many and only zeros need removing.
 */
static pg_attribute_always_inline bool
find_shortest(uint64 significand, int shift, int safe_digits, Decimal *result)
{
	int bits = pg_leftmost_one_pos64(significand) + 1 - shift;
	int places = safe_digits - 1 - ((bits * 1233) >> 12); /* log10(2) * 4096 */

	/* Below a power of two the floats are twice as dense. */
	int narrowing = (significand & (significand - 1)) == 0 ? 2 : 1;

	if (shift < 1 || shift > 100)
		return false;
	for (; places >= 0 && places <= MAX_SHORTEST_PLACES; places++)
	{
		uint128 scale = wide_power_of_ten(places);
		uint128 scaled = significand * scale;
		uint128 half = (uint128) 1 << (shift - 1);
		uint128 digits = (scaled + half) >> shift;
		uint128 error = wide_abs((int128) (scaled - (digits << shift)));

		if (error << narrowing < scale && error != half)
		{
			*result = decimal_trim((Decimal){(uint64) digits, -places, false});
			return true;
		}
		if (error << 1 <= scale)
			break;
	}
	return false;
}

/* The shortest decimal that reads back as the same float: what the user saw, or typed. */
Decimal
decimal_from_float4(float4 value)
{
	char text[FLOAT_SHORTEST_DECIMAL_LEN];
	uint32 bits;
	Decimal number;

	memcpy(&bits, &value, sizeof(bits));
	if (likely(find_shortest((bits & 0x7FFFFF) | 0x800000, 150 - (int) (bits >> 23 & 0xFF), FLT_DIG,
	                         &number)))
		return value < 0 ? decimal_negate(number) : number;
	require_finite(isfinite(value));
	float_to_shortest_decimal_buf(value, text);
	return from_shortest_text(text);
}

Decimal
decimal_from_float8(float8 value)
{
	const uint64 leading_bit = UINT64CONST(1) << 52;
	char text[DOUBLE_SHORTEST_DECIMAL_LEN];
	uint64 bits;
	Decimal number;

	memcpy(&bits, &value, sizeof(bits));
	if (likely(find_shortest((bits & (leading_bit - 1)) | leading_bit,
	                         1075 - (int) (bits >> 52 & 0x7FF), DBL_DIG, &number)))
		return value < 0 ? decimal_negate(number) : number;
	require_finite(isfinite(value));
	double_to_shortest_decimal_buf(value, text);
	return from_shortest_text(text);
}

/* Keeps the decimal places. */
Exact
exact_from_numeric(Numeric value)
{
	char *text;
	char *point;
	int places = 0;

	require_finite(!numeric_is_nan(value) && !numeric_is_inf(value));
	text = numeric_text(value);
	point = strchr(text, '.');
	if (point != NULL)
	{
		places = (int) strlen(point + 1);
		memmove(point, point + 1, places + 1);
	}
	return exact_from_bigint(bigint_from_digits(text), -places);
}

/* With no decimal point, so that no locale can misread it. */
static char *
print_scientific(Decimal number, char *text)
{
	char *end = text;

	if (number.negative)
		*end++ = '-';
	end += pg_ulltoa_n(number.coefficient, end);
	*end++ = 'e';
	pg_ltoa(number.exponent, end);
	return text;
}

/* Keeps the decimal places. */
Numeric
decimal_to_numeric(Decimal number)
{
	char text[SCIENTIFIC_SIZE];
	Numeric result = write_numeric_digits(number);

	return likely(result != NULL) ? result : numeric_from_text(print_scientific(number, text));
}

/* The nearest float8; an error if that would be infinite or zero, as for numeric. */
float8
decimal_to_float8(Decimal number)
{
	char text[SCIENTIFIC_SIZE];

	if (number.coefficient == 0)
		return 0;
	return DatumGetFloat8(
		DirectFunctionCall1(float8in, CStringGetDatum(print_scientific(number, text))));
}

/* Of the magnitude of a nonzero number, which may be beyond the range of a double. */
double
decimal_log10(Decimal number)
{
	return log10((double) number.coefficient) + number.exponent;
}
