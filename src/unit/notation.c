/*
 * notation.c
 *	  Writing a unit in symbols.
 */
#include "unit/notation.h"

#include "unit/spelling.h"

void
append_number(StringInfo out, Decimal number)
{
	char text[DECIMAL_MAX_TEXT + 1];

	decimal_canonicalize(&number, NULL);
	appendBinaryStringInfo(out, text, decimal_print(number, text));
}

/* Would input take this UTF-8 text for the term's prefixed unit? */
bool
term_reads_back(const char *text, const Term *term)
{
	Meaning meaning;

	return !term->is_spelled_out &&
	       spelling_lookup(text, (int) strlen(text), VOCABULARY_ALL, &meaning) &&
	       meaning.term_count == 1 && terms_name_same_unit(&meaning.terms[0], term);
}

static bool
symbol_reads_back(const Term *term)
{
	char symbol[NAMEDATALEN];

	snprintf(symbol, sizeof(symbol), "%s%s", unit_prefixes[term->prefix].symbol,
	         catalog_stem(catalog_unit(term->code)));
	return term_reads_back(symbol, term);
}

/*
 * Where the symbol would be misread the name is written, but "l" has no name of its own.  So "l"
 * never takes such a prefix, and code that picks a prefix must ask.
 */
bool
term_is_writable(const Term *term)
{
	return term->prefix == 0 || !catalog_unit(term->code)->is_second_symbol ||
	       symbol_reads_back(term);
}

/*
 * A few symbols, in certain company, are far more often a slip for something else.  Input refuses
 * them there, so output writes the name, or square brackets.  Returns what was probably meant, or
 * NULL.
 */
const char *
symbol_misreading(const TermList *terms, const Term *term)
{
	const Term *other = term == terms->items ? term + 1 : terms->items;
	Dimension dimension;
	bool is_over_volume;

	if (terms->count != 2 || other->exponent * term->exponent > 0 ||
	    (term->code != UNIT_KELVIN && term->code != UNIT_HENRY && term->code != UNIT_SIEMENS &&
	     term->code != UNIT_INTERNATIONAL))
		return NULL;
	dimension = dimension_multiply(DIMENSIONLESS, term_magnitude(other).dimension, other->exponent);
	is_over_volume = term->exponent == 1 &&
	                 dimension_equal(&dimension, &(Dimension){.power = {[DIM_LENGTH] = -3}});

	if (term->code == UNIT_INTERNATIONAL)
		return is_over_volume && unit_prefixes[term->prefix].power == 6
		           ? "\"mIU\" for thousandths or \"[MIU]\" for millions"
		           : NULL;
	if (term->code != UNIT_KELVIN)
	{
		if (term->prefix != 0 || term->exponent > 0 || dimension.power[DIM_CURRENT] != 0)
			return NULL;
		return term->code == UNIT_HENRY ? "\"h\" for the hour" : "\"s\" for the second";
	}
	if (unit_prefixes[term->prefix].power == -3 && term->exponent == -1 && other->code == UNIT_WATT)
		return "\"(m*K)\" for the metre kelvin";
	if (term->prefix == 0 && is_over_volume)
		return "\"x 10^3\" for thousands";
	return NULL;
}

static void
append_own_unit(StringInfo out, const Term *term)
{
	OwnUnit own = own_unit_of_term(term);

	appendStringInfo(out, "[%s=", NameStr(own.name));
	if (own.definition.length == 0)
		appendStringInfoString(out, "base");
	else
	{
		append_number(out, own.size);
		appendStringInfoChar(out, ' ');
		append_unit(out, own.definition, &canonical_notation);
	}
	appendStringInfoChar(out, ']');
}

/* Of a built-in unit: without the square brackets that output would give a later one. */
void
append_bare_symbol(StringInfo out, const Term *term)
{
	const Prefix *prefix = &unit_prefixes[term->prefix];

	if (term->prefix == 0 && !term->is_spelled_out)
		appendStringInfoString(out, catalog_unit(term->code)->symbol);
	else if (symbol_reads_back(term))
		appendStringInfo(out, "%s%s", prefix->symbol, catalog_stem(catalog_unit(term->code)));
	else
		appendStringInfo(out, "%s%s", prefix->name, catalog_unit(term->code)->singular);
}

static void
append_canonical_symbol(StringInfo out, const Term *term)
{
	if (term->code == 0)
		append_own_unit(out, term);
	else if (catalog_unit(term->code)->is_later && !catalog_unit(term->code)->is_reserved)
	{
		appendStringInfoChar(out, '[');
		append_bare_symbol(out, &(Term){.code = term->code, .prefix = term->prefix});
		appendStringInfoChar(out, ']');
	}
	else
		append_bare_symbol(out, term);
}

static void
append_caret_exponent(StringInfo out, int exponent)
{
	appendStringInfo(out, "^%d", exponent);
}

const Notation canonical_notation = {"*", append_canonical_symbol, append_caret_exponent};

/* Join terms, showing their exponents times "sign". */
static void
append_product(StringInfo out, const Term *terms, int count, int sign, const Notation *notation)
{
	for (const Term *term = terms; term < terms + count; term++)
	{
		if (term > terms)
			appendStringInfoString(out, notation->times);
		if (term_has_multiplier(term))
			append_number(out, term->multiplier);
		notation->append_symbol(out, term);
		if (term->exponent * sign != 1)
			notation->append_exponent(out, term->exponent * sign);
	}
}

/* "kg/(m^2*s)"; with nothing above the line "s^-1", unless a multiplier needs "/100mL". */
void
append_unit(StringInfo out, Unit unit, const Notation *notation)
{
	TermList terms;
	int above = 0;
	int below;
	bool has_multiplier = false;

	unit_terms(unit, &terms);
	for (int i = 0; i < terms.count; i++)
	{
		terms.items[i].is_spelled_out = symbol_misreading(&terms, &terms.items[i]) != NULL;
		above += terms.items[i].exponent > 0;
		has_multiplier |= term_has_multiplier(&terms.items[i]);
	}
	below = terms.count - above;

	if (below == 0 || (above == 0 && !has_multiplier))
	{
		append_product(out, terms.items, terms.count, 1, notation);
		return;
	}
	append_product(out, terms.items, above, 1, notation);
	appendStringInfoString(out, below > 1 ? "/(" : "/");
	append_product(out, terms.items + above, below, -1, notation);
	appendStringInfoString(out, below > 1 ? ")" : "");
}
