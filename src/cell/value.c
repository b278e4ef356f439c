/*
 * value.c
 *	  The search for the one reading of a value that has the expected dimension.
 */
#include "cell/layers.h"
#include "datatype/timestamp.h"
#include "quantity/convert.h"
#include "quantity/rules.h"
#include "unit/meanings.h"

/* What a parse costs beyond its bytes. */
#define PARSE_OVERHEAD 16

/* Is the text just a number, with a sign or none? */
bool
read_bare_number(const Reader *reader, Exact *number, int *factor)
{
	Reader quiet = reader_quiet(reader);
	bool negative = take_sign(&quiet);

	*factor = 0;
	if (!parse_number(&quiet, number, factor) || *quiet.at != '\0')
		return false;
	if (negative)
		*number = exact_negate(*number);
	return true;
}

bool
value_in_unit(Reader *reader, Exact number, Unit unit, Written *result)
{
	Decimal rounded =
		bigint_is_one(number.denominator) ? exact_round(number) : exact_round_stripped(number);

	*result = (Written){.value = {rounded, unit}, .first_unit = unit};
	return decimal_canonicalize(&result->value.number, reader->options.escontext);
}

static bool
is_dimension(const Dimension *dimension, const char *name)
{
	Dimension named = dimension_named(name);

	return dimension_equal(dimension, &named);
}

bool
has_dimension(Unit unit, const char *name)
{
	return is_dimension(&unit_facts(unit)->dimension, name);
}

bool
fail_other_dimension(Reader *reader, const Goal *goal, Unit unit)
{
	ereturn(reader->options.escontext, false, errcode(ERRCODE_DIMENSION_MISMATCH),
	        errmsg("cannot read \"%s\" as %s", pnstrdup(reader->input, reader->input_length),
	               dimension_text(&goal->expected.dimension)),
	        errdetail("\"%s\" measures %s, not %s.", unit_facts(unit)->text,
	                  dimension_text(&unit_facts(unit)->dimension),
	                  dimension_text(&goal->expected.dimension)),
	        errhint("If the source means something else by it, say so in spellings."));
}

/* One parse, with the choices as they stand.  A long search can outlast the cache's units. */
static bool
parse_with(Reader reader, Choices *choices, Search *search, Written *result)
{
	bool is_read;

	reader.choices = choices;
	is_read = parse_quantity(&reader, result) &&
	          (*reader.at == '\0' || reader_fail_unexpected(&reader, "the end of the text"));
	search->used_own_names |= reader.used_own_names;
	if (is_read)
	{
		result->value.unit = unit_copy(result->value.unit, CurrentMemoryContext);
		result->first_unit = unit_copy(result->first_unit, CurrentMemoryContext);
	}
	return is_read;
}

/* Of one unit as written, so that a number of zero hides no difference. */
static Exact
written_size(const Written *written)
{
	Exact size = unit_facts(written->first_unit)->scale.exact;

	size.exponent += written->factor;
	return size;
}

static bool
mean_the_same(const Written *a, const Written *b)
{
	return unit_facts(a->value.unit)->reading == unit_facts(b->value.unit)->reading &&
	       exact_compare(written_size(a), written_size(b)) == 0 &&
	       exact_compare(qty_exact_si(a->value), qty_exact_si(b->value)) == 0;
}

static char *
name_of_unit(Unit unit)
{
	TermList terms;

	unit_terms(unit, &terms);
	return unit_name(terms.items, terms.count);
}

static bool
fail_two_readings(Reader *reader, const Written *a, const Written *b)
{
	bool differ_first = !unit_equal(a->first_unit, b->first_unit);

	reader_fail(reader,
	            errdetail("The unit may mean %s or %s.",
	                      name_of_unit(differ_first ? a->first_unit : a->value.unit),
	                      name_of_unit(differ_first ? b->first_unit : b->value.unit)),
	            errhint("Name its meaning in spellings."));
}

static bool
fail_unused_symbol(Reader *reader, const Choices *choices)
{
	reader_fail(reader,
	            errdetail("\"%s\" would be the %s, which nobody writes that way.",
	                      choices->unused_symbol, unit_name(&choices->unused_term, 1)),
	            errhint("Name its meaning in spellings, or write the unit's name."));
}

static bool
may_parse(const Reader *reader, Search *search)
{
	search->bytes_left -= search->bytes_left >= 0 ? (int) strlen(reader->at) + PARSE_OVERHEAD : 0;
	return search->bytes_left >= 0;
}

/* Try every combination of this stage's readings.  False if the text is in doubt. */
static bool
search_stage(Reader *reader, const Goal *goal, Stage stage, Written *result, bool *is_found)
{
	Choices choices = {.stage = stage};
	Written written;
	bool has_fit = false;

	do
	{
		if (!may_parse(reader, goal->search) || choices.are_too_many)
		{
			goal->search->bytes_left = -1;
			reader_fail(reader, errdetail("It has too many possible readings."),
			            errhint("Name the meanings of its words in spellings."));
		}
		if (!parse_with(reader_quiet(reader), &choices, goal->search, &written) ||
		    !dimension_equal(&unit_facts(written.value.unit)->dimension, &goal->expected.dimension))
			continue;
		if (choices.unused_symbol != NULL)
			return fail_unused_symbol(reader, &choices);
		if (has_fit && !mean_the_same(result, &written))
			return fail_two_readings(reader, result, &written);
		if (!*is_found)
			*result = written;
		has_fit = true;
		*is_found |= !choices.took_rival;
	} while (choices.are_too_many || next_choices(&choices));
	return true;
}

/* Nothing fits, so say what is wrong with the usual reading. */
static bool
fail_usual_reading(Reader *reader, const Goal *goal, Written *result, Misfit *misfit)
{
	Choices choices = {.stage = STAGE_USUAL};

	*misfit = MISFIT_UNREADABLE;
	if (!parse_with(*reader, &choices, goal->search, result))
		return false;
	if (choices.unused_symbol != NULL)
		return fail_unused_symbol(reader, &choices);
	*misfit = MISFIT_OTHER_DIMENSION;
	return fail_other_dimension(reader, goal, result->value.unit);
}

/* A column of temperature differences writes them in degrees; one of readings holds none. */
static bool
suit_kind(Reader *reader, const Goal *goal, Written *result)
{
	const UnitFacts *unit = unit_facts(result->value.unit);

	if ((unit->kind | goal->expected.kind) != READING_AND_DIFFERENCE)
		return true;
	if (unit->reading == NULL)
		reader_fail(reader,
		            errdetail("\"%s\" is a temperature difference, not a reading.", unit->text));
	result->first_unit = result->value.unit = unit_copy(unit->step, CurrentMemoryContext);
	return true;
}

/* Some trades write a number so that it is valid, and means something else. */
static bool
check_trade_notation(Reader *reader, const Dimension *expected)
{
	const char *mark = after_digits(reader->at);

	if (mark == reader->at || (*mark != '/' && *mark != 'E') || !is_digit(mark[1]))
		return true;
	if (*mark == '/' && (is_dimension(expected, "mass") || is_dimension(expected, "volume")) &&
	    (mark[-1] - '0') % 2 == 0 && (after_digits(mark + 1)[-1] - '0') % 2 == 0)
		reader_fail(reader, errdetail("A fraction that is not in lowest terms may be a pack."),
		            errhint("Write a pack as in \"12 x 16 oz\"."));
	if (*mark == 'E' && is_dimension(expected, "resistance") && *after_digits(mark + 1) == '\0')
		reader_fail(reader, errdetail("The \"E\" may be an exponent, or stand for the ohm."),
		            errhint("Write \"R\" for the ohm, or a small \"e\" for an exponent."));
	return true;
}

/* An "m" that was taken for minutes is more likely months, if these or years are about. */
static bool
may_mean_months(const Written *guess, const Expected *expected)
{
	const double shortest_month = 28 * SECS_PER_DAY;

	return strcmp(unit_facts(guess->value.unit)->text, "min") == 0 &&
	       (unit_facts(guess->first_unit)->scale_estimate >= shortest_month ||
	        (expected->unit.length > 0 &&
	         unit_facts(expected->unit)->scale_estimate >= shortest_month));
}

bool
read_value(Reader *reader, const Goal *goal, Written *result, Misfit *misfit)
{
	Reader spelled = *reader;
	bool is_found = false;
	Exact number;
	int factor;

	*misfit = MISFIT_IN_DOUBT;
	if (!check_trade_notation(reader, &goal->expected.dimension))
		return false;
	if (goal->expected.unit.length > 0 && read_bare_number(reader, &number, &factor))
	{
		if (!value_in_unit(reader, number, goal->expected.unit, result))
			return false;
		result->factor = factor;
		result->number_end = reader_end(reader);
		return true;
	}

	if (spell_out_component_code(&spelled, &goal->expected.dimension))
	{
		if (!search_stage(&spelled, goal, STAGE_USUAL, result, &is_found))
			return false;
		if (is_found && result->number_end != NULL)
		{
			Size length = result->number_end - spelled.text;

			result->number_end =
				strncmp(spelled.text, reader->at, length) == 0 ? reader->at + length : NULL;
		}
	}
	for (int stage = STAGE_USUAL; !is_found && stage <= (int) goal->last_stage; stage++)
	{
		if (!search_stage(reader, goal, stage, result, &is_found))
			return false;
		if (is_found && stage == STAGE_SECOND_MEANINGS && may_mean_months(result, &goal->expected))
			reader_fail(reader, errdetail("The unit may mean minute or month."),
			            errhint("Name its meaning in spellings."));
	}
	return is_found ? suit_kind(reader, goal, result)
	                : fail_usual_reading(reader, goal, result, misfit);
}
