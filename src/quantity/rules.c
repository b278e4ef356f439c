/*
 * rules.c
 *	  Which operands go together, and the errors for those that do not.
 */
#include "quantity/rules.h"

#define ANY_KIND (KIND_PLAIN | READING_AND_DIFFERENCE)

/* The kinds that the result may have, or none if the operation is refused. */
static int
kinds_for_pair(Action action, ValueKind a, ValueKind b)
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

/* The dimension must be one that readings have. */
static const Family *
family_of(const Operand *operand)
{
	return family_scale(&operand->dimension)->reading->family;
}

/* The unit of a difference of two such readings. */
static const char *
step_text(const Operand *reading)
{
	for (int code = 1; reading->unit != NULL && code < catalog_code_limit; code++)
		if (catalog_find(code) != NULL && catalog_unit(code)->family != NULL &&
		    strcmp(unit_of_code(code)->text, reading->unit) == 0)
			return catalog_unit(code)->step;
	return family_scale(&reading->dimension)->reading->step;
}

/* Has the second operand the dimension of the steps of the first, which has that of a family? */
static bool
is_step_of(const Operand *reading, const Operand *other)
{
	return is_family_base(&reading->dimension) &&
	       dimension_equal(&common_step_unit(&reading->dimension)->dimension, &other->dimension);
}

/* In a sum with a reading, a step counts as a difference, as those of temperature always do. */
static int
kinds_beside(const Operand *operand, const Operand *other)
{
	return is_step_of(other, operand) ? KIND_DIFFERENCE : operand->kinds;
}

/* For messages: the unit in quotes, or as much as is known. */
const char *
operand_label(const Operand *operand)
{
	if (operand->unit != NULL)
		return psprintf("\"%s\"", operand->unit);
	if (operand->kinds == KIND_READING)
		return psprintf("a %s", family_of(operand)->noun);
	if (operand->kinds == KIND_DIFFERENCE)
		return "a temperature difference";
	return psprintf("a value of dimension %s", dimension_text(&operand->dimension));
}

/* For an operand with a unit.  The label of any other has said as much already. */
static char *
measures(const Operand *operand)
{
	if (dimension_equal(&operand->dimension, &DIMENSIONLESS))
		return psprintf("\"%s\" is dimensionless", operand->unit);
	return psprintf("\"%s\" measures %s", operand->unit, dimension_text(&operand->dimension));
}

static int
errmsg_cannot(Action action, const Operand *a, const Operand *b)
{
	switch (action)
	{
		case ACTION_ADD:
			return errmsg("cannot add %s and %s", operand_label(a), operand_label(b));
		case ACTION_SUBTRACT:
			return errmsg("cannot subtract %s from %s", operand_label(b), operand_label(a));
		case ACTION_COMPARE:
			return errmsg("cannot compare %s and %s", operand_label(a), operand_label(b));
		case ACTION_CONVERT:
			return errmsg("cannot convert %s to %s", operand_label(a),
			              b->unit ? operand_label(b)
			                      : psprintf("dimension %s", dimension_text(&b->dimension)));
		case ACTION_AGGREGATE:
			return errmsg("cannot aggregate %s with %s", operand_label(a), operand_label(b));
		case ACTION_REMAINDER:
			return errmsg("cannot take the remainder of %s by %s", operand_label(a),
			              operand_label(b));
		case ACTION_STEP:
			return errmsg("cannot count %s in steps of %s", operand_label(a), operand_label(b));
	}
	pg_unreachable();
}

static int
errdetail_dimensions(const Operand *a, const Operand *b)
{
	if (a->unit != NULL && b->unit != NULL)
		return errdetail("%s, but %s.", measures(a), measures(b));
	return a->unit != NULL || b->unit != NULL ? errdetail("%s.", measures(a->unit ? a : b)) : 0;
}

/* 1 if the dimension is the factor, -1 if it is its inverse, and otherwise 0. */
static int
power_of_factor(const Dimension *dimension, Dimension factor)
{
	Dimension inverse = dimension_multiply(DIMENSIONLESS, factor, -1);

	return dimension_equal(dimension, &factor) - dimension_equal(dimension, &inverse);
}

/* Names the way across, where the two dimensions are ones that people take for the same. */
static int
errhint_crossing(Action action, const Operand *a, const Operand *b)
{
	const Operand *reading = is_family_base(&a->dimension) ? a : b;
	Dimension ratio = dimension_multiply(a->dimension, b->dimension, -1);
	int angles = power_of_factor(&ratio, DIMENSION_OF_BASE(DIM_ANGLE));
	int molar_masses =
		power_of_factor(&ratio, (Dimension){.power = {[DIM_MASS] = 1, [DIM_AMOUNT] = -1}});
	char operation = angles + molar_masses > 0 ? '/' : '*';
	const char *value = a->unit != NULL            ? operand_label(a)
	                    : action == ACTION_CONVERT ? "the value"
	                                               : "the left value";

	if (is_family_base(&reading->dimension))
		return errhint("%s", family_of(reading)->hint);
	if (angles != 0 && a->dimension.power[DIM_LENGTH] == 0)
		return errhint("Angle is a dimension. After %s, write %c '1 turn' if you count "
		               "revolutions, or %c '1 rad' if radians.",
		               value, operation, operation);
	if (angles != 0)
		return errhint("Angle is a dimension. After %s, write %c '1 rad'.", value, operation);
	if (molar_masses != 0)
		return errhint("Use the molar mass of the substance. After %s, write %c '180.16 g/mol' "
		               "for glucose, for example.",
		               value, operation);
	return 0;
}

static int
errdetail_reading(const Operand *a, const Operand *b, const Operand *reading)
{
	const char *noun = family_of(reading)->noun;

	if (a->kinds == b->kinds && a->unit != NULL && b->unit != NULL)
		return errdetail("Both are %ss, whose sum has no meaning.", noun);
	if (a->unit != NULL && b->unit != NULL)
		return errdetail("One is a %s, and the other a difference.", noun);
	if (reading->unit != NULL)
		return errdetail("\"%s\" is a %s, not a difference.", reading->unit, noun);
	return 0;
}

/* Most often, a temperature was written where a difference was meant. */
static int
errhint_reading(const Operand *reading)
{
	if (is_family_base(&reading->dimension))
		return errhint("%s", family_of(reading)->hint);
	return errhint("Write a difference in \"%s\", or convert the reading to \"K\" first.",
	               step_text(reading));
}

/* Fails only if the operation is sure to. */
bool
check_operands(Action action, const Operand *a, const Operand *b, Node *escontext)
{
	bool is_sum = action == ACTION_ADD || action == ACTION_SUBTRACT;
	const Operand *reading = b->kinds == KIND_READING ? b : a;

	if (!dimension_equal(&a->dimension, &b->dimension) &&
	    !(is_sum && (is_step_of(a, b) || is_step_of(b, a))))
		ereturn(escontext, false, errcode(ERRCODE_DIMENSION_MISMATCH), errmsg_cannot(action, a, b),
		        errdetail_dimensions(a, b), errhint_crossing(action, a, b));
	if (result_kinds(action, kinds_beside(a, b), kinds_beside(b, a)) == 0)
		ereturn(escontext, false, errcode(ERRCODE_READING_MISUSED), errmsg_cannot(action, a, b),
		        errdetail_reading(a, b, reading), errhint_reading(reading));
	return true;
}

/*
 * What a sum or difference is if it succeeds, in a unit that may vary.  An operand of which nothing
 * is known is NULL.  False if that leaves the dimension open: a pressure plus something may be a
 * pressure or a gauge pressure.
 */
bool
sum_operand(Action action, const Operand *a, const Operand *b, Operand *result)
{
	const Operand *known = a ? a : b;
	int kinds;

	if (known == NULL)
		return false;
	if (a != NULL && b != NULL)
	{
		known = is_step_of(b, a) ? b : a;
		kinds = result_kinds(action, kinds_beside(a, b), kinds_beside(b, a));
	}
	else if (is_family_base(&known->dimension))
	{
		if (action == ACTION_SUBTRACT && a != NULL)
			return false;
		kinds = action == ACTION_SUBTRACT ? KIND_DIFFERENCE : KIND_READING;
	}
	else if ((action == ACTION_ADD || a == NULL) && is_step_dimension(&known->dimension))
		return false;
	else
		kinds = result_kinds(action, a ? a->kinds : ANY_KIND, b ? b->kinds : ANY_KIND);

	if (kinds == KIND_DIFFERENCE && is_family_base(&known->dimension))
		*result = (Operand){NULL, common_step_unit(&known->dimension)->dimension, KIND_PLAIN};
	else
		*result = (Operand){NULL, known->dimension, kinds & kinds_of_dimension(&known->dimension)};
	return true;
}

bool
check_units(Action action, const UnitFacts *a, const UnitFacts *b, Node *escontext)
{
	Operand a_operand = operand_of_unit(a);
	Operand b_operand = operand_of_unit(b);

	return check_operands(action, &a_operand, &b_operand, escontext);
}

void
check_not_reading(const char *verb, const Operand *operand)
{
	const Family *family;

	if (operand->kinds != KIND_READING)
		return;
	family = family_of(operand);
	ereport(ERROR, errcode(ERRCODE_READING_MISUSED), errmsg("cannot %s a %s", verb, family->noun),
	        operand->unit == NULL ? 0
	        : family->true_zero
	            ? errdetail("The zero of \"%s\" is not %s.", operand->unit, family->true_zero)
	            : errdetail("The scale of \"%s\" is logarithmic.", operand->unit),
	        errhint("%s", family->hint));
}

void
report_reading_misused(const char *verb, Unit unit)
{
	Operand operand = operand_of_unit(unit_facts(unit));

	check_not_reading(verb, &operand);
	pg_unreachable();
}

void
check_dimensionless(const Operand *operand, bool allow_angle)
{
	if (dimension_equal(&operand->dimension, &DIMENSIONLESS) ||
	    (allow_angle && dimension_equal(&operand->dimension, &DIMENSION_OF_BASE(DIM_ANGLE))))
		return;
	ereport(ERROR, errcode(ERRCODE_DIMENSION_MISMATCH),
	        allow_angle ? errmsg("cannot use %s as an angle", operand_label(operand))
	                    : errmsg("cannot use %s as a plain number", operand_label(operand)),
	        operand->unit != NULL ? errdetail("%s.", measures(operand)) : 0,
	        errhint("Divide by a quantity of the same dimension, or use value_of."));
}

/* For a distance from a value, such as a tolerance or the width of a window frame. */
void
check_tolerance(const Operand *value, const Operand *tolerance)
{
	if (!dimension_equal(&value->dimension, &tolerance->dimension) && !is_step_of(value, tolerance))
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

/* The value may be NULL, if nothing is known of it. */
void
check_step(const Operand *value, const Operand *step)
{
	if (value != NULL && !dimension_equal(&value->dimension, &step->dimension) &&
	    !is_step_of(value, step))
		check_operands(ACTION_STEP, value, step, NULL);
	if (step->kinds == KIND_READING)
		ereport(ERROR, errcode(ERRCODE_READING_MISUSED),
		        errmsg("cannot use a %s as a step", family_of(step)->noun),
		        errhint("Write the step in \"%s\".", step_text(step)));
}
