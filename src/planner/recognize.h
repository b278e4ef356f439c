/*
 * recognize.h
 *	  Telling our functions and types from all others.
 */
#ifndef UNITSAFE_RECOGNIZE_H
#define UNITSAFE_RECOGNIZE_H

#include "compat.h"

#include "access/transam.h"

typedef enum Holding
{
	HOLDS_NO_QUANTITY,
	HOLDS_QUANTITY,
	HOLDS_ELEMENTS,
	HOLDS_BOUNDS,
	HOLDS_RANGES
} Holding;

/* A domain counts as its base type. */
typedef struct TypeFacts
{
	Holding holding;
	Oid base_type;
	Oid member_type;     /* of the elements, bounds or ranges */
	int32 domain_typmod; /* what a domain enforces on each quantity, or -1 */
} TypeFacts;

extern void recognize_init(void);
extern const char *our_symbol(Oid function_id);
extern TypeFacts type_facts(Oid type);

/* Not FirstNormalObjectId: an extension that is made in single-user mode gets lower numbers. */
static inline bool
is_built_in(Oid object_id)
{
	return object_id < FirstUnpinnedObjectId;
}

/* True of quantity, and of arrays, ranges, multiranges and domains made from it. */
static inline bool
holds_quantities(Oid type)
{
	return !is_built_in(type) && type_facts(type).holding != HOLDS_NO_QUANTITY;
}

#endif
