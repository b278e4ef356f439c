/*
 * grammar.h
 *	  The rules of the grammar.  Each reads from the reader's position, and fails through it.
 */
#ifndef UNITSAFE_GRAMMAR_H
#define UNITSAFE_GRAMMAR_H

#include "text/choice.h"

/* A quantity, and how its first part was written. */
typedef struct Written
{
	Quantity value;
	Unit first_unit;
	int factor; /* the power of ten between that part's digits and its unit */

	/* The end of those digits; NULL unless others in their place would keep unit and factor. */
	const char *number_end;
} Written;

/* parts.c */
extern bool take_sign(Reader *reader);
extern bool parse_quantity(Reader *reader, Written *result);

/* restatement.c */
extern bool amounts_agree(Quantity a, Quantity b);
extern const char *next_slash_between_amounts(const char *text, const char *end);
extern bool check_slashes(Reader *reader, const char *start, Written *part);
extern bool part_restates(Exact total, const UnitFacts *previous, Exact number,
                          const UnitFacts *unit);

/* number.c */
extern const char *end_of_digits(const char *start);
extern bool parse_digits(Reader *reader, Exact *result);
extern bool starts_fraction(const char *text);
extern bool parse_number(Reader *reader, Exact *result, int *factor);
extern bool parse_leading_power(Reader *reader, int *power);
extern bool take_power_sign(Reader *reader);
extern bool parse_exponent(Reader *reader, int *exponent);

/* expression.c */
extern bool parse_unit_after_number(Reader *reader, int *power, const UnitFacts **result);
extern bool parse_lone_unit(Reader *reader, const UnitFacts **result);
extern bool parse_dimension(Reader *reader, Dimension *result);

/* word.c */
typedef enum Keyword
{
	KEYWORD_PER,
	KEYWORD_SQUARE,
	KEYWORD_CUBIC,
	KEYWORD_SQUARED,
	KEYWORD_CUBED
} Keyword;

extern bool take_keyword(Reader *reader, Keyword keyword);
extern bool parse_unit_word(Reader *reader, TermList *terms);
extern bool parse_mark(Reader *reader, TermList *terms);
extern bool take_bracketed_unit(Reader *reader, Term *term);
extern bool starts_own_name(Reader *reader);
extern bool word_is_reserved(const char *name);

static inline bool
starts_number(const char *text)
{
	return is_digit(text[*text == '.' || *text == ',']);
}

static inline bool
starts_word(const char *text)
{
	return is_letter(*text) || *text == '%';
}

static inline bool
starts_mark(const char *text)
{
	return *text == '\'' || *text == '"';
}

#endif
