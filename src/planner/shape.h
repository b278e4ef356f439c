/*
 * shape.h
 *	  What the planner knows about the values of an expression.
 */
#ifndef UNITSAFE_SHAPE_H
#define UNITSAFE_SHAPE_H

#include "quantity/rules.h"

#include "nodes/primnodes.h"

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
	bool is_claim;   /* it rests on a modifier that nothing enforces: grounds for an error only */
	Operand operand; /* if known */
} Shape;

#define NULL_SHAPE ((Shape){.knowledge = SHAPE_ALWAYS_NULL})
#define UNKNOWN_SHAPE ((Shape){.knowledge = SHAPE_UNKNOWN})

extern Shape shape_of_operand(Operand operand);
extern Shape declared_shape(Oid type, int32 typmod, bool is_enforced);
extern Shape constant_shape(const Const *constant);
extern Shape either_shape(Shape a, Shape b);
extern List *constant_members(const Const *constant);

static inline bool
is_known(Shape shape)
{
	return shape.knowledge == SHAPE_KNOWN;
}

static inline bool
is_proven(Shape shape)
{
	return is_known(shape) && !shape.is_claim;
}

static inline void
check_shapes(Action action, Shape a, Shape b)
{
	if (is_known(a) && is_known(b))
		check_operands(action, &a.operand, &b.operand, NULL);
}

#endif
