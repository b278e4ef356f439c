/*
 * range.c
 *	  quantityrange: the check on its bounds, containment that raises, and GiST support.
 *
 * The canonical function is the only place where every new range can be checked, whether it comes
 * from a constructor, text or binary input.  But the server also makes ranges for its own use that
 * may span dimensions: the keys of GiST's inner pages, and the gap that it tests for adjacency.  So
 * the type has GiST classes and an adjacency operator of its own, which are the built-in ones with
 * the check turned off.
 */
#include "quantity/order.h"

#include <math.h>

#include "access/stratnum.h"
#include "catalog/pg_type.h"
#include "quantity/rules.h"
#include "utils/builtins.h"
#include "utils/multirangetypes.h"
#include "utils/rangetypes.h"

/* Stands for a gap too wide to measure, yet leaves room for the sums that GiST makes of them. */
#define HUGE_GAP 1e30

static bool bounds_may_differ;

static const UnitFacts *
bound_unit(const RangeBound *bound)
{
	return unit_facts(qty_from_datum(bound->val).unit);
}

/* The unit that a quantity must be comparable with; NULL if there is no finite bound. */
static const UnitFacts *
unit_of_bounds(const RangeBound *lower, const RangeBound *upper)
{
	if (!lower->infinite && (upper->infinite || bound_unit(lower)->kind != KIND_PLAIN))
		return bound_unit(lower);
	return upper->infinite ? NULL : bound_unit(upper);
}

static bool
take_bounds(const RangeType *range, RangeBound *lower, RangeBound *upper)
{
	bool is_empty;

	range_deserialize(lookup_type_cache(RangeTypeGetOid(range), TYPECACHE_RANGE_INFO), range, lower,
	                  upper, &is_empty);
	return !is_empty;
}

static const UnitFacts *
range_bounds_unit(Datum range)
{
	RangeBound lower;
	RangeBound upper;

	return take_bounds(DatumGetRangeTypeP(range), &lower, &upper) ? unit_of_bounds(&lower, &upper)
	                                                              : NULL;
}

PG_FUNCTION_INFO_V1(quantityrange_canonical);
Datum
quantityrange_canonical(PG_FUNCTION_ARGS)
{
	RangeType *range = PG_GETARG_RANGE_P(0);
	RangeBound lower;
	RangeBound upper;

	if (!bounds_may_differ && take_bounds(range, &lower, &upper) && !lower.infinite &&
	    !upper.infinite &&
	    !check_units(ACTION_COMPARE, bound_unit(&lower), bound_unit(&upper),
	                 CALLER_ERROR_CONTEXT(fcinfo)))
		PG_RETURN_NULL();
	PG_RETURN_RANGE_P(range);
}

/* In SI, or HUGE_GAP between dimensions.  It only guides GiST and estimates, so it never raises. */
PG_FUNCTION_INFO_V1(quantityrange_subtype_diff);
Datum
quantityrange_subtype_diff(PG_FUNCTION_ARGS)
{
	Quantity a = PG_GETARG_QUANTITY(0);
	Quantity b = PG_GETARG_QUANTITY(1);
	Decimal gap;

	if (!same_dimension(unit_facts(a.unit), unit_facts(b.unit)))
		PG_RETURN_FLOAT8(HUGE_GAP *
		                 qty_compare(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), ORDER_TOTAL));
	gap = decimal_add(qty_rounded_si(a), decimal_negate(qty_rounded_si(b)));
	if (gap.coefficient == 0)
		PG_RETURN_FLOAT8(0);
	PG_RETURN_FLOAT8(decimal_sign(gap) *
	                 fmin((double) gap.coefficient * pow(10, gap.exponent), HUGE_GAP));
}

static void
require_comparable_element(const UnitFacts *bounds, Datum element)
{
	if (bounds != NULL)
		require_comparable(ACTION_COMPARE, bounds, unit_facts(qty_from_datum(element).unit));
}

PG_FUNCTION_INFO_V1(quantityrange_contains);
Datum
quantityrange_contains(PG_FUNCTION_ARGS)
{
	require_comparable_element(range_bounds_unit(PG_GETARG_DATUM(0)), PG_GETARG_DATUM(1));
	return range_contains_elem(fcinfo);
}

PG_FUNCTION_INFO_V1(quantity_within_range);
Datum
quantity_within_range(PG_FUNCTION_ARGS)
{
	require_comparable_element(range_bounds_unit(PG_GETARG_DATUM(1)), PG_GETARG_DATUM(0));
	return elem_contained_by_range(fcinfo);
}

static void
require_comparable_with_ranges(Datum datum, Datum element)
{
	const MultirangeType *multirange = DatumGetMultirangeTypeP(datum);
	TypeCacheEntry *type =
		lookup_type_cache(MultirangeTypeGetOid(multirange), TYPECACHE_MULTIRANGE_INFO);

	/* Making it tested each gap, so its ranges have one dimension; but temperatures have kinds. */
	int count = (int) multirange->rangeCount;

	if (unit_facts(qty_from_datum(element).unit)->kind == KIND_PLAIN)
		count = Min(count, 1);
	for (int i = 0; i < count; i++)
	{
		RangeBound lower;
		RangeBound upper;

		multirange_get_bounds(type->rngtype, multirange, i, &lower, &upper);
		require_comparable_element(unit_of_bounds(&lower, &upper), element);
	}
}

PG_FUNCTION_INFO_V1(quantitymultirange_contains);
Datum
quantitymultirange_contains(PG_FUNCTION_ARGS)
{
	require_comparable_with_ranges(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1));
	return multirange_contains_elem(fcinfo);
}

PG_FUNCTION_INFO_V1(quantity_within_multirange);
Datum
quantity_within_multirange(PG_FUNCTION_ARGS)
{
	require_comparable_with_ranges(PG_GETARG_DATUM(1), PG_GETARG_DATUM(0));
	return elem_contained_by_multirange(fcinfo);
}

static Datum
call_without_bounds_check(PGFunction builtin, FunctionCallInfo fcinfo)
{
	Datum result;

	bounds_may_differ = true;
	PG_TRY();
	{
		result = builtin(fcinfo);
	}
	PG_FINALLY();
	{
		bounds_may_differ = false;
	}
	PG_END_TRY();
	return result;
}

PG_FUNCTION_INFO_V1(quantityrange_adjacent);
Datum
quantityrange_adjacent(PG_FUNCTION_ARGS)
{
	return call_without_bounds_check(range_adjacent, fcinfo);
}

PG_FUNCTION_INFO_V1(quantityrange_gist_union);
Datum
quantityrange_gist_union(PG_FUNCTION_ARGS)
{
	return call_without_bounds_check(range_gist_union, fcinfo);
}

PG_FUNCTION_INFO_V1(quantityrange_gist_picksplit);
Datum
quantityrange_gist_picksplit(PG_FUNCTION_ARGS)
{
	return call_without_bounds_check(range_gist_picksplit, fcinfo);
}

#define STRATEGY_ARGUMENT 2
#define QUERY_TYPE_ARGUMENT 3

PG_FUNCTION_INFO_V1(quantityrange_gist_consistent);
Datum
quantityrange_gist_consistent(PG_FUNCTION_ARGS)
{
	if (PG_GETARG_UINT16(STRATEGY_ARGUMENT) != RANGESTRAT_ADJACENT)
		return range_gist_consistent(fcinfo);

	/* The built-in function knows our operator's right-hand type only by its polymorphic name. */
	if (PG_GETARG_OID(QUERY_TYPE_ARGUMENT) != ANYMULTIRANGEOID)
		fcinfo->args[QUERY_TYPE_ARGUMENT].value = ObjectIdGetDatum(ANYRANGEOID);
	return call_without_bounds_check(range_gist_consistent, fcinfo);
}

PG_FUNCTION_INFO_V1(quantitymultirange_gist_consistent);
Datum
quantitymultirange_gist_consistent(PG_FUNCTION_ARGS)
{
	return call_without_bounds_check(multirange_gist_consistent, fcinfo);
}
