/*
 * spelling.h
 *	  From a word or phrase to the built-in unit that it means.
 */
#ifndef UNITSAFE_SPELLING_H
#define UNITSAFE_SPELLING_H

#include "unit/catalog.h"

#include "nodes/pg_list.h"

/* No spelling has more words than this. */
#define MAX_SPELLING_WORDS 4

/* Longer than any spelling with a prefix. */
#define MAX_PHRASE_LENGTH 64

typedef enum SpellingFlag
{
	SPELLING_ALONE = 1,    /* may stand without a prefix */
	SPELLING_STEM = 2,     /* may follow the symbol of a prefix */
	SPELLING_ANY_CASE = 4, /* and may follow the name of a prefix */
	SPELLING_JOINED = 8,   /* only with "_" between its words, in any case */
	SPELLING_LATER = 16    /* came after 1.0.0, so a user may define it, and that name wins */
} SpellingFlag;

/* Spellings with one meaning, or with one reason to be refused. */
typedef struct SpellingGroup
{
	const char *list; /* UTF-8, separated by "|" */
	int flags;
	const char *meaning;  /* for catalog_expression(); NULL if refused */
	const char *readings; /* what a refused one may mean, likewise, separated by "|"; or NULL */
	const char *detail;   /* NULL if its readings say it all */
	const char *hint;
} SpellingGroup;

typedef struct Spelling
{
	const char *text; /* not terminated */
	uint8 length;
	uint8 flags;
	int16 code;                 /* if this is a unit's own symbol or name */
	const SpellingGroup *group; /* otherwise */
} Spelling;

typedef struct Meaning
{
	int term_count; /* 0 if refused */
	Term terms[2];
	const SpellingGroup *refusal;
	bool is_later;
	bool is_prefixed_symbol;
} Meaning;

/* Which spellings a lookup knows. */
typedef enum Vocabulary
{
	VOCABULARY_ALL,
	VOCABULARY_RESERVED /* without the later ones */
} Vocabulary;

extern bool spelling_lookup(const char *text, int length, Vocabulary vocabulary, Meaning *meaning);
extern List *spelling_in_all_cases(const char *text, int length);
extern Meaning meaning_of_expression(const char *expression);
extern Meaning spelling_meaning(const Spelling *spelling);
extern const Spelling *all_spellings(int *count);

#endif
