/*
 * physics.c
 *	  Physical constants and natural units.
 */
#include "quantity/physics.h"

#include "funcapi.h"
#include "text/constant_name.h"
#include "text/encoding.h"
#include "utils/builtins.h"

PG_FUNCTION_INFO_V1(quantity_physical_constant);
Datum
quantity_physical_constant(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(constant_value(constant_by_name(text_to_cstring(PG_GETARG_TEXT_PP(0)))));
}

PG_FUNCTION_INFO_V1(quantity_list_constants);
Datum
quantity_list_constants(PG_FUNCTION_ARGS)
{
	const ReturnSetInfo *result = (ReturnSetInfo *) fcinfo->resultinfo;

	InitMaterializedSRF(fcinfo, 0);
	for (const PhysicalConstant *constant = physical_constants;
	     constant < physical_constants + physical_constant_count; constant++)
	{
		const char *symbol = constant->symbol
		                         ? utf8_to_server(constant->symbol, (int) strlen(constant->symbol))
		                         : NULL;
		Quantity value = constant_value(constant);
		Quantity uncertainty = {constant->uncertainty ? decimal_scan(constant->uncertainty, NULL)
		                                              : DECIMAL_ZERO,
		                        value.unit};
		Datum values[] = {CStringGetTextDatum(constant->name),
		                  CStringGetTextDatum(symbol ? symbol : constant->name),
		                  qty_to_datum(value), qty_to_datum(uncertainty),
		                  CStringGetTextDatum(constant->description)};
		bool nulls[lengthof(values)] = {false};

		tuplestore_putvalues(result->setResult, result->setDesc, values, nulls);
	}
	PG_RETURN_VOID();
}

PG_FUNCTION_INFO_V1(quantity_to_natural);
Datum
quantity_to_natural(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_to_natural(PG_GETARG_QUANTITY(0)));
}

PG_FUNCTION_INFO_V1(quantity_from_natural);
Datum
quantity_from_natural(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(qty_from_natural(PG_GETARG_QUANTITY(0), PG_GETARG_UNIT(1)));
}
