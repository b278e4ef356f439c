/*
 * ucum.c
 *	  UCUM codes in SQL.
 */
#include "ucum/ucum.h"

#include "quantity/quantity.h"
#include "utils/builtins.h"

static inline Datum
code_argument_to_unit(FunctionCallInfo fcinfo, Node *escontext)
{
	const text *code = PG_GETARG_TEXT_PP(0);
	Unit unit;

	if (!ucum_read(VARDATA_ANY(code), (int) VARSIZE_ANY_EXHDR(code), &unit, escontext))
		PG_RETURN_NULL();
	PG_RETURN_UNIT(unit);
}

PG_FUNCTION_INFO_V1(quantity_ucum_unit);
Datum
quantity_ucum_unit(PG_FUNCTION_ARGS)
{
	return code_argument_to_unit(fcinfo, NULL);
}

PG_FUNCTION_INFO_V1(quantity_try_ucum_unit);
Datum
quantity_try_ucum_unit(PG_FUNCTION_ARGS)
{
	return code_argument_to_unit(fcinfo, QUIETLY);
}

PG_FUNCTION_INFO_V1(quantity_ucum_code);
Datum
quantity_ucum_code(PG_FUNCTION_ARGS)
{
	PG_RETURN_TEXT_P(cstring_to_text(ucum_write(PG_GETARG_UNIT(0))));
}
