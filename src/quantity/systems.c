/*
 * systems.c
 *	  Choosing the unit that a person would say: the largest on a ladder that leaves 1 or more.
 */
#include "quantity/systems.h"

#include "decimal/binary.h"
#include "quantity/convert.h"
#include "quantity/humanize.h"

#define MAX_RUNGS 8

/* Nobody says a number whose first digit is below this place, as in "0.00002 in". */
#define LOWEST_SAID_PLACE (-3)

typedef struct Ladder
{
	const char *of_zero;
	const char *rungs[MAX_RUNGS]; /* from small to large */
} Ladder;

/* A unit takes the first that it converts to, so K counts as a reading. */
/* clang-format off */
static const Ladder ladders[][SYSTEM_COUNT] = {
	{{"m", {"nm", "um", "mm", "cm", "m", "km"}},       {"ft", {"in", "ft", "mi"}}},
	{{"m^2", {"mm^2", "cm^2", "m^2", "ha", "km^2"}},   {"ft^2", {"in^2", "ft^2", "ac", "mi^2"}}},
	{{"L", {"nL", "uL", "mL", "L", "m^3", "km^3"}},    {"gal", {"tsp", "floz", "gal"}}},
	{{"kg", {"ng", "ug", "mg", "g", "kg", "t"}},       {"lb", {"oz", "lb", "ton"}}},
	{{"s", {"ns", "us", "ms", "s", "min", "h", "d", "yr"}},
	 {"s", {"ns", "us", "ms", "s", "min", "h", "d", "yr"}}},
	{{"km/h", {"mm/s", "km/h", "km/s"}},               {"mph", {"in/s", "mph"}}},
	{{"kPa", {"Pa", "kPa", "MPa", "GPa"}},             {"psi", {"psi"}}},
	{{"kPag", {"kPag", "MPag"}},                       {"psig", {"psig"}}},
	{{"degC", {"degC"}},                               {"degF", {"degF"}}},
	{{"delta_degC", {"delta_degC"}},                   {"delta_degF", {"delta_degF"}}},
	{{"J", {"uJ", "mJ", "J", "kJ", "kWh", "MWh", "GWh", "TWh"}}, {"BTU", {"ft*lbf", "BTU"}}},
};
/* clang-format on */

/* The ladder of one unit in one system. */
typedef struct LadderPlan
{
	CacheKey cache_key;
	int count; /* 0 if there is none */
	Unit of_zero;
	Unit rungs[MAX_RUNGS];
	double least[MAX_RUNGS]; /* a number below this is surely less than one of the rung */
} LadderPlan;

/* Fuel for a distance has the dimension of an area, but nobody would say it as one. */
static bool
is_consumption(const UnitFacts *unit)
{
	TermList terms;

	unit_terms(unit->unit, &terms);
	return terms.count == 2 && terms.items[1].exponent == -1 &&
	       term_magnitude(&terms.items[0]).dimension.power[DIM_LENGTH] == 3 &&
	       dimension_equal(&unit->dimension, &(Dimension){.power = {[DIM_LENGTH] = 2}});
}

static const LadderPlan *
plan_ladder(const UnitFacts *unit, UnitSystem system)
{
	const Ladder *ladder = NULL;
	const UnitFacts *rungs[MAX_RUNGS];
	const UnitFacts *of_zero = unit;
	int count = 0;
	LadderPlan *plan;
	MemoryContext context;

	for (Size i = 0; i < lengthof(ladders) && ladder == NULL; i++)
	{
		of_zero = unit_of_expression(ladders[i][system].of_zero);
		if (units_comparable(unit, of_zero) && !is_consumption(unit))
			ladder = &ladders[i][system];
	}
	for (; ladder != NULL && count < MAX_RUNGS && ladder->rungs[count] != NULL; count++)
		rungs[count] = unit_of_expression(ladder->rungs[count]);

	plan = cache_allocate(sizeof(LadderPlan), &context);
	plan->count = count;
	plan->of_zero = unit_copy(of_zero->unit, context);
	for (int i = 0; i < count; i++)
	{
		plan->rungs[i] = unit_copy(rungs[i]->unit, context);
		plan->least[i] = (1 - ESTIMATE_ERROR) * rungs[i]->scale_estimate / unit->scale_estimate;
	}
	cache_publish(&plan->cache_key, CACHE_SYSTEM_LADDER, unit->id, system);
	return plan;
}

Quantity
qty_humanize_in(Quantity value, UnitSystem system)
{
	const LadderPlan *plan = cache_find(CACHE_SYSTEM_LADDER, unit_id(value.unit), system);
	double size = fabs(decimal_estimate(value.number));
	Quantity said;

	if (unlikely(plan == NULL))
		plan = plan_ladder(unit_facts(value.unit), system);
	if (plan->count == 0)
		return qty_humanize(value);
	if (value.number.coefficient == 0)
		return qty_to_unit(value, plan->of_zero);

	for (int i = plan->count - 1; i > 0; i--)
	{
		if (size < plan->least[i])
			continue;
		said = qty_to_unit(value, plan->rungs[i]);
		if (decimal_place(said.number) >= 0)
			return said;
	}
	said = qty_to_unit(value, plan->rungs[0]);
	return unit_is_reading(said.unit) || decimal_place(said.number) >= LOWEST_SAID_PLACE
	           ? said
	           : qty_humanize(value);
}
