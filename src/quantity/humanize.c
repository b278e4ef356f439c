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

/* Only the first term changes, and only if it is built in and not a divisor. */
Quantity
qty_humanize(Quantity value)
{
	TermList terms;
	TermList candidates;
	Term *first = &terms.items[0];
	Quantity best = value;

	unit_terms(value.unit, &terms);
	if (value.number.coefficient == 0 || first->code == 0 || first->exponent < 0)
		return value;

	list_candidates(first, &candidates);
	for (int i = candidates.count - 1; i >= 0; i--)
	{
		const UnitFacts *unit;

		first->code = candidates.items[i].code;
		first->prefix = candidates.items[i].prefix;
		unit = unit_make(&terms, QUIETLY);
		if (unit == NULL)
			continue;
		best = qty_to_unit(value, unit->unit);
		if (decimal_place(best.number) >= 0)
			break;
	}
	return best;
}
