/*
 * layers.h
 *	  What the layers of cell.h share.  Each reads the whole text of a reader, and fails through it.
 */
#ifndef UNITSAFE_LAYERS_H
#define UNITSAFE_LAYERS_H

#include "cell/cell.h"
#include "text/grammar.h"

/* What all the searches in one cell have in common. */
typedef struct Search
{
	int bytes_left; /* that may still be parsed; negative once the search has given up */
	bool used_own_names;
} Search;

/* What is looked for, and how far. */
typedef struct Goal
{
	Expected expected;
	Stage last_stage;
	Search *search;
} Goal;

typedef enum Misfit
{
	MISFIT_UNREADABLE,
	MISFIT_OTHER_DIMENSION, /* a clear quantity, which the span's bounds then hold */
	MISFIT_IN_DOUBT         /* it has the dimension, but maybe not the size, that was meant */
} Misfit;

typedef struct Span
{
	Written low;
	Written high; /* the same, unless it is a range */
	bool is_range;
	Misfit misfit; /* if reading failed */
} Span;

/* glossary.c */
extern bool apply_glossary(Reader *reader, const Glossary *glossary, bool *has_value);
extern bool glossary_has_numbers(const Glossary *glossary);

/* tidy.c */
extern void tidy(Reader *reader);

/* amounts.c */
extern bool read_amounts(Reader *reader, const Goal *goal, Span *result);

/* span.c */
extern const char *after_tolerance_sign(const char *text);
extern bool read_span(Reader *reader, const Goal *goal, Span *result);

/* value.c */
extern bool read_bare_number(const Reader *reader, Exact *number, int *factor);
extern bool value_in_unit(Reader *reader, Exact number, Unit unit, Written *result);
extern bool read_value(Reader *reader, const Goal *goal, Written *result, Misfit *misfit);
extern bool has_dimension(Unit unit, const char *name);
extern bool fail_other_dimension(Reader *reader, const Goal *goal, Unit unit);

/* component.c */
extern bool spell_out_component_code(Reader *reader, const Dimension *expected);

static inline Goal
goal_up_to(const Goal *goal, Stage last_stage)
{
	return (Goal){goal->expected, Min(goal->last_stage, last_stage), goal->search};
}

static inline Goal
goal_of_dimension(const Goal *goal, Dimension dimension)
{
	return (Goal){expected_dimension(dimension), goal->last_stage, goal->search};
}

static inline Dimension
dimension_named(const char *name)
{
	Dimension dimension = DIMENSIONLESS;

	dimension_by_name(name, (int) strlen(name), &dimension);
	return dimension;
}

static inline const char *
reader_end(const Reader *reader)
{
	return reader->at + strlen(reader->at);
}

#endif
