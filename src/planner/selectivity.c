/*
 * selectivity.c
 *	  Estimates for comparisons and containment.
 *
 * The built-in estimators apply the operator to a column's statistics, which on a mixed column
 * would raise.  So each estimate is that of the operator's twin.  They also cannot measure a value
 * of our type within a bucket of the histogram, and pair two bounds only if they estimated both.
 */
#include "planner/zero.h"

#include "access/htup_details.h"
#include "catalog/pg_statistic.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
#include "quantity/order.h"
#include "utils/fmgrprotos.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"

/* As in the planner: rounding can make a narrow range seem empty, but a hopeless one has a cause.
 */
#define NARROWEST_RANGE 1e-10
#define HOPELESS_RANGE (-0.01)

/* An inequality, turned so that the column is on its left. */
typedef struct Bound
{
	Node *column;
	Node *key;
	StrategyNumber strategy;
} Bound;

/* The tightest lower and upper bound on a column, by their selectivities; negative for none. */
typedef struct Span
{
	Selectivity ends[2];
} Span;

static const PGFunction builtin_estimators[] = {[BTLessStrategyNumber] = scalarltsel,
                                                [BTLessEqualStrategyNumber] = scalarlesel,
                                                [BTGreaterEqualStrategyNumber] = scalargesel,
                                                [BTGreaterStrategyNumber] = scalargtsel};

static const KnownFunction *
function_of(Oid operator_id)
{
	const KnownFunction *function = known_operator(operator_id);

	if (!is_comparison(function) && !is_containment(function) && !is_zero_comparison(function))
		elog(ERROR, "operator %u is not a comparison of quantities", operator_id);
	return function;
}

static bool
is_inequality(const KnownFunction *function)
{
	return is_comparison(function) && !is_equality(function);
}

static bool
is_upper(Bound bound)
{
	return bound.strategy < BTEqualStrategyNumber;
}

static Bound
make_bound(const KnownFunction *function, const List *arguments, bool is_column_on_left)
{
	if (is_column_on_left)
		return (Bound){linitial(arguments), unchecked(lsecond(arguments)), function->strategy};
	return (Bound){lsecond(arguments), unchecked(linitial(arguments)),
	               BTMaxStrategyNumber + 1 - function->strategy};
}

/* From 0 to 1, for a value between the two; a half if there is no telling. */
static double
fraction_between(Quantity value, Quantity low, Quantity high)
{
	Decimal start = decimal_negate(qty_rounded_si(low));
	Decimal part = decimal_add(qty_rounded_si(value), start);
	Decimal whole = decimal_add(qty_rounded_si(high), start);

	if (!same_dimension(unit_facts(low.unit), unit_facts(high.unit)) || whole.coefficient == 0)
		return 0.5;
	if (part.coefficient == 0)
		return 0;
	return (double) part.coefficient / (double) whole.coefficient *
	       pow(10, part.exponent - whole.exponent);
}

/* Do values equal to the key count as being before it? */
static bool
counts_equal(Bound bound)
{
	return bound.strategy == BTLessEqualStrategyNumber || bound.strategy == BTGreaterStrategyNumber;
}

/* The key's place among the buckets: 2.5 is halfway through the third.  -1 if it is outside. */
static double
place_in_histogram(const AttStatsSlot *histogram, Datum key, Bound bound)
{
	int below = 0;
	int above = histogram->nvalues;

	while (below < above)
	{
		int middle = (below + above) / 2;

		if (qty_compare(histogram->values[middle], key, ORDER_TOTAL) < counts_equal(bound))
			below = middle + 1;
		else
			above = middle;
	}
	if (below == 0 || below == histogram->nvalues)
		return -1;
	return below - 1 +
	       fraction_between(qty_from_datum(key), qty_from_datum(histogram->values[below - 1]),
	                        qty_from_datum(histogram->values[below]));
}

static double
null_fraction(const VariableStatData *variable)
{
	return HeapTupleIsValid(variable->statsTuple)
	           ? ((Form_pg_statistic) GETSTRUCT(variable->statsTuple))->stanullfrac
	           : 0;
}

/* Negative if the histogram does not hold the key. */
static Selectivity
interpolate(VariableStatData *variable, Bound bound, Datum key, Oid function_id)
{
	AttStatsSlot histogram;
	FmgrInfo function;
	double before;
	double common_share;
	bool is_default;
	Selectivity selectivity;

	if (!HeapTupleIsValid(variable->statsTuple) ||
	    !statistic_proc_security_check(variable, function_id) ||
	    !get_attstatsslot(&histogram, variable->statsTuple, STATISTIC_KIND_HISTOGRAM, InvalidOid,
	                      ATTSTATSSLOT_VALUES))
		return -1;
	before = place_in_histogram(&histogram, key, bound) / Max(histogram.nvalues - 1, 1);
	free_attstatsslot(&histogram);
	if (before < 0)
		return -1;
	if (!counts_equal(bound))
		before = Max(before - 1 / get_variable_numdistinct(variable, &is_default), 0);

	fmgr_info(function_id, &function);
	selectivity = mcv_selectivity(variable, &function, InvalidOid, key, true, &common_share);
	selectivity +=
		(is_upper(bound) ? before : 1 - before) * (1 - null_fraction(variable) - common_share);
	CLAMP_PROBABILITY(selectivity);
	return selectivity;
}

/* Past the histogram's ends, the built-in estimators know more: they look into an index. */
static Selectivity
bound_selectivity(PlannerInfo *root, Bound bound, VariableStatData *variable, int relation)
{
	Oid twin = twin_operator(&(KnownFunction){.strategy = bound.strategy}, exprType(bound.column));
	Const *key = (Const *) estimate_expression_value(root, bound.key);
	Selectivity selectivity = IsA(key, Const) && !key->constisnull
	                              ? interpolate(variable, bound, key->constvalue, get_opcode(twin))
	                              : -1;

	if (selectivity >= 0)
		return selectivity;
	return DatumGetFloat8(DirectFunctionCall4(
		builtin_estimators[bound.strategy], PointerGetDatum(root), ObjectIdGetDatum(twin),
		PointerGetDatum(list_make2(bound.column, key)), Int32GetDatum(relation)));
}

static void
narrow(Span *span, Bound bound, Selectivity selectivity)
{
	Selectivity *end = &span->ends[is_upper(bound)];

	if (*end < 0 || selectivity < *end)
		*end = selectivity;
}

static Selectivity
span_selectivity(Span span, const VariableStatData *variable)
{
	Selectivity lower = span.ends[0];
	Selectivity upper = span.ends[1];
	Selectivity both = lower + upper - 1 + null_fraction(variable);

	if (lower < 0 || upper < 0)
		return lower < 0 && upper < 0 ? 1 : Max(lower, upper);
	if (lower == DEFAULT_INEQ_SEL || upper == DEFAULT_INEQ_SEL || both < HOPELESS_RANGE)
		return DEFAULT_RANGE_INEQ_SEL;
	return Max(both, NARROWEST_RANGE);
}

static const Node *
bare_clause(const Node *clause)
{
	return IsA(clause, RestrictInfo) ? (Node *) ((const RestrictInfo *) clause)->clause : clause;
}

/* Is the clause a bound on this column? */
static bool
as_bound(const Node *clause, const Node *column, Bound *bound)
{
	const OpExpr *comparison = (const OpExpr *) clause;
	const KnownFunction *function = is_opclause(clause) ? known_operator(comparison->opno) : NULL;

	for (int side = 0; side < 2 && is_inequality(function); side++)
		if (equal(list_nth(comparison->args, side), column))
		{
			*bound = make_bound(function, comparison->args, side == 0);
			return true;
		}
	return false;
}

/*
 * Find the conjunction that holds the bound, and the other bounds on its column that come before
 * it.  An index condition is a copy of its clause, so the bound is looked for by its value.
 */
static bool
find_earlier_bounds(const List *clauses, bool is_conjunction, Bound wanted, List **earlier)
{
	const ListCell *cell;

	*earlier = NIL;
	foreach(cell, clauses)
	{
		Bound bound;

		if (!is_conjunction || !as_bound(bare_clause(lfirst(cell)), wanted.column, &bound))
			continue;
		if (bound.strategy == wanted.strategy && equal(bound.key, wanted.key))
			return true;
		*earlier = lappend(*earlier, memcpy(palloc(sizeof(Bound)), &bound, sizeof(Bound)));
	}
	foreach(cell, clauses)
	{
		const Node *clause = bare_clause(lfirst(cell));

		if (IsA(clause, BoolExpr) && find_earlier_bounds(((const BoolExpr *) clause)->args,
		                                                 is_andclause(clause), wanted, earlier))
			return true;
	}
	*earlier = NIL;
	return false;
}

/*
 * The planner multiplies what we give it, as if bounds were independent.  So each gives its
 * selectivity among the rows that the bounds before it leave, and the product is that of them all.
 */
static Selectivity
inequality_selectivity(PlannerInfo *root, const KnownFunction *function, List *arguments,
                       int relation, const List *conjunction)
{
	VariableStatData variable;
	Node *key;
	bool is_on_left;
	Bound bound;
	List *earlier;
	Span span = {{-1, -1}};
	Selectivity given;
	Selectivity all;
	const ListCell *cell;

	if (!get_restriction_variable(root, arguments, relation, &variable, &key, &is_on_left))
		return DEFAULT_INEQ_SEL;
	bound = make_bound(function, arguments, is_on_left);
	if (conjunction == NIL)
		conjunction = list_concat_copy(variable.rel->baserestrictinfo,
		                               relation != 0 ? variable.rel->joininfo : NIL);
	find_earlier_bounds(conjunction, true, bound, &earlier);
	foreach(cell, earlier)
		narrow(&span, *(Bound *) lfirst(cell),
		       bound_selectivity(root, *(Bound *) lfirst(cell), &variable, relation));
	given = span_selectivity(span, &variable);
	narrow(&span, bound, bound_selectivity(root, bound, &variable, relation));
	all = span_selectivity(span, &variable);
	ReleaseVariableStats(variable);
	return all < given ? all / given : 1;
}

static Selectivity
bounds_selectivity(PlannerInfo *root, List *bounds, int relation)
{
	Selectivity selectivity = 1;
	const ListCell *cell;

	foreach(cell, bounds)
	{
		const OpExpr *bound = lfirst(cell);

		selectivity *=
			inequality_selectivity(root, function_of(bound->opno), bound->args, relation, bounds);
	}
	return selectivity;
}

PG_FUNCTION_INFO_V1(quantity_restriction_selectivity);
Datum
quantity_restriction_selectivity(PG_FUNCTION_ARGS)
{
	PlannerInfo *root = (PlannerInfo *) PG_GETARG_POINTER(0);
	const KnownFunction *function = function_of(PG_GETARG_OID(1));
	List *arguments = (List *) PG_GETARG_POINTER(2);
	int relation = PG_GETARG_INT32(3);
	Node *bounds;

	if (is_zero_comparison(function))
		PG_RETURN_FLOAT8(zero_selectivity(root, function, arguments, relation));
	if (is_inequality(function))
		PG_RETURN_FLOAT8(inequality_selectivity(root, function, arguments, relation, NIL));
	bounds = containment_as_bounds(get_opcode(PG_GETARG_OID(1)), arguments, UNPROVEN,
	                               STANDING_ALONE(false));
	if (bounds != NULL)
		PG_RETURN_FLOAT8(bounds_selectivity(root, make_ands_implicit((Expr *) bounds), relation));
	PG_RETURN_FLOAT8(restriction_selectivity(root,
	                                         twin_operator(function, exprType(linitial(arguments))),
	                                         arguments, InvalidOid, relation));
}

PG_FUNCTION_INFO_V1(quantity_join_selectivity);
Datum
quantity_join_selectivity(PG_FUNCTION_ARGS)
{
	List *arguments = (List *) PG_GETARG_POINTER(2);
	const KnownFunction *function = function_of(PG_GETARG_OID(1));
	Oid twin = twin_operator(function, exprType(linitial(arguments)));

	/* A column has the same statistics inside its check. */
	arguments = list_make2(unchecked(linitial(arguments)), unchecked(lsecond(arguments)));
	if (function->strategy == BTEqualStrategyNumber)
		return DirectFunctionCall5(eqjoinsel, PG_GETARG_DATUM(0), ObjectIdGetDatum(twin),
		                           PointerGetDatum(arguments), PG_GETARG_DATUM(3),
		                           PG_GETARG_DATUM(4));
	PG_RETURN_FLOAT8(join_selectivity((PlannerInfo *) PG_GETARG_POINTER(0), twin, arguments,
	                                  InvalidOid, (JoinType) PG_GETARG_INT16(3),
	                                  (SpecialJoinInfo *) PG_GETARG_POINTER(4)));
}
