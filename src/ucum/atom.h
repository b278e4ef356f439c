/*
 * atom.h
 *	  UCUM's atoms and prefixes, and the terms that they stand for.
 */
#ifndef UNITSAFE_UCUM_ATOM_H
#define UNITSAFE_UCUM_ATOM_H

#include "unit/facts.h"

typedef struct Atom
{
	const char *code;
	const char *meaning; /* NULL if it is arbitrary or unsupported */
	const char *refusal; /* why it is unsupported */
	bool takes_prefix;
	bool is_special; /* a prefix on it is valid, but unsupported */
} Atom;

typedef struct AtomPrefix
{
	const char *code;
	int power; /* of ten */
	int binary_power;
} AtomPrefix;

/* Both end with an entry that has no code.  The first prefix is the empty one. */
extern const Atom ucum_atoms[];
extern const AtomPrefix ucum_prefixes[];

extern const Atom *atom_lookup(const char *symbol, int length, const AtomPrefix **prefix);
extern char *atom_name(const Atom *atom);
extern bool atom_is_built_in(const Atom *atom);
extern void atom_terms(const Atom *atom, const AtomPrefix *prefix, TermList *terms);
extern Term factor_term(uint64 factor);

/* An own-unit record for a whole factor is named so: "n24". */
#define FACTOR_NAME_START "n"

#endif
