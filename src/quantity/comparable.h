/*
 * comparable.h
 *	  What a set of values can be compared with.
 */
#ifndef UNITSAFE_COMPARABLE_H
#define UNITSAFE_COMPARABLE_H

#include "quantity/rules.h"

extern bool always_comparable(const Operand *a, const Operand *b);
extern Operand comparable_operand(Operand operand);
extern const UnitFacts *sample_unit(const Operand *operand);
extern void check_bare_number(const Operand *operand, float8 number);

#endif
