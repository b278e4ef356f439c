/*
 * meanings.h
 *	  The readings of words that have several.
 */
#ifndef UNITSAFE_MEANINGS_H
#define UNITSAFE_MEANINGS_H

#include "unit/spelling.h"

typedef enum SecondMeaningKind
{
	SECOND_OF_SYMBOL,
	SECOND_OF_NAME,     /* in any case */
	SECOND_IN_COMPOUND, /* of a symbol after another unit */
	SECOND_OF_UNIT      /* however it is spelled */
} SecondMeaningKind;

typedef struct SecondMeaning
{
	SecondMeaningKind kind;
	const char *list;
	const char *readings;
} SecondMeaning;

/* Ends with one that has no list. */
extern const SecondMeaning second_meanings[];

extern Meaning meaning_of_reading(const char *reading);
extern bool term_has_symbol(const Term *term, const char *symbol);
extern bool prefix_is_used(const Term *term);
extern bool swaps_bits_and_bytes(const char *word, const char *recased, const Meaning *meaning);
extern char *unit_name(const Term *terms, int count);
extern const char *refusal_detail(const SpellingGroup *refusal);
extern const char *refusal_hint(const SpellingGroup *refusal);

/* The next item of a list that "|" separates, or NULL. */
static inline const char *
next_in_list(const char *item)
{
	const char *bar = strchr(item, '|');

	return bar != NULL ? bar + 1 : NULL;
}

#endif
