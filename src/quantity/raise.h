/*
 * raise.h
 *	  Raising a quantity to a power.
 */
#ifndef UNITSAFE_RAISE_H
#define UNITSAFE_RAISE_H

#include "quantity/quantity.h"

/* A float8 exponent, and the simple fraction that it stands for, if any. */
typedef struct Power
{
	float8 value;
	int numerator;
	int denominator; /* in lowest terms; 0 if it is no simple fraction */
} Power;

#define POWER_SQUARE ((Power){2, 2, 1})
#define POWER_SQUARE_ROOT ((Power){0.5, 1, 2})
#define POWER_CUBE_ROOT ((Power){1.0 / 3, 1, 3})

extern Power power_from_float8(float8 value);
extern Dimension raise_dimension(const Dimension *dimension, Power power);
extern Datum qty_raise(Datum base, Power power);

#endif
