/*
 * read.h
 *	  Reading quantities, units and dimensions from text in the server's encoding.
 *
 * The whole input is read as its writer meant it, or refused with the cause.  docs/input.md has
 * the grammar.
 */
#ifndef UNITSAFE_READ_H
#define UNITSAFE_READ_H

#include "quantity/quantity.h"
#include "unit/spelling.h"

/* The names that a database's users have defined. */
typedef struct OwnNames
{
	bool (*lookup)(const char *name, Term *term);

	/* Equal numbers promise that every lookup has the same answer.  0 promises nothing. */
	uint64 (*version)(void);
} OwnNames;

typedef struct ReadOptions
{
	const char *subject;       /* completes "invalid input syntax for" */
	int sqlstate;              /* for bad text; numbers out of range and limits have their own */
	char decimal_mark;         /* '.', ',' or 0 to tell from the text */
	const OwnNames *own_names; /* NULL if only built-in names count */
	Vocabulary vocabulary;
	bool keeps_released_readings; /* as stored expressions and declarations depend on them */
	int32 typmod;                 /* if above 0, that of the value's column; for a hint only */
	Node *escontext;
} ReadOptions;

/* The unit in a result belongs to the cache, and a number is canonical. */
extern bool read_quantity(const char *input, int length, const ReadOptions *options,
                          Quantity *result);
extern bool read_unit(const char *input, int length, const ReadOptions *options, Unit *result);
extern bool name_is_taken(const char *name, const OwnNames *own_names);

#endif
