/*
 * unfold.c
 *	  Two steps of the planner that the pass takes early, so that it judges just what will run.
 */
#include "planner/unfold.h"

#include "access/htup_details.h"
#include "catalog/pg_language.h"
#include "catalog/pg_proc.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "planner/functions.h"
#include "planner/recognize.h"
#include "utils/syscache.h"

static HeapTuple
function_row(Oid function_id)
{
	HeapTuple row = SearchSysCache1(PROCOID, ObjectIdGetDatum(function_id));

	if (!HeapTupleIsValid(row))
		elog(ERROR, "cache lookup failed for function %u", function_id);
	return row;
}

/* The planner would make such a function's body a subquery, which no hook gets to see. */
bool
may_inline_as_query(const FuncExpr *call)
{
	HeapTuple row;
	Form_pg_proc function;
	bool may_inline;

	if (!call->funcretset || is_built_in(call->funcid))
		return false;
	row = function_row(call->funcid);
	function = (Form_pg_proc) GETSTRUCT(row);
	may_inline = function->prolang == SQLlanguageId && !function->proisstrict &&
	             function->provolatile != PROVOLATILE_VOLATILE;
	ReleaseSysCache(row);
	return may_inline;
}

/* Turns a function in FROM into a subquery, where the planner would, and gives that function. */
Oid
inline_as_query(RangeTblEntry *rte, const List *excluded, PlannerGlobal *dependencies)
{
	PlannerInfo *root;
	FuncExpr *call;
	HeapTuple row;
	Query *body;

	if (rte->rtekind != RTE_FUNCTION || list_length(rte->functions) != 1)
		return InvalidOid;
	call = (FuncExpr *) linitial_node(RangeTblFunction, rte->functions)->funcexpr;
	if (!IsA(call, FuncExpr) || !may_inline_as_query(call) ||
	    list_member_oid(excluded, call->funcid))
		return InvalidOid;

	row = function_row(call->funcid);
	call->args = expand_function_arguments(call->args, false, call->funcresulttype, row);
	ReleaseSysCache(row);
	root = makeNode(PlannerInfo);
	root->glob = dependencies;
	body = inline_set_returning_function(root, rte);
	if (body == NULL)
		return InvalidOid;
	rte->rtekind = RTE_SUBQUERY;
	rte->subquery = body;
	return call->funcid;
}

static bool
is_decided_as(const Const *guard, bool value)
{
	return guard != NULL && !guard->constisnull && DatumGetBool(guard->constvalue) == value;
}

static bool
is_open(Node *node, PlannerGlobal *plan)
{
	if (node == NULL)
		return false;
	if (IsA(node, Param))
		return ((Param *) node)->paramkind != PARAM_EXTERN || plan->boundParams == NULL;
	return is_input(node) || expression_tree_walker(node, is_open, plan);
}

/* The constant that an expression folds to, with the parameters that the plan is for; or NULL. */
static const Const *
decided_guard(Node *condition, PlannerGlobal *plan)
{
	const ListCell *cell;

	check_stack_depth();
	if (IsA(condition, Const))
		return (Const *) condition;
	if (!is_open(condition, plan))
	{
		PlannerInfo *root = makeNode(PlannerInfo);

		root->glob = plan;
		condition = eval_const_expressions(root, condition);
		return IsA(condition, Const) ? (Const *) condition : NULL;
	}
	if (is_andclause(condition) || is_orclause(condition))
		foreach(cell, ((BoolExpr *) condition)->args)
		{
			const Const *term = decided_guard(lfirst(cell), plan);

			if (is_decided_as(term, is_orclause(condition)))
				return term;
		}
	return NULL;
}

static void
drop_dead_terms(BoolExpr *expression, PlannerGlobal *plan)
{
	bool deciding_value = expression->boolop == OR_EXPR;
	bool is_decided = false;
	ListCell *cell;

	foreach(cell, expression->args)
		if (is_decided)
			lfirst(cell) = makeBoolConst(deciding_value, false);
		else if (lnext(expression->args, cell) != NULL)
			is_decided = is_decided_as(decided_guard(lfirst(cell), plan), deciding_value);
}

static Expr *
null_like(Expr *expression)
{
	Node *node = (Node *) expression;

	return (Expr *) makeNullConst(exprType(node), exprTypmod(node), exprCollation(node));
}

static void
drop_dead_arms(CaseExpr *expression, PlannerGlobal *plan)
{
	bool is_decided = false;
	const ListCell *cell;

	foreach(cell, expression->args)
	{
		CaseWhen *arm = lfirst(cell);
		Node *condition = (Node *) arm->expr;
		const Const *guard;

		if (is_decided)
			condition = (Node *) (arm->expr = (Expr *) makeBoolConst(false, false));
		else if (expression->arg != NULL)
		{
			/* The condition refers to the value that is tested, so it can only be folded with it.
			 */
			CaseExpr *alone = makeNode(CaseExpr);
			CaseWhen *only_arm = makeNode(CaseWhen);

			only_arm->expr = arm->expr;
			only_arm->result = (Expr *) makeBoolConst(true, false);
			alone->casetype = exprType(condition);
			alone->arg = expression->arg;
			alone->args = list_make1(only_arm);
			alone->defresult = (Expr *) makeBoolConst(false, false);
			condition = (Node *) alone;
		}
		guard = decided_guard(condition, plan);
		if (is_decided_as(guard, true))
			is_decided = true;
		else if (guard != NULL)
			arm->result = null_like(arm->result);
	}
	if (is_decided)
		expression->defresult = null_like(expression->defresult);
}

static void
drop_dead_fallbacks(CoalesceExpr *expression, PlannerGlobal *plan)
{
	bool is_decided = false;
	ListCell *cell;

	foreach(cell, expression->args)
		if (is_decided)
			lfirst(cell) = null_like(lfirst(cell));
		else if (lnext(expression->args, cell) != NULL)
		{
			const Const *value = decided_guard(lfirst(cell), plan);

			is_decided = value != NULL && !value->constisnull;
		}
}

/*
 * Blank, in place, what a guard that is decided rules out, as in a query that a client has put
 * its arguments into: CASE WHEN is_compatible('5 kg', 'm') THEN d > '5 kg' END.
 */
void
drop_dead_branches(Node *node, PlannerGlobal *plan)
{
	if (is_andclause(node) || is_orclause(node))
		drop_dead_terms((BoolExpr *) node, plan);
	else if (IsA(node, CaseExpr))
		drop_dead_arms((CaseExpr *) node, plan);
	else if (IsA(node, CoalesceExpr))
		drop_dead_fallbacks((CoalesceExpr *) node, plan);
}
