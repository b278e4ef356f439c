/*
 * checked_columns.h
 *	  Letting a column's indexes and statistics serve where a check stands around it.
 */
#ifndef UNITSAFE_CHECKED_COLUMNS_H
#define UNITSAFE_CHECKED_COLUMNS_H

#include "compat.h"

#include "nodes/pathnodes.h"

extern void checked_columns_init(void);
extern List *indexes_on_checks(const PlannerInfo *root, const RelOptInfo *rel);

static inline Node *
index_column(const IndexOptInfo *index, int column)
{
	return (Node *) list_nth_node(TargetEntry, index->indextlist, column)->expr;
}

#endif
