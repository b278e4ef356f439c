/*
 * crossing.c
 *	  Crossing over between readings and ordinary quantities, which is always asked for by name.
 */
#include "quantity/crossing.h"

PG_FUNCTION_INFO_V1(quantity_to_linear);
Datum
quantity_to_linear(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_to_linear(PG_GETARG_QUANTITY(0)));
}

PG_FUNCTION_INFO_V1(quantity_to_level);
Datum
quantity_to_level(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_to_level(PG_GETARG_QUANTITY(0), PG_GETARG_UNIT(1)));
}

PG_FUNCTION_INFO_V1(quantity_to_absolute);
Datum
quantity_to_absolute(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_to_absolute(PG_GETARG_QUANTITY(0), PG_GETARG_QUANTITY(1)));
}

PG_FUNCTION_INFO_V1(quantity_to_gauge);
Datum
quantity_to_gauge(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_to_gauge(PG_GETARG_QUANTITY(0), PG_GETARG_QUANTITY(1)));
}
