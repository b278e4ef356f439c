/*
 * display.c
 *	  Text for people.
 */
#include "text/display.h"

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
