/*
 * own_unit.c
 *	  A term for a user's own unit carries its definition, expanded down to built-in and base units,
 *	  so that it means the same whatever is later defined or dropped.
 */
#include "unit/own_unit.h"

#include "unit/product_unit.h"
#include "utils/builtins.h"

#define ASCII_LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

/* The length of the ASCII word that the text starts with: a letter, then letters, digits and _. */
int
own_name_length(const char *text)
{
	return strspn(text, ASCII_LETTERS) > 0 ? (int) strspn(text, ASCII_LETTERS "0123456789_") : 0;
}

/*
 * Replace each scaled own unit by the terms that define it.  With keep_sizes, one that divides
 * leaves its size behind as a multiplier where it can, so "widget/shift" becomes "widget/7.5h".
 */
static const UnitFacts *
expand_terms(Unit unit, bool keep_sizes, Node *escontext)
{
	TermList terms;
	TermList expanded;

	unit_terms(unit, &terms);
	expanded.count = 0;
	for (const Term *term = terms.items; term < terms.items + terms.count; term++)
	{
		OwnUnit own = term->code == 0 ? own_unit_of_term(term) : (OwnUnit){0};
		TermList definition;

		if (own.definition.length == 0)
		{
			if (!terms_append(&expanded, *term, escontext))
				return NULL;
			continue;
		}
		unit_terms(own.definition, &definition);
		for (int i = 0; i < definition.count; i++)
		{
			Term part = definition.items[i];

			part.exponent *= term->exponent;
			if (term->exponent != 1)
				part.multiplier = DECIMAL_ZERO;
			if (keep_sizes && i == 0 && term->exponent == -1 && part.exponent < 0 &&
			    multiplier_canonicalize(&own.size))
				part.multiplier = own.size;
			if (!terms_append(&expanded, part, escontext))
				return NULL;
		}
	}
	return unit_make_derived(&expanded, escontext);
}

/* The term for a name that stands for size * unit.  A bad definition is reported with sqlstate. */
bool
own_scaled_term(const char *name, Decimal size, Unit unit, int sqlstate, Term *result,
                Node *escontext)
{
	OwnUnit own = {0};
	const UnitFacts *facts = unit_facts(unit);
	Exact in_si = exact_multiply(exact_from_decimal(size), facts->scale.exact);

	if (facts->reading != NULL)
		ereturn(
			escontext, false, errcode(sqlstate),
			errmsg("cannot define unit \"%s\" as a %s", name, facts->reading->family->noun),
			errhint("Define it in a unit of differences, such as \"%s\".", facts->reading->step));
	if (decimal_sign(size) <= 0)
		ereturn(escontext, false, errcode(sqlstate),
		        errmsg("definition of unit \"%s\" must be positive", name));

	namestrcpy(&own.name, name);
	for (int keep_sizes = 0; keep_sizes <= 1; keep_sizes++)
	{
		const UnitFacts *expanded = expand_terms(unit, keep_sizes, escontext);

		if (expanded == NULL)
			return false;
		if (exact_to_decimal(exact_divide(in_si, expanded->scale.exact), &own.size))
		{
			if (!decimal_canonicalize(&own.size, escontext))
				return false;
			own.definition = expanded->unit;
			*result = term_of_own_unit(&own);
			return true;
		}
	}
	ereturn(escontext, false, errcode(sqlstate),
	        errmsg("definition of unit \"%s\" would have to be rounded", name),
	        errdetail("In built-in units its size has more than %d digits.", DECIMAL_DIGITS),
	        errhint("Give the size in built-in units."));
}
