/*
 * unit_type.c
 *	  Equality, order and hashing of quantity_unit, all by its printed form.
 */
#include "quantity/quantity.h"

#include "common/hashfn.h"

static int
compare_units(FunctionCallInfo fcinfo)
{
	Unit a = PG_GETARG_UNIT(0);
	Unit b = PG_GETARG_UNIT(1);

	return unit_equal(a, b) ? 0 : strcmp(unit_facts(a)->text, unit_facts(b)->text);
}

#define COMPARISON(name, test)                                                                     \
	PG_FUNCTION_INFO_V1(name);                                                                     \
	Datum name(PG_FUNCTION_ARGS)                                                                   \
	{                                                                                              \
		int order = compare_units(fcinfo);                                                         \
                                                                                                   \
		PG_RETURN_BOOL(test);                                                                      \
	}                                                                                              \
	extern int no_such_variable

COMPARISON(quantity_unit_lt, order < 0);
COMPARISON(quantity_unit_le, order <= 0);
COMPARISON(quantity_unit_eq, order == 0);
COMPARISON(quantity_unit_ne, order != 0);
COMPARISON(quantity_unit_ge, order >= 0);
COMPARISON(quantity_unit_gt, order > 0);

PG_FUNCTION_INFO_V1(quantity_unit_cmp);
Datum
quantity_unit_cmp(PG_FUNCTION_ARGS)
{
	PG_RETURN_INT32(compare_units(fcinfo));
}

/* Units that print alike have the same bytes. */
PG_FUNCTION_INFO_V1(quantity_unit_hash);
Datum
quantity_unit_hash(PG_FUNCTION_ARGS)
{
	Unit unit = PG_GETARG_UNIT(0);

	return hash_any(unit.bytes, unit.length);
}

PG_FUNCTION_INFO_V1(quantity_unit_hash_extended);
Datum
quantity_unit_hash_extended(PG_FUNCTION_ARGS)
{
	Unit unit = PG_GETARG_UNIT(0);

	return hash_any_extended(unit.bytes, unit.length, PG_GETARG_INT64(1));
}
