/*
 * factor.c
 *	  Reading one factor of a unit expression.
 *
 *	factor	:= [multiplier] ["square" | "cubic"] atom [exponent]
 *	atom	:= word | mark | "(" product ")" | "[" word "]" | "[" name "=" ("base" | quantity) "]"
 */
#include "text/expression.h"
#include "unit/own_unit.h"

static bool
open_bracket(Reader *reader)
{
	if (++reader->depth > MAX_BRACKET_DEPTH)
		ereturn(reader->options.escontext, false, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		        errmsg("brackets in a unit are nested more than %d deep", MAX_BRACKET_DEPTH));
	reader->at = after_space(reader->at + 1);
	return true;
}

static bool
close_bracket(Reader *reader, char bracket)
{
	reader->at = after_space(reader->at);
	if (*reader->at != bracket)
		return reader_fail_unexpected(reader, bracket == ')' ? "\")\"" : "\"]\"");
	reader->at++;
	reader->depth--;
	return true;
}

/* The self-describing form of a user's own unit.  It needs no table, and so takes any name. */
static bool
parse_own_unit(Reader *reader, Term *term)
{
	int length = own_name_length(reader->at);
	char *name = pnstrdup(reader->at, length);
	char decimal_mark = reader->options.decimal_mark;
	Choices *choices = reader->choices;
	Written size;

	reader->at += length;
	if (length == 0 || length > MAX_OWN_NAME_LENGTH || !reader_take_spaced(reader, "="))
		reader_fail(
			reader,
			errdetail(
				"Square brackets must hold a name of up to %d letters and digits, and its definition.",
				MAX_OWN_NAME_LENGTH),
			errhint(
				"Write a built-in unit as output does, and your own as in \"[brick=9.6 mm]\" or \"[widget=base]\"."));
	if (reader_take(reader, "base"))
	{
		*term = own_base_term(name);
		return true;
	}

	/* Output wrote this part, whatever the habits of the rest of the file. */
	reader->options.decimal_mark = 0;
	reader->choices = NULL;
	if (!parse_quantity(reader, &size))
		return false;
	reader->choices = choices;
	reader->options.decimal_mark = decimal_mark;
	return own_scaled_term(name, size.value.number, size.value.unit, reader->options.sqlstate, term,
	                       reader->options.escontext);
}

static bool
parse_atom(Reader *reader, Expression *expression)
{
	const char *start = reader->at;
	Term term;

	if (*start == '(')
	{
		expression->open_groups++;
		if (!open_bracket(reader) || !parse_product(reader, expression))
			return false;
		expression->open_groups--;
		return close_bracket(reader, ')');
	}
	if (starts_word(start))
	{
		if (!parse_unit_word(reader, &expression->terms))
			return false;
		if (reader->at == start + 1 && strchr("CFR", *start) && !may_guess(reader))
			expression->bare_degrees[expression->terms.count - 1] = *start;
		if (expression->terms.count > 0)
			expression->terms.items[expression->terms.count - 1].is_spelled_out =
				reader->at - start > 2 && strncmp(start, "MIU", 3) != 0;
		return true;
	}

	if (reader->dimension_names)
		return reader_fail_unexpected(reader, "a dimension");
	if (starts_mark(start))
		return parse_mark(reader, &expression->terms);
	if (*start == '#' && *after_space(start + 1) == '/' && reader_take(reader, "#"))
		term = term_of_code(UNIT_COUNT);
	else if (*start != '[')
		return reader_fail_unexpected(reader, "a unit");
	else if (!open_bracket(reader) ||
	         !(take_bracketed_unit(reader, &term) || parse_own_unit(reader, &term)) ||
	         !close_bracket(reader, ']'))
		return false;
	return terms_append(&expression->terms, term, reader->options.escontext);
}

Dimension
dimension_from(const TermList *terms, int first)
{
	Dimension dimension = DIMENSIONLESS;

	for (int i = first; i < terms->count; i++)
		dimension = dimension_multiply(dimension, term_magnitude(&terms->items[i]).dimension,
		                               terms->items[i].exponent);
	return dimension;
}

/* If a unit of the factor's dimension starts at "next", return its end. */
static const char *
like_unit_at(const Reader *reader, const char *next, const Expression *expression,
             const Factor *factor)
{
	Reader ahead = *reader;
	TermList terms;
	Dimension before;
	Dimension after;

	if (starts_mark(next))
		return next + 1;
	ahead.at = next;
	ahead.options.escontext = QUIETLY;
	terms.count = 0;
	if (reader->dimension_names || !starts_word(next) || !parse_unit_word(&ahead, &terms))
		return NULL;
	before = dimension_from(&expression->terms, factor->first_term);
	after = dimension_from(&terms, 0);
	return dimension_equal(&before, &after) ? ahead.at : NULL;
}

/*
 * One digit written right after a unit is an exponent, unless a unit of the same dimension comes
 * next: "5ft3in" has two parts, and "2mg-5mg" is a range.  But "m3 m-3" is a ratio.
 */
static bool
parse_attached_exponent(Reader *reader, const Expression *expression, Factor *factor, int *exponent)
{
	const char *digit = reader->at + (*reader->at == '-');
	const char *like_end;

	if (!is_digit(*digit) || is_digit(digit[1]) ||
	    ((digit[1] == '.' || digit[1] == ',') && is_digit(digit[2])))
		return true;

	like_end = like_unit_at(reader, after_space(digit + 1), expression, factor);
	if (like_end != NULL && digit == reader->at && digit[1] != ' ')
		return true;
	if (like_end != NULL &&
	    !(digit[1] == ' ' && (*like_end == '-' || strncmp(like_end, "^-", 2) == 0)))
		reader_fail(
			reader,
			errdetail("\"%s\" may be a range, parts that add up, or a product.",
		              reader_piece(reader, factor->start, like_end)),
			errhint(
				"Write parts as in \"5 ft 3 in\", a product with \"^\" and \"*\", or read a range with parse_range."));

	*exponent = (*digit - '0') * (digit > reader->at ? -1 : 1);
	factor->has_exponent = true;
	factor->is_closed = digit[1] == 'K' || strncmp(digit + 1, DEGREE_SIGN, 2) == 0; /* m2K */
	reader->at = digit + 1;
	return true;
}

static bool
parse_exponent_after(Reader *reader, const Expression *expression, Factor *factor, const char *atom,
                     int *exponent)
{
	bool is_sign = starts_mark(atom) || *atom == '%' ||
	               (reader->at == atom + 2 && strncmp(atom, DEGREE_SIGN, 2) == 0);

	*exponent = 1;
	factor->is_closed = *atom == '(' || *atom == '[';
	factor->is_joinable = !starts_mark(atom);

	if (take_power_sign(reader))
	{
		factor->has_exponent = factor->is_closed = true;
		return parse_exponent(reader, exponent);
	}
	if (take_keyword(reader, KEYWORD_SQUARED))
		*exponent = 2;
	else if (take_keyword(reader, KEYWORD_CUBED))
		*exponent = 3;
	else if (!is_sign)
		return parse_attached_exponent(reader, expression, factor, exponent);
	factor->has_exponent = *exponent != 1;
	return true;
}

bool
fail_misplaced_multiplier(Reader *reader, const char *start)
{
	reader_fail(
		reader,
		errdetail("A number inside \"%s\" does not multiply a single divisor.",
	              reader_piece(reader, start, reader->at)),
		errhint(
			"Write it as in \"L/100km\", or fold it into the quantity's number. parse_as reads an amount that is written twice."));
}

static bool
raise_factor(Reader *reader, Expression *expression, const Factor *factor, int exponent)
{
	if (exponent == 0)
		reader_fail(reader,
		            errdetail("The exponent in \"%s\" is zero.",
		                      reader_piece(reader, factor->start, reader->at)),
		            errhint("Leave the term out, or write \"scalar\"."));
	expression->has_divisor |= exponent < 0;
	for (int i = factor->first_term; i < expression->terms.count; i++)
	{
		Term *term = &expression->terms.items[i];

		if (term_has_multiplier(term) && abs(exponent) != 1)
			return fail_misplaced_multiplier(reader, factor->start);
		term->exponent *= exponent;
		if (!check_term_exponent(term->exponent, reader->options.escontext))
			return false;
	}
	return true;
}

/* Step over a word such as "million", if a unit follows it; give its power of ten, or 0. */
static int
take_power_word(Reader *reader)
{
	Reader ahead = *reader;
	TermList terms;

	ahead.options.escontext = QUIETLY;
	terms.count = 0;
	if (!is_letter(*reader->at) || strchr(reader->at, ' ') == NULL || reader->dimension_names ||
	    !parse_unit_word(&ahead, &terms) || term_power_of_ten(&terms.items[0]) == 0 ||
	    *ahead.at != ' ' || !starts_word(ahead.at + 1) || take_keyword(&ahead, KEYWORD_PER) ||
	    take_keyword(&ahead, KEYWORD_SQUARED) || take_keyword(&ahead, KEYWORD_CUBED))
		return 0;
	reader->at = ahead.at;
	reader->used_own_names = true;
	return term_power_of_ten(&terms.items[0]);
}

/* Digits, "10^6" or "million", if one comes next. */
static bool
parse_multiplier(Reader *reader, Decimal *multiplier)
{
	const char *start = reader->at;
	Exact number = exact_from_bigint(bigint(1), take_power_word(reader));

	if (!is_digit(*start) && number.exponent == 0)
		return true;
	if (is_digit(*start) && !(strncmp(start, "10^", 3) == 0 ? parse_number(reader, &number, NULL)
	                                                        : parse_digits(reader, &number)))
		return false;
	if (!exact_to_decimal(number, multiplier) || !multiplier_canonicalize(multiplier))
		reader_fail(
			reader,
			errdetail("The multiplier \"%s\" is not between 1e%d and 1e%d, or has over %d digits.",
		              reader_piece(reader, start, reader->at), DECIMAL_PLAIN_MIN_PLACE,
		              DECIMAL_DIGITS, DECIMAL_DIGITS));
	return true;
}

bool
parse_factor(Reader *reader, Expression *expression, bool is_divisor, Factor *factor)
{
	Decimal multiplier = DECIMAL_ZERO;
	int named_power = 1;
	int exponent;
	const char *atom;
	bool is_single;

	*factor = (Factor){.start = reader->at, .first_term = expression->terms.count};
	if ((is_divisor || (is_digit(*reader->at) && expression->open_groups > 0)) &&
	    !reader->dimension_names && !parse_multiplier(reader, &multiplier))
		return false;
	if (take_keyword(reader, KEYWORD_SQUARE))
		named_power = 2;
	else if (take_keyword(reader, KEYWORD_CUBIC))
		named_power = 3;

	atom = reader->at = after_space(reader->at);
	if (!parse_atom(reader, expression) ||
	    !parse_exponent_after(reader, expression, factor, atom, &exponent))
		return false;
	is_single = expression->terms.count == factor->first_term + 1;

	if (factor->has_exponent &&
	    (named_power != 1 || (!is_single && *atom != '(' && !reader->dimension_names)))
		reader_fail(reader,
		            errdetail("It is not clear what the exponent in \"%s\" applies to.",
		                      reader_piece(reader, factor->start, reader->at)),
		            errhint("Write each term with its own exponent, as in \"N*m^2\"."));
	if (!raise_factor(reader, expression, factor, exponent * named_power))
		return false;
	if (multiplier.coefficient != 0)
	{
		if (!is_single || *atom == '(' || expression->terms.items[factor->first_term].exponent < 0)
			return fail_misplaced_multiplier(reader, factor->start);
		expression->terms.items[factor->first_term].multiplier = multiplier;
	}
	return !is_divisor || raise_factor(reader, expression, factor, -1);
}
