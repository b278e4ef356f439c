/*
 * column.h
 *	  Where the values of a column come from.
 */
#ifndef UNITSAFE_COLUMN_H
#define UNITSAFE_COLUMN_H

#include "compat.h"

#include "nodes/parsenodes.h"

/* A query level: where the Vars of an expression point. */
typedef struct Scope
{
	const Query *query;
	const struct Scope *outer; /* NULL for the outermost level that is known */
} Scope;

typedef struct Source
{
	Node *expression;
	const Scope *scope;
} Source;

extern void column_init(void);
extern bool is_stored_column(const Var *var, const Scope *scope);
extern bool has_branches(const Var *var, const Scope *scope);

/* Each gives every Source of the values, or NIL if they cannot all be found. */
extern List *column_sources(const Var *var, const Scope *scope);
extern List *output_sources(const Query *query, int column, const Scope *outer);

#endif
