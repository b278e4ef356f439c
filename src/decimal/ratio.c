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

void
ratio_init(Ratio *ratio, Exact value, MemoryContext context)
{
	memset(ratio, 0, sizeof(Ratio));
	value = exact_reduce(value);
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
