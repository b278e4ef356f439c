/*
 * exclusion.h
 *	  Leaving out partitions and children by the twins of their conditions.
 */
#ifndef UNITSAFE_EXCLUSION_H
#define UNITSAFE_EXCLUSION_H

#include "compat.h"

#include "nodes/pathnodes.h"

extern void exclude_if_refuted(PlannerInfo *root, RelOptInfo *rel, const RangeTblEntry *rte);

#endif
