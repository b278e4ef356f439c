/*
 * span.c
 *	  Reading one amount: a value, two bounds, or a value with its tolerance.
 */
#include "cell/layers.h"
#include "quantity/convert.h"
#include "unit/family.h"

/* Each dash that input does not take for a minus is here too.  Longer ones come first. */
static const char *const range_signs[] = {"-",  "~", " to ", " TO ", " To ", "...",
                                          "..", "…", "—",    "―",    "〜",   "∼"};

/* The end of the "+/-" that the text starts with, or NULL. */
const char *
after_tolerance_sign(const char *text)
{
	return strncmp(text, "+/-", 3) == 0 ? text + 3 : strncmp(text, "+-", 2) == 0 ? text + 2 : NULL;
}

/* The end of a sign here, if a number follows it. */
static const char *
after_range_sign(const char *text)
{
	for (Size i = 0; i < lengthof(range_signs); i++)
	{
		const char *end = text + strlen(range_signs[i]);
		const char *number;

		if (strncmp(text, range_signs[i], end - text) != 0)
			continue;
		number = after_space(end);
		return starts_number(after_space(number + (*number == '-' || *number == '+'))) ? end : NULL;
	}
	return NULL;
}

/* A number without a unit takes the other's, with its factor unless it has its own. */
static bool
borrow_unit(Reader *reader, Exact number, int factor, const Written *other, Written *result)
{
	number.exponent += factor == 0 ? other->factor : 0;
	return value_in_unit(reader, number, other->first_unit, result);
}

/*
 * In "1-5e3 m" and "1.2 +/- 0.1e3 m" the exponent may be meant for both numbers.  It is not, if the
 * second number would make no sense without it: a bound below the first, or a tolerance above.
 */
static bool
check_lone_exponent(const Reader *first, Exact number, const Reader *second, bool is_tolerance)
{
	Reader reader = reader_quiet(second);
	Exact digits;
	int order;

	if (strpbrk(first->at, "eE^") != NULL || exact_compare(number, exact_from_int(0)) == 0 ||
	    !parse_digits(&reader, &digits) || (*reader.at != 'e' && *reader.at != 'E') ||
	    !is_digit(reader.at[1 + (reader.at[1] == '-' || reader.at[1] == '+')]))
		return true;
	order = exact_compare(digits, exact_abs(number));
	reader = *second;
	if (is_tolerance ? order < 0 : order > 0)
		reader_fail(&reader, errdetail("The exponent may be meant for one number, or for both."),
		            errhint("Give each number its own, or write \"x 10^3\" for both."));
	return true;
}

static bool
read_bounds(Reader *reader, const char *sign, const Goal *goal, Span *span)
{
	Reader low = reader_slice(reader, reader->at, sign);
	Reader high = reader_slice(reader, after_range_sign(sign), reader_end(reader));
	Exact low_number;
	Exact high_number;
	int low_factor;
	int high_factor;
	bool low_is_bare = read_bare_number(&low, &low_number, &low_factor);
	bool high_is_bare = read_bare_number(&high, &high_number, &high_factor);

	span->is_range = true;
	if (low_is_bare)
	{
		bool is_read = read_value(&high, goal, &span->high, &span->misfit);

		span->low = span->high;
		return is_read && check_lone_exponent(&low, low_number, &high, false) &&
		       borrow_unit(reader, low_number, low_factor, &span->high, &span->low);
	}
	if (!read_value(&low, goal, &span->low, &span->misfit))
	{
		span->high = span->low;
		return false;
	}
	if (high_is_bare)
		return borrow_unit(reader, high_number, high_factor, &span->low, &span->high);
	return read_value(&high, goal, &span->high, &span->misfit);
}

static bool
check_order(Reader *reader, Span *span)
{
	span->misfit = MISFIT_IN_DOUBT;
	if (!units_comparable(unit_facts(span->low.value.unit), unit_facts(span->high.value.unit)))
		reader_fail(reader, errdetail("One bound is a reading, and the other a difference."));
	if (exact_compare(qty_exact_si(span->low.value), qty_exact_si(span->high.value)) > 0)
		reader_fail(reader, errdetail("The bounds of the range are in the wrong order."),
		            errhint("Write the lower bound first."));
	return true;
}

/* How far a tolerance in percent or the like reaches from the centre, in the centre's unit. */
static bool
relative_reach(Reader *reader, const Written *centre, const Written *tolerance, Exact *reach)
{
	const UnitFacts *unit = unit_facts(centre->value.unit);

	if (unit->reading != NULL || unit_is_dimensionless(unit))
		reader_fail(
			reader,
			unit->reading
				? errdetail("A %s has no fractions to be a tolerance.", unit->reading->family->noun)
				: errdetail("The tolerance may be a share of the value, or be added to it."),
			errhint("Write the two bounds."));
	*reach = exact_from_decimal(exact_round_stripped(exact_multiply(
		exact_abs(exact_from_decimal(centre->value.number)), qty_exact_si(tolerance->value))));
	return true;
}

/* A tolerance on a reading is a step, even where it is written on a scale. */
static Exact
absolute_reach(const Written *centre, const Written *tolerance)
{
	Exact reach = exact_from_decimal(tolerance->value.number);
	Exact ratio = exact_divide(unit_facts(tolerance->value.unit)->scale.exact,
	                           unit_facts(centre->value.unit)->scale.exact);

	return exact_compare(ratio, exact_from_int(1)) == 0 ? reach : exact_multiply(reach, ratio);
}

/* Is it in percent or the like?  A quotient such as "mg/kg" is no such share. */
static bool
read_share(const Reader *reader, const Goal *goal, Written *share)
{
	Reader quiet = reader_quiet(reader);
	Goal pure = goal_of_dimension(goal, DIMENSIONLESS);
	TermList terms;
	Misfit misfit;

	pure.last_stage = STAGE_USUAL;
	if (!read_value(&quiet, &pure, share, &misfit))
		return false;
	unit_terms(share->value.unit, &terms);
	return terms.count == 1 && terms.items[0].code != 0 &&
	       exact_compare(unit_facts(share->value.unit)->scale.exact, exact_from_int(1)) < 0;
}

/* In the centre's unit, on another of its scales, or in their steps. */
static bool
read_margin(Reader *reader, const Goal *goal, const Written *centre, Written *margin)
{
	Reader quiet = reader_quiet(reader);
	Goal scales = goal_of_dimension(goal, goal->expected.dimension);
	Goal steps =
		goal_of_dimension(goal, dimension_copy(step_unit(unit_facts(centre->value.unit))->dimension,
	                                           CurrentMemoryContext));
	Misfit misfit;
	Exact number;
	int factor;

	if (read_bare_number(reader, &number, &factor))
	{
		/* In "10k +/- 100" it is surely not in thousands. */
		if (unit_facts(centre->value.unit)->reading == NULL &&
		    centre->value.number.coefficient != 0 &&
		    exact_compare(number, exact_abs(exact_from_decimal(centre->value.number))) > 0)
			reader_fail(reader, errdetail("The tolerance has no unit, and exceeds the value."),
			            errhint("Give the tolerance its unit."));
		return borrow_unit(reader, number, factor, centre, margin);
	}
	return read_value(&quiet, &scales, margin, &misfit) ||
	       read_value(reader, &steps, margin, &misfit);
}

static bool
read_tolerance(Reader *reader, const char *sign, const Goal *goal, Span *span)
{
	Reader left = reader_slice(reader, reader->at, sign);
	Reader right = reader_slice(reader, after_tolerance_sign(sign), reader_end(reader));
	const Expected *expected = &goal->expected;
	Written centre;
	Written tolerance;
	Exact number;
	Exact reach;
	int factor;
	bool is_share = read_share(&right, goal, &tolerance);
	bool is_bare = read_bare_number(&left, &number, &factor);

	/* In "45 +/- 5 %" the percent is the unit of both, unless the column has another. */
	if (is_bare && is_share && dimension_equal(&expected->dimension, &DIMENSIONLESS) &&
	    (expected->unit.length == 0 || unit_equal(expected->unit, tolerance.value.unit)))
		is_share = false;

	span->is_range = true;
	if (is_bare && !is_share)
	{
		bool is_read = read_value(&right, goal, &tolerance, &span->misfit);

		span->low = span->high = tolerance;
		if (!is_read || !check_lone_exponent(&left, number, &right, true) ||
		    !borrow_unit(reader, number, factor, &tolerance, &centre))
			return false;
	}
	else if (!read_value(&left, goal, &centre, &span->misfit))
	{
		span->low = span->high = centre;
		return false;
	}
	span->misfit = MISFIT_IN_DOUBT;
	if (!is_bare && !is_share && !read_margin(&right, goal, &centre, &tolerance))
		return false;

	if (tolerance.value.number.negative)
		reader_fail(reader, errdetail("The tolerance is negative."));
	if (!is_share)
		reach = absolute_reach(&centre, &tolerance);
	else if (!relative_reach(reader, &centre, &tolerance, &reach))
		return false;
	number = exact_from_decimal(centre.value.number);
	return value_in_unit(reader, exact_subtract(number, reach), centre.value.unit, &span->low) &&
	       value_in_unit(reader, exact_add(number, reach), centre.value.unit, &span->high);
}

static bool
read_single(Reader *reader, const Goal *goal, Span *span)
{
	bool is_read = read_value(reader, goal, &span->low, &span->misfit);

	span->high = span->low;
	span->is_range = false;
	return is_read;
}

/* A dash may also be in an exponent, so each sign is tried until both sides of one can be read. */
bool
read_span(Reader *reader, const Goal *goal, Span *result)
{
	Reader quiet = reader_quiet(reader);
	Goal usual = goal_up_to(goal, STAGE_USUAL);
	const char *likely_sign = NULL;
	bool is_trial = reader->options.escontext != NULL && goal->last_stage == STAGE_USUAL;
	Span single;

	*result = (Span){0};
	for (const char *at = reader->at + (*reader->at != '\0'); *at != '\0'; at++)
		if (after_tolerance_sign(at) != NULL)
			return read_tolerance(reader, at, goal, result);

	if (read_single(&quiet, &usual, result))
		return true;
	if (result->misfit != MISFIT_UNREADABLE)
		return !is_trial && read_single(reader, goal, result);
	single = *result;

	for (const char *at = reader->at + (*reader->at != '\0'); *at != '\0'; at++)
	{
		if (after_range_sign(at) == NULL || goal->search->bytes_left < 0)
			continue;
		if (read_bounds(&quiet, at, goal, result))
			return check_order(reader, result);
		if (likely_sign == NULL && (result->misfit != MISFIT_UNREADABLE || !is_letter(at[-1])) &&
		    at[-1] != '^')
			likely_sign = at;
	}
	*result = single;
	if (likely_sign == NULL)
		return !is_trial && read_single(reader, goal, result);
	return (!is_trial && read_single(&quiet, goal, result)) ||
	       read_bounds(reader, likely_sign, goal, result);
}
