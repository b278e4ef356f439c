/*
 * sum.h
 *	  Adding and subtracting quantities.
 */
#ifndef UNITSAFE_SUM_H
#define UNITSAFE_SUM_H

#include "quantity/quantity.h"

extern Datum qty_sum_any(Datum a, Datum b, bool subtract);

/* a + b, or a - b. */
static pg_attribute_always_inline Datum
qty_sum(Datum a_datum, Datum b_datum, bool subtract)
{
	Quantity a;
	Quantity b;

	if (likely(qty_decode_keyed(a_datum, &a) && qty_decode_keyed(b_datum, &b) &&
	           a.unit.key == b.unit.key && !unit_is_reading(a.unit)))
		return qty_to_datum((Quantity){
			decimal_add(a.number, subtract ? decimal_negate(b.number) : b.number), a.unit});
	return qty_sum_any(a_datum, b_datum, subtract);
}

#endif
