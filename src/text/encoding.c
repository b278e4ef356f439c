/*
 * encoding.c
 *	  Converting text without raising errors.
 *
 * Both functions give a terminated copy, or NULL if the text cannot be converted.  A SQL_ASCII
 * database says nothing about its bytes, so there we read and write UTF-8 and guess no code page.
 */
#include "text/encoding.h"

#include "catalog/pg_conversion.h"
#include "catalog/pg_namespace.h"
#include "mb/pg_wchar.h"

static const char *
convert(const char *text, int length, int from, int to)
{
	int size = length * MAX_CONVERSION_GROWTH + 1;
	int ascii_length = 0;
	Oid converter;
	char *result;

	while (ascii_length < length && !IS_HIGHBIT_SET(text[ascii_length]))
		ascii_length++;
	if (ascii_length == length || from == to || from == PG_SQL_ASCII || to == PG_SQL_ASCII)
		return pg_encoding_verifymbstr(PG_UTF8, text, length) == length ? pnstrdup(text, length)
		                                                                : NULL;

	converter = FindDefaultConversion(PG_CATALOG_NAMESPACE, from, to);
	if (!OidIsValid(converter))
		return NULL;
	result = palloc(size);
	if (pg_do_encoding_conversion_buf(converter, from, to,
	                                  (unsigned char *) unconstify(char *, text), length,
	                                  (unsigned char *) result, size, true) != length)
		return NULL;
	return result;
}

const char *
server_to_utf8(const char *text, int length)
{
	return convert(text, length, GetDatabaseEncoding(), PG_UTF8);
}

const char *
utf8_to_server(const char *text, int length)
{
	return convert(text, length, PG_UTF8, GetDatabaseEncoding());
}
