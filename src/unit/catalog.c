/*
 * catalog.c
 *	  The built-in units, and the exact size of any term.
 *
 * A definition is worked out when its unit is first used, so a new backend pays only for the units
 * that it meets.
 */
#include "unit/catalog.h"

#include <ctype.h>

#include "miscadmin.h"
#include "utils/memutils.h"

/* Pi is this rational for ever: indexes that hold angles depend on it. */
#define PI_DIGITS "31415926535897932384626433832795028841972"
#define PI_EXPONENT (-40)

#define PREFIXES(low, high) .min_prefix = (low), .max_prefix = (high)
#define SI_PREFIXES PREFIXES(-30, 30)
#define BASE(dimension) .is_base = true, .base_dimension = (dimension)
#define SHORTHAND .is_shorthand = true
#define NAMED_BASE .is_named_base = true
#define RESERVED .is_reserved = true
#define READING(name, step_) .family = &family_##name, .step = (step_)
#define LATER_UNIT(...) UNIT(__VA_ARGS__, .is_later = true)
#define TEN(code, power)                                                                           \
	LATER_UNIT(code, "10^" #power, "10^" #power, "10^" #power, "1e" #power " scalar")

#define LINEAR_HINT "Convert with to_linear or to_level, or write a gain or loss in \"dB\"."
#define GAIN_HINT "Write a gain or loss in \"dB\", or take the number with value_of."

/* The index is stored, so a new prefix goes at the end. */
const Prefix unit_prefixes[PREFIX_COUNT + 1] = {
	{"", "", 0},         {"q", "quecto", -30}, {"r", "ronto", -27}, {"y", "yocto", -24},
	{"z", "zepto", -21}, {"a", "atto", -18},   {"f", "femto", -15}, {"p", "pico", -12},
	{"n", "nano", -9},   {"u", "micro", -6},   {"m", "milli", -3},  {"c", "centi", -2},
	{"d", "deci", -1},   {"da", "deca", 1},    {"h", "hecto", 2},   {"k", "kilo", 3},
	{"M", "mega", 6},    {"G", "giga", 9},     {"T", "tera", 12},   {"P", "peta", 15},
	{"E", "exa", 18},    {"Z", "zetta", 21},   {"Y", "yotta", 24},  {"R", "ronna", 27},
	{"Q", "quetta", 30},
};

#define UNIT(...)
#define FAMILY(name, noun_, common_, ...)                                                          \
	static const Family family_##name = {.noun = (noun_), .common = (common_), .hint = __VA_ARGS__};
#include "unit/catalog.def"
#undef UNIT
#undef FAMILY

/* A code used twice overrides an initializer, which the compiler reports. */
#pragma GCC diagnostic error "-Woverride-init"

static const NamedUnit named_units[] = {
#define UNIT(code, symbol_, singular_, plural_, ...)                                               \
	[code] = {.symbol = (symbol_),                                                                 \
	          .singular = (singular_),                                                             \
	          .plural = (plural_),                                                                 \
	          .definition = __VA_ARGS__},
#define FAMILY(...)
#include "unit/catalog.def"
#undef UNIT
#undef FAMILY
};

const int catalog_code_limit = lengthof(named_units);

/* NULL if no unit has the code. */
const NamedUnit *
catalog_find(int code)
{
	return code < catalog_code_limit && named_units[code].symbol != NULL ? &named_units[code]
	                                                                     : NULL;
}

const NamedUnit *
catalog_unit(int code)
{
	const NamedUnit *named = catalog_find(code);

	if (named == NULL)
		report_unknown_format();
	return named;
}

/* There must be such a prefix; a power of 0 gives none. */
int
prefix_of_power(int power)
{
	int prefix = 0;

	while (unit_prefixes[prefix].power != power)
		prefix++;
	return prefix;
}

bool
catalog_takes_prefix(int code, int prefix)
{
	const NamedUnit *named = catalog_unit(code);

	return prefix == 0 ||
	       (prefix <= PREFIX_COUNT && unit_prefixes[prefix].power >= named->min_prefix &&
	        unit_prefixes[prefix].power <= named->max_prefix);
}

const char *
catalog_stem(const NamedUnit *named)
{
	return named->stem ? named->stem : named->symbol;
}

/* The named base that the unit stands for in a dimension, or NULL. */
const char *
catalog_base_name(const NamedUnit *named)
{
	if (named->family != NULL && strcmp(named->family->common, named->symbol) == 0)
		return named->family->base;
	return named->is_named_base ? named->symbol : NULL;
}

/* Where a name sorts among the built-in named bases: odd if it is one, and even between two. */
int
catalog_base_position(const char *name)
{
	int position = 0;

	for (int code = 1; code < catalog_code_limit; code++)
	{
		const char *base = catalog_base_name(&named_units[code]);
		int order = base ? strcmp(name, base) : -1;

		position += (order >= 0) + (order > 0);
	}
	return position;
}

/* For a symbol written in this program, with a prefix or none. */
Term
catalog_term(const char *text, Size length)
{
	for (int prefix = 0; prefix <= PREFIX_COUNT; prefix++)
	{
		Size skip = strlen(unit_prefixes[prefix].symbol);
		int code_limit = prefix == 0 ? catalog_code_limit : PREFIXED_CODE_LIMIT;

		if (skip >= length || strncmp(text, unit_prefixes[prefix].symbol, skip) != 0)
			continue;
		for (int code = 1; code < code_limit; code++)
		{
			const char *symbol =
				prefix == 0 ? named_units[code].symbol : catalog_stem(&named_units[code]);

			if (symbol != NULL && symbol[0] == text[skip] &&
			    strncmp(symbol, text + skip, length - skip) == 0 && symbol[length - skip] == '\0' &&
			    catalog_takes_prefix(code, prefix))
				return (Term){.code = code, .prefix = prefix, .exponent = 1};
		}
	}
	elog(ERROR, "no unit has the symbol \"%.*s\"", (int) length, text);
}

/* The power is not 0, and is within MAX_POWER_OF_TEN. */
Term
term_of_power_of_ten(int power)
{
	const char *symbol = psprintf("10^%d", power);

	return catalog_term(symbol, strlen(symbol));
}

/* 0 unless the term's unit is a power of ten. */
int
term_power_of_ten(const Term *term)
{
	const char *symbol = term->code != 0 ? catalog_unit(term->code)->symbol : "";

	return strncmp(symbol, "10^", 3) == 0 ? (int) strtol(symbol + 3, NULL, 10) : 0;
}

/* A number with more digits than a decimal holds must be whole. */
static Exact
number_in_expression(const char *text, Size length)
{
	if (strspn(text, "0123456789") > DECIMAL_DIGITS)
		return exact_from_bigint(bigint_from_digits(pnstrdup(text, length)), 0);
	return exact_from_decimal(decimal_scan(text, NULL));
}

/*
 * Read an expression written in this program, such as "550 ft*lbf/s" or "648000/pi au": append its
 * units to the list, and return the product of its numbers.  Only proper symbols are known here,
 * so no accepted spelling can affect a definition.  A power of ten is a unit in square brackets.
 */
Exact
catalog_expression(const char *text, TermList *terms)
{
	Exact factor = exact_from_int(1);

	for (int sign = 1;; sign = *text++ == '/' ? -1 : 1)
	{
		int brackets = *text == '[';
		Size length = brackets ? strcspn(text, "]") + 1 : strcspn(text, " */^");
		const char *item = text;
		int exponent = sign;

		text += length;
		if (*text == '^')
		{
			exponent *= (int) strtol(text + 1, NULL, 10);
			text += strcspn(text, " */");
		}

		if (isdigit((unsigned char) *item))
			factor =
				exact_multiply(factor, exact_power(number_in_expression(item, length), exponent));
		else if (length == 2 && strncmp(item, "pi", 2) == 0)
			factor = exact_multiply(
				factor, exact_power(exact_from_bigint(bigint_from_digits(PI_DIGITS), PI_EXPONENT),
			                        exponent));
		else
		{
			Term term = catalog_term(item + brackets, length - 2 * brackets);

			term.exponent = exponent;
			terms_append(terms, term, NULL);
		}
		if (*text == '\0')
			return factor;
	}
}

static Magnitude
named_unit_magnitude(int code)
{
	static Magnitude *known[lengthof(named_units)];
	const NamedUnit *named = catalog_unit(code);
	Magnitude magnitude = {exact_from_int(1), DIMENSIONLESS};
	Magnitude *kept;

	if (known[code] != NULL)
		return *known[code];

	check_stack_depth();
	if (named->is_base)
	{
		magnitude.dimension.power[named->base_dimension] = 1;
		magnitude.scale.exponent = code == UNIT_GRAM ? -3 : 0;
	}
	else if (named->is_named_base)
		magnitude.dimension = dimension_of_named_base(named->symbol, code);
	else
	{
		TermList terms = {0};
		Exact factor = catalog_expression(named->definition, &terms);

		magnitude = terms_magnitude(&terms);
		magnitude.scale = exact_reduce(exact_multiply(factor, magnitude.scale));
	}

	if (named->family != NULL && named->family->base != NULL)
		magnitude.dimension = dimension_of_named_base(
			named->family->base,
			catalog_term(named->family->common, strlen(named->family->common)).code);

	kept = MemoryContextAllocZero(TopMemoryContext, sizeof(Magnitude));
	kept->dimension = dimension_copy(magnitude.dimension, TopMemoryContext);
	exact_assign(&kept->scale, magnitude.scale, TopMemoryContext);
	known[code] = kept;
	return *kept;
}

/* Of the term's prefixed unit alone, without its exponent or multiplier. */
Magnitude
term_magnitude(const Term *term)
{
	Magnitude magnitude;
	OwnUnit own;
	TermList definition;

	if (term->code != 0)
	{
		if (!catalog_takes_prefix(term->code, term->prefix))
			report_unknown_format();
		magnitude = named_unit_magnitude(term->code);
		magnitude.scale.exponent += unit_prefixes[term->prefix].power;
		return magnitude;
	}

	own = own_unit_of_term(term);
	if (own.definition.length == 0)
		return (Magnitude){exact_from_int(1), dimension_of_named_base(NameStr(own.name), 0)};

	check_stack_depth();
	unit_terms(own.definition, &definition);
	magnitude = terms_magnitude(&definition);
	magnitude.scale = exact_multiply(magnitude.scale, exact_from_decimal(own.size));
	return magnitude;
}

Magnitude
terms_magnitude(const TermList *terms)
{
	Magnitude total = {exact_from_int(1), DIMENSIONLESS};

	for (const Term *term = terms->items; term < terms->items + terms->count; term++)
	{
		Magnitude one = term_magnitude(term);

		total.dimension = dimension_multiply(total.dimension, one.dimension, term->exponent);
		total.scale = exact_multiply(total.scale, exact_power(one.scale, term->exponent));
		if (term_has_multiplier(term))
			total.scale = exact_divide(total.scale, exact_from_decimal(term->multiplier));
	}
	return total;
}
