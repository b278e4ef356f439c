/*
 * split.h
 *	  Writing a quantity in parts, such as "5 ft 11 in".
 */
#ifndef UNITSAFE_SPLIT_H
#define UNITSAFE_SPLIT_H

#include "quantity/quantity.h"

/* More than anyone writes, and few enough that the cache outlasts the work. */
#define MAX_SPLIT_UNITS 12

extern char *qty_split_text(Quantity value, const Unit *units, int count);

#endif
