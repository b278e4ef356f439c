/*
 * functions.c
 *	  Finding a function's line in the table of rules, its twin, and its constant arguments.
 */
#include "planner/functions.h"

#include "catalog/pg_am.h"
#include "catalog/pg_opfamily.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "planner/recognize.h"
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

void
functions_init(void)
{
	CacheRegisterSyscacheCallback(PROCOID, forget_functions, 0);
}

static const KnownFunction *
find_symbol(const char *symbol)
{
	for (int i = 0; i < known_function_count; i++)
		if (strcmp(known_functions[i].symbol, symbol) == 0)
			return &known_functions[i];
	return NULL;
}

/* NULL if it is not ours, or has no rule. */
const KnownFunction *
known_function(Oid function_id)
{
	int slot = (int) (function_id % RECENT_FUNCTIONS);

	if (is_built_in(function_id))
		return NULL;
	if (recent[slot].function_id != function_id)
	{
		const KnownFunction *known = find_symbol(our_symbol(function_id));

		recent[slot].function_id = function_id;
		recent[slot].known = known;
	}
	return recent[slot].known;
}

const KnownFunction *
known_operator(Oid operator_id)
{
	return is_built_in(operator_id) ? NULL : known_function(get_opcode(operator_id));
}

/* The operator that gives the same answers as a comparison or containment, but never raises. */
Oid
twin_operator(const KnownFunction *function, Oid left_type)
{
	TypeCacheEntry *type;

	if (!is_comparison(function))
		return function->builtin_twin;
	type = lookup_type_cache(type_facts(left_type).base_type,
	                         TYPECACHE_BTREE_OPFAMILY | TYPECACHE_EQ_OPR);
	if (function->strategy == NOT_EQUAL_STRATEGY)
		return get_negator(type->eq_opr);
	return get_opfamily_member(type->btree_opf, type->type_id, type->type_id,
	                           (int16) function->strategy);
}

/* An extension moves whole, so all of it is in the schema of this type's functions. */
Oid
extension_schema(Oid type)
{
	return get_func_namespace(
		lookup_type_cache(type_facts(type).base_type, TYPECACHE_CMP_PROC)->cmp_proc);
}

/* The btree family of the comparisons that raise. */
Oid
strict_family(Oid type)
{
	return GetSysCacheOid3(OPFAMILYAMNAMENSP, Anum_pg_opfamily_oid, ObjectIdGetDatum(BTREE_AM_OID),
	                       CStringGetDatum("quantity_strict_ops"),
	                       ObjectIdGetDatum(extension_schema(type)));
}

Oid
raising_operator(const KnownFunction *function, Oid type)
{
	if (function->strategy == NOT_EQUAL_STRATEGY)
		return get_negator(family_operator(strict_family(type), BTEqualStrategyNumber, type));
	return family_operator(strict_family(type), function->strategy, type);
}

/* The comparison with this btree strategy in a family of any access method, if there is one. */
Oid
family_operator(Oid family, StrategyNumber strategy, Oid type)
{
	Oid base_type = type_facts(type).base_type;

	for (int16 number = 1; number <= BTMaxStrategyNumber; number++)
	{
		Oid member = get_opfamily_member(family, base_type, base_type, number);
		const KnownFunction *function = known_operator(member);

		if (function != NULL && function->strategy == strategy)
			return member;
	}
	return InvalidOid;
}

/* Does the node bring in a value from outside its expression? */
bool
is_input(const Node *node)
{
	switch (nodeTag(node))
	{
		case T_Var:
		case T_Param:
		case T_Aggref:
		case T_GroupingFunc:
		case T_WindowFunc:
		case T_SubLink:
		case T_SubPlan:
		case T_PlaceHolderVar:
			return true;
		default:
			return false;
	}
}

static bool
has_input(Node *node, void *context)
{
	return node != NULL && (is_input(node) || expression_tree_walker(node, has_input, context));
}

/* Is it made of constants alone?  The analysed query holds such expressions unfolded. */
bool
is_constant_expression(Node *expression)
{
	return !has_input(expression, NULL);
}

/* NULL unless the argument is given, and folds to a constant that is not null. */
const Const *
constant_argument(const Call *call, int n)
{
	Node *argument = n < list_length(call->arguments) ? list_nth(call->arguments, n) : NULL;

	if (argument == NULL || !is_constant_expression(argument))
		return NULL;
	if (!IsA(argument, Const))
		argument = eval_const_expressions(NULL, argument);
	return IsA(argument, Const) && !((Const *) argument)->constisnull ? (Const *) argument : NULL;
}
