/*
 * power.c
 *	  Roots and powers that are not rational.  Bases are positive; results have no trailing zeros.
 */
#include "decimal/power.h"

#include <float.h>
#include <math.h>

#include "decimal/numbers.h"
#include "utils/builtins.h"

/* Logarithms carry so many places, of which TRUSTED_PLACES survive any power within range. */
#define WORKING_PLACES 90
#define TRUSTED_PLACES 50

/* Correctly rounded, by Newton's method on integers. */
Decimal
exact_root(Exact value, int degree)
{
	int shift;
	Decimal rounded;
	BigInt radicand;
	BigInt root;

	if (degree == 2 && exact_to_decimal(value, &rounded))
		return decimal_sqrt(rounded);

	/* Scale so that the integer root has 20 digits or more. */
	shift = DECIMAL_DIGITS + 2 - exact_place_estimate(value) / degree;
	value.exponent += shift * degree;
	radicand = exact_truncate(value);

	/* From a guess that is too high, each step goes down until the integer root is reached. */
	root = bigint((int128) (pow(10, decimal_log10(exact_round(value)) / degree) * (1 + 1e-10)));
	for (;;)
	{
		BigInt sum = bigint_add(bigint_multiply(root, bigint(degree - 1)),
		                        bigint_divide(radicand, bigint_power(root, degree - 1)));
		BigInt next = bigint_divide(sum, bigint(degree));

		if (bigint_compare(next, root) >= 0)
			return exact_round_stripped(exact_from_bigint(root, -shift));
		root = next;
	}
}

/* Apply numeric's ln or exp, which give as many places as their argument has. */
static Exact
transcendental(PGFunction function, Exact argument)
{
	Datum place_value = NumericGetDatum(decimal_to_numeric((Decimal){1, -WORKING_PLACES, false}));
	Datum digits;

	argument.exponent += WORKING_PLACES;
	digits = NumericGetDatum(bigint_to_numeric(exact_truncate(argument)));
	return exact_from_numeric(DatumGetNumeric(
		DirectFunctionCall1(function, DirectFunctionCall2(numeric_mul, digits, place_value))));
}

static Exact
logarithm(Exact value)
{
	int place = exact_place_estimate(value);

	/* Near 1 the two parts below would cancel. */
	if (abs(place) <= 1)
		return transcendental(numeric_ln, value);
	value.exponent -= place;
	return exact_add(
		transcendental(numeric_ln, value),
		exact_multiply(exact_from_int(place), transcendental(numeric_ln, exact_from_int(10))));
}

/* Apply log or log10, whose value for 10 is given, to a number of any size. */
static float8
float_logarithm(Exact value, double (*function)(double), double of_ten)
{
	Decimal rounded = exact_round(value);
	Decimal from_one = exact_round(exact_subtract(value, exact_from_int(1)));

	/* Rounding to a float8 first would lose what sets a value near 1 apart from 1. */
	if (from_one.coefficient != 0 && decimal_place(from_one) < -1)
		return log1p(decimal_to_float8(from_one)) * (of_ten / M_LN10);
	if (abs(decimal_place(rounded)) < DBL_MAX_10_EXP - 1)
		return function(decimal_to_float8(rounded));
	return decimal_log10(decimal_strip(rounded)) * of_ten;
}

float8
exact_ln(Exact value)
{
	return float_logarithm(value, log, M_LN10);
}

float8
exact_log10(Exact value)
{
	return float_logarithm(value, log10, 1);
}

/*
 * base^power * 10^shift for any power, computed to TRUSTED_PLACES digits and rounded from there.
 * A result far out of range is only some number that is out of range too: do not compute with it.
 */
Decimal
exact_real_power(Exact base, Exact power, int shift)
{
	const int out_of_range = 2 * DECIMAL_MAX_PLACE;
	Exact ln_ten = logarithm(exact_from_int(10));
	Exact ln_result = exact_multiply(logarithm(base), power);
	Exact place = exact_from_bigint(exact_truncate(exact_divide(ln_result, ln_ten)), 0);
	Exact shifted_place = exact_add(place, exact_from_int(shift));
	Exact leading;

	if (exact_compare(exact_abs(shifted_place), exact_from_int(out_of_range)) > 0)
		return (Decimal){1, exact_sign(shifted_place) * out_of_range, false};

	/* The nudge lifts a result that falls on a tie, but was computed just short of it. */
	leading = transcendental(numeric_exp, exact_subtract(ln_result, exact_multiply(place, ln_ten)));
	leading = exact_add(leading, exact_from_bigint(bigint(1), -TRUSTED_PLACES));
	leading.exponent += (int) shifted_place.numerator.small;
	return exact_round_stripped(leading);
}
