/*
 * shape.h
 *	  What the planner can prove about the values of an expression.
 */
#ifndef UNITSAFE_SHAPE_H
#define UNITSAFE_SHAPE_H

#include "quantity/rules.h"

#include "nodes/pathnodes.h"

typedef enum Knowledge
{
	SHAPE_UNKNOWN,
	SHAPE_KNOWN,
	SHAPE_ALWAYS_NULL
} Knowledge;

/* For an array, that of its elements; for a range, that of its bounds. */
typedef struct Shape
{
	Knowledge knowledge;
	Operand operand; /* if known */
} Shape;

#define NULL_SHAPE ((Shape){.knowledge = SHAPE_ALWAYS_NULL})
#define UNKNOWN_SHAPE ((Shape){.knowledge = SHAPE_UNKNOWN})

/* A query level: where the Vars of an expression point. */
typedef struct Scope
{
	const Query *query; /* NULL for an expression on one table, such as an index predicate */
	const struct Scope *outer;
	const PlannerInfo *root; /* if the level is the one that the planner gave us */
	int *budget;             /* of nodes left to visit, shared by all levels */
} Scope;

/* A call of one of our functions, for its rule to examine. */
typedef struct Call
{
	List *arguments;
	const Scope *scope;
	bool is_nested; /* the call gets checked in its own turn; only its shape is wanted now */
} Call;

extern Shape expression_shape(Node *expression, const Scope *scope);
extern Shape argument_shape(const Call *call, int n);
extern const Const *constant_argument(const Call *call, int n);
extern Shape shape_of_operand(Operand operand);
extern Shape declared_shape(Oid type, int32 typmod);
extern Shape either_shape(Shape a, Shape b);

static inline bool
is_known(Shape shape)
{
	return shape.knowledge == SHAPE_KNOWN;
}

static inline void
check_shapes(Action action, Shape a, Shape b)
{
	if (is_known(a) && is_known(b))
		check_operands(action, &a.operand, &b.operand, NULL);
}

#endif
