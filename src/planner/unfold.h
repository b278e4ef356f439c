/*
 * unfold.h
 *	  Two steps of the planner that the pass takes early, so that it judges just what will run.
 */
#ifndef UNITSAFE_UNFOLD_H
#define UNITSAFE_UNFOLD_H

#include "compat.h"

#include "nodes/pathnodes.h"

extern bool may_inline_as_query(const FuncExpr *call);
extern Oid inline_as_query(RangeTblEntry *rte, const List *excluded, PlannerGlobal *dependencies);
extern void drop_dead_branches(Node *node, PlannerGlobal *plan);

#endif
