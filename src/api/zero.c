/*
 * zero.c
 *	  Comparing a quantity with the one number that needs no unit.
 */
#include "quantity/comparable.h"
#include "quantity/quantity.h"

static pg_noinline void
refuse(Datum value, float8 number)
{
	Operand operand = operand_of_unit(unit_facts(qty_from_datum(value).unit));

	check_bare_number(&operand, number);
}

static inline int
compare_with_number(Datum datum, float8 number)
{
	Quantity value = qty_from_datum(datum);

	if (unlikely(number != 0 || unit_is_reading(value.unit)))
		refuse(datum, number);
	return decimal_sign(value.number);
}

#define COMPARISON(name, left_against_right, test)                                                 \
	PG_FUNCTION_INFO_V1(name);                                                                     \
	Datum name(PG_FUNCTION_ARGS)                                                                   \
	{                                                                                              \
		int order = left_against_right;                                                            \
                                                                                                   \
		PG_RETURN_BOOL(test);                                                                      \
	}                                                                                              \
	extern int no_such_variable

#define COMPARISONS(name, test)                                                                    \
	COMPARISON(quantity_##name##_zero,                                                             \
	           compare_with_number(PG_GETARG_DATUM(0), PG_GETARG_FLOAT8(1)), test);                \
	COMPARISON(quantity_zero_##name,                                                               \
	           -compare_with_number(PG_GETARG_DATUM(1), PG_GETARG_FLOAT8(0)), test)

COMPARISONS(lt, order < 0);
COMPARISONS(le, order <= 0);
COMPARISONS(eq, order == 0);
COMPARISONS(ne, order != 0);
COMPARISONS(ge, order >= 0);
COMPARISONS(gt, order > 0);
