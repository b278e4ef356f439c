/*
 * humanize.h
 *	  Choosing the prefix that a person would.
 */
#ifndef UNITSAFE_HUMANIZE_H
#define UNITSAFE_HUMANIZE_H

#include "quantity/quantity.h"

extern Quantity qty_humanize(Quantity value);

#endif
