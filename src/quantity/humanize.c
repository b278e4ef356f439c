/*
 * humanize.c
 *	  Choosing the prefix that a person would: the largest that leaves the number at 1 or more.
 */
#include "quantity/humanize.h"

#include "quantity/convert.h"
#include "unit/notation.h"

/* Units that step up by other means than a prefix, from small to large. */
static const char *const ladders[] = {
	"B KB MB GB TB PB EB",
	"B KiB MiB GiB TiB PiB EiB",
	"B kB_SI MB_SI GB_SI TB_SI PB_SI EB_SI",
	"qg rg yg zg ag fg pg ng ug mg g kg t kt Mt Gt Tt Pt Et Zt Yt Rt Qt",
};

/* The terms that this one could become, from small to large. */
static void
list_candidates(const Term *term, TermList *candidates)
{
	for (Size i = 0; i < lengthof(ladders); i++)
	{
		candidates->count = 0;
		catalog_expression(ladders[i], candidates);
		for (int j = 0; j < candidates->count; j++)
			if (candidates->items[j].code == term->code)
				return;
	}

	candidates->count = 0;
	for (int power = -30; power <= 30; power += 3)
	{
		Term candidate = term_of_code(term->code);

		candidate.prefix = prefix_of_power(power);
		if (!catalog_takes_prefix(candidate.code, candidate.prefix))
			continue;
		if (!term_is_writable(&candidate))
			candidate.code = UNIT_LITRE;
		terms_append(candidates, candidate, NULL);
	}
}

typedef struct Rung
{
	Unit unit;
	int lowest_place; /* of a number, in the unit that it has, that may be 1 or more in this one */
} Rung;

/* The units that one may become, from large to small. */
typedef struct Ladder
{
	CacheKey cache_key;
	int count;
	Rung rungs[FLEXIBLE_ARRAY_MEMBER];
} Ladder;

/* Only the first term changes, and only if it is built in and not a divisor. */
static pg_noinline const Ladder *
make_ladder(const UnitFacts *unit)
{
	TermList terms;
	TermList candidates = {0};
	Term *first = &terms.items[0];
	const UnitFacts *rungs[lengthof(candidates.items)];
	int count = 0;
	Ladder *ladder;
	MemoryContext context;

	unit_terms(unit->unit, &terms);
	if (first->code != 0 && first->exponent > 0)
		list_candidates(first, &candidates);
	for (int i = candidates.count - 1; i >= 0; i--)
	{
		first->code = candidates.items[i].code;
		first->prefix = candidates.items[i].prefix;
		rungs[count] = unit_make(&terms, QUIETLY);
		count += rungs[count] != NULL;
	}

	ladder = cache_allocate(offsetof(Ladder, rungs) + count * sizeof(Rung), &context);
	ladder->count = count;
	for (int i = 0; i < count; i++)
	{
		Decimal size = exact_round(exact_divide(rungs[i]->scale.exact, unit->scale.exact));

		ladder->rungs[i] = (Rung){unit_copy(rungs[i]->unit, context), decimal_place(size)};
	}
	cache_publish(&ladder->cache_key, CACHE_LADDER, unit->id, 0);
	return ladder;
}

Quantity
qty_humanize(Quantity value)
{
	const Ladder *ladder = cache_find(CACHE_LADDER, unit_id(value.unit), 0);
	int place = decimal_place(value.number);
	const Rung *rung;
	const Rung *last;

	if (unlikely(ladder == NULL))
		ladder = make_ladder(unit_facts(value.unit));
	if (value.number.coefficient == 0 || ladder->count == 0)
		return value;

	last = &ladder->rungs[ladder->count - 1];
	for (rung = ladder->rungs; rung < last && place < rung->lowest_place;)
		rung++;
	for (;; rung++)
	{
		Quantity result = qty_to_unit(value, rung->unit);

		if (rung == last || decimal_place(result.number) >= 0)
			return result;
	}
}
