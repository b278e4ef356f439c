/*
 * modifier.h
 *	  The type modifier: a column's dimension or unit, in 31 bits.
 */
#ifndef UNITSAFE_MODIFIER_H
#define UNITSAFE_MODIFIER_H

#include "quantity/rules.h"
#include "quantity/quantity.h"

/* Cached; cache.h says how long a pointer lasts. */
typedef struct Modifier
{
	CacheKey cache_key;
	Unit unit; /* empty for the dimension form */
	uint64 dimension_key;
	Operand holds; /* what a value that has passed it is */
} Modifier;

extern int32 modifier_of_dimension(const Dimension *dimension);
extern int32 modifier_of_unit(const UnitFacts *unit);
extern const Modifier *modifier_decode(int32 typmod);
extern char *modifier_text(const Modifier *modifier);
extern bool modifier_enforce(Quantity *value, int32 typmod, Node *escontext);

#endif
