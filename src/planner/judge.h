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
	bool has_mixtures;    /* a UNION's branches may differ, and each get a copy of a condition */
	List *equalities;     /* of Equality; from a late pass only */
	List *guarded;        /* of GuardedKey; likewise */
} Findings;

/* An "=" or "<>" that a late pass saw, but could not rewrite. */
typedef struct Equality
{
	List *arguments;
	Shape shapes[2];
} Equality;

extern Findings judge_query(Query *query, const char *client_text, PlannerGlobal *plan);
extern Findings judge_query_late(Query *query, PlannerGlobal *plan);
extern void judge_simplified_level(Query *query);

#endif
