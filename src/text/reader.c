/*
 * reader.c
 *	  Normalizing input, and quoting it in messages.
 */
#include "text/reader.h"

#include "mb/pg_wchar.h"
#include "quantity/modifier.h"
#include "text/encoding.h"

/* No character grows by more than this: the two bytes of a vulgar fraction become four. */
#define MAX_GROWTH 3

#define VULGAR(numerator, denominator) " " #numerator "\x01" #denominator

ErrorSaveContext unheeded_errors = {.type = T_ErrorSaveContext};

static const struct
{
	pg_wchar first;
	pg_wchar last;
	const char *replacement;
} look_alikes[] = {
	{0x09, 0x0D, " "},
	{0x85, 0x85, " "},
	{0xA0, 0xA0, " "},
	{0x1680, 0x1680, " "},
	{0x2000, 0x200B, " "},
	{0x2028, 0x2029, " "},
	{0x202F, 0x202F, " "},
	{0x205F, 0x2060, " "},
	{0x3000, 0x3000, " "},
	{0xFEFF, 0xFEFF, " "},
	{0x2010, 0x2013, "-"},
	{0x2212, 0x2212, "-"},

	{0xB7, 0xB7, "*"},
	{0xD7, 0xD7, "*"},
	{0x2022, 0x2022, "*"},
	{0x2219, 0x2219, "*"},
	{0x22C5, 0x22C5, "*"},
	{0x2044, 0x2044, "/"},
	{0x2215, 0x2215, "/"},
	{0xB4, 0xB4, "'"},
	{0x2B9, 0x2B9, "'"},
	{0x2018, 0x2019, "'"},
	{0x2032, 0x2032, "'"},
	{0x2BA, 0x2BA, "\""},
	{0x201C, 0x201D, "\""},
	{0x2033, 0x2033, "\""},
	{0x2264, 0x2264, "<="},
	{0x2266, 0x2266, "<="},
	{0x2A7D, 0x2A7D, "<="},
	{0x2265, 0x2265, ">="},
	{0x2267, 0x2267, ">="},
	{0x2A7E, 0x2A7E, ">="},
	{0x2248, 0x2248, "~"},
	{0xB1, 0xB1, "+/-"},
	{0xBA, 0xBA, DEGREE_SIGN},
	{0x2DA, 0x2DA, DEGREE_SIGN},
	{0x2103, 0x2103, DEGREE_SIGN "C"},
	{0x2109, 0x2109, DEGREE_SIGN "F"},
	{0x212A, 0x212A, "K"},
	{0x3BC, 0x3BC, MICRO_SIGN},
	{0x2126, 0x2126, "Ω"},
	{0x212B, 0x212B, "Å"},
	{0x2206, 0x2206, "Δ"},
	{0x338D, 0x338D, "ug"},
	{0x338E, 0x338E, "mg"},
	{0x338F, 0x338F, "kg"},
	{0x3396, 0x3396, "mL"},
	{0x339C, 0x339C, "mm"},
	{0x339D, 0x339D, "cm"},
	{0x339E, 0x339E, "km"},
	{0x33A0, 0x33A0, "cm^2"},
	{0x33A1, 0x33A1, "m^2"},
	{0x33A2, 0x33A2, "km^2"},
	{0x33A4, 0x33A4, "cm^3"},
	{0x33A5, 0x33A5, "m^3"},
	{0xBC, 0xBC, VULGAR(1, 4)},
	{0xBD, 0xBD, VULGAR(1, 2)},
	{0xBE, 0xBE, VULGAR(3, 4)},
	{0x2150, 0x2150, VULGAR(1, 7)},
	{0x2151, 0x2151, VULGAR(1, 9)},
	{0x2152, 0x2152, VULGAR(1, 10)},
	{0x2153, 0x2153, VULGAR(1, 3)},
	{0x2154, 0x2154, VULGAR(2, 3)},
	{0x2155, 0x2155, VULGAR(1, 5)},
	{0x2156, 0x2156, VULGAR(2, 5)},
	{0x2157, 0x2157, VULGAR(3, 5)},
	{0x2158, 0x2158, VULGAR(4, 5)},
	{0x2159, 0x2159, VULGAR(1, 6)},
	{0x215A, 0x215A, VULGAR(5, 6)},
	{0x215B, 0x215B, VULGAR(1, 8)},
	{0x215C, 0x215C, VULGAR(3, 8)},
	{0x215D, 0x215D, VULGAR(5, 8)},
	{0x215E, 0x215E, VULGAR(7, 8)},
};

#define SUBSCRIPT_TWO 0x2082
#define FULL_WIDTH_OFFSET 0xFEE0 /* from a printable ASCII character to its full-width form */

/* What a superscript character stands for, or 0. */
static char
superscript_meaning(pg_wchar c)
{
	static const pg_wchar superscripts[] = {0x2070, 0xB9,   0xB2,   0xB3,   0x2074, 0x2075,
	                                        0x2076, 0x2077, 0x2078, 0x2079, 0x207A, 0x207B};

	for (Size i = 0; i < lengthof(superscripts); i++)
		if (superscripts[i] == c)
			return "0123456789+-"[i];
	return 0;
}

static const char *
replacement_for(pg_wchar c)
{
	if (c >= ' ' && c < 0x7F)
		return NULL;
	for (Size i = 0; i < lengthof(look_alikes); i++)
		if (c >= look_alikes[i].first && c <= look_alikes[i].last)
			return look_alikes[i].replacement;
	return NULL;
}

typedef struct Normalized
{
	char *text;
	int *origins;
	int length;
} Normalized;

static char
last_byte(const Normalized *out)
{
	return (char) (out->length > 0 ? out->text[out->length - 1] : ' ');
}

static void
emit(Normalized *out, char c, int origin)
{
	if (c == ' ' && last_byte(out) == ' ')
		return;
	if (c == '\'' && last_byte(out) == '\'')
	{
		out->text[out->length - 1] = '"';
		return;
	}
	out->text[out->length] = c;
	out->origins[out->length++] = origin;
}

static void
emit_superscript(Normalized *out, char meaning, bool continues, int origin)
{
	/* Keyboards have superscript digits but no such minus, so people type a hyphen before them. */
	if (!continues && last_byte(out) == '-')
	{
		out->text[out->length - 1] = '^';
		emit(out, '-', origin);
	}
	else if (!continues)
		emit(out, '^', origin);
	emit(out, meaning, origin);
}

static bool
normalize(Reader *reader)
{
	const char *source = reader->source;
	Size capacity = strlen(source) * MAX_GROWTH + 1;
	Normalized out = {palloc(capacity), palloc(capacity * sizeof(int)), 0};
	bool after_superscript = false;
	bool after_replacement = false;
	int offset = 0;

	while (source[offset] != '\0')
	{
		pg_wchar c = utf8_to_unicode((const unsigned char *) source + offset);
		int width = pg_utf_mblen((const unsigned char *) source + offset);
		char superscript = superscript_meaning(c);
		const char *replacement = replacement_for(c);

		/* A digit must not lengthen the exponent or the fraction that it follows. */
		if ((after_superscript || after_replacement) && is_digit(source[offset]) &&
		    is_digit(last_byte(&out)))
			emit(&out, ' ', offset);

		if (superscript != 0)
			emit_superscript(&out, superscript, after_superscript, offset);
		else if (replacement != NULL)
			for (const char *next = replacement; *next; next++)
				emit(&out, *next, offset);
		else if (c > ' ' + FULL_WIDTH_OFFSET && c <= '~' + FULL_WIDTH_OFFSET)
			emit(&out, (char) (c - FULL_WIDTH_OFFSET), offset);
		else if (c == SUBSCRIPT_TWO && last_byte(&out) == 'H')
			emit(&out, '2', offset);
		else if (c < ' ' || c == 0x7F)
			reader_fail(reader, errdetail("It contains the control character 0x%02X.", c));
		else
			for (int i = 0; i < width; i++)
				emit(&out, source[offset + i], offset);

		after_superscript = superscript != 0;
		after_replacement = replacement != NULL;
		offset += width;
	}

	if (out.length > 0 && last_byte(&out) == ' ')
		offset = out.origins[--out.length];
	emit(&out, '\0', offset);
	reader->at = reader->text = out.text;
	reader->origins = out.origins;
	return true;
}

bool
reader_start(Reader *reader, const char *input, int length, const ReadOptions *options)
{
	*reader = (Reader){.options = *options, .input = input, .input_length = length};

	if (length > MAX_TEXT_LENGTH)
		ereturn(options->escontext, false, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		        errmsg("input is too long for %s", options->subject),
		        errdetail("It has %d bytes, and the limit is %d.", length, MAX_TEXT_LENGTH));

	reader->source = server_to_utf8(input, length);
	if (reader->source == NULL)
		ereturn(options->escontext, false, errcode(options->sqlstate),
		        errmsg("invalid input syntax for %s", options->subject),
		        errdetail("It has bytes that stand for no known character in encoding %s.",
		                  GetDatabaseEncodingName()),
		        errhint("Write it in ASCII, or in UTF-8 if the database's encoding is SQL_ASCII."));
	return normalize(reader);
}

/* Go on with other normalized text.  The details of messages then quote that. */
void
reader_rewrite(Reader *reader, const char *text)
{
	int length = (int) strlen(text);
	char *source = pstrdup(text);

	reader->origins = palloc((length + 1) * sizeof(int));
	for (int i = 0; i <= length; i++)
	{
		reader->origins[i] = i;
		if (source[i] == VULGAR_SLASH)
			source[i] = '/';
	}
	reader->source = source;
	reader->at = reader->text = text;
}

/* A reader of just this stretch of the text, without any space at its ends. */
Reader
reader_slice(const Reader *reader, const char *start, const char *end)
{
	Reader slice = *reader;

	start += start < end && *start == ' ';
	end -= start < end && end[-1] == ' ';
	slice.origins += start - reader->text;
	slice.at = slice.text = pnstrdup(start, end - start);
	return slice;
}

/* If the text starts with the phrase, whatever joins its words, return the end of that. */
const char *
after_phrase(const char *text, const char *phrase, int length, bool in_any_case)
{
	for (int i = 0; i < length; i++)
	{
		if (phrase[i] == ' ' && next_word(text) != NULL)
			text = next_word(text);
		else if (*text == phrase[i] ||
		         (in_any_case && pg_ascii_tolower(*text) == pg_ascii_tolower(phrase[i])))
			text++;
		else
			return NULL;
	}
	return text;
}

int
reader_errmsg(const Reader *reader)
{
	return errmsg("invalid input syntax for %s: \"%s\"", reader->options.subject,
	              pnstrdup(reader->input, reader->input_length));
}

/* A stretch of the normalized text as the user wrote it, in the server's encoding. */
const char *
reader_piece(const Reader *reader, const char *start, const char *end)
{
	int first = reader->origins[start - reader->text];
	const char *piece;

	/* Take all of a character that became several bytes. */
	while (*end != '\0' && end > start &&
	       reader->origins[end - reader->text] == reader->origins[end - 1 - reader->text])
		end++;
	piece = utf8_to_server(reader->source + first, reader->origins[end - reader->text] - first);
	return piece != NULL ? piece : "?";
}

static int
errhint_unexpected(const char *token)
{
	if (*token == ':')
		return errhint("Write a time as in \"1h30min\", or cast it through interval.");
	if (*token == '(' && is_digit(token[1]))
		return errhint("parse_as reads an amount that is written twice.");
	if (*token == ',')
		return errhint("Write one quantity, with only a space between its parts.");
	if (strncmp(token, "10", 2) == 0 && (token[2] == '^' || token[2] == '*'))
		return errhint("Write a power of ten as in \"7.5 x 10^3 /uL\".");
	return is_letter(*token) || strchr("%({[", *token) ? errhint(NOTE_HINT) : 0;
}

/* It was meant in the column's unit, or as a factor whose type a driver left open. */
static int
errhint_bare_number(const Reader *reader)
{
	int32 typmod = reader->options.typmod;
	const char *unit = typmod > 0 ? modifier_decode(typmod)->holds.unit : NULL;

	if (unit != NULL)
		return errhint(
			"The column is in \"%s\", so write \"%s %s\", or give that unit to parse_as.", unit,
			reader->text, unit);
	if (reader->choices != NULL)
		return errhint("A lone number is read if a unit is expected, and not just a dimension.");

	/* The server does not say which column a literal is for, so any unit named could mislead. */
	return errhint(
		"Write the unit after the number, or \"scalar\" for none, or give the unit to parse_as. "
		"If a plain number is meant, cast it with ::numeric.");
}

/* Fail at the next token, naming the cause where it is a familiar one. */
bool
reader_fail_unexpected(Reader *reader, const char *expected)
{
	const char *at = after_space(reader->at);
	const char *end = at + strlen(at);
	bool after_value = strcspn(reader->text, "0123456789") < (Size) (at - reader->text);

	if (*at == '\0' && reader->has_several_parts)
		reader_fail(reader, errdetail("The last part has no unit."),
		            errhint("Give every part its unit, as in \"5 ft 3 in\"."));
	if (*at == '\0' && after_value && is_digit(at[-1]) &&
	    strspn(reader->text, "+-0123456789., ") == strlen(reader->text))
		reader_fail(reader, errdetail("Expected %s, but the text ends.", expected),
		            errhint_bare_number(reader));
	if (*at == '\0')
		reader_fail(
			reader, errdetail("Expected %s, but the text ends.", expected),
			errhint(
				"Write a number and its unit, such as \"5 m\", or \"5 scalar\" for a pure number."));
	if (*at == '<' || *at == '>' || *at == '~')
		reader_fail(
			reader,
			errdetail("\"%s\" marks a bound or an estimate, not a value.",
		              reader_piece(reader, at, at + 1)),
			errhint(
				"parse_range reads bounds and ranges. Keep another qualifier in a column of its own."));
	if (strncmp(at, "+/-", 3) == 0 || strncmp(at, "+-", 2) == 0)
		reader_fail(
			reader,
			errdetail("\"%s\" gives a tolerance, but a quantity is one value.",
		              reader_piece(reader, at, end)),
			errhint(
				"parse_range reads a value with its tolerance, and parse_as a tolerance alone."));
	if (after_value &&
	    ((*at == '-' && is_digit(*after_space(at + 1))) || pg_strncasecmp(at, "to ", 3) == 0))
		reader_fail(
			reader,
			errdetail("\"%s\" makes it a range, but a quantity is one value.",
		              reader_piece(reader, at, end)),
			errhint(
				"Use parse_range. Join parts that add up with a space, as in \"5 ft 3 in\" or \"1 1/2 in\", or use parse_as."));
	if (after_value && *at == '-' && is_letter(at[1]))
		reader_fail(
			reader,
			errdetail("The hyphen in \"%s\" is not an operator.", reader_piece(reader, at, end)),
			errhint("Write a product with \"*\", as in \"N*m\", or use parse_as."));
	reader_fail(
		reader,
		errdetail("Expected %s, but found \"%s\".", expected, reader_piece(reader, at, end)),
		after_value ? errhint_unexpected(at) : 0);
}
