/*
 * modifier.c
 *	  Encoding, decoding and enforcing the type modifier.  docs/storage.md specifies the bits.
 *
 * The 31 bits are a stream, read from the top, and zeros past its end.  After a 0 comes a
 * dimension, and after a 1 a unit.  Every field is a choice, written as so many zeros and a one,
 * and then the extra bits that the choice calls for.  What is common in compounds comes first, so
 * that three or four everyday terms fit.  Choices past the end of a table are room to grow.
 */
#include "quantity/modifier.h"

#include "quantity/convert.h"
#include "unit/notation.h"

#define MODIFIER_BITS 31

typedef struct BitStream
{
	uint32 bits; /* the stream starts at the top bit */
	int position;
	bool overflowed;
} BitStream;

/* Choice n stands for the next 2^widths[n] values, counting from 0. */
typedef struct Code
{
	int count;
	int widths[6];
} Code;

/* Of exponent_rank() */
static const Code dimension_code = {6, {0, 1, 2, 3, 4, 5}};

/* The choice after those, in place of the first exponent, says that a family's scale follows. */
#define FAMILY_CHOICE_BITS 7

/* Of the unit's code less one */
static const Code unit_code = {5, {3, 5, 6, 8, 12}};

/* Of an index into common_prefixes, or else the prefix plus the length of that list */
static const Code prefix_code = {5, {0, 1, 1, 1, 5}};
static const int common_prefixes[] = {0, 15, 10, 9, 11, 8, 16}; /* none, k, m, u, c, n, M */

/*
 * Of the exponent: first the common ones, whose sign is positive in the first term and negative
 * in the rest; then a common multiplier with its own; then exponent_rank() of any other.
 */
static const Code exponent_code = {6, {0, 0, 0, 2, 4, 6}};
static const int common_exponents[] = {1, 2, -1, 3, -2, -3, 4};
static const struct
{
	uint64 coefficient;
	int places;
	int exponent;
} common_multipliers[] = {
	{100, 0, -1},     {1000, 0, -1}, {10, 0, -1},  {24, 0, -1}, {10000, 0, -1}, {100000, 0, -1},
	{1000000, 0, -1}, {12, 0, -1},   {173, 2, -2}, {2, 0, -1},  {8, 0, -1},     {15, 0, -1},
	{30, 0, -1},      {50, 0, -1},   {20, 0, -1},  {5, 0, -1},
};

#define FIRST_MULTIPLIER ((int) lengthof(common_exponents))
#define FIRST_RANK (FIRST_MULTIPLIER + (int) lengthof(common_multipliers))

pg_noreturn static void
report_invalid_modifier(void)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
	        errmsg("invalid type modifier for type quantity"));
}

static void
put_bits(BitStream *stream, uint32 value, int width)
{
	for (; width > 0; width--, stream->position++)
		if ((value >> (width - 1)) & 1)
		{
			if (stream->position < MODIFIER_BITS)
				stream->bits |= 1U << (MODIFIER_BITS - 1 - stream->position);
			else
				stream->overflowed = true;
		}
}

static uint32
take_bits(BitStream *stream, int width)
{
	uint32 value = 0;

	for (; width > 0; width--, stream->position++)
	{
		uint32 bit =
			stream->position < MODIFIER_BITS ? 1U << (MODIFIER_BITS - 1 - stream->position) : 0;

		value = value << 1 | ((stream->bits & bit) != 0);
		stream->bits &= ~bit;
	}
	return value;
}

static void
put_value(BitStream *stream, const Code *code, uint32 value)
{
	int choice = 0;

	for (; value >= 1U << code->widths[choice]; choice++)
		value -= 1U << code->widths[choice];
	Assert(choice < code->count);
	put_bits(stream, 1, choice + 1);
	put_bits(stream, value, code->widths[choice]);
}

static int
take_value(BitStream *stream, const Code *code)
{
	int first = 0;

	for (int choice = 0; choice < code->count; choice++)
	{
		if (take_bits(stream, 1))
			return first + (int) take_bits(stream, code->widths[choice]);
		first += 1 << code->widths[choice];
	}
	report_invalid_modifier();
}

/* -1 if it does not fit.  Trailing exponents of zero are left out. */
int32
modifier_of_dimension(const Dimension *dimension)
{
	BitStream stream = {0};
	int count = BASE_DIMENSION_COUNT;

	while (count > 0 && dimension->power[count - 1] == 0)
		count--;
	put_bits(&stream, 0, 1);
	if (is_family_base(dimension) &&
	    dimension_equal(dimension, &family_scale(dimension)->dimension))
	{
		put_bits(&stream, 1, FAMILY_CHOICE_BITS);
		put_value(&stream, &unit_code, dimension->own->code - 1);
		return (int32) stream.bits;
	}
	for (int i = 0; i < count; i++)
		put_value(&stream, &dimension_code, exponent_rank(dimension->power[i]));
	return stream.overflowed || dimension->own_count > 0 ? -1 : (int32) stream.bits;
}

static int
encode_prefix(int prefix)
{
	for (Size i = 0; i < lengthof(common_prefixes); i++)
		if (common_prefixes[i] == prefix)
			return (int) i;
	return (int) lengthof(common_prefixes) + prefix;
}

/* -1 if the term has a multiplier that there is no code for. */
static int
encode_exponent(const Term *term, int usual_sign)
{
	if (term_has_multiplier(term))
	{
		for (Size i = 0; i < lengthof(common_multipliers); i++)
			if (term->exponent == common_multipliers[i].exponent &&
			    term->multiplier.exponent == -common_multipliers[i].places &&
			    term->multiplier.coefficient == common_multipliers[i].coefficient)
				return FIRST_MULTIPLIER + (int) i;
		return -1;
	}
	for (Size i = 0; i < lengthof(common_exponents); i++)
		if (common_exponents[i] * usual_sign == term->exponent)
			return (int) i;
	return FIRST_RANK + (int) exponent_rank(term->exponent);
}

/* -1 if it does not fit. */
int32
modifier_of_unit(const UnitFacts *unit)
{
	BitStream stream = {0};
	TermList terms;

	unit_terms(unit->unit, &terms);
	put_bits(&stream, 1, 1);
	for (int i = 0; i < terms.count; i++)
	{
		const Term *term = &terms.items[i];
		int exponent = encode_exponent(term, i == 0 ? 1 : -1);

		if (term->code == 0 || exponent < 0)
			return -1;
		put_value(&stream, &unit_code, term->code - 1);
		if (term->code < PREFIXED_CODE_LIMIT)
			put_value(&stream, &prefix_code, encode_prefix(term->prefix));
		put_value(&stream, &exponent_code, exponent);
	}
	return stream.overflowed ? -1 : (int32) stream.bits;
}

static Term
take_term(BitStream *stream, int usual_sign)
{
	Term term = term_of_code(take_value(stream, &unit_code) + 1);
	int prefix = term.code < PREFIXED_CODE_LIMIT ? take_value(stream, &prefix_code) : 0;
	int exponent = take_value(stream, &exponent_code);

	term.prefix = prefix < (int) lengthof(common_prefixes)
	                  ? common_prefixes[prefix]
	                  : prefix - (int) lengthof(common_prefixes);
	if (exponent < FIRST_MULTIPLIER)
		term.exponent = common_exponents[exponent] * usual_sign;
	else if (exponent < FIRST_RANK)
	{
		int i = exponent - FIRST_MULTIPLIER;

		term.exponent = common_multipliers[i].exponent;
		term.multiplier =
			(Decimal){common_multipliers[i].coefficient, -common_multipliers[i].places, false};
	}
	else
		term.exponent = exponent_of_rank(exponent - FIRST_RANK);

	if (catalog_find(term.code) == NULL || !catalog_takes_prefix(term.code, term.prefix) ||
	    term.exponent == 0 || !term_is_writable(&term))
		report_invalid_modifier();
	return term;
}

static Dimension
take_dimension(BitStream *stream)
{
	BitStream ahead = *stream;
	Dimension dimension = DIMENSIONLESS;

	if (take_bits(&ahead, FAMILY_CHOICE_BITS) == 1)
	{
		int code = take_value(&ahead, &unit_code) + 1;

		if (catalog_find(code) == NULL)
			report_invalid_modifier();
		return unit_of_code(code)->dimension;
	}
	for (int i = 0; i < BASE_DIMENSION_COUNT && stream->bits != 0; i++)
		dimension.power[i] = exponent_of_rank(take_value(stream, &dimension_code));
	return dimension;
}

/* The cast function can be given any integer, so only what encoding would give is accepted. */
static const Modifier *
decode_uncached(int32 typmod)
{
	BitStream stream = {.bits = (uint32) typmod};
	const UnitFacts *unit = NULL;
	Dimension dimension;
	int kinds;
	Modifier *modifier;
	MemoryContext context;

	if (take_bits(&stream, 1))
	{
		TermList terms = {0};

		do
			terms_append(&terms, take_term(&stream, terms.count == 0 ? 1 : -1), NULL);
		while (stream.bits != 0);
		unit = unit_make(&terms, QUIETLY);
		if (unit == NULL || modifier_of_unit(unit) != typmod)
			report_invalid_modifier();
		dimension = unit->dimension;
	}
	else
	{
		dimension = take_dimension(&stream);
		if (modifier_of_dimension(&dimension) != typmod)
			report_invalid_modifier();
	}

	kinds = unit ? (int) unit->kind : kinds_of_dimension(&dimension);
	modifier = cache_allocate(sizeof(Modifier), &context);
	modifier->dimension_key = dimension_key(&dimension);
	modifier->holds = (Operand){NULL, dimension_copy(dimension, context), kinds};
	if (unit != NULL)
	{
		modifier->unit = unit_copy(unit->unit, context);
		modifier->holds.unit = MemoryContextStrdup(context, unit->text);
	}
	cache_publish(&modifier->cache_key, CACHE_MODIFIER, typmod, 0);
	return modifier;
}

const Modifier *
modifier_decode(int32 typmod)
{
	const Modifier *modifier = cache_find(CACHE_MODIFIER, typmod, 0);

	if (typmod < 0)
		report_invalid_modifier();
	return likely(modifier != NULL) ? modifier : decode_uncached(typmod);
}

char *
modifier_text(const Modifier *modifier)
{
	return modifier->holds.unit ? pstrdup(modifier->holds.unit)
	                            : dimension_text(&modifier->holds.dimension);
}

/* Make a value fit a column, or fail.  A canonical value stays canonical. */
bool
modifier_enforce(Quantity *value, int32 typmod, Node *escontext)
{
	const Modifier *modifier;
	const UnitFacts *unit;
	Operand operand;

	if (typmod < 0)
		return true;
	modifier = modifier_decode(typmod);
	if (modifier->unit.length > 0)
		return unit_equal(value->unit, modifier->unit) ||
		       (qty_convert(value, modifier->unit, escontext) &&
		        decimal_canonicalize(&value->number, escontext));

	unit = unit_facts(value->unit);
	if (likely(unit->dimension_key == modifier->dimension_key && unit->dimension_key % 2 == 0))
		return true;
	operand = operand_of_unit(unit);
	return check_operands(ACTION_CONVERT, &operand, &modifier->holds, escontext);
}
