/*
 * residue.h
 *	  Rationals modulo a prime, for hashing.
 *
 * Equal rationals have equal residues however they are written, and a residue takes constant time
 * to scale.  The prime is above 10^19, so it divides no coefficient and every scale has an
 * inverse.  Hash indexes and hash partitions depend on it.
 */
#ifndef UNITSAFE_RESIDUE_H
#define UNITSAFE_RESIDUE_H

#include "decimal/exact.h"

#define RESIDUE_FOLD 59 /* 2^64 modulo the prime */
#define RESIDUE_PRIME (PG_UINT64_MAX - RESIDUE_FOLD + 1)

/* For each exponent of a canonical decimal, ten to that power; 0 until it is first needed. */
extern INTERNAL uint64 power_of_ten_residues[DECIMAL_MAX_PLACE - DECIMAL_MIN_EXPONENT + 1];

extern uint64 residue_power(uint64 base, int power);
extern uint64 residue_of_exact(Exact value);

/* a * b + c */
static inline uint64
residue_multiply_add(uint64 a, uint64 b, uint64 c)
{
	uint128 value = (uint128) a * b + c;

	value = (value >> 64) * RESIDUE_FOLD + (uint64) value;
	value = (value >> 64) * RESIDUE_FOLD + (uint64) value;
	return (uint64) (value >= RESIDUE_PRIME ? value - RESIDUE_PRIME : value);
}

static inline uint64
residue_of_decimal(Decimal number)
{
	uint64 *power = &power_of_ten_residues[number.exponent - DECIMAL_MIN_EXPONENT];

	if (unlikely(*power == 0))
		*power = residue_power(10, number.exponent);
	return residue_multiply_add(
		number.negative ? RESIDUE_PRIME - number.coefficient : number.coefficient, *power, 0);
}

#endif
