/*
 * source.c
 *	  Preparing "expected", "decimal_mark" and "spellings", which may differ from row to row.
 */
#include "api/source.h"

#include "api/io.h"
#include "nodes/primnodes.h"
#include "utils/jsonb.h"
#include "utils/memutils.h"

#define SOURCE_ARGUMENTS 3 /* they follow the input */

/* One place in a query keeps this many, and then forgets the oldest. */
#define MAX_PREPARED 256

static bool
read_expected_argument(const text *argument, Expected *result, Node *escontext)
{
	ReadOptions options = sql_read_options("an expected dimension or unit",
	                                       ERRCODE_INVALID_PARAMETER_VALUE, escontext);

	return read_expected(VARDATA_ANY(argument), (int) VARSIZE_ANY_EXHDR(argument), &options,
	                     result);
}

/*
 * What a result of parse_as is known to be; false if "expected" is bad.  If own names had a say,
 * the answer holds only while they stay as they are.
 */
bool
expected_operand(const text *expected, Operand *result, bool *used_own_names)
{
	Expected read;

	if (!read_expected_argument(expected, &read, QUIETLY))
		return false;
	*result = (Operand){NULL, read.dimension, kinds_of_dimension(&read.dimension)};
	if (read.kind != KIND_PLAIN)
		result->kinds &= KIND_PLAIN | (int) read.kind;
	*used_own_names = read.used_own_names;
	return true;
}

static Glossary *
glossary_of_json(Jsonb *spellings)
{
	JsonbIterator *iterator = JsonbIteratorInit(&spellings->root);
	Glossary *glossary;
	JsonbValue item;

	if (!JB_ROOT_IS_OBJECT(spellings))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("spellings must be a JSON object"),
		        errhint("Write them as in {\"gr\": \"g\", \"N/A\": null}."));
	glossary = glossary_create((int) JB_ROOT_COUNT(spellings));
	JsonbIteratorNext(&iterator, &item, true);
	while (JsonbIteratorNext(&iterator, &item, true) == WJB_KEY)
	{
		const char *key = pnstrdup(item.val.string.val, item.val.string.len);

		JsonbIteratorNext(&iterator, &item, true);
		if (item.type != jbvString && item.type != jbvNull)
			ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			        errmsg("the meaning of spelling \"%s\" must be a string or null", key));
		glossary_add(glossary, key,
		             item.type == jbvNull ? NULL
		                                  : pnstrdup(item.val.string.val, item.val.string.len));
	}
	glossary_finish(glossary);
	return glossary;
}

/* Its memory belongs to the current context until it is complete. */
static PreparedSource *
prepare(const struct varlena *const *arguments)
{
	MemoryContext context =
		AllocSetContextCreate(CurrentMemoryContext, "unitsafe source", ALLOCSET_SMALL_SIZES);
	MemoryContext caller = MemoryContextSwitchTo(context);
	PreparedSource *prepared = palloc0(sizeof(PreparedSource));

	prepared->context = context;
	for (int i = 0; i < SOURCE_ARGUMENTS; i++)
		if (arguments[i] != NULL)
			prepared->arguments[i] = PG_DETOAST_DATUM_COPY(PointerGetDatum(arguments[i]));
	if (arguments[0] != NULL)
		read_expected_argument(arguments[0], &prepared->source.expected, NULL);
	if (arguments[1] != NULL)
		prepared->decimal_mark = decimal_mark_argument(arguments[1]);
	if (arguments[2] != NULL)
		prepared->source.glossary =
			glossary_of_json(DatumGetJsonbP(PointerGetDatum(prepared->arguments[2])));
	if (prepared->source.expected.used_own_names)
		prepared->names_version = database_names.version();
	MemoryContextSwitchTo(caller);
	return prepared;
}

static inline bool
same_argument(const struct varlena *kept, const struct varlena *given)
{
	if (kept == NULL || given == NULL)
		return kept == given;
	return VARSIZE(kept) - VARHDRSZ == VARSIZE_ANY_EXHDR(given) &&
	       memcmp(VARDATA(kept), VARDATA_ANY(given), VARSIZE(kept) - VARHDRSZ) == 0;
}

static inline bool
was_prepared_from(const PreparedSource *prepared, const struct varlena *const *arguments)
{
	return same_argument(prepared->arguments[0], arguments[0]) &&
	       same_argument(prepared->arguments[1], arguments[1]) &&
	       same_argument(prepared->arguments[2], arguments[2]);
}

static bool
is_current(const PreparedSource *prepared)
{
	return !prepared->source.expected.used_own_names ||
	       (prepared->names_version != 0 && prepared->names_version == database_names.version());
}

/* A parameter will not do: PL/pgSQL changes its value between calls from one place. */
static bool
has_constant_arguments(const FmgrInfo *function)
{
	const FuncExpr *call = (FuncExpr *) function->fn_expr;

	if (call == NULL || !IsA(call, FuncExpr) || list_length(call->args) != 1 + SOURCE_ARGUMENTS)
		return false;
	for (int i = 1; i <= SOURCE_ARGUMENTS; i++)
		if (!IsA(list_nth(call->args, i), Const))
			return false;
	return true;
}

static void
forget(CallSite *site, PreparedSource *prepared)
{
	site->prepared = list_delete_ptr(site->prepared, prepared);
	MemoryContextDelete(prepared->context);
}

static PreparedSource *
find_or_prepare(FmgrInfo *function, CallSite *site, const struct varlena *const *arguments)
{
	PreparedSource *prepared;
	MemoryContext caller;
	ListCell *cell;

	site->last = NULL;
	foreach(cell, site->prepared)
	{
		prepared = lfirst(cell);
		if (!was_prepared_from(prepared, arguments))
			continue;
		if (is_current(prepared))
			return prepared;
		forget(site, prepared);
		break;
	}
	if (list_length(site->prepared) == MAX_PREPARED)
		forget(site, linitial(site->prepared));

	prepared = prepare(arguments);
	caller = MemoryContextSwitchTo(function->fn_mcxt);
	site->prepared = lappend(site->prepared, prepared);
	MemoryContextSetParent(prepared->context, function->fn_mcxt);
	MemoryContextSwitchTo(caller);
	if (arguments[0] != NULL && !prepared->source.expected.used_own_names &&
	    has_constant_arguments(function))
		site->constant = prepared;
	return prepared;
}

PreparedSource *
prepare_source(FunctionCallInfo fcinfo)
{
	FmgrInfo *function = fcinfo->flinfo;
	const struct varlena *arguments[SOURCE_ARGUMENTS];
	CallSite *site;

	if (function->fn_extra == NULL)
		function->fn_extra = MemoryContextAllocZero(function->fn_mcxt, sizeof(CallSite));
	site = function->fn_extra;
	for (int i = 0; i < SOURCE_ARGUMENTS; i++)
		arguments[i] = PG_ARGISNULL(1 + i) ? NULL : PG_GETARG_VARLENA_PP(1 + i);
	if (site->last == NULL || !was_prepared_from(site->last, arguments) || !is_current(site->last))
		site->last = find_or_prepare(function, site, arguments);
	return arguments[0] != NULL ? site->last : NULL;
}
