/*
 * product_unit.h
 *	  The unit of a product, a quotient or a power.
 */
#ifndef UNITSAFE_PRODUCT_UNIT_H
#define UNITSAFE_PRODUCT_UNIT_H

#include "unit/facts.h"

extern bool unit_is_pure_number(const UnitFacts *unit);
extern const UnitFacts *product_unit(const UnitFacts *a, const UnitFacts *b, int b_power);
extern const UnitFacts *power_base_unit(const UnitFacts *unit, int denominator);
extern const UnitFacts *power_unit(const UnitFacts *base, int numerator, int denominator);
extern const UnitFacts *unit_make_derived(TermList *terms, Node *escontext);

#endif
