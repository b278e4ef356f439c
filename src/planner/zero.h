/*
 * zero.h
 *	  Planning a comparison with a plain zero.
 */
#ifndef UNITSAFE_ZERO_H
#define UNITSAFE_ZERO_H

#include "planner/twins.h"

#include "nodes/pathnodes.h"

/* Each takes a function that compares with zero, and the arguments of its call. */
extern OpExpr *zero_as_twin(const KnownFunction *function, List *arguments, Proof needed,
                            const Place *place);
extern Selectivity zero_selectivity(PlannerInfo *root, const KnownFunction *function,
                                    List *arguments, int relation);

#endif
