/*
 * checked_columns.c
 *	  Letting a column's indexes and statistics serve where a check stands around it.
 *
 * A join may be on quantity_search_key(q, '1 m'), which is q wherever it does not raise.  So the
 * planner is shown each index on q a second time, as an index on that expression.
 */
#include "planner/checked_columns.h"

#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "planner/recognize.h"
#include "planner/statement.h"
#include "planner/twins.h"
#include "utils/selfuncs.h"

static get_index_stats_hook_type previous_index_stats;

static bool
collect_checks(Node *node, List **checks)
{
	if (node == NULL)
		return false;
	if (IsA(node, FuncExpr) && unchecked(node) != node && contain_var_clause(node))
		*checks = lappend(*checks, node);
	return expression_tree_walker(node, collect_checks, checks);
}

/* As in one branch of a UNION.  The index would pass over every row, and so hide the error. */
static bool
is_sure_to_fail(const FuncExpr *check, Node *column)
{
	Shape shape = expression_shape(column, STANDING_ALONE(true));

	return is_known(shape) &&
	       proof_of_shapes(shape, expression_shape(lsecond(check->args), STANDING_ALONE(true))) ==
	           UNPROVEN;
}

/* The check as it would stand around the column; NULL if it is that of another. */
static Node *
check_on_column(const Node *check, Node *column, const RelOptInfo *rel)
{
	FuncExpr *copy = copyObjectImpl(check);
	Node **operand = (Node **) &linitial(copy->args);

	if (IsA(*operand, RelabelType))
		operand = (Node **) &((RelabelType *) *operand)->arg;

	/* The query is written in the columns of a child's parent. */
	if (IS_OTHER_REL(rel) ? exprType(*operand) != exprType(column) : !equal(*operand, column))
		return NULL;
	*operand = column;
	return is_sure_to_fail(copy, column) ? NULL : (Node *) copy;
}

/* The place that a column has, or would have, among the index's expressions. */
static int
expression_number(const IndexOptInfo *index, int column)
{
	int number = 0;

	for (int i = 0; i < column; i++)
		number += index->indexkeys[i] == 0;
	return number;
}

static IndexOptInfo *
index_on_check(const IndexOptInfo *index, int column, Node *check)
{
	IndexOptInfo *copy = memcpy(palloc(sizeof(IndexOptInfo)), index, sizeof(IndexOptInfo));
	Size size = sizeof(int) * index->ncolumns;
	int number = expression_number(index, column);

	copy->indexprs = list_copy(index->indexprs);
	if (index->indexkeys[column] == 0)
		copy->indexprs = list_delete_nth_cell(copy->indexprs, number);
	copy->indexprs = list_insert_nth(copy->indexprs, number, check);
	copy->indexkeys = memcpy(palloc(size), index->indexkeys, size);
	copy->indexkeys[column] = 0;
	return copy;
}

static List *
checks_on_column(const PlannerInfo *root, const RelOptInfo *rel, Node *column)
{
	List *checks = NIL;
	List *found = NIL;
	const ListCell *cell;

	if (holds_quantities(exprType(column)))
		collect_checks((Node *) root->parse->jointree, &checks);
	foreach(cell, checks)
	{
		Node *check = check_on_column(lfirst(cell), column, rel);

		if (check != NULL)
			found = list_append_unique(found, check);
	}
	return found;
}

List *
indexes_on_checks(const PlannerInfo *root, const RelOptInfo *rel)
{
	List *copies = NIL;
	const ListCell *cell;
	const ListCell *check;

	foreach(cell, rel->indexlist)
	{
		const IndexOptInfo *index = lfirst(cell);

		for (int i = 0; i < index->nkeycolumns; i++)
		{
			List *checks = checks_on_column(root, rel, index_column(index, i));

			foreach(check, checks)
				copies = lappend(copies, index_on_check(index, i, lfirst(check)));
		}
	}
	return copies;
}

/* The table's column behind an index's, if that is shown as an expression; or NULL. */
static Node *
column_behind(const PlannerInfo *root, Oid index_id, int column)
{
	for (int i = 1; i < root->simple_rel_array_size; i++)
	{
		const RelOptInfo *rel = root->simple_rel_array[i];
		const ListCell *cell;

		foreach(cell, rel ? rel->indexlist : NIL)
		{
			const IndexOptInfo *index = lfirst(cell);

			if (index->indexoid == index_id && index->indexkeys[column] == 0)
				return IsA(index_column(index, column), Var) ? index_column(index, column) : NULL;
		}
	}
	return NULL;
}

/* The table may be read twice, with other rights, so only leakproof functions see the values. */
static bool
index_statistics(PlannerInfo *root, Oid index_id, AttrNumber number, VariableStatData *statistics)
{
	Node *column = is_planning_quantities() ? column_behind(root, index_id, number - 1) : NULL;
	VariableStatData of_column;

	if (column == NULL)
		return previous_index_stats != NULL &&
		       previous_index_stats(root, index_id, number, statistics);
	examine_variable(root, column, 0, &of_column);
	statistics->statsTuple = of_column.statsTuple;
	statistics->freefunc = of_column.freefunc;
	statistics->acl_ok = false;
	return true;
}

void
checked_columns_init(void)
{
	previous_index_stats = get_index_stats_hook;
	get_index_stats_hook = index_statistics;
}
