/*
 * write.c
 *	  From a unit to a UCUM code.
 *
 * A built-in unit that has no atom is written by its definition in the catalogue: "kWh" is "kW.h".
 * Every code is read back before it is given out, so one that we write is never another unit.
 */
#include "ucum/ucum.h"

#include "miscadmin.h"
#include "ucum/atom.h"

typedef struct CodeWriter
{
	StringInfoData above; /* each component follows a "." */
	StringInfoData below; /* each follows a "/" */
	Exact factor;
} CodeWriter;

typedef struct KnownCode
{
	CacheKey cache_key;
	char code[FLEXIBLE_ARRAY_MEMBER];
} KnownCode;

static bool write_term(CodeWriter *writer, Term term, int power);

/* NULL if it is refused. */
static const UnitFacts *
read_back(const char *code)
{
	Unit unit;

	return ucum_read(code, (int) strlen(code), &unit, QUIETLY) ? unit_facts(unit) : NULL;
}

static const char *
with_exponent(const char *symbol, int exponent)
{
	return exponent == 1 ? symbol : psprintf("%s%d", symbol, exponent);
}

/* A whole multiplier stays beside its unit, as in "/(24.h)". */
static void
write_symbol(CodeWriter *writer, const char *symbol, const Term *term)
{
	symbol = with_exponent(symbol, abs(term->exponent));
	if (term_has_multiplier(term) && term->multiplier.exponent == 0)
		symbol = psprintf("(" UINT64_FORMAT ".%s)", term->multiplier.coefficient, symbol);
	else if (term_has_multiplier(term))
		writer->factor = exact_divide(writer->factor, exact_from_decimal(term->multiplier));
	appendStringInfo(term->exponent > 0 ? &writer->above : &writer->below, "%c%s",
	                 term->exponent > 0 ? '.' : '/', symbol);
}

/* The atom that means just this built-in unit, or NULL. */
static const Atom *
atom_of_unit(int code)
{
	for (const Atom *atom = ucum_atoms; atom->code != NULL; atom++)
		if (atom_is_built_in(atom) && strcmp(atom->meaning, catalog_unit(code)->symbol) == 0)
			return atom;
	return NULL;
}

/* The atom times 10^power: with a prefix if there is one to have. */
static void
write_atom(CodeWriter *writer, const Atom *atom, const Term *term, int power)
{
	for (const AtomPrefix *prefix = ucum_prefixes; prefix->code != NULL; prefix++)
	{
		const char *symbol = psprintf("%s%s", prefix->code, atom->code);

		if (prefix->power == power &&
		    (power == 0 || (atom->takes_prefix && read_back(symbol) != NULL)))
		{
			write_symbol(writer, symbol, term);
			return;
		}
	}
	writer->factor.exponent += power * term->exponent;
	write_symbol(writer, atom->code, term);
}

static bool
reads_as_record(const char *code, const Term *term)
{
	const UnitFacts *unit = read_back(code);

	return unit != NULL && unit->unit.length == term->own_length &&
	       memcmp(unit->unit.bytes, term->own, term->own_length) == 0;
}

/* Only a record that the reader would make has a code; its name says which. */
static bool
write_record(CodeWriter *writer, Term term)
{
	OwnUnit own = own_unit_of_term(&term);
	const char *name = NameStr(own.name);

	if (name[0] == FACTOR_NAME_START[0] && reads_as_record(name + 1, &term))
	{
		int count = abs(term.exponent);

		/* A factor takes no exponent. */
		for (term.exponent /= count; count > 0; count--, term.multiplier = DECIMAL_ZERO)
			write_symbol(writer, name + 1, &term);
		return true;
	}
	for (const Atom *atom = ucum_atoms; atom->code != NULL; atom++)
	{
		const char *stem = atom_name(atom);
		int skip = (int) (strlen(name) - strlen(stem));
		const char *code = psprintf("%.*s%s", skip, name, atom->code);

		if (skip >= 0 && strcmp(name + skip, stem) == 0 && reads_as_record(code, &term))
		{
			write_symbol(writer, code, &term);
			return true;
		}
	}
	return false;
}

/* The first term of the definition takes over the power of ten and the multiplier, if it can. */
static bool
write_definition(CodeWriter *writer, const char *definition, Term term, int power)
{
	TermList parts = {0};
	Exact size = catalog_expression(definition, &parts);
	bool first_takes_over = parts.items[0].exponent == 1;

	if (first_takes_over)
		parts.items[0].multiplier = term.multiplier;
	else
	{
		size.exponent += power;
		if (term_has_multiplier(&term))
			writer->factor = exact_divide(writer->factor, exact_from_decimal(term.multiplier));
	}
	writer->factor = exact_multiply(writer->factor, exact_power(size, term.exponent));

	for (int i = 0; i < parts.count; i++)
	{
		parts.items[i].exponent *= term.exponent;
		if (!write_term(writer, parts.items[i], i == 0 && first_takes_over ? power : 0))
			return false;
	}
	return true;
}

/* The term, with its unit times 10^power.  It is no reading, though it may be a degree as a step.
 */
static bool
write_term(CodeWriter *writer, Term term, int power)
{
	const NamedUnit *named;
	const Atom *atom;

	check_stack_depth();
	if (term.code == 0)
		return write_record(writer, term);
	named = catalog_unit(term.code);
	atom = named->is_step ? NULL : atom_of_unit(term.code);
	power += unit_prefixes[term.prefix].power;

	if (term_power_of_ten(&term) != 0 && abs(term.exponent) == 1)
		write_symbol(writer, psprintf("10*%d", term_power_of_ten(&term)), &term);
	else if (atom != NULL)
		write_atom(writer, atom, &term, power);
	else if (term.code != UNIT_SCALAR)
		return named->definition != NULL &&
		       write_definition(writer, named->definition, term, power);
	else if (term_has_multiplier(&term))
		writer->factor = exact_divide(writer->factor, exact_from_decimal(term.multiplier));
	return true;
}

/* Put the factor first, as a whole number and powers of ten; false if it has too many digits. */
static bool
write_factor(StringInfo code, StringInfo below, Exact factor)
{
	Decimal numerator;
	Decimal denominator;
	int power;

	factor = exact_reduce(factor);
	if (!exact_to_decimal(exact_from_bigint(factor.numerator, factor.exponent), &numerator) ||
	    !exact_to_decimal(exact_from_bigint(factor.denominator, 0), &denominator))
		return false;
	numerator = decimal_strip(numerator);
	denominator = decimal_strip(denominator);
	power = numerator.exponent - denominator.exponent;

	if (numerator.coefficient != 1)
		appendStringInfo(code, "." UINT64_FORMAT, numerator.coefficient);
	while (power != 0 && code->len < MAX_TEXT_LENGTH)
	{
		int part = Max(Min(power, MAX_POWER_OF_TEN), -MAX_POWER_OF_TEN);

		appendStringInfo(code, ".10*%d", part);
		power -= part;
	}
	if (denominator.coefficient != 1)
		appendStringInfo(below, "/" UINT64_FORMAT, denominator.coefficient);
	return true;
}

/* NULL if there is none. */
static const char *
compose_code(Unit unit)
{
	CodeWriter writer = {.factor = exact_from_int(1)};
	StringInfoData code;
	TermList terms;

	unit_terms(unit, &terms);
	if (unit_is_reading(unit))
		return atom_of_unit(terms.items[0].code) ? atom_of_unit(terms.items[0].code)->code : NULL;

	initStringInfo(&writer.above);
	initStringInfo(&writer.below);
	initStringInfo(&code);
	for (int i = 0; i < terms.count; i++)
		if (!write_term(&writer, terms.items[i], 0))
			return NULL;
	if (!write_factor(&code, &writer.below, writer.factor))
		return NULL;
	appendStringInfo(&code, "%s%s", writer.above.data, writer.below.data);
	return code.len == 0 ? "1" : code.data + (code.data[0] == '.');
}

const char *
ucum_write(Unit unit)
{
	const KnownCode *known = cache_find(CACHE_UCUM_CODE, unit_id(unit), 0);
	const char *code;
	const UnitFacts *again;
	KnownCode *entry;
	MemoryContext context;
	uint64 id;

	if (known != NULL)
		return known->code;

	/* Composing may make more entries than the cache keeps this one for. */
	unit = unit_copy(unit, CurrentMemoryContext);
	code = compose_code(unit);
	again = code ? read_back(code) : NULL;
	if (again == NULL || !same_dimension(again, unit_facts(unit)) ||
	    exact_compare(again->scale.exact, unit_facts(unit)->scale.exact) != 0)
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
		        errmsg("unit \"%s\" has no UCUM code", unit_facts(unit)->text),
		        errhint("Convert the value to a unit that has one."));

	id = unit_id(unit);
	entry = cache_allocate(offsetof(KnownCode, code) + strlen(code) + 1, &context);
	memcpy(entry->code, code, strlen(code) + 1);
	cache_publish(&entry->cache_key, CACHE_UCUM_CODE, id, 0);
	return entry->code;
}
