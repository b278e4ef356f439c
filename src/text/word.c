/*
 * word.c
 *	  Reading the words of a unit: keywords, and the longest word or phrase that names a unit.
 */
#include "text/grammar.h"
#include "text/suggest.h"
#include "unit/common_unit.h"
#include "unit/family.h"
#include "unit/meanings.h"
#include "unit/own_unit.h"

static const struct
{
	const char *word;
	Keyword keyword;
} keywords[] = {
	{"per", KEYWORD_PER},     {"square", KEYWORD_SQUARE}, {"sq", KEYWORD_SQUARE},
	{"cubic", KEYWORD_CUBIC}, {"cu", KEYWORD_CUBIC},      {"squared", KEYWORD_SQUARED},
	{"cubed", KEYWORD_CUBED},
};

static bool
starts_exponent(const char *text)
{
	return is_digit(text[*text == '-']) || *text == '^' || strncmp(text, "**", 2) == 0;
}

/* Is it a reading that no compound can hold, such as psig? */
static bool
stands_alone(const Meaning *meaning)
{
	const NamedUnit *named = meaning->term_count == 1 ? catalog_unit(meaning->terms[0].code) : NULL;

	return named != NULL && named->family != NULL && !named->is_step;
}

/* Look up the text from start to end, with one space between its words. */
static bool
lookup_phrase(const char *start, const char *end, Vocabulary vocabulary, Meaning *meaning)
{
	char phrase[MAX_PHRASE_LENGTH] = "";
	int length = 0;
	bool has_several_words = false;

	for (const char *at = start; at < end;)
	{
		const char *next = next_word(at);

		if (length == MAX_PHRASE_LENGTH)
			return false;
		phrase[length++] = (char) (next ? ' ' : *at);
		at = next ? next : at + 1;
		has_several_words |= next != NULL;
	}

	/* "lb ft" is refused and "bar g" a reading, but "lb ft-3" and "bar g-1" are quotients. */
	return spelling_lookup(phrase, length, vocabulary, meaning) &&
	       !(has_several_words && starts_exponent(end) &&
	         (meaning->refusal || stands_alone(meaning)));
}

/* A reading may have its second word in brackets, as in "bar(g)" and "dB (A)".  Return its end. */
static const char *
match_qualified_reading(const char *start, const char *word_end, Vocabulary vocabulary,
                        Meaning *meaning)
{
	const char *bracket = after_space(word_end);
	const char *end = *bracket == '(' ? after_letters(bracket + 1) : bracket;
	const char *phrase;

	if (end == bracket || *end != ')' || starts_exponent(end + 1))
		return NULL;
	phrase = psprintf("%.*s %.*s", (int) (word_end - start), start, (int) (end - bracket - 1),
	                  bracket + 1);
	return lookup_phrase(phrase, phrase + strlen(phrase), vocabulary, meaning) &&
	               stands_alone(meaning)
	           ? end + 1
	           : NULL;
}

/* Match the longest phrase that goes on from "word", which is its nth; return its end or NULL. */
static const char *
match_builtin(const char *start, const char *word, int nth, Vocabulary vocabulary, Meaning *meaning)
{
	const char *letters_end = after_letters(word);
	const char *word_end = after_letters_and_digits(word);
	const char *next = nth < MAX_SPELLING_WORDS ? next_word(word_end) : NULL;
	const char *end = next ? match_builtin(start, next, nth + 1, vocabulary, meaning)
	                       : match_qualified_reading(start, word_end, vocabulary, meaning);

	if (end != NULL)
		return end;
	/* A few spellings, such as "cmH2O" and the refused "ms-1", seem to hold an exponent. */
	if (word_end[0] == '-' && is_digit(word_end[1]) && !is_digit(word_end[2]) &&
	    lookup_phrase(start, word_end + 2, vocabulary, meaning))
		return word_end + 2;
	if (lookup_phrase(start, word_end, vocabulary, meaning))
		return word_end;
	return letters_end < word_end && lookup_phrase(start, letters_end, vocabulary, meaning)
	           ? letters_end
	           : NULL;
}

static bool
is_keyword(const char *word, Size index)
{
	Size length = after_letters(word) - word;

	return length == strlen(keywords[index].word) &&
	       pg_strncasecmp(word, keywords[index].word, length) == 0;
}

/* Step over the keyword if it comes next, with its full stop and any space before it. */
bool
take_keyword(Reader *reader, Keyword keyword)
{
	const char *word = after_space(reader->at);
	Meaning meaning;

	for (Size i = 0; i < lengthof(keywords); i++)
		if (keywords[i].keyword == keyword && is_keyword(word, i) &&
		    match_builtin(word, word, 1, VOCABULARY_RESERVED, &meaning) == NULL)
		{
			reader->at = after_letters(word);
			if (keyword == KEYWORD_SQUARE || keyword == KEYWORD_CUBIC)
				reader_take(reader, ".");
			return true;
		}
	return false;
}

/* Does the word, or the part before its digits, have a meaning or a refusal of its own? */
bool
word_is_reserved(const char *name)
{
	Meaning meaning;

	for (Size i = 0; i < lengthof(keywords); i++)
		if (is_keyword(name, i))
			return true;
	return match_builtin(name, name, 1, VOCABULARY_RESERVED, &meaning) != NULL;
}

static bool
is_defined(const Reader *reader, const char *word, int length, Term *term)
{
	return length > 0 && length <= MAX_OWN_NAME_LENGTH &&
	       reader->options.own_names->lookup(pnstrdup(word, length), term);
}

/* As it is or as a plural.  A name is ASCII, so "uIU" stands for its spelling with a micro sign. */
static bool
lookup_own_name(const Reader *reader, const char *start, const char *end, Term *term)
{
	bool is_micro = strncmp(start, MICRO_SIGN, 2) == 0;
	const char *rest = is_micro ? start + 2 : start;
	const char *word = psprintf("%s%.*s", is_micro ? "u" : "", (int) (end - rest), rest);
	int length = (int) strlen(word);

	if (own_name_length(word) < length)
		return false;
	return is_defined(reader, word, length, term) ||
	       (end[-1] == 's' && is_defined(reader, word, length - 1, term)) ||
	       (length > 2 && strcmp(word + length - 2, "es") == 0 &&
	        strchr("sxzh", word[length - 3]) && is_defined(reader, word, length - 2, term)) ||
	       (length > 3 && strcmp(word + length - 3, "ies") == 0 &&
	        is_defined(reader, psprintf("%.*sy", length - 3, word), length - 2, term));
}

/* Return the end of the user's own name that comes next, or NULL. */
static const char *
match_own_name(Reader *reader, Term *term)
{
	const char *start = reader->at;
	const char *letters_end = after_letters(start);
	const char *word_end = after_letters_and_digits(start);

	reader->used_own_names = true;
	if (reader->options.own_names == NULL)
		return NULL;
	if (lookup_own_name(reader, start, word_end, term))
		return word_end;
	return letters_end < word_end && lookup_own_name(reader, start, letters_end, term) ? letters_end
	                                                                                   : NULL;
}

bool
starts_own_name(Reader *reader)
{
	Term term;

	return is_letter(*reader->at) && match_own_name(reader, &term) != NULL;
}

/* Is one of the later words of the phrase that ends here a user's own name? */
static bool
phrase_holds_own_name(const Reader *reader, const char *end)
{
	Reader ahead = *reader;

	while ((ahead.at = next_word(after_letters_and_digits(ahead.at))) != NULL && ahead.at < end)
		if (starts_own_name(&ahead))
			return true;
	return false;
}

/* A dimension is read as its base units, so that the grammar of units serves for both. */
static bool
parse_dimension_name(Reader *reader, TermList *terms)
{
	const char *start = reader->at;
	Dimension dimension;

	reader->at = after_letters(start);
	if (!dimension_by_name(start, (int) (reader->at - start), &dimension) &&
	    !family_by_name(start, (int) (reader->at - start), &dimension))
		reader_fail(reader,
		            errdetail("\"%s\" is not the name of a dimension.",
		                      reader_piece(reader, start, reader->at)),
		            errhint("Write either dimensions, as in 'mass/time', or units, as in 'kg/h'."));
	return append_base_units(terms, &dimension, reader->options.escontext);
}

/* What stands in square brackets with no definition: a later unit, whatever names a user has. */
bool
take_bracketed_unit(Reader *reader, Term *term)
{
	int length = (int) strcspn(reader->at, "=]");
	Meaning meaning;

	if (reader->at[length] != ']' ||
	    !spelling_lookup(reader->at, length - (length > 0 && reader->at[length - 1] == ' '),
	                     VOCABULARY_ALL, &meaning) ||
	    meaning.term_count != 1 || !catalog_unit(meaning.terms[0].code)->is_later)
		return false;
	*term = meaning.terms[0];
	term->is_spelled_out = true;
	reader->at += length;
	return true;
}

static bool
fail_unknown_word(Reader *reader)
{
	const char *start = reader->at;

	if (pg_strncasecmp(start, "to ", 3) == 0)
		return reader_fail_unexpected(reader, "a unit");
	if ((*start == 'x' || *start == 'X') && is_digit(*after_space(start + 1)))
		reader_fail(
			reader,
			errdetail("\"%s\" adds a second value, but a quantity is one.",
		              reader_piece(reader, start, start + strlen(start))),
			errhint(
				"Keep sizes in columns of their own; parse_as reads packs. Write a power of ten as in \"7.5 x 10^3 /uL\"."));
	reader_fail(reader,
	            errdetail("Unit \"%s\" is not recognized.",
	                      reader_piece(reader, start, after_letters(start))),
	            errhint_similar_unit(start, (int) (after_letters(start) - start)));
}

/* Take the word as matched, or in another meaning if the reader has choices. */
static bool
take_word(Reader *reader, Word word, TermList *terms)
{
	if (reader->choices != NULL &&
	    (word.end == NULL || word.meaning.refusal != NULL || word.meaning.terms[0].code != 0))
		word = choose_word(reader, word, terms->count == 0);
	if (word.end == NULL)
		return fail_unknown_word(reader);
	if (word.meaning.refusal != NULL)
		reader_fail(reader,
		            errdetail("Unit \"%s\" is not accepted. %s",
		                      reader_piece(reader, reader->at, word.end),
		                      refusal_detail(word.meaning.refusal)),
		            errhint("%s%s", refusal_hint(word.meaning.refusal),
		                    word.meaning.refusal->readings == NULL ? ""
		                    : reader->choices == NULL ? " Or tell parse_as what you expect."
		                                              : " Or name its meaning in spellings."));

	reader->at = word.end;
	for (int i = 0; i < word.meaning.term_count; i++)
		if (!terms_append(terms, word.meaning.terms[i], reader->options.escontext))
			return false;
	return true;
}

/* Append the terms, usually one, that the next word or phrase stands for. */
bool
parse_unit_word(Reader *reader, TermList *terms)
{
	const char *start = reader->at;
	const char *own_end;
	Word word;
	Term own;

	if (reader->dimension_names)
		return parse_dimension_name(reader, terms);

	word.end = match_builtin(start, start, 1, reader->options.vocabulary, &word.meaning);
	if ((word.end == NULL || word.meaning.is_later) &&
	    (own_end = match_own_name(reader, &own)) != NULL)
		word = (Word){own_end, {.term_count = 1, .terms = {own}}};
	else if (word.end != NULL && word.meaning.is_later && phrase_holds_own_name(reader, word.end))
		word.end = match_builtin(start, start, 1, VOCABULARY_RESERVED, &word.meaning);
	return take_word(reader, word, terms);
}

/* One or two primes. */
bool
parse_mark(Reader *reader, TermList *terms)
{
	int single = reader->marks_are_angles ? UNIT_ARCMINUTE : UNIT_FOOT;
	int twin = reader->marks_are_angles ? UNIT_ARCSECOND : UNIT_INCH;
	Term term = term_of_code(*reader->at == '\'' ? single : twin);

	return take_word(reader, (Word){reader->at + 1, {.term_count = 1, .terms = {term}}}, terms);
}
