/*
 * crossing.h
 *	  Between readings and the ordinary quantities that they stand for.
 */
#ifndef UNITSAFE_CROSSING_H
#define UNITSAFE_CROSSING_H

#include "quantity/quantity.h"
#include "quantity/rules.h"

/* What the result is, in a unit that may vary; or the error that any such operands raise. */
extern Operand linear_operand(const Operand *level);
extern Operand gauge_operand(void);
extern Operand pressure_operand(void);

extern Quantity qty_to_linear(Quantity level);
extern Quantity qty_to_level(Quantity value, Unit scale);
extern Quantity qty_to_absolute(Quantity gauge, Quantity ambient);
extern Quantity qty_to_gauge(Quantity absolute, Quantity ambient);

#endif
