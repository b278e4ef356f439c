/*
 * percentile.c
 *	  percentile_cont, with exact interpolation.
 */
#include "aggregate/common.h"

#include "aggregate/totals.h"
#include "catalog/pg_aggregate.h"
#include "catalog/pg_type.h"
#include "decimal/numbers.h"
#include "miscadmin.h"
#include "nodes/parsenodes.h"
#include "quantity/convert.h"
#include "quantity/order.h"
#include "utils/array.h"
#include "utils/datum.h"
#include "utils/tuplesort.h"

typedef struct OrderedSet
{
	MemoryContext context;
	Tuplesortstate *sort;
	Oid type;
	int64 count;
	bool is_sorted;
	bool is_uniform; /* all in one unit with one exponent, so that equal values are identical */
	int exponent;
	Unit witness;
} OrderedSet;

/* One pass over the sorted set, which serves rows in rising order. */
typedef struct Pass
{
	OrderedSet *set;
	int64 position; /* of "next" */
	Datum next;     /* unless the set is used up */
	Datum before;   /* the value in the rows just before the position */
	Datum earlier;  /* and in the row before those */
	int64 before_start;
} Pass;

/* A sort may hold temporary files, which freeing its memory would not close. */
static void
end_sort(Datum argument)
{
	OrderedSet *set = (OrderedSet *) DatumGetPointer(argument);

	if (set->sort != NULL)
		tuplesort_end(set->sort);
	set->sort = NULL;
}

static OrderedSet *
begin_set(FunctionCallInfo fcinfo)
{
	MemoryContext context = aggregate_context(fcinfo);
	MemoryContext caller = MemoryContextSwitchTo(context);
	const Aggref *aggregate = AggGetAggref(fcinfo);
	OrderedSet *set = palloc0(sizeof(OrderedSet));

	if (aggregate == NULL || !AGGKIND_IS_ORDERED_SET(aggregate->aggkind))
		elog(ERROR, "ordered-set support function called for another kind of aggregate");
	set->context = context;
	set->type = llast_oid(aggregate->aggargtypes);
	set->sort = tuplesort_begin_datum(set->type,
	                                  linitial_node(SortGroupClause, aggregate->aggorder)->sortop,
	                                  InvalidOid, false, work_mem, NULL, TUPLESORT_RANDOMACCESS);
	AggRegisterCallback(fcinfo, end_sort, PointerGetDatum(set));
	MemoryContextSwitchTo(caller);
	return set;
}

PG_FUNCTION_INFO_V1(quantity_percentile_transition);
Datum
quantity_percentile_transition(PG_FUNCTION_ARGS)
{
	OrderedSet *set = PG_ARGISNULL(0) ? begin_set(fcinfo) : (OrderedSet *) PG_GETARG_POINTER(0);

	if (!PG_ARGISNULL(1))
	{
		Quantity value = PG_GETARG_QUANTITY(1);

		set->is_uniform =
			set->count == 0 || (set->is_uniform && value.number.exponent == set->exponent &&
		                        unit_equal(value.unit, set->witness));
		set->exponent = value.number.exponent;
		witness_add(&set->witness, value.unit, set->context);
		tuplesort_putdatum(set->sort, PG_GETARG_DATUM(1), false);
		set->count++;
	}
	PG_RETURN_POINTER(set);
}

static Datum
next_value(const OrderedSet *set)
{
	Datum value;
	bool is_null;

	if (!tuplesort_copy_next_datum(set->sort, &value, &is_null))
		elog(ERROR, "missing row in percentile_cont");
	return value;
}

static Pass
begin_pass(OrderedSet *set)
{
	if (set->is_sorted)
		tuplesort_rescan(set->sort);
	else
		tuplesort_performsort(set->sort);
	set->is_sorted = true;
	return (Pass){.set = set, .next = next_value(set)};
}

static Datum
take_value(Pass *pass)
{
	Datum value = pass->next;

	if (++pass->position < pass->set->count)
		pass->next = next_value(pass->set);
	return value;
}

/* Take a run of equal values, and give the one of them that stands for all in any row order. */
static Datum
take_run(Pass *pass)
{
	Datum best = take_value(pass);

	while (!pass->set->is_uniform && pass->position < pass->set->count &&
	       qty_compare(pass->next, best, ORDER_TOTAL) == 0)
	{
		Datum equal = take_value(pass);
		bool replaces = wins_tie(qty_from_datum(equal), qty_from_datum(best));

		CHECK_FOR_INTERRUPTS();
		pfree(DatumGetPointer(replaces ? best : equal));
		best = replaces ? equal : best;
	}
	return best;
}

/* The row may lie one before the last that was asked for, and no more. */
static Datum
value_in_row(Pass *pass, int64 row)
{
	if (pass->set->is_uniform && row > pass->position)
	{
		tuplesort_skiptuples(pass->set->sort, row - pass->position - 1, true);
		pass->next = next_value(pass->set);
		pass->position = row;
	}
	while (pass->position <= row)
	{
		CHECK_FOR_INTERRUPTS();
		if (pass->earlier != 0)
			pfree(DatumGetPointer(pass->earlier));
		pass->earlier = pass->before;
		pass->before_start = pass->position;
		pass->before = take_run(pass);
	}
	return datumCopy(row >= pass->before_start ? pass->before : pass->earlier, false, -1);
}

static void
require_fraction(float8 fraction)
{
	if (!(fraction >= 0 && fraction <= 1))
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("percentile value %g is not between 0 and 1", fraction));
}

/* A point between two values is in the unit that their average would have. */
static Quantity
interpolate(Quantity low, Quantity high, Exact share)
{
	Totals both = {0};
	Exact from = qty_exact_si(low);

	for (int i = 0; i < 2; i++)
	{
		Totals one = totals_in_unit((i == 0 ? low : high).unit, 1, exact_from_int(0), NULL);

		totals_merge(&both, &one, CurrentMemoryContext);
	}
	return qty_from_exact_si(
		exact_add(from, exact_multiply(exact_subtract(qty_exact_si(high), from), share)),
		totals_mean_unit(&both));
}

static Datum
percentile(Pass *pass, float8 fraction)
{
	Exact position = exact_multiply(exact_from_decimal(decimal_from_float8(fraction)),
	                                exact_from_int(pass->set->count - 1));
	BigInt row = exact_truncate(position);
	Exact share = exact_subtract(position, exact_from_bigint(row, 0));
	Datum low = value_in_row(pass, (int64) row.small);
	Datum high;

	if (exact_sign(share) == 0)
		return low;
	high = value_in_row(pass, (int64) row.small + 1);
	return qty_to_datum(interpolate(qty_from_datum(low), qty_from_datum(high), share));
}

PG_FUNCTION_INFO_V1(quantity_percentile_final);
Datum
quantity_percentile_final(PG_FUNCTION_ARGS)
{
	OrderedSet *set = PG_GETARG_STATE(0);
	Pass pass;

	if (PG_ARGISNULL(1))
		PG_RETURN_NULL();
	require_fraction(PG_GETARG_FLOAT8(1));
	if (set == NULL || set->count == 0)
		PG_RETURN_NULL();
	pass = begin_pass(set);
	return percentile(&pass, PG_GETARG_FLOAT8(1));
}

static int
compare_fractions(const void *a, const void *b)
{
	float8 left = DatumGetFloat8(**(Datum *const *) a);
	float8 right = DatumGetFloat8(**(Datum *const *) b);

	return (left > right) - (left < right);
}

/* The result has the shape of the array of fractions, and its NULLs. */
PG_FUNCTION_INFO_V1(quantity_percentiles_final);
Datum
quantity_percentiles_final(PG_FUNCTION_ARGS)
{
	OrderedSet *set = PG_GETARG_STATE(0);
	ArrayType *fractions;
	Datum *values;
	bool *nulls;
	int count;
	Datum **rising;
	int wanted = 0;
	Pass pass;

	if (set == NULL || set->count == 0 || PG_ARGISNULL(1))
		PG_RETURN_NULL();
	fractions = PG_GETARG_ARRAYTYPE_P(1);
	deconstruct_array(fractions, FLOAT8OID, sizeof(float8), true, TYPALIGN_DOUBLE, &values, &nulls,
	                  &count);
	rising = palloc(sizeof(Datum *) * count);
	for (int i = 0; i < count; i++)
		if (!nulls[i])
		{
			require_fraction(DatumGetFloat8(values[i]));
			rising[wanted++] = &values[i];
		}
	qsort(rising, wanted, sizeof(Datum *), compare_fractions);

	pass = begin_pass(set);
	for (int i = 0; i < wanted; i++)
		*rising[i] = percentile(&pass, DatumGetFloat8(*rising[i]));
	PG_RETURN_ARRAYTYPE_P(construct_md_array(values, nulls, ARR_NDIM(fractions),
	                                         ARR_DIMS(fractions), ARR_LBOUND(fractions), set->type,
	                                         -1, false, TYPALIGN_INT));
}
