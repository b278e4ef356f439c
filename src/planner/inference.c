/*
 * inference.c
 *	  Inferring the shape of an expression, and so raising the errors that its calls are sure to.
 *
 * A proof lets the planner drop a check, so a modifier proves something only where PostgreSQL has
 * enforced it: on the column of a local table, and on a domain.  Anywhere else it is a claim.
 *
 * Equal expressions in one place get equal shapes.  The planner matches copies of an expression,
 * as in GROUP BY and HAVING, so they must all be rewritten alike.
 */
#include "planner/inference.h"

#include "common/hashfn.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "nodes/pathnodes.h"
#include "optimizer/optimizer.h"
#include "planner/recognize.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

/* Without a memo, each call in a long sum looks down the rest of it again. */
#define MAX_UNREMEMBERED_DEPTH 32

#define FIRST_MEMO_SIZE 28

typedef struct Remembered
{
	const Node *expression;
	const Shape *shape;
	char status;
} Remembered;

#define SH_PREFIX shapes
#define SH_ELEMENT_TYPE Remembered
#define SH_KEY_TYPE const Node *
#define SH_KEY expression
#define SH_HASH_KEY(table, key) murmurhash32((uint32) (uintptr_t) (key))
#define SH_EQUAL(table, a, b) ((a) == (b))
#define SH_SCOPE static inline
#define SH_DECLARE
#define SH_DEFINE
#include "lib/simplehash.h"

struct shapes_hash *
new_memo(void)
{
	return shapes_create(CurrentMemoryContext, FIRST_MEMO_SIZE, NULL);
}

static Shape
any_shape(const List *expressions, const Place *place)
{
	Shape shape = NULL_SHAPE;
	const ListCell *cell;

	foreach(cell, expressions)
		if (shape.knowledge != SHAPE_UNKNOWN)
			shape = either_shape(shape, expression_shape(lfirst(cell), place));
	return shape;
}

static Shape
sources_shape(const List *sources, const Place *place)
{
	Shape shape = sources != NIL ? NULL_SHAPE : UNKNOWN_SHAPE;
	const ListCell *cell;

	foreach(cell, sources)
	{
		const Source *source = lfirst(cell);
		Place there = {.scope = source->scope, .memo = place->memo, .depth = place->depth};

		if (shape.knowledge != SHAPE_UNKNOWN)
			shape = either_shape(shape, expression_shape(source->expression, &there));
	}
	return shape;
}

static Shape
or_claimed(Shape shape, Oid type, int32 typmod)
{
	return shape.knowledge == SHAPE_UNKNOWN ? declared_shape(type, typmod, false) : shape;
}

/* Of a column that is not known to be stored. */
static Shape
column_shape(const Var *var, const Place *place)
{
	Shape shape;

	/* The special numbers are a trigger's OLD and NEW, which may be rows of a foreign table. */
	if (place->scope == NULL)
		return declared_shape(var->vartype, var->vartypmod,
		                      place->trusts_columns && !IS_SPECIAL_VARNO(var->varno));
	shape = sources_shape(column_sources(var, place->scope), place);
	return or_claimed(shape, var->vartype, var->vartypmod);
}

/*
 * The modifier of a PL/pgSQL variable is no proof: a record's field looks the same, and may change.
 * Nor is it grounds for an error, as a generic plan cannot tell what a guard on variables rules
 * out.
 */
static Shape
parameter_shape(const Param *param, const Place *place)
{
	Shape shape = UNKNOWN_SHAPE;

	if (param->paramkind == PARAM_EXTERN)
		return shape;
	if (param->paramkind == PARAM_SUBLINK && place->scope == NULL)
		return declared_shape(param->paramtype, param->paramtypmod, place->trusts_columns);
	if (param->paramkind == PARAM_SUBLINK && place->sublink != NULL)
		shape = sources_shape(output_sources(castNode(Query, place->sublink->subselect),
		                                     param->paramid, place->scope),
		                      place);
	return or_claimed(shape, param->paramtype, param->paramtypmod);
}

/* A row type can be altered under a cached plan, unless a table stores it. */
static Shape
field_shape(const FieldSelect *field, const Place *place)
{
	const Expr *row = field->arg;

	while (IsA(row, FieldSelect))
		row = ((const FieldSelect *) row)->arg;
	return declared_shape(field->resulttype, field->resulttypmod,
	                      IsA(row, Var) && is_stored_column((const Var *) row, place->scope));
}

static Shape
sublink_shape(const SubLink *sublink, const Place *place)
{
	Shape shape = UNKNOWN_SHAPE;

	if (place->scope != NULL)
		shape = sources_shape(output_sources(castNode(Query, sublink->subselect), 1, place->scope),
		                      place);
	return or_claimed(shape, exprType((const Node *) sublink), exprTypmod((const Node *) sublink));
}

static List *
positional_arguments(Oid function_id, List *arguments)
{
	HeapTuple row;

	/* Named arguments come last. */
	if (arguments == NIL || !IsA(llast(arguments), NamedArgExpr))
		return arguments;
	row = SearchSysCache1(PROCOID, ObjectIdGetDatum(function_id));
	if (!HeapTupleIsValid(row))
		elog(ERROR, "cache lookup failed for function %u", function_id);
	arguments = expand_function_arguments(arguments, false, get_func_rettype(function_id), row);
	ReleaseSysCache(row);
	return arguments;
}

/* Rules know nothing of claims: a result is proven if the rule finds it again without them. */
static Shape
apply_to_claims(DimensionRule rule, Call *call)
{
	Shape claimed = rule(call);
	Shape proven;

	for (int i = 0; i < MAX_RULE_ARGUMENTS; i++)
		if (call->shapes[i].is_claim)
			call->shapes[i] = UNKNOWN_SHAPE;
	proven = rule(call);
	claimed.is_claim = is_known(claimed);
	return is_known(proven) ? proven : claimed;
}

Shape
call_shape(Oid function_id, List *arguments, const Place *place)
{
	const KnownFunction *function = known_function(function_id);
	DimensionRule rule = function ? function->rule : builtin_rule(function_id);
	bool has_claim = false;
	Call call;

	if (rule == NULL)
		return UNKNOWN_SHAPE;
	call.arguments = positional_arguments(function_id, arguments);
	for (int i = 0; i < MAX_RULE_ARGUMENTS; i++)
	{
		call.shapes[i] = i < list_length(call.arguments)
		                     ? expression_shape(list_nth(call.arguments, i), place)
		                     : UNKNOWN_SHAPE;
		has_claim |= call.shapes[i].is_claim;
	}
	return has_claim ? apply_to_claims(rule, &call) : rule(&call);
}

static Shape
case_shape(const CaseExpr *expression, const Place *place)
{
	List *results = list_make1(expression->defresult);
	const ListCell *cell;

	foreach(cell, expression->args)
		results = lappend(results, lfirst_node(CaseWhen, cell)->result);
	return any_shape(results, place);
}

static Shape
node_shape(Node *node, const Place *place)
{
	switch (nodeTag(node))
	{
		case T_Var:
			return column_shape((Var *) node, place);
		case T_Param:
			return parameter_shape((Param *) node, place);
		case T_FieldSelect:
			return field_shape((FieldSelect *) node, place);
		case T_SubLink:
			return sublink_shape((SubLink *) node, place);
		case T_OpExpr:
			set_opfuncid((OpExpr *) node);
			return call_shape(((OpExpr *) node)->opfuncid, ((OpExpr *) node)->args, place);
		case T_FuncExpr:
			return call_shape(((FuncExpr *) node)->funcid, ((FuncExpr *) node)->args, place);
		case T_Aggref:
			return call_shape(((Aggref *) node)->aggfnoid, ((Aggref *) node)->args, place);
		case T_WindowFunc:
			return call_shape(((WindowFunc *) node)->winfnoid, ((WindowFunc *) node)->args, place);
		case T_RelabelType:
			return expression_shape((Node *) ((RelabelType *) node)->arg, place);
		case T_CoerceToDomain:
			return expression_shape((Node *) ((CoerceToDomain *) node)->arg, place);
		case T_ArrayCoerceExpr:
			return expression_shape((Node *) ((ArrayCoerceExpr *) node)->elemexpr, place);
		case T_NullIfExpr:
			return expression_shape(linitial(((NullIfExpr *) node)->args), place);
		case T_CaseExpr:
			return case_shape((CaseExpr *) node, place);
		case T_CoalesceExpr:
			return any_shape(((CoalesceExpr *) node)->args, place);
		case T_MinMaxExpr:
			return any_shape(((MinMaxExpr *) node)->args, place);
		case T_ArrayExpr:
			return any_shape(((ArrayExpr *) node)->elements, place);
		case T_PlaceHolderVar:
			if (((PlaceHolderVar *) node)->phlevelsup > 0)
				return UNKNOWN_SHAPE;
			return expression_shape((Node *) ((PlaceHolderVar *) node)->phexpr, place);
		case T_SubscriptingRef:
			if (((SubscriptingRef *) node)->refassgnexpr != NULL)
				return UNKNOWN_SHAPE;
			return expression_shape((Node *) ((SubscriptingRef *) node)->refexpr, place);
		default:
			return UNKNOWN_SHAPE;
	}
}

static Shape
infer(Node *expression, Oid type, const Place *place)
{
	Place below = *place;
	Shape shape;

	check_stack_depth();
	below.depth++;
	shape = node_shape(expression, &below);

	/* Whatever made it, a value of a domain has passed the domain's modifier. */
	return shape.knowledge == SHAPE_UNKNOWN ? declared_shape(type, -1, true) : shape;
}

/* Unknown, too, for an expression that holds no quantity. */
Shape
expression_shape(Node *expression, const Place *place)
{
	Remembered *remembered;
	Shape *shape;
	bool was_there;
	Oid type;

	if (expression != NULL && IsA(expression, TargetEntry))
		expression = (Node *) ((TargetEntry *) expression)->expr;
	type = exprType(expression);
	if (expression == NULL || !holds_quantities(type))
		return UNKNOWN_SHAPE;
	if (IsA(expression, Const))
		return constant_shape((Const *) expression);
	if (IsA(expression, Var) && is_stored_column((Var *) expression, place->scope))
		return declared_shape(type, ((Var *) expression)->vartypmod, true);
	if (place->memo == NULL)
		return place->depth < MAX_UNREMEMBERED_DEPTH ? infer(expression, type, place)
		                                             : UNKNOWN_SHAPE;

	remembered = shapes_lookup(place->memo, expression);
	if (remembered != NULL)
		return *remembered->shape;
	shape = palloc(sizeof(Shape));
	*shape = infer(expression, type, place);
	shapes_insert(place->memo, expression, &was_there)->shape = shape;
	return *shape;
}
