/*
 * column.c
 *	  Tracing a column to the table, or the expression in a subquery, that it comes from.
 */
#include "planner/column.h"

#include "catalog/pg_class.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "parser/parsetree.h"
#include "utils/lsyscache.h"

/* Nested subqueries can use a column twice at each level, so tracing must be able to give up. */
#define NODE_BUDGET 5000

/* A column of some query level, and the type that the reference to it has. */
typedef struct Column
{
	int number;
	Oid type;
} Column;

static Shape query_column_shape(const Query *query, Column column, const Scope *outer);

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

static const Scope *
outer_scope(const Scope *scope, Index levels)
{
	for (; levels > 0 && scope != NULL; levels--)
		scope = scope->outer;
	return scope;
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

/* The planner simplifies three kinds of expression under a root that their Vars are not from. */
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

Shape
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

Shape
field_shape(const FieldSelect *field)
{
	if (!is_enforced_row_type(exprType((Node *) field->arg)))
		return UNKNOWN_SHAPE;
	return declared_shape(field->resulttype, field->resulttypmod);
}

Shape
sublink_shape(const SubLink *sublink, const Scope *scope)
{
	if (sublink->subLinkType != EXPR_SUBLINK)
		return UNKNOWN_SHAPE;
	return query_column_shape(castNode(Query, sublink->subselect),
	                          (Column){1, exprType((const Node *) sublink)}, scope);
}
