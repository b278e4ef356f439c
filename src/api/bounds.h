/*
 * bounds.h
 *	  Returning a quantityrange from a function.
 */
#ifndef UNITSAFE_BOUNDS_H
#define UNITSAFE_BOUNDS_H

#include "quantity/quantity.h"

typedef enum BoundKind
{
	BOUND_NONE,
	BOUND_OPEN,
	BOUND_CLOSED
} BoundKind;

typedef struct Bound
{
	BoundKind kind;
	Quantity value; /* unless there is none */
} Bound;

extern Datum range_result(FunctionCallInfo fcinfo, Bound lower, Bound upper);

#endif
