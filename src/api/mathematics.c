/*
 * mathematics.c
 *	  Powers, rounding, and the functions of pure numbers and angles.
 */
#include "compat.h"

#include "decimal/elementary.h"
#include "decimal/power.h"
#include "quantity/convert.h"
#include "quantity/raise.h"
#include "quantity/rules.h"

PG_FUNCTION_INFO_V1(quantity_power);
Datum
quantity_power(PG_FUNCTION_ARGS)
{
	return qty_raise(PG_GETARG_DATUM(0), power_from_float8(PG_GETARG_FLOAT8(1)));
}

PG_FUNCTION_INFO_V1(quantity_sqrt);
Datum
quantity_sqrt(PG_FUNCTION_ARGS)
{
	return qty_raise(PG_GETARG_DATUM(0), POWER_SQUARE_ROOT);
}

PG_FUNCTION_INFO_V1(quantity_cbrt);
Datum
quantity_cbrt(PG_FUNCTION_ARGS)
{
	return qty_raise(PG_GETARG_DATUM(0), POWER_CUBE_ROOT);
}

PG_FUNCTION_INFO_V1(quantity_abs);
Datum
quantity_abs(PG_FUNCTION_ARGS)
{
	Quantity value = PG_GETARG_QUANTITY(0);

	require_not_reading(VERB_ABS, value.unit);
	value.number.negative = false;
	PG_RETURN_QUANTITY(value);
}

PG_FUNCTION_INFO_V1(quantity_sign);
Datum
quantity_sign(PG_FUNCTION_ARGS)
{
	PG_RETURN_INT32(decimal_sign(PG_GETARG_QUANTITY(0).number));
}

/* The places are an optional second argument. */
static Datum
round_argument(FunctionCallInfo fcinfo, Rounding rounding)
{
	Quantity value = PG_GETARG_QUANTITY(0);

	value.number = decimal_round(value.number, PG_NARGS() > 1 ? PG_GETARG_INT32(1) : 0, rounding);
	PG_RETURN_QUANTITY(value);
}

PG_FUNCTION_INFO_V1(quantity_round);
Datum
quantity_round(PG_FUNCTION_ARGS)
{
	return round_argument(fcinfo, ROUND_NEAREST);
}

PG_FUNCTION_INFO_V1(quantity_trunc);
Datum
quantity_trunc(PG_FUNCTION_ARGS)
{
	return round_argument(fcinfo, ROUND_TOWARD_ZERO);
}

PG_FUNCTION_INFO_V1(quantity_floor);
Datum
quantity_floor(PG_FUNCTION_ARGS)
{
	return round_argument(fcinfo, ROUND_FLOOR);
}

PG_FUNCTION_INFO_V1(quantity_ceil);
Datum
quantity_ceil(PG_FUNCTION_ARGS)
{
	return round_argument(fcinfo, ROUND_CEILING);
}

/*
 * A unit that is defined through pi, such as a turn, is simpler in degrees than in radians.  In
 * degrees the catalogue's pi cancels, so that the sine of 180 deg is 0.
 */
static Datum
of_angle(Quantity angle, Circular function)
{
	const UnitFacts *unit = unit_facts(angle.unit);
	Exact number = exact_from_decimal(angle.number);

	require_dimensionless(unit, true);
	if (unit->id == PLAIN_UNIT_KEY(UNIT_DEGREE))
		PG_RETURN_FLOAT8(circular_of_degrees(function, number));
	if (!unit->scale.is_decimal)
	{
		Exact degrees =
			exact_reduce(exact_divide(unit->scale.exact, unit_of_code(UNIT_DEGREE)->scale.exact));

		if (exact_digit_count(degrees) < exact_digit_count(unit->scale.exact))
			PG_RETURN_FLOAT8(circular_of_degrees(function, exact_multiply(number, degrees)));
	}
	PG_RETURN_FLOAT8(circular_of_radians(function, qty_exact_si(angle)));
}

PG_FUNCTION_INFO_V1(quantity_sin);
Datum
quantity_sin(PG_FUNCTION_ARGS)
{
	return of_angle(PG_GETARG_QUANTITY(0), CIRCULAR_SIN);
}

PG_FUNCTION_INFO_V1(quantity_cos);
Datum
quantity_cos(PG_FUNCTION_ARGS)
{
	return of_angle(PG_GETARG_QUANTITY(0), CIRCULAR_COS);
}

PG_FUNCTION_INFO_V1(quantity_tan);
Datum
quantity_tan(PG_FUNCTION_ARGS)
{
	return of_angle(PG_GETARG_QUANTITY(0), CIRCULAR_TAN);
}

PG_FUNCTION_INFO_V1(quantity_exp);
Datum
quantity_exp(PG_FUNCTION_ARGS)
{
	Quantity value = PG_GETARG_QUANTITY(0);

	require_dimensionless(unit_facts(value.unit), false);
	PG_RETURN_FLOAT8(exact_exp(qty_exact_si(value)));
}

static Exact
logarithm_argument(Quantity value)
{
	require_dimensionless(unit_facts(value.unit), false);
	if (decimal_sign(value.number) <= 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("cannot take the logarithm of a quantity that is not positive"));
	return qty_exact_si(value);
}

PG_FUNCTION_INFO_V1(quantity_ln);
Datum
quantity_ln(PG_FUNCTION_ARGS)
{
	PG_RETURN_FLOAT8(exact_ln(logarithm_argument(PG_GETARG_QUANTITY(0))));
}

PG_FUNCTION_INFO_V1(quantity_log10);
Datum
quantity_log10(PG_FUNCTION_ARGS)
{
	PG_RETURN_FLOAT8(exact_log10(logarithm_argument(PG_GETARG_QUANTITY(0))));
}
