/*
 * choice.c
 *	  The readings that a word has at each stage, and the walk through their combinations.
 */
#include "text/choice.h"

#include "unit/meanings.h"

#define MAX_READINGS 12

typedef struct Readings
{
	const char *start;
	bool is_first; /* no unit comes before the word */
	int count;
	Word words[MAX_READINGS];
} Readings;

/* Which of "count" ways to go on.  One parse gets one answer for one place, however often it asks.
 */
int
choose(Reader *reader, ChoiceKind kind, const char *at, int count)
{
	Choices *choices = reader->choices;
	int origin = reader->origins[at - reader->text];

	if (count == 1)
		return 0;
	for (int i = 0; i < choices->count; i++)
		if (choices->made[i].origin == origin && choices->made[i].kind == kind)
			return Min(choices->made[i].taken, count - 1);
	if (choices->count < MAX_CHOICES)
		choices->made[choices->count++] = (Choice){kind, origin, count, 0};
	else
		choices->are_too_many = true;
	return 0;
}

/* Move on to the next combination, depth first; false if there is none. */
bool
next_choices(Choices *choices)
{
	choices->unused_symbol = NULL;
	choices->took_rival = false;
	for (; choices->count > 0; choices->count--)
	{
		Choice *last = &choices->made[choices->count - 1];

		if (++last->taken < last->count)
			return true;
	}
	return false;
}

/* "K" is a thousand only before a unit or "/", and "M" a million only in a cell count. */
static bool
may_scale(const Readings *readings, const char *end, int power)
{
	const char *next = after_space(end);
	const char *divisor = after_space(next + (*next == '/'));
	static const char *const volumes[] = {"ul",  "µl",   "mcl", "ml",   "l",
	                                      "mm3", "mm^3", "cmm", "cumm", "cu mm"};

	if (!readings->is_first || power == 3)
		return readings->is_first && (*next == '/' || (next > end && is_letter(*next)));
	for (Size i = 0; *next == '/' && i < lengthof(volumes); i++)
		if (pg_strcasecmp(divisor, volumes[i]) == 0)
			return true;
	return false;
}

static void
add_word(Readings *readings, Word word)
{
	for (const Word *known = readings->words; known < readings->words + readings->count; known++)
		if (known->end == word.end && known->meaning.term_count == 1 &&
		    word.meaning.term_count == 1 &&
		    known->meaning.terms[0].exponent == word.meaning.terms[0].exponent &&
		    terms_name_same_unit(known->meaning.terms, word.meaning.terms))
			return;
	if (readings->count < MAX_READINGS)
		readings->words[readings->count++] = word;
}

static void
add_guess(Readings *readings, const char *end, Meaning meaning)
{
	int power = term_power_of_ten(meaning.terms);

	if (prefix_is_used(meaning.terms) && (power == 0 || may_scale(readings, end, power)))
		add_word(readings, (Word){end, meaning});
}

static void
add_guesses(Readings *readings, const char *end, const char *list)
{
	for (; list != NULL; list = next_in_list(list))
		add_guess(readings, end, meaning_of_reading(list));
}

static void
add_second_meanings(Readings *readings, const Word *usual)
{
	bool is_one_unit = usual->end != NULL && usual->meaning.term_count == 1 &&
	                   usual->meaning.terms[0].exponent == 1;

	for (const SecondMeaning *second = second_meanings; second->list != NULL; second++)
	{
		if (second->kind == SECOND_IN_COMPOUND && readings->is_first)
			continue;
		if (second->kind == SECOND_OF_UNIT)
		{
			if (is_one_unit && term_has_symbol(usual->meaning.terms, second->list))
				add_guesses(readings, usual->end, second->readings);
			continue;
		}
		for (const char *item = second->list; item != NULL; item = next_in_list(item))
		{
			const char *end = after_phrase(readings->start, item, (int) strcspn(item, "|"),
			                               second->kind == SECOND_OF_NAME);

			if (end != NULL && !(is_letter(*end) && is_letter(end[-1])) &&
			    (usual->end == NULL || end >= usual->end))
				add_guesses(readings, end, second->readings);
		}
	}
}

static bool
is_lower(char c)
{
	return c >= 'a' && c <= 'z';
}

/* Is its first letter's case meant, as in "mS" or "Pa", and not just that of the whole text? */
static bool
first_case_is_meant(const char *start, const char *end, bool is_in_use)
{
	for (const char *at = start + 1; at < end; at++)
		if (!IS_HIGHBIT_SET(*at) && is_letter(*at) && is_lower(*at) != is_lower(*start))
			return is_lower(*start) || is_in_use;
	return false;
}

static void
add_other_cases(Readings *readings, const char *end, const Word *usual)
{
	const char *start = readings->start;
	bool is_in_use = usual->end != NULL && prefix_is_used(usual->meaning.terms);
	bool keeps_first = first_case_is_meant(start, end, is_in_use);
	ListCell *cell;

	foreach(cell, spelling_in_all_cases(start, (int) (end - start)))
	{
		const char *text = lfirst(cell);
		Meaning meaning;

		if ((keeps_first && *text != *start) ||
		    !spelling_lookup(text, (int) strlen(text), VOCABULARY_ALL, &meaning) ||
		    swaps_bits_and_bytes(start, text, &meaning))
			continue;
		if (meaning.refusal == NULL)
			add_guess(readings, end, meaning);
		else if (usual->end == NULL && !keeps_first)
			add_guesses(readings, end, meaning.refusal->readings);
	}
}

static bool
lookup_measure(const char *family, const char *suffix, Meaning *meaning)
{
	const char *symbol = psprintf("%s%s", family, suffix);

	return spelling_lookup(symbol, (int) strlen(symbol), VOCABULARY_ALL, meaning);
}

/* "(US)" or "(UK)" after a measure that differs by country says which it is. */
static Word
with_country(Word word)
{
	const char *bracket = after_space(word.end);
	bool is_us = pg_strncasecmp(bracket, "(US)", 4) == 0;
	const char *symbol;
	const char *suffix;
	Meaning imperial;

	if ((!is_us && pg_strncasecmp(bracket, "(UK)", 4) != 0) || word.meaning.term_count != 1 ||
	    word.meaning.terms[0].prefix != 0)
		return word;
	symbol = catalog_unit(word.meaning.terms[0].code)->symbol;
	suffix = symbol + strcspn(symbol, "_");
	if (is_us && (strcmp(symbol, "tsp") == 0 || strcmp(symbol, "tbsp") == 0))
		return (Word){bracket + 4, word.meaning};
	if (!lookup_measure(pnstrdup(symbol, suffix - symbol), "_imp", &imperial))
		return word;
	if (is_us == (strcmp(suffix, "_imp") != 0))
		return (Word){bracket + 4, word.meaning};
	return !is_us && (*suffix == '\0' || strcmp(suffix, "_us") == 0) ? (Word){bracket + 4, imperial}
	                                                                 : word;
}

/* "Tb" is a rival of "TB".  "mIU" is none of "MIU", as capitals are known to spoil a milli. */
static bool
is_rival(const Word *word, const Word *usual)
{
	const Term *term = word->meaning.terms;
	const Term *usual_term = usual->meaning.terms;
	Dimension dimension;
	Dimension usual_dimension;

	if (word->end != usual->end || word->meaning.term_count != 1 ||
	    usual->meaning.term_count != 1 || term->exponent != usual_term->exponent ||
	    terms_name_same_unit(term, usual_term) ||
	    (unit_prefixes[term->prefix].power < 0 && unit_prefixes[usual_term->prefix].power > 0 &&
	     prefix_is_used(usual_term)))
		return false;
	dimension = term_magnitude(term).dimension;
	usual_dimension = term_magnitude(usual_term).dimension;
	return dimension_equal(&dimension, &usual_dimension);
}

/* One of the word's readings at this stage; the usual one, unknown or refused, if it has none. */
Word
choose_word(Reader *reader, Word usual, bool is_first)
{
	Choices *choices = reader->choices;
	const char *start = reader->at;
	const SpellingGroup *refusal = usual.end != NULL ? usual.meaning.refusal : NULL;
	Readings readings;
	Word word;

	readings.start = start;
	readings.is_first = is_first;
	readings.count = 0;
	if (usual.end != NULL && refusal == NULL)
		add_word(&readings, usual);
	if (choices->stage >= STAGE_SECOND_MEANINGS)
	{
		add_guesses(&readings, usual.end, refusal != NULL ? refusal->readings : NULL);
		add_second_meanings(&readings, &usual);
	}
	if (choices->stage >= STAGE_OTHER_CASE && refusal == NULL && is_letter(*start))
	{
		const char *letters_end = after_letters(start);
		const char *word_end = after_letters_and_digits(start);

		/* "NM3" is as little a cube as "Nm3" is. */
		if (word_end > letters_end && spelling_in_all_cases(start, (int) (word_end - start)) != NIL)
			add_other_cases(&readings, word_end, &usual);
		else if (usual.end == NULL || usual.end == letters_end)
			add_other_cases(&readings, letters_end, &usual);
	}
	if (readings.count == 0)
		return usual;

	word = readings.words[choose(reader, CHOICE_OF_WORD, start, readings.count)];
	if (word.meaning.is_prefixed_symbol && !prefix_is_used(word.meaning.terms))
	{
		choices->unused_symbol = reader_piece(reader, start, word.end);
		choices->unused_term = word.meaning.terms[0];
	}
	choices->took_rival |= is_rival(&word, &usual);
	return with_country(word);
}
