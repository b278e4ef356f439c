/*
 * own_unit.h
 *	  Making a term for a user's own unit.
 */
#ifndef UNITSAFE_OWN_UNIT_H
#define UNITSAFE_OWN_UNIT_H

#include "unit/facts.h"

extern int own_name_length(const char *text);
extern bool own_scaled_term(const char *name, Decimal size, Unit unit, int sqlstate, Term *result,
                            Node *escontext);

#endif
