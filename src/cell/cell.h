/*
 * cell.h
 *	  Reading a cell of someone else's data, with knowledge of its source.
 *
 * This is a layer above the grammar of quantities.  From the outside in:
 *
 *	glossary.c	puts the source's own spellings in place
 *	tidy.c		takes out marks and hyphens that mean nothing
 *	amounts.c	splits the cell into amounts and packs, and takes the one that is expected
 *	span.c		reads an amount as a value, a range or a tolerance
 *	value.c		searches for the reading of a value that has the expected dimension
 *
 * docs/loading.md has the rules.
 */
#ifndef UNITSAFE_CELL_H
#define UNITSAFE_CELL_H

#include "text/expected.h"

/* A source's own spellings.  NULL has none. */
typedef struct Glossary Glossary;

typedef struct Source
{
	Expected expected;
	const Glossary *glossary;
} Source;

typedef enum CellForm
{
	CELL_NO_VALUE,
	CELL_VALUE,   /* low and high are the same */
	CELL_BETWEEN, /* both included */
	CELL_BELOW,
	CELL_AT_MOST,
	CELL_ABOVE,
	CELL_AT_LEAST
} CellForm;

/* The units are allocated in the current memory context. */
typedef struct Cell
{
	CellForm form;
	Quantity low;
	Quantity high;

	/* If not 0, any plain number in place of this many bytes would be read in the same unit. */
	int number_length;
	int factor; /* and be scaled by this power of ten */
	bool used_own_names;
} Cell;

extern Glossary *glossary_create(int capacity);
extern void glossary_add(Glossary *glossary, const char *key, const char *meaning);
extern void glossary_finish(Glossary *glossary);

extern bool read_cell(const char *input, int length, const ReadOptions *options,
                      const Source *source, bool may_be_range, Cell *result);

#endif
