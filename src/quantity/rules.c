/*
 * rules.c
 *	  Which operands go together, and the errors for those that do not.
 */
#include "quantity/rules.h"

#define READING_HINT                                                                               \
	"Convert the reading to \"K\" first, or write a difference as \"delta_degC\" or \"delta_degF\"."

/* The kinds that the result may have, or none if the operation is refused. */
static int
kinds_for_pair(Action action, TemperatureKind a, TemperatureKind b)
{
	if (a != KIND_READING && b != KIND_READING)
		return a == KIND_PLAIN && b == KIND_PLAIN ? KIND_PLAIN : KIND_PLAIN | KIND_DIFFERENCE;
	if (action == ACTION_ADD)
		return a == b ? 0 : KIND_READING;
	if (action != ACTION_SUBTRACT)
		return (a | b) == READING_AND_DIFFERENCE ? 0 : KIND_PLAIN | KIND_READING;

	if (a == b)
		return KIND_DIFFERENCE;
	if (a == KIND_DIFFERENCE)
		return 0;
	return b == KIND_DIFFERENCE ? KIND_READING : KIND_PLAIN;
}

/* Over every pair of kinds that the operands may have; none if every pair is refused. */
int
result_kinds(Action action, int a_kinds, int b_kinds)
{
	int kinds = 0;

	for (int a = KIND_PLAIN; a <= a_kinds; a <<= 1)
		for (int b = KIND_PLAIN; b <= b_kinds; b <<= 1)
			if ((a & a_kinds) && (b & b_kinds))
				kinds |= kinds_for_pair(action, a, b);
	return kinds;
}

static char *
label(const Operand *operand)
{
	if (operand->unit != NULL)
		return psprintf("\"%s\"", operand->unit);
	if (operand->kinds == KIND_READING)
		return "a temperature reading";
	if (operand->kinds == KIND_DIFFERENCE)
		return "a temperature difference";
	return psprintf("a value of dimension %s", dimension_text(&operand->dimension));
}

static char *
measures(const Operand *operand, const char *otherwise)
{
	const char *subject = operand->unit ? label(operand) : otherwise;

	if (dimension_equal(&operand->dimension, &DIMENSIONLESS))
		return psprintf("%s is dimensionless", subject);
	return psprintf("%s measures %s", subject, dimension_text(&operand->dimension));
}

static int
errmsg_cannot(Action action, const Operand *a, const Operand *b)
{
	switch (action)
	{
		case ACTION_ADD:
			return errmsg("cannot add %s and %s", label(a), label(b));
		case ACTION_SUBTRACT:
			return errmsg("cannot subtract %s from %s", label(b), label(a));
		case ACTION_COMPARE:
			return errmsg("cannot compare %s and %s", label(a), label(b));
		case ACTION_CONVERT:
			return errmsg("cannot convert %s to %s", label(a),
			              b->unit ? label(b)
			                      : psprintf("dimension %s", dimension_text(&b->dimension)));
		case ACTION_AGGREGATE:
			return errmsg("cannot aggregate %s with %s", label(a), label(b));
	}
	pg_unreachable();
}

static int
errdetail_dimensions(Action action, const Operand *a, const Operand *b)
{
	/* With no unit to name, the message has said it all. */
	if (a->unit == NULL && b->unit == NULL)
		return 0;
	return errdetail("%s, but %s.", measures(a, "The value"),
	                 measures(b, action == ACTION_CONVERT ? "the target" : "the other value"));
}

/* Fails only if the operation is sure to. */
bool
check_operands(Action action, const Operand *a, const Operand *b, Node *escontext)
{
	if (!dimension_equal(&a->dimension, &b->dimension))
		ereturn(escontext, false, errcode(ERRCODE_DIMENSION_MISMATCH), errmsg_cannot(action, a, b),
		        errdetail_dimensions(action, a, b));
	if (result_kinds(action, a->kinds, b->kinds) == 0)
		ereturn(escontext, false, errcode(ERRCODE_TEMPERATURE_MISUSE), errmsg_cannot(action, a, b),
		        a->kinds == b->kinds
		            ? errdetail("Both are temperature readings, whose sum has no meaning.")
		            : errdetail(
						  "One is a temperature reading, and the other a temperature difference."),
		        errhint(READING_HINT));
	return true;
}

bool
check_units(Action action, const UnitFacts *a, const UnitFacts *b, Node *escontext)
{
	Operand a_operand = operand_of_unit(a);
	Operand b_operand = operand_of_unit(b);

	return check_operands(action, &a_operand, &b_operand, escontext);
}

/* The unit may be NULL. */
void
report_reading_misused(const char *verb, const char *unit)
{
	ereport(ERROR, errcode(ERRCODE_TEMPERATURE_MISUSE),
	        errmsg("cannot %s a temperature reading", verb),
	        unit ? errdetail("The zero of \"%s\" is not absolute zero.", unit) : 0,
	        errhint(READING_HINT));
}

void
check_not_reading(const char *verb, const Operand *operand)
{
	if (operand->kinds == KIND_READING)
		report_reading_misused(verb, operand->unit);
}

void
check_dimensionless(const Operand *operand, bool allow_angle)
{
	if (dimension_equal(&operand->dimension, &DIMENSIONLESS) ||
	    (allow_angle && dimension_equal(&operand->dimension, &DIMENSION_OF_BASE(DIM_ANGLE))))
		return;
	ereport(ERROR, errcode(ERRCODE_DIMENSION_MISMATCH),
	        allow_angle ? errmsg("cannot use %s as an angle", label(operand))
	                    : errmsg("cannot use %s as a plain number", label(operand)),
	        errdetail("%s.", measures(operand, "It")),
	        errhint("Divide by a quantity of the same dimension, or use value_of."));
}

/* For a distance from a value, such as a tolerance or the width of a window frame. */
void
check_tolerance(const Operand *value, const Operand *tolerance)
{
	if (!dimension_equal(&value->dimension, &tolerance->dimension))
		check_operands(ACTION_COMPARE, value, tolerance, NULL);
	check_not_reading(VERB_DISTANCE, tolerance);
}

void
require_tolerance(Unit value, Unit tolerance)
{
	Operand value_operand = operand_of_unit(unit_facts(value));
	Operand tolerance_operand = operand_of_unit(unit_facts(tolerance));

	check_tolerance(&value_operand, &tolerance_operand);
}
