/*
 * source.h
 *	  The arguments of parse_as and its kin, prepared once for each place in a query.
 */
#ifndef UNITSAFE_SOURCE_H
#define UNITSAFE_SOURCE_H

#include "cell/cell.h"
#include "quantity/rules.h"

#define KNOWN_ENDING_BITS 6
#define MAX_ENDING_LENGTH 32

/* A text that was read as a unit after a plain number. */
typedef struct KnownEnding
{
	Unit unit;            /* empty if the slot is */
	uint64 names_version; /* 0 if own names had no say */
	uint64 head;          /* the text's first bytes, packed */
	int length;
	int factor; /* the power of ten that it starts with */
	char text[MAX_ENDING_LENGTH];
	uint8 unit_bytes[2 * MAX_KEYED_UNIT_BYTES];
} KnownEnding;

typedef struct PreparedSource
{
	Source source;
	char decimal_mark;
	uint64 names_version; /* if they had a say in what is expected */
	MemoryContext context;
	const struct varlena *arguments[3]; /* copies; NULL for SQL's NULL */
	KnownEnding endings[1 << KNOWN_ENDING_BITS];
} PreparedSource;

/* In fn_extra. */
typedef struct CallSite
{
	PreparedSource *constant; /* if the arguments cannot change, nor their meaning */
	PreparedSource *last;
	List *prepared;
} CallSite;

extern PreparedSource *prepare_source(FunctionCallInfo fcinfo);
extern bool expected_operand(const text *expected, Operand *result, bool *used_own_names);

/* NULL if nothing is expected.  Bad arguments raise an error. */
static inline PreparedSource *
source_of_call(FunctionCallInfo fcinfo)
{
	const CallSite *site = fcinfo->flinfo->fn_extra;

	return likely(site != NULL && site->constant != NULL) ? site->constant : prepare_source(fcinfo);
}

#endif
