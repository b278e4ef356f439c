/*
 * elementary.h
 *	  The circular functions and the exponential of an exact number, as float8.
 */
#ifndef UNITSAFE_ELEMENTARY_H
#define UNITSAFE_ELEMENTARY_H

#include "decimal/exact.h"

typedef enum Circular
{
	CIRCULAR_SIN,
	CIRCULAR_COS,
	CIRCULAR_TAN
} Circular;

extern float8 circular_of_degrees(Circular function, Exact degrees);
extern float8 circular_of_radians(Circular function, Exact radians);
extern float8 exact_exp(Exact value);

#endif
