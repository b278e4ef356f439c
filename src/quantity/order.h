/*
 * order.h
 *	  The order of quantities, and the hash and sort key that agree with it.
 *
 * The order is by dimension, then by exact SI magnitude.  Nothing here leaves memory allocated.
 */
#ifndef UNITSAFE_ORDER_H
#define UNITSAFE_ORDER_H

#include "quantity/quantity.h"

typedef enum Strictness
{
	ORDER_TOTAL, /* orders anything */
	ORDER_STRICT /* raises an error where the comparison has no meaning */
} Strictness;

extern int qty_compare_any(Datum a, Datum b, Strictness strictness);
extern uint64 qty_hash(Quantity value, uint64 seed);
extern uint64 qty_sort_key(Quantity value);
extern Decimal qty_rounded_si(Quantity value);

/* The one comparator behind every operator and sort.  Returns -1, 0 or 1. */
static pg_attribute_always_inline int
qty_compare(Datum a_datum, Datum b_datum, Strictness strictness)
{
	Quantity a;
	Quantity b;

	if (likely(qty_decode_keyed(a_datum, &a) && qty_decode_keyed(b_datum, &b) &&
	           a.unit.key == b.unit.key))
		return decimal_compare(a.number, b.number);
	return qty_compare_any(a_datum, b_datum, strictness);
}

#endif
