/*
 * choice.h
 *	  Letting the one grammar try every reading of a text.
 *
 * Where a word has several readings, the grammar asks which to take.  The caller parses the text
 * again for each combination of answers, and keeps those that have the dimension it expects.
 */
#ifndef UNITSAFE_CHOICE_H
#define UNITSAFE_CHOICE_H

#include "text/reader.h"

#define MAX_CHOICES 16

/* Each stage offers the readings of those before it too. */
typedef enum Stage
{
	STAGE_USUAL,
	STAGE_SECOND_MEANINGS,
	STAGE_OTHER_CASE
} Stage;

typedef enum ChoiceKind
{
	CHOICE_OF_WORD,
	CHOICE_OF_GROUPING
} ChoiceKind;

typedef struct Choice
{
	ChoiceKind kind;
	int origin; /* in the input, so that a slice of the text has the same */
	int count;
	int taken;
} Choice;

struct Choices
{
	Stage stage;
	int count;
	Choice made[MAX_CHOICES]; /* in the order that the grammar met them */
	bool are_too_many;
	const char *unused_symbol; /* as written, if this parse took one that nobody uses */
	Term unused_term;

	/* It took another size for a word that has its own: enough to cast doubt, but no more. */
	bool took_rival;
};

/* A word or phrase that starts at the reader's position. */
typedef struct Word
{
	const char *end; /* NULL if it is not known */
	Meaning meaning;
} Word;

extern int choose(Reader *reader, ChoiceKind kind, const char *at, int count);
extern bool next_choices(Choices *choices);
extern Word choose_word(Reader *reader, Word usual, bool is_first);

static inline bool
may_guess(const Reader *reader)
{
	return reader->choices != NULL && reader->choices->stage != STAGE_USUAL;
}

#endif
