/*
 * grammar.h
 *	  The rules of the grammar.  Each reads from the reader's position, and fails through it.
 */
#ifndef UNITSAFE_GRAMMAR_H
#define UNITSAFE_GRAMMAR_H

#include "text/reader.h"

/* parts.c */
extern bool parse_quantity(Reader *reader, Quantity *result, const char **number_end);

/* number.c */
extern bool parse_digits(Reader *reader, Exact *result);
extern bool parse_number(Reader *reader, Exact *result);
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
extern bool take_bracketed_unit(Reader *reader, Term *term);
extern bool starts_own_name(Reader *reader);
extern bool word_is_reserved(const char *name);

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
