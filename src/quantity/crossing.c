/*
 * crossing.c
 *	  Between a level and its linear quantity, and between a gauge and an absolute pressure.
 */
#include "quantity/crossing.h"

#include <math.h>

#include "decimal/numbers.h"
#include "decimal/power.h"
#include "quantity/convert.h"
#include "quantity/sum.h"

/*
 * Both ways are right to 15 digits.  A linear value keeps two more, so that the way back
 * mostly ends where it began.
 */
#define LEVEL_DIGITS 15
#define LINEAR_DIGITS 17

/* Far out of range, and far from overflow. */
#define MAX_DECADES 100000

/* The quantity at which a scale of levels reads 0. */
static Quantity
reference_of(const NamedUnit *scale)
{
	TermList terms = {0};
	Decimal number;

	if (scale->reference == NULL)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("a %s has no linear quantity", scale->family->noun),
		        errhint("%s", scale->family->hint));
	number = exact_round(catalog_expression(scale->reference, &terms));
	return (Quantity){number, unit_make(&terms, NULL)->unit};
}

Operand
linear_operand(const Operand *level)
{
	const UnitFacts *scale = family_scale(&level->dimension);

	if (scale == NULL || scale->reading->family->true_zero != NULL)
		ereport(
			ERROR, errcode(ERRCODE_DIMENSION_MISMATCH),
			errmsg("cannot use %s as a level", operand_label(level)),
			errhint(
				"A level has a reference, as \"dBm\" has. For a gain in \"dB\", take the number with value_of."));
	return (Operand){NULL, unit_facts(reference_of(scale->reading).unit)->dimension, KIND_PLAIN};
}

static void
require_operand(Quantity value, Operand expected)
{
	Operand operand = operand_of_unit(unit_facts(value.unit));

	check_operands(ACTION_CONVERT, &operand, &expected, NULL);
}

/* In the unit of the scale's reference. */
Quantity
qty_to_linear(Quantity level)
{
	const UnitFacts *scale = unit_facts(level.unit);
	Operand operand = operand_of_unit(scale);
	Quantity result;
	Exact decades;
	Decimal whole;
	Decimal rest;

	if (scale->reading == NULL || scale->reading->reference == NULL)
		linear_operand(&operand);
	Assert(scale->reading != NULL);
	result = reference_of(scale->reading);
	decades = exact_divide(exact_from_decimal(level.number),
	                       exact_from_int(scale->reading->family->decibels_per_decade));

	/* Whole decades move the point, and what is left is within a factor of ten. */
	whole = exact_round(exact_from_bigint(exact_truncate(decades), 0));
	if (whole.exponent > 0 || whole.coefficient > MAX_DECADES)
		whole = (Decimal){MAX_DECADES, 0, whole.negative};
	else if ((rest = exact_round(exact_subtract(decades, exact_from_decimal(whole)))).coefficient !=
	         0)
	{
		long double fraction = decimal_signed_coefficient(rest) * powl(10, rest.exponent);
		int places = LINEAR_DIGITS - 1 + rest.negative;

		result.number = decimal_multiply(
			result.number,
			(Decimal){llroundl(powl(10, fraction) * power_of_ten[places]), -places, false});
	}
	result.number.exponent += (int) decimal_signed_coefficient(whole);
	result.number = decimal_strip(result.number);
	return result;
}

Quantity
qty_to_level(Quantity value, Unit scale_unit)
{
	const UnitFacts *scale = unit_facts(scale_unit);
	Operand operand = operand_of_unit(scale);
	Decimal level;

	require_operand(value, linear_operand(&operand));
	if (decimal_sign(value.number) <= 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("cannot take the level of a quantity that is not positive"));
	level = decimal_multiply(decimal_from_float8(exact_log10(exact_divide(
								 qty_exact_si(value), qty_exact_si(reference_of(scale->reading))))),
	                         decimal_from_int64(scale->reading->family->decibels_per_decade));
	if (level.coefficient != 0)
		level = decimal_round(level, LEVEL_DIGITS - 1 - decimal_place(level), ROUND_NEAREST);
	return (Quantity){decimal_strip(level), scale_unit};
}

Operand
gauge_operand(void)
{
	return (Operand){NULL, unit_of_code(UNIT_KILOPASCAL_GAUGE)->dimension, KIND_READING};
}

Operand
pressure_operand(void)
{
	return (Operand){NULL, step_unit(unit_of_code(UNIT_KILOPASCAL_GAUGE))->dimension, KIND_PLAIN};
}

static void
require_ambient(Quantity ambient)
{
	require_operand(ambient, pressure_operand());
	if (ambient.number.negative)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("ambient pressure must not be negative"));
}

/* In the unit that the sum of the two pressures has. */
Quantity
qty_to_absolute(Quantity gauge, Quantity ambient)
{
	require_operand(gauge, gauge_operand());
	require_ambient(ambient);
	gauge.unit = unit_facts(gauge.unit)->step;
	return qty_from_datum(qty_sum_any(qty_to_datum(gauge), qty_to_datum(ambient), false));
}

/* On the scale whose step is the value's unit, or else on the common one. */
Quantity
qty_to_gauge(Quantity absolute, Quantity ambient)
{
	const UnitFacts *scale = unit_of_code(UNIT_KILOPASCAL_GAUGE);

	require_operand(absolute, pressure_operand());
	require_ambient(ambient);
	for (int code = FIRST_READING_CODE; catalog_find(code) != NULL; code++)
		if (catalog_unit(code)->family == scale->reading->family &&
		    unit_equal(unit_of_code(code)->step, absolute.unit))
			scale = unit_of_code(code);

	if (unit_equal(absolute.unit, scale->step) && unit_equal(ambient.unit, scale->step))
		return (Quantity){decimal_add(absolute.number, decimal_negate(ambient.number)),
		                  scale->unit};
	return qty_from_exact_si(exact_subtract(qty_exact_si(absolute), qty_exact_si(ambient)), scale);
}
