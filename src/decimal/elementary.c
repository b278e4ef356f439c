/*
 * elementary.c
 *	  The circular functions and the exponential of an exact number, as float8.
 *
 * These functions can magnify the rounding of their argument without bound.  So whole quarter
 * turns, or the whole part of an exponent, are taken off exactly, and only the rest is rounded.
 */
#include "decimal/elementary.h"

#include <float.h>
#include <math.h>

#include "decimal/numbers.h"
#include "utils/builtins.h"
#include "utils/float.h"

/* The true pi, unlike the catalogue's, to 50 places more than the largest angle has digits. */
#define PI_DIGITS                                                                                  \
	"314159265358979323846264338327950288419716939937510"                                          \
	"58209749445923078164062862089986280348253421170680"
#define PI_PLACES 100
#define MAX_RADIAN_DIGITS 50

#define ONE_DEGREE ((Decimal){UINT64CONST(1745329251994329577), -20, false})

/* The relative error that a result may have, and the magnification that stays within it. */
#define TOLERANCE (4 * DBL_EPSILON)
#define HARMLESS_MAGNIFICATION 6

static const PGFunction of_radians[] = {dsin, dcos, dtan};
static const PGFunction of_degrees[] = {dsind, dcosd, dtand};

static float8
apply(PGFunction function, float8 argument)
{
	return DatumGetFloat8(DirectFunctionCall1(function, Float8GetDatum(argument)));
}

/* For an argument that may as well be 0 if it is too small for a float8. */
static float8
float_or_zero(Decimal number)
{
	return decimal_place(number) < DBL_MIN_10_EXP ? 0 : decimal_to_float8(number);
}

/* The server's own result stands where it is right, so that the sine of 10 deg is sind(10). */
static float8
plain_if_right(float8 plain, float8 careful)
{
	return fabs(plain - careful) <= TOLERANCE * fabs(careful) ? plain : careful;
}

/* Take off the nearest whole number of quarter turns, and return that number modulo 4. */
static int
reduce(Exact *angle, Exact quarter)
{
	Exact half = exact_from_bigint(bigint(exact_sign(*angle) < 0 ? -5 : 5), -1);
	BigInt count = exact_truncate(exact_add(exact_divide(*angle, quarter), half));

	*angle = exact_subtract(*angle, exact_multiply(quarter, exact_from_bigint(count, 0)));
	return (int) (bigint_modulo(count, bigint(4)).small + 4) % 4;
}

/* Of so many quarter turns and a rest in radians, which is not 0 and within an eighth of a turn. */
static float8
of_reduced(Circular function, int quarters, Decimal rest)
{
	float8 result;

	if (function == CIRCULAR_TAN)
	{
		result = tan(decimal_to_float8(rest));
		return quarters % 2 == 0 ? result : float8_div(-1, result);
	}
	quarters += function == CIRCULAR_COS;
	result = quarters % 2 == 0 ? sin(decimal_to_float8(rest)) : cos(float_or_zero(rest));
	return quarters % 4 < 2 ? result : -result;
}

float8
circular_of_degrees(Circular function, Exact degrees)
{
	Exact rest = exact_modulo(degrees, exact_from_int(360));
	float8 plain = apply(of_degrees[function], float_or_zero(exact_round(rest)));
	int quarters = reduce(&rest, exact_from_int(90));

	if (exact_sign(rest) == 0)
		return plain;
	return plain_if_right(
		plain, of_reduced(function, quarters, decimal_multiply(exact_round(rest), ONE_DEGREE)));
}

float8
circular_of_radians(Circular function, Exact radians)
{
	Decimal rounded = exact_round(radians);
	float8 angle;
	float8 plain;
	float8 slope;
	int quarters;

	if (rounded.coefficient == 0)
		return apply(of_radians[function], 0);
	if (decimal_place(rounded) >= MAX_RADIAN_DIGITS)
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE), errmsg("angle is out of range"),
		        errdetail("An angle in radians must be below 1e%d.", MAX_RADIAN_DIGITS));

	/* The product below bounds the magnification for all three functions. */
	angle = float_or_zero(rounded);
	plain = apply(of_radians[function], angle);
	slope = fabs(tan(angle));
	if (angle != 0 && fabs(angle) * (slope + 1 / slope) <= HARMLESS_MAGNIFICATION)
		return plain;

	quarters = reduce(&radians, (Exact){bigint_from_digits(PI_DIGITS), bigint(2), -PI_PLACES});
	return plain_if_right(plain, of_reduced(function, quarters, exact_round(radians)));
}

float8
exact_exp(Exact value)
{
	float8 plain = apply(dexp, float_or_zero(exact_round(value)));
	BigInt whole = exact_truncate(value); /* small, or the line above has raised an error */
	Exact rest = exact_subtract(value, exact_from_bigint(whole, 0));

	return plain_if_right(
		plain, float8_mul(exp((float8) whole.small), exp(float_or_zero(exact_round(rest)))));
}
