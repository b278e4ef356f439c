/*
 * constant_name.h
 *	  Finding a physical constant by what a user calls it.
 */
#ifndef UNITSAFE_CONSTANT_NAME_H
#define UNITSAFE_CONSTANT_NAME_H

#include "quantity/physics.h"

extern const PhysicalConstant *constant_by_name(const char *name);

#endif
