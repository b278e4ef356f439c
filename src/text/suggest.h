/*
 * suggest.h
 *	  Finding what a user may have meant by a word.
 */
#ifndef UNITSAFE_SUGGEST_H
#define UNITSAFE_SUGGEST_H

#include "compat.h"

typedef struct Suggestion
{
	char word[NAMEDATALEN];
	char best[NAMEDATALEN]; /* empty while nothing is close enough */
	int distance;
} Suggestion;

extern void suggestion_start(Suggestion *suggestion, const char *word, int length);
extern void suggestion_offer(Suggestion *suggestion, const char *candidate);
extern int errhint_suggestion(const Suggestion *suggestion, const char *otherwise);
extern int errhint_similar_unit(const char *word, int length);

#endif
