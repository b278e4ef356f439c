/*
 * display.c
 *	  Text and units for people.
 */
#include "text/display.h"

#include "quantity/systems.h"
#include "text/split.h"
#include "utils/array.h"
#include "utils/builtins.h"

PG_FUNCTION_INFO_V1(quantity_format);
Datum
quantity_format(PG_FUNCTION_ARGS)
{
	PG_RETURN_TEXT_P(cstring_to_text(qty_display_text(PG_GETARG_QUANTITY(0), STYLE_ASCII)));
}

static Style
style_by_name(const char *name)
{
	static const char *const names[] = {
		[STYLE_ASCII] = "ascii", [STYLE_UNICODE] = "unicode", [STYLE_WORDS] = "words"};

	for (Size style = 0; style < lengthof(names); style++)
		if (pg_strcasecmp(name, names[style]) == 0)
			return (Style) style;
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
	        errmsg("style \"%s\" is not recognized", name),
	        errhint("The styles are \"ascii\", \"unicode\" and \"words\"."));
}

/* Not strict: NULL places leave the digits as they are. */
PG_FUNCTION_INFO_V1(quantity_format_styled);
Datum
quantity_format_styled(PG_FUNCTION_ARGS)
{
	Quantity value;

	if (PG_ARGISNULL(0) || PG_ARGISNULL(2))
		PG_RETURN_NULL();
	value = PG_GETARG_QUANTITY(0);
	if (!PG_ARGISNULL(1))
		value.number = decimal_round(value.number, PG_GETARG_INT32(1), ROUND_NEAREST);
	PG_RETURN_TEXT_P(cstring_to_text(
		qty_display_text(value, style_by_name(text_to_cstring(PG_GETARG_TEXT_PP(2))))));
}

PG_FUNCTION_INFO_V1(quantity_format_parts);
Datum
quantity_format_parts(PG_FUNCTION_ARGS)
{
	ArrayType *array = PG_GETARG_ARRAYTYPE_P(1);
	int count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
	ArrayIterator elements = array_create_iterator(array, 0, NULL);
	Unit units[MAX_SPLIT_UNITS];
	Datum element;
	bool is_null;

	if (count < 1 || count > MAX_SPLIT_UNITS)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("number of units must be between 1 and %d", MAX_SPLIT_UNITS));
	for (int i = 0; array_iterate(elements, &element, &is_null); i++)
	{
		if (is_null)
			PG_RETURN_NULL();
		units[i] = unit_from_datum(element);
	}
	PG_RETURN_TEXT_P(cstring_to_text(qty_split_text(PG_GETARG_QUANTITY(0), units, count)));
}

/* The usual spelling is tried first, as this runs for each row. */
static inline bool
is_name(const text *given, const char *name)
{
	Size length = strlen(name);

	return VARSIZE_ANY_EXHDR(given) == length &&
	       (memcmp(VARDATA_ANY(given), name, length) == 0 ||
	        pg_strncasecmp(VARDATA_ANY(given), name, length) == 0);
}

static UnitSystem
system_by_name(const text *name)
{
	if (is_name(name, "metric"))
		return SYSTEM_METRIC;
	if (is_name(name, "us"))
		return SYSTEM_US;
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
	        errmsg("system of units \"%s\" is not recognized", text_to_cstring(name)),
	        errhint("The systems are \"metric\" and \"us\"."));
}

PG_FUNCTION_INFO_V1(quantity_humanize_in);
Datum
quantity_humanize_in(PG_FUNCTION_ARGS)
{
	PG_RETURN_QUANTITY(
		qty_humanize_in(PG_GETARG_QUANTITY(0), system_by_name(PG_GETARG_TEXT_PP(1))));
}
