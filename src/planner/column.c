/*
 * column.c
 *	  Tracing a column one step back: to a table, or to expressions in a subquery.
 */
#include "planner/column.h"

#include "catalog/pg_class.h"
#include "catalog/pg_inherits.h"
#include "miscadmin.h"
#include "parser/parsetree.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"

#define RECENT_PARENTS 16

/* Walking thousands of partitions would cost more than planning for the one that is left. */
static struct
{
	Oid table;
	bool has_foreign_heir;
} recent[RECENT_PARENTS];

static void
forget_parents(Datum argument pg_attribute_unused(), Oid table pg_attribute_unused())
{
	memset(recent, 0, sizeof(recent));
}

void
column_init(void)
{
	CacheRegisterRelcacheCallback(forget_parents, 0);
}

static bool
has_foreign_heir(Oid table)
{
	int slot = (int) (table % RECENT_PARENTS);

	if (recent[slot].table != table)
	{
		bool found = false;
		const ListCell *cell;

		foreach(cell, has_subclass(table) ? find_all_inheritors(table, NoLock, NULL) : NIL)
			found |= get_rel_relkind(lfirst_oid(cell)) == RELKIND_FOREIGN_TABLE;
		recent[slot].table = table;
		recent[slot].has_foreign_heir = found;
	}
	return recent[slot].has_foreign_heir;
}

static const Scope *
outer_scope(const Scope *scope, Index levels)
{
	for (; levels > 0 && scope != NULL; levels--)
		scope = scope->outer;
	return scope;
}

/* The scope must be that of the Var's own level.  NULL if that level is not known. */
static const RangeTblEntry *
entry_of(const Var *var, const Scope *scope)
{
	if (scope == NULL || var->varno < 1 || var->varno > list_length(scope->query->rtable))
		return NULL;
	return rt_fetch(var->varno, scope->query->rtable);
}

/* Has this server enforced the column's declaration on each of its values? */
bool
is_stored_column(const Var *var, const Scope *scope)
{
	const RangeTblEntry *rte = entry_of(var, outer_scope(scope, var->varlevelsup));

	if (rte == NULL || rte->rtekind != RTE_RELATION)
		return rte != NULL && rte->rtekind == RTE_NAMEDTUPLESTORE;
	return rte->relkind != RELKIND_FOREIGN_TABLE && rte->relkind != RELKIND_VIEW &&
	       !(rte->inh && has_foreign_heir(rte->relid));
}

static List *
one_source(Node *expression, const Scope *scope)
{
	Source *source = palloc(sizeof(Source));

	*source = (Source){expression, scope};
	return list_make1(source);
}

static List *
nth_source(const List *expressions, int column, const Scope *scope)
{
	return column <= list_length(expressions) ? one_source(list_nth(expressions, column - 1), scope)
	                                          : NIL;
}

static List *
set_operation_sources(const Node *node, int column, const Scope *scope)
{
	const SetOperationStmt *operation = (const SetOperationStmt *) node;
	List *left;
	List *right;

	check_stack_depth();
	if (IsA(node, RangeTblRef))
		return output_sources(
			rt_fetch(((const RangeTblRef *) node)->rtindex, scope->query->rtable)->subquery, column,
			scope);
	left = set_operation_sources(operation->larg, column, scope);
	right = set_operation_sources(operation->rarg, column, scope);
	return left != NIL && right != NIL ? list_concat(left, right) : NIL;
}

List *
output_sources(const Query *query, int column, const Scope *outer)
{
	Scope *scope = palloc(sizeof(Scope));
	const TargetEntry *entry;

	*scope = (Scope){query, outer};
	if (query == NULL)
		return NIL;
	if (query->setOperations != NULL)
		return set_operation_sources(query->setOperations, column, scope);
	entry = get_tle_by_resno(query->returningList ? query->returningList : query->targetList,
	                         (AttrNumber) column);
	return entry ? one_source((Node *) entry->expr, scope) : NIL;
}

static List *
cte_sources(const RangeTblEntry *rte, int column, const Scope *scope)
{
	const ListCell *cell;

	scope = outer_scope(scope, rte->ctelevelsup);
	if (rte->self_reference || scope == NULL)
		return NIL;
	foreach(cell, scope->query->cteList)
	{
		const CommonTableExpr *cte = lfirst(cell);

		if (strcmp(cte->ctename, rte->ctename) == 0)
			return output_sources(castNode(Query, cte->ctequery), column, scope);
	}
	return NIL;
}

static List *
values_sources(const RangeTblEntry *rte, int column, const Scope *scope)
{
	List *sources = NIL;
	const ListCell *row;

	foreach(row, rte->values_lists)
		sources = list_concat(sources, nth_source(lfirst(row), column, scope));
	return sources;
}

/* A function that returns rows is the source of each of its columns, and tells nothing of them. */
static List *
function_sources(const RangeTblEntry *rte, int column, const Scope *scope)
{
	const ListCell *cell;

	foreach(cell, rte->functions)
	{
		const RangeTblFunction *function = lfirst(cell);

		if (column <= function->funccolcount)
			return one_source(function->funcexpr, scope);
		column -= function->funccolcount;
	}
	return NIL;
}

List *
column_sources(const Var *var, const Scope *scope)
{
	const RangeTblEntry *rte;

	scope = outer_scope(scope, var->varlevelsup);
	rte = entry_of(var, scope);
	if (rte == NULL || var->varattno < 1)
		return NIL;
	switch (rte->rtekind)
	{
		case RTE_SUBQUERY:
			return output_sources(rte->subquery, var->varattno, scope);
		case RTE_CTE:
			return cte_sources(rte, var->varattno, scope);
		case RTE_VALUES:
			return values_sources(rte, var->varattno, scope);
		case RTE_FUNCTION:
			return function_sources(rte, var->varattno, scope);
		case RTE_JOIN:
			return nth_source(rte->joinaliasvars, var->varattno, scope);
#if PG_VERSION_NUM >= 180000
		case RTE_GROUP:
			return nth_source(rte->groupexprs, var->varattno, scope);
#endif
		default:
			return NIL;
	}
}

/* Does the column come straight from a UNION or its kin? */
bool
has_branches(const Var *var, const Scope *scope)
{
	const List *sources = column_sources(var, scope);

	return list_length(sources) > 1 &&
	       ((Source *) linitial(sources))->scope != ((Source *) lsecond(sources))->scope;
}
