/*
 * expression.h
 *	  What the rules for unit expressions share.
 */
#ifndef UNITSAFE_EXPRESSION_H
#define UNITSAFE_EXPRESSION_H

#include "text/grammar.h"

typedef struct Expression
{
	TermList terms;
	char bare_degrees[MAX_WORKING_TERMS]; /* for each term, the "C", "F" or "R" it was written as */
	bool has_divisor;
	int open_groups; /* inside round brackets, a number is a multiplier and not the next part */
} Expression;

/* How a factor was written, as far as that limits what may come next to it. */
typedef struct Factor
{
	const char *start;
	int first_term;
	bool has_exponent;
	bool is_closed;   /* a word may follow with no space between */
	bool is_joinable; /* a space next to it means a product */
} Factor;

typedef enum Joint
{
	JOINT_END,
	JOINT_TIMES,
	JOINT_STOP,
	JOINT_SPACE,
	JOINT_DIVIDE
} Joint;

/* expression.c */
extern bool parse_product(Reader *reader, Expression *expression);

/* factor.c */
extern bool parse_factor(Reader *reader, Expression *expression, bool is_divisor, Factor *factor);
extern Dimension dimension_from(const TermList *terms, int first);
extern bool fail_misplaced_multiplier(Reader *reader, const char *start);

/* slips.c */
extern bool check_factor(Reader *reader, const Expression *expression, const Factor *factor);
extern bool check_joint(Reader *reader, const Expression *expression, Joint joint,
                        const Factor *left, const Factor *right);
extern bool check_term(Reader *reader, const Expression *expression, int index, const char *start);
extern bool settle_product_after_division(Reader *reader, TermList *terms, const char *start,
                                          int first, uint64 in_doubt);

static inline bool
starts_atom(const char *text)
{
	return starts_word(text) || *text == '(' || *text == '[';
}

#endif
