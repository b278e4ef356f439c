/*
 * comparison.c
 *	  The two families of comparison, and comparison within a tolerance.
 *
 * quantity_lt and its kin raise an error on a mismatch; quantity_order_lt and its kin never do.
 */
#include "quantity/order.h"

#include "quantity/closeness.h"
#include "quantity/rules.h"
#include "utils/array.h"

#define COMPARISON(name, strictness, test)                                                         \
	PG_FUNCTION_INFO_V1(name);                                                                     \
	Datum name(PG_FUNCTION_ARGS)                                                                   \
	{                                                                                              \
		int order = qty_compare(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), strictness);               \
                                                                                                   \
		PG_RETURN_BOOL(test);                                                                      \
	}                                                                                              \
	extern int no_such_variable

COMPARISON(quantity_lt, ORDER_STRICT, order < 0);
COMPARISON(quantity_le, ORDER_STRICT, order <= 0);
COMPARISON(quantity_eq, ORDER_STRICT, order == 0);
COMPARISON(quantity_ne, ORDER_STRICT, order != 0);
COMPARISON(quantity_ge, ORDER_STRICT, order >= 0);
COMPARISON(quantity_gt, ORDER_STRICT, order > 0);
COMPARISON(quantity_order_lt, ORDER_TOTAL, order < 0);
COMPARISON(quantity_order_le, ORDER_TOTAL, order <= 0);
COMPARISON(quantity_order_eq, ORDER_TOTAL, order == 0);
COMPARISON(quantity_order_ne, ORDER_TOTAL, order != 0);
COMPARISON(quantity_order_ge, ORDER_TOTAL, order >= 0);
COMPARISON(quantity_order_gt, ORDER_TOTAL, order > 0);

/* Returns its first argument if that can be compared with the second.  The planner calls it. */
PG_FUNCTION_INFO_V1(quantity_search_key);
Datum
quantity_search_key(PG_FUNCTION_ARGS)
{
	require_comparable(ACTION_COMPARE, unit_facts(PG_GETARG_QUANTITY(1).unit),
	                   unit_facts(PG_GETARG_QUANTITY(0).unit));
	PG_RETURN_DATUM(PG_GETARG_DATUM(0));
}

PG_FUNCTION_INFO_V1(quantity_search_keys);
Datum
quantity_search_keys(PG_FUNCTION_ARGS)
{
	ArrayType *keys = PG_GETARG_ARRAYTYPE_P(0);
	ArrayIterator elements = array_create_iterator(keys, 0, NULL);
	Datum key;
	bool is_null;

	while (array_iterate(elements, &key, &is_null))
		if (!is_null)
			require_comparable(ACTION_COMPARE, unit_facts(PG_GETARG_QUANTITY(1).unit),
			                   unit_facts(qty_from_datum(key).unit));
	PG_RETURN_ARRAYTYPE_P(keys);
}

PG_FUNCTION_INFO_V1(quantity_is_close);
Datum
quantity_is_close(PG_FUNCTION_ARGS)
{
	PG_RETURN_BOOL(qty_is_close(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), PG_GETARG_DATUM(2)));
}

PG_FUNCTION_INFO_V1(quantity_is_close_relative);
Datum
quantity_is_close_relative(PG_FUNCTION_ARGS)
{
	PG_RETURN_BOOL(
		qty_is_close_relative(PG_GETARG_QUANTITY(0), PG_GETARG_QUANTITY(1), PG_GETARG_FLOAT8(2)));
}
