/*
 * functions.h
 *	  What the planner knows about each of our functions.
 */
#ifndef UNITSAFE_FUNCTIONS_H
#define UNITSAFE_FUNCTIONS_H

#include "planner/shape.h"

#include "access/stratnum.h"

/* btree has no strategy for <>. */
#define NOT_EQUAL_STRATEGY (BTMaxStrategyNumber + 1)

/* Gives the shape of a call's result, and raises the error that the call is sure to raise. */
typedef Shape (*DimensionRule)(const Call *call);

typedef struct KnownFunction
{
	const char *symbol;      /* in C; for an aggregate, that of its final function */
	DimensionRule rule;      /* NULL for a comparison, which support.c judges itself */
	StrategyNumber strategy; /* if it is a comparison */
	bool never_raises;       /* if it is a comparison of the ~ family */
	Oid builtin_twin;        /* if it is a containment: the operator that does not raise */
	bool ends_aggregate;
} KnownFunction;

/* function_rules.c */
extern const KnownFunction known_functions[];
extern const int known_function_count;

extern const KnownFunction *known_function(Oid function_id);
extern Oid twin_operator(const KnownFunction *function, Oid left_type);

#endif
