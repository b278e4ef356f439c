/*
 * tidy.c
 *	  Taking out what labels and programs write between words, and what means nothing more.
 */
#include "cell/layers.h"

#define ESTIMATED_SIGN "℮"

/* Do whole digits end here, which are no part of a fraction, a decimal or an exponent? */
static bool
ends_whole_number(const char *text, const char *end)
{
	const char *start = end;

	while (start > text && is_digit(start[-1]))
		start--;
	return start < end && (start == text || strchr(" (-~x*'", start[-1]) ||
	                       (start[-1] == '/' && start - 1 > text && !is_digit(start[-2])));
}

/* As in 5'-3", which as a range would run backwards. */
static bool
joins_feet_and_inches(const char *text, const char *hyphen)
{
	const char *feet = hyphen - (hyphen[-1] == ' ');
	const char *inches = after_space(hyphen + 1);
	const char *unit = inches + strspn(inches, "0123456789 ./-\x01");

	if (feet[-1] == '\'')
		feet--;
	else if (feet - text > 2 && strncmp(feet - 2, "ft", 2) == 0)
		feet -= 2 + (feet[-3] == ' ');
	else
		return false;
	return ends_whole_number(text, feet) && is_digit(*inches) && strtol(inches, NULL, 10) < 12 &&
	       (*unit == '"' || strncmp(unit, "in", 2) == 0);
}

/* As in "9-inch", "3- to 4-inch", "kW-h" and "8-1/2", but not in a range or an exponent. */
static bool
hyphen_joins(const char *text, const char *hyphen)
{
	const char *next = after_space(hyphen + 1);

	if (hyphen == text)
		return false;
	if (is_letter(hyphen[1]) || strncmp(hyphen, "- to ", 5) == 0)
		return is_letter(hyphen[-1]) || is_digit(hyphen[-1]);
	if (starts_fraction(next) && (next == hyphen + 1 || *after_digits(next) == VULGAR_SLASH) &&
	    ends_whole_number(text, hyphen))
		return hyphen[-1] != '0' || (hyphen - 1 > text && is_digit(hyphen[-2]));
	return joins_feet_and_inches(text, hyphen);
}

static bool
is_lower(char c)
{
	return c >= 'a' && c <= 'z';
}

/* Does a word of "cubicFeetPerMinute" start here? */
static bool
starts_hump(const char *word, const char *at)
{
	return at - word >= 3 && is_lower(at[-1]) && is_lower(at[-2]) && *at >= 'A' && *at <= 'Z' &&
	       is_lower(at[1]);
}

static void
append_space(StringInfo out)
{
	if (out->len > 0 && out->data[out->len - 1] != ' ')
		appendStringInfoChar(out, ' ');
}

static bool
is_known_word(Reader *reader, const char *word)
{
	Reader ahead = reader_quiet(reader);
	Meaning meaning;
	bool is_own;

	ahead.at = word;
	if (spelling_lookup(word, (int) (after_letters_and_digits(word) - word), VOCABULARY_ALL,
	                    &meaning) ||
	    spelling_lookup(word, (int) (after_letters(word) - word), VOCABULARY_ALL, &meaning))
		return true;
	is_own = starts_own_name(&ahead);
	reader->used_own_names = true;
	return is_own;
}

/* Take apart a name that a program joined, unless it is known as it is.  Return its end. */
static const char *
append_word(StringInfo out, Reader *reader, const char *word)
{
	const char *end = after_letters(word);
	const char *sign = strstr(word, ESTIMATED_SIGN);
	bool is_joined = false;

	if (sign != NULL && sign < end)
		end = sign;
	for (const char *at = word; at < end; at++)
		is_joined |= *at == '_' || starts_hump(word, at);
	is_joined = is_joined && !is_known_word(reader, word);
	for (const char *at = word; at < end; at++)
	{
		if (is_joined && (*at == '_' || starts_hump(word, at)))
			append_space(out);
		if (!is_joined || *at != '_')
			appendStringInfoChar(out, *at);
	}
	return end;
}

/* The ")" of "(5 +/- 0.1) m", or NULL. */
static const char *
bracket_after_tolerance(const char *text)
{
	const char *end = *text == '(' ? strchr(text, ')') : NULL;
	const char *sign = strstr(text, "+/-");

	return end != NULL && sign != NULL && sign < end && is_digit(end[-1]) ? end : NULL;
}

void
tidy(Reader *reader)
{
	const char *text = reader->text;
	const char *bracket = bracket_after_tolerance(text);
	StringInfoData out;
	int depth = 0; /* what is in square brackets was written by output */

	initStringInfo(&out);
	for (const char *at = text + (bracket != NULL); *at != '\0';)
	{
		depth += (*at == '[') - (*at == ']');
		if (strncmp(at, ESTIMATED_SIGN, strlen(ESTIMATED_SIGN)) == 0)
		{
			at += strlen(ESTIMATED_SIGN);
			if (*at != '\0' && strchr("/()", *after_space(at)) == NULL)
				appendStringInfoString(&out, ESTIMATED_SIGN);
		}
		else if (depth == 0 && is_letter(*at))
			at = append_word(&out, reader, at);
		else if (*at == ' ' || at == bracket ||
		         (depth == 0 && *at == '-' && hyphen_joins(text, at)))
		{
			append_space(&out);
			at++;
		}
		else
			appendStringInfoChar(&out, *at++);
	}
	if (out.len > 0 && out.data[out.len - 1] == ' ')
		out.data[--out.len] = '\0';
	if (strcmp(out.data, text) != 0)
		reader_rewrite(reader, out.data);
}
