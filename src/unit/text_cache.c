/*
 * text_cache.c
 *	  Remembering what a text was read as.
 */
#include "unit/text_cache.h"

#include "common/hashfn.h"
#include "utils/memutils.h"

/* A long text's key is its hash, and its length after a zero byte, as no packed text has. */
static CacheKey
key_of_text(CacheKind kind, const char *text, int length)
{
	if (length > MAX_PACKED_TEXT)
		return (CacheKey){hash_bytes_extended((const uint8 *) text, length, 0),
		                  (uint64) length << 8, kind};
	return (CacheKey){pack_text(text, length), length > 8 ? pack_text(text + 8, length - 8) : 0,
	                  kind};
}

const KnownText *
find_long_text(CacheKind kind, const char *text, int length)
{
	CacheKey key = key_of_text(kind, text, length);
	const KnownText *known = cache_find(kind, key.first, key.second);

	return known != NULL && memcmp(known->long_text, text, length) == 0 ? known : NULL;
}

/* Of two long texts with one key, only the first is kept. */
void
remember_unit(CacheKind kind, const char *text, int length, Unit unit, uint64 names_version)
{
	CacheKey key = key_of_text(kind, text, length);
	int kept = length > MAX_PACKED_TEXT ? length : 0;
	KnownText *known = unconstify(KnownText *, recall_text(kind, text, length));
	MemoryContext context;

	if (known == NULL && cache_find(kind, key.first, key.second) != NULL)
		return;
	if (known == NULL)
	{
		known = cache_allocate(offsetof(KnownText, long_text) + kept, &context);
		known->unit = unit_copy(unit, context);
		memcpy(known->long_text, text, kept);
		cache_publish(&known->cache_key, kind, key.first, key.second);
	}
	else if (!unit_equal(known->unit, unit))
		known->unit = unit_copy(unit, GetMemoryChunkContext(known));
	known->names_version = names_version;
}
