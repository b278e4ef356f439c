/*
 * function_rules.c
 *	  The dimension rule of each function.
 *
 * To have a new function take part in plan-time checking, add a line to the table at the end.  If
 * its rule can raise an error, also declare it with SUPPORT quantity_support, for the calls that
 * are in no query, and for a connection's first statement.
 */
#include "planner/functions.h"

#include "api/source.h"
#include "catalog/pg_operator.h"
#include "catalog/pg_type.h"
#include "quantity/comparable.h"
#include "quantity/crossing.h"
#include "quantity/modifier.h"
#include "quantity/physics.h"
#include "quantity/raise.h"
#include "text/constant_name.h"
#include "ucum/ucum.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"

#define ANY_KIND (KIND_PLAIN | READING_AND_DIFFERENCE)

/* For a result whose unit is not known. */
static Shape
shape_of_dimension(Dimension dimension, int kinds)
{
	dimension_check_range(&dimension, NULL);
	return (Shape){.knowledge = SHAPE_KNOWN,
	               .operand = {NULL, dimension, kinds & kinds_of_dimension(&dimension)}};
}

/* No product, power or spread is a reading. */
static Shape
derived_shape(Dimension dimension)
{
	return shape_of_dimension(dimension, KIND_PLAIN | KIND_DIFFERENCE);
}

static Shape
unit_argument(const Call *call, int n)
{
	const Const *unit = constant_argument(call, n);

	return unit ? shape_of_operand(operand_of_unit(unit_facts(unit_from_datum(unit->constvalue))))
	            : UNKNOWN_SHAPE;
}

/* The shape of an argument that the function refuses if it is a reading. */
static Shape
non_reading_argument(const Call *call, int n, const char *verb)
{
	Shape shape = argument_shape(call, n);

	if (is_known(shape))
	{
		check_not_reading(verb, &shape.operand);
		shape.operand.kinds &= ~KIND_READING;
	}
	return shape;
}

static Shape
rule_compare(const Call *call)
{
	check_shapes(ACTION_COMPARE, argument_shape(call, 0), argument_shape(call, 1));
	return UNKNOWN_SHAPE;
}

/* In "= ANY" the number is an array. */
static Shape
zero_comparison_shape(const Call *call, int side)
{
	Shape shape = argument_shape(call, side);
	const Operand *operand = is_known(shape) ? &shape.operand : NULL;
	const Const *number = constant_argument(call, 1 - side);

	if (shape.knowledge == SHAPE_ALWAYS_NULL)
		return UNKNOWN_SHAPE;
	if (number != NULL && number->consttype == FLOAT8ARRAYOID)
	{
		ArrayIterator each = array_create_iterator(DatumGetArrayTypeP(number->constvalue), 0, NULL);
		Datum element;
		bool is_null;

		while (array_iterate(each, &element, &is_null))
			check_bare_number(operand, is_null ? 0 : DatumGetFloat8(element));
	}
	else
		check_bare_number(operand, number ? DatumGetFloat8(number->constvalue) : 0);
	return UNKNOWN_SHAPE;
}

static Shape
rule_before_zero(const Call *call)
{
	return zero_comparison_shape(call, 0);
}

static Shape
rule_after_zero(const Call *call)
{
	return zero_comparison_shape(call, 1);
}

static Shape
rule_search_key(const Call *call)
{
	Shape sample = argument_shape(call, 1);

	check_shapes(ACTION_COMPARE, sample, argument_shape(call, 0));
	if (!is_known(sample))
		return argument_shape(call, 0);
	return shape_of_operand(comparable_operand(sample.operand));
}

/* One wrong threshold is enough. */
static Shape
rule_width_bucket(const Call *call)
{
	const Const *thresholds = is_known(argument_shape(call, 0)) ? constant_argument(call, 1) : NULL;
	const ListCell *cell;

	foreach(cell, thresholds ? constant_members(thresholds) : NIL)
		check_shapes(ACTION_COMPARE, argument_shape(call, 0), constant_shape(lfirst(cell)));
	return rule_compare(call);
}

/* A null bound is no bound, so one that is known says nothing about the other. */
static Shape
rule_range(const Call *call)
{
	Shape lower = argument_shape(call, 0);
	Shape upper = argument_shape(call, 1);

	check_shapes(ACTION_COMPARE, lower, upper);
	return either_shape(lower, upper);
}

static Shape
rule_is_close(const Call *call)
{
	Shape tolerance = non_reading_argument(call, 2, VERB_DISTANCE);

	rule_compare(call);
	for (int i = 0; i < 2 && is_known(tolerance); i++)
	{
		Shape value = argument_shape(call, i);

		if (is_known(value))
			check_tolerance(&value.operand, &tolerance.operand);
	}
	return UNKNOWN_SHAPE;
}

static Shape
rule_is_close_relative(const Call *call)
{
	rule_compare(call);
	non_reading_argument(call, 0, VERB_FRACTION);
	non_reading_argument(call, 1, VERB_FRACTION);
	return UNKNOWN_SHAPE;
}

static Shape
sum_shape(const Call *call, Action action)
{
	Shape a = argument_shape(call, 0);
	Shape b = argument_shape(call, 1);
	Operand result;

	check_shapes(action, a, b);
	return sum_operand(action, is_known(a) ? &a.operand : NULL, is_known(b) ? &b.operand : NULL,
	                   &result)
	           ? shape_of_operand(result)
	           : UNKNOWN_SHAPE;
}

static Shape
rule_add(const Call *call)
{
	return sum_shape(call, ACTION_ADD);
}

static Shape
rule_subtract(const Call *call)
{
	return sum_shape(call, ACTION_SUBTRACT);
}

static Shape
product_shape(Shape a, Shape b, int b_power)
{
	if (!is_known(a) || !is_known(b))
		return UNKNOWN_SHAPE;
	return derived_shape(dimension_multiply(a.operand.dimension, b.operand.dimension, b_power));
}

static Shape
rule_multiply(const Call *call)
{
	return product_shape(non_reading_argument(call, 0, VERB_MULTIPLY),
	                     non_reading_argument(call, 1, VERB_MULTIPLY), 1);
}

static Shape
rule_divide(const Call *call)
{
	return product_shape(non_reading_argument(call, 0, VERB_DIVIDE),
	                     non_reading_argument(call, 1, VERB_DIVIDE_BY), -1);
}

static Shape
rule_times_number(const Call *call)
{
	return non_reading_argument(call, 0, VERB_MULTIPLY);
}

static Shape
rule_number_times(const Call *call)
{
	return non_reading_argument(call, 1, VERB_MULTIPLY);
}

static Shape
rule_over_number(const Call *call)
{
	return non_reading_argument(call, 0, VERB_DIVIDE);
}

static Shape
rule_number_over(const Call *call)
{
	return product_shape(derived_shape(DIMENSIONLESS),
	                     non_reading_argument(call, 1, VERB_DIVIDE_BY), -1);
}

static Shape
rule_negate(const Call *call)
{
	return non_reading_argument(call, 0, VERB_NEGATE);
}

static Shape
rule_abs(const Call *call)
{
	return non_reading_argument(call, 0, VERB_ABS);
}

static Shape
power_shape(const Call *call, Power power)
{
	Shape base = non_reading_argument(call, 0, VERB_RAISE);

	return is_known(base) ? derived_shape(raise_dimension(&base.operand.dimension, power))
	                      : UNKNOWN_SHAPE;
}

static Shape
rule_power(const Call *call)
{
	const Const *exponent = constant_argument(call, 1);
	Shape base;

	if (exponent != NULL)
		return power_shape(call, power_from_float8(DatumGetFloat8(exponent->constvalue)));
	base = non_reading_argument(call, 0, VERB_RAISE);
	return is_known(base) && dimension_equal(&base.operand.dimension, &DIMENSIONLESS)
	           ? derived_shape(DIMENSIONLESS)
	           : UNKNOWN_SHAPE;
}

static Shape
rule_sqrt(const Call *call)
{
	return power_shape(call, POWER_SQUARE_ROOT);
}

static Shape
rule_cbrt(const Call *call)
{
	return power_shape(call, POWER_CUBE_ROOT);
}

static Shape
rule_same(const Call *call)
{
	return argument_shape(call, 0);
}

static Shape
rule_same_kind(const Call *call)
{
	Shape shape = argument_shape(call, 0);

	shape.operand.unit = NULL;
	return shape;
}

static Shape
rule_to_si(const Call *call)
{
	Shape shape = argument_shape(call, 0);

	return is_known(shape)
	           ? shape_of_dimension(shape.operand.dimension,
	                                is_family_base(&shape.operand.dimension) ? KIND_READING
	                                                                         : KIND_PLAIN)
	           : shape;
}

static Shape
rule_in_unit(const Call *call)
{
	return unit_argument(call, 1);
}

static Shape
rule_to_unit(const Call *call)
{
	Shape target = unit_argument(call, 1);
	Shape value = argument_shape(call, 0);

	check_shapes(ACTION_CONVERT, value, target);
	return is_known(target) || !is_known(value)
	           ? target
	           : shape_of_dimension(value.operand.dimension, ANY_KIND);
}

static Shape
rule_to_fhir(const Call *call)
{
	const Const *argument = list_length(call->arguments) > 1 ? constant_argument(call, 1) : NULL;
	const char *code = argument ? TextDatumGetCString(argument->constvalue) : NULL;
	Unit unit;

	if (code != NULL && ucum_read(code, (int) strlen(code), &unit, QUIETLY))
		check_shapes(ACTION_CONVERT, argument_shape(call, 0),
		             shape_of_operand(operand_of_unit(unit_facts(unit))));
	return UNKNOWN_SHAPE;
}

static Shape
rule_enforce_typmod(const Call *call)
{
	const Const *typmod = constant_argument(call, 1);
	Shape value = argument_shape(call, 0);
	Shape column;

	if (typmod == NULL || DatumGetInt32(typmod->constvalue) < 0)
		return UNKNOWN_SHAPE;
	column = shape_of_operand(modifier_decode(DatumGetInt32(typmod->constvalue))->holds);
	check_shapes(ACTION_CONVERT, value, column);
	return is_known(value) && column.operand.unit == NULL ? value : column;
}

static Shape
dimensionless_shape(const Call *call, bool allow_angle)
{
	Shape shape = argument_shape(call, 0);

	if (is_known(shape))
		check_dimensionless(&shape.operand, allow_angle);
	return UNKNOWN_SHAPE;
}

static Shape
rule_pure_number(const Call *call)
{
	return dimensionless_shape(call, false);
}

static Shape
rule_angle(const Call *call)
{
	return dimensionless_shape(call, true);
}

static Shape
rule_seconds(const Call *call pg_attribute_unused())
{
	return shape_of_operand(operand_of_unit(unit_of_code(UNIT_SECOND)));
}

static Shape
rule_to_interval(const Call *call)
{
	check_shapes(ACTION_CONVERT, argument_shape(call, 0), rule_seconds(call));
	return UNKNOWN_SHAPE;
}

static Shape
rule_times_interval(const Call *call)
{
	return product_shape(rule_times_number(call), rule_seconds(call), 1);
}

static Shape
rule_interval_times(const Call *call)
{
	return product_shape(rule_seconds(call), rule_number_times(call), 1);
}

static Shape
rule_over_interval(const Call *call)
{
	return product_shape(rule_over_number(call), rule_seconds(call), -1);
}

static Shape
rule_interval_over(const Call *call)
{
	return product_shape(rule_seconds(call), non_reading_argument(call, 1, VERB_DIVIDE_BY), -1);
}

static Shape
rule_remainder(const Call *call)
{
	Shape dividend = non_reading_argument(call, 0, VERB_DIVIDE);
	Shape divisor = non_reading_argument(call, 1, VERB_DIVIDE_BY);

	check_shapes(ACTION_REMAINDER, dividend, divisor);
	return is_known(dividend) || !is_known(divisor) ? dividend
	                                                : derived_shape(divisor.operand.dimension);
}

/* The first argument, moved by some steps of the size of another. */
static Shape
stepped_shape(const Call *call, int step_argument)
{
	Shape value = argument_shape(call, 0);
	Shape step = argument_shape(call, step_argument);
	Operand result;

	if (is_known(step))
		check_step(is_known(value) ? &value.operand : NULL, &step.operand);
	if (is_known(value) && value.operand.kinds == KIND_READING)
		return value;
	if (is_known(value))
		return shape_of_dimension(value.operand.dimension, value.operand.kinds | KIND_PLAIN);
	return is_known(step) && sum_operand(ACTION_ADD, NULL, &step.operand, &result)
	           ? shape_of_operand(result)
	           : UNKNOWN_SHAPE;
}

static Shape
rule_round_to(const Call *call)
{
	return stepped_shape(call, 1);
}

static Shape
rule_series(const Call *call)
{
	Shape stop = argument_shape(call, 1);
	Shape step = argument_shape(call, 2);
	Shape shape;

	rule_compare(call);
	shape = stepped_shape(call, 2);
	if (is_known(stop) && is_known(step))
		check_step(&stop.operand, &step.operand);
	return shape;
}

static Shape
rule_equal_buckets(const Call *call)
{
	rule_compare(call);
	for (int i = 0; i < 2; i++)
		check_shapes(ACTION_COMPARE, argument_shape(call, i), argument_shape(call, 2));
	return UNKNOWN_SHAPE;
}

/* K becomes a reading. */
static Shape
rule_humanize_in(const Call *call)
{
	Shape shape = argument_shape(call, 0);

	if (is_known(shape) && (shape.operand.kinds & KIND_PLAIN))
		return shape_of_dimension(shape.operand.dimension, shape.operand.kinds | KIND_READING);
	return rule_same_kind(call);
}

static Shape
rule_format_parts(const Call *call)
{
	Shape value = non_reading_argument(call, 0, VERB_SPLIT);
	const Const *units = constant_argument(call, 1);
	ArrayIterator each;
	Datum unit;
	bool is_null;

	if (units == NULL)
		return UNKNOWN_SHAPE;
	each = array_create_iterator(DatumGetArrayTypeP(units->constvalue), 0, NULL);
	while (array_iterate(each, &unit, &is_null) && !is_null)
	{
		Shape part = shape_of_operand(operand_of_unit(unit_facts(unit_from_datum(unit))));

		check_shapes(ACTION_CONVERT, value, part);
		check_not_reading(VERB_SPLIT, &part.operand);
	}
	return UNKNOWN_SHAPE;
}

static Shape
rule_constant(const Call *call)
{
	const Const *name = constant_argument(call, 0);

	if (name == NULL)
		return UNKNOWN_SHAPE;
	return shape_of_operand(operand_of_unit(
		unit_facts(constant_value(constant_by_name(TextDatumGetCString(name->constvalue))).unit)));
}

/* A name could be defined while the statement runs, so one that is not built in proves nothing. */
static Shape
rule_parse_as(const Call *call)
{
	const Const *expected = constant_argument(call, 1);
	Operand operand;
	bool used_own_names;
	Shape shape;

	if (expected == NULL ||
	    !expected_operand(DatumGetTextPP(expected->constvalue), &operand, &used_own_names))
		return UNKNOWN_SHAPE;
	shape = shape_of_operand(operand);
	shape.is_claim = used_own_names;
	return shape;
}

static Shape
rule_to_natural(const Call *call)
{
	Shape value = argument_shape(call, 0);

	return is_known(value) ? derived_shape(natural_dimension(&value.operand)) : UNKNOWN_SHAPE;
}

static Shape
rule_from_natural(const Call *call)
{
	Shape value = argument_shape(call, 0);
	Shape target = unit_argument(call, 1);

	if (is_known(value) && is_known(target))
		check_from_natural(&value.operand, &target.operand);
	return target;
}

static Shape
rule_to_linear(const Call *call)
{
	Shape level = argument_shape(call, 0);

	return is_known(level) ? shape_of_operand(linear_operand(&level.operand)) : UNKNOWN_SHAPE;
}

static Shape
rule_to_level(const Call *call)
{
	Shape value = argument_shape(call, 0);
	Shape scale = unit_argument(call, 1);

	if (is_known(scale))
		check_shapes(ACTION_CONVERT, value, shape_of_operand(linear_operand(&scale.operand)));
	return scale;
}

static Shape
ambient_shape(const Call *call, Operand from, Operand to)
{
	check_shapes(ACTION_CONVERT, argument_shape(call, 0), shape_of_operand(from));
	check_shapes(ACTION_CONVERT, argument_shape(call, 1), shape_of_operand(pressure_operand()));
	return shape_of_operand(to);
}

static Shape
rule_to_absolute(const Call *call)
{
	return ambient_shape(call, gauge_operand(), pressure_operand());
}

static Shape
rule_to_gauge(const Call *call)
{
	return ambient_shape(call, pressure_operand(), gauge_operand());
}

/* Values in one unit keep it.  Others may end up in K, whatever their kinds. */
static Shape
mixture_shape(Shape shape)
{
	if (is_known(shape) && shape.operand.unit == NULL)
		shape.operand.kinds |= KIND_PLAIN & kinds_of_dimension(&shape.operand.dimension);
	return shape;
}

static Shape
rule_sum(const Call *call)
{
	return mixture_shape(non_reading_argument(call, 0, VERB_SUM));
}

static Shape
rule_mean(const Call *call)
{
	return mixture_shape(argument_shape(call, 0));
}

static Shape
deviation_shape(Shape shape)
{
	Operand step;

	if (is_known(shape) && (shape.operand.kinds & KIND_READING))
	{
		sum_operand(ACTION_SUBTRACT, &shape.operand, &shape.operand, &step);
		return shape_of_operand(step);
	}
	return mixture_shape(shape);
}

static Shape
rule_deviation(const Call *call)
{
	return deviation_shape(argument_shape(call, 0));
}

static Shape
rule_covariance(const Call *call)
{
	return product_shape(rule_deviation(call), deviation_shape(argument_shape(call, 1)), 1);
}

static Shape
rule_slope(const Call *call)
{
	return product_shape(rule_deviation(call), deviation_shape(argument_shape(call, 1)), -1);
}

static Shape
rule_variance(const Call *call)
{
	Shape shape = rule_deviation(call);

	return is_known(shape) ? derived_shape(raise_dimension(&shape.operand.dimension, POWER_SQUARE))
	                       : UNKNOWN_SHAPE;
}

/* clang-format off */
#define FUNCTION(name, rule_) {.symbol = "quantity_" name, .rule = (rule_)}
#define AGGREGATE(name, rule_) {.symbol = "quantity_" name "_final", .rule = (rule_)}
#define TEST(name, rule_) {.symbol = "quantity_" name, .rule = (rule_), .runs_after_guards = true}
#define CONTAINMENT(symbol_, twin) \
	{.symbol = (symbol_), .rule = rule_compare, .builtin_twin = (twin), .runs_after_guards = true}
#define WITH_ZERO(name, rule_, strategy_) \
	{.symbol = "quantity_" name, .rule = (rule_), .zero_strategy = (strategy_), .runs_after_guards = true}
#define COMPARISONS(name, strategy_) \
	{.symbol = "quantity_" name, .strategy = (strategy_), .runs_after_guards = true}, \
	{.symbol = "quantity_order_" name, .strategy = (strategy_), .never_raises = true}, \
	WITH_ZERO(name "_zero", rule_before_zero, strategy_), \
	WITH_ZERO("zero_" name, rule_after_zero, strategy_)
#define WITH_NUMBERS(name, rule_) \
	FUNCTION(name "_int4", rule_), FUNCTION(name "_int8", rule_), FUNCTION(name "_numeric", rule_), \
	FUNCTION(name "_float4", rule_), FUNCTION(name "_float8", rule_)
/* clang-format on */

const KnownFunction known_functions[] = {
	COMPARISONS("lt", BTLessStrategyNumber),
	COMPARISONS("le", BTLessEqualStrategyNumber),
	COMPARISONS("eq", BTEqualStrategyNumber),
	COMPARISONS("ne", NOT_EQUAL_STRATEGY),
	COMPARISONS("ge", BTGreaterEqualStrategyNumber),
	COMPARISONS("gt", BTGreaterStrategyNumber),
	CONTAINMENT("quantityrange_contains", OID_RANGE_CONTAINS_ELEM_OP),
	CONTAINMENT("quantity_within_range", OID_RANGE_ELEM_CONTAINED_OP),
	CONTAINMENT("quantitymultirange_contains", OID_MULTIRANGE_CONTAINS_ELEM_OP),
	CONTAINMENT("quantity_within_multirange", OID_MULTIRANGE_ELEM_CONTAINED_OP),
	{.symbol = "range_constructor2", .rule = rule_range},
	{.symbol = "range_constructor3", .rule = rule_range},
	TEST("search_key", rule_search_key),
	TEST("search_keys", rule_search_key),
	TEST("is_close", rule_is_close),
	TEST("is_close_relative", rule_is_close_relative),
	FUNCTION("in_range", rule_is_close),

	FUNCTION("add", rule_add),
	FUNCTION("subtract", rule_subtract),
	FUNCTION("multiply", rule_multiply),
	FUNCTION("divide", rule_divide),
	FUNCTION("negate", rule_negate),
	WITH_NUMBERS("from", rule_in_unit),
	WITH_NUMBERS("times", rule_times_number),
	WITH_NUMBERS("scaled_by", rule_number_times),
	WITH_NUMBERS("over", rule_over_number),
	WITH_NUMBERS("under", rule_number_over),
	FUNCTION("times_interval", rule_times_interval),
	FUNCTION("scaled_by_interval", rule_interval_times),
	FUNCTION("over_interval", rule_over_interval),
	FUNCTION("under_interval", rule_interval_over),
	FUNCTION("mod", rule_remainder),

	FUNCTION("enforce_typmod", rule_enforce_typmod),
	FUNCTION("to_unit", rule_to_unit),
	FUNCTION("value_in_unit", rule_to_unit),
	FUNCTION("float_in_unit", rule_to_unit),
	FUNCTION("try_to_unit", rule_in_unit),
	FUNCTION("to_si", rule_to_si),
	FUNCTION("humanize", rule_same_kind),
	FUNCTION("humanize_in", rule_humanize_in),
	FUNCTION("format_parts", rule_format_parts),
	FUNCTION("parse_as", rule_parse_as),
	FUNCTION("try_parse_as", rule_parse_as),
	FUNCTION("parse_range", rule_parse_as),
	FUNCTION("try_parse_range", rule_parse_as),
	FUNCTION("to_fhir", rule_to_fhir),
	FUNCTION("to_linear", rule_to_linear),
	FUNCTION("to_level", rule_to_level),
	FUNCTION("to_absolute", rule_to_absolute),
	FUNCTION("to_gauge", rule_to_gauge),

	FUNCTION("power", rule_power),
	FUNCTION("sqrt", rule_sqrt),
	FUNCTION("cbrt", rule_cbrt),
	FUNCTION("abs", rule_abs),
	FUNCTION("round", rule_same),
	FUNCTION("trunc", rule_same),
	FUNCTION("floor", rule_same),
	FUNCTION("ceil", rule_same),
	FUNCTION("round_to", rule_round_to),
	FUNCTION("floor_to", rule_round_to),
	FUNCTION("generate_series", rule_series),
	FUNCTION("width_bucket", rule_equal_buckets),
	FUNCTION("sin", rule_angle),
	FUNCTION("cos", rule_angle),
	FUNCTION("tan", rule_angle),
	FUNCTION("exp", rule_pure_number),
	FUNCTION("ln", rule_pure_number),
	FUNCTION("log10", rule_pure_number),
	FUNCTION("to_numeric", rule_pure_number),
	FUNCTION("to_float8", rule_pure_number),
	FUNCTION("to_interval", rule_to_interval),
	FUNCTION("from_interval", rule_seconds),
	FUNCTION("physical_constant", rule_constant),
	FUNCTION("to_natural", rule_to_natural),
	FUNCTION("from_natural", rule_from_natural),

	AGGREGATE("sum", rule_sum),
	AGGREGATE("avg", rule_mean),
	AGGREGATE("extreme", rule_same),
	AGGREGATE("percentile", rule_mean),
	AGGREGATE("percentiles", rule_mean),
	AGGREGATE("stddev_samp", rule_deviation),
	AGGREGATE("stddev_pop", rule_deviation),
	AGGREGATE("var_samp", rule_variance),
	AGGREGATE("var_pop", rule_variance),
	AGGREGATE("covar_samp", rule_covariance),
	AGGREGATE("covar_pop", rule_covariance),
	AGGREGATE("regr_slope", rule_slope),
	AGGREGATE("regr_intercept", rule_mean),
};

const int known_function_count = lengthof(known_functions);

/* For the server's polymorphic functions; NULL if it has no rule. */
DimensionRule
builtin_rule(Oid function_id)
{
	switch (function_id)
	{
		case F_UNNEST_ANYARRAY:
		case F_FIRST_VALUE:
		case F_LAST_VALUE:
		case F_NTH_VALUE:
		case F_LAG_ANYELEMENT:
		case F_LAG_ANYELEMENT_INT4:
		case F_LEAD_ANYELEMENT:
		case F_LEAD_ANYELEMENT_INT4:
		case F_ARRAY_AGG_ANYNONARRAY:
		case F_MODE:
		case F_PERCENTILE_DISC_FLOAT8_ANYELEMENT:
			return rule_same;
		case F_WIDTH_BUCKET_ANYCOMPATIBLE_ANYCOMPATIBLEARRAY:
			return rule_width_bucket;
		default:
			return NULL;
	}
}
