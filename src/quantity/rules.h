/*
 * rules.h
 *	  Which operands go together, and the errors for those that do not.
 *
 * The executor and the planner apply these same rules: one to units, the other to what it knows
 * of an expression.
 */
#ifndef UNITSAFE_RULES_H
#define UNITSAFE_RULES_H

#include "unit/family.h"

#define ERRCODE_DIMENSION_MISMATCH MAKE_SQLSTATE('2', '2', 'U', '0', '1')
#define ERRCODE_READING_MISUSED MAKE_SQLSTATE('2', '2', 'U', '0', '2')

typedef enum Action
{
	ACTION_ADD,
	ACTION_SUBTRACT,
	ACTION_COMPARE,
	ACTION_CONVERT,
	ACTION_AGGREGATE,
	ACTION_REMAINDER,
	ACTION_STEP
} Action;

/* Each completes "cannot ... a temperature reading", or the like. */
#define VERB_MULTIPLY "multiply"
#define VERB_DIVIDE "divide"
#define VERB_DIVIDE_BY "divide by"
#define VERB_RAISE "take a power of"
#define VERB_NEGATE "negate"
#define VERB_ABS "take the absolute value of"
#define VERB_SUM "take the sum of"
#define VERB_FRACTION "take a fraction of"
#define VERB_DISTANCE "measure a distance with"
#define VERB_SPLIT "make parts of"

/* What is known of a value. */
typedef struct Operand
{
	const char *unit; /* NULL if it may vary */
	Dimension dimension;
	int kinds; /* the ValueKinds that it may have */
} Operand;

extern const char *operand_label(const Operand *operand);
extern int result_kinds(Action action, int a_kinds, int b_kinds);
extern bool check_operands(Action action, const Operand *a, const Operand *b, Node *escontext);
extern bool check_units(Action action, const UnitFacts *a, const UnitFacts *b, Node *escontext);
extern void check_not_reading(const char *verb, const Operand *operand);
pg_noreturn extern void report_reading_misused(const char *verb, Unit unit);
extern bool sum_operand(Action action, const Operand *a, const Operand *b, Operand *result);
extern void check_dimensionless(const Operand *operand, bool allow_angle);
extern void check_tolerance(const Operand *value, const Operand *tolerance);
extern void require_tolerance(Unit value, Unit tolerance);
extern void check_step(const Operand *value, const Operand *step);

static inline Operand
operand_of_unit(const UnitFacts *facts)
{
	return (Operand){facts->text, facts->dimension, facts->kind};
}

static inline void
require_comparable(Action action, const UnitFacts *a, const UnitFacts *b)
{
	if (unlikely(!units_comparable(a, b)))
		check_units(action, a, b, NULL);
}

static inline void
require_step(const UnitFacts *value, const UnitFacts *step)
{
	if (unlikely(!same_dimension(value, step) || step->kind == KIND_READING))
	{
		Operand value_operand = operand_of_unit(value);
		Operand step_operand = operand_of_unit(step);

		check_step(&value_operand, &step_operand);
	}
}

static inline void
require_dimensionless(const UnitFacts *unit, bool allow_angle)
{
	Operand operand = operand_of_unit(unit);

	if (!unit_is_dimensionless(unit))
		check_dimensionless(&operand, allow_angle);
}

static inline void
require_not_reading(const char *verb, Unit unit)
{
	if (unlikely(unit_is_reading(unit)))
		report_reading_misused(verb, unit);
}

#endif
