/*
 * wrappers.c
 *	  Stand-ins for functions that the extension calls, put in place by the linker's --wrap.
 *
 * The server carves small allocations out of large blocks, where AddressSanitizer sees no
 * boundaries.  So each of the extension's allocations gets a poisoned fence after it, until its
 * memory context is reset.
 */
#include "compat.h"

#include <sanitizer/asan_interface.h>

#define FENCE_BYTES 32

/* A search for a similar unit costs as much as hundreds of other inputs. */
#define CALLS_PER_SUGGESTION 200

extern void *__real_palloc(Size size);
extern int __real_errhint_similar_unit(const char *word, int length);

static void
remove_fence(void *fence)
{
	ASAN_UNPOISON_MEMORY_REGION(fence, FENCE_BYTES);
}

void *
__wrap_palloc(Size size)
{
	char *chunk = __real_palloc(size + FENCE_BYTES);
	MemoryContextCallback *callback = __real_palloc(sizeof(MemoryContextCallback));

	*callback = (MemoryContextCallback){.func = remove_fence, .arg = chunk + size};
	MemoryContextRegisterResetCallback(CurrentMemoryContext, callback);
	ASAN_POISON_MEMORY_REGION(chunk + size, FENCE_BYTES);
	return chunk;
}

void *
__wrap_palloc0(Size size)
{
	return memset(__wrap_palloc(size), 0, size);
}

/* Nothing is reused before its context is reset, so no fence ends up inside another allocation. */
void
__wrap_pfree(void *pointer)
{
}

int
__wrap_errhint_similar_unit(const char *word, int length)
{
	static uint64 calls;

	return calls++ % CALLS_PER_SUGGESTION == 0 ? __real_errhint_similar_unit(word, length) : 0;
}
