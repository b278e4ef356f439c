/*
 * selectivity.c
 *	  Estimates for the operators that raise errors.
 *
 * The built-in estimators apply the operator to a column's statistics, which on a mixed column
 * would raise.  So each estimate is that of the operator's twin.
 */
#include "planner/functions.h"

#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"

static Oid
twin_of(Oid operator_id, const List *arguments)
{
	const KnownFunction *function = known_function(get_opcode(operator_id));
	Oid twin = function ? twin_operator(function, exprType(linitial(arguments))) : InvalidOid;

	if (!OidIsValid(twin))
		elog(ERROR, "operator %u is not a comparison of quantities", operator_id);
	return twin;
}

static Expr *
twin_clause(Oid operator_id, const List *arguments)
{
	return make_opclause(twin_of(operator_id, arguments), BOOLOID, false, linitial(arguments),
	                     lsecond(arguments), InvalidOid, InvalidOid);
}

/* 1 if the comparison bounds the column from above, -1 if from below, and otherwise 0. */
static int
bound_direction(Oid operator_id, const List *arguments, const Node *column)
{
	const KnownFunction *function = known_function(get_opcode(operator_id));
	int direction;

	if (function == NULL || function->strategy == InvalidStrategy ||
	    function->strategy == BTEqualStrategyNumber || function->strategy == NOT_EQUAL_STRATEGY)
		return 0;
	direction = function->strategy < BTEqualStrategyNumber ? 1 : -1;
	if (equal(linitial(arguments), column))
		return direction;
	return equal(lsecond(arguments), column) ? -direction : 0;
}

static const Node *
bare_clause(const Node *clause)
{
	return IsA(clause, RestrictInfo) ? (Node *) ((const RestrictInfo *) clause)->clause : clause;
}

/* Find the clauses that are ANDed with the one that has these very arguments. */
static const List *
conjunction_holding(const List *clauses, bool is_conjunction, const List *arguments)
{
	const ListCell *cell;

	foreach(cell, clauses)
	{
		const Node *clause = bare_clause(lfirst(cell));
		const List *found = NIL;

		if (is_conjunction && is_opclause(clause) && ((const OpExpr *) clause)->args == arguments)
			return clauses;
		if (IsA(clause, BoolExpr))
			found = conjunction_holding(((const BoolExpr *) clause)->args, is_andclause(clause),
			                            arguments);
		if (found != NIL)
			return found;
	}
	return NIL;
}

/* If the clause is an upper bound on a column, find a lower bound that goes with it. */
static const OpExpr *
matching_lower_bound(PlannerInfo *root, Oid operator_id, List *arguments, int relation)
{
	VariableStatData variable;
	Node *other;
	bool is_on_left;
	const Node *column;
	const ListCell *cell;

	if (!get_restriction_variable(root, arguments, relation, &variable, &other, &is_on_left))
		return NULL;
	ReleaseVariableStats(variable);
	column = is_on_left ? linitial(arguments) : lsecond(arguments);
	if (bound_direction(operator_id, arguments, column) <= 0)
		return NULL;

	foreach(cell, conjunction_holding(variable.rel->baserestrictinfo, true, arguments))
	{
		const OpExpr *sibling = (const OpExpr *) bare_clause(lfirst(cell));

		if (is_opclause(sibling) && bound_direction(sibling->opno, sibling->args, column) < 0)
			return sibling;
	}
	return NULL;
}

/*
 * The planner takes two bounds for one range only if they use its own estimators; ours it would
 * multiply as if independent.  So an upper bound gives its selectivity given the lower one.
 */
PG_FUNCTION_INFO_V1(quantity_restriction_selectivity);
Datum
quantity_restriction_selectivity(PG_FUNCTION_ARGS)
{
	PlannerInfo *root = (PlannerInfo *) PG_GETARG_POINTER(0);
	Oid operator_id = PG_GETARG_OID(1);
	List *arguments = (List *) PG_GETARG_POINTER(2);
	int relation = PG_GETARG_INT32(3);
	const OpExpr *lower_bound = matching_lower_bound(root, operator_id, arguments, relation);
	List *clauses =
		lower_bound ? list_make1(twin_clause(lower_bound->opno, lower_bound->args)) : NIL;
	Selectivity given = clauselist_selectivity(root, clauses, relation, JOIN_INNER, NULL);
	Selectivity both;

	if (lower_bound == NULL || given <= 0)
		PG_RETURN_FLOAT8(restriction_selectivity(root, twin_of(operator_id, arguments), arguments,
		                                         InvalidOid, relation));
	both = clauselist_selectivity(root, lappend(clauses, twin_clause(operator_id, arguments)),
	                              relation, JOIN_INNER, NULL);
	PG_RETURN_FLOAT8(Min(both / given, 1));
}

PG_FUNCTION_INFO_V1(quantity_join_selectivity);
Datum
quantity_join_selectivity(PG_FUNCTION_ARGS)
{
	List *arguments = (List *) PG_GETARG_POINTER(2);

	PG_RETURN_FLOAT8(join_selectivity(
		(PlannerInfo *) PG_GETARG_POINTER(0), twin_of(PG_GETARG_OID(1), arguments), arguments,
		InvalidOid, (JoinType) PG_GETARG_INT16(3), (SpecialJoinInfo *) PG_GETARG_POINTER(4)));
}
