/*
 * expected.h
 *	  What a column is declared to hold: a dimension, or a unit.
 */
#ifndef UNITSAFE_EXPECTED_H
#define UNITSAFE_EXPECTED_H

#include "text/read.h"

/* All of it is allocated in the current memory context. */
typedef struct Expected
{
	Dimension dimension;
	Unit unit; /* empty if only a dimension was given */
	ValueKind kind;
	bool used_own_names; /* or would have, had the user defined one of its words */
} Expected;

extern bool read_expected(const char *input, int length, const ReadOptions *options,
                          Expected *result);

static inline Expected
expected_dimension(Dimension dimension)
{
	return (Expected){.dimension = dimension, .kind = KIND_PLAIN};
}

#endif
