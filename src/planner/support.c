/*
 * support.c
 *	  The planner support function of every operator and function that can meet a mismatch.
 *
 * While an expression is simplified it raises the errors that are certain, and swaps a comparison
 * that cannot raise for its ~ twin, which the default operator classes know.  For a comparison
 * that remains, it gives an index the twin as a condition.
 */
#include "planner/functions.h"

#include "catalog/pg_class.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "parser/parse_node.h"
#include "parser/parsetree.h"
#include "planner/column.h"
#include "quantity/quantity.h"
#include "tcop/pquery.h"
#include "tcop/tcopprot.h"
#include "unit/common_unit.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/syscache.h"

/* Do the locations in the tree being planned refer to the text that the client sent? */
static bool
is_planning_client_query(void)
{
	const PlannedStmt *statement;

	/* Whatever plans other text, such as a function's body, sets up an error context first. */
	for (const ErrorContextCallback *context = error_context_stack; context;
	     context = context->previous)
		if (context->callback != ParamsErrorCallback)
			return false;
	if (debug_query_string == NULL || ActivePortal == NULL)
		return debug_query_string != NULL;
	if (list_length(ActivePortal->stmts) != 1)
		return false;
	statement = linitial(ActivePortal->stmts);
	return statement->utilityStmt != NULL && IsA(statement->utilityStmt, ExplainStmt) &&
	       ((Query *) ((ExplainStmt *) statement->utilityStmt)->query)->commandType != CMD_UTILITY;
}

/* Where an error about a call should point: at its first argument that has a place, or nowhere. */
static int
error_location(const List *arguments)
{
	int location = is_planning_client_query() ? exprLocation((const Node *) arguments) : -1;

	return location >= 0 && (int) strnlen(debug_query_string, location + 1) > location ? location
	                                                                                   : -1;
}

static bool
cannot_raise(Shape a, Shape b)
{
	return is_known(a) && is_known(b) &&
	       dimension_equal(&a.operand.dimension, &b.operand.dimension) &&
	       !((a.operand.kinds & KIND_READING) && (b.operand.kinds & KIND_DIFFERENCE)) &&
	       !((a.operand.kinds & KIND_DIFFERENCE) && (b.operand.kinds & KIND_READING));
}

static Expr *
make_comparison(Oid operator_id, Node *left, Node *right)
{
	OpExpr *comparison = (OpExpr *) make_opclause(operator_id, BOOLOID, false, (Expr *) left,
	                                              (Expr *) right, InvalidOid, InvalidOid);

	set_opfuncid(comparison);
	return (Expr *) comparison;
}

/* A unit that compares with just what the column's values do; NULL if we know of none. */
static const UnitFacts *
sample_unit(Shape column)
{
	if (!is_known(column) || column.operand.dimension.own_count > 0)
		return NULL;
	if (column.operand.kinds == KIND_READING)
		return unit_of_code(UNIT_CELSIUS);
	if (column.operand.kinds == KIND_DIFFERENCE)
		return unit_of_code(UNIT_DELTA_CELSIUS);
	return coherent_unit(&column.operand.dimension, NULL);
}

/*
 * Wrap a search key in the check that the comparison would make, so that a key of the wrong
 * dimension raises an error where it would otherwise just find nothing.
 */
static Node *
checked_key(Node *key, const UnitFacts *sample, Oid comparison_id)
{
	Oid type = getBaseType(exprType(key));
	Oid argument_types[] = {type, type};
	Oid checker =
		GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum("quantity_search_key"),
	                    PointerGetDatum(buildoidvector(argument_types, 2)),
	                    ObjectIdGetDatum(get_func_namespace(comparison_id)));
	Const *like = makeConst(type, -1, InvalidOid, -1,
	                        qty_to_datum((Quantity){DECIMAL_ONE, sample->unit}), false, false);

	if (!OidIsValid(checker))
		elog(ERROR, "function quantity_search_key is missing");
	return (Node *) makeFuncExpr(checker, type, list_make2(key, like), InvalidOid, InvalidOid,
	                             COERCE_EXPLICIT_CALL);
}

/* Partitions are pruned by the twin alone, so there a fixed key is worth checking for each row. */
static bool
may_prune(const PlannerInfo *root, const Node *column, Node *key)
{
	const Var *var = (const Var *) column;

	if (root == NULL || root->parse == NULL || !IsA(column, Var) || var->varlevelsup > 0 ||
	    var->varno < 1 || var->varno > list_length(root->parse->rtable))
		return false;
	return rt_fetch(var->varno, root->parse->rtable)->relkind == RELKIND_PARTITIONED_TABLE &&
	       !contain_var_clause(key) && !contain_volatile_functions(key);
}

/* What was found out about the two sides of a comparison, in a form that outlasts inference. */
typedef struct Verdict
{
	bool cannot_raise;
	const UnitFacts *samples[2]; /* for each side, what a key must compare with, or NULL */
	bool is_sample_enough[2];    /* a key that compares with the sample compares with every value */
} Verdict;

static Verdict
judge_comparison(const PlannerInfo *root, const KnownFunction *function, const List *arguments)
{
	Shape sides[] = {expression_shape(linitial(arguments), scope_of_planner(root)),
	                 expression_shape(lsecond(arguments), scope_of_planner(root))};
	Verdict verdict = {.cannot_raise = cannot_raise(sides[0], sides[1])};

	if (verdict.cannot_raise || function->never_raises)
		return verdict;
	check_shapes(ACTION_COMPARE, sides[0], sides[1]);
	for (int i = 0; i < 2; i++)
	{
		verdict.samples[i] = sample_unit(sides[i]);
		verdict.is_sample_enough[i] =
			verdict.samples[i] &&
			verdict.samples[i]->kind == (TemperatureKind) sides[i].operand.kinds;
	}
	return verdict;
}

/* Raise the error that a call is sure to raise; for a comparison, say what else is known. */
static Verdict
examine_call(const PlannerInfo *root, const KnownFunction *function, List *arguments)
{
	MemoryContext work =
		AllocSetContextCreate(CurrentMemoryContext, "unitsafe inference", ALLOCSET_DEFAULT_SIZES);
	MemoryContext caller = MemoryContextSwitchTo(work);
	ParseState source = {.p_sourcetext = debug_query_string};
	ParseCallbackState position;
	Verdict verdict = {0};

	setup_parser_errposition_callback(&position, &source, error_location(arguments));
	if (function->strategy != InvalidStrategy)
		verdict = judge_comparison(root, function, arguments);
	else
		function->rule(&(Call){arguments, scope_of_planner(root), false});
	cancel_parser_errposition_callback(&position);

	MemoryContextSwitchTo(caller);
	MemoryContextDelete(work);
	return verdict;
}

static Node *
simplify(const SupportRequestSimplify *request)
{
	const KnownFunction *function = known_function(request->fcall->funcid);
	List *arguments = request->fcall->args;
	Verdict verdict;
	Node *sides[2];

	if (function == NULL || function->never_raises)
		return NULL;
	verdict = examine_call(request->root, function, arguments);
	if (function->strategy == InvalidStrategy)
		return NULL;

	sides[0] = linitial(arguments);
	sides[1] = lsecond(arguments);
	for (int column = 0; column < 2 && !verdict.cannot_raise; column++)
		if (verdict.is_sample_enough[column] &&
		    may_prune(request->root, sides[column], sides[1 - column]))
		{
			sides[1 - column] =
				checked_key(sides[1 - column], verdict.samples[column], request->fcall->funcid);
			verdict.cannot_raise = true;
		}
	return verdict.cannot_raise
	           ? (Node *) make_comparison(twin_operator(function, exprType(sides[0])), sides[0],
	                                      sides[1])
	           : NULL;
}

/* The raising operator in an index's family that a twin stands for, if there is one. */
static Oid
strict_member(Oid family, Oid twin, Oid type)
{
	const KnownFunction *wanted = known_function(get_opcode(twin));

	for (int16 strategy = 1; strategy <= BTMaxStrategyNumber; strategy++)
	{
		Oid member = get_opfamily_member(family, type, type, strategy);
		const KnownFunction *function =
			OidIsValid(member) ? known_function(get_opcode(member)) : NULL;

		if (function != NULL && function->strategy == wanted->strategy)
			return member;
	}
	return InvalidOid;
}

static List *
index_conditions(SupportRequestIndexCondition *request)
{
	const KnownFunction *function = known_function(request->funcid);
	List *arguments = is_opclause(request->node) ? ((OpExpr *) request->node)->args
	                                             : ((FuncExpr *) request->node)->args;
	Node *column;
	Node *key;
	Oid operator_id;
	Verdict verdict;

	if (function == NULL ||
	    (function->strategy == InvalidStrategy && !OidIsValid(function->builtin_twin)))
		return NIL;
	column = list_nth(arguments, request->indexarg);
	key = list_nth(arguments, 1 - request->indexarg);
	if (!is_pseudo_constant_for_index(request->root, key, request->index))
		return NIL;

	operator_id = twin_operator(function, exprType(linitial(arguments)));
	if (request->indexarg == 1)
		operator_id = get_commutator(operator_id);
	verdict = examine_call(request->root, function, arguments);

	/* A comparison that was swapped for its twin must still find an index of the strict class. */
	if (verdict.cannot_raise && !op_in_opfamily(operator_id, request->opfamily))
		operator_id = strict_member(request->opfamily, operator_id, getBaseType(exprType(column)));
	if (!OidIsValid(operator_id) || !op_in_opfamily(operator_id, request->opfamily))
		return NIL;

	request->lossy = !verdict.cannot_raise && !function->never_raises;
	if (request->lossy && verdict.samples[request->indexarg] != NULL)
	{
		key = checked_key(key, verdict.samples[request->indexarg], request->funcid);
		request->lossy = !verdict.is_sample_enough[request->indexarg];
	}
	return list_make1(make_comparison(operator_id, column, key));
}

/*
 * Aggregates are not simplified, so one that no other call of ours uses would go unchecked.  But
 * the planner does ask what its final function costs, and that is our chance.
 */
static void
check_aggregates(const SupportRequestCost *request)
{
	const KnownFunction *function = known_function(request->funcid);
	List *expressions =
		list_make2(request->root->processed_tlist, request->root->parse->havingQual);
	const ListCell *cell;

	foreach(cell,
	        pull_var_clause((Node *) expressions, PVC_INCLUDE_AGGREGATES | PVC_RECURSE_WINDOWFUNCS |
	                                                  PVC_INCLUDE_PLACEHOLDERS))
	{
		const Aggref *aggregate = lfirst(cell);

		if (IsA(aggregate, Aggref) && known_function(aggregate->aggfnoid) == function)
			examine_call(request->root, function, aggregate->args);
	}
}

static bool
is_costing_aggregates(const SupportRequestCost *request)
{
	const KnownFunction *function = request->node == NULL ? known_function(request->funcid) : NULL;

	return function != NULL && function->ends_aggregate && request->root != NULL;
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
	if (IsA(request, SupportRequestCost) && is_costing_aggregates((SupportRequestCost *) request))
		check_aggregates((SupportRequestCost *) request);
	PG_RETURN_POINTER(NULL);
}
