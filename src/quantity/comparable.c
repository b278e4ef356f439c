/*
 * comparable.c
 *	  What a set of values can be compared with.
 */
#include "quantity/comparable.h"

#include "unit/common_unit.h"
#include "utils/float.h"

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

static int
errhint_unit_of_number(const Operand *operand, float8 number)
{
	const char *digits = isfinite(number) ? float8out_internal(number) : "5";
	const UnitFacts *usual = NULL;

	if (operand != NULL && dimension_equal(&operand->dimension, &DIMENSIONLESS))
		return errhint("Cast the quantity with ::numeric, or write the number with a unit, as in "
		               "'%s scalar' or '50 %%'.",
		               digits);
	if (operand != NULL && operand->unit != NULL)
		return errhint("Write the number with its unit, as in '%s %s'.", digits, operand->unit);
	if (operand != NULL)
		usual = sample_unit(operand);
	return errhint("Write the number with its unit, as in '%s %s'.", digits,
	               usual ? usual->text : "kg");
}

/* For a comparison with a number.  The operand is NULL if nothing is known of it. */
void
check_bare_number(const Operand *operand, float8 number)
{
	if (number != 0)
		ereport(ERROR, errcode(ERRCODE_DIMENSION_MISMATCH),
		        errmsg("cannot compare %s and a plain number",
		               operand ? operand_label(operand) : "a quantity"),
		        errdetail("Only zero needs no unit."), errhint_unit_of_number(operand, number));
	if (operand != NULL && operand->kinds == KIND_READING)
		ereport(ERROR, errcode(ERRCODE_READING_MISUSED),
		        errmsg("cannot compare a %s and a plain zero",
		               sample_unit(operand)->reading->family->noun),
		        errdetail("The zero of a reading depends on its scale."),
		        errhint_unit_of_number(operand, 0));
}
