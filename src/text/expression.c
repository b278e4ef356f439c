/*
 * expression.c
 *	  Reading a unit expression into terms, without simplifying it.
 *
 *	unit	:= [power of ten] product | power of ten
 *	product	:= ["1"] [divide] factor { (times | divide | space) factor }
 */
#include "text/expression.h"
#include "unit/product_unit.h"

static bool
take_division(Reader *reader)
{
	if (!reader_take_spaced(reader, "/") && !take_keyword(reader, KEYWORD_PER))
		return false;
	reader->at = after_space(reader->at);
	return true;
}

static Joint
take_joint(Reader *reader, const Expression *expression, const Factor *previous)
{
	const char *next;

	/* A full stop is a product before an atom, and otherwise ends an abbreviation. */
	if (*reader->at == '.' && starts_atom(reader->at + 1))
	{
		reader->at++;
		return JOINT_STOP;
	}
	if (*reader->at == '.' && is_letter(reader->at[-1]) && !is_digit(reader->at[1]))
		reader->at++;

	if (take_division(reader))
		return JOINT_DIVIDE;
	if (reader_take_spaced(reader, "*"))
		return JOINT_TIMES;

	next = after_space(reader->at);
	if (!previous->is_joinable || *next == '%' || (next == reader->at && !previous->is_closed) ||
	    !(starts_atom(next) || (is_digit(*next) && expression->open_groups > 0)))
		return JOINT_END;
	reader->at = next;
	return JOINT_SPACE;
}

bool
parse_product(Reader *reader, Expression *expression)
{
	const char *start = reader->at;
	int first = expression->terms.count;
	bool has_divided = false;
	bool is_ambiguous = false;
	uint64 in_doubt = 0; /* the terms that multiply after a division */
	Factor previous = {.start = start};
	Joint joint;

	if (start[0] == '1' && *after_space(start + 1) == '/' &&
	    !is_digit(*after_space(after_space(start + 1) + 1)))
		reader->at++;
	joint = take_division(reader) ? JOINT_DIVIDE : JOINT_TIMES;

	while (joint != JOINT_END)
	{
		Factor factor;

		if (!parse_factor(reader, expression, joint == JOINT_DIVIDE, &factor) ||
		    !check_factor(reader, expression, &factor) ||
		    !check_joint(reader, expression, joint, &previous, &factor))
			return false;
		if (has_divided && joint != JOINT_DIVIDE)
			in_doubt |=
				(UINT64CONST(1) << expression->terms.count) - (UINT64CONST(1) << factor.first_term);
		is_ambiguous |= has_divided && joint != JOINT_DIVIDE;
		has_divided |= joint == JOINT_DIVIDE;
		joint = take_joint(reader, expression, &factor);
		previous = factor;
	}

	return !is_ambiguous ||
	       settle_product_after_division(reader, &expression->terms, start, first, in_doubt);
}

static bool
parse_expression(Reader *reader, Expression *expression)
{
	const char *start = reader->at;

	expression->terms.count = 0;
	memset(expression->bare_degrees, 0, sizeof(expression->bare_degrees));
	expression->has_divisor = false;
	expression->open_groups = 0;
	if (!parse_product(reader, expression))
		return false;

	for (int i = 0; i < expression->terms.count && !reader->dimension_names; i++)
		if (!check_term(reader, expression, i, start))
			return false;
	return true;
}

static bool
check_no_reading(Reader *reader, const NamedUnit *reading)
{
	if (reading != NULL)
		reader_fail(
			reader,
			errdetail("\"%s\" is a %s, which cannot be part of a compound unit.", reading->symbol,
		              reading->family->noun),
			errhint(
				"For a rate of change write its step, \"%s\". Otherwise keep the rest of the unit in a column of its own.",
				reading->step));
	return true;
}

static bool
make_unit(Reader *reader, Expression *expression, const UnitFacts **result)
{
	if (!check_no_reading(reader, reading_in_compound(&expression->terms)))
		return false;
	*result = expression->has_divisor || expression->terms.count == 0
	              ? unit_make_derived(&expression->terms, reader->options.escontext)
	              : unit_make(&expression->terms, reader->options.escontext);
	return *result != NULL;
}

/* A first word such as "million" belongs to the number: *power is for that, or 0. */
bool
parse_unit_after_number(Reader *reader, int *power, const UnitFacts **result)
{
	bool starts_with_word = is_letter(*reader->at);
	Expression expression;
	const Term *first = expression.terms.items;

	if (!parse_expression(reader, &expression))
		return false;
	*power = starts_with_word && first->exponent == 1 ? term_power_of_ten(first) : 0;
	if (*power != 0)
		terms_remove(&expression.terms, 0);
	return make_unit(reader, &expression, result);
}

static bool
starts_leading_power(Reader *reader)
{
	const char *at = reader->at;

	if (strchr("xX*", *at) && *at != '\0')
		return strncmp(after_space(at + 1), "10^", 3) == 0 && !starts_own_name(reader);
	return is_digit(*at) && !(at[0] == '1' && *after_space(at + 1) == '/');
}

/* A unit with no number before it may start with a power of ten, and keeps it. */
bool
parse_lone_unit(Reader *reader, const UnitFacts **result)
{
	Expression expression = {0};
	TermList *terms = &expression.terms;
	int power = 0;

	if (starts_leading_power(reader))
	{
		if (!parse_leading_power(reader, &power))
			return false;
		if (!reader_take_spaced(reader, "*"))
			reader->at = after_space(reader->at);
	}
	if ((*reader->at != '\0' || !is_digit(reader->at[-(reader->at > reader->text)])) &&
	    !parse_expression(reader, &expression))
		return false;
	if (power != 0 &&
	    !terms_insert(terms, 0, term_of_power_of_ten(power), reader->options.escontext))
		return false;

	/* "0.1 degC" is tenths of a reading as often as it is a step. */
	if (terms->count == 2 && reader->text[0] != '[' && term_power_of_ten(terms->items) != 0 &&
	    terms->items[1].code != 0 && terms->items[1].exponent == 1 &&
	    catalog_unit(terms->items[1].code)->family != NULL)
		reader_fail(reader, errdetail("A power of ten cannot scale a reading."),
		            errhint("Multiply the quantity's number by it."));
	return make_unit(reader, &expression, result);
}

bool
parse_dimension(Reader *reader, Dimension *result)
{
	Expression expression;

	reader->dimension_names = true;
	if (!parse_expression(reader, &expression))
		return false;
	if (!check_no_reading(reader, reading_in_compound(&expression.terms)))
		return false;
	*result = dimension_from(&expression.terms, 0);
	return dimension_check_range(result, reader->options.escontext);
}
