/*
 * family.h
 *	  Families of readings: which one a dimension belongs to, and the units of their steps.
 */
#ifndef UNITSAFE_FAMILY_H
#define UNITSAFE_FAMILY_H

#include "unit/facts.h"

extern const UnitFacts *family_scale(const Dimension *dimension);
extern bool family_by_name(const char *name, int length, Dimension *result);
extern const UnitFacts *common_step_unit(const Dimension *dimension);
extern bool is_step_dimension(const Dimension *dimension);
extern int kinds_of_dimension(const Dimension *dimension);

/* The unit of a difference of two values in this one. */
static inline const UnitFacts *
step_unit(const UnitFacts *unit)
{
	return unlikely(unit->reading != NULL) ? unit_facts(unit->step) : unit;
}

/* Do values of the dimension belong to a family with a base of its own, as readings all? */
static inline bool
is_family_base(const Dimension *dimension)
{
	return dimension->own_count == 1 && NameStr(dimension->own->name)[0] == '_';
}

#endif
