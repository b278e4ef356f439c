/*
 * arithmetic.c
 *	  The operators + - * / between quantities, and with plain numbers; and making a quantity.
 */
#include "decimal/numbers.h"
#include "decimal/numeric_digits.h"
#include "quantity/product.h"
#include "quantity/rules.h"
#include "quantity/sum.h"

PG_FUNCTION_INFO_V1(quantity_add);
Datum
quantity_add(PG_FUNCTION_ARGS)
{
	return qty_sum(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), false);
}

PG_FUNCTION_INFO_V1(quantity_subtract);
Datum
quantity_subtract(PG_FUNCTION_ARGS)
{
	return qty_sum(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), true);
}

PG_FUNCTION_INFO_V1(quantity_multiply);
Datum
quantity_multiply(PG_FUNCTION_ARGS)
{
	return qty_multiply(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1));
}

PG_FUNCTION_INFO_V1(quantity_divide);
Datum
quantity_divide(PG_FUNCTION_ARGS)
{
	return qty_divide(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1));
}

PG_FUNCTION_INFO_V1(quantity_negate);
Datum
quantity_negate(PG_FUNCTION_ARGS)
{
	Quantity value = PG_GETARG_QUANTITY(0);

	require_not_reading(VERB_NEGATE, value.unit);
	value.number = decimal_negate(value.number);
	PG_RETURN_QUANTITY(value);
}

/* A plain number.  Only a numeric can have more digits than a decimal holds. */
typedef struct Number
{
	Decimal decimal;
	const Exact *exact; /* NULL unless the decimal is rounded */
} Number;

static inline Number
int4_argument(FunctionCallInfo fcinfo, int n)
{
	return (Number){decimal_from_int64(PG_GETARG_INT32(n)), NULL};
}

static inline Number
int8_argument(FunctionCallInfo fcinfo, int n)
{
	return (Number){decimal_from_int64(PG_GETARG_INT64(n)), NULL};
}

static inline Number
float4_argument(FunctionCallInfo fcinfo, int n)
{
	return (Number){decimal_from_float4(PG_GETARG_FLOAT4(n)), NULL};
}

static inline Number
float8_argument(FunctionCallInfo fcinfo, int n)
{
	return (Number){decimal_from_float8(PG_GETARG_FLOAT8(n)), NULL};
}

static pg_noinline Number
any_numeric(Datum datum)
{
	Exact exact = exact_from_numeric(DatumGetNumeric(datum));

	return (Number){exact_round(exact), bigint_is_coefficient(exact.numerator)
	                                        ? NULL
	                                        : memcpy(palloc(sizeof(Exact)), &exact, sizeof(Exact))};
}

static pg_attribute_always_inline Number
numeric_argument(FunctionCallInfo fcinfo, int n)
{
	const struct varlena *value = (struct varlena *) PG_GETARG_POINTER(n);
	Decimal decimal;

	if (likely(!VARATT_IS_EXTERNAL(value) && !VARATT_IS_COMPRESSED(value) &&
	           read_numeric_digits(value, &decimal)))
		return (Number){decimal, NULL};
	return any_numeric(PG_GETARG_DATUM(n));
}

static inline Quantity
times_number(Quantity value, Number factor)
{
	require_not_reading(VERB_MULTIPLY, value.unit);
	value.number =
		factor.exact ? exact_round(exact_multiply(exact_from_decimal(value.number), *factor.exact))
					 : decimal_multiply(value.number, factor.decimal);
	return value;
}

static inline Quantity
over_number(Quantity value, Number divisor)
{
	require_not_reading(VERB_DIVIDE, value.unit);
	value.number =
		divisor.exact
			? exact_round_stripped(exact_divide(exact_from_decimal(value.number), *divisor.exact))
			: decimal_divide(value.number, divisor.decimal);
	return value;
}

static inline Quantity
number_over(Number dividend, Quantity value)
{
	return qty_divide_into(dividend.decimal, dividend.exact, value);
}

#define RETURNING_QUANTITY(name, result)                                                           \
	PG_FUNCTION_INFO_V1(name);                                                                     \
	Datum name(PG_FUNCTION_ARGS)                                                                   \
	{                                                                                              \
		PG_RETURN_QUANTITY(result);                                                                \
	}                                                                                              \
	extern int no_such_variable

#define FUNCTIONS_FOR_NUMBER_TYPE(type)                                                            \
	RETURNING_QUANTITY(quantity_from_##type,                                                       \
	                   ((Quantity){type##_argument(fcinfo, 0).decimal, PG_GETARG_UNIT(1)}));       \
	RETURNING_QUANTITY(quantity_times_##type,                                                      \
	                   times_number(PG_GETARG_QUANTITY(0), type##_argument(fcinfo, 1)));           \
	RETURNING_QUANTITY(quantity_scaled_by_##type,                                                  \
	                   times_number(PG_GETARG_QUANTITY(1), type##_argument(fcinfo, 0)));           \
	RETURNING_QUANTITY(quantity_over_##type,                                                       \
	                   over_number(PG_GETARG_QUANTITY(0), type##_argument(fcinfo, 1)));            \
	RETURNING_QUANTITY(quantity_under_##type,                                                      \
	                   number_over(type##_argument(fcinfo, 0), PG_GETARG_QUANTITY(1)))

FUNCTIONS_FOR_NUMBER_TYPE(int4);
FUNCTIONS_FOR_NUMBER_TYPE(int8);
FUNCTIONS_FOR_NUMBER_TYPE(float4);
FUNCTIONS_FOR_NUMBER_TYPE(float8);
FUNCTIONS_FOR_NUMBER_TYPE(numeric);
