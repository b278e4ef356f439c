/*
 * facts.c
 *	  Working out a unit's facts, and refusing a unit that is past a limit.
 */
#include "unit/facts.h"

#include <math.h>

#include "common/hashfn.h"
#include "decimal/residue.h"
#include "unit/notation.h"
#include "utils/memutils.h"

/*
 * Bounds on a scale, which keep every comparison quick and within numeric's range.  No unit made
 * of built-in terms reaches them; one that nests them in users' definitions can.  Stored
 * values pass through the same check, so it may only ever be loosened.
 */
#define MAX_SCALE_DIGITS 24000
#define MAX_SCALE_EXPONENT 40000

#define MAX_ESTIMATED_EXPONENT 200

/* Each term's size is cheap, but their powers and product need not be: so check before that. */
static bool
check_scale_size(const TermList *terms, Node *escontext)
{
	int64 digits = 0;
	int64 exponent = 0;

	for (const Term *term = terms->items; term < terms->items + terms->count; term++)
	{
		Exact scale = term_magnitude(term).scale;

		digits += (int64) exact_digit_count(scale) * abs(term->exponent);
		exponent += (int64) scale.exponent * term->exponent;
	}
	if (digits > MAX_SCALE_DIGITS || exponent > MAX_SCALE_EXPONENT ||
	    exponent < -MAX_SCALE_EXPONENT)
		ereturn(escontext, false, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		        errmsg("unit is too complex"),
		        errdetail("Its exact size in SI units has too many digits."));
	return true;
}

static bool
has_degree_step(Unit unit)
{
	TermList terms;

	unit_terms(unit, &terms);
	for (const Term *term = terms.items; term < terms.items + terms.count; term++)
		if (term->code != 0 ? catalog_unit(term->code)->is_step
		                    : has_degree_step(own_unit_of_term(term).definition))
			return true;
	return false;
}

static ValueKind
value_kind(Unit unit, const Dimension *dimension)
{
	if (unit_is_reading(unit))
		return KIND_READING;
	if (dimension_equal(dimension, &DIMENSION_OF_BASE(DIM_TEMPERATURE)) && has_degree_step(unit))
		return KIND_DIFFERENCE;
	return KIND_PLAIN;
}

/* In a compound a degree is a step.  Other readings have no meaning there: give the first. */
const NamedUnit *
reading_in_compound(const TermList *terms)
{
	for (const Term *term = terms->items; term < terms->items + terms->count; term++)
	{
		const NamedUnit *named = term->code != 0 ? catalog_unit(term->code) : NULL;

		if (named != NULL && named->family != NULL && !named->is_step &&
		    (terms->count > 1 || term->exponent != 1))
			return named;
	}
	return NULL;
}

static double
estimate(Decimal number)
{
	if (abs(number.exponent) > MAX_ESTIMATED_EXPONENT)
		return NAN;
	return (double) decimal_signed_coefficient(number) * pow(10, number.exponent);
}

static void
fill_scale(UnitFacts *facts, Exact scale, MemoryContext context)
{
	ratio_init(&facts->scale, scale, context);
	facts->scale_size = exact_digit_count(facts->scale.exact) + abs(facts->scale.exact.exponent);
	facts->scale_estimate = estimate(facts->scale.rounded);
	facts->scale_residue = residue_of_exact(facts->scale.exact);
	if (facts->reading != NULL && facts->reading->origin != NULL)
	{
		facts->zero_offset = decimal_scan(facts->reading->origin, NULL);
		facts->origin_estimate = estimate(facts->zero_offset) * facts->scale_estimate;
		facts->origin_residue =
			residue_multiply_add(residue_of_decimal(facts->zero_offset), facts->scale_residue, 0);
	}
}

static UnitFacts *
build_facts(Unit unit, Node *escontext)
{
	static uint64 long_unit_count;
	TermList terms;
	Magnitude magnitude;
	StringInfoData text;
	MemoryContext context;
	UnitFacts *facts;

	unit_terms(unit, &terms);
	if (terms.count == 0)
		report_unknown_format();
	if (reading_in_compound(&terms) != NULL)
		ereturn(escontext, NULL, errcode(ERRCODE_DATA_CORRUPTED),
		        errmsg("a reading cannot be part of a compound unit"),
		        errhint("It may have been written by a later version of unitsafe."));
	if (!check_scale_size(&terms, escontext))
		return NULL;
	magnitude = terms_magnitude(&terms);
	if (!dimension_check_range(&magnitude.dimension, escontext))
		return NULL;

	initStringInfo(&text);
	append_unit(&text, unit, &canonical_notation);
	if (DECIMAL_MAX_TEXT + 1 + text.len > MAX_TEXT_LENGTH)
		ereturn(escontext, NULL, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		        errmsg("unit is too long"),
		        errdetail("With a number, its text could be over %d bytes.", MAX_TEXT_LENGTH));

	facts = cache_allocate(sizeof(UnitFacts), &context);
	facts->unit = unit_copy(unit, context);
	/* No unit starts with a zero word, so no key looks like the id of a long unit. */
	facts->id = unit.key != 0 ? unit.key : ++long_unit_count << 16;
	facts->text = MemoryContextStrdup(context, text.data);
	facts->text_length = text.len;
	facts->dimension = dimension_copy(magnitude.dimension, context);
	facts->dimension_key = dimension_key(&facts->dimension);
	facts->dimension_hash = dimension_hash(&facts->dimension);
	facts->sort_prefix = dimension_sort_prefix(
		&facts->dimension,
		facts->dimension.own_count > 0 ? catalog_base_position(NameStr(facts->dimension.own->name))
									   : 0,
		&facts->sort_prefix_length);
	facts->kind = value_kind(unit, &facts->dimension);
	facts->reading = facts->kind == KIND_READING ? catalog_unit(terms.items[0].code) : NULL;
	if (facts->reading != NULL)
	{
		terms.items[0] = catalog_term(facts->reading->step, strlen(facts->reading->step));
		unit_encode(&terms, &facts->step, NULL);
		facts->step = unit_copy(facts->step, context);
	}
	fill_scale(facts, magnitude.scale, context);
	facts->proportion_key = facts->zero_offset.coefficient != 0 || facts->dimension_key % 2 != 0
	                            ? facts->id << 1 | 1
	                            : facts->dimension_key;
	return facts;
}

/*
 * Leaves nothing in the current memory context, as sorts and index scans require.  NULL if the
 * unit is past a limit.
 */
static const UnitFacts *
find_or_build_facts(Unit unit, Node *escontext)
{
	CacheKind kind = unit.key != 0 ? CACHE_SHORT_UNIT : CACHE_LONG_UNIT;
	uint64 hash = unit.key != 0 ? unit.key : hash_bytes_extended(unit.bytes, unit.length, 0);
	uint64 collisions = 0;
	const UnitFacts *found;
	UnitFacts *facts;
	MemoryContext work;
	MemoryContext caller;

	for (; (found = cache_find(kind, hash, collisions)) != NULL; collisions++)
		if (unit_equal(found->unit, unit))
			return found;

	work =
		AllocSetContextCreate(CurrentMemoryContext, "unitsafe unit facts", ALLOCSET_DEFAULT_SIZES);
	caller = MemoryContextSwitchTo(work);
	facts = build_facts(unit, escontext);
	MemoryContextSwitchTo(caller);
	MemoryContextDelete(work);

	if (facts != NULL)
		cache_publish(&facts->cache_key, kind, hash, collisions);
	return facts;
}

/*
 * The way to facts that unit_facts() does not find at once.  A stored unit is within the limits,
 * and the error for one that is not says nothing of it, as the ~ operators are leakproof.
 */
const UnitFacts *
unit_facts_of_bytes(const uint8 *bytes, int length)
{
	const UnitFacts *facts = find_or_build_facts(unit_from_bytes(bytes, length), QUIETLY);

	if (facts == NULL)
		report_unknown_format();
	return facts;
}

/* Every new unit is made here, so none exists that is past a limit. */
const UnitFacts *
unit_make(const TermList *terms, Node *escontext)
{
	Unit unit;
	const UnitFacts *facts;

	if (!unit_encode(terms, &unit, escontext))
		return NULL;
	facts = find_or_build_facts(unit, escontext);
	pfree(unconstify(uint8 *, unit.bytes));
	return facts;
}

const UnitFacts *
unit_of_term(Term term)
{
	TermList terms;

	terms.count = 1;
	terms.items[0] = term;
	return unit_make(&terms, NULL);
}

/* For a unit written in this program, as catalog_expression() takes it. */
const UnitFacts *
unit_of_expression(const char *text)
{
	TermList terms;

	terms.count = 0;
	catalog_expression(text, &terms);
	return unit_make(&terms, NULL);
}
