/*
 * reader.h
 *	  The state that the readers of numbers, units and quantities share.
 *
 * They work on normalized text, in which every look-alike of a sign has become one form:
 *
 *	any run of spaces	one " ", and none at either end
 *	minus signs, dashes	"-"		dots and crosses	"*"		primes, curly quotes	"'" and "\""
 *	superscripts		"^-2"	vulgar fractions	" 1" VULGAR_SLASH "2"
 *
 * Signs that are part of a unit's symbol, such as the degree sign, stay UTF-8 and count as letters.
 */
#ifndef UNITSAFE_READER_H
#define UNITSAFE_READER_H

#include "text/read.h"

#define VULGAR_SLASH '\x01'
#define NOTE_HINT                                                                                  \
	"Keep notes such as \"RH\", \"w/w\", a compass point or \"(g)\" for a gauge pressure in a column of their own."
#define DEGREE_SIGN "\xC2\xB0"

#define RESTATEMENT_HINT                                                                           \
	"Write one of the two, or \"per\" for a ratio. parse_as reads an amount that is written twice."

typedef struct Choices Choices;

typedef struct Reader
{
	ReadOptions options;
	const char *input; /* as given, for messages */
	int input_length;
	const char *source; /* the input in UTF-8 */
	const char *text;   /* normalized */
	int *origins;       /* for each byte of the text, its offset in the source */
	const char *at;     /* the next byte of the text to read */

	int depth;             /* of brackets */
	bool dimension_names;  /* words name dimensions, not units */
	bool marks_are_angles; /* ' and " come after degrees */
	bool has_several_parts;
	bool used_own_names; /* or would have, had the user defined the word */
	Choices *choices;    /* NULL unless a dimension is expected */
} Reader;

extern bool reader_start(Reader *reader, const char *input, int length, const ReadOptions *options);
extern void reader_rewrite(Reader *reader, const char *text);
extern Reader reader_slice(const Reader *reader, const char *start, const char *end);
extern int reader_errmsg(const Reader *reader);
extern const char *reader_piece(const Reader *reader, const char *start, const char *end);
extern const char *after_phrase(const char *text, const char *phrase, int length, bool in_any_case);
extern bool reader_fail_unexpected(Reader *reader, const char *expected);

/* Return false from the calling function; the arguments are the errdetail and errhint. */
#define reader_fail(reader, ...)                                                                   \
	ereturn((reader)->options.escontext, false, errcode((reader)->options.sqlstate),               \
	        reader_errmsg(reader), __VA_ARGS__)

/* An error context that lasts, for trials whose failure only the result tells of. */
extern ErrorSaveContext unheeded_errors;

static inline Reader
reader_quiet(const Reader *reader)
{
	Reader quiet = *reader;

	quiet.options.escontext = (Node *) &unheeded_errors;
	return quiet;
}

static inline bool
is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static inline bool
is_letter(char c)
{
	return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || IS_HIGHBIT_SET(c);
}

static inline const char *
after_digits(const char *text)
{
	while (is_digit(*text))
		text++;
	return text;
}

static inline const char *
after_letters(const char *text)
{
	if (*text == '%')
		return text + 1;
	while (is_letter(*text))
		text++;
	return text;
}

static inline const char *
after_letters_and_digits(const char *text)
{
	if (*text == '%')
		return text + 1;
	while (is_letter(*text) || is_digit(*text))
		text++;
	return text;
}

/* Where the next word of a phrase would start: after " ", "-", "." or ". ".  NULL if none does. */
static inline const char *
next_word(const char *end)
{
	const char *next = *end == '-' ? end + 1 : end + (*end == '.');

	next += *end != '-' && *next == ' ';
	return next > end && is_letter(*next) ? next : NULL;
}

static inline const char *
after_space(const char *text)
{
	return text + (*text == ' ');
}

/* Step over the token if it comes next. */
static inline bool
reader_take(Reader *reader, const char *token)
{
	Size length = strlen(token);

	if (strncmp(reader->at, token, length) != 0)
		return false;
	reader->at += length;
	return true;
}

/* Step over the token if it comes next, with a space on either side or none. */
static inline bool
reader_take_spaced(Reader *reader, const char *token)
{
	const char *start = reader->at;

	reader->at = after_space(start);
	reader->at = reader_take(reader, token) ? after_space(reader->at) : start;
	return reader->at != start;
}

#endif
