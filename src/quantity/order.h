/*
 * order.h
 *	  The order of quantities, and the hash and sort key that agree with it.
 *
 * The order is by dimension, then by exact SI magnitude.  Nothing here leaves memory allocated.
 */
#ifndef UNITSAFE_ORDER_H
#define UNITSAFE_ORDER_H

#include "quantity/quantity.h"

#include <math.h>

typedef enum Strictness
{
	ORDER_TOTAL, /* orders anything */
	ORDER_STRICT /* raises an error where the comparison has no meaning */
} Strictness;

extern int qty_compare_any(Datum a, Datum b, Strictness strictness);
extern const UnitFacts *qty_estimate_any(Datum datum, double *result);
extern uint64 qty_hash(Quantity value, uint64 seed);
extern uint64 qty_sort_key(Quantity value);
extern Decimal qty_rounded_si(Quantity value);

/* The one comparator behind every operator and sort.  Returns -1, 0 or 1. */
static pg_attribute_always_inline int
qty_compare(Datum a_datum, Datum b_datum, Strictness strictness)
{
	Quantity a;
	Quantity b;
	const ShortHead *a_head;
	const ShortHead *b_head;

	if (likely((a_head = qty_decode_short(a_datum, &a)) &&
	           (b_head = qty_decode_short(b_datum, &b))))
	{
		const UnitFacts *a_unit;
		const UnitFacts *b_unit;

		if (a.unit.key == b.unit.key)
		{
			int128 left = short_ticks(a_head, a.number);
			int128 right = short_ticks(b_head, b.number);

			return left > right ? 1 : -(left < right);
		}

		a_unit = cache_find(CACHE_SHORT_UNIT, a.unit.key, 0);
		b_unit = cache_find(CACHE_SHORT_UNIT, b.unit.key, 0);
		if (likely(a_unit != NULL && b_unit != NULL &&
		           a_unit->proportion_key == b_unit->proportion_key))
		{
			double left = short_estimate(a_head, a.number) * a_unit->scale_estimate;
			double right = short_estimate(b_head, b.number) * b_unit->scale_estimate;

			if (likely(fabs(left - right) > 2 * ESTIMATE_ERROR * fabs(left)))
				return left > right ? 1 : -1;
		}
	}
	return qty_compare_any(a_datum, b_datum, strictness);
}

#endif
