/*
 * notation.h
 *	  Writing a unit in symbols.
 */
#ifndef UNITSAFE_NOTATION_H
#define UNITSAFE_NOTATION_H

#include "unit/unit.h"

typedef struct Notation
{
	const char *times;
	void (*append_symbol)(StringInfo out, const Term *term);
	void (*append_exponent)(StringInfo out, int exponent);
} Notation;

/* The text of the types' output functions: it reads back to the same bytes, anywhere. */
extern const Notation canonical_notation;

extern void append_unit(StringInfo out, Unit unit, const Notation *notation);
extern void append_bare_symbol(StringInfo out, const Term *term);
extern void append_number(StringInfo out, Decimal number);
extern bool term_reads_back(const char *text, const Term *term);
extern const char *symbol_misreading(const TermList *terms, const Term *term);
extern bool term_is_writable(const Term *term);

#endif
