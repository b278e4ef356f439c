/*
 * numeric_digits.h
 *	  Reading and writing the digits of an ordinary numeric directly, as text is ten times slower.
 *
 * The server keeps this layout private, but pg_upgrade depends on it, so it cannot change.  A
 * "short" numeric is a 16-bit header and then digits in base 10000, with no zero digit at either
 *end:
 *
 *	 15 14     13     12    7    6        0
 *	| 1  0 | negative | places | weight, signed |	the first digit counts 10000^weight
 *
 * Both functions decline anything else, and numbers.c then goes by way of text.
 */
#ifndef UNITSAFE_NUMERIC_DIGITS_H
#define UNITSAFE_NUMERIC_DIGITS_H

#include "decimal/decimal.h"

#include "utils/numeric.h"

#define SHORT_NUMERIC_MASK 0xC000
#define SHORT_NUMERIC 0x8000
#define SHORT_NUMERIC_NEGATIVE_SHIFT 13
#define SHORT_NUMERIC_PLACES_SHIFT 7
#define SHORT_NUMERIC_MAX_PLACES 63
#define SHORT_NUMERIC_WEIGHT_MASK 0x7F
#define NUMERIC_BASE 10000
#define NUMERIC_BASE_DIGITS 4

/* Enough for 19 decimal digits, wherever the point falls among them. */
#define MAX_NUMERIC_DIGITS 6

/* Keeps the decimal places.  False if that takes more digits than a decimal has. */
static pg_attribute_always_inline bool
read_numeric_digits(const struct varlena *packed, Decimal *result)
{
	const char *data = VARDATA_ANY(packed);
	int count = (int) VARSIZE_ANY_EXHDR(packed) / (int) sizeof(uint16) - 1;
	uint16 word;
	uint16 header;
	uint128 coefficient = 0;
	int places;
	int padding;

	memcpy(&header, data, sizeof(header));
	if (unlikely((header & SHORT_NUMERIC_MASK) != SHORT_NUMERIC || count > MAX_NUMERIC_DIGITS))
		return false;
	places = header >> SHORT_NUMERIC_PLACES_SHIFT & SHORT_NUMERIC_MAX_PLACES;
	padding = places + NUMERIC_BASE_DIGITS * (((int8) (header << 1) >> 1) + 1 - count);
	*result = (Decimal){0, -places, false};
	if (count == 0)
		return true;
	if (unlikely(padding <= -NUMERIC_BASE_DIGITS || padding >= DECIMAL_DIGITS))
		return false;

	for (int i = 1; i < count; i++)
	{
		memcpy(&word, data + i * sizeof(word), sizeof(word));
		coefficient = coefficient * NUMERIC_BASE + word;
	}

	/* The last digit may reach past the last place, with zeros. */
	memcpy(&word, data + count * sizeof(word), sizeof(word));
	if (padding < 0)
		coefficient = coefficient * power_of_ten[NUMERIC_BASE_DIGITS + padding] +
		              word / (uint32) power_of_ten[-padding];
	else if ((coefficient = coefficient * NUMERIC_BASE + word) < DECIMAL_LIMIT)
		coefficient = (uint128) (uint64) coefficient * power_of_ten[padding];

	result->coefficient = (uint64) coefficient;
	result->negative = header >> SHORT_NUMERIC_NEGATIVE_SHIFT & 1;
	return coefficient < DECIMAL_LIMIT;
}

/* Keeps the decimal places.  NULL if there are too many, or the exponent is positive. */
static inline Numeric
write_numeric_digits(Decimal number)
{
	uint32 places = -number.exponent;
	uint32 padding = -places % NUMERIC_BASE_DIGITS;
	uint16 digits[2 * MAX_NUMERIC_DIGITS] = {0};
	int first = MAX_NUMERIC_DIGITS - 1;
	int end = MAX_NUMERIC_DIGITS;
	uint64 rest;
	int weight;
	uint16 *words;
	struct varlena *result;

	if (unlikely(places > SHORT_NUMERIC_MAX_PLACES))
		return NULL;

	/* The last digit is padded with zeros, so that the point falls between two. */
	rest = number.coefficient / power_of_ten[NUMERIC_BASE_DIGITS - padding];
	digits[first] =
		(uint16) ((number.coefficient - rest * power_of_ten[NUMERIC_BASE_DIGITS - padding]) *
	              power_of_ten[padding]);
	for (; rest != 0; rest /= NUMERIC_BASE)
		digits[--first] = (uint16) (rest % NUMERIC_BASE);
	weight = end - first - 1 - (int) (places + padding) / NUMERIC_BASE_DIGITS;
	while (end > first && digits[end - 1] == 0)
		end--;
	if (end == first)
		weight = number.negative = 0;

	result = palloc(VARHDRSZ + sizeof(uint16) * (1 + MAX_NUMERIC_DIGITS));
	SET_VARSIZE(result, VARHDRSZ + sizeof(uint16) * (1 + end - first));
	words = (uint16 *) VARDATA(result);
	words[0] =
		(uint16) (SHORT_NUMERIC | number.negative << SHORT_NUMERIC_NEGATIVE_SHIFT |
	              places << SHORT_NUMERIC_PLACES_SHIFT | (weight & SHORT_NUMERIC_WEIGHT_MASK));
	memcpy(words + 1, digits + first, sizeof(uint16) * MAX_NUMERIC_DIGITS);
	return (Numeric) result;
}

#endif
