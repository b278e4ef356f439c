/*
 * cache.c
 *	  Adding to the cache.  An entry is published only when complete, so an error thrown while one
 *	  is being made costs nothing but its memory, until the cache next starts again.
 */
#include "unit/cache.h"

#include "utils/memutils.h"

#define MAX_ENTRIES (CACHE_SLOTS / 4)
#define MAX_BYTES ((Size) 2 * 1024 * 1024)
#define MAX_BLOCK_BYTES ((Size) 64 * 1024)

CacheKey *cache_slots[CACHE_SLOTS];

static MemoryContext current;
static MemoryContext previous;
static int entry_count;

static bool
is_full(void)
{
	return entry_count >= MAX_ENTRIES || (entry_count >= CACHE_GRACE_ENTRIES &&
	                                      MemoryContextMemAllocated(current, false) >= MAX_BYTES);
}

/*
 * Make a zeroed entry, and give the context for what it points to.  Look nothing else up between
 * this and cache_publish().
 */
void *
cache_allocate(Size size, MemoryContext *context)
{
	if (current == NULL || is_full())
	{
		MemoryContext fresh = AllocSetContextCreate(TopMemoryContext, "unitsafe unit cache", 0,
		                                            ALLOCSET_DEFAULT_INITSIZE, MAX_BLOCK_BYTES);

		if (previous != NULL)
			MemoryContextDelete(previous);
		if (current != NULL)
			memset(cache_slots, 0, sizeof(cache_slots));
		previous = current;
		current = fresh;
		entry_count = 0;
	}
	entry_count++;
	*context = current;
	return MemoryContextAllocZero(current, size);
}

void
cache_publish(CacheKey *entry, CacheKind kind, uint64 first, uint64 second)
{
	uint32 slot = cache_first_slot(kind, first, second);

	*entry = (CacheKey){first, second, kind};
	while (cache_slots[slot] != NULL)
		slot = (slot + 1) % CACHE_SLOTS;
	cache_slots[slot] = entry;
}
