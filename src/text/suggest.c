/*
 * suggest.c
 *	  "Did you mean" hints.  Only ASCII is suggested, so the server's encoding does not matter.
 */
#include "text/suggest.h"

#include "common/string.h"
#include "unit/meanings.h"
#include "utils/varlena.h"

/* In a distance, a wrong letter counts this much and a wrong case counts 1. */
#define EDIT_COST 100

#define MIN_NAME_LENGTH 5  /* that is offered for a slip */
#define LONG_NAME_LENGTH 8 /* that may have two */
#define MAX_OFFERED 3

static void
copy_lower(char *out, const char *text)
{
	do
		*out++ = (char) pg_ascii_tolower(*text);
	while (*text++);
}

static int
edit_distance(const char *a, const char *b)
{
	return varstr_levenshtein(a, (int) strlen(a), b, (int) strlen(b), 1, 1, 1, true);
}

void
suggestion_start(Suggestion *suggestion, const char *word, int length)
{
	length = Min(length, NAMEDATALEN - 1);
	*suggestion = (Suggestion){.distance = (1 + Min(length / 3, 2)) * EDIT_COST};
	for (int i = 0; i < length; i++)
		suggestion->word[i] = (char) (IS_HIGHBIT_SET(word[i]) ? '?' : word[i]);
}

void
suggestion_offer(Suggestion *suggestion, const char *candidate)
{
	char word[NAMEDATALEN];
	char other[NAMEDATALEN];
	int length_gap = abs((int) strlen(candidate) - (int) strlen(suggestion->word));
	int distance;

	if (length_gap * EDIT_COST > suggestion->distance || strlen(candidate) >= NAMEDATALEN ||
	    !pg_is_ascii(candidate))
		return;
	copy_lower(word, suggestion->word);
	copy_lower(other, candidate);
	distance = edit_distance(word, other);
	if (distance >= (int) strlen(word))
		return;

	distance = distance * EDIT_COST + edit_distance(suggestion->word, candidate);
	if (distance < suggestion->distance)
	{
		suggestion->distance = distance;
		strlcpy(suggestion->best, candidate, NAMEDATALEN);
	}
}

int
errhint_suggestion(const Suggestion *suggestion, const char *otherwise)
{
	return suggestion->best[0] ? errhint("Did you mean \"%s\"?", suggestion->best)
	                           : errhint("%s", otherwise);
}

/* The candidates for an unknown unit that are nearest to it. */
typedef struct Nearest
{
	const char *written;
	char word[NAMEDATALEN]; /* in lower case */
	int edits;
	int count;
	const char *texts[MAX_OFFERED];
	Meaning meanings[MAX_OFFERED]; /* no two the same */
} Nearest;

static bool
mean_the_same(const Meaning *a, const Meaning *b)
{
	TermList terms[2] = {{.count = a->term_count}, {.count = b->term_count}};
	Magnitude sizes[2];

	memcpy(terms[0].items, a->terms, sizeof(a->terms));
	memcpy(terms[1].items, b->terms, sizeof(b->terms));
	sizes[0] = terms_magnitude(&terms[0]);
	sizes[1] = terms_magnitude(&terms[1]);
	return dimension_equal(&sizes[0].dimension, &sizes[1].dimension) &&
	       exact_compare(sizes[0].scale, sizes[1].scale) == 0;
}

static void
offer_unit(Nearest *nearest, const char *text, int edits)
{
	Meaning meaning;

	if (edits > nearest->edits || !pg_is_ascii(text) ||
	    !spelling_lookup(text, (int) strlen(text), VOCABULARY_ALL, &meaning) ||
	    (edits == 0 && swaps_bits_and_bytes(nearest->written, text, &meaning)) ||
	    meaning.refusal != NULL || (meaning.is_prefixed_symbol && !prefix_is_used(meaning.terms)))
		return;
	if (edits < nearest->edits)
		nearest->count = 0;
	nearest->edits = edits;
	for (int i = 0; i < nearest->count; i++)
		if (mean_the_same(&nearest->meanings[i], &meaning))
			return;
	if (nearest->count < MAX_OFFERED)
	{
		nearest->texts[nearest->count] = pstrdup(text);
		nearest->meanings[nearest->count++] = meaning;
	}
}

/* A slip of the keys in a name.  A short word is too near too many others, and so is a symbol. */
static void
offer_name(Nearest *nearest, const char *prefix, const Spelling *spelling)
{
	char name[NAMEDATALEN];
	char lower[NAMEDATALEN];
	int word_length = (int) strlen(nearest->word);
	int length = snprintf(name, sizeof(name), "%s%.*s", prefix, spelling->length, spelling->text);

	if (abs(length - word_length) > nearest->edits || pg_strncasecmp(name, nearest->word, 1) != 0 ||
	    length < MIN_NAME_LENGTH || word_length < MIN_NAME_LENGTH - 1 ||
	    (length == MIN_NAME_LENGTH && word_length == length))
		return;
	copy_lower(lower, name);
	offer_unit(nearest, name, edit_distance(nearest->word, lower));
}

/* Is it a prefix on a unit that does not take it, as "klb" and "kilomile" are? */
static bool
has_stray_prefix(const char *word, int length)
{
	Meaning meaning;

	for (int i = 1; i <= PREFIX_COUNT; i++)
	{
		const Prefix *prefix = &unit_prefixes[i];
		int skip = (int) strlen(prefix->name);

		if (skip >= length || pg_strncasecmp(word, prefix->name, skip) != 0)
			skip = strchr("kmMGu", *prefix->symbol) && *word == *prefix->symbol ? 1 : length;
		if (length - skip > 1 &&
		    spelling_lookup(word + skip, length - skip, VOCABULARY_ALL, &meaning) &&
		    meaning.term_count == 1 && meaning.terms[0].prefix == 0)
			return true;
	}
	return false;
}

/* Offers the word in another case or without a doubled last letter, or a name that is near it. */
int
errhint_similar_unit(const char *word, int length)
{
	static const int everyday_powers[] = {3, -3, -6, 6, -2, 9, -9, 2, -1};
	Nearest nearest = {.written = word, .edits = length >= LONG_NAME_LENGTH ? 2 : 1};
	int count;
	const Spelling *spellings = all_spellings(&count);
	ListCell *cell;

	copy_lower(nearest.word, pnstrdup(word, Min(length, NAMEDATALEN - 1)));
	foreach(cell, spelling_in_all_cases(word, length))
		offer_unit(&nearest, lfirst(cell), 0);
	if (nearest.count == 0 && has_stray_prefix(word, length))
		return errhint("That unit takes no such prefix. Put the factor in the number.");

	if (length > 2 && word[length - 1] == word[length - 2])
		offer_unit(&nearest, pnstrdup(word, length - 1), 1);
	for (const Spelling *spelling = spellings; spelling < spellings + count; spelling++)
	{
		if (!(spelling->flags & SPELLING_ANY_CASE) || !pg_is_ascii(nearest.word))
			continue;
		offer_name(&nearest, "", spelling);
		for (Size i = 0; i < lengthof(everyday_powers) && spelling->code < PREFIXED_CODE_LIMIT; i++)
			offer_name(&nearest, unit_prefixes[prefix_of_power(everyday_powers[i])].name, spelling);
	}
	if (nearest.count == 1)
		return errhint("Did you mean \"%s\"?", nearest.texts[0]);
	if (nearest.count == 2 && nearest.edits == 0)
		return errhint("Did you mean \"%s\" or \"%s\"?", nearest.texts[0], nearest.texts[1]);
	return errhint("The view quantity_units lists the units, and define_unit adds your own.");
}
