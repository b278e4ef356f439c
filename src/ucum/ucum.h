/*
 * ucum.h
 *	  Reading and writing the case-sensitive codes of the Unified Code for Units of Measure.
 *
 * UCUM collides with everyday writing ("C", "F", "st"), so it shares no word with src/text/.
 * docs/health-records.md lists where we differ from the standard.
 */
#ifndef UNITSAFE_UCUM_H
#define UNITSAFE_UCUM_H

#include "unit/text_cache.h"

#define UCUM_SYSTEM "http://unitsofmeasure.org"

extern bool ucum_read_any(const char *code, int length, Unit *result, Node *escontext);

/* The result belongs to the cache.  Raises an error if the unit has no code. */
extern const char *ucum_write(Unit unit);

/* The result belongs to the cache. */
static inline bool
ucum_read(const char *code, int length, Unit *result, Node *escontext)
{
	const KnownText *known = recall_text(CACHE_UCUM_TEXT, code, length);

	if (unlikely(known == NULL))
		return ucum_read_any(code, length, result, escontext);
	*result = known->unit;
	return true;
}

#endif
