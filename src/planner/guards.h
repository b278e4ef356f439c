/*
 * guards.h
 *	  Making a guard run before the comparison that it guards.
 */
#ifndef UNITSAFE_GUARDS_H
#define UNITSAFE_GUARDS_H

#include "planner/inference.h"

extern void put_guards_first(Node *node);
extern List *find_guarded_keys(const Query *query, const Place *place);

/* An operand that a plan may check before the conditions beside its comparison have run. */
typedef struct GuardedKey
{
	List *arguments; /* of the comparison */
	int side;
	List *guards;
} GuardedKey;

extern void move_guards_into_key(const GuardedKey *key);

#endif
