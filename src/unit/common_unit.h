/*
 * common_unit.h
 *	  The unit that values in several units of one dimension are added in.
 */
#ifndef UNITSAFE_COMMON_UNIT_H
#define UNITSAFE_COMMON_UNIT_H

#include "unit/facts.h"

/* What matters about the units seen so far, whatever their order.  Starts zeroed. */
typedef struct CommonUnit
{
	Unit best;   /* of scale 1 if there was one, and otherwise the finest; empty at first */
	Exact grain; /* the greatest scale of which every scale is a whole multiple, or 0 */
	int kinds;   /* the ValueKinds among them */
	bool has_several;
} CommonUnit;

extern bool append_base_units(TermList *terms, const Dimension *dimension, Node *escontext);
extern const UnitFacts *coherent_unit(const Dimension *dimension, Node *escontext);
extern CommonUnit common_unit_of_one(const UnitFacts *unit);
extern void common_unit_merge(CommonUnit *common, const CommonUnit *other, MemoryContext context);

extern const UnitFacts *common_unit_result(const CommonUnit *common, Node *escontext);
extern const UnitFacts *common_unit_of_pair(const UnitFacts *a, const UnitFacts *b);

#endif
