/*
 * ratio.h
 *	  A positive rational, prepared for multiplying many decimals by it without dividing.
 */
#ifndef UNITSAFE_RATIO_H
#define UNITSAFE_RATIO_H

#include "decimal/exact.h"

typedef struct Ratio
{
	bool is_decimal; /* is "rounded" exact? */
	Decimal rounded; /* without trailing zeros */

	/* Otherwise the ratio is fraction / 2^128 * 10^fraction_exponent, the fraction rounded down. */
	int fraction_exponent;
	uint128 fraction; /* from a tenth of 2^128 up */

	Exact exact;
	bool is_narrow; /* its numerator and denominator each fit 63 bits */
} Ratio;

extern void ratio_init(Ratio *ratio, Exact value, MemoryContext context);
extern Decimal ratio_apply_exactly(const Ratio *ratio, Decimal number);
extern Decimal ratio_apply_shifted(const Ratio *ratio, Decimal number, Decimal before,
                                   Decimal after);
extern bool ratio_sum(Decimal a, const Ratio *a_ratio, Decimal b, const Ratio *b_ratio,
                      const Ratio *divisor, Decimal *result);

static inline bool
ratio_is_one(const Ratio *ratio)
{
	return ratio->is_decimal && ratio->rounded.coefficient == 1 && ratio->rounded.exponent == 0;
}

/* number * ratio, correctly rounded, with any number of trailing zeros. */
static pg_attribute_always_inline Decimal
ratio_apply(const Ratio *ratio, Decimal number)
{
	/* The product below falls short by under 2 in its last bit, and under 20 once times ten. */
	const uint64 error_bound = 32;
	const uint64 half = UINT64CONST(1) << 63;
	Decimal wide;
	uint128 product;
	bool short_by_a_digit;

	if (ratio->is_decimal)
		return decimal_multiply(number, ratio->rounded);
	if (unlikely(number.coefficient == 0))
		return DECIMAL_ZERO;

	/* In fixed point: 19 digits in the upper half, and the part to round away in the lower. */
	wide = decimal_widen(number);
	product = (uint128) wide.coefficient * (uint64) (ratio->fraction >> 64) +
	          (((uint128) wide.coefficient * (uint64) ratio->fraction) >> 64);
	short_by_a_digit = (uint64) (product >> 64) < DECIMAL_LIMIT / 10;
	product += 9 * (product & -(uint128) short_by_a_digit); /* times ten, with no branch to miss */

	if (unlikely(half - (uint64) product <= error_bound))
		return ratio_apply_exactly(ratio, number);
	return decimal_from_wide((product + half) >> 64,
	                         wide.exponent + ratio->fraction_exponent - short_by_a_digit,
	                         number.negative);
}

#endif
