/*
 * residue.c
 *	  Powers and inverses modulo the hashing prime.
 */
#include "decimal/residue.h"

uint64 power_of_ten_residues[DECIMAL_MAX_PLACE - DECIMAL_MIN_EXPONENT + 1];

uint64
residue_power(uint64 base, int power)
{
	/* By Fermat's little theorem, exponents count modulo one less than the prime. */
	uint64 bits = power >= 0 ? (uint64) power : RESIDUE_PRIME - 1 - (uint64) -power;
	uint64 result = 1;

	for (; bits > 0; bits /= 2)
	{
		if (bits % 2 != 0)
			result = residue_multiply_add(result, base, 0);
		base = residue_multiply_add(base, base, 0);
	}
	return result;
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
	                     : residue_power(residue_of_bigint(value.denominator), -1);

	return residue_multiply_add(
		residue_multiply_add(residue_of_bigint(value.numerator), inverse, 0),
		residue_power(10, value.exponent), 0);
}
