/*
 * guards.c
 *	  Making a guard run before the comparison that it guards.
 *
 * The planner sorts conditions by cost, but only those at the top of one WHERE or ON.  And a key is
 * worked out to hash, search or prune by before any of them runs, so it takes its guards along:
 *
 *	f LEFT JOIN t ON f.kind = 'length' AND f.q = t.d
 *
 * hashes f by		CASE WHEN f.kind = 'length' THEN quantity_search_key(f.q, '1 m') END
 */
#include "planner/guards.h"

#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/pathnodes.h"
#include "optimizer/optimizer.h"
#include "planner/recognize.h"
#include "planner/twins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"

static bool
is_test(Oid function_id, void *context pg_attribute_unused())
{
	const KnownFunction *function = known_function(function_id);

	return function != NULL && function->runs_after_guards;
}

static bool
needs_guard(Node *node, void *context)
{
	return node != NULL && (check_functions_in_node(node, is_test, context) ||
	                        expression_tree_walker(node, needs_guard, context));
}

static bool
function_may_raise(Oid function_id, void *context pg_attribute_unused())
{
	const char *symbol;

	if (get_func_leakproof(function_id))
		return false;
	symbol = our_symbol(function_id);
	return strcmp(symbol, "quantity_dimension_of") != 0 &&
	       strcmp(symbol, "quantity_is_compatible") != 0;
}

/* That of an enum, say, which is not marked leakproof. */
static bool
is_builtin_equality(Oid operator_id)
{
	return is_built_in(operator_id) &&
	       (get_oprrest(operator_id) == F_EQSEL || get_oprrest(operator_id) == F_NEQSEL);
}

static bool
may_raise(Node *node, void *context)
{
	if (node == NULL)
		return false;
	switch (nodeTag(node))
	{
		case T_Var:
		case T_Const:
		case T_Param:
		case T_List:
		case T_ArrayExpr:
		case T_BoolExpr:
		case T_BooleanTest:
		case T_NullTest:
		case T_RelabelType:
			break;
		case T_OpExpr:
		case T_DistinctExpr:
		case T_ScalarArrayOpExpr:
			if (is_builtin_equality(IsA(node, ScalarArrayOpExpr)
			                            ? ((ScalarArrayOpExpr *) node)->opno
			                            : ((OpExpr *) node)->opno))
				break;
			/* FALLTHROUGH */
		case T_FuncExpr:
			if (check_functions_in_node(node, function_may_raise, context))
				return true;
			break;
		default:
			return true;
	}
	return expression_tree_walker(node, may_raise, context);
}

/* In an AND or OR.  A term that could raise stays behind, as the comparison may be its guard. */
void
put_guards_first(Node *node)
{
	List *first = NIL;
	List *last = NIL;
	const ListCell *cell;

	if (!is_andclause(node) && !is_orclause(node))
		return;
	foreach(cell, ((BoolExpr *) node)->args)
		if (last == NIL ? needs_guard(lfirst(cell), NULL) : may_raise(lfirst(cell), NULL))
			last = lappend(last, lfirst(cell));
		else
			first = lappend(first, lfirst(cell));
	((BoolExpr *) node)->args = list_concat(first, last);
}

/* The most that an expression needs, from least to most. */
typedef enum Reach
{
	READS_CONSTANTS,
	READS_PARAMETERS,
	READS_OUTER_ROW, /* of an outer query, or of the side that an outer join preserves */
	READS_ANYTHING
} Reach;

typedef struct Search
{
	const Place *place;
	Relids preserved;
	Reach reach; /* of the expression that is being walked */
	List *keys;
} Search;

static bool
extend_reach(Node *node, Search *search)
{
	Reach reach = READS_CONSTANTS;

	if (node == NULL)
		return false;
	if (IsA(node, Param))
		reach = READS_PARAMETERS;
	else if (IsA(node, Var))
		reach = ((Var *) node)->varlevelsup > 0 ||
		                bms_is_member(((Var *) node)->varno, search->preserved)
		            ? READS_OUTER_ROW
		            : READS_ANYTHING;
	else if (IsA(node, SubLink) || IsA(node, SubPlan) || IsA(node, Aggref) ||
	         IsA(node, GroupingFunc) || IsA(node, CurrentOfExpr))
		reach = READS_ANYTHING;
	search->reach = Max(search->reach, reach);
	return reach == READS_ANYTHING || expression_tree_walker(node, extend_reach, search);
}

static Reach
reach_of(Node *expression, Search *search)
{
	search->reach = READS_CONSTANTS;
	extend_reach(expression, search);
	return search->reach;
}

/* Has the operand a check, or may it get one as an index condition? */
static bool
may_be_checked(Node *comparison, Node *operand, Node *other, const Place *place)
{
	return is_quantity_comparison(comparison, true)
	           ? is_known(expression_shape(other, place))
	           : is_quantity_comparison(comparison, false) && needs_guard(operand, NULL);
}

static void
search_comparison(Node *comparison, List *arguments, const List *conditions, Search *search)
{
	for (int side = 0; side < 2 && list_length(arguments) == 2; side++)
	{
		Node *operand = list_nth(arguments, side);
		Node *other = list_nth(arguments, 1 - side);
		Reach reach = reach_of(operand, search);
		GuardedKey key = {arguments, side, NIL};
		const ListCell *cell;

		if (reach == READS_CONSTANTS || reach == READS_ANYTHING ||
		    reach_of(other, search) != READS_ANYTHING ||
		    !may_be_checked(comparison, operand, other, search->place))
			continue;
		foreach(cell, conditions)
			if (reach_of(lfirst(cell), search) <= reach && search->reach != READS_CONSTANTS &&
			    !contain_volatile_functions(lfirst(cell)))
				key.guards = lappend(key.guards, lfirst(cell));
		if (key.guards != NIL)
			search->keys = lappend(search->keys, memcpy(palloc(sizeof(key)), &key, sizeof(key)));
	}
}

static List *
append_conjuncts(List *conjuncts, Node *condition)
{
	const ListCell *cell;

	check_stack_depth();
	if (!is_andclause(condition))
		return lappend(conjuncts, condition);
	foreach(cell, ((BoolExpr *) condition)->args)
		conjuncts = append_conjuncts(conjuncts, lfirst(cell));
	return conjuncts;
}

/* Only through AND and OR, where a null is as good as false.  The others must hold beside it. */
static void
search_condition(Node *condition, const List *others, Search *search)
{
	const ListCell *cell;

	check_stack_depth();
	if (is_andclause(condition))
	{
		List *conjuncts = append_conjuncts(NIL, condition);

		others = list_concat_copy(others, conjuncts);
		foreach(cell, conjuncts)
			search_condition(lfirst(cell), others, search);
	}
	else if (is_orclause(condition))
		foreach(cell, ((BoolExpr *) condition)->args)
			search_condition(lfirst(cell), others, search);
	else if (others != NIL && is_opclause(condition))
		search_comparison(condition, ((OpExpr *) condition)->args, others, search);
	else if (others != NIL && IsA(condition, ScalarArrayOpExpr))
		search_comparison(condition, ((ScalarArrayOpExpr *) condition)->args, others, search);
}

static void
search_quals(Node *quals, Relids preserved, Search *search)
{
	search->preserved = preserved;
	search_condition(quals, NIL, search);
}

/* Gives its relations.  A guard on any other side of a join is run as that side is read. */
static Relids
search_join_tree(Node *node, Search *search)
{
	Relids relations = NULL;
	Relids others;
	const ListCell *cell;

	check_stack_depth();
	if (IsA(node, RangeTblRef))
		return bms_make_singleton(((RangeTblRef *) node)->rtindex);
	if (IsA(node, JoinExpr))
	{
		const JoinExpr *join = (JoinExpr *) node;
		Relids left = search_join_tree(join->larg, search);
		Relids right = search_join_tree(join->rarg, search);

		if (join->jointype != JOIN_RIGHT)
			search_quals(join->quals, IS_OUTER_JOIN(join->jointype) ? left : NULL, search);
		if (join->jointype == JOIN_RIGHT || join->jointype == JOIN_FULL)
			search_quals(join->quals, right, search);
		return bms_add_member(bms_union(left, right), join->rtindex);
	}
	foreach(cell, castNode(FromExpr, node)->fromlist)
		relations = bms_join(relations, search_join_tree(lfirst(cell), search));

	/* A lateral subquery that has been pulled up reads its outer row from the other relations. */
	others = bms_add_range(NULL, 1, list_length(search->place->scope->query->rtable));
	search_quals(((FromExpr *) node)->quals, bms_del_members(others, relations), search);
	return relations;
}

/* MERGE is not yet a join.  Its FROM holds the source, which that join may preserve. */
static Node *
merge_condition(const Query *query)
{
#if PG_VERSION_NUM >= 170000
	return query->mergeJoinCondition;
#else
	return query->jointree->quals;
#endif
}

/* The GuardedKeys of one query level, whose comparisons have been judged. */
List *
find_guarded_keys(const Query *query, const Place *place)
{
	Search search = {.place = place};

	if (query->commandType == CMD_MERGE && list_length(query->jointree->fromlist) == 1)
		search_quals(merge_condition(query),
		             search_join_tree(linitial(query->jointree->fromlist), &search), &search);
	else if (query->jointree != NULL)
		search_join_tree((Node *) query->jointree, &search);
	return search.keys;
}

void
move_guards_into_key(const GuardedKey *key)
{
	ListCell *operand = list_nth_cell(key->arguments, key->side);
	CaseExpr *guarded = makeNode(CaseExpr);
	CaseWhen *arm = makeNode(CaseWhen);

	arm->expr = make_ands_explicit(copyObjectImpl(key->guards));
	put_guards_first((Node *) arm->expr);
	arm->result = lfirst(operand);
	guarded->casetype = exprType(lfirst(operand));
	guarded->args = list_make1(arm);
	guarded->defresult = (Expr *) makeNullConst(guarded->casetype, -1, InvalidOid);
	guarded->location = arm->location = -1;
	lfirst(operand) = guarded;
}
