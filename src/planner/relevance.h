/*
 * relevance.h
 *	  Whether a query needs the pass at all.
 */
#ifndef UNITSAFE_RELEVANCE_H
#define UNITSAFE_RELEVANCE_H

#include "compat.h"

#include "nodes/parsenodes.h"

extern bool may_involve_quantities(Query *query);

#endif
