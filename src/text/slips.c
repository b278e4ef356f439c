/*
 * slips.c
 *	  Refusing expressions that the grammar could read, but that people mean otherwise.
 */
#include "text/expression.h"
#include "unit/notation.h"

static bool
term_is(const Term *term, const char *symbol)
{
	return term->code != 0 && strcmp(catalog_unit(term->code)->symbol, symbol) == 0;
}

static bool
is_litre(const Term *term)
{
	return term_is(term, "L") || term_is(term, "l");
}

static bool
is_count(const Term *term)
{
	return term->code != 0 && catalog_unit(term->code)->is_count;
}

/* Gas and water are counted in "Mm3", a million cubic metres.  Output writes "Mm^3". */
bool
check_factor(Reader *reader, const Expression *expression, const Factor *factor)
{
	const char *symbol;
	const Term *term;

	if (reader->options.keeps_released_readings || reader->at - factor->start < 3)
		return true;
	symbol = reader->at - 3;
	term = &expression->terms.items[expression->terms.count - 1];
	if ((strncmp(symbol, "Mm3", 3) == 0 || strncmp(symbol, "Gm3", 3) == 0 ||
	     (strncmp(symbol, "MM3", 3) == 0 && factor->first_term == 0 && term->exponent > 0)) &&
	    term_is(term, "m") && !term->is_spelled_out)
		reader_fail(reader,
		            errdetail("\"%.3s\" mostly means a %s cubic metres, not a cubic %smetre.",
		                      symbol, *symbol == 'M' ? "million" : "billion",
		                      unit_prefixes[term->prefix].name),
		            errhint("Write \"%s m3\" or \"%.2s^3\".",
		                    *symbol == 'M' ? "million" : "billion", symbol));
	return true;
}

static bool
is_spaced_value_after_slash(const char *start)
{
	return start[start[-1] == ' ' ? -2 : -1] == '/' && start[strspn(start, "0123456789.,")] == ' ';
}

/* Refuse what the grammar would take for a product or quotient, but people mean otherwise. */
bool
check_joint(Reader *reader, const Expression *expression, Joint joint, const Factor *left,
            const Factor *right)
{
	const Term *term = &expression->terms.items[right->first_term];
	bool is_single = expression->terms.count == right->first_term + 1;

	if (joint == JOINT_SPACE && is_single && term->exponent > 0 &&
	    ((*right->start == '(' && !right->has_exponent) || *left->start == '%' ||
	     (reader->choices != NULL && is_count(term) && !is_count(term - 1) &&
	      term_power_of_ten(term - 1) == 0)))
		reader_fail(reader,
		            errdetail("\"%s\" may be a note, not a factor.",
		                      reader_piece(reader, right->start, reader->at)),
		            *right->start == '(' && is_digit(right->start[1]) ? errhint(RESTATEMENT_HINT)
		                                                              : errhint(NOTE_HINT));
	if (joint != JOINT_TIMES && joint != JOINT_DIVIDE && right->start == left->start + 5 &&
	    pg_strncasecmp(left->start, "kilo", 4) == 0 &&
	    expression->terms.items[left->first_term].code == UNIT_GRAM)
		reader_fail(reader,
		            errdetail("In \"%s\", a prefix may have come apart from its unit.",
		                      reader_piece(reader, left->start, reader->at)),
		            errhint("Join the two, as in \"kilowatt\", or write \"kg\"."));
	if (joint != JOINT_TIMES && joint != JOINT_DIVIDE && term[-1].code == UNIT_DECIBEL &&
	    term->exponent > 0)
		reader_fail(reader,
		            errdetail("\"%s\" may be a level whose symbol has come apart.",
		                      reader_piece(reader, left->start, reader->at)),
		            errhint("Join the two, as in \"dBm\", or write a product with \"*\"."));
	if (joint == JOINT_STOP && reader->at[0] == '.' && !starts_atom(reader->at + 1))
		reader_fail(reader,
		            errdetail("\"%s\" may be one abbreviation, not a product.",
		                      reader_piece(reader, left->start, reader->at + 1)),
		            errhint("Write the unit without full stops, or a product with \"*\"."));

	/* Labels give "12 oz/340 g".  Output leaves no space after a multiplier, so it is not hit. */
	if (joint == JOINT_DIVIDE && is_single && right->first_term == 1 && term_has_multiplier(term) &&
	    is_spaced_value_after_slash(right->start) && term[-1].code != term->code &&
	    decimal_strip(term->multiplier).coefficient != 1)
	{
		Dimension dimension = dimension_from(&expression->terms, 0);

		if (dimension_equal(&dimension, &DIMENSIONLESS))
			reader_fail(reader,
			            errdetail("\"%s\" may be the same value in another unit, not a divisor.",
			                      reader_piece(reader, right->start, reader->at)),
			            errhint(RESTATEMENT_HINT));
	}
	return true;
}

/* One reading of the terms from "first" on, with those in doubt multiplied or divided by. */
static const char *
reading_text(const Reader *reader, const TermList *terms, int first, uint64 in_doubt, int sign)
{
	TermList reading;
	StringInfoData text;
	Unit unit;

	reading.count = 0;
	for (int i = first; i < terms->count; i++)
	{
		Term term = terms->items[i];

		term.exponent *= (in_doubt >> i) & 1 ? sign : 1;
		if (term.exponent > 0)
			term.multiplier = DECIMAL_ZERO;
		terms_append(&reading, term, NULL);
	}
	if (reader->dimension_names || reading.count == 0 || !unit_encode(&reading, &unit, QUIETLY))
		return sign < 0 ? "a/(b*c)" : "a*c/b";
	initStringInfo(&text);
	append_unit(&text, unit, &canonical_notation);
	return text.data;
}

/*
 * In "W/m K" the terms in doubt multiply after a division.  An expected dimension can tell what was
 * meant; nothing else can.
 */
bool
settle_product_after_division(Reader *reader, TermList *terms, const char *start, int first,
                              uint64 in_doubt)
{
	if (!may_guess(reader))
		reader_fail(reader,
		            errdetail("\"%s\" is ambiguous, as a product follows a division.",
		                      reader_piece(reader, start, reader->at)),
		            errhint("Write \"%s\" or \"%s\".",
		                    reading_text(reader, terms, first, in_doubt, -1),
		                    reading_text(reader, terms, first, in_doubt, 1)));
	if (choose(reader, CHOICE_OF_GROUPING, start, 2) == 0)
		for (int i = first; i < terms->count; i++)
			terms->items[i].exponent *= (in_doubt >> i) & 1 ? -1 : 1;
	return true;
}

/*
 * Megagrams and megalitres keep no company with laboratory measures, so "MG/DL" has one reading,
 * and "Pg/mL" is a slip.
 */
static bool
is_out_of_proportion(const TermList *terms, const Term *term)
{
	if (term->is_spelled_out || unit_prefixes[term->prefix].power < 6 ||
	    (term->code != UNIT_GRAM && !is_litre(term)))
		return false;
	for (const Term *other = terms->items; other < terms->items + terms->count; other++)
		if (other != term && other->code != 0 &&
		    (unit_prefixes[other->prefix].power < 0 || is_litre(other) || is_count(other) ||
		     other->code == term->code || term_is(other, "min") || term_is(other, "U") ||
		     catalog_unit(other->code)->is_named_base))
			return true;
	return false;
}

/* What can be told only once the whole expression is known. */
bool
check_term(Reader *reader, const Expression *expression, int index, const char *start)
{
	const Term *term = &expression->terms.items[index];
	const char *meant = term->is_spelled_out ? NULL : symbol_misreading(&expression->terms, term);
	char letter = expression->bare_degrees[index];
	bool is_alone = expression->terms.count == 1 && term->exponent == 1;

	if (term_has_multiplier(term) && term->exponent > 0)
		return fail_misplaced_multiplier(reader, start);
	if (meant == NULL && reader->choices != NULL && is_out_of_proportion(&expression->terms, term))
		meant = "a small prefix in lower case";
	if (meant != NULL)
		reader_fail(reader,
		            errdetail("In \"%s\", the symbol for %s%s is probably a slip.",
		                      reader_piece(reader, start, reader->at),
		                      unit_prefixes[term->prefix].name, catalog_unit(term->code)->singular),
		            errhint("Write %s, or write the name out.", meant));
	/* Nothing is measured per roentgen, so an "R" that divides is a degree. */
	if (letter != 0 && !is_alone && (letter != 'R' || term->exponent > 0))
		reader_fail(
			reader, errdetail("In a compound unit, \"%c\" is ambiguous.", letter),
			errhint("Write \"deg%c\" or \"%s\". The name of a substance is no part of a unit.",
		            letter,
		            letter == 'C'   ? "coulomb"
		            : letter == 'F' ? "farad"
		                            : "roentgen"));
	return true;
}
