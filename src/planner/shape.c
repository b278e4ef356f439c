/*
 * shape.c
 *	  Inferring the dimension of an expression.
 *
 * A proof here lets the planner drop a check, so a type modifier counts only where PostgreSQL has
 * enforced it: on the column of a table, the field of a named row type, and a domain.  A column of
 * a subquery is traced to the expression that makes it.
 */
#include "planner/shape.h"

#include "catalog/pg_class.h"
#include "catalog/pg_type.h"
#include "index/range.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "parser/parsetree.h"
#include "planner/functions.h"
#include "quantity/modifier.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

/* Nested subqueries can use a column twice at each level, so tracing must be able to give up. */
#define NODE_BUDGET 5000

#define NULL_SHAPE ((Shape){.knowledge = SHAPE_ALWAYS_NULL})

/* A column of some query level, and the type that the reference to it has. */
typedef struct Column
{
	int number;
	Oid type;
} Column;

static Shape query_column_shape(const Query *query, Column column, const Scope *outer);
static bool is_in_doubt(const Var *var, int levels, const Scope *scope);

static const Scope *
make_scopes(const PlannerInfo *root, int *budget)
{
	Scope *scope = palloc0(sizeof(Scope));

	scope->budget = budget;
	if (root != NULL)
	{
		scope->query = root->parse;
		scope->outer = root->parent_root ? make_scopes(root->parent_root, budget) : NULL;
	}
	return scope;
}

/* The root may be NULL. */
const Scope *
scope_of_planner(const PlannerInfo *root)
{
	int *budget = palloc(sizeof(int));
	Scope *scope = unconstify(Scope *, make_scopes(root, budget));

	*budget = NODE_BUDGET;

	scope->root = root;
	return scope;
}

/* Copies what belongs to the cache, which a long expression could outlast. */
Shape
shape_of_operand(Operand operand)
{
	operand.unit = operand.unit ? pstrdup(operand.unit) : NULL;
	operand.dimension = dimension_copy(operand.dimension, CurrentMemoryContext);
	return (Shape){SHAPE_KNOWN, operand};
}

/* For a value that may come from either. */
static Shape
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
static Shape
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
	Oid type = getBaseType(constant->consttype);
	const UnitFacts *unit;

	if (constant->constisnull)
		return NULL_SHAPE;
	if (type_is_range(type))
		unit = range_bounds_unit(constant->constvalue);
	else if (type_is_array(type) || type_is_multirange(type))
		return UNKNOWN_SHAPE;
	else
		unit = unit_facts(qty_from_datum(constant->constvalue).unit);
	return unit ? shape_of_operand(operand_of_unit(unit)) : UNKNOWN_SHAPE;
}

static const Scope *
outer_scope(const Scope *scope, Index levels)
{
	for (; levels > 0 && scope != NULL; levels--)
		scope = scope->outer;
	return scope;
}

static Shape
source_shape(Node *source, Column column, const Scope *scope)
{
	if (source == NULL || getBaseType(exprType(source)) != getBaseType(column.type))
		return UNKNOWN_SHAPE;
	return expression_shape(source, scope);
}

static Shape
nth_shape(const List *expressions, Column column, const Scope *scope)
{
	if (column.number > list_length(expressions))
		return UNKNOWN_SHAPE;
	return source_shape(list_nth(expressions, column.number - 1), column, scope);
}

static Shape
set_operation_shape(const Node *node, Column column, const Scope *scope)
{
	const SetOperationStmt *operation = (const SetOperationStmt *) node;
	Shape left;

	check_stack_depth();
	if (IsA(node, RangeTblRef))
		return query_column_shape(
			rt_fetch(((const RangeTblRef *) node)->rtindex, scope->query->rtable)->subquery, column,
			scope);
	left = set_operation_shape(operation->larg, column, scope);
	return left.knowledge == SHAPE_UNKNOWN
	           ? left
	           : either_shape(left, set_operation_shape(operation->rarg, column, scope));
}

static Shape
query_column_shape(const Query *query, Column column, const Scope *outer)
{
	Scope scope = {.query = query, .outer = outer, .budget = outer->budget};
	const TargetEntry *entry;

	if (query == NULL)
		return UNKNOWN_SHAPE;
	if (query->setOperations != NULL)
		return set_operation_shape(query->setOperations, column, &scope);
	entry = get_tle_by_resno(query->returningList ? query->returningList : query->targetList,
	                         (AttrNumber) column.number);
	return entry ? source_shape((Node *) entry->expr, column, &scope) : UNKNOWN_SHAPE;
}

static Shape
cte_column_shape(const RangeTblEntry *rte, Column column, const Scope *scope)
{
	const ListCell *cell;

	if (is_in_doubt(NULL, (int) rte->ctelevelsup, scope))
		return UNKNOWN_SHAPE;
	scope = outer_scope(scope, rte->ctelevelsup);
	if (rte->self_reference || scope == NULL || scope->query == NULL)
		return UNKNOWN_SHAPE;
	foreach(cell, scope->query->cteList)
	{
		const CommonTableExpr *cte = lfirst(cell);

		if (strcmp(cte->ctename, rte->ctename) == 0)
			return query_column_shape(castNode(Query, cte->ctequery), column, scope);
	}
	return UNKNOWN_SHAPE;
}

static Shape
values_column_shape(const RangeTblEntry *rte, Column column, const Scope *scope)
{
	Shape shape = rte->values_lists != NIL ? NULL_SHAPE : UNKNOWN_SHAPE;
	const ListCell *row;

	foreach(row, rte->values_lists)
	{
		shape = either_shape(shape, nth_shape(lfirst(row), column, scope));
		if (shape.knowledge == SHAPE_UNKNOWN)
			break;
	}
	return shape;
}

/* The row type of a view has the modifiers of its query's columns, which may not be enforced. */
static bool
is_enforced_row_type(Oid type)
{
	Oid relation = get_typ_typrelid(getBaseType(type));

	return OidIsValid(relation) && get_rel_relkind(relation) != RELKIND_VIEW;
}

static Shape
function_column_shape(const RangeTblEntry *rte, const Var *var, const Scope *scope)
{
	Node *call = list_length(rte->functions) == 1
	                 ? linitial_node(RangeTblFunction, rte->functions)->funcexpr
	                 : NULL;

	/* Nothing checks a value against the modifier in a column definition list. */
	if (call != NULL && is_enforced_row_type(exprType(call)))
		return declared_shape(var->vartype, var->vartypmod);
	return source_shape(call, (Column){1, var->vartype}, scope);
}

/* The EXISTS subquery that the planner has just planned at this level, if that was its last. */
static const Query *
last_exists_subquery(const PlannerInfo *root)
{
	const PlannerInfo *last =
		root->glob && root->glob->subroots ? llast(root->glob->subroots) : NULL;

	return last && last->parent_root == root && last->tuple_fraction == 1 ? last->parse : NULL;
}

static bool
may_have_column(const Query *query, const Var *var)
{
	const RangeTblEntry *rte;

	if (var->varno > list_length(query->rtable))
		return false;
	rte = rt_fetch(var->varno, query->rtable);
	return rte->rtekind != RTE_RELATION || get_atttype(rte->relid, var->varattno) == var->vartype;
}

/* The planner simplifies three kinds of expression with a root that their Vars do not point into.
 */
static bool
may_point_elsewhere(const Var *var, Index levels, const PlannerInfo *root)
{
	const Query *exists = last_exists_subquery(root);
	const ListCell *cell;

	/* A table's constraints, with varno still 1, once relations are being planned. */
	if (root->simple_rel_array != NULL && var != NULL && var->varno == 1 && levels == 0)
		return true;

	/* The condition of an EXISTS, when it is tried again as a hashed subplan of its parent. */
	if (exists != NULL && (levels > 0 || var == NULL || may_have_column(exists, var)))
		return true;

	/* The arguments of a function in FROM, in a subquery that is being pulled up a level. */
	foreach(cell, root->parse->rtable)
		if (levels > 0 && lfirst_node(RangeTblEntry, cell)->rtekind == RTE_FUNCTION)
			return true;
	return false;
}

/* A reference to a column, or with no Var to a CTE, may reach that root's level from a sublink. */
static bool
is_in_doubt(const Var *var, int levels, const Scope *scope)
{
	for (; levels >= 0 && scope != NULL; levels--, scope = scope->outer)
		if (scope->root != NULL)
			return may_point_elsewhere(var, levels, scope->root);
	return false;
}

static Shape
column_shape(const Var *var, const Scope *scope)
{
	const Scope *start = scope;
	Column column = {var->varattno, var->vartype};
	const RangeTblEntry *rte;

	if (scope->query == NULL && var->varlevelsup == 0)
		return declared_shape(var->vartype, var->vartypmod);
	scope = outer_scope(scope, var->varlevelsup);
	if (scope == NULL || scope->query == NULL || var->varno < 1 ||
	    var->varno > list_length(scope->query->rtable) || var->varattno < 1)
		return UNKNOWN_SHAPE;

	rte = rt_fetch(var->varno, scope->query->rtable);
	if (rte->rtekind == RTE_RELATION || rte->rtekind == RTE_NAMEDTUPLESTORE)
		return declared_shape(var->vartype, var->vartypmod);
	if (is_in_doubt(var, (int) var->varlevelsup, start))
		return UNKNOWN_SHAPE;

	switch (rte->rtekind)
	{
		case RTE_SUBQUERY:
			return query_column_shape(rte->subquery, column, scope);
		case RTE_CTE:
			return cte_column_shape(rte, column, scope);
		case RTE_VALUES:
			return values_column_shape(rte, column, scope);
		case RTE_FUNCTION:
			return function_column_shape(rte, var, scope);
		case RTE_JOIN:
			return nth_shape(rte->joinaliasvars, column, scope);
#if PG_VERSION_NUM >= 180000
		case RTE_GROUP:
			return nth_shape(rte->groupexprs, column, scope);
#endif
		default:
			return UNKNOWN_SHAPE;
	}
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
	if (function != NULL)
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
			if (!is_enforced_row_type(exprType((Node *) ((FieldSelect *) node)->arg)))
				return UNKNOWN_SHAPE;
			return declared_shape(exprType(node), exprTypmod(node));
		case T_SubLink:
			if (((SubLink *) node)->subLinkType != EXPR_SUBLINK)
				return UNKNOWN_SHAPE;
			return query_column_shape(castNode(Query, ((SubLink *) node)->subselect),
			                          (Column){1, exprType(node)}, scope);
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
