/*
 * catalog.h
 *	  The built-in named units and the prefixes.
 */
#ifndef UNITSAFE_CATALOG_H
#define UNITSAFE_CATALOG_H

#include "decimal/exact.h"
#include "unit/unit.h"

/* The codes from catalog.def that the program itself refers to. */
enum
{
	UNIT_GRAM = 2,
	UNIT_SECOND = 3,
	UNIT_LITRE = 4,
	UNIT_KELVIN = 5,
	UNIT_WATT = 7,
	UNIT_FOOT = 18,
	UNIT_INCH = 19,
	UNIT_CELSIUS = 23,
	UNIT_FAHRENHEIT = 24,
	UNIT_SIEMENS = 35,
	UNIT_ELECTRONVOLT = 36,
	UNIT_SCALAR = 43,
	UNIT_TESLA = 49,
	UNIT_HENRY = 50,
	UNIT_ARCSECOND = 57,
	UNIT_GAUSS = 78,
	UNIT_INTERNATIONAL = 92,
	UNIT_DEGREE = 143,
	UNIT_ARCMINUTE = 144,
	UNIT_ASTRONOMICAL = 166,
	UNIT_COUNT = 198,
	UNIT_DECIBEL = 199,
	UNIT_KILOPASCAL_GAUGE = 515
};

/* Readings other than degC and degF have these codes, so that fast paths need no lookup. */
#define FIRST_READING_CODE 512
#define READING_CODES 128

/* Scales that convert into one another, and whose zero is not "none of it". */
typedef struct Family
{
	const char *noun;      /* follows "a" */
	const char *common;    /* the scale on which mixed ones meet */
	const char *hint;      /* what to write in place of an operation that is refused */
	const char *base;      /* its dimension; NULL for temperature, which shares that of its steps */
	const char *true_zero; /* NULL if the scales are logarithmic */
	int decibels_per_decade; /* if its scales have a reference */
} Family;

typedef struct NamedUnit
{
	const char *symbol;
	const char *singular;
	const char *plural;
	const char *definition;
	const char *stem;    /* what follows a prefix, if not the symbol */
	const char *unicode; /* in UTF-8, if not the symbol */

	/* For a scale of readings */
	const Family *family;
	const char *step;      /* the unit of a difference of two */
	const char *origin;    /* NULL for 0 */
	const char *reference; /* NULL unless it is a level that has one */

	int8 min_prefix; /* as powers of ten; both 0 if it takes none */
	int8 max_prefix;
	bool is_base;
	uint8 base_dimension;
	bool is_named_base; /* its dimension is that of an own base unit with its symbol as name */
	bool is_later;      /* its names give way to a user's own */
	bool is_reserved;   /* but its symbol cannot be a user's */
	bool is_count;
	bool is_step;          /* in a compound, it is a temperature difference and never absolute */
	bool is_shorthand;     /* for the compound that defines it, whose first term takes the prefix */
	bool is_second_symbol; /* its names belong to the unit that defines it */
} NamedUnit;

typedef struct Prefix
{
	const char *symbol;
	const char *name;
	int power;
} Prefix;

/* What one of a unit is in SI. */
typedef struct Magnitude
{
	Exact scale;
	Dimension dimension;
} Magnitude;

#define PREFIX_COUNT 24
#define MICRO_SIGN "\xC2\xB5"

extern const Prefix unit_prefixes[PREFIX_COUNT + 1];
extern const int catalog_code_limit;

extern const NamedUnit *catalog_find(int code);
extern const NamedUnit *catalog_unit(int code);
extern int prefix_of_power(int power);
extern bool catalog_takes_prefix(int code, int prefix);
extern const char *catalog_stem(const NamedUnit *named);
extern const char *catalog_base_name(const NamedUnit *named);
extern int catalog_base_position(const char *name);
extern Term catalog_term(const char *text, Size length);
extern Exact catalog_expression(const char *text, TermList *terms);
extern Magnitude term_magnitude(const Term *term);
extern Magnitude terms_magnitude(const TermList *terms);
extern Term term_of_power_of_ten(int power);
extern int term_power_of_ten(const Term *term);

/* A unit holds a power of ten up to this, and down to its inverse. */
#define MAX_POWER_OF_TEN 30

#endif
