/*
 * modifier.c
 *	  The type modifier in SQL: quantity('length') and quantity('km/h').
 */
#include "quantity/modifier.h"

#include "api/io.h"
#include "catalog/pg_type.h"
#include "text/expected.h"
#include "utils/array.h"
#include "utils/builtins.h"

static char *
only_element(ArrayType *array)
{
	Datum *elements;
	int count;

	if (ARR_ELEMTYPE(array) != CSTRINGOID || ARR_HASNULL(array))
		count = 0;
	else
		deconstruct_array(array, CSTRINGOID, -2, false, TYPALIGN_CHAR, &elements, NULL, &count);
	if (count != 1)
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("type quantity takes one modifier"),
			errhint(
				"Give a dimension or a unit in quotes, as in quantity('length') or quantity('km/h')."));
	return DatumGetCString(elements[0]);
}

PG_FUNCTION_INFO_V1(quantity_typmod_in);
Datum
quantity_typmod_in(PG_FUNCTION_ARGS)
{
	const char *input = only_element(PG_GETARG_ARRAYTYPE_P(0));
	ReadOptions options =
		sql_read_options("a modifier of type quantity", ERRCODE_INVALID_PARAMETER_VALUE, NULL);
	Expected expected;
	int32 typmod;

	/* As a unit it would be a power of ten, but quantity(10) is written with numeric(10) in mind.
	 */
	if (input[strspn(input, "0123456789")] == '\0' && strtol(input, NULL, 10) > 1)
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("type quantity has no precision"),
			errhint(
				"Give a dimension or a unit in quotes, as in quantity('length') or quantity('10^3')."));
	read_expected(input, (int) strlen(input), &options, &expected);
	typmod = expected.unit.length > 0 ? modifier_of_unit(unit_facts(expected.unit))
	                                  : modifier_of_dimension(&expected.dimension);
	if (typmod < 0)
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("\"%s\" does not fit in a type modifier", input),
			errdetail("A modifier has 31 bits, and cannot hold a user-defined unit."),
			modifier_of_dimension(&expected.dimension) >= 0
				? errhint(
					  "Declare the dimension, as in quantity('%s'), or use CHECK (is_compatible(...)).",
					  dimension_text(&expected.dimension))
				: errhint("Use CHECK (is_compatible(...)) on a column without a modifier."));
	PG_RETURN_INT32(typmod);
}

PG_FUNCTION_INFO_V1(quantity_typmod_out);
Datum
quantity_typmod_out(PG_FUNCTION_ARGS)
{
	int32 typmod = PG_GETARG_INT32(0);

	PG_RETURN_CSTRING(typmod < 0 ? pstrdup("")
	                             : psprintf("('%s')", modifier_text(modifier_decode(typmod))));
}

PG_FUNCTION_INFO_V1(quantity_enforce_typmod);
Datum
quantity_enforce_typmod(PG_FUNCTION_ARGS)
{
	Quantity value = PG_GETARG_QUANTITY(0);

	modifier_enforce(&value, PG_GETARG_INT32(1), NULL);
	PG_RETURN_QUANTITY(value);
}
