/*
 * catalog_view.c
 *	  The built-in rows of the view quantity_units.
 */
#include "unit/spelling.h"

#include "catalog/pg_type.h"
#include "funcapi.h"
#include "text/encoding.h"
#include "unit/facts.h"
#include "utils/array.h"
#include "utils/builtins.h"

/* For each code, the distinct spellings of the unit itself that the server's encoding can hold. */
static List **
spellings_by_code(void)
{
	List **lists = palloc0(sizeof(List *) * catalog_code_limit);
	int count;
	const Spelling *spellings = all_spellings(&count);

	for (const Spelling *spelling = spellings; spelling < spellings + count; spelling++)
	{
		Meaning meaning = spelling_meaning(spelling);
		const Term *term = &meaning.terms[0];
		const char *text = utf8_to_server(spelling->text, spelling->length);

		if ((spelling->flags & SPELLING_ALONE) && text != NULL && meaning.term_count == 1 &&
		    term->prefix == 0 && term->exponent == 1)
			lists[term->code] = list_append_unique(lists[term->code], makeString(pstrdup(text)));
	}
	return lists;
}

static Datum
text_array(const List *strings)
{
	ArrayBuildState *array = initArrayResult(TEXTOID, CurrentMemoryContext, false);
	const ListCell *cell;

	foreach(cell, strings)
		accumArrayResult(array, CStringGetTextDatum(strVal(lfirst(cell))), false, TEXTOID,
		                 CurrentMemoryContext);
	return makeArrayResult(array, CurrentMemoryContext);
}

static const char *
definition_text(const NamedUnit *named)
{
	const char *counted_from = named->is_step  ? strchr(named->definition, ' ') + 1
	                           : named->family ? named->family->common
	                                           : NULL;

	if (named->origin != NULL)
		return psprintf("%s, with 0 at %s %s", named->definition, named->origin, counted_from);
	if (named->reference != NULL)
		return psprintf("%s, relative to %s", named->definition, named->reference);
	return named->definition ? named->definition : "base";
}

PG_FUNCTION_INFO_V1(quantity_list_builtin_units);
Datum
quantity_list_builtin_units(PG_FUNCTION_ARGS)
{
	const ReturnSetInfo *result = (ReturnSetInfo *) fcinfo->resultinfo;
	List **spellings = spellings_by_code();

	InitMaterializedSRF(fcinfo, 0);
	for (int code = 1; code < catalog_code_limit; code++)
	{
		const NamedUnit *named = catalog_find(code);

		if (named != NULL)
		{
			Datum values[] = {CStringGetTextDatum(unit_of_code(code)->text),
			                  CStringGetTextDatum(named->singular), text_array(spellings[code]),
			                  CStringGetTextDatum(dimension_text(&unit_of_code(code)->dimension)),
			                  CStringGetTextDatum(definition_text(named))};
			bool nulls[lengthof(values)] = {false};

			tuplestore_putvalues(result->setResult, result->setDesc, values, nulls);
		}
	}
	PG_RETURN_VOID();
}
