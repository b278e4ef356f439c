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
	UNIT_DELTA_CELSIUS = 41,
	UNIT_DELTA_FAHRENHEIT = 42,
	UNIT_SCALAR = 43,
	UNIT_HENRY = 50,
	UNIT_ARCSECOND = 57,
	UNIT_DEGREE = 143,
	UNIT_ARCMINUTE = 144
};

typedef struct NamedUnit
{
	const char *symbol;
	const char *singular;
	const char *plural;
	const char *definition;
	const char *stem;    /* what follows a prefix, if not the symbol */
	const char *unicode; /* in UTF-8, if not the symbol */
	const char *origin;  /* of a scale of temperature readings */
	int8 min_prefix;     /* as powers of ten; both 0 if it takes none */
	int8 max_prefix;
	bool is_base;
	uint8 base_dimension;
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
extern Term catalog_term(const char *text, Size length);
extern Exact catalog_expression(const char *text, TermList *terms);
extern Magnitude term_magnitude(const Term *term);
extern Magnitude terms_magnitude(const TermList *terms);

#endif
