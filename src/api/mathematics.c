/*
 * mathematics.c
 *	  Powers, rounding, and the functions of pure numbers and angles.
 */
#include "compat.h"

#include <math.h>

#include "decimal/numbers.h"
#include "decimal/power.h"
#include "quantity/convert.h"
#include "quantity/raise.h"
#include "quantity/rules.h"
#include "utils/builtins.h"

PG_FUNCTION_INFO_V1(quantity_power);
Datum
quantity_power(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_raise(PG_GETARG_QUANTITY(0), power_from_float8(PG_GETARG_FLOAT8(1))));
}

PG_FUNCTION_INFO_V1(quantity_sqrt);
Datum
quantity_sqrt(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_raise(PG_GETARG_QUANTITY(0), POWER_SQUARE_ROOT));
}

PG_FUNCTION_INFO_V1(quantity_cbrt);
Datum
quantity_cbrt(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_raise(PG_GETARG_QUANTITY(0), POWER_CUBE_ROOT));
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
 * Radians and pure numbers go to the function of radians.  Any other angle is reduced to less than
 * a turn exactly and goes to the function of degrees, so that the sine of 180 deg is 0.
 */
static Datum
of_angle(Quantity angle, PGFunction of_radians, PGFunction of_degrees)
{
	const UnitFacts *unit = unit_facts(angle.unit);
	Exact degrees;

	require_dimensionless(unit, true);
	if (unit->scale.is_decimal || unit_is_dimensionless(unit))
		return DirectFunctionCall1(of_radians,
		                           Float8GetDatum(decimal_to_float8(qty_to_si(angle).number)));

	if (unit->id == PLAIN_UNIT_KEY(UNIT_DEGREE))
		degrees = exact_from_decimal(angle.number);
	else
		degrees = exact_divide(qty_exact_si(angle), unit_of_code(UNIT_DEGREE)->scale.exact);
	degrees = exact_modulo(degrees, exact_from_int(360));
	return DirectFunctionCall1(of_degrees, Float8GetDatum(decimal_to_float8(exact_round(degrees))));
}

PG_FUNCTION_INFO_V1(quantity_sin);
Datum
quantity_sin(PG_FUNCTION_ARGS)
{
	return of_angle(PG_GETARG_QUANTITY(0), dsin, dsind);
}

PG_FUNCTION_INFO_V1(quantity_cos);
Datum
quantity_cos(PG_FUNCTION_ARGS)
{
	return of_angle(PG_GETARG_QUANTITY(0), dcos, dcosd);
}

PG_FUNCTION_INFO_V1(quantity_tan);
Datum
quantity_tan(PG_FUNCTION_ARGS)
{
	return of_angle(PG_GETARG_QUANTITY(0), dtan, dtand);
}

PG_FUNCTION_INFO_V1(quantity_exp);
Datum
quantity_exp(PG_FUNCTION_ARGS)
{
	return DirectFunctionCall1(
		dexp, Float8GetDatum(decimal_to_float8(qty_pure_number(PG_GETARG_QUANTITY(0)))));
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
