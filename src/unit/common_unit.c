/*
 * common_unit.c
 *	  Choosing the unit of a sum.
 *
 * If one of the units has SI scale 1, it is taken.  Otherwise, if all are whole multiples of the
 * finest, that is taken.  Otherwise the sum is in the coherent SI unit, as it also is where the
 * choice would make a difference of what may be an absolute temperature.
 */
#include "unit/common_unit.h"

#include <math.h>

/* A common divisor of longer scales could take seconds to find, so their sum is in coherent SI. */
#define MAX_GRAIN_DIGITS 1000

static const char *const named_coherent_units[] = {"N",       "Pa",    "J", "W",  "V", "ohm",
                                                   "coulomb", "farad", "S", "Wb", "T", "H"};

/* In the order that they are written in. */
static const struct
{
	BaseDimension dimension;
	const char *symbol;
} base_units[BASE_DIMENSION_COUNT] = {
	{DIM_MASS, "kg"},
	{DIM_LENGTH, "m"},
	{DIM_TIME, "s"},
	{DIM_CURRENT, "A"},
	{DIM_TEMPERATURE, "K"},
	{DIM_AMOUNT, "mol"},
	{DIM_LUMINOUS_INTENSITY, "cd"},
	{DIM_DATA, "b"},
	{DIM_ANGLE, "rad"},
};

/* Append the base units whose product has the dimension. */
bool
append_base_units(TermList *terms, const Dimension *dimension, Node *escontext)
{
	for (int i = 0; i < dimension->own_count; i++)
	{
		const OwnBase *base = &dimension->own[i];
		Term term = base->code != 0 ? term_of_code(base->code) : own_base_term(NameStr(base->name));

		term.exponent = base->power;
		if (!terms_append(terms, term, escontext))
			return false;
	}
	for (int i = 0; i < BASE_DIMENSION_COUNT; i++)
	{
		Term term = catalog_term(base_units[i].symbol, strlen(base_units[i].symbol));

		term.exponent = dimension->power[base_units[i].dimension];
		if (term.exponent != 0 && !terms_append(terms, term, escontext))
			return false;
	}
	return true;
}

static const UnitFacts *
product_of_base_units(const Dimension *dimension, Node *escontext)
{
	TermList terms;

	terms.count = 0;
	if (!append_base_units(&terms, dimension, escontext))
		return NULL;
	return terms.count > 0 ? unit_make(&terms, escontext) : unit_of_code(UNIT_SCALAR);
}

typedef struct CoherentUnit
{
	CacheKey cache_key;
	Unit unit;
} CoherentUnit;

/* A bit for each named base that is written as a built-in unit, and not as its own-unit twin. */
static uint64
built_in_bases(const Dimension *dimension)
{
	uint64 bits = 0;

	for (int i = 0; i < dimension->own_count; i++)
		bits = bits << 1 | (dimension->own[i].code != 0);
	return bits;
}

/*
 * The unit of scale 1 that has a name in mechanics or electricity, or else one of base units; for
 * a family with a base, its common scale.  Can fail only where named bases would make it too long.
 */
static const UnitFacts *
coherent_unit_of_key(const Dimension *dimension, uint64 key, Node *escontext)
{
	const CoherentUnit *known = cache_find(CACHE_COHERENT_UNIT, key, built_in_bases(dimension));
	const UnitFacts *result = NULL;
	CoherentUnit *entry;
	MemoryContext context;

	if (known != NULL)
		return unit_facts(known->unit);

	for (Size i = 0; i < lengthof(named_coherent_units) && result == NULL; i++)
	{
		const UnitFacts *named = unit_of_expression(named_coherent_units[i]);

		if (dimension_equal(&named->dimension, dimension))
			result = named;
	}
	if (result == NULL)
		result = product_of_base_units(dimension, escontext);
	if (result == NULL || key % 2 != 0)
		return result;

	entry = cache_allocate(sizeof(CoherentUnit), &context);
	entry->unit = unit_copy(result->unit, context);
	cache_publish(&entry->cache_key, CACHE_COHERENT_UNIT, key, built_in_bases(dimension));
	return result;
}

const UnitFacts *
coherent_unit(const Dimension *dimension, Node *escontext)
{
	return coherent_unit_of_key(dimension, dimension_key(dimension), escontext);
}

/*
 * The fixed order that breaks ties.  K comes before a difference, as their sum may be absolute;
 * then J before N*m, and L before l.
 */
static bool
unit_precedes(const UnitFacts *a, const UnitFacts *b)
{
	if (a->kind != b->kind)
		return a->kind < b->kind;
	if (a->unit.length != b->unit.length)
		return a->unit.length < b->unit.length;
	if (a->text_length != b->text_length)
		return a->text_length < b->text_length;
	return strcmp(a->text, b->text) < 0;
}

static bool
is_better(const UnitFacts *a, const UnitFacts *b)
{
	int order;

	if (ratio_is_one(&a->scale) != ratio_is_one(&b->scale))
		return ratio_is_one(&a->scale);
	if (fabs(a->scale_estimate - b->scale_estimate) > 2 * ESTIMATE_ERROR * a->scale_estimate)
		return a->scale_estimate < b->scale_estimate;
	order = decimal_compare(a->scale.rounded, b->scale.rounded);
	if (order == 0)
		order = exact_compare(a->scale.exact, b->scale.exact);
	return order != 0 ? order < 0 : unit_precedes(a, b);
}

static bool
has_grain(const UnitFacts *unit)
{
	return unit->scale_size <= MAX_GRAIN_DIGITS;
}

/* May the unit stand for operands of these kinds?  A step may not stand for K or degR. */
static bool
can_stand_for(const UnitFacts *unit, int kinds)
{
	return unit->kind == KIND_PLAIN || !(kinds & KIND_PLAIN);
}

/* A grain only shrinks, so it is given up once it is below every scale that has one. */
static Exact
common_grain(Exact a, Exact b)
{
	Exact grain = exact_gcd(a, b);

	return exact_place_estimate(grain) < -MAX_GRAIN_DIGITS ? exact_from_int(0) : grain;
}

/* For merging at once: it points into the cache. */
CommonUnit
common_unit_of_one(const UnitFacts *unit)
{
	return (CommonUnit){unit->unit, has_grain(unit) ? unit->scale.exact : exact_from_int(0),
	                    unit->kind, false};
}

void
common_unit_merge(CommonUnit *common, const CommonUnit *other, MemoryContext context)
{
	Unit old = common->best;

	if (old.length == 0 || exact_sign(other->grain) == 0)
		exact_assign(&common->grain, other->grain, context);
	else if (exact_sign(common->grain) != 0)
		exact_assign(&common->grain, common_grain(common->grain, other->grain), context);
	common->kinds |= other->kinds;
	common->has_several |= other->has_several || (old.length > 0 && !unit_equal(old, other->best));

	if (old.length == 0 || is_better(unit_facts(other->best), unit_facts(old)))
	{
		common->best = unit_copy(other->best, context);
		if (old.length > 0)
			pfree(unconstify(uint8 *, old.bytes));
	}
}

const UnitFacts *
common_unit_result(const CommonUnit *common, Node *escontext)
{
	const UnitFacts *best = unit_facts(common->best);

	if (can_stand_for(best, common->kinds) &&
	    (!common->has_several || ratio_is_one(&best->scale) ||
	     exact_compare(best->scale.exact, common->grain) == 0))
		return best;
	return coherent_unit(&best->dimension, escontext);
}

static bool
is_whole_multiple(const UnitFacts *coarse, const UnitFacts *fine)
{
	double ratio = coarse->scale_estimate / fine->scale_estimate;

	if (fabs(ratio - rint(ratio)) > 2 * ESTIMATE_ERROR * ratio)
		return false;
	return has_grain(coarse) && has_grain(fine) &&
	       exact_is_whole(exact_divide(coarse->scale.exact, fine->scale.exact));
}

/* The same choice; for two units one division does in place of a greatest common divisor. */
const UnitFacts *
common_unit_of_pair(const UnitFacts *a, const UnitFacts *b)
{
	const UnitFacts *best = is_better(a, b) ? a : b;
	const UnitFacts *other = best == a ? b : a;

	if (can_stand_for(best, other->kind) &&
	    (a->id == b->id || ratio_is_one(&best->scale) || is_whole_multiple(other, best)))
		return best;
	return coherent_unit_of_key(&best->dimension, best->dimension_key, NULL);
}
