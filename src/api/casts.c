/*
 * casts.c
 *	  Casts to plain numbers.
 */
#include "decimal/numbers.h"
#include "quantity/convert.h"
#include "quantity/floating.h"

PG_FUNCTION_INFO_V1(quantity_to_numeric);
Datum
quantity_to_numeric(PG_FUNCTION_ARGS)
{
	PG_RETURN_NUMERIC(decimal_to_numeric(qty_pure_number(PG_GETARG_QUANTITY(0))));
}

PG_FUNCTION_INFO_V1(quantity_to_float8);
Datum
quantity_to_float8(PG_FUNCTION_ARGS)
{
	PG_RETURN_FLOAT8(decimal_to_float8(qty_pure_number(PG_GETARG_QUANTITY(0))));
}

PG_FUNCTION_INFO_V1(quantity_float_in_unit);
Datum
quantity_float_in_unit(PG_FUNCTION_ARGS)
{
	PG_RETURN_FLOAT8(qty_float_in_unit(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1)));
}
