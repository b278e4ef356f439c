/*
 * inference.h
 *	  Inferring the shape of an expression.
 */
#ifndef UNITSAFE_INFERENCE_H
#define UNITSAFE_INFERENCE_H

#include "planner/column.h"
#include "planner/functions.h"

/* Where an expression stands. */
typedef struct Place
{
	const Scope *scope;       /* NULL to judge by the expression alone */
	bool trusts_columns;      /* with no scope: are the modifiers of its columns enforced? */
	const SubLink *sublink;   /* the one whose test it is part of, if any */
	struct shapes_hash *memo; /* the shapes found so far; NULL to give up at a depth instead */
	int depth;
	bool has_fixed_outer_row;  /* its subquery is run for each outer row, and never joined */
	bool has_parameter_values; /* the plan is for one set of them, which will be folded in */
} Place;

#define STANDING_ALONE(trusts) (&(Place){.trusts_columns = (trusts)})

extern struct shapes_hash *new_memo(void);
extern Shape expression_shape(Node *expression, const Place *place);
extern Shape call_shape(Oid function_id, List *arguments, const Place *place);

#endif
