/*
 * conversion.c
 *	  Converting a quantity, and taking it apart.
 */
#include "decimal/numbers.h"
#include "quantity/convert.h"
#include "quantity/humanize.h"
#include "utils/builtins.h"

PG_FUNCTION_INFO_V1(quantity_to_unit);
Datum
quantity_to_unit(PG_FUNCTION_ARGS)
{
	return qty_datum_to_unit(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1));
}

PG_FUNCTION_INFO_V1(quantity_try_to_unit);
Datum
quantity_try_to_unit(PG_FUNCTION_ARGS)
{
	Quantity value = PG_GETARG_QUANTITY(0);

	if (!qty_convert(&value, PG_GETARG_UNIT(1), QUIETLY) ||
	    !decimal_canonicalize(&value.number, QUIETLY))
		PG_RETURN_NULL();
	PG_RETURN_QUANTITY(value);
}

PG_FUNCTION_INFO_V1(quantity_to_si);
Datum
quantity_to_si(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_to_si(PG_GETARG_QUANTITY(0)));
}

PG_FUNCTION_INFO_V1(quantity_humanize);
Datum
quantity_humanize(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_humanize(PG_GETARG_QUANTITY(0)));
}

PG_FUNCTION_INFO_V1(quantity_value);
Datum
quantity_value(PG_FUNCTION_ARGS)
{
	PG_RETURN_NUMERIC(decimal_to_numeric(PG_GETARG_QUANTITY(0).number));
}

PG_FUNCTION_INFO_V1(quantity_value_in_unit);
Datum
quantity_value_in_unit(PG_FUNCTION_ARGS)
{
	Quantity value = qty_to_unit(PG_GETARG_QUANTITY(0), PG_GETARG_UNIT(1));

	if (!decimal_is_surely_canonical(value.number))
		decimal_canonicalize(&value.number, NULL);
	PG_RETURN_NUMERIC(decimal_to_numeric(value.number));
}

PG_FUNCTION_INFO_V1(quantity_unit_of);
Datum
quantity_unit_of(PG_FUNCTION_ARGS)
{
	PG_RETURN_UNIT(PG_GETARG_QUANTITY(0).unit);
}

PG_FUNCTION_INFO_V1(quantity_dimension_of);
Datum
quantity_dimension_of(PG_FUNCTION_ARGS)
{
	PG_RETURN_TEXT_P(
		cstring_to_text(dimension_text(&unit_facts(PG_GETARG_QUANTITY(0).unit)->dimension)));
}

PG_FUNCTION_INFO_V1(quantity_is_compatible);
Datum
quantity_is_compatible(PG_FUNCTION_ARGS)
{
	PG_RETURN_BOOL(
		same_dimension(unit_facts(PG_GETARG_QUANTITY(0).unit), unit_facts(PG_GETARG_UNIT(1))));
}
