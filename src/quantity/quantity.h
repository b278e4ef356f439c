/*
 * quantity.h
 *	  A quantity in memory, and as it is stored.  docs/storage.md specifies the bytes.
 *
 * After the varlena header:
 *
 *	| head | unit: 2n bytes | exponent: 0 or 2 bytes | coefficient: 1 to 8 bytes |
 *
 *	     7      6 5 4       3 2 1 0
 *	| negative | length - 1 |  form  |	the head
 *
 * A form up to 13 is the number of decimal places.  With form 14 the exponent is written out, and
 * form 15 is kept for new kinds of number.  Integers are little-endian.  Every field is read by a
 * load that ends where the field ends: it stays inside the datum, and needs no loop.
 */
#ifndef UNITSAFE_QUANTITY_H
#define UNITSAFE_QUANTITY_H

#include "unit/facts.h"

#define HEAD_NEGATIVE_SHIFT 7
#define HEAD_LENGTH_SHIFT 4
#define HEAD_LENGTH_MASK 7
#define HEAD_FORM_MASK 15
#define FORM_EXPLICIT_EXPONENT 14

/* The most that the head and number take, and the most that a unit with a key does. */
#define MAX_NUMBER_BYTES 11
#define MAX_KEYED_UNIT_BYTES 8

/* The number may be raw; the unit's bytes belong to a datum or to the cache. */
typedef struct Quantity
{
	Decimal number;
	Unit unit;
} Quantity;

/* What a head says about a short value: looking it up is quicker than working it out. */
typedef struct ShortHead
{
	int16 number_bytes; /* with the head; more than any datum if the value is not short */
	uint8 spare_bits;   /* of the four bytes that end with the coefficient */
	int8 exponent;
	int32 negative;

	/* What to multiply the coefficient by: for its sign, for the number in steps of 1e-13, and
	 * for the number as a double. */
	int64 sign;
	int64 ticks;
	double estimate;
} ShortHead;

extern INTERNAL const ShortHead short_heads[256];

#define PG_GETARG_QUANTITY(n) qty_from_datum(PG_GETARG_DATUM(n))
#define PG_RETURN_QUANTITY(value) return qty_to_datum(value)

/* A quantity_unit is the unit's bytes alone. */
#define PG_GETARG_UNIT(n) unit_from_datum(PG_GETARG_DATUM(n))
#define PG_RETURN_UNIT(unit) return unit_to_datum(unit)

extern Quantity qty_from_any_datum(Datum datum);
extern Datum qty_to_any_datum(Decimal number, const uint8 *unit_bytes, int unit_length);
extern Unit unit_from_any_datum(Datum datum);
extern Datum unit_to_datum(Unit unit);

/* The integer in the "length" bytes before "end".  Reads 4 bytes, or 8 if the length is over 4. */
static inline uint64
load_field(const uint8 *end, int length)
{
	if (length <= 4)
		return load_little_endian_32(end - 4) >> (32 - 8 * length);
	return load_little_endian_64(end - 8) >> (64 - 8 * length);
}

static inline bool
is_stored_exponent(int exponent)
{
	return exponent >= DECIMAL_MIN_EXPONENT && exponent <= DECIMAL_MAX_PLACE;
}

/* Find the bytes after the header; false if the datum is compressed or out of line. */
static pg_attribute_always_inline bool
datum_payload(Datum datum, const uint8 **start, const uint8 **end)
{
	const uint8 *header = (const uint8 *) DatumGetPointer(datum);

	if (likely(VARATT_IS_1B(header)))
	{
		*start = header + VARHDRSZ_SHORT;
		*end = header + VARSIZE_1B(header);
		return !VARATT_IS_1B_E(header);
	}
	*start = header + VARHDRSZ;
	*end = header + VARSIZE_4B(header);
	return VARATT_IS_4B_U(header);
}

/*
 * Decode a short value: one with a coefficient below 2^32, up to 13 places, and a unit of one or
 * two words.  Measurements mostly are, and their arithmetic needs no care for overflow or range.
 * So the hottest operations try this first, and call a general function if anything is unusual.
 * Returns NULL for any other value.
 */
static pg_attribute_always_inline const ShortHead *
qty_decode_short(Datum datum, Quantity *value)
{
	const uint8 *start;
	const uint8 *end;
	const ShortHead *head;
	Size unit_length;

	/* A toast pointer has a short header of length 0, so the test of the unit's length fails it. */
	if (unlikely(!datum_payload(datum, &start, &end) && !VARATT_IS_1B(DatumGetPointer(datum))))
		return NULL;
	head = &short_heads[*start];
	unit_length = end - start - head->number_bytes;
	if (unlikely(unit_length - 2 > 2))
		return NULL;
	/* Telling the compiler the table's range lets it drop later tests. */
	if (head->exponent > 0 || head->exponent <= -FORM_EXPLICIT_EXPONENT)
		pg_unreachable();

	value->number = (Decimal){load_little_endian_32(end - 4) >> head->spare_bits, head->exponent,
	                          head->negative};
	value->unit = (Unit){start + 1, (int) unit_length,
	                     load_little_endian_32(start + unit_length - 3) >> (8 * unit_length % 32)};
	return head;
}

/* The coefficient of a short value, with its sign. */
static inline int64
short_coefficient(Decimal number)
{
	int64 sign_mask = -(int64) number.negative;

	return ((int64) number.coefficient ^ sign_mask) - sign_mask;
}

/* A short value's number exactly, in steps of 1e-13. */
static inline int128
short_ticks(const ShortHead *head, Decimal number)
{
	return (int128) (int64) number.coefficient * head->ticks;
}

/* A short value's number, rounded twice. */
static inline double
short_estimate(const ShortHead *head, Decimal number)
{
	return (double) (int64) number.coefficient * head->estimate;
}

/* A short value in SI, less its origin.  NULL for any other, and for a unit that is not cached. */
static pg_attribute_always_inline const UnitFacts *
qty_estimate_short(Datum datum, double *estimate)
{
	Quantity value;
	const ShortHead *head = qty_decode_short(datum, &value);
	const UnitFacts *unit = head ? cache_find(CACHE_SHORT_UNIT, value.unit.key, 0) : NULL;

	if (likely(unit != NULL))
		*estimate = short_estimate(head, value.number) * unit->scale_estimate;
	return unit;
}

/* Decode a value that is neither toasted nor damaged, without calling anything. */
static pg_attribute_always_inline bool
qty_decode_plain(Datum datum, Quantity *value)
{
	const uint8 *start;
	const uint8 *end;
	const uint8 *unit_end;
	int head;
	int length;

	if (unlikely(!datum_payload(datum, &start, &end)))
		return false;
	head = *start++;
	length = ((head >> HEAD_LENGTH_SHIFT) & HEAD_LENGTH_MASK) + 1;
	unit_end = end - length;

	value->number.exponent = -(head & HEAD_FORM_MASK);
	if (unlikely((head & HEAD_FORM_MASK) >= FORM_EXPLICIT_EXPONENT))
	{
		if ((head & HEAD_FORM_MASK) != FORM_EXPLICIT_EXPONENT || unit_end - start < 2)
			return false;
		value->number.exponent = (int16) load_field(unit_end, 2);
		unit_end -= 2;
		if (!is_stored_exponent(value->number.exponent))
			return false;
	}
	if (unlikely(unit_end - start < 2))
		return false;

	value->number.negative = head >> HEAD_NEGATIVE_SHIFT;
	value->number.coefficient = load_field(end, length);
	value->unit = (Unit){start, (int) (unit_end - start), 0};
	if (likely(value->unit.length <= MAX_KEYED_UNIT_BYTES))
		value->unit.key = load_field(unit_end, value->unit.length);
	return likely(value->number.coefficient < DECIMAL_LIMIT);
}

/* Leaves nothing to free, even if the datum was toasted. */
static pg_attribute_always_inline Quantity
qty_from_datum(Datum datum)
{
	Quantity value;

	if (unlikely(!qty_decode_plain(datum, &value)))
	{
		/* Field by field, or the compiler keeps the value in memory on the usual path too. */
		Quantity any = qty_from_any_datum(datum);

		value.number = (Decimal){any.number.coefficient, any.number.exponent, any.number.negative};
		value.unit = (Unit){any.unit.bytes, any.unit.length, any.unit.key};
	}
	return value;
}

/* Only behind a four-byte header, as constants have, is there room for load_field(). */
static pg_attribute_always_inline bool
unit_decode_keyed(Datum datum, Unit *unit)
{
	const uint8 *start = (const uint8 *) DatumGetPointer(datum) + VARHDRSZ;
	int length;

	if (unlikely(!VARATT_IS_4B_U(DatumGetPointer(datum))))
		return false;
	length = (int) VARSIZE_4B(DatumGetPointer(datum)) - VARHDRSZ;
	if (unlikely(length < 2 || length > MAX_KEYED_UNIT_BYTES))
		return false;
	*unit = (Unit){start, length, load_field(start + length, length)};
	return true;
}

static pg_attribute_always_inline Unit
unit_from_datum(Datum datum)
{
	Unit unit;

	return likely(unit_decode_keyed(datum, &unit)) ? unit : unit_from_any_datum(datum);
}

/* Write the head before the unit, and the number in up to 10 bytes after it; return the end. */
static pg_attribute_always_inline uint8 *
store_number(Decimal number, uint8 *head, uint8 *unit_end)
{
	int length = pg_leftmost_one_pos64(number.coefficient | 1) / 8 + 1;
	uint32 form = -number.exponent;

	if (form >= FORM_EXPLICIT_EXPONENT)
	{
		form = FORM_EXPLICIT_EXPONENT;
		*unit_end++ = (uint8) number.exponent;
		*unit_end++ = (uint8) ((uint16) number.exponent >> 8);
	}
	*head =
		(uint8) (number.negative << HEAD_NEGATIVE_SHIFT | (length - 1) << HEAD_LENGTH_SHIFT | form);
	store_little_endian_64(unit_end, number.coefficient);
	return unit_end + length;
}

/*
 * Makes the number canonical, or raises an error if it is out of range.  The unit comes by
 * reference, so that a fast path reads only what it needs of one in the cache.
 */
static pg_attribute_always_inline Datum
number_to_datum(Decimal number, const Unit *unit)
{
	uint8 *datum;
	uint8 *bytes;

	if (unlikely(unit->key == 0 || !decimal_is_surely_canonical(number)))
		return qty_to_any_datum(number, unit->bytes, unit->length);

	/* With the short header that a row would give it. */
	datum = palloc(VARHDRSZ_SHORT + MAX_NUMBER_BYTES + MAX_KEYED_UNIT_BYTES);
	bytes = datum + VARHDRSZ_SHORT + 1;
	store_little_endian_64(bytes, unit->key);
	SET_VARSIZE_1B(datum, store_number(number, bytes - 1, bytes + unit->length) - datum);
	return PointerGetDatum(datum);
}

static pg_attribute_always_inline Datum
qty_to_datum(Quantity value)
{
	return number_to_datum(value.number, &value.unit);
}

#endif
