/*
 * expression.c
 *	  Reading a unit expression into terms, without simplifying it.
 *
 *	unit	:= [power of ten] product | power of ten
 *	product	:= ["1"] [divide] factor { (times | divide | space) factor }
 *	factor	:= [multiplier] ["square" | "cubic"] atom [exponent]
 *	atom	:= word | mark | "(" product ")" | "[" word "]" | "[" name "=" ("base" | quantity) "]"
 */
#include "text/grammar.h"
#include "unit/notation.h"
#include "unit/own_unit.h"
#include "unit/product_unit.h"

typedef struct Expression
{
	TermList terms;
	char bare_degrees[MAX_WORKING_TERMS]; /* for each term, the "C", "F" or "R" it was written as */
	bool has_divisor;
	int open_groups; /* inside round brackets, a number is a multiplier and not the next part */
} Expression;

/* How a factor was written, as far as that limits what may come next to it. */
typedef struct Factor
{
	const char *start;
	int first_term;
	bool has_exponent;
	bool is_closed;   /* a word may follow with no space between */
	bool is_joinable; /* a space next to it means a product */
} Factor;

static bool parse_product(Reader *reader, Expression *expression);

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
	const char *number_end;
	Quantity size;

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

	/* Output wrote this part, whatever mark the rest of the file has. */
	reader->options.decimal_mark = 0;
	if (!parse_quantity(reader, &size, &number_end))
		return false;
	reader->options.decimal_mark = decimal_mark;
	return own_scaled_term(name, size.number, size.unit, reader->options.sqlstate, term,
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
		if (reader->at == start + 1 && strchr("CFR", *start))
			expression->bare_degrees[expression->terms.count - 1] = *start;
		if (expression->terms.count > 0)
			expression->terms.items[expression->terms.count - 1].is_spelled_out =
				reader->at - start > 2 && strncmp(start, "MIU", 3) != 0;
		return true;
	}

	if (reader->dimension_names)
		return reader_fail_unexpected(reader, "a dimension");
	if (reader_take(reader, "'"))
		term = term_of_code(reader->marks_are_angles ? UNIT_ARCMINUTE : UNIT_FOOT);
	else if (reader_take(reader, "\""))
		term = term_of_code(reader->marks_are_angles ? UNIT_ARCSECOND : UNIT_INCH);
	else if (*start == '#' && *after_space(start + 1) == '/' && reader_take(reader, "#"))
		term = term_of_code(UNIT_COUNT);
	else if (*start != '[')
		return reader_fail_unexpected(reader, "a unit");
	else if (!open_bracket(reader) ||
	         !(take_bracketed_unit(reader, &term) || parse_own_unit(reader, &term)) ||
	         !close_bracket(reader, ']'))
		return false;
	return terms_append(&expression->terms, term, reader->options.escontext);
}

static Dimension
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
				"Write parts as in \"5 ft 3 in\", a product with \"^\" and \"*\", and a range as a quantityrange."));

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

static bool
fail_misplaced_multiplier(Reader *reader, const char *start)
{
	reader_fail(reader,
	            errdetail("A number inside \"%s\" does not multiply a single divisor.",
	                      reader_piece(reader, start, reader->at)),
	            errhint("Write it as in \"L/100km\", or fold it into the quantity's number."));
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
	if (is_digit(*start) && !(strncmp(start, "10^", 3) == 0 ? parse_number(reader, &number)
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

static bool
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

typedef enum Joint
{
	JOINT_END,
	JOINT_TIMES,
	JOINT_STOP,
	JOINT_SPACE,
	JOINT_DIVIDE
} Joint;

static bool
take_division(Reader *reader)
{
	if (!reader_take_spaced(reader, "/") && !take_keyword(reader, KEYWORD_PER))
		return false;
	reader->at = after_space(reader->at);
	return true;
}

static bool
starts_atom(const char *text)
{
	return starts_word(text) || *text == '(' || *text == '[';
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

static bool
is_spaced_value_after_slash(const char *start)
{
	return start[start[-1] == ' ' ? -2 : -1] == '/' && start[strspn(start, "0123456789.,")] == ' ';
}

/* Refuse what the grammar would take for a product or quotient, but people mean otherwise. */
static bool
check_joint(Reader *reader, const Expression *expression, Joint joint, const Factor *left,
            const Factor *right)
{
	const Term *term = &expression->terms.items[right->first_term];
	bool is_single = expression->terms.count == right->first_term + 1;

	if (joint == JOINT_SPACE && is_single && term->exponent > 0 &&
	    ((*right->start == '(' && !right->has_exponent) || *left->start == '%'))
		reader_fail(reader,
		            errdetail("\"%s\" may be a note, not a factor.",
		                      reader_piece(reader, right->start, reader->at)),
		            errhint(NOTE_HINT));
	if (joint != JOINT_TIMES && joint != JOINT_DIVIDE && right->start == left->start + 5 &&
	    pg_strncasecmp(left->start, "kilo", 4) == 0 &&
	    expression->terms.items[left->first_term].code == UNIT_GRAM)
		reader_fail(reader,
		            errdetail("In \"%s\", a prefix may have come apart from its unit.",
		                      reader_piece(reader, left->start, reader->at)),
		            errhint("Join the two, as in \"kilowatt\", or write \"kg\"."));
	if (joint != JOINT_TIMES && joint != JOINT_DIVIDE && term[-1].code == UNIT_DECIBEL &&
	    term->exponent > 0)
		reader_fail(reader,
		            errdetail("\"%s\" may be a level whose symbol has come apart.",
		                      reader_piece(reader, left->start, reader->at)),
		            errhint("Join the two, as in \"dBm\", or write a product with \"*\"."));
	if (joint == JOINT_STOP && reader->at[0] == '.' && !starts_atom(reader->at + 1))
		reader_fail(reader,
		            errdetail("\"%s\" may be one abbreviation, not a product.",
		                      reader_piece(reader, left->start, reader->at + 1)),
		            errhint("Write the unit without full stops, or a product with \"*\"."));

	/* Labels give "12 oz/340 g".  Output leaves no space after a multiplier, so it is not hit. */
	if (joint == JOINT_DIVIDE && is_single && right->first_term == 1 && term_has_multiplier(term) &&
	    is_spaced_value_after_slash(right->start) && term[-1].code != term->code &&
	    decimal_strip(term->multiplier).coefficient != 1)
	{
		Dimension dimension = dimension_from(&expression->terms, 0);

		if (dimension_equal(&dimension, &DIMENSIONLESS))
			reader_fail(reader,
			            errdetail("\"%s\" may be the same value in another unit, not a divisor.",
			                      reader_piece(reader, right->start, reader->at)),
			            errhint("Write one of the two, or \"per\" for a ratio."));
	}
	return true;
}

/* One reading of the terms from "first" on, with those in doubt multiplied or divided by. */
static const char *
reading_text(const Reader *reader, const TermList *terms, int first, uint64 in_doubt, int sign)
{
	TermList reading;
	StringInfoData text;
	Unit unit;

	reading.count = 0;
	for (int i = first; i < terms->count; i++)
	{
		Term term = terms->items[i];

		term.exponent *= (in_doubt >> i) & 1 ? sign : 1;
		if (term.exponent > 0)
			term.multiplier = DECIMAL_ZERO;
		terms_append(&reading, term, NULL);
	}
	if (reader->dimension_names || reading.count == 0 || !unit_encode(&reading, &unit, QUIETLY))
		return sign < 0 ? "a/(b*c)" : "a*c/b";
	initStringInfo(&text);
	append_unit(&text, unit, &canonical_notation);
	return text.data;
}

static bool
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

		if (!parse_factor(reader, expression, joint == JOINT_DIVIDE, &factor))
			return false;
		if (!check_joint(reader, expression, joint, &previous, &factor))
			return false;
		if (has_divided && joint != JOINT_DIVIDE)
		{
			is_ambiguous = true;
			in_doubt |=
				(UINT64CONST(1) << expression->terms.count) - (UINT64CONST(1) << factor.first_term);
		}
		has_divided |= joint == JOINT_DIVIDE;
		joint = take_joint(reader, expression, &factor);
		previous = factor;
	}

	if (is_ambiguous)
		reader_fail(reader,
		            errdetail("\"%s\" is ambiguous, as a product follows a division.",
		                      reader_piece(reader, start, reader->at)),
		            errhint("Write \"%s\" or \"%s\".",
		                    reading_text(reader, &expression->terms, first, in_doubt, -1),
		                    reading_text(reader, &expression->terms, first, in_doubt, 1)));
	return true;
}

/* What can be told only once the whole expression is known. */
static bool
check_term(Reader *reader, const Expression *expression, int index, const char *start)
{
	const Term *term = &expression->terms.items[index];
	const char *meant = term->is_spelled_out ? NULL : symbol_misreading(&expression->terms, term);
	char letter = expression->bare_degrees[index];
	bool is_alone = expression->terms.count == 1 && term->exponent == 1;

	if (term_has_multiplier(term) && term->exponent > 0)
		return fail_misplaced_multiplier(reader, start);
	if (meant != NULL)
		reader_fail(reader,
		            errdetail("In \"%s\", the symbol for %s%s is probably a slip.",
		                      reader_piece(reader, start, reader->at),
		                      unit_prefixes[term->prefix].name, catalog_unit(term->code)->singular),
		            errhint("Write %s, or write the name out.", meant));
	/* Nothing is measured per roentgen, so an "R" that divides is a degree. */
	if (letter != 0 && !is_alone && (letter != 'R' || term->exponent > 0))
		reader_fail(
			reader, errdetail("In a compound unit, \"%c\" is ambiguous.", letter),
			errhint("Write \"deg%c\" or \"%s\". The name of a substance is no part of a unit.",
		            letter,
		            letter == 'C'   ? "coulomb"
		            : letter == 'F' ? "farad"
		                            : "roentgen"));
	return true;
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
