/*
 * bounds.c
 *	  Returning a quantityrange from a function.
 */
#include "api/bounds.h"

#include "utils/lsyscache.h"
#include "utils/rangetypes.h"
#include "utils/typcache.h"

static RangeBound
range_bound(Bound bound, bool is_lower)
{
	return (RangeBound){.val = bound.kind == BOUND_NONE ? (Datum) 0 : qty_to_datum(bound.value),
	                    .infinite = bound.kind == BOUND_NONE,
	                    .inclusive = bound.kind == BOUND_CLOSED,
	                    .lower = is_lower};
}

/* The calling function must be declared to return the range type.  Leaves fn_extra alone. */
Datum
range_result(FunctionCallInfo fcinfo, Bound lower, Bound upper)
{
	RangeBound lower_bound = range_bound(lower, true);
	RangeBound upper_bound = range_bound(upper, false);
	Oid type = get_fn_expr_rettype(fcinfo->flinfo);

	if (!OidIsValid(type))
		type = get_func_rettype(fcinfo->flinfo->fn_oid);
	return RangeTypePGetDatum(make_range_softly(lookup_type_cache(type, TYPECACHE_RANGE_INFO),
	                                            &lower_bound, &upper_bound, false, NULL));
}
