/*
 * exact.h
 *	  Rational numbers, for the intermediate results that must not be rounded.
 */
#ifndef UNITSAFE_EXACT_H
#define UNITSAFE_EXACT_H

#include "decimal/bigint.h"

#include "lib/stringinfo.h"

/*
 * numerator / denominator * 10^exponent, not necessarily in lowest terms.  While the denominator
 * is 1, sums and products keep their decimal places just as decimals do.
 */
typedef struct Exact
{
	BigInt numerator;
	BigInt denominator; /* positive */
	int exponent;
} Exact;

extern Exact exact_add(Exact a, Exact b);
extern Exact exact_multiply(Exact a, Exact b);
extern Exact exact_divide(Exact a, Exact b);
extern Exact exact_negate(Exact a);
extern Exact exact_power(Exact base, int power);
extern Exact exact_reduce(Exact a);
extern Exact exact_gcd(Exact a, Exact b);
extern BigInt exact_truncate(Exact a);
extern Exact exact_modulo(Exact a, Exact b);
extern int exact_compare(Exact a, Exact b);
extern bool exact_is_whole(Exact a);
extern int exact_digit_count(Exact a);
extern int exact_place_estimate(Exact a);
extern Decimal exact_round(Exact a);
extern bool exact_to_decimal(Exact a, Decimal *result);
extern void exact_assign(Exact *target, Exact value, MemoryContext context);
extern void exact_serialize(StringInfo buffer, Exact a);
extern Exact exact_deserialize(StringInfo buffer);

static inline Exact
exact_from_bigint(BigInt value, int exponent)
{
	return (Exact){value, bigint(1), exponent};
}

static inline Exact
exact_from_int(int64 value)
{
	return exact_from_bigint(bigint(value), 0);
}

static inline Exact
exact_from_decimal(Decimal number)
{
	return exact_from_bigint(bigint(decimal_signed_coefficient(number)), number.exponent);
}

static inline int
exact_sign(Exact a)
{
	return bigint_sign(a.numerator);
}

static inline Exact
exact_subtract(Exact a, Exact b)
{
	return exact_add(a, exact_negate(b));
}

static inline Exact
exact_abs(Exact a)
{
	return exact_sign(a) < 0 ? exact_negate(a) : a;
}

/* Round and drop trailing zeros, as is done wherever a unit was converted or a number divided. */
static inline Decimal
exact_round_stripped(Exact a)
{
	return decimal_strip(exact_round(a));
}

#endif
