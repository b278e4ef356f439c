/*
 * suggest.c
 *	  "Did you mean" hints.  Only ASCII is suggested, so the server's encoding does not matter.
 */
#include "text/suggest.h"

#include "common/string.h"
#include "unit/spelling.h"
#include "utils/varlena.h"

/* In a distance, a wrong letter counts this much and a wrong case counts 1. */
#define EDIT_COST 100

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
	if (distance < EDIT_COST && suggestion->distance < EDIT_COST &&
	    candidate[0] != suggestion->best[0])
		strlcpy(suggestion->rival, distance < suggestion->distance ? suggestion->best : candidate,
		        NAMEDATALEN);
	if (distance < suggestion->distance)
	{
		suggestion->distance = distance;
		strlcpy(suggestion->best, candidate, NAMEDATALEN);
	}
}

int
errhint_suggestion(const Suggestion *suggestion, const char *otherwise)
{
	if (suggestion->rival[0] && suggestion->rival[0] != suggestion->best[0])
		return errhint("Did you mean \"%s\" or \"%s\"?", suggestion->best, suggestion->rival);
	return suggestion->best[0] ? errhint("Did you mean \"%s\"?", suggestion->best)
	                           : errhint("%s", otherwise);
}

static void
offer_spelling(Suggestion *suggestion, const char *prefix, const Spelling *spelling)
{
	char candidate[NAMEDATALEN];
	Meaning meaning;

	snprintf(candidate, sizeof(candidate), "%s%.*s", prefix, spelling->length, spelling->text);
	if (spelling_lookup(candidate, (int) strlen(candidate), VOCABULARY_ALL, &meaning) &&
	    meaning.refusal == NULL)
		suggestion_offer(suggestion, candidate);
}

int
errhint_similar_unit(const char *word, int length)
{
	static const int everyday_powers[] = {3, -3, -6, 6, -2, 9, -9, 2, -1};
	Suggestion suggestion;
	int count;
	const Spelling *spellings = all_spellings(&count);

	suggestion_start(&suggestion, word, length);
	for (const Spelling *spelling = spellings; spelling < spellings + count; spelling++)
	{
		offer_spelling(&suggestion, "", spelling);
		for (Size i = 0; i < lengthof(everyday_powers) && spelling->code < PREFIXED_CODE_LIMIT; i++)
		{
			const Prefix *prefix = &unit_prefixes[prefix_of_power(everyday_powers[i])];

			if (spelling->flags & (SPELLING_STEM | SPELLING_ANY_CASE))
				offer_spelling(&suggestion,
				               spelling->flags & SPELLING_STEM ? prefix->symbol : prefix->name,
				               spelling);
		}
	}
	return errhint_suggestion(
		&suggestion, "The view quantity_units lists the units, and define_unit adds your own.");
}
