/*
 * closeness.h
 *	  Comparing within a tolerance.
 */
#ifndef UNITSAFE_CLOSENESS_H
#define UNITSAFE_CLOSENESS_H

#include "quantity/quantity.h"

extern bool qty_is_close(Datum a, Datum b, Datum tolerance);
extern bool qty_is_close_relative(Quantity a, Quantity b, float8 tolerance);

#endif
