/*
 * closeness.c
 *	  Comparing within a tolerance.  Nothing is rounded: doubles decide only beyond their error.
 */
#include "quantity/closeness.h"

#include <math.h>

#include "decimal/numbers.h"
#include "quantity/convert.h"
#include "quantity/rules.h"

/* In SI. */
static Exact
distance_between(Quantity a, Quantity b)
{
	require_comparable(ACTION_COMPARE, unit_facts(a.unit), unit_facts(b.unit));
	return exact_abs(exact_subtract(qty_exact_si(a), qty_exact_si(b)));
}

pg_noreturn static void
report_bad_tolerance(void)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
	        errmsg("tolerance must be finite and not negative"));
}

static pg_noinline bool
is_close_exactly(Datum a_datum, Datum b_datum, Datum tolerance_datum)
{
	Quantity a = qty_from_datum(a_datum);
	Quantity tolerance = qty_from_datum(tolerance_datum);
	Exact distance = distance_between(a, qty_from_datum(b_datum));

	require_tolerance(a.unit, tolerance.unit);
	if (tolerance.number.negative)
		report_bad_tolerance();
	return exact_compare(distance, qty_exact_si(tolerance)) <= 0;
}

bool
qty_is_close(Datum a_datum, Datum b_datum, Datum tolerance_datum)
{
	double a;
	double b;
	double tolerance;
	const UnitFacts *a_unit;
	const UnitFacts *b_unit;
	const UnitFacts *tolerance_unit;

	if (likely((a_unit = qty_estimate_short(a_datum, &a)) &&
	           (b_unit = qty_estimate_short(b_datum, &b)) &&
	           (tolerance_unit = qty_estimate_short(tolerance_datum, &tolerance)) &&
	           a_unit->proportion_key == b_unit->proportion_key && tolerance >= 0 &&
	           step_unit(a_unit)->proportion_key == tolerance_unit->proportion_key))
	{
		double room = tolerance - fabs(a - b);

		if (likely(fabs(room) > ESTIMATE_ERROR * (fabs(a) + fabs(b) + tolerance)))
			return room > 0;
	}
	return is_close_exactly(a_datum, b_datum, tolerance_datum);
}

/* The tolerance is a fraction of the larger magnitude, so the order of the two does not matter. */
bool
qty_is_close_relative(Quantity a, Quantity b, float8 tolerance)
{
	Exact distance = distance_between(a, b);
	Exact a_size = exact_abs(qty_exact_si(a));
	Exact b_size = exact_abs(qty_exact_si(b));
	Exact larger = exact_compare(a_size, b_size) > 0 ? a_size : b_size;

	require_not_reading(VERB_FRACTION, a.unit);
	require_not_reading(VERB_FRACTION, b.unit);
	if (!isfinite(tolerance) || tolerance < 0)
		report_bad_tolerance();
	return exact_compare(
			   distance,
			   exact_multiply(larger, exact_from_decimal(decimal_from_float8(tolerance)))) <= 0;
}
