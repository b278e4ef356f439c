/*
 * floating.h
 *	  The number of a quantity in a given unit, as a float8.
 */
#ifndef UNITSAFE_FLOATING_H
#define UNITSAFE_FLOATING_H

#include "quantity/quantity.h"

extern float8 qty_float_in_unit(Datum datum, Datum target_datum);

#endif
