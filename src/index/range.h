/*
 * range.h
 *	  What the planner needs to know of quantityrange.
 */
#ifndef UNITSAFE_RANGE_H
#define UNITSAFE_RANGE_H

#include "unit/facts.h"

extern const UnitFacts *range_bounds_unit(Datum range);

#endif
