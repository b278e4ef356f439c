/*
 * unit.c
 *	  Between a unit's stored bytes and its terms.
 *
 * A unit is a sequence of little-endian 16-bit words.  A word is a term or a record:
 *
 *	 15  13 12 11      7 6      0
 *	| power| 0|       code       |	a term without a prefix
 *	| power| 1| prefix  |  code  |	a term with one
 *	| 0 0 0|  kind  |  argument  |	a record; the kind has 4 bits and the argument 9
 *
 * The power is the exponent in two's complement, from -4 to 3.  A term with any other exponent
 * has power 1 and is followed by an exponent record, and then by its multiplier record if any.
 */
#include "unit/unit.h"

#include "libpq/pqformat.h"
#include "utils/builtins.h"

#define POWER_SHIFT 13
#define MIN_SHORT_POWER (-4)
#define MAX_SHORT_POWER 3
#define HAS_PREFIX 0x1000
#define PREFIX_SHIFT 7
#define PREFIX_MASK 0x1F
#define KIND_SHIFT 9
#define ARGUMENT_MASK 0x1FF
#define EXPONENT_BIAS 32
#define WORDS_IN_COEFFICIENT 4

typedef enum RecordKind
{
	/* The argument is the exponent plus EXPONENT_BIAS. */
	RECORD_EXPONENT = 1,
	/* The argument is 4 * decimal places + words - 1; the words of the coefficient follow. */
	RECORD_MULTIPLIER = 2,
	/*
	 * A term of its own, with exponent 1.  The argument is the length of the name, which follows,
	 * padded with a zero to whole words.  Then comes the length in words of the defining unit and,
	 * unless that is 0, the exponent and coefficient of the size, and the defining unit.
	 */
	RECORD_OWN_UNIT = 3
} RecordKind;

typedef struct WordReader
{
	const uint8 *next;
	const uint8 *end;
} WordReader;

void
report_unknown_format(void)
{
	ereport(ERROR, errcode(ERRCODE_DATA_CORRUPTED), errmsg("stored quantity has an unknown format"),
	        errhint("It may have been written by a later version of unitsafe."));
}

static const uint8 *
take_words(WordReader *reader, int count)
{
	const uint8 *start = reader->next;

	if ((reader->end - start) / 2 < count)
		report_unknown_format();
	reader->next += (Size) count * 2;
	return start;
}

static uint64
read_words(WordReader *reader, int count)
{
	return unit_from_bytes(take_words(reader, count), 2 * count).key;
}

static void
write_words(StringInfo out, uint64 value, int count)
{
	uint8 bytes[sizeof(value)];

	store_little_endian_64(bytes, value);
	appendBinaryStringInfo(out, (const char *) bytes, 2 * count);
}

static void
write_record(StringInfo out, RecordKind kind, int argument)
{
	write_words(out, kind << KIND_SHIFT | argument, 1);
}

static OwnUnit
read_own_unit(WordReader *reader, int name_length)
{
	OwnUnit own = {.size = DECIMAL_ONE};
	int definition_words;

	if (name_length > MAX_OWN_NAME_LENGTH)
		report_unknown_format();
	memcpy(NameStr(own.name), take_words(reader, (name_length + 1) / 2), name_length);
	definition_words = (int) read_words(reader, 1);
	if (definition_words > 0)
	{
		own.size.exponent = (int16) read_words(reader, 1);
		own.size.coefficient = read_words(reader, WORDS_IN_COEFFICIENT);
		own.definition =
			unit_from_bytes(take_words(reader, definition_words), 2 * definition_words);
	}
	return own;
}

OwnUnit
own_unit_of_term(const Term *term)
{
	WordReader reader = {term->own, term->own + term->own_length};

	return read_own_unit(&reader, (int) read_words(&reader, 1) & ARGUMENT_MASK);
}

Term
term_of_own_unit(const OwnUnit *own)
{
	int name_length = (int) strlen(NameStr(own->name));
	StringInfoData out;

	initStringInfo(&out);
	write_record(&out, RECORD_OWN_UNIT, name_length);
	appendBinaryStringInfo(&out, NameStr(own->name), name_length + name_length % 2);
	write_words(&out, own->definition.length / 2, 1);
	if (own->definition.length > 0)
	{
		Decimal size = decimal_strip(own->size);

		write_words(&out, (uint16) size.exponent, 1);
		write_words(&out, size.coefficient, WORDS_IN_COEFFICIENT);
		appendBinaryStringInfo(&out, (const char *) own->definition.bytes, own->definition.length);
	}
	return (Term){.exponent = 1, .own = (const uint8 *) out.data, .own_length = out.len};
}

Term
own_base_term(const char *name)
{
	OwnUnit own = {0};

	namestrcpy(&own.name, name);
	return term_of_own_unit(&own);
}

static Term
decode_term_word(int word)
{
	int power = word >> POWER_SHIFT;
	Term term = {.code = word % UNIT_CODE_LIMIT,
	             .exponent = power > MAX_SHORT_POWER ? power - 8 : power};

	if (word & HAS_PREFIX)
	{
		term.prefix = (word >> PREFIX_SHIFT) & PREFIX_MASK;
		term.code = word % PREFIXED_CODE_LIMIT;
	}
	if (term.code == 0)
		report_unknown_format();
	return term;
}

/* The terms point into the unit's bytes. */
void
unit_terms(Unit unit, TermList *terms)
{
	WordReader reader = {unit.bytes, unit.bytes + unit.length};

	terms->count = 0;
	while (reader.next < reader.end)
	{
		const uint8 *start = reader.next;
		int word = (int) read_words(&reader, 1);
		int kind = word >> KIND_SHIFT;
		int argument = word & ARGUMENT_MASK;

		if (word >> POWER_SHIFT != 0)
			terms_append(terms, decode_term_word(word), NULL);
		else if (kind == RECORD_OWN_UNIT)
		{
			read_own_unit(&reader, argument);
			terms_append(
				terms,
				(Term){.exponent = 1, .own = start, .own_length = (int) (reader.next - start)},
				NULL);
		}
		else if (kind == RECORD_EXPONENT && terms->count > 0 && argument != EXPONENT_BIAS &&
		         abs(argument - EXPONENT_BIAS) <= MAX_EXPONENT)
			terms->items[terms->count - 1].exponent = argument - EXPONENT_BIAS;
		else if (kind == RECORD_MULTIPLIER && terms->count > 0 &&
		         argument / 4 <= DECIMAL_PLAIN_MAX_DECIMALS)
			terms->items[terms->count - 1].multiplier =
				(Decimal){read_words(&reader, argument % 4 + 1), -(argument / 4), false};
		else
			report_unknown_format();
	}
}

static void
write_term(StringInfo out, const Term *term)
{
	bool is_short = term->exponent >= MIN_SHORT_POWER && term->exponent <= MAX_SHORT_POWER;
	int power = is_short && term->code != 0 ? term->exponent : 1;

	Assert(term->code < (term->prefix != 0 ? PREFIXED_CODE_LIMIT : UNIT_CODE_LIMIT));
	if (term->code == 0)
		appendBinaryStringInfo(out, (const char *) term->own, term->own_length);
	else
		write_words(out,
		            ((uint32) power & 7) << POWER_SHIFT | term->code |
		                (term->prefix != 0 ? HAS_PREFIX | term->prefix << PREFIX_SHIFT : 0),
		            1);

	if (power != term->exponent)
		write_record(out, RECORD_EXPONENT, term->exponent + EXPONENT_BIAS);
	if (term_has_multiplier(term))
	{
		int words = pg_leftmost_one_pos64(term->multiplier.coefficient) / 16 + 1;

		Assert(term->exponent < 0);
		write_record(out, RECORD_MULTIPLIER, -4 * term->multiplier.exponent + words - 1);
		write_words(out, term->multiplier.coefficient, words);
	}
}

static bool
fail_too_many_terms(Node *escontext)
{
	ereturn(escontext, false, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
	        errmsg("unit has more than %d terms", MAX_TERMS));
}

bool
check_term_exponent(int exponent, Node *escontext)
{
	if (abs(exponent) > MAX_EXPONENT)
		ereturn(escontext, false, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("exponent of a unit is out of range"),
		        errdetail("Exponents run from %d to %d.", -MAX_EXPONENT, MAX_EXPONENT));
	return true;
}

/*
 * Encode terms in their order, those with a positive exponent first.  This checks what the format
 * needs; unit_make() checks the other limits too.
 */
bool
unit_encode(const TermList *terms, Unit *result, Node *escontext)
{
	StringInfoData out;

	Assert(terms->count > 0);
	if (terms->count > MAX_TERMS)
		return fail_too_many_terms(escontext);

	initStringInfo(&out);
	for (int sign = 1; sign >= -1; sign -= 2)
		for (const Term *term = terms->items; term < terms->items + terms->count; term++)
		{
			Assert(term->exponent != 0);
			if (!check_term_exponent(term->exponent, escontext))
				return false;
			if (term->exponent * sign > 0)
				write_term(&out, term);
		}
	*result = unit_from_bytes((const uint8 *) out.data, out.len);
	return true;
}

/*
 * A multiplier is stored with no exponent and no zeros after the point, and 1 as none.  False if
 * it is not positive, or would not print as plain digits that way.
 */
bool
multiplier_canonicalize(Decimal *multiplier)
{
	*multiplier = decimal_strip(*multiplier);
	if (decimal_sign(*multiplier) <= 0 || decimal_place(*multiplier) < DECIMAL_PLAIN_MIN_PLACE ||
	    decimal_place(*multiplier) >= DECIMAL_DIGITS)
		return false;
	decimal_canonicalize(multiplier, NULL);
	if (decimal_compare(*multiplier, DECIMAL_ONE) == 0)
		*multiplier = DECIMAL_ZERO;
	return true;
}

bool
terms_append(TermList *terms, Term term, Node *escontext)
{
	if (terms->count == lengthof(terms->items))
		return fail_too_many_terms(escontext);
	terms->items[terms->count++] = term;
	return true;
}

bool
terms_insert(TermList *terms, int index, Term term, Node *escontext)
{
	if (!terms_append(terms, term, escontext))
		return false;
	memmove(&terms->items[index + 1], &terms->items[index],
	        sizeof(Term) * (terms->count - 1 - index));
	terms->items[index] = term;
	return true;
}

void
terms_remove(TermList *terms, int index)
{
	terms->count--;
	memmove(&terms->items[index], &terms->items[index + 1], sizeof(Term) * (terms->count - index));
}

Unit
unit_copy(Unit unit, MemoryContext context)
{
	unit.bytes = memcpy(MemoryContextAlloc(context, unit.length), unit.bytes, unit.length);
	return unit;
}

/* For aggregate states.  An empty unit stays empty. */
void
unit_serialize(StringInfo buffer, Unit unit)
{
	pq_sendint16(buffer, unit.length);
	if (unit.length > 0)
		pq_sendbytes(buffer, (const char *) unit.bytes, unit.length);
}

/* The result points into the buffer. */
Unit
unit_deserialize(StringInfo buffer)
{
	int length = (int) pq_getmsgint(buffer, 2);

	return unit_from_bytes((const uint8 *) pq_getmsgbytes(buffer, length), length);
}
