/*
 * number.c
 *	  Reading numbers: decimal marks, groups of three, powers of ten and fractions.
 */
#include "text/grammar.h"

/* A written exponent is cut off here, far out of range but far from overflow. */
#define EXPONENT_CAP 1000000

/* Could these digits come before a separator of thousands? */
static bool
is_leading_group(const char *start, const char *end)
{
	return end > start && end - start <= 3 && *start != '0';
}

bool
starts_fraction(const char *text)
{
	const char *slash = after_digits(text);

	return slash > text && (*slash == '/' || *slash == VULGAR_SLASH) && is_digit(slash[1]);
}

/* Find the end of a run of digits and of the separators between them. */
const char *
end_of_digits(const char *start)
{
	const char *end = after_digits(start);

	if (is_leading_group(start, end))
		while (*end == ' ' && after_digits(end + 1) - end == 4 && !starts_fraction(end + 1))
			end += 4;
	while ((*end == '.' || *end == ',') && is_digit(end[1]))
		end = after_digits(end + 1);
	if (*end == '.' && end > start && memchr(start, '.', end - start) == NULL)
		end++;
	return end;
}

/* Set *mark to the decimal mark among the digits, or to their end if there is none. */
static bool
find_decimal_mark(Reader *reader, const char *start, const char *end, const char **mark)
{
	const char *first = after_digits(start);
	const char *last = end - 1;

	*mark = end;
	if (first >= end)
		return true;
	while (is_digit(*last))
		last--;

	if (reader->options.decimal_mark != 0)
		*mark = *last == reader->options.decimal_mark ? last : end;
	else if (first == last && *last == ',' && is_leading_group(start, last) && end - last == 4)
	{
		/* A column's cells share one cause, so that parse_problem groups them. */
		if (reader->choices != NULL)
			reader_fail(reader, errdetail("The comma may be a decimal mark or separate thousands."),
			            errhint("Give the argument decimal_mark."));
		reader_fail(
			reader,
			errdetail("The comma in \"%s\" may be a decimal mark or separate thousands.",
		              reader_piece(reader, start, end)),
			errhint(
				"Write \"%.*s%.3s\" or \"%.*s.%.3s\", or give parse the decimal mark as its second argument.",
				(int) (last - start), start, last + 1, (int) (last - start), start, last + 1));
	}
	else if (*last != ' ' && (first == last || *first != *last))
		*mark = last;
	return true;
}

/* Is the whole part plain digits, or groups of three with one kind of separator? */
static bool
is_well_grouped(const char *start, const char *mark, char decimal_mark)
{
	const char *separator = after_digits(start);
	char kind = *separator;

	if (separator >= mark)
		return true;
	if (!is_leading_group(start, separator) || kind == decimal_mark)
		return false;
	for (; separator < mark; separator += 4)
		if (*separator != kind || after_digits(separator + 1) != separator + 4)
			return false;
	return true;
}

/* Digits with groups and a decimal mark, but no sign or exponent.  Keeps every digit. */
bool
parse_digits(Reader *reader, Exact *result)
{
	const char *start = reader->at;
	const char *end = end_of_digits(start);
	const char *mark;
	char digits[MAX_TEXT_LENGTH + 1];
	int count = 0;

	if (end == start)
		return reader_fail_unexpected(reader, "a number");
	if (!find_decimal_mark(reader, start, end, &mark))
		return false;
	if (!is_well_grouped(start, mark, reader->options.decimal_mark))
		reader_fail(
			reader,
			errdetail("The separators in \"%s\" do not mark groups of three digits.",
		              reader_piece(reader, start, end)),
			reader->options.decimal_mark != 0
				? errhint("The decimal mark was given as \"%c\".", reader->options.decimal_mark)
				: errhint("Write the number with a decimal point and no other separator."));

	for (const char *next = start; next < end; next++)
		if (is_digit(*next))
			digits[count++] = *next;
	digits[count] = '\0';
	*result =
		exact_from_bigint(bigint_from_digits(digits), mark < end ? (int) (mark + 1 - end) : 0);
	reader->at = end;
	return true;
}

/* A whole number with a sign or none, in brackets or not. */
bool
parse_exponent(Reader *reader, int *exponent)
{
	const char *start = reader->at;
	bool bracketed = reader_take(reader, "(");
	bool negative = reader_take(reader, "-");

	if (!negative)
		reader_take(reader, "+");
	if (!is_digit(*reader->at))
		return reader_fail_unexpected(reader, "an exponent");
	for (*exponent = 0; is_digit(*reader->at); reader->at++)
		*exponent = Min(*exponent * 10 + (*reader->at - '0'), EXPONENT_CAP);
	if (negative)
		*exponent = -*exponent;

	if (((*reader->at == '.' || *reader->at == ',') && is_digit(reader->at[1])) ||
	    (bracketed && !reader_take(reader, ")")))
		reader_fail(reader, errdetail("The exponent at \"%s\" is not a whole number.",
		                              reader_piece(reader, start, start + strlen(start))));
	return true;
}

bool
take_power_sign(Reader *reader)
{
	return reader_take_spaced(reader, "^") || reader_take_spaced(reader, "**");
}

/* Laboratories write "10*3/uL", "10E3/uL" and "10(3)/uL": safe to read once a dimension is known.
 */
static bool
take_laboratory_power_sign(Reader *reader)
{
	const char *at = reader->at;
	bool is_bracket = *at == '(';
	const char *end;

	if (reader->choices == NULL || *at == '\0' || !strchr("*Ee(", *at) || !is_digit(at[1]))
		return false;
	end = after_digits(at + 1);
	if ((is_bracket && *end++ != ')') || *after_space(end) != '/')
		return false;
	reader->at += !is_bracket;
	return true;
}

/* "e3", " x 10^3" or, as laboratories write it, " 10^3", if one comes next. */
static bool
parse_power_of_ten(Reader *reader, int *exponent)
{
	const char *start = reader->at;

	*exponent = 0;
	if ((*start == 'e' || *start == 'E') &&
	    is_digit(start[1 + (start[1] == '-' || start[1] == '+')]))
	{
		reader->at++;
		return parse_exponent(reader, exponent);
	}
	if ((reader_take_spaced(reader, "x") || reader_take_spaced(reader, "X") ||
	     reader_take_spaced(reader, "*") || reader_take(reader, " ")) &&
	    reader_take(reader, "10") &&
	    (take_power_sign(reader) || take_laboratory_power_sign(reader)))
		return parse_exponent(reader, exponent);
	reader->at = start;
	return true;
}

/* Other pairs of numbers around a slash, such as blood pressures and dates, are no fractions. */
static bool
parse_fraction(Reader *reader, Exact *result)
{
	const char *start = reader->at;
	const char *slash = after_digits(start);
	const char *end = after_digits(slash + 1);
	long numerator = strtol(start, NULL, 10);
	long denominator = strtol(slash + 1, NULL, 10);
	bool is_customary =
		denominator == 3 || (denominator <= 64 && (denominator & (denominator - 1)) == 0);

	if (*start == '0' || slash[1] == '0' || numerator >= denominator ||
	    !(is_customary || *slash == VULGAR_SLASH))
		reader_fail(
			reader,
			errdetail("\"%s\" is not a proper fraction over 2, 3, 4, 8, 16, 32 or 64.",
		              reader_piece(reader, start, end)),
			errhint(
				"Write one decimal number, or \"per\" before a divisor, as in \"12 per 100 mL\"."));
	*result = exact_divide(exact_from_int(numerator), exact_from_int(denominator));
	reader->at = end;
	return true;
}

/* Any number without a sign.  If it ends as in "7 x 10^3", that power is added to any *factor. */
bool
parse_number(Reader *reader, Exact *result, int *factor)
{
	const char *start = reader->at;
	bool is_factor;
	int exponent;
	Exact fraction;

	if (starts_fraction(start))
		return parse_fraction(reader, result);
	if (reader_take(reader, "10") && take_power_sign(reader))
	{
		*result = exact_from_int(1);
		return parse_exponent(reader, &result->exponent);
	}

	reader->at = start;
	if (!parse_digits(reader, result))
		return false;
	if (result->exponent == 0 && is_digit(reader->at[-1]) && *reader->at == ' ' &&
	    starts_fraction(reader->at + 1))
	{
		reader->at++;
		if (!parse_fraction(reader, &fraction))
			return false;
		*result = exact_add(*result, fraction);
		return true;
	}
	is_factor = factor != NULL && *reader->at != 'e' && *reader->at != 'E';
	if (!parse_power_of_ten(reader, &exponent))
		return false;
	if (is_factor)
		*factor += exponent;
	result->exponent += exponent;
	return true;
}

/*
 * The power of ten that a unit may start with, as in "10^3/uL", "x10^9/L" and "0.001". Laboratories
 * write "10E3" for a thousand, so only 1 may have an exponent.
 */
bool
parse_leading_power(Reader *reader, int *power)
{
	const char *start = reader->at = after_space(reader->at + !is_digit(*reader->at));
	Exact number = {0};
	Decimal rounded;

	if (starts_fraction(start))
		return reader_fail_unexpected(reader, "a unit");
	if (!parse_number(reader, &number, NULL))
		return false;
	if (!exact_to_decimal(number, &rounded) || decimal_strip(rounded).coefficient != 1 ||
	    abs(decimal_place(rounded)) > MAX_POWER_OF_TEN)
		reader_fail(
			reader,
			errdetail("A unit may start only with a power of ten from 1e-%d to 1e%d, not \"%s\".",
		              MAX_POWER_OF_TEN, MAX_POWER_OF_TEN, reader_piece(reader, start, reader->at)),
			errhint("Multiply the quantity's number by it."));
	if (start[0] == '1' && start[1] == '0' && start + strcspn(start, "eE") < reader->at)
		reader_fail(
			reader,
			errdetail(
				"The \"e\" in \"%s\" may mean \"to the power\" or \"times ten to the power\".",
				reader_piece(reader, start, reader->at)),
			errhint("Write a power of ten as in \"10^3\" or \"1e3\"."));
	*power = decimal_place(rounded);
	return true;
}
