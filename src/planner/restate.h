/*
 * restate.h
 *	  Restating conditions in the operators of another family.
 */
#ifndef UNITSAFE_RESTATE_H
#define UNITSAFE_RESTATE_H

#include "compat.h"

#include "nodes/pathnodes.h"

extern List *restate_as_twins(List *conditions, bool *has_changed);
extern List *restate_restrictions(PlannerInfo *root, const RelOptInfo *rel, List *restrictions,
                                  Oid family);

#endif
