/*
 * zero.c
 *	  Planning a comparison with a plain zero.
 *
 * Where the dimension is known the zero gets a unit, so that indexes, constraints and partitions
 * see an ordinary comparison:
 *
 *	w > 0		becomes		w ~>~ '0 kg'
 */
#include "planner/zero.h"

#include "access/htup_details.h"
#include "catalog/pg_statistic.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "planner/recognize.h"
#include "quantity/comparable.h"
#include "quantity/quantity.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"

static int
quantity_side(const List *arguments)
{
	return holds_quantities(exprType(linitial(arguments))) ? 0 : 1;
}

/* NULL unless the number is a constant zero, and as much is known as is needed. */
OpExpr *
zero_as_twin(const KnownFunction *function, List *arguments, Proof needed, const Place *place)
{
	int side = quantity_side(arguments);
	Node *value = list_nth(arguments, side);
	const Const *number = constant_argument(&(Call){.arguments = arguments}, 1 - side);
	Shape shape = expression_shape(value, place);
	Oid type = type_facts(exprType(value)).base_type;
	const UnitFacts *unit = is_known(shape) ? sample_unit(&shape.operand) : NULL;
	Node *sides[2];

	/* The operator in "CASE x WHEN" must stay where EXPLAIN expects. */
	if (number == NULL || DatumGetFloat8(number->constvalue) != 0 || unit == NULL ||
	    unit->kind == KIND_READING ||
	    IsA(strip_implicit_coercions(linitial(arguments)), CaseTestExpr))
		return NULL;
	if (needed == CANNOT_RAISE && (shape.is_claim || (shape.operand.kinds & KIND_READING)))
		return NULL;
	sides[side] = value;
	sides[1 - side] = (Node *) makeConst(
		type, -1, InvalidOid, -1, qty_to_datum((Quantity){DECIMAL_ZERO, unit->unit}), false, false);
	return (OpExpr *) make_comparison(
		twin_operator(&(KnownFunction){.strategy = function->zero_strategy}, type), sides[0],
		sides[1]);
}

/* The order is that of the left side against the right. */
static bool
holds(StrategyNumber strategy, int order)
{
	if (strategy == NOT_EQUAL_STRATEGY)
		return order != 0;
	if (order == 0)
		return strategy != BTLessStrategyNumber && strategy != BTGreaterStrategyNumber;
	return order < 0 ? strategy < BTEqualStrategyNumber : strategy > BTEqualStrategyNumber;
}

/* From the signs of the values in the statistics, whatever their dimensions. */
static Selectivity
share_by_sign(HeapTuple statistics, StrategyNumber strategy, int direction)
{
	double rest = 1 - ((Form_pg_statistic) GETSTRUCT(statistics))->stanullfrac;
	Selectivity share = 0;
	AttStatsSlot slot;

	get_attstatsslot(&slot, statistics, STATISTIC_KIND_MCV, InvalidOid,
	                 ATTSTATSSLOT_VALUES | ATTSTATSSLOT_NUMBERS);
	for (int i = 0; i < slot.nvalues; i++)
	{
		rest -= slot.numbers[i];
		if (holds(strategy, direction * decimal_sign(qty_from_datum(slot.values[i]).number)))
			share += slot.numbers[i];
	}
	free_attstatsslot(&slot);

	get_attstatsslot(&slot, statistics, STATISTIC_KIND_HISTOGRAM, InvalidOid, ATTSTATSSLOT_VALUES);
	for (int i = 0; i < slot.nvalues; i++)
		if (holds(strategy, direction * decimal_sign(qty_from_datum(slot.values[i]).number)))
			share += rest / slot.nvalues;
	free_attstatsslot(&slot);
	CLAMP_PROBABILITY(share);
	return share;
}

/* For a comparison that is left as it was written. */
Selectivity
zero_selectivity(PlannerInfo *root, const KnownFunction *function, List *arguments, int relation)
{
	StrategyNumber strategy = function->zero_strategy;
	int side = quantity_side(arguments);
	Selectivity selectivity = strategy == BTEqualStrategyNumber ? DEFAULT_EQ_SEL
	                          : strategy == NOT_EQUAL_STRATEGY  ? 1 - DEFAULT_EQ_SEL
	                                                            : DEFAULT_INEQ_SEL;
	VariableStatData variable;

	examine_variable(root, list_nth(arguments, side), relation, &variable);
	if (HeapTupleIsValid(variable.statsTuple) && variable.acl_ok)
		selectivity = share_by_sign(variable.statsTuple, strategy, side == 0 ? 1 : -1);
	ReleaseVariableStats(variable);
	return selectivity;
}
