/*
 * recognize.c
 *	  Telling our functions and types from all others, with no lookup by name or schema.
 */
#include "planner/recognize.h"

#include "access/htup_details.h"
#include "catalog/pg_aggregate.h"
#include "catalog/pg_language.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#define RECENT_TYPES 64

static struct
{
	Oid type;
	TypeFacts facts;
} recent[RECENT_TYPES];

static void
forget_types(Datum argument pg_attribute_unused(), int cache pg_attribute_unused(),
             uint32 hash pg_attribute_unused())
{
	memset(recent, 0, sizeof(recent));
}

void
recognize_init(void)
{
	CacheRegisterSyscacheCallback(TYPEOID, forget_types, 0);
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

/*
 * A function's name in C, or for an aggregate that of its final function; empty if it is not ours.
 * The range constructors are the server's own functions, to which we have given our support.
 */
const char *
our_symbol(Oid function_id)
{
	HeapTuple row = SearchSysCache1(PROCOID, ObjectIdGetDatum(function_id));
	const char *symbol = "";
	Form_pg_proc function;

	if (!HeapTupleIsValid(row))
		return symbol;
	function = (Form_pg_proc) GETSTRUCT(row);
	if (function->prokind == PROKIND_AGGREGATE)
		symbol = our_symbol(final_function(function_id));
	else if (is_in_our_library(function_id) || is_in_our_library(function->prosupport))
		symbol = text_attribute(row, Anum_pg_proc_prosrc);
	ReleaseSysCache(row);
	return symbol;
}

static TypeFacts
container_facts(Holding holding, Oid type, Oid member_type)
{
	TypeFacts member = type_facts(member_type);

	return (TypeFacts){member.holding == HOLDS_NO_QUANTITY ? HOLDS_NO_QUANTITY : holding, type,
	                   member_type, member.domain_typmod};
}

static TypeFacts
examine_type(Oid type)
{
	TypeFacts facts = {HOLDS_NO_QUANTITY, type, InvalidOid, -1};
	HeapTuple row = SearchSysCache1(TYPEOID, ObjectIdGetDatum(type));
	Form_pg_type form;

	if (!HeapTupleIsValid(row))
		return facts;
	check_stack_depth();
	form = (Form_pg_type) GETSTRUCT(row);
	if (form->typtype == TYPTYPE_DOMAIN)
	{
		facts = type_facts(form->typbasetype);
		if (form->typtypmod >= 0)
			facts.domain_typmod = form->typtypmod;
	}
	else if (form->typtype == TYPTYPE_RANGE)
		facts = container_facts(HOLDS_BOUNDS, type, get_range_subtype(type));
	else if (form->typtype == TYPTYPE_MULTIRANGE)
		facts = container_facts(HOLDS_RANGES, type, get_multirange_range(type));
	else if (IsTrueArrayType(form))
		facts = container_facts(HOLDS_ELEMENTS, type, form->typelem);
	else if (strcmp(our_symbol(form->typinput), "quantity_in") == 0)
		facts.holding = HOLDS_QUANTITY;
	ReleaseSysCache(row);
	return facts;
}

TypeFacts
type_facts(Oid type)
{
	int slot = (int) (type % RECENT_TYPES);

	if (recent[slot].type != type)
	{
		TypeFacts facts = examine_type(type);

		recent[slot].type = type;
		recent[slot].facts = facts;
	}
	return recent[slot].facts;
}
