/*
 * support.c
 *	  The planner support function, for what reaches the planner without being in the query.
 *
 * That is the expressions of indexes, constraints and partition keys, the bodies of inlined
 * functions, and the values of parameters.  The tree is half rewritten by then, so it never asks
 * what a Var points to: it goes by the expression alone, and by what the pass has found.
 */
#include "planner/statement.h"

#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "planner/recognize.h"
#include "planner/zero.h"
#include "quantity/steps.h"
#include "utils/lsyscache.h"

/* In operators: more than a guard such as "dimension_of(q) = 'mass'", which then runs first. */
#define COST_AFTER_GUARDS 5

static Node *
simplify_comparison(const FuncExpr *call, const Findings *findings, const Place *place)
{
	const KnownFunction *function = known_function(call->funcid);
	Node *left = linitial(call->args);
	Node *right = lsecond(call->args);
	OpExpr *comparison =
		(OpExpr *) make_comparison(raising_operator(function, exprType(left)), left, right);

	if (!findings->has_mixtures || (varies_by_row(left, place) && varies_by_row(right, place)))
		check_comparison((Node *) comparison, place);
	if (is_guarded_late(call->args, findings))
		return NULL;
	if (is_equality(function))
		check_late_equality(comparison->args, findings, place);
	return swap_for_twin((Node *) comparison, CANNOT_RAISE, place) ||
	               !equal(comparison->args, call->args)
	           ? (Node *) comparison
	           : NULL;
}

static Node *
simplify(const SupportRequestSimplify *request)
{
	const FuncExpr *call = request->fcall;
	const KnownFunction *function = known_function(call->funcid);
	const Findings *findings = statement_findings(request->root);
	Place *place = STANDING_ALONE(!findings->has_claims);

	/* Subqueries have been joined by now; but one with EXISTS may be hashed as its parent's part.
	 */
	place->has_fixed_outer_row =
		request->root != NULL && request->root->parse != NULL && !request->root->parse->hasSubLinks;
	if (is_raising_comparison(function))
		return simplify_comparison(call, findings, place);
	if (findings->may_reveal_more)
		call_shape(call->funcid, call->args, place);
	return is_zero_comparison(function)
	           ? (Node *) zero_as_twin(function, call->args, CANNOT_RAISE, place)
	           : NULL;
}

/* For a comparison that is left, the index's own operator; the comparison then checks the rows. */
static List *
index_conditions(SupportRequestIndexCondition *request)
{
	const KnownFunction *function = known_function(request->funcid);
	const Place *place = STANDING_ALONE(!statement_findings(request->root)->has_claims);
	List *arguments = is_opclause(request->node) ? ((OpExpr *) request->node)->args
	                                             : ((FuncExpr *) request->node)->args;
	Node *column;
	Node *key;
	Shape shape;
	Oid operator_id;
	Node *condition;

	if (!is_comparison(function) && !is_containment(function))
		return NIL;
	column = list_nth(arguments, request->indexarg);
	key = list_nth(arguments, 1 - request->indexarg);
	if (!is_pseudo_constant_for_index(request->root, key, request->index))
		return NIL;

	/* An index is on a local table, whatever else the query reads. */
	shape = expression_shape(column, STANDING_ALONE(true));
	if (is_raising_comparison(function))
	{
		Shape key_shape = expression_shape(key, place);

		/* A mismatch that a guard may yet hold back is left to the comparison. */
		if (is_known(shape) && is_known(key_shape) && proof_of_shapes(shape, key_shape) == UNPROVEN)
			return NIL;
		key = as_search_key(key, shape, place);
	}

	operator_id = twin_operator(function, exprType(linitial(arguments)));
	if (request->indexarg == 1)
		operator_id = get_commutator(operator_id);
	condition = (Node *) make_comparison(operator_id, column, key);
	if (!op_in_opfamily(operator_id, request->opfamily) &&
	    !swap_for_family(condition, request->opfamily, place))
		return NIL;
	request->lossy = !function->never_raises &&
	                 (is_containment(function) ||
	                  proof_of_shapes(shape, expression_shape(key, place)) != CANNOT_RAISE);
	return list_make1(condition);
}

/* A list, a row comparison or an aggregate is never simplified, so this may be the first call. */
static SupportRequestCost *
estimate_cost(SupportRequestCost *request)
{
	const KnownFunction *function = known_function(request->funcid);

	statement_findings(request->root);
	if (function == NULL || !function->runs_after_guards)
		return NULL;
	request->startup = 0;
	request->per_tuple = COST_AFTER_GUARDS * cpu_operator_cost;
	return request;
}

/* Only generate_series returns a set.  A call that would fail is left to the executor. */
static SupportRequestRows *
estimate_rows(SupportRequestRows *request)
{
	Quantity values[3];

	if (!is_funcclause(request->node))
		return NULL;
	for (int i = 0; i < (int) lengthof(values); i++)
	{
		const Const *argument = (Const *) estimate_expression_value(
			request->root, list_nth(((FuncExpr *) request->node)->args, i));

		if (!IsA(argument, Const) || argument->constisnull)
			return NULL;
		values[i] = qty_from_datum(argument->constvalue);
	}
	if (values[2].number.coefficient == 0)
		return NULL;
	request->rows = (double) series_length(values[0], values[1], values[2]);
	return request;
}

PG_FUNCTION_INFO_V1(quantity_support);
Datum
quantity_support(PG_FUNCTION_ARGS)
{
	Node *request = (Node *) PG_GETARG_POINTER(0);

	if (IsA(request, SupportRequestSimplify))
		PG_RETURN_POINTER(simplify((SupportRequestSimplify *) request));
	if (IsA(request, SupportRequestIndexCondition))
		PG_RETURN_POINTER(index_conditions((SupportRequestIndexCondition *) request));
	if (IsA(request, SupportRequestCost))
		PG_RETURN_POINTER(estimate_cost((SupportRequestCost *) request));
	if (IsA(request, SupportRequestRows))
		PG_RETURN_POINTER(estimate_rows((SupportRequestRows *) request));
	PG_RETURN_POINTER(NULL);
}
