/*
 * arithmetic.c
 *	  The operators + - * / between quantities, and with plain numbers; and making a quantity.
 */
#include "decimal/numbers.h"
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

/* Converting a float or a numeric goes through text, so a call site remembers its last one. */
typedef struct LastNumber
{
	Size size; /* 0 at first */
	char image[32];
	Decimal decimal;
} LastNumber;

static bool
recall_number(FunctionCallInfo fcinfo, const void *image, Size size, Number *number)
{
	const LastNumber *last = fcinfo->flinfo ? fcinfo->flinfo->fn_extra : NULL;

	if (last == NULL || last->size != size || memcmp(last->image, image, size) != 0)
		return false;
	*number = (Number){last->decimal, NULL};
	return true;
}

static Number
remember_number(FunctionCallInfo fcinfo, const void *image, Size size, Decimal decimal)
{
	FmgrInfo *call_site = fcinfo->flinfo;
	LastNumber *last;

	if (call_site != NULL && size <= sizeof(last->image))
	{
		if (call_site->fn_extra == NULL)
			call_site->fn_extra = MemoryContextAlloc(call_site->fn_mcxt, sizeof(LastNumber));
		last = call_site->fn_extra;
		last->size = size;
		last->decimal = decimal;
		memcpy(last->image, image, size);
	}
	return (Number){decimal, NULL};
}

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
	float4 value = PG_GETARG_FLOAT4(n);
	Number number;

	return recall_number(fcinfo, &value, sizeof(value), &number)
	           ? number
	           : remember_number(fcinfo, &value, sizeof(value), decimal_from_float4(value));
}

static inline Number
float8_argument(FunctionCallInfo fcinfo, int n)
{
	float8 value = PG_GETARG_FLOAT8(n);
	Number number;

	return recall_number(fcinfo, &value, sizeof(value), &number)
	           ? number
	           : remember_number(fcinfo, &value, sizeof(value), decimal_from_float8(value));
}

static Number
numeric_argument(FunctionCallInfo fcinfo, int n)
{
	Numeric value = PG_GETARG_NUMERIC(n);
	Number number;
	Exact exact;

	if (recall_number(fcinfo, value, VARSIZE(value), &number))
		return number;
	exact = exact_from_numeric(value);
	if (bigint_is_coefficient(exact.numerator))
		return remember_number(fcinfo, value, VARSIZE(value), exact_round(exact));
	return (Number){exact_round(exact), memcpy(palloc(sizeof(Exact)), &exact, sizeof(Exact))};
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
	return qty_divide_into(dividend.exact ? *dividend.exact : exact_from_decimal(dividend.decimal),
	                       value);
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
