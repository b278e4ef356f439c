/*
 * shape.c
 *	  Inferring the dimension of an expression.
 *
 * A proof here lets the planner drop a check, so a type modifier counts only where PostgreSQL has
 * enforced it: on the column of a table, the field of a named row type, and a domain.
 */
#include "planner/shape.h"

#include "catalog/pg_type.h"
#include "index/range.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "planner/column.h"
#include "planner/functions.h"
#include "quantity/modifier.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

/* Copies what belongs to the cache, which a long expression could outlast. */
Shape
shape_of_operand(Operand operand)
{
	operand.unit = operand.unit ? pstrdup(operand.unit) : NULL;
	operand.dimension = dimension_copy(operand.dimension, CurrentMemoryContext);
	return (Shape){SHAPE_KNOWN, operand};
}

/* For a value that may come from either. */
Shape
either_shape(Shape a, Shape b)
{
	if (a.knowledge == SHAPE_ALWAYS_NULL || b.knowledge == SHAPE_ALWAYS_NULL)
		return a.knowledge == SHAPE_ALWAYS_NULL ? b : a;
	if (!is_known(a) || !is_known(b) ||
	    !dimension_equal(&a.operand.dimension, &b.operand.dimension))
		return UNKNOWN_SHAPE;
	a.operand.kinds |= b.operand.kinds;
	if (a.operand.unit && (!b.operand.unit || strcmp(a.operand.unit, b.operand.unit) != 0))
		a.operand.unit = NULL;
	return a;
}

static Shape
any_shape(const List *expressions, const Scope *scope)
{
	Shape shape = NULL_SHAPE;
	const ListCell *cell;

	foreach(cell, expressions)
		if (shape.knowledge != SHAPE_UNKNOWN)
			shape = either_shape(shape, expression_shape(lfirst(cell), scope));
	return shape;
}

/* From an enforced modifier, or with -1 from that of a domain over quantity or over its arrays. */
Shape
declared_shape(Oid type, int32 typmod)
{
	if (typmod < 0 && lookup_type_cache(type, 0)->typtype == TYPTYPE_DOMAIN)
		type = getBaseTypeAndTypmod(type, &typmod);
	if (typmod < 0 && OidIsValid(lookup_type_cache(type, 0)->typelem))
		getBaseTypeAndTypmod(get_element_type(type), &typmod);
	return typmod < 0 ? UNKNOWN_SHAPE : shape_of_operand(modifier_decode(typmod)->holds);
}

static Shape
constant_shape(const Const *constant)
{
	const TypeCacheEntry *type = lookup_type_cache(getBaseType(constant->consttype), 0);
	const UnitFacts *unit;

	if (constant->constisnull)
		return NULL_SHAPE;
	if (type->typtype == TYPTYPE_RANGE)
		unit = range_bounds_unit(constant->constvalue);
	else if (type->typtype != TYPTYPE_BASE || OidIsValid(type->typelem))
		return UNKNOWN_SHAPE;
	else
		unit = unit_facts(qty_from_datum(constant->constvalue).unit);
	return unit ? shape_of_operand(operand_of_unit(unit)) : UNKNOWN_SHAPE;
}

static Shape
call_shape(Oid function_id, List *arguments, const Scope *scope)
{
	const KnownFunction *function = known_function(function_id);
	const ListCell *cell;

	/* In a subquery that is not yet planned, named arguments are not yet in their places. */
	foreach(cell, arguments)
		if (IsA(lfirst(cell), NamedArgExpr))
			return UNKNOWN_SHAPE;
	if (function != NULL && function->rule != NULL)
		return function->rule(&(Call){arguments, scope, true});

	switch (function_id)
	{
		case F_UNNEST_ANYARRAY:
		case F_FIRST_VALUE:
		case F_LAST_VALUE:
		case F_NTH_VALUE:
		case F_LAG_ANYELEMENT:
		case F_LAG_ANYELEMENT_INT4:
		case F_LEAD_ANYELEMENT:
		case F_LEAD_ANYELEMENT_INT4:
		case F_ARRAY_AGG_ANYNONARRAY:
		case F_MODE:
		case F_PERCENTILE_DISC_FLOAT8_ANYELEMENT:
			return expression_shape(linitial(arguments), scope);
		default:
			return UNKNOWN_SHAPE;
	}
}

static Shape
case_shape(const CaseExpr *expression, const Scope *scope)
{
	List *results = list_make1(expression->defresult);
	const ListCell *cell;

	foreach(cell, expression->args)
		results = lappend(results, lfirst_node(CaseWhen, cell)->result);
	return any_shape(results, scope);
}

/* Only through domains: a binary cast could bring in a type whose modifier is not ours. */
static Shape
relabelled_shape(const Node *node, Node *argument, const Scope *scope)
{
	return getBaseType(exprType(node)) == getBaseType(exprType(argument))
	           ? expression_shape(argument, scope)
	           : UNKNOWN_SHAPE;
}

static Shape
node_shape(Node *node, const Scope *scope)
{
	switch (nodeTag(node))
	{
		case T_Const:
			return constant_shape((Const *) node);
		case T_Var:
			return column_shape((Var *) node, scope);
		case T_OpExpr:
			set_opfuncid((OpExpr *) node);
			return call_shape(((OpExpr *) node)->opfuncid, ((OpExpr *) node)->args, scope);
		case T_FuncExpr:
			return call_shape(((FuncExpr *) node)->funcid, ((FuncExpr *) node)->args, scope);
		case T_Aggref:
			return call_shape(((Aggref *) node)->aggfnoid, ((Aggref *) node)->args, scope);
		case T_WindowFunc:
			return call_shape(((WindowFunc *) node)->winfnoid, ((WindowFunc *) node)->args, scope);
		case T_RelabelType:
			return relabelled_shape(node, (Node *) ((RelabelType *) node)->arg, scope);
		case T_CoerceToDomain:
			return relabelled_shape(node, (Node *) ((CoerceToDomain *) node)->arg, scope);
		case T_ArrayCoerceExpr:
			return expression_shape((Node *) ((ArrayCoerceExpr *) node)->elemexpr, scope);
		case T_NullIfExpr:
			return expression_shape(linitial(((NullIfExpr *) node)->args), scope);
		case T_CaseExpr:
			return case_shape((CaseExpr *) node, scope);
		case T_CoalesceExpr:
			return any_shape(((CoalesceExpr *) node)->args, scope);
		case T_MinMaxExpr:
			return any_shape(((MinMaxExpr *) node)->args, scope);
		case T_ArrayExpr:
			return any_shape(((ArrayExpr *) node)->elements, scope);
		case T_PlaceHolderVar:
			if (((PlaceHolderVar *) node)->phlevelsup > 0)
				return UNKNOWN_SHAPE;
			return expression_shape((Node *) ((PlaceHolderVar *) node)->phexpr, scope);
		case T_SubscriptingRef:
			if (((SubscriptingRef *) node)->refassgnexpr != NULL ||
			    !type_is_array(((SubscriptingRef *) node)->refcontainertype))
				return UNKNOWN_SHAPE;
			return expression_shape((Node *) ((SubscriptingRef *) node)->refexpr, scope);
		case T_FieldSelect:
			return field_shape((FieldSelect *) node);
		case T_SubLink:
			return sublink_shape((SubLink *) node, scope);
		default:
			return UNKNOWN_SHAPE;
	}
}

/* The expression must be a quantity, an array or range of them, or a domain over one of those. */
Shape
expression_shape(Node *expression, const Scope *scope)
{
	Shape shape;

	if (expression == NULL || --*scope->budget < 0)
		return UNKNOWN_SHAPE;
	check_stack_depth();
	if (IsA(expression, TargetEntry))
		expression = (Node *) ((TargetEntry *) expression)->expr;
	shape = node_shape(expression, scope);

	/* Whatever made it, a value of a domain has passed the domain's modifier. */
	if (shape.knowledge == SHAPE_UNKNOWN && !IsA(expression, OpExpr))
		return declared_shape(exprType(expression), -1);
	return shape;
}

Shape
argument_shape(const Call *call, int n)
{
	return expression_shape(list_nth(call->arguments, n), call->scope);
}

/* NULL unless the argument is a constant that is not null. */
const Const *
constant_argument(const Call *call, int n)
{
	Node *argument = list_nth(call->arguments, n);

	/* In a subquery that is not yet planned, the 2 of "d ^ 2" is still a call of a cast. */
	if (IsA(argument, FuncExpr) && list_length(((FuncExpr *) argument)->args) == 1 &&
	    IsA(linitial(((FuncExpr *) argument)->args), Const))
		argument = eval_const_expressions(NULL, argument);
	return IsA(argument, Const) && !((Const *) argument)->constisnull ? (Const *) argument : NULL;
}
