/*
 * atom.c
 *	  From one of UCUM's symbols to terms: built-in ones, or else a record that defines itself.
 */
#include "ucum/atom.h"

#include <ctype.h>

#include "unit/notation.h"
#include "unit/own_unit.h"

#define NO_SCALE "No built-in scale of readings has its zero."
#define NOT_LINEAR "It is not a multiple of any unit."

#define ATOM(code, meaning) {code, meaning},
#define PREFIXED(code, meaning) {code, meaning},
#define METRIC(code, meaning) {code, meaning, .takes_prefix = true},
#define SPECIAL(code, meaning) {code, meaning, .takes_prefix = true, .is_special = true},
#define ARBITRARY(code) {code},
#define UNSUPPORTED(code, takes_prefix, reason) {code, NULL, reason, takes_prefix},

#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

const Atom ucum_atoms[] = {
#include "ucum/atoms.def"
	{NULL}};

const AtomPrefix ucum_prefixes[] = {
	{""},          {"y", -24},    {"z", -21},    {"a", -18},    {"f", -15}, {"p", -12}, {"n", -9},
	{"u", -6},     {"m", -3},     {"c", -2},     {"d", -1},     {"da", 1},  {"h", 2},   {"k", 3},
	{"M", 6},      {"G", 9},      {"T", 12},     {"P", 15},     {"E", 18},  {"Z", 21},  {"Y", 24},
	{"Ki", 0, 10}, {"Mi", 0, 20}, {"Gi", 0, 30}, {"Ti", 0, 40}, {NULL}};

/* NULL if the symbol is no atom, with or without a prefix. */
const Atom *
atom_lookup(const char *symbol, int length, const AtomPrefix **prefix)
{
	for (*prefix = ucum_prefixes; (*prefix)->code != NULL; ++*prefix)
	{
		int skip = (int) strlen((*prefix)->code);

		if (skip >= length || strncmp(symbol, (*prefix)->code, skip) != 0)
			continue;
		for (const Atom *atom = ucum_atoms; atom->code != NULL; atom++)
			if ((skip == 0 || atom->takes_prefix) &&
			    strncmp(atom->code, symbol + skip, length - skip) == 0 &&
			    atom->code[length - skip] == '\0')
				return atom;
	}
	return NULL;
}

/* The code as the name of an own unit: "[arb'U]" is "arb_U". */
char *
atom_name(const Atom *atom)
{
	StringInfoData name;

	initStringInfo(&name);
	for (const char *c = atom->code; *c; c++)
		if (*c != '[' && *c != ']')
			appendStringInfoChar(&name, (char) (isalnum((unsigned char) *c) ? *c : '_'));
	return name.data;
}

bool
atom_is_built_in(const Atom *atom)
{
	return atom->meaning != NULL && !isdigit((unsigned char) atom->meaning[0]);
}

/* A size that is no decimal, such as a third, leaves its denominator in the definition. */
static Term
record_term(const char *name, Exact size, TermList *definition)
{
	Decimal number;
	Term term;

	if (!exact_to_decimal(size, &number))
	{
		size = exact_reduce(size);
		term = (Term){.code = UNIT_SCALAR,
		              .exponent = -1,
		              .multiplier = exact_round(exact_from_bigint(size.denominator, 0))};
		terms_append(definition, term, NULL);
		number = exact_round(exact_from_bigint(size.numerator, size.exponent));
	}
	own_scaled_term(name, number, unit_make(definition, NULL)->unit, ERRCODE_INTERNAL_ERROR, &term,
	                NULL);
	return term;
}

/* Put a decimal prefix on a built-in unit that takes it. */
static bool
apply_prefix(Term *term, const AtomPrefix *prefix)
{
	if (term->prefix != 0 || term->exponent != 1 ||
	    !catalog_takes_prefix(term->code, prefix_of_power(prefix->power)))
		return false;
	term->prefix = prefix_of_power(prefix->power);
	if (!term_is_writable(term))
		term->code = UNIT_LITRE;
	return true;
}

/* Set the list to the terms of an atom that is supported. */
void
atom_terms(const Atom *atom, const AtomPrefix *prefix, TermList *terms)
{
	Exact size;

	terms->count = 0;
	if (atom->meaning == NULL)
	{
		terms_append(terms, own_base_term(atom_name(atom)), NULL);
		return;
	}
	if (prefix->binary_power != 0)
	{
		atom_terms(atom, ucum_prefixes, terms);
		terms_insert(terms, 0, factor_term(UINT64CONST(1) << prefix->binary_power), NULL);
		return;
	}

	size = catalog_expression(atom->meaning, terms);
	if (atom_is_built_in(atom) && (prefix->power == 0 || apply_prefix(terms->items, prefix)))
		return;
	size.exponent += prefix->power;
	terms->items[0] = record_term(psprintf("%s%s", prefix->code, atom_name(atom)), size, terms);
	terms->count = 1;
}

/* For a whole number from 2 up, of at most 19 digits. */
Term
factor_term(uint64 factor)
{
	Decimal number = decimal_strip((Decimal){factor, 0, false});
	TermList scalar = {1, {term_of_code(UNIT_SCALAR)}};

	if (number.coefficient == 1)
		return term_of_power_of_ten(number.exponent);
	return record_term(psprintf(FACTOR_NAME_START UINT64_FORMAT, factor),
	                   exact_from_decimal(number), &scalar);
}
