/*
 * numbers.c
 *	  To and from the server's number types.
 */
#include "decimal/numbers.h"

#include <math.h>

#include "common/shortest_dec.h"
#include "utils/builtins.h"

/* A sign, the coefficient, "e", a signed exponent and the terminator. */
#define SCIENTIFIC_SIZE (DECIMAL_DIGITS + 14)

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

/* The shortest decimal that reads back as the same float: what the user saw, or typed. */
Decimal
decimal_from_float4(float4 value)
{
	char text[FLOAT_SHORTEST_DECIMAL_LEN];

	require_finite(isfinite(value));
	float_to_shortest_decimal_buf(value, text);
	return from_shortest_text(text);
}

Decimal
decimal_from_float8(float8 value)
{
	char text[DOUBLE_SHORTEST_DECIMAL_LEN];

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

	return numeric_from_text(print_scientific(number, text));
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
