/*
 * product_unit.c
 *	  Choosing the unit of a product, a quotient or a power.
 *
 * This file only chooses.  Any unit of the right dimension would give a right result, as the
 * caller derives the factor for the number from the units' scales.
 */
#include "unit/product_unit.h"

#include "unit/common_unit.h"
#include "unit/family.h"

#define FROM_LEFT 1
#define FROM_RIGHT 2
#define FROM_BOTH (FROM_LEFT | FROM_RIGHT)

/* Is it scalar, %, a count, a power of ten or the like? */
static bool
is_pure_number(const Term *term)
{
	return term->code != 0 && unit_is_dimensionless(unit_of_code(term->code));
}

bool
unit_is_pure_number(const UnitFacts *unit)
{
	return unit_is_dimensionless(unit) &&
	       unit->unit.key == PLAIN_UNIT_KEY(unit->unit.key % UNIT_CODE_LIMIT);
}

/*
 * Insert a unit's terms, raised to a power, at a position.  A multiplier survives only while its
 * term's exponent is left as it was.
 */
static void
insert_terms(TermList *terms, int position, const TermList *source, int power, int operands)
{
	for (int i = 0; i < source->count && power != 0; i++, position++)
	{
		Term term = source->items[i];

		term.exponent *= power;
		term.operands = operands;
		if (power != 1)
			term.multiplier = DECIMAL_ZERO;
		terms_insert(terms, position, term, NULL);
	}
}

static void
insert_unit(TermList *terms, int position, const UnitFacts *unit, int power, int operands)
{
	TermList source;

	unit_terms(unit->unit, &source);
	insert_terms(terms, position, &source, power, operands);
}

static void
combine_identical(TermList *terms)
{
	for (int later = terms->count - 1; later >= 0; later--)
	{
		Term *term = &terms->items[later];
		Term *first = terms->items;

		while (!terms_name_same_unit(first, term))
			first++;
		if (first != term)
		{
			first->exponent += term->exponent;
			first->operands |= term->operands;
			first->multiplier = DECIMAL_ZERO;
		}
		if (first != term || term->exponent == 0)
			terms_remove(terms, later);
	}
}

static const UnitFacts *
unit_of_term_to_the(const Term *term, int exponent)
{
	Term plain = *term;

	plain.exponent = exponent;
	plain.multiplier = DECIMAL_ZERO;
	return unit_of_term(plain);
}

static Dimension
dimension_of_term(const Term *term, int exponent)
{
	return dimension_multiply(DIMENSIONLESS, unit_of_term_to_the(term, 1)->dimension, exponent);
}

typedef enum Likeness
{
	UNLIKE,
	LIKE_UNITS, /* as ft^2 and m */
	LIKE_POWERS /* as L and m^3 */
} Likeness;

static Likeness
likeness(const Term *a, const Term *b, bool opposite_signs)
{
	Dimension a_dimension;
	Dimension b_dimension;

	if ((a->operands | b->operands) != FROM_BOTH ||
	    (a->exponent * b->exponent < 0) != opposite_signs || is_pure_number(a) || is_pure_number(b))
		return UNLIKE;
	if (same_dimension(unit_of_term_to_the(a, 1), unit_of_term_to_the(b, 1)))
		return LIKE_UNITS;

	a_dimension = dimension_of_term(a, abs(a->exponent));
	b_dimension = dimension_of_term(b, abs(b->exponent));
	return dimension_equal(&a_dimension, &b_dimension) ? LIKE_POWERS : UNLIKE;
}

/* Merge the first two terms of one dimension into the unit that their sum would have. */
static bool
merge_a_pair(TermList *terms, bool opposite_signs)
{
	for (int i = 0; i < terms->count; i++)
		for (int j = i + 1; j < terms->count; j++)
		{
			Term a = terms->items[i];
			Term b = terms->items[j];
			Likeness like = likeness(&a, &b, opposite_signs);
			int a_taken = like == LIKE_POWERS ? abs(a.exponent) : 1;
			int b_taken = like == LIKE_POWERS ? abs(b.exponent) : 1;
			int power = a.exponent / a_taken + b.exponent / b_taken;

			if (like == UNLIKE)
				continue;
			terms_remove(terms, j);
			terms_remove(terms, i);
			if (power != 0)
				insert_unit(terms, i,
				            common_unit_of_pair(unit_of_term_to_the(&a, a_taken),
				                                unit_of_term_to_the(&b, b_taken)),
				            power, FROM_BOTH);
			combine_identical(terms);
			return true;
		}
	return false;
}

/* Replace the term at a position by the compound that it is short for, if there is one. */
static bool
open_shorthand(TermList *terms, int position)
{
	Term term = terms->items[position];
	TermList compound;

	if (term.code == 0 || !catalog_unit(term.code)->is_shorthand)
		return false;
	compound.count = 0;
	catalog_expression(catalog_unit(term.code)->definition, &compound);
	if (term.prefix != 0)
		compound.items[0].prefix = term.prefix;
	terms_remove(terms, position);
	insert_terms(terms, position, &compound, term.exponent, term.operands);
	return true;
}

static bool
any_cancel(const TermList *a, const TermList *b)
{
	for (int i = 0; i < a->count; i++)
		for (int j = 0; j < b->count; j++)
			if (likeness(&a->items[i], &b->items[j], true) != UNLIKE)
				return true;
	return false;
}

/* Open the first shorthand that would then cancel against another term, opened or as it is. */
static bool
open_a_shorthand(TermList *terms)
{
	for (int i = 0; i < terms->count; i++)
	{
		TermList opened = {1, {terms->items[i]}};

		if (!open_shorthand(&opened, 0))
			continue;
		for (int j = 0; j < terms->count; j++)
		{
			TermList other = {1, {terms->items[j]}};

			if (j != i && (any_cancel(&opened, &other) ||
			               (open_shorthand(&other, 0) && any_cancel(&opened, &other))))
			{
				open_shorthand(terms, i);
				combine_identical(terms);
				return true;
			}
		}
	}
	return false;
}

/* What is left of some pure numbers if they are all that a unit has. */
typedef struct Survivor
{
	const UnitFacts *finest; /* of those that multiply */
	int net_exponent;
} Survivor;

static void
survivor_add(Survivor *survivor, const Term *term)
{
	const UnitFacts *unit = unit_of_code(term->code);

	survivor->net_exponent += term->exponent;
	if (term->exponent > 0)
		survivor->finest = common_unit_of_pair(survivor->finest ? survivor->finest : unit, unit);
}

/*
 * Drop %, counts and their kin.  If that would drop everything, the finest factor among them
 * stays, and a count rather than a ratio: 5 % of 200 pieces are 10 pieces.
 */
static void
fold_pure_numbers(TermList *terms)
{
	Survivor count = {0};
	Survivor ratio = {0};
	Survivor survivor;

	for (int i = terms->count - 1; i >= 0; i--)
	{
		Term term = terms->items[i];

		if (!is_pure_number(&term))
			continue;
		terms_remove(terms, i);
		if (term.code != UNIT_SCALAR)
			survivor_add(catalog_unit(term.code)->is_count ? &count : &ratio, &term);
	}
	survivor = count.net_exponent > 0 ? count : ratio;
	if (terms->count == 0 && survivor.finest != NULL && survivor.net_exponent > 0)
		insert_unit(terms, 0, survivor.finest, 1, FROM_BOTH);
}

/* Make the unit that is left after cancelling: a degree left alone is a step, not a reading. */
const UnitFacts *
unit_make_derived(TermList *terms, Node *escontext)
{
	const UnitFacts *unit;

	if (terms->count == 0)
		return unit_of_code(UNIT_SCALAR);
	unit = unit_make(terms, escontext);
	return unit ? step_unit(unit) : NULL;
}

/* The unit of a * b^b_power, where the power is 1 or -1. */
const UnitFacts *
product_unit(const UnitFacts *a, const UnitFacts *b, int b_power)
{
	TermList terms;

	terms.count = 0;
	insert_unit(&terms, 0, a, 1, FROM_LEFT);
	insert_unit(&terms, terms.count, b, b_power, FROM_RIGHT);
	combine_identical(&terms);
	while (merge_a_pair(&terms, true) || open_a_shorthand(&terms) || merge_a_pair(&terms, false))
		continue;
	fold_pure_numbers(&terms);
	return unit_make_derived(&terms, NULL);
}

/*
 * The unit to put a value in before raising it to a fraction with this denominator: its own terms
 * if their exponents allow, and otherwise base units.  The dimension must allow it.  If that is a
 * pure number, its scale is a power of ten.
 */
const UnitFacts *
power_base_unit(const UnitFacts *unit, int denominator)
{
	TermList terms;

	unit_terms(unit->unit, &terms);
	combine_identical(&terms);
	fold_pure_numbers(&terms);
	for (Term *term = terms.items; term < terms.items + terms.count; term++)
	{
		term->multiplier = DECIMAL_ZERO;
		if (is_pure_number(term) && unit_of_code(term->code)->scale.rounded.coefficient != 1)
			term->code = UNIT_COUNT;
		if (term->exponent % denominator != 0)
			return coherent_unit(&unit->dimension, NULL);
	}
	return unit_make_derived(&terms, NULL);
}

/* The unit of a power of a value in a unit that power_base_unit() chose. */
const UnitFacts *
power_unit(const UnitFacts *base, int numerator, int denominator)
{
	TermList terms;

	unit_terms(base->unit, &terms);
	for (Term *term = terms.items; term < terms.items + terms.count; term++)
	{
		Dimension dimension;

		if (term->exponent % denominator != 0)
		{
			dimension_power(base->dimension, numerator, denominator, &dimension);
			dimension_check_range(&dimension, NULL);
			return coherent_unit(&dimension, NULL);
		}
		term->exponent = term->exponent / denominator * numerator;
	}
	combine_identical(&terms);
	fold_pure_numbers(&terms);
	return unit_make_derived(&terms, NULL);
}
