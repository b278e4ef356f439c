/*
 * numbers.h
 *	  To and from the server's number types.
 */
#ifndef UNITSAFE_NUMBERS_H
#define UNITSAFE_NUMBERS_H

#include "decimal/exact.h"

extern Decimal decimal_from_float4(float4 value);
extern Decimal decimal_from_float8(float8 value);
extern Exact exact_from_numeric(Numeric value);
extern Numeric decimal_to_numeric(Decimal number);
extern float8 decimal_to_float8(Decimal number);
extern double decimal_log10(Decimal number);

static inline Decimal
decimal_from_int64(int64 value)
{
	return decimal_from_signed_wide(value, 0);
}

#endif
