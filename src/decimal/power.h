/*
 * power.h
 *	  Roots and powers that are not rational.
 */
#ifndef UNITSAFE_POWER_H
#define UNITSAFE_POWER_H

#include "decimal/exact.h"

extern Decimal exact_root(Exact value, int degree);
extern Decimal exact_real_power(Exact base, Exact power, int shift);
extern float8 exact_ln(Exact value);
extern float8 exact_log10(Exact value);

#endif
