/*
 * component.c
 *	  The values of electronic parts, which leave out the unit: "10k", "4k7", "47R", "6p8F".
 */
#include "cell/layers.h"

/* A letter stands for a prefix, or for none, and may take the place of the decimal mark. */
static const struct
{
	const char *dimension;
	const char *unit;
	const char *letters; /* each "as written=prefix" */
	const char *endings; /* in any case */
} codes[] = {
	{"resistance", "ohm", "R=|r=|k=k|K=k|Meg=M|meg=M|MEG=M|M=M|G=G|m=m|Ω=", "R|Ω|ohm|ohms"},
	{"capacitance", "F", "p=p|P=p|n=n|N=n|u=u|U=u|µ=u|m=m", "F"},
	{"inductance", "H", "n=n|N=n|u=u|U=u|µ=u|m=m", "H"},
	{"voltage", "V", "V=|v=", ""},
};

static bool
is_ending(const char *text, const char *endings)
{
	for (const char *ending = endings; *text != '\0'; ending += strcspn(ending, "|") + 1)
	{
		if (strlen(text) == strcspn(ending, "|") && pg_strncasecmp(text, ending, strlen(text)) == 0)
			return true;
		if (strchr(ending, '|') == NULL)
			return false;
	}
	return true;
}

/* If the text is such a code, rewrite it as a number and a unit. */
bool
spell_out_component_code(Reader *reader, const Dimension *expected)
{
	const char *start = reader->at;
	const char *digits = start + (*start == '-' || *start == '+');
	const char *digits_end = digits + strspn(digits, "0123456789.,");
	const char *letter = after_space(digits_end);

	for (Size i = 0; expected->power[DIM_CURRENT] != 0 && i < lengthof(codes); i++)
	{
		Dimension dimension = dimension_named(codes[i].dimension);

		for (const char *entry = codes[i].letters; dimension_equal(&dimension, expected) && *entry;
		     entry += strcspn(entry, "|"), entry += *entry == '|')
		{
			Size length = strcspn(entry, "=");
			const char *prefix = entry + length + 1;
			const char *decimals = letter + length;
			int places;

			if (strncmp(letter, entry, length) != 0)
				continue;
			places = (int) (after_digits(decimals) - decimals);
			if (!is_ending(after_space(decimals + places), codes[i].endings) ||
			    (places > 0 && letter != after_digits(digits)) ||
			    (digits_end == digits && (places == 0 || *letter != 'R')))
				continue;
			reader_rewrite(reader, psprintf("%.*s%s%.*s %.*s%s", (int) (digits_end - start), start,
			                                places > 0 ? "." : "", places, decimals,
			                                (int) strcspn(prefix, "|"), prefix, codes[i].unit));
			if (places > 0)
				reader->options.decimal_mark = '.';
			return true;
		}
	}
	return false;
}
