/*
 * restatement.c
 *	  Telling one amount that is written twice from a ratio or a sum.
 */
#include "quantity/convert.h"
#include "text/grammar.h"

/* How far people round a restated amount: by this fraction of the larger, at most. */
#define RESTATED_WITHIN 3
#define RESTATED_PART_WITHIN 5
#define RESTATED_TEMPERATURE_WITHIN 30 /* in kelvins, so about 15 degrees in an oven */

static bool
agree_within(Exact a, Exact b, int fraction)
{
	Exact larger = exact_compare(exact_abs(a), exact_abs(b)) > 0 ? exact_abs(a) : exact_abs(b);
	Exact gap = exact_abs(exact_subtract(a, b));

	return exact_compare(exact_multiply(gap, exact_from_int(fraction)), larger) <= 0;
}

static bool
are_whole_multiples(const UnitFacts *a, const UnitFacts *b)
{
	return exact_is_whole(exact_divide(a->scale.exact, b->scale.exact)) ||
	       exact_is_whole(exact_divide(b->scale.exact, a->scale.exact));
}

/* Could these, of one dimension, be one amount?  Nobody rounds within a unit. */
bool
amounts_agree(Quantity a, Quantity b)
{
	const UnitFacts *a_unit = unit_facts(a.unit);
	const UnitFacts *b_unit = unit_facts(b.unit);
	bool is_temperature =
		dimension_equal(&a_unit->dimension, &DIMENSION_OF_BASE(DIM_TEMPERATURE)) &&
		(a_unit->reading != NULL || b_unit->reading != NULL);

	if (a_unit->reading == b_unit->reading &&
	    exact_compare(a_unit->scale.exact, b_unit->scale.exact) == 0)
		return exact_compare(qty_exact_si(a), qty_exact_si(b)) == 0;
	return agree_within(qty_exact_si(a), qty_exact_si(b),
	                    is_temperature ? RESTATED_TEMPERATURE_WITHIN : RESTATED_WITHIN);
}

/*
 * Labels give one value twice, as in "1 lb 4 oz 567 g", "1 L 1000 mL" or "1 TB 931 GiB".  From one
 * system of units to another they round it.  Days in a month or year are no such case.
 */
bool
part_restates(Exact total, const UnitFacts *previous, Exact number, const UnitFacts *unit)
{
	Exact part = exact_multiply(number, unit->scale.exact);

	if (exact_sign(total) == 0 || exact_compare(total, part) == 0)
		return exact_sign(total) != 0;
	return !dimension_equal(&unit->dimension, &DIMENSION_OF_BASE(DIM_TIME)) &&
	       (dimension_equal(&unit->dimension, &DIMENSION_OF_BASE(DIM_DATA)) ||
	        !are_whole_multiples(previous, unit)) &&
	       agree_within(total, part, RESTATED_PART_WITHIN);
}

/* The next slash, outside brackets, that has a unit before it and a number after it; or "end". */
const char *
next_slash_between_amounts(const char *text, const char *end)
{
	bool after_unit = false;
	int depth = 0;

	for (const char *at = text; at < end; at++)
	{
		depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
		if (*at == '/' && depth == 0 && after_unit && starts_number(after_space(at + 1)))
			return at;
		if (!is_digit(*at))
			after_unit = is_letter(*at) || starts_mark(at) || strchr("%)]^", *at) ||
			             (after_unit && !starts_number(at + 1));
	}
	return end;
}

static bool
read_quietly(const Reader *reader, const char *start, const char *end, Quantity *result)
{
	Reader quiet = reader_quiet(reader);
	Reader slice = reader_slice(&quiet, start, end);
	Written written;

	if (!parse_quantity(&slice, &written) || *slice.at != '\0')
		return false;
	*result = (Quantity){written.value.number, unit_copy(written.value.unit, CurrentMemoryContext)};
	return true;
}

/* As in "200 g/7oz", which is how output writes that ratio. */
static bool
is_spaced_as_output(const Written *part, const char *slash)
{
	const char *unit = slash + 1 + strspn(slash + 1, "0123456789.");

	return *part->number_end == ' ' && slash[-1] != ' ' && unit > slash + 1 && *unit != ' ' &&
	       !(slash[1] == '1' && unit == slash + 2);
}

/*
 * The part from "start" to the reader's position has been read as a quotient.  Refuse it if its
 * slashes separate one amount written twice, or a list.
 */
bool
check_slashes(Reader *reader, const char *start, Written *part)
{
	const char *end = reader->at;
	const char *first_slash = next_slash_between_amounts(start, end);
	Quantity first;
	Quantity other;
	int alike = 0;
	int count = 0;

	if (first_slash == end || reader->depth > 0 ||
	    !read_quietly(reader, start, first_slash, &first))
		return true;
	for (const char *slash = first_slash, *next; slash < end; slash = next, count++)
	{
		next = next_slash_between_amounts(slash + 1, end);
		alike += read_quietly(reader, slash + 1, next, &other) &&
		         same_dimension(unit_facts(first.unit), unit_facts(other.unit));
	}
	if (alike > 1)
		reader_fail(
			reader,
			errdetail("\"%s\" may be a list, not a quotient.", reader_piece(reader, start, end)),
			errhint("Write one value, or \"per\" before each divisor."));
	if (alike == 0 || count > 1 || is_spaced_as_output(part, first_slash) ||
	    are_whole_multiples(unit_facts(first.unit), unit_facts(other.unit)))
		return true;

	part->number_end = NULL; /* another number may fare otherwise */
	if (amounts_agree(first, other))
		reader_fail(reader,
		            errdetail("\"%s\" may be the same value in another unit, not a divisor.",
		                      reader_piece(reader, after_space(first_slash + 1), end)),
		            errhint(RESTATEMENT_HINT));
	return true;
}
