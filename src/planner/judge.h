/*
 * judge.h
 *	  The pass over a whole query.
 */
#ifndef UNITSAFE_JUDGE_H
#define UNITSAFE_JUDGE_H

#include "planner/inference.h"

#include "nodes/pathnodes.h"

/* What the pass has found out for the support function, which sees one call at a time. */
typedef struct Findings
{
	bool has_claims;      /* some column's modifier is not enforced */
	bool may_reveal_more; /* the planner may yet put in a parameter's value or a function's body */
	List *equalities;     /* of Equality; from a late pass only */
} Findings;

/* An "=" or "<>" that a late pass saw, but could not rewrite. */
typedef struct Equality
{
	List *arguments;
	Shape shapes[2];
} Equality;

extern Findings judge_query(Query *query, const char *client_text, PlannerGlobal *dependencies);
extern Findings judge_query_late(Query *query);

#endif
