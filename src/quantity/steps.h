/*
 * steps.h
 *	  Counting whole steps: remainders, rounding to a step, buckets and series.
 */
#ifndef UNITSAFE_STEPS_H
#define UNITSAFE_STEPS_H

#include "quantity/quantity.h"

/* Its nth value is first + n * step.  It lives in the memory context in which it was made. */
typedef struct Series
{
	int64 count;
	Exact first;
	Exact step;
	Unit unit;
	bool keeps_places;
} Series;

extern Quantity qty_remainder(Quantity dividend, Quantity divisor);
extern Quantity qty_round_to(Quantity value, Quantity step, Rounding rounding);
extern int32 qty_bucket(Quantity value, Quantity low, Quantity high, int32 count);
extern int64 series_length(Quantity start, Quantity stop, Quantity step);
extern Series qty_series(Quantity start, Quantity stop, Quantity step);
extern Quantity series_value(const Series *series, int64 n);

#endif
