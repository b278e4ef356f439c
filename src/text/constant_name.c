/*
 * constant_name.c
 *	  Finding a physical constant by what a user calls it.
 */
#include "text/constant_name.h"

#include "text/encoding.h"
#include "text/suggest.h"

#define GREEK_MU "\xCE\xBC"

/* Names and symbols are case-sensitive, as G is not g_n; a description is not. */
const PhysicalConstant *
constant_by_name(const char *name)
{
	int length = (int) strnlen(name, NAMEDATALEN);
	const char *converted = server_to_utf8(name, length);
	char *symbol = pstrdup(converted ? converted : "");
	char *micro = strstr(symbol, MICRO_SIGN);
	Suggestion suggestion;

	if (micro != NULL)
	{
		micro[0] = GREEK_MU[0];
		micro[1] = GREEK_MU[1];
	}
	for (const PhysicalConstant *constant = physical_constants;
	     constant < physical_constants + physical_constant_count; constant++)
		if (strcmp(name, constant->name) == 0 ||
		    (constant->symbol && strcmp(symbol, constant->symbol) == 0) ||
		    pg_strcasecmp(name, constant->description) == 0)
			return constant;

	suggestion_start(&suggestion, name, length);
	for (int i = 0; i < physical_constant_count; i++)
	{
		suggestion_offer(&suggestion, physical_constants[i].name);
		suggestion_offer(&suggestion, physical_constants[i].description);
	}
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
	        errmsg("physical constant \"%s\" is not recognized", name),
	        errhint_suggestion(&suggestion, "The view quantity_constants lists the constants."));
}
