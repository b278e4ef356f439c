/*
 * quantity.c
 *	  The general cases of decoding and encoding: toasted datums, long units and odd numbers.
 */
#include "quantity/quantity.h"

/* clang-format off */
#define HEAD(negative, length, places, ticks) \
	{(length) <= 4 && (places) < FORM_EXPLICIT_EXPONENT ? 1 + (length) : PG_INT16_MAX, \
	 (4 - (length)) * 8 & 31, -((places) % FORM_EXPLICIT_EXPONENT), negative, \
	 1 - 2 * (negative), (1 - 2 * (negative)) * (int64) (ticks), (1 - 2 * (negative)) * (ticks) / 1e13}
#define FOUR_FORMS(n, l, p, t) \
	HEAD(n, l, p, t), HEAD(n, l, (p) + 1, (t) / 10), HEAD(n, l, (p) + 2, (t) / 100), HEAD(n, l, (p) + 3, (t) / 1000)
#define ALL_FORMS(n, l) \
	FOUR_FORMS(n, l, 0, 1e13), FOUR_FORMS(n, l, 4, 1e9), FOUR_FORMS(n, l, 8, 1e5), FOUR_FORMS(n, l, 12, 1e1)
#define FOUR_LENGTHS(n, l) ALL_FORMS(n, l), ALL_FORMS(n, (l) + 1), ALL_FORMS(n, (l) + 2), ALL_FORMS(n, (l) + 3)
/* clang-format on */

const ShortHead short_heads[256] = {FOUR_LENGTHS(0, 1), FOUR_LENGTHS(0, 5), FOUR_LENGTHS(1, 1),
                                    FOUR_LENGTHS(1, 5)};

Quantity
qty_from_any_datum(Datum datum)
{
	struct varlena *plain = PG_DETOAST_DATUM_PACKED(datum);
	const uint8 *start = (const uint8 *) VARDATA_ANY(plain);
	int size = (int) VARSIZE_ANY_EXHDR(plain);
	int head = size > 0 ? start[0] : 0;
	int form = head & HEAD_FORM_MASK;
	int length = ((head >> HEAD_LENGTH_SHIFT) & HEAD_LENGTH_MASK) + 1;
	int unit_length = size - 1 - length - (form == FORM_EXPLICIT_EXPONENT ? 2 : 0);
	Quantity value;

	if (form > FORM_EXPLICIT_EXPONENT || unit_length < 2)
		report_unknown_format();

	value.number.negative = head >> HEAD_NEGATIVE_SHIFT;
	value.number.coefficient = load_field(start + size, length);
	value.number.exponent =
		form == FORM_EXPLICIT_EXPONENT ? (int16) load_field(start + size - length, 2) : -form;
	value.unit = unit_from_bytes(start + 1, unit_length);
	if (value.number.coefficient >= DECIMAL_LIMIT || !is_stored_exponent(value.number.exponent))
		report_unknown_format();

	/* Borrow the cache's copy of the unit, so that no caller has to free the detoasted one. */
	if (PointerGetDatum(plain) != datum)
	{
		value.unit = unit_facts(value.unit)->unit;
		pfree(plain);
	}
	return value;
}

/* Takes the value in pieces so that they pass in registers, which keeps the callers lean. */
Datum
qty_to_any_datum(Decimal number, const uint8 *unit_bytes, int unit_length)
{
	uint8 *datum = palloc(VARHDRSZ + MAX_NUMBER_BYTES + unit_length);
	uint8 *unit = datum + VARHDRSZ + 1;

	decimal_canonicalize(&number, NULL);
	memcpy(unit, unit_bytes, unit_length);
	SET_VARSIZE(datum, store_number(number, unit - 1, unit + unit_length) - datum);
	return PointerGetDatum(datum);
}

Unit
unit_from_any_datum(Datum datum)
{
	struct varlena *plain = PG_DETOAST_DATUM_PACKED(datum);
	Unit unit = unit_from_bytes((const uint8 *) VARDATA_ANY(plain), (int) VARSIZE_ANY_EXHDR(plain));

	if (PointerGetDatum(plain) != datum)
	{
		unit = unit_facts(unit)->unit;
		pfree(plain);
	}
	return unit;
}

Datum
unit_to_datum(Unit unit)
{
	struct varlena *datum = palloc(VARHDRSZ + unit.length);

	SET_VARSIZE(datum, VARHDRSZ + unit.length);
	memcpy(VARDATA(datum), unit.bytes, unit.length);
	return PointerGetDatum(datum);
}
