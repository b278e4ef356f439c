/*
 * twins.h
 *	  Judging a comparison, and swapping it for its ~ twin.
 */
#ifndef UNITSAFE_TWINS_H
#define UNITSAFE_TWINS_H

#include "planner/inference.h"

/* What is known of the two sides of a comparison, from least to most. */
typedef enum Proof
{
	UNPROVEN,
	SAME_DIMENSION, /* or so it is claimed; the twin then holds wherever the comparison does */
	CANNOT_RAISE
} Proof;

extern Proof proof_of_shapes(Shape a, Shape b);
extern void check_members(Shape shape, Node *other, const Place *place);
extern Node *checked_against(Node *expression, Shape shape);
extern Node *as_search_key(Node *key, Shape column, const Place *place);
extern Node *unchecked(Node *expression);
extern bool varies_by_row(Node *expression, const Place *place);
extern Expr *make_comparison(Oid operator_id, Node *left, Node *right);

/* These take an OpExpr, a ScalarArrayOpExpr or a RowCompareExpr, and ignore any but ours. */
extern bool is_quantity_comparison(Node *node, bool raises);
extern void check_comparison(Node *comparison, const Place *place);
extern bool swap_for_twin(Node *comparison, Proof needed, const Place *place);
extern bool swap_for_family(Node *comparison, Oid family, const Place *place);

extern Node *containment_as_bounds(Oid function_id, List *arguments, Proof needed,
                                   const Place *place);

#endif
