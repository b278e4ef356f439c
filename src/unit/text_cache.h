/*
 * text_cache.h
 *	  The units that texts were read as, so that a column of them is not parsed for each row.
 */
#ifndef UNITSAFE_TEXT_CACHE_H
#define UNITSAFE_TEXT_CACHE_H

#include "unit/facts.h"

/* A text this short is its own key: it has no zero bytes, so it can be padded with them. */
#define MAX_PACKED_TEXT 16

typedef struct KnownText
{
	CacheKey cache_key;
	Unit unit;
	uint64 names_version; /* of the own names that it was read with; 0 if they had no say */
	char long_text[FLEXIBLE_ARRAY_MEMBER]; /* unless it is the key */
} KnownText;

extern const KnownText *find_long_text(CacheKind kind, const char *text, int length);
extern void remember_unit(CacheKind kind, const char *text, int length, Unit unit,
                          uint64 names_version);

/* Up to eight bytes. */
static inline uint64
pack_text(const char *text, int length)
{
	uint64 key = 0;

	for (int i = 0; i < Min(length, 8); i++)
		key |= (uint64) (uint8) text[i] << (8 * i);
	return key;
}

static inline const KnownText *
recall_text(CacheKind kind, const char *text, int length)
{
	if (unlikely(length > MAX_PACKED_TEXT))
		return find_long_text(kind, text, length);
	return cache_find(kind, pack_text(text, length),
	                  length > 8 ? pack_text(text + 8, length - 8) : 0);
}

#endif
