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
	const ShortHead *a_head;
	const ShortHead *b_head;

	if (likely((a_head = qty_decode_short(a_datum, &a)) &&
	           (b_head = qty_decode_short(b_datum, &b)) && a.unit.key == b.unit.key &&
	           a.number.exponent == b.number.exponent && !unit_is_reading(a.unit)))
	{
		int64 sum = (int64) a.number.coefficient * a_head->sign +
		            (subtract ? -1 : 1) * (int64) b.number.coefficient * b_head->sign;

		return number_to_datum((Decimal){sum < 0 ? -sum : sum, a.number.exponent, sum < 0},
		                       &a.unit);
	}
	return qty_sum_any(a_datum, b_datum, subtract);
}

#endif
