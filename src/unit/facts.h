/*
 * facts.h
 *	  Everything that operations need to know about a unit, worked out once and cached.
 */
#ifndef UNITSAFE_FACTS_H
#define UNITSAFE_FACTS_H

#include "decimal/ratio.h"
#include "unit/cache.h"
#include "unit/catalog.h"

/* Bits, so that a set of them can say what a column may hold. */
typedef enum ValueKind
{
	KIND_PLAIN = 1,     /* any other value; K and degR serve as either kind below */
	KIND_READING = 2,   /* a scale of a family, alone: degC, psig, dBm */
	KIND_DIFFERENCE = 4 /* delta_degC, or a compound of degrees that measures temperature */
} ValueKind;

#define READING_AND_DIFFERENCE (KIND_READING | KIND_DIFFERENCE)

/* An estimate comes from fewer than ten roundings of 2^-53 each; this is a hundred times that. */
#define ESTIMATE_ERROR 1e-13

/* A value x in this unit is x * scale + origin in SI.  cache.h says how long a pointer lasts. */
typedef struct UnitFacts
{
	CacheKey cache_key;
	uint64 dimension_key;
	uint64 proportion_key; /* equal only for units that compare by their scales alone */
	ValueKind kind;
	int text_length;
	double scale_estimate; /* NaN if it is too large or small to estimate with */
	double origin_estimate;
	const char *text;
	uint64 id; /* identifies the unit within this backend */
	Unit unit;

	uint64 scale_residue;
	uint64 origin_residue;
	uint64 dimension_hash;
	uint64 sort_prefix;
	int sort_prefix_length;

	Ratio scale;
	int scale_size;           /* in digits, if it were written out */
	const NamedUnit *reading; /* NULL unless this is one */
	Unit step;                /* of a reading */
	Decimal zero_offset;      /* origin / scale; zero unless this is a reading */
	Dimension dimension;
} UnitFacts;

extern const UnitFacts *unit_facts_of_bytes(const uint8 *bytes, int length);
extern const UnitFacts *unit_make(const TermList *terms, Node *escontext);
extern const UnitFacts *unit_of_term(Term term);
extern const UnitFacts *unit_of_expression(const char *text);
extern const NamedUnit *reading_in_compound(const TermList *terms);

static inline const UnitFacts *
unit_facts(Unit unit)
{
	const UnitFacts *facts = cache_find(CACHE_SHORT_UNIT, unit.key, 0);

	return likely(facts != NULL) ? facts : unit_facts_of_bytes(unit.bytes, unit.length);
}

static inline const UnitFacts *
unit_of_code(int code)
{
	const UnitFacts *facts = cache_find(CACHE_SHORT_UNIT, PLAIN_UNIT_KEY(code), 0);

	return likely(facts != NULL) ? facts : unit_of_term(term_of_code(code));
}

static inline uint64
unit_id(Unit unit)
{
	return likely(unit.key != 0) ? unit.key : unit_facts_of_bytes(unit.bytes, unit.length)->id;
}

/* Needs no lookup, for the fast paths. */
static inline bool
unit_is_reading(Unit unit)
{
	return unit.key == PLAIN_UNIT_KEY(UNIT_CELSIUS) ||
	       unit.key == PLAIN_UNIT_KEY(UNIT_FAHRENHEIT) ||
	       unit.key - PLAIN_UNIT_KEY(FIRST_READING_CODE) < READING_CODES;
}

static inline bool
same_dimension(const UnitFacts *a, const UnitFacts *b)
{
	return a->dimension_key == b->dimension_key &&
	       (likely(a->dimension_key % 2 == 0) || dimension_equal(&a->dimension, &b->dimension));
}

/* May values be compared, and converted, between the two? */
static inline bool
units_comparable(const UnitFacts *a, const UnitFacts *b)
{
	return same_dimension(a, b) && (a->kind | b->kind) != READING_AND_DIFFERENCE;
}

static inline bool
unit_is_dimensionless(const UnitFacts *facts)
{
	return facts->dimension_key == 0;
}

#endif
