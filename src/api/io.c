/*
 * io.c
 *	  Text and binary input and output of both types.  docs/storage.md specifies the binary form.
 */
#include "api/io.h"

#include "libpq/pqformat.h"
#include "quantity/modifier.h"
#include "text/display.h"
#include "utils/builtins.h"

#define BINARY_VERSION 1
#define BINARY_NUMBER_BYTES 11 /* sign, exponent and coefficient */

#define UNIT_SUBJECT "type quantity_unit"

PG_FUNCTION_INFO_V1(quantity_in);
Datum
quantity_in(PG_FUNCTION_ARGS)
{
	const char *input = PG_GETARG_CSTRING(0);
	ReadOptions options = sql_read_options(QUANTITY_SUBJECT, ERRCODE_INVALID_TEXT_REPRESENTATION,
	                                       CALLER_ERROR_CONTEXT(fcinfo));
	Quantity value;

	options.typmod = PG_GETARG_INT32(2);
	if (!read_quantity(input, (int) strlen(input), &options, &value) ||
	    !modifier_enforce(&value, PG_GETARG_INT32(2), options.escontext))
		PG_RETURN_NULL();
	PG_RETURN_QUANTITY(value);
}

PG_FUNCTION_INFO_V1(quantity_out);
Datum
quantity_out(PG_FUNCTION_ARGS)
{
	PG_RETURN_CSTRING(qty_canonical_text(PG_GETARG_QUANTITY(0)));
}

char
decimal_mark_argument(const text *argument)
{
	char mark = (char) (VARSIZE_ANY_EXHDR(argument) == 1 ? *VARDATA_ANY(argument) : 0);

	if (mark != '.' && mark != ',')
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("decimal mark must be \".\" or \",\""));
	return mark;
}

static Datum
parse_arguments(FunctionCallInfo fcinfo, Node *escontext)
{
	const text *input = PG_GETARG_TEXT_PP(0);
	ReadOptions options =
		sql_read_options(QUANTITY_SUBJECT, ERRCODE_INVALID_TEXT_REPRESENTATION, escontext);
	Quantity value;

	if (PG_NARGS() > 1)
		options.decimal_mark = decimal_mark_argument(PG_GETARG_TEXT_PP(1));
	if (!read_quantity(VARDATA_ANY(input), (int) VARSIZE_ANY_EXHDR(input), &options, &value))
		PG_RETURN_NULL();
	PG_RETURN_QUANTITY(value);
}

PG_FUNCTION_INFO_V1(quantity_parse);
Datum
quantity_parse(PG_FUNCTION_ARGS)
{
	return parse_arguments(fcinfo, NULL);
}

PG_FUNCTION_INFO_V1(quantity_try_parse);
Datum
quantity_try_parse(PG_FUNCTION_ARGS)
{
	return parse_arguments(fcinfo, QUIETLY);
}

pg_noreturn static void
report_bad_binary(const char *subject, const char *detail)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
	        errmsg("invalid binary data for %s", subject), errdetail("%s", detail));
}

static void
receive_version(StringInfo buffer, const char *subject, int fixed_bytes)
{
	if (buffer->len - buffer->cursor <= 1 + fixed_bytes)
		report_bad_binary(subject, "The message is too short.");
	if (pq_getmsgbyte(buffer) != BINARY_VERSION)
		report_bad_binary(subject, "The format version is not known.");
}

/* The rest of the message, which need not be terminated. */
static Unit
receive_unit(StringInfo buffer, const char *subject)
{
	int length = buffer->len - buffer->cursor;
	const char *text = pq_getmsgbytes(buffer, length);
	ReadOptions options = sql_read_options(subject, ERRCODE_INVALID_BINARY_REPRESENTATION, NULL);
	Unit unit;

	for (int i = 0; i < Min(length, MAX_TEXT_LENGTH); i++)
		if (text[i] < ' ' || text[i] > '~')
			report_bad_binary(subject, "The unit is not printable ASCII.");
	read_unit(text, length, &options, &unit);
	return unit;
}

PG_FUNCTION_INFO_V1(quantity_recv);
Datum
quantity_recv(PG_FUNCTION_ARGS)
{
	StringInfo buffer = (StringInfo) PG_GETARG_POINTER(0);
	Quantity value;
	int sign;

	receive_version(buffer, QUANTITY_SUBJECT, BINARY_NUMBER_BYTES);
	sign = pq_getmsgbyte(buffer);
	value.number.negative = sign != 0;
	value.number.exponent = (int16) pq_getmsgint(buffer, 2);
	value.number.coefficient = (uint64) pq_getmsgint64(buffer);
	if (sign > 1 || (sign == 1 && value.number.coefficient == 0))
		report_bad_binary(QUANTITY_SUBJECT, "The sign is not valid.");
	if (value.number.coefficient >= DECIMAL_LIMIT || !decimal_canonicalize(&value.number, QUIETLY))
		report_bad_binary(QUANTITY_SUBJECT, "The number is out of range.");

	value.unit = receive_unit(buffer, QUANTITY_SUBJECT);
	modifier_enforce(&value, PG_GETARG_INT32(2), NULL);
	PG_RETURN_QUANTITY(value);
}

/* The number may be NULL. */
static bytea *
send_binary(const Decimal *number, Unit unit)
{
	const UnitFacts *facts = unit_facts(unit);
	StringInfoData buffer;

	pq_begintypsend(&buffer);
	pq_sendbyte(&buffer, BINARY_VERSION);
	if (number != NULL)
	{
		pq_sendbyte(&buffer, number->negative);
		pq_sendint16(&buffer, (uint16) number->exponent);
		pq_sendint64(&buffer, number->coefficient);
	}
	pq_sendbytes(&buffer, facts->text, facts->text_length);
	return pq_endtypsend(&buffer);
}

PG_FUNCTION_INFO_V1(quantity_send);
Datum
quantity_send(PG_FUNCTION_ARGS)
{
	Quantity value = PG_GETARG_QUANTITY(0);

	PG_RETURN_BYTEA_P(send_binary(&value.number, value.unit));
}

static Datum
unit_input(FunctionCallInfo fcinfo, const char *input, int length, const OwnNames *own_names,
           Node *escontext)
{
	ReadOptions options =
		sql_read_options(UNIT_SUBJECT, ERRCODE_INVALID_TEXT_REPRESENTATION, escontext);
	Unit unit;

	options.own_names = own_names;
	options.keeps_released_readings = own_names == NULL;
	if (!read_unit(input, length, &options, &unit))
		PG_RETURN_NULL();
	PG_RETURN_UNIT(unit);
}

PG_FUNCTION_INFO_V1(quantity_unit_in);
Datum
quantity_unit_in(PG_FUNCTION_ARGS)
{
	const char *input = PG_GETARG_CSTRING(0);

	return unit_input(fcinfo, input, (int) strlen(input), &database_names,
	                  CALLER_ERROR_CONTEXT(fcinfo));
}

PG_FUNCTION_INFO_V1(quantity_unit_from_text);
Datum
quantity_unit_from_text(PG_FUNCTION_ARGS)
{
	const text *input = PG_GETARG_TEXT_PP(0);

	return unit_input(fcinfo, VARDATA_ANY(input), (int) VARSIZE_ANY_EXHDR(input), &database_names,
	                  NULL);
}

PG_FUNCTION_INFO_V1(quantity_builtin_unit);
Datum
quantity_builtin_unit(PG_FUNCTION_ARGS)
{
	const text *input = PG_GETARG_TEXT_PP(0);

	return unit_input(fcinfo, VARDATA_ANY(input), (int) VARSIZE_ANY_EXHDR(input), NULL, NULL);
}

PG_FUNCTION_INFO_V1(quantity_unit_out);
Datum
quantity_unit_out(PG_FUNCTION_ARGS)
{
	PG_RETURN_CSTRING(pstrdup(unit_facts(PG_GETARG_UNIT(0))->text));
}

PG_FUNCTION_INFO_V1(quantity_unit_recv);
Datum
quantity_unit_recv(PG_FUNCTION_ARGS)
{
	StringInfo buffer = (StringInfo) PG_GETARG_POINTER(0);

	receive_version(buffer, UNIT_SUBJECT, 0);
	PG_RETURN_UNIT(receive_unit(buffer, UNIT_SUBJECT));
}

PG_FUNCTION_INFO_V1(quantity_unit_send);
Datum
quantity_unit_send(PG_FUNCTION_ARGS)
{
	PG_RETURN_BYTEA_P(send_binary(NULL, PG_GETARG_UNIT(0)));
}
