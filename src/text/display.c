/*
 * display.c
 *	  Writing quantities: canonically for output, and in three styles for people.
 *
 * The styles write a user's own unit by its bare name, and a later unit without its brackets.  All
 * else that they write reads back.
 */
#include "text/display.h"

#include "quantity/convert.h"
#include "text/encoding.h"
#include "text/read.h"

/* For a canonical number. */
char *
qty_canonical_text(Quantity value)
{
	const UnitFacts *unit = unit_facts(value.unit);
	char *text = palloc(DECIMAL_MAX_TEXT + unit->text_length + 2);
	int length = decimal_print(value.number, text);

	text[length++] = ' ';
	memcpy(text + length, unit->text, unit->text_length + 1);
	return text;
}

/* False if the name must keep its definition, as alone it would read as a built-in unit. */
static bool
append_bare_name(StringInfo out, const Term *term)
{
	OwnUnit own;

	if (term->code != 0)
		return false;
	own = own_unit_of_term(term);
	if (name_is_taken(NameStr(own.name), NULL))
		return false;
	appendStringInfoString(out, NameStr(own.name));
	return true;
}

/* Without them a power of ten is a number, and some symbols are refused as slips. */
static bool
keeps_brackets(const Term *term)
{
	return term->code == 0 || term->is_spelled_out || term_power_of_ten(term) != 0;
}

static void
append_ascii_symbol(StringInfo out, const Term *term)
{
	if (!keeps_brackets(term))
		append_bare_symbol(out, term);
	else if (!append_bare_name(out, term))
		canonical_notation.append_symbol(out, term);
}

static void
append_ascii_exponent(StringInfo out, int exponent)
{
	canonical_notation.append_exponent(out, exponent);
}

const Notation ascii_notation = {"*", append_ascii_symbol, append_ascii_exponent};

/* False, with nothing appended, if the server's encoding lacks one of the characters. */
static bool
append_utf8(StringInfo out, const char *text)
{
	const char *converted = utf8_to_server(text, (int) strlen(text));

	if (converted != NULL)
		appendStringInfoString(out, converted);
	return converted != NULL;
}

static void
append_unicode_symbol(StringInfo out, const Term *term)
{
	if (!keeps_brackets(term))
	{
		const NamedUnit *named = catalog_unit(term->code);
		const Prefix *prefix = &unit_prefixes[term->prefix];
		const char *stem = term->prefix != 0 ? catalog_stem(named) : named->symbol;
		char *symbol = psprintf("%s%s", prefix->power == -6 ? MICRO_SIGN : prefix->symbol,
		                        named->unicode ? named->unicode : stem);

		if (term_reads_back(symbol, term) && append_utf8(out, symbol))
			return;
	}
	append_ascii_symbol(out, term);
}

static void
append_superscript(StringInfo out, int exponent)
{
	static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
	StringInfoData text;

	initStringInfo(&text);
	for (const char *c = psprintf("%d", exponent); *c; c++)
		appendStringInfoString(&text, *c == '-' ? "⁻" : digits[*c - '0']);
	if (!append_utf8(out, text.data))
		canonical_notation.append_exponent(out, exponent);
}

static void
append_unicode(StringInfo out, Quantity value)
{
	const char *dot = utf8_to_server("·", strlen("·"));
	Notation notation = {dot ? dot : "*", append_unicode_symbol, append_superscript};
	char *e;

	append_number(out, value.number);
	e = strchr(out->data, 'e');
	if (e != NULL)
	{
		int exponent = (int) strtol(e + 1, NULL, 10);

		out->len = (int) (e - out->data);
		if (!append_utf8(out, " × 10"))
			appendStringInfoString(out, " x 10");
		append_superscript(out, exponent);
	}
	if (value.unit.key != PLAIN_UNIT_KEY(UNIT_DEGREE))
		appendStringInfoChar(out, ' ');
	append_unit(out, value.unit, &notation);
}

static bool
ends_with(const StringInfoData *text, const char *ending)
{
	int length = (int) strlen(ending);

	return text->len >= length && strcmp(text->data + text->len - length, ending) == 0;
}

/* Of the name that the text ends with, by the regular rules.  One in a single "s" may be a plural.
 */
static void
make_plural(StringInfo out)
{
	static const char *const sibilants[] = {"ss", "x", "z", "ch", "sh"};
	const char *ending = ends_with(out, "s") ? "" : "s";

	for (Size i = 0; i < lengthof(sibilants); i++)
		if (ends_with(out, sibilants[i]))
			ending = "es";
	if (out->data[out->len - 1] == 'y' && strchr("bcdfghjklmnpqrstvwxz", out->data[out->len - 2]))
	{
		out->len--;
		ending = "ies";
	}
	appendStringInfoString(out, ending);
}

static void
append_name(StringInfo out, const Term *term, bool plural, bool is_alone)
{
	const NamedUnit *named = term->code != 0 ? catalog_unit(term->code) : NULL;

	if (named != NULL)
		appendStringInfo(out, !is_alone && strstr(named->singular, " per ") ? "(%s%s)" : "%s%s",
		                 unit_prefixes[term->prefix].name,
		                 plural ? named->plural : named->singular);
	else if (!append_bare_name(out, term))
		canonical_notation.append_symbol(out, term);
	else if (plural)
		make_plural(out);
}

static void
append_term_in_words(StringInfo out, const Term *term, bool plural, bool is_alone)
{
	int power = abs(term->exponent);
	Dimension dimension = term_magnitude(term).dimension;
	bool is_length = dimension_equal(&dimension, &DIMENSION_OF_BASE(DIM_LENGTH));

	appendStringInfoString(out, term->exponent < 0 ? " per " : " ");
	if (term_has_multiplier(term))
	{
		append_number(out, term->multiplier);
		appendStringInfoChar(out, ' ');
	}
	if (is_length && (power == 2 || power == 3))
		appendStringInfoString(out, power == 2 ? "square " : "cubic ");
	append_name(out, term, plural || term_has_multiplier(term), is_alone && term->exponent == 1);
	if (!is_length && (power == 2 || power == 3))
		appendStringInfoString(out, power == 2 ? " squared" : " cubed");
	if (power > 3)
		canonical_notation.append_exponent(out, power);
}

/* As a value of equal size and kind: a power of ten may move from the unit into the number. */
static bool
reads_back(const char *text, Quantity value)
{
	ReadOptions options = {.subject = "a style", .escontext = QUIETLY};
	Quantity read;

	return read_quantity(text, (int) strlen(text), &options, &read) &&
	       same_dimension(unit_facts(read.unit), unit_facts(value.unit)) &&
	       unit_facts(read.unit)->kind == unit_facts(value.unit)->kind &&
	       exact_compare(qty_exact_si(read), qty_exact_si(value)) == 0;
}

/* Next to the number, a power of ten mostly can do without its brackets. */
static char *
without_power_brackets(char *text, Quantity value)
{
	const char *open = strchr(text, ' ');
	const char *close = strchr(text, ']');
	char *bare;

	if (open == NULL || strncmp(open, " [10^", 5) != 0)
		return text;
	bare = psprintf("%.*s %.*s%s", (int) (open - text), text, (int) (close - open - 2), open + 2,
	                close + 1);
	return reads_back(bare, value) ? bare : text;
}

/* False if the words would be misread: "ft*lb" is no "foot pound", which is a torque. */
static bool
append_words(StringInfo out, Quantity value)
{
	bool is_one = value.number.coefficient == 1 && value.number.exponent == 0;
	bool has_own_unit = false;
	TermList terms;

	append_number(out, value.number);
	unit_terms(value.unit, &terms);
	for (int i = 0; i < terms.count; i++)
	{
		bool ends_product = terms.items[i].exponent > 0 &&
		                    (i + 1 == terms.count || terms.items[i + 1].exponent < 0);

		append_term_in_words(out, &terms.items[i], ends_product && !is_one, terms.count == 1);
		has_own_unit |= terms.items[i].code == 0;
	}

	return has_own_unit || reads_back(out->data, value);
}

char *
qty_display_text(Quantity value, Style style)
{
	StringInfoData out;

	initStringInfo(&out);
	if (style == STYLE_UNICODE)
		append_unicode(&out, value);
	else if (style == STYLE_ASCII || !append_words(&out, value))
	{
		resetStringInfo(&out);
		append_number(&out, value.number);
		appendStringInfoChar(&out, ' ');
		append_unit(&out, value.unit, &ascii_notation);
	}
	return without_power_brackets(out.data, value);
}
