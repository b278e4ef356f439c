/*
 * judge.c
 *	  The pass over a whole query: raises the errors that are certain, and swaps in twins.
 *
 * It works in place, on the analysed query, where every Var still points to what it was written
 * for.  Operands come before their operator, and a subquery before what reads it.
 */
#include "planner/judge.h"

#include "catalog/pg_aggregate.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "parser/parse_node.h"
#include "planner/assignment.h"
#include "planner/guards.h"
#include "planner/recognize.h"
#include "planner/twins.h"
#include "planner/unfold.h"
#include "utils/lsyscache.h"

typedef struct Judge
{
	Place place;
	Findings findings;
	bool is_late;            /* planning has begun, so copies of a node may exist already */
	PlannerGlobal *plan;     /* has the parameters, and collects what inlining makes it depend on */
	List *inlined_functions; /* those whose bodies the walk is in */
	const char *client_text; /* for errors to point into, or NULL */
	Node *culprit;           /* what an error would be about */
} Judge;

static bool judge_node(Node *node, Judge *judge);
static void judge_level(Query *query, bool has_fixed_outer_row, Judge *judge);

static void
point_at_culprit(void *argument)
{
	const Judge *judge = argument;

	/* The text of an inlined function is not the client's. */
	if (judge->culprit != NULL && judge->inlined_functions == NIL &&
	    geterrcode() != ERRCODE_QUERY_CANCELED && !is_constant_expression(judge->culprit))
		parser_errposition(&(ParseState){.p_sourcetext = judge->client_text},
		                   exprLocation(judge->culprit));
}

static void
judge_call(Node *call, Oid function_id, List *arguments, Judge *judge)
{
	const KnownFunction *function = known_function(function_id);

	judge->culprit = (Node *) arguments;
	if (function == NULL && !is_built_in(function_id))
		judge->findings.may_reveal_more = true;
	else if (holds_quantities(exprType(call)))
		expression_shape(call, &judge->place);
	else if (is_raising_comparison(function))
		check_members(expression_shape(linitial(arguments), &judge->place), lsecond(arguments),
		              &judge->place);
	else
		call_shape(function_id, arguments, &judge->place);
}

static void
note_equality(const OpExpr *comparison, Judge *judge)
{
	const KnownFunction *function = known_function(comparison->opfuncid);
	Equality *equality;

	if (!is_raising_comparison(function) || !is_equality(function))
		return;
	equality = palloc(sizeof(Equality));
	equality->arguments = comparison->args;
	for (int i = 0; i < 2; i++)
		equality->shapes[i] = expression_shape(list_nth(comparison->args, i), &judge->place);
	judge->findings.equalities = lappend(judge->findings.equalities, equality);
}

static void
judge_operator(OpExpr *call, Judge *judge)
{
	set_opfuncid(call);
	judge_call((Node *) call, call->opfuncid, call->args, judge);
	if (call->opresulttype != BOOLOID)
		return;
	if (judge->is_late)
		note_equality(call, judge);
	else
		swap_for_twin((Node *) call, CANNOT_RAISE, &judge->place);
}

/* IS DISTINCT FROM, NULLIF and "CASE x WHEN" always call their operator, so they keep it. */
static void
check_operator(Oid operator_id, Node *left, Node *right, const Place *place)
{
	if (is_raising_comparison(known_operator(operator_id)))
		check_shapes(ACTION_COMPARE, expression_shape(left, place), expression_shape(right, place));
	else if (is_zero_comparison(known_operator(operator_id)))
		call_shape(get_opcode(operator_id), list_make2(left, right), place);
}

static void
judge_case(const CaseExpr *expression, Judge *judge)
{
	const ListCell *cell;

	foreach(cell, expression->args)
	{
		const OpExpr *test = (const OpExpr *) lfirst_node(CaseWhen, cell)->expr;

		if (expression->arg != NULL && IsA(test, OpExpr))
			check_operator(test->opno, (Node *) expression->arg, llast(test->args), &judge->place);
	}
}

static void
check_fixed_value(ListCell *value, Shape against, const Judge *judge)
{
	if (!judge->is_late &&
	    expression_shape(lfirst(value), &judge->place).knowledge == SHAPE_UNKNOWN &&
	    !varies_by_row(lfirst(value), &judge->place))
		lfirst(value) = checked_against(lfirst(value), against);
}

/* These use the default order, which refuses nothing, so a fixed value gets its own check. */
static void
judge_extreme(MinMaxExpr *extreme, Judge *judge)
{
	Shape known = UNKNOWN_SHAPE;
	List *earlier = NIL;
	ListCell *cell;

	if (type_facts(extreme->minmaxtype).holding != HOLDS_QUANTITY)
		return;
	foreach(cell, extreme->args)
	{
		Shape shape = expression_shape(lfirst(cell), &judge->place);
		const ListCell *other;

		if (!is_known(shape))
			continue;
		foreach(other, earlier)
			check_shapes(ACTION_COMPARE, expression_shape(lfirst(other), &judge->place), shape);
		if (!is_known(known) || (shape.operand.kinds & ~known.operand.kinds) != 0)
			earlier = lappend(earlier, lfirst(cell));
		known = is_known(known) ? either_shape(known, shape) : shape;
	}
	foreach(cell, extreme->args)
		check_fixed_value(cell, known, judge);
}

/* "rank(x) WITHIN GROUP (ORDER BY y)" and its kin compare x with y. */
static void
judge_hypothetical_row(const Aggref *aggregate, const Judge *judge)
{
	ListCell *value;
	const ListCell *column;

	forboth(value, aggregate->aggdirectargs, column, aggregate->args)
	{
		Shape shape = expression_shape(lfirst(column), &judge->place);

		if (type_facts(exprType(lfirst(value))).holding != HOLDS_QUANTITY)
			continue;
		check_shapes(ACTION_COMPARE, expression_shape(lfirst(value), &judge->place), shape);
		check_fixed_value(value, shape, judge);
	}
}

static void
judge_frame(const WindowClause *window, Node *offset, Oid in_range, Judge *judge)
{
	Node *key;

	if (known_function(in_range) == NULL)
		return;
	key = get_sortgroupclause_expr(linitial(window->orderClause),
	                               judge->place.scope->query->targetList);
	judge->culprit = (Node *) list_make2(offset, key);
	call_shape(in_range, list_make3(key, key, offset), &judge->place);
	judge->culprit = NULL;
}

static void
note_derived_column(Var *column, Judge *judge)
{
	Shape shape = expression_shape((Node *) column, &judge->place);

	judge->findings.has_claims |= column->varattno == InvalidAttrNumber || shape.is_claim;
	if (holds_quantities(column->vartype) && proof_of_shapes(shape, shape) != CANNOT_RAISE)
		judge->findings.has_mixtures |= has_branches(column, judge->place.scope);
}

static void
note_claim(Node *reference, Judge *judge)
{
	if (IsA(reference, Param) && ((Param *) reference)->paramkind == PARAM_EXTERN)
		judge->findings.may_reveal_more = true;
	else if (!IsA(reference, Var))
		judge->findings.has_claims |= expression_shape(reference, &judge->place).is_claim;
	else if (!is_stored_column((Var *) reference, judge->place.scope))
		note_derived_column((Var *) reference, judge);
}

/* The operands have been judged. */
static void
judge_expression(Node *node, Judge *judge)
{
	judge->culprit = node;
	switch (nodeTag(node))
	{
		case T_Param:
		case T_FieldSelect:
			note_claim(node, judge);
			break;
		case T_OpExpr:
			judge_operator((OpExpr *) node, judge);
			break;
		case T_ScalarArrayOpExpr:
		case T_RowCompareExpr:
			check_comparison(node, &judge->place);
			if (!judge->is_late)
				swap_for_twin(node, CANNOT_RAISE, &judge->place);
			break;
		case T_DistinctExpr:
		case T_NullIfExpr:
			check_operator(((OpExpr *) node)->opno, linitial(((OpExpr *) node)->args),
			               lsecond(((OpExpr *) node)->args), &judge->place);
			break;
		case T_BoolExpr:
			if (!judge->is_late)
				put_guards_first(node);
			break;
		case T_CaseExpr:
			judge_case((CaseExpr *) node, judge);
			break;
		case T_MinMaxExpr:
			judge_extreme((MinMaxExpr *) node, judge);
			break;
		case T_FuncExpr:
			judge_call(node, ((FuncExpr *) node)->funcid, ((FuncExpr *) node)->args, judge);
			break;
		case T_Aggref:
			if (((Aggref *) node)->aggkind == AGGKIND_HYPOTHETICAL)
				judge_hypothetical_row((Aggref *) node, judge);
			judge_call(node, ((Aggref *) node)->aggfnoid, ((Aggref *) node)->args, judge);
			break;
		case T_WindowFunc:
			judge_call(node, ((WindowFunc *) node)->winfnoid, ((WindowFunc *) node)->args, judge);
			break;
		case T_CoerceToDomain:
			if (!judge->is_late)
				enforce_domain((CoerceToDomain *) node, &judge->place);
			break;
		default:
			break;
	}
	judge->culprit = NULL;
}

static void
judge_sublink(SubLink *sublink, Judge *judge)
{
	const SubLink *enclosing = judge->place.sublink;

	judge_level(castNode(Query, sublink->subselect),
	            sublink->subLinkType != EXISTS_SUBLINK && sublink->subLinkType != ANY_SUBLINK,
	            judge);
	judge->place.sublink = sublink;
	judge_node(sublink->testexpr, judge);
	judge->place.sublink = enclosing;
}

/* A function that calls itself is left to the planner, which may find an end to it. */
static void
judge_table(RangeTblEntry *rte, Judge *judge)
{
	Oid function_id =
		judge->is_late ? InvalidOid : inline_as_query(rte, judge->inlined_functions, judge->plan);

	if (OidIsValid(function_id))
		judge->inlined_functions = lappend_oid(judge->inlined_functions, function_id);
	range_table_entry_walker(rte, judge_node, judge, QTW_IGNORE_JOINALIASES);
	if (OidIsValid(function_id))
		judge->inlined_functions = list_delete_last(judge->inlined_functions);
}

static void
guard_keys(const Query *query, Judge *judge)
{
	List *keys = find_guarded_keys(query, &judge->place);
	const ListCell *cell;

	if (judge->is_late)
		judge->findings.guarded = list_concat(judge->findings.guarded, keys);
	else
		foreach(cell, keys)
			move_guards_into_key(lfirst(cell));
}

static void
judge_level(Query *query, bool has_fixed_outer_row, Judge *judge)
{
	Place outer = judge->place;
	Scope scope = {query, outer.scope};
	const ListCell *cell;

	judge->place = (Place){.scope = &scope,
	                       .memo = outer.memo,
	                       .has_fixed_outer_row = has_fixed_outer_row,
	                       .has_parameter_values = judge->plan->boundParams != NULL};
	judge_node((Node *) query->cteList, judge);
	foreach(cell, query->rtable)
		judge_table(lfirst(cell), judge);
	query_tree_walker(query, judge_node, judge, QTW_IGNORE_CTE_SUBQUERIES | QTW_IGNORE_RANGE_TABLE);
	foreach(cell, query->windowClause)
	{
		const WindowClause *window = lfirst(cell);

		judge_frame(window, window->startOffset, window->startInRangeFunc, judge);
		judge_frame(window, window->endOffset, window->endInRangeFunc, judge);
	}
	guard_keys(query, judge);
	if (!judge->is_late)
		enforce_assignments(query, &judge->place);
	judge->place = outer;
}

/* ON CONFLICT looks for an index with equal expressions, so its own are simplified as those are. */
static void
judge_conflict_clause(OnConflictExpr *clause, Judge *judge)
{
	clause->arbiterElems = (List *) eval_const_expressions(NULL, (Node *) clause->arbiterElems);
	clause->arbiterWhere = eval_const_expressions(NULL, clause->arbiterWhere);
	judge_node((Node *) clause->onConflictSet, judge);
	judge_node(clause->onConflictWhere, judge);
}

static bool
judge_node(Node *node, Judge *judge)
{
	if (node == NULL || IsA(node, Const))
		return false;
	check_stack_depth();
	if (IsA(node, Var))
		note_claim(node, judge);
	else if (IsA(node, Query))
		judge_level((Query *) node, false, judge);
	else if (IsA(node, SubLink))
		judge_sublink((SubLink *) node, judge);
	else if (IsA(node, OnConflictExpr))
		judge_conflict_clause((OnConflictExpr *) node, judge);
	else
	{
		drop_dead_branches(node, judge->plan);
		expression_tree_walker(node, judge_node, judge);
		judge_expression(node, judge);
	}
	return false;
}

static Findings
run(Query *query, Judge *judge)
{
	ErrorContextCallback position = {error_context_stack, point_at_culprit, judge};

	judge->place.memo = new_memo();
	error_context_stack = &position;
	judge_level(query, false, judge);
	error_context_stack = position.previous;
	return judge->findings;
}

/* Errors point into the client's text, if it is given. */
Findings
judge_query(Query *query, const char *client_text, PlannerGlobal *plan)
{
	return run(query, &(Judge){.plan = plan, .client_text = client_text});
}

/* For a query level that the planner is in the middle of: the same errors, but no twins. */
Findings
judge_query_late(Query *query, PlannerGlobal *plan)
{
	return run(query, &(Judge){.is_late = true, .plan = plan});
}

static bool
judge_simplified(Node *node, Judge *judge)
{
	if (node == NULL)
		return false;
	if (IsA(node, ScalarArrayOpExpr) || IsA(node, RowCompareExpr) || IsA(node, DistinctExpr) ||
	    IsA(node, NullIfExpr) || IsA(node, MinMaxExpr))
		judge_expression(node, judge);
	return expression_tree_walker(node, judge_simplified, judge);
}

/* The errors that simplifying has made certain, in what never reaches the support function. */
void
judge_simplified_level(Query *query)
{
	Judge judge = {.is_late = true};

	query_tree_walker(query, judge_simplified, &judge,
	                  QTW_IGNORE_RC_SUBQUERIES | QTW_IGNORE_JOINALIASES);
}
