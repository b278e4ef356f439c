/*
 * assignment.h
 *	  Putting back the casts that the parser leaves out on the word of a claim.
 */
#ifndef UNITSAFE_ASSIGNMENT_H
#define UNITSAFE_ASSIGNMENT_H

#include "planner/inference.h"

extern void enforce_assignments(Query *query, const Place *place);
extern void enforce_domain(CoerceToDomain *coercion, const Place *place);

#endif
