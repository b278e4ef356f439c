/*
 * residue.c
 *	  Powers and inverses modulo the hashing prime.
 */
#include "decimal/residue.h"

static uint64
residue_power(uint64 base, uint64 power)
{
	uint64 result = 1;

	for (; power > 0; power /= 2)
	{
		if (power % 2 != 0)
			result = residue_multiply_add(result, base, 0);
		base = residue_multiply_add(base, base, 0);
	}
	return result;
}

/* By Fermat's little theorem, exponents count modulo one less than the prime. */
static uint64
residue_signed_power(uint64 base, int power)
{
	return residue_power(base, power >= 0 ? (uint64) power : RESIDUE_PRIME - 1 - (uint64) -power);
}

/* For the exponent of a canonical decimal. */
uint64
residue_of_power_of_ten(int power)
{
	static uint64 known[DECIMAL_MAX_PLACE - DECIMAL_MIN_EXPONENT + 1];
	uint64 *residue;

	Assert(power >= DECIMAL_MIN_EXPONENT && power <= DECIMAL_MAX_PLACE);
	residue = &known[power - DECIMAL_MIN_EXPONENT];
	if (unlikely(*residue == 0))
		*residue = residue_signed_power(10, power);
	return *residue;
}

static uint64
residue_of_bigint(BigInt value)
{
	return (uint64) bigint_modulo(value, bigint(RESIDUE_PRIME)).small;
}

/* For a value that is not negative. */
uint64
residue_of_exact(Exact value)
{
	uint64 inverse = bigint_is_one(value.denominator)
	                     ? 1
	                     : residue_signed_power(residue_of_bigint(value.denominator), -1);

	return residue_multiply_add(
		residue_multiply_add(residue_of_bigint(value.numerator), inverse, 0),
		residue_signed_power(10, value.exponent), 0);
}
