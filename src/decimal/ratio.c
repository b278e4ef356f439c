/*
 * ratio.c
 *	  Preparing a ratio, and using it where its approximation cannot decide the rounding.
 */
#include "decimal/ratio.h"

/* Take the next 64 binary places of a number from 0 up to 1, leaving the remainder. */
static uint64
take_binary_places(Exact *rest)
{
	Exact scaled = exact_multiply(*rest, exact_from_bigint(bigint((int128) 1 << 64), 0));
	BigInt places = exact_truncate(scaled);

	*rest = exact_subtract(scaled, exact_from_bigint(places, 0));
	return (uint64) places.small;
}

static bool
is_narrow(BigInt value)
{
	return value.large == NULL && value.small <= PG_INT64_MAX;
}

void
ratio_init(Ratio *ratio, Exact value, MemoryContext context)
{
	memset(ratio, 0, sizeof(Ratio));
	value = exact_reduce(value);
	ratio->is_narrow = is_narrow(value.numerator) && is_narrow(value.denominator);
	ratio->is_decimal = exact_to_decimal(value, &ratio->rounded);
	if (ratio->is_decimal)
	{
		ratio->exact = exact_from_decimal(ratio->rounded);
		return;
	}
	exact_assign(&ratio->exact, value, context);

	ratio->fraction_exponent = exact_place_estimate(value);
	value.exponent -= ratio->fraction_exponent;
	if (exact_compare(value, exact_from_int(1)) >= 0)
	{
		ratio->fraction_exponent++;
		value.exponent--;
	}
	ratio->fraction = (uint128) take_binary_places(&value) << 64;
	ratio->fraction |= take_binary_places(&value);
}

Decimal
ratio_apply_exactly(const Ratio *ratio, Decimal number)
{
	return exact_round(exact_multiply(exact_from_decimal(number), ratio->exact));
}

/* (number + before) * ratio + after, rounded once. */
Decimal
ratio_apply_shifted(const Ratio *ratio, Decimal number, Decimal before, Decimal after)
{
	Decimal shifted = before.coefficient == 0 ? number : decimal_add(number, before);

	if (before.coefficient == 0 || decimal_is_unrounded(shifted))
	{
		Decimal scaled = ratio_apply(ratio, shifted);

		if (after.coefficient == 0)
			return scaled;
		if (ratio->is_decimal && decimal_is_unrounded(scaled))
			return decimal_add(scaled, after);
	}
	return exact_round(
		exact_add(exact_multiply(exact_add(exact_from_decimal(number), exact_from_decimal(before)),
	                             ratio->exact),
	              exact_from_decimal(after)));
}

/* value *= factor; false unless there is room left to add two such values. */
static inline bool
scale_up(uint128 *value, uint128 factor)
{
	return !__builtin_mul_overflow(*value, factor, value) && *value >> 126 == 0;
}

/*
 * (a * a_ratio + b * b_ratio) / divisor, rounded once, with any number of trailing zeros.  False if
 * 128 bits do not suffice.  It is several times quicker than the same in Exact.
 */
bool
ratio_sum(Decimal a, const Ratio *a_ratio, Decimal b, const Ratio *b_ratio, const Ratio *divisor,
          Decimal *result)
{
	uint64 a_denominator = (uint64) a_ratio->exact.denominator.small;
	uint64 b_denominator = (uint64) b_ratio->exact.denominator.small;
	uint128 left = (uint128) a.coefficient * (uint64) a_ratio->exact.numerator.small;
	uint128 right = (uint128) b.coefficient * (uint64) b_ratio->exact.numerator.small;
	uint128 below = (uint128) a_denominator * b_denominator;
	int a_exponent = a.exponent + a_ratio->exact.exponent;
	int b_exponent = b.exponent + b_ratio->exact.exponent;
	int gap = abs(a_exponent - b_exponent);
	int128 sum;
	uint128 above;

	if (!a_ratio->is_narrow || !b_ratio->is_narrow || !divisor->is_narrow || gap > WIDE_DIGITS ||
	    !scale_up(&left, b_denominator) || !scale_up(&right, a_denominator) ||
	    !scale_up(a_exponent > b_exponent ? &left : &right, wide_power_of_ten(gap)))
		return false;
	sum = (a.negative ? -(int128) left : (int128) left) +
	      (b.negative ? -(int128) right : (int128) right);
	above = wide_abs(sum);
	if (!scale_up(&above, (uint64) divisor->exact.denominator.small) ||
	    !scale_up(&below, (uint64) divisor->exact.numerator.small) || below >> 122 != 0)
		return false;
	*result = decimal_from_quotient(above, below,
	                                Min(a_exponent, b_exponent) - divisor->exact.exponent, sum < 0);
	return true;
}
