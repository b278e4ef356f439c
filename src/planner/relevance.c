/*
 * relevance.c
 *	  Whether a query needs the pass at all.
 *
 * Every query pays for this, and the server's walkers would add several percent to the planning of
 * a simple one.  So the commonest nodes are spared them.
 */
#include "planner/relevance.h"

#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "planner/recognize.h"
#include "planner/unfold.h"

static bool walk(Node *node, void *context);

static pg_attribute_always_inline bool
mentions_quantity(Node *node)
{
	if (node == NULL || IsA(node, RangeTblRef))
		return false;
	if (IsA(node, TargetEntry))
		node = (Node *) ((TargetEntry *) node)->expr;
	if (IsA(node, Var))
		return holds_quantities(((Var *) node)->vartype);
	if (IsA(node, Const))
		return holds_quantities(((Const *) node)->consttype);
	return walk(node, NULL);
}

static pg_attribute_always_inline bool
any_mentions_quantity(const List *nodes)
{
	const ListCell *cell;

	foreach(cell, nodes)
		if (mentions_quantity(lfirst(cell)))
			return true;
	return false;
}

static bool
walk(Node *node, void *context)
{
	if (node == NULL)
		return false;
	switch (nodeTag(node))
	{
		case T_Var:
		case T_Const:
			return mentions_quantity(node);
		case T_List:
			return any_mentions_quantity((List *) node);
		case T_Query:
			return may_involve_quantities((Query *) node);
		case T_OpExpr:
			check_stack_depth();
			return holds_quantities(((OpExpr *) node)->opresulttype) ||
			       any_mentions_quantity(((OpExpr *) node)->args);
		case T_FuncExpr:
			if (holds_quantities(((FuncExpr *) node)->funcresulttype) ||
			    may_inline_as_query((FuncExpr *) node))
				return true;
			break;
		case T_Param:
		case T_FieldSelect:
		case T_CoerceViaIO:
			if (holds_quantities(exprType(node)))
				return true;
			break;
		default:
			break;
	}
	return expression_tree_walker(node, walk, context);
}

bool
may_involve_quantities(Query *query)
{
	const ListCell *cell;

	if (query->onConflict || query->mergeActionList || query->withCheckOptions ||
	    query->returningList || query->cteList || query->windowClause || query->havingQual ||
	    query->limitOffset || query->jointree == NULL)
		return query_tree_walker(query, walk, NULL, QTW_IGNORE_JOINALIASES);

	foreach(cell, query->rtable)
	{
		RangeTblEntry *rte = lfirst(cell);

		if ((rte->rtekind != RTE_RELATION || rte->securityQuals || rte->tablesample) &&
		    range_table_entry_walker(rte, walk, NULL, QTW_IGNORE_JOINALIASES))
			return true;
	}
	return any_mentions_quantity(query->targetList) ||
	       any_mentions_quantity(query->jointree->fromlist) ||
	       mentions_quantity(query->jointree->quals) || mentions_quantity(query->limitCount);
}
