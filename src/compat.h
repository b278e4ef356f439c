/*
 * compat.h
 *	  Shims that let the rest be written for the newest server.
 *
 * Every header includes this one, and every source file includes it or its own header first.
 */
#ifndef UNITSAFE_COMPAT_H
#define UNITSAFE_COMPAT_H

#include "postgres.h"

#include "fmgr.h"
#include "nodes/nodes.h"

#if PG_VERSION_NUM < 150000
#error "unitsafe needs PostgreSQL 15 or later"
#endif

#if !defined(HAVE_INT128) || SIZEOF_VOID_P < 8
#error "unitsafe needs a 64-bit platform whose compiler has 128-bit integers"
#endif

#if PG_VERSION_NUM >= 160000

#include "nodes/miscnodes.h"
#include "varatt.h"

#define CALLER_ERROR_CONTEXT(fcinfo) ((fcinfo)->context)
#define tuplesort_copy_next_datum(sort, value, isnull)                                             \
	tuplesort_getdatum(sort, true, true, value, isnull, NULL)
#define make_range_softly make_range

#else

/* Soft errors, as far as we use them ourselves: no caller in the server asks for them. */
typedef struct ErrorSaveContext
{
	NodeTag type;
	bool error_occurred;
} ErrorSaveContext;

#define T_ErrorSaveContext T_Invalid
#define CALLER_ERROR_CONTEXT(fcinfo) ((Node *) NULL)

#define errsave(context, ...)                                                                      \
	do                                                                                             \
	{                                                                                              \
		if ((context) == NULL)                                                                     \
			ereport(ERROR, __VA_ARGS__);                                                           \
		((ErrorSaveContext *) (context))->error_occurred = true;                                   \
	} while (0)

#define ereturn(context, dummy_value, ...)                                                         \
	do                                                                                             \
	{                                                                                              \
		errsave(context, __VA_ARGS__);                                                             \
		return dummy_value;                                                                        \
	} while (0)

/* Export the SQL-callable functions only, so that no name collides with another extension's. */
#undef PGDLLEXPORT
#define PGDLLEXPORT __attribute__((visibility("default")))

extern PGDLLEXPORT void _PG_init(void); /* NOLINT(bugprone-reserved-identifier) */

#undef PG_FUNCTION_INFO_V1
#define PG_FUNCTION_INFO_V1(funcname)                                                              \
	extern PGDLLEXPORT Datum funcname(PG_FUNCTION_ARGS);                                           \
	extern PGDLLEXPORT const Pg_finfo_record *pg_finfo_##funcname(void);                           \
	const Pg_finfo_record *pg_finfo_##funcname(void)                                               \
	{                                                                                              \
		static const Pg_finfo_record record = {1};                                                 \
		return &record;                                                                            \
	}                                                                                              \
	extern int no_such_variable

#define tuplesort_copy_next_datum(sort, value, isnull)                                             \
	tuplesort_getdatum(sort, true, value, isnull, NULL)
#define make_range_softly(type, lower, upper, empty, escontext)                                    \
	make_range(type, lower, upper, empty)

#endif

#if PG_VERSION_NUM < 180000
#define pg_noreturn _Noreturn
#define PG_MODULE_MAGIC_EXT(...) PG_MODULE_MAGIC
#endif

/* For a variable on a hot path: other files then reach it without the dynamic linker's table. */
#define INTERNAL __attribute__((visibility("hidden")))

/* An error context that notes a failure in place of raising it; lasts to the end of the block. */
#define QUIETLY ((Node *) &(ErrorSaveContext){.type = T_ErrorSaveContext})

#endif
