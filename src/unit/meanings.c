/*
 * meanings.c
 *	  The readings of words that have several, and the messages that are made from them.
 */
#include "unit/meanings.h"

#include "unit/notation.h"

#define ALSO(list, readings) {SECOND_OF_SYMBOL, list, readings},
#define ALSO_NAMES(list, readings) {SECOND_OF_NAME, list, readings},
#define ALSO_IN_COMPOUND(list, readings) {SECOND_IN_COMPOUND, list, readings},
#define ALSO_UNIT(symbol, readings) {SECOND_OF_UNIT, symbol, readings},
#define USED_PREFIXES(symbol, list)

const SecondMeaning second_meanings[] = {
#include "unit/meanings.def"
	{0}};

#undef ALSO
#undef ALSO_NAMES
#undef ALSO_IN_COMPOUND
#undef ALSO_UNIT
#undef USED_PREFIXES
#define ALSO(list, readings)
#define ALSO_NAMES(list, readings)
#define ALSO_IN_COMPOUND(list, readings)
#define ALSO_UNIT(symbol, readings)
#define USED_PREFIXES(symbol, list) {symbol, " " list " "},

static const struct
{
	const char *symbol;
	const char *prefixes;
} used_prefixes[] = {
#include "unit/meanings.def"
};

/* A reading is an expression in proper symbols, or a prefixed name whose symbol is another's. */
Meaning
meaning_of_reading(const char *reading)
{
	int length = (int) strcspn(reading, "|");
	Meaning meaning;

	if (spelling_lookup(reading, length, VOCABULARY_ALL, &meaning) && meaning.refusal == NULL &&
	    meaning.terms[0].prefix != 0)
		return meaning;
	return meaning_of_expression(reading);
}

/* With its prefix, as in "kg". */
bool
term_has_symbol(const Term *term, const char *symbol)
{
	const char *prefix = unit_prefixes[term->prefix].symbol;

	return term->code != 0 && strncmp(symbol, prefix, strlen(prefix)) == 0 &&
	       strcmp(symbol + strlen(prefix), catalog_unit(term->code)->symbol) == 0;
}

/* Does anybody write this prefix on this unit's symbol? */
bool
prefix_is_used(const Term *term)
{
	for (Size i = 0; term->prefix != 0 && i < lengthof(used_prefixes); i++)
		if (strcmp(used_prefixes[i].symbol, catalog_unit(term->code)->symbol) == 0)
			return strstr(used_prefixes[i].prefixes,
			              psprintf(" %s ", unit_prefixes[term->prefix].symbol)) != NULL;
	return true;
}

/* Whoever writes "Gib", in both cases, means the "b" as it stands. */
bool
swaps_bits_and_bytes(const char *word, const char *recased, const Meaning *meaning)
{
	bool has_upper = false;
	bool has_lower = false;
	bool swaps = false;

	for (int i = 0; recased[i] != '\0'; i++)
	{
		has_upper |= word[i] >= 'A' && word[i] <= 'Z';
		has_lower |= word[i] >= 'a' && word[i] <= 'z';
		swaps |= word[i] != recased[i] && pg_ascii_tolower(word[i]) == 'b';
	}
	return swaps && has_upper && has_lower && meaning->term_count > 0 &&
	       term_magnitude(meaning->terms).dimension.power[DIM_DATA] != 0;
}

/* In words, for messages. */
char *
unit_name(const Term *terms, int count)
{
	StringInfoData name;

	initStringInfo(&name);
	for (const Term *term = terms; term < terms + count; term++)
	{
		appendStringInfo(&name, "%s%s%s%s", term > terms ? " " : "",
		                 term->exponent < 0 ? "per " : "", unit_prefixes[term->prefix].name,
		                 term->code != 0 ? catalog_unit(term->code)->singular
		                                 : pstrdup(own_unit_of_term(term).name.data));
		if (abs(term->exponent) != 1)
			appendStringInfo(&name, "^%d", abs(term->exponent));
	}
	return name.data;
}

static char *
reading_in_words(Meaning meaning)
{
	return unit_name(meaning.terms, meaning.term_count);
}

/* Text that input takes for just this reading. */
static char *
reading_to_write(Meaning meaning)
{
	TermList terms = {.count = meaning.term_count};
	StringInfoData text;
	Unit unit;

	if (term_power_of_ten(meaning.terms) != 0)
		return psprintf("\"%s\"", reading_in_words(meaning));
	memcpy(terms.items, meaning.terms, sizeof(meaning.terms));
	unit_encode(&terms, &unit, NULL);
	initStringInfo(&text);
	append_unit(&text, unit, &canonical_notation);
	return psprintf("\"%s\"", text.data);
}

/* As in "It may mean a, b or c." */
static const char *
sentence_of_readings(const char *opening, const char *readings, char *(*describe)(Meaning))
{
	StringInfoData sentence;

	initStringInfo(&sentence);
	for (const char *reading = readings; reading != NULL; reading = next_in_list(reading))
		appendStringInfo(&sentence, "%s %s",
		                 reading == readings     ? opening
		                 : next_in_list(reading) ? ","
		                                         : " or",
		                 describe(meaning_of_reading(reading)));
	appendStringInfoChar(&sentence, '.');
	return sentence.data;
}

const char *
refusal_detail(const SpellingGroup *refusal)
{
	return refusal->detail
	           ? refusal->detail
	           : sentence_of_readings("It may mean", refusal->readings, reading_in_words);
}

const char *
refusal_hint(const SpellingGroup *refusal)
{
	return refusal->hint ? refusal->hint
	                     : sentence_of_readings("Write", refusal->readings, reading_to_write);
}
