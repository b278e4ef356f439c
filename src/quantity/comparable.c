/*
 * comparable.c
 *	  What a set of values can be compared with.
 */
#include "quantity/comparable.h"

#include "unit/common_unit.h"

/* Of the kinds in "candidates", those that compare with every kind in "kinds". */
static int
comparable_kinds(int candidates, int kinds)
{
	int comparable = candidates;

	for (int a = 1; a <= candidates; a <<= 1)
		for (int b = 1; b <= kinds; b <<= 1)
			if ((b & kinds) && result_kinds(ACTION_COMPARE, a, b) == 0)
				comparable &= ~a;
	return comparable;
}

/* Does every value of one compare with every value of the other? */
bool
always_comparable(const Operand *a, const Operand *b)
{
	return dimension_equal(&a->dimension, &b->dimension) &&
	       comparable_kinds(a->kinds, b->kinds) == a->kinds;
}

/* What is known of a value that compares with every value of the operand. */
Operand
comparable_operand(Operand operand)
{
	return (Operand){NULL, operand.dimension,
	                 comparable_kinds(kinds_of_dimension(&operand.dimension), operand.kinds)};
}

/* A unit that refuses just what all of the operand's values refuse; NULL if none can be made. */
const UnitFacts *
sample_unit(const Operand *operand)
{
	if (operand->kinds == KIND_READING)
		return family_scale(&operand->dimension);
	if (operand->kinds == KIND_DIFFERENCE)
		return common_step_unit(&operand->dimension);
	return coherent_unit(&operand->dimension, QUIETLY);
}
