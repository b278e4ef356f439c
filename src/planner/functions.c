/*
 * functions.c
 *	  Recognizing our functions and finding their twins, with no lookup by name or schema.
 */
#include "planner/functions.h"

#include "access/htup_details.h"
#include "catalog/pg_aggregate.h"
#include "catalog/pg_language.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"
#include "utils/typcache.h"

#define RECENT_FUNCTIONS 256

static struct
{
	Oid function_id;
	const KnownFunction *known; /* NULL if it is not one of ours */
} recent[RECENT_FUNCTIONS];

static void
forget_functions(Datum argument pg_attribute_unused(), int cache pg_attribute_unused(),
                 uint32 hash pg_attribute_unused())
{
	memset(recent, 0, sizeof(recent));
}

static const char *
text_attribute(HeapTuple row, AttrNumber attribute)
{
	bool is_null;
	Datum value = SysCacheGetAttr(PROCOID, row, attribute, &is_null);

	return is_null ? "" : TextDatumGetCString(value);
}

static Oid
final_function(Oid aggregate_id)
{
	HeapTuple row = SearchSysCache1(AGGFNOID, ObjectIdGetDatum(aggregate_id));
	Form_pg_aggregate aggregate;
	Oid function_id;

	if (!HeapTupleIsValid(row))
		return InvalidOid;

	/* Anyone could end their own aggregate with, say, abs; but not one with internal state. */
	aggregate = (Form_pg_aggregate) GETSTRUCT(row);
	function_id = aggregate->aggtranstype == INTERNALOID ? aggregate->aggfinalfn : InvalidOid;
	ReleaseSysCache(row);
	return function_id;
}

/* Only a superuser can declare a C function or its support, so its library can be trusted. */
static bool
is_in_our_library(Oid function_id)
{
	HeapTuple row = SearchSysCache1(PROCOID, ObjectIdGetDatum(function_id));
	bool is_ours;

	if (!HeapTupleIsValid(row))
		return false;
	is_ours = ((Form_pg_proc) GETSTRUCT(row))->prolang == ClanguageId &&
	          strstr(text_attribute(row, Anum_pg_proc_probin), "unitsafe") != NULL;
	ReleaseSysCache(row);
	return is_ours;
}

/* The range constructors are the server's own functions, to which we have given our support. */
static const KnownFunction *
identify(Oid function_id)
{
	HeapTuple row = SearchSysCache1(PROCOID, ObjectIdGetDatum(function_id));
	const KnownFunction *known = NULL;
	Form_pg_proc function;

	if (!HeapTupleIsValid(row))
		return NULL;
	function = (Form_pg_proc) GETSTRUCT(row);
	if (function->prokind == PROKIND_AGGREGATE)
		known = identify(final_function(function_id));
	else if (is_in_our_library(function_id) || is_in_our_library(function->prosupport))
	{
		const char *symbol = text_attribute(row, Anum_pg_proc_prosrc);

		for (int i = 0; i < known_function_count && known == NULL; i++)
			if (strcmp(known_functions[i].symbol, symbol) == 0)
				known = &known_functions[i];
	}
	ReleaseSysCache(row);
	return known;
}

/* NULL if it is not ours, or has no rule. */
const KnownFunction *
known_function(Oid function_id)
{
	static bool is_listening;
	int slot = (int) (function_id % RECENT_FUNCTIONS);

	if (!is_listening)
	{
		CacheRegisterSyscacheCallback(PROCOID, forget_functions, 0);
		is_listening = true;
	}
	if (recent[slot].function_id != function_id)
	{
		const KnownFunction *known = identify(function_id);

		recent[slot].function_id = function_id;
		recent[slot].known = known;
	}
	return recent[slot].known;
}

/* The operator that gives the same answers as a comparison or containment, but never raises. */
Oid
twin_operator(const KnownFunction *function, Oid left_type)
{
	TypeCacheEntry *type;

	if (function->strategy == InvalidStrategy)
		return function->builtin_twin;
	type = lookup_type_cache(getBaseType(left_type), TYPECACHE_BTREE_OPFAMILY | TYPECACHE_EQ_OPR);
	if (function->strategy == NOT_EQUAL_STRATEGY)
		return get_negator(type->eq_opr);
	return get_opfamily_member(type->btree_opf, type->type_id, type->type_id,
	                           (int16) function->strategy);
}
