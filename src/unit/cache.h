/*
 * cache.h
 *	  The backend's bounded cache of what has been worked out about units and pairs of units.
 *
 * Nothing in it depends on the database, so it is never invalidated.  When it is full it starts
 * again, but keeps the old entries' memory until it is full once more.  So an entry stays valid
 * while at least CACHE_GRACE_ENTRIES more are made: long enough for any one operation, but not to
 * be kept from one call to the next.
 */
#ifndef UNITSAFE_CACHE_H
#define UNITSAFE_CACHE_H

#include "compat.h"

#define CACHE_GRACE_ENTRIES 256
#define CACHE_SLOT_BITS 15
#define CACHE_SLOTS (1 << CACHE_SLOT_BITS)

typedef enum CacheKind
{
	CACHE_SHORT_UNIT,
	CACHE_LONG_UNIT,
	CACHE_COHERENT_UNIT,
	CACHE_CONVERSION,
	CACHE_PRODUCT,
	CACHE_QUOTIENT,
	CACHE_POWER,
	CACHE_LADDER,
	CACHE_SYSTEM_LADDER,
	CACHE_FLOAT,
	CACHE_SUM_UNIT,
	CACHE_MODIFIER,
	CACHE_TEXT_AFTER_NUMBER,
	CACHE_UNIT_TEXT,
	CACHE_BUILTIN_UNIT_TEXT,
	CACHE_UCUM_TEXT,
	CACHE_UCUM_CODE
} CacheKind;

/* The first member of every entry. */
typedef struct CacheKey
{
	uint64 first;
	uint64 second;
	CacheKind kind;
} CacheKey;

extern INTERNAL CacheKey *cache_slots[CACHE_SLOTS];

extern void *cache_allocate(Size size, MemoryContext *context);
extern void cache_publish(CacheKey *entry, CacheKind kind, uint64 first, uint64 second);

static inline uint32
cache_first_slot(CacheKind kind, uint64 first, uint64 second)
{
	uint64 mixed =
		first * UINT64CONST(0x9E3779B97F4A7C15) + second * UINT64CONST(0xC2B2AE3D27D4EB4F);

	return (uint32) ((mixed >> (64 - CACHE_SLOT_BITS)) ^ kind);
}

static inline const void *
cache_find(CacheKind kind, uint64 first, uint64 second)
{
	for (uint32 slot = cache_first_slot(kind, first, second);; slot = (slot + 1) % CACHE_SLOTS)
	{
		const CacheKey *entry = cache_slots[slot];

		if (unlikely(entry == NULL) ||
		    likely(entry->first == first && entry->second == second && entry->kind == kind))
			return entry;
	}
}

#endif
