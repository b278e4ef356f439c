/*
 * statement.h
 *	  Judging each statement before it is planned, or as soon after as can be.
 */
#ifndef UNITSAFE_STATEMENT_H
#define UNITSAFE_STATEMENT_H

#include "planner/judge.h"

extern void statement_init(void);
extern bool is_planning_quantities(void);
extern const Findings *statement_findings(PlannerInfo *root);
extern bool is_guarded_late(List *arguments, const Findings *findings);
extern void check_late_equality(List *arguments, const Findings *findings, const Place *place);

#endif
