/*
 * split.c
 *	  Writing a quantity in parts, such as "5 ft 11 in".
 */
#include "text/split.h"

#include "quantity/convert.h"
#include "quantity/rules.h"
#include "text/display.h"
#include "text/read.h"

/* The parts of a size, which has no sign. */
typedef struct Split
{
	const Unit *units;
	int count;
	Decimal numbers[MAX_SPLIT_UNITS];
	Exact total; /* in SI; not quite the size, if the last number was rounded */
} Split;

static void
check_units_of_parts(Quantity value, const Unit *units, int count)
{
	require_not_reading(VERB_SPLIT, value.unit);
	for (int i = 0; i < count; i++)
	{
		require_comparable(ACTION_CONVERT, unit_facts(value.unit), unit_facts(units[i]));
		require_not_reading(VERB_SPLIT, units[i]);
	}
	for (int i = 1; i < count; i++)
	{
		const UnitFacts *larger = unit_facts(units[i - 1]);
		const UnitFacts *smaller = unit_facts(units[i]);

		if (exact_compare(larger->scale.exact, smaller->scale.exact) <= 0)
			ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			        errmsg("unit \"%s\" is not smaller than \"%s\"", smaller->text, larger->text),
			        errhint("List the units from large to small."));
	}
}

/* The whole part of a number that is not negative, as far as 19 digits hold it. */
static Decimal
whole_part(Exact number)
{
	int excess = Max(bigint_digit_count(exact_truncate(number)) - DECIMAL_DIGITS, 0);

	number.exponent -= excess;
	return decimal_from_signed_wide(exact_truncate(number).small, excess);
}

static void
divide_up(Split *split, Exact size)
{
	Exact rest = size;

	for (int i = 0; i < split->count; i++)
	{
		Exact scale = unit_facts(split->units[i])->scale.exact;
		Exact number = exact_divide(rest, scale);

		split->numbers[i] =
			i < split->count - 1 ? whole_part(number) : exact_round_stripped(number);
		rest = exact_subtract(rest, exact_multiply(exact_from_decimal(split->numbers[i]), scale));
	}
	split->total = exact_subtract(size, rest);
}

static char *
split_text(const Split *split, bool negative, const Notation *notation)
{
	StringInfoData out;

	initStringInfo(&out);
	for (int i = 0; i < split->count; i++)
	{
		Decimal number = split->numbers[i];

		if (number.coefficient == 0 && (out.len > 0 || i < split->count - 1))
			continue;
		number.negative = negative && out.len == 0;
		if (out.len > 0)
			appendStringInfoChar(&out, ' ');
		append_number(&out, number);
		appendStringInfoChar(&out, ' ');
		append_unit(&out, split->units[i], notation);
	}
	return out.data;
}

/* Tried in canonical symbols, which need no own names. */
static bool
reads_back(const Split *split)
{
	const char *text = split_text(split, false, &canonical_notation);
	ReadOptions options = {.subject = "parts", .escontext = QUIETLY};
	Quantity read;

	return read_quantity(text, (int) strlen(text), &options, &read) &&
	       same_dimension(unit_facts(read.unit), unit_facts(split->units[0])) &&
	       decimal_compare(read.number,
	                       qty_from_exact_si(split->total, unit_facts(read.unit)).number) == 0;
}

/*
 * Input refuses parts that may be one value written twice, such as "1 m 3 ft".  Then the largest
 * unit is left out.
 */
char *
qty_split_text(Quantity value, const Unit *units, int count)
{
	Split split = {.units = units, .count = count};
	Exact size;

	Assert(count > 0 && count <= MAX_SPLIT_UNITS);
	check_units_of_parts(value, units, count);
	size = exact_abs(qty_exact_si(value));
	for (;; split.units++, split.count--)
	{
		/* Rounding up may have filled a larger unit, as in "5 ft 12 in". */
		divide_up(&split, size);
		if (exact_compare(split.total, size) > 0)
			divide_up(&split, split.total);
		if (split.count == 1 || reads_back(&split))
			return split_text(&split, value.number.negative, &ascii_notation);
	}
}
