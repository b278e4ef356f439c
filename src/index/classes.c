/*
 * classes.c
 *	  Support functions of the btree and hash operator classes.
 */
#include "quantity/order.h"

#include "nodes/primnodes.h"
#include "quantity/convert.h"
#include "quantity/rules.h"
#include "utils/array.h"
#include "utils/lsyscache.h"
#include "utils/sortsupport.h"
#include "utils/typcache.h"

static int
compare_total(Datum a, Datum b, SortSupport sort pg_attribute_unused())
{
	return qty_compare(a, b, ORDER_TOTAL);
}

static int
compare_strict(Datum a, Datum b, SortSupport sort pg_attribute_unused())
{
	return qty_compare(a, b, ORDER_STRICT);
}

PG_FUNCTION_INFO_V1(quantity_order_cmp);
Datum
quantity_order_cmp(PG_FUNCTION_ARGS)
{
	PG_RETURN_INT32(compare_total(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), NULL));
}

PG_FUNCTION_INFO_V1(quantity_cmp);
Datum
quantity_cmp(PG_FUNCTION_ARGS)
{
	PG_RETURN_INT32(compare_strict(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), NULL));
}

static Datum
abbreviate(Datum original, SortSupport sort pg_attribute_unused())
{
	return UInt64GetDatum(qty_sort_key(qty_from_datum(original)));
}

/* A key costs about one comparison, so even keys that tell nothing apart are not worth undoing. */
static bool
never_abort(int count pg_attribute_unused(), SortSupport sort pg_attribute_unused())
{
	return false;
}

PG_FUNCTION_INFO_V1(quantity_order_sortsupport);
Datum
quantity_order_sortsupport(PG_FUNCTION_ARGS)
{
	SortSupport sort = (SortSupport) PG_GETARG_POINTER(0);

	sort->comparator = compare_total;
	if (sort->abbreviate)
	{
		sort->comparator = ssup_datum_unsigned_cmp;
		sort->abbrev_converter = abbreviate;
		sort->abbrev_abort = never_abort;
		sort->abbrev_full_comparator = compare_total;
	}
	PG_RETURN_VOID();
}

/* No abbreviated keys here: they would order what must be refused. */
PG_FUNCTION_INFO_V1(quantity_sortsupport);
Datum
quantity_sortsupport(PG_FUNCTION_ARGS)
{
	((SortSupport) PG_GETARG_POINTER(0))->comparator = compare_strict;
	PG_RETURN_VOID();
}

/* For window frames: is the value on the given side of base + offset?  Nothing is rounded. */
PG_FUNCTION_INFO_V1(quantity_in_range);
Datum
quantity_in_range(PG_FUNCTION_ARGS)
{
	Quantity value = PG_GETARG_QUANTITY(0);
	Quantity base = PG_GETARG_QUANTITY(1);
	Quantity offset = PG_GETARG_QUANTITY(2);
	bool subtract = PG_GETARG_BOOL(3);
	bool less = PG_GETARG_BOOL(4);
	int order;

	require_tolerance(base.unit, offset.unit);
	require_comparable(ACTION_COMPARE, unit_facts(value.unit), unit_facts(base.unit));
	if (offset.number.negative)
		ereport(ERROR, errcode(ERRCODE_INVALID_PRECEDING_OR_FOLLOWING_SIZE),
		        errmsg("invalid preceding or following size in window function"));

	offset.number.negative = subtract;
	order = exact_compare(qty_exact_si(value), exact_add(qty_exact_si(base), qty_exact_si(offset)));
	PG_RETURN_BOOL(less ? order <= 0 : order >= 0);
}

/* The first unit of each kind in the list; none if its operator never raises. */
static List *
units_to_check(const ScalarArrayOpExpr *test)
{
	ArrayType *array = DatumGetArrayTypeP(lsecond_node(Const, test->args)->constvalue);
	Oid twin = lookup_type_cache(getBaseType(ARR_ELEMTYPE(array)), TYPECACHE_EQ_OPR)->eq_opr;
	ArrayIterator elements = array_create_iterator(array, 0, NULL);
	List *units = NIL;
	int kinds = 0;
	Datum element;
	bool is_null;

	if (test->opno == twin || test->opno == get_negator(twin))
		return NIL;
	while (array_iterate(elements, &element, &is_null))
	{
		const UnitFacts *facts = is_null ? NULL : unit_facts(qty_from_datum(element).unit);

		if (facts != NULL && (facts->kind & kinds) == 0)
		{
			Unit *unit = palloc(sizeof(Unit));

			*unit = unit_copy(facts->unit, CurrentMemoryContext);
			units = lappend(units, unit);
			kinds |= (int) facts->kind;
		}
	}
	return units;
}

/*
 * A long IN list is hashed, and its operator is then called only where hashes agree.  So the check
 * is made here, on each member of the list and on each value that is looked up.
 */
static pg_noinline void
check_against_list(FmgrInfo *function, Unit unit)
{
	List **units = function->fn_extra;
	const ListCell *cell;

	if (units == NULL)
	{
		MemoryContext caller = MemoryContextSwitchTo(function->fn_mcxt);

		units = palloc(sizeof(List *));
		*units = units_to_check((const ScalarArrayOpExpr *) function->fn_expr);
		function->fn_extra = units;
		MemoryContextSwitchTo(caller);
	}
	foreach(cell, *units)
		require_comparable(ACTION_COMPARE, unit_facts(unit), unit_facts(*(Unit *) lfirst(cell)));
}

PG_FUNCTION_INFO_V1(quantity_hash);
Datum
quantity_hash(PG_FUNCTION_ARGS)
{
	Quantity value = PG_GETARG_QUANTITY(0);
	const Node *caller = fcinfo->flinfo ? fcinfo->flinfo->fn_expr : NULL;

	if (unlikely(caller != NULL && IsA(caller, ScalarArrayOpExpr)))
		check_against_list(fcinfo->flinfo, value.unit);
	PG_RETURN_UINT32((uint32) qty_hash(value, 0));
}

PG_FUNCTION_INFO_V1(quantity_hash_extended);
Datum
quantity_hash_extended(PG_FUNCTION_ARGS)
{
	PG_RETURN_UINT64(qty_hash(PG_GETARG_QUANTITY(0), PG_GETARG_INT64(1)));
}
