/*
 * systems.h
 *	  Choosing the unit that a person would say, in a system of units.
 */
#ifndef UNITSAFE_SYSTEMS_H
#define UNITSAFE_SYSTEMS_H

#include "quantity/quantity.h"

typedef enum UnitSystem
{
	SYSTEM_METRIC,
	SYSTEM_US,
	SYSTEM_COUNT
} UnitSystem;

extern Quantity qty_humanize_in(Quantity value, UnitSystem system);

#endif
