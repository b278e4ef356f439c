/*
 * parts.c
 *	  Reading a quantity: a sign, and one or more parts that add up, as in "-5 ft 3 in".
 */
#include "quantity/convert.h"
#include "text/grammar.h"
#include "unit/common_unit.h"

typedef struct Part
{
	const char *start;
	const char *number_end;
	Exact number;
	int factor; /* the power of ten after its digits, as in "x 10^3" or "million" */
	Decimal rounded;
	const UnitFacts *unit;
} Part;

/*
 * "12 /100mL" is how output writes a lone divisor, and "12 /100 mL" how laboratories do.  Spaced
 * any other way, a slash between numbers is as likely a fraction or a blood pressure.
 */
static bool
check_lone_divisor(Reader *reader, const Part *part)
{
	const char *slash = after_space(part->number_end);
	const char *digits;
	const char *end;

	if (*slash != '/' || !is_digit(*after_space(slash + 1)))
		return true;
	digits = after_space(slash + 1);
	end = digits + strspn(digits, "0123456789.,");
	if (slash > part->number_end && digits == slash + 1 &&
	    (*end != ' ' || strncmp(digits, "24 ", 3) == 0 ||
	     (*digits == '1' && digits + 1 + strspn(digits + 1, "0") == end)))
		return true;
	reader_fail(
		reader,
		errdetail("\"%s\" may be a fraction, two values or a divisor.",
	              reader_piece(reader, part->start, end)),
		errhint(
			"Write a fraction without spaces, or \"per\" before a divisor, as in \"12 per 100 mL\"."));
}

/* "10m2" is an area, but "7lb6" and "1m8" are parts whose last unit was left out. */
static bool
check_final_digit(Reader *reader, const Part *part)
{
	const char *digit = reader->at - 1;
	int length_power = part->unit->dimension.power[DIM_LENGTH];

	if (*part->number_end == ' ' || !is_digit(*digit) || !is_letter(digit[-1]) ||
	    (length_power == *digit - '0' && length_power >= 2 && length_power <= 4))
		return true;
	for (const char *at = part->number_end; at < digit; at++)
		if (!is_letter(*at))
			return true;
	reader_fail(reader,
	            errdetail("The last digit of \"%s\" may be an exponent or a part with no unit.",
	                      reader_piece(reader, part->start, reader->at)),
	            errhint("Write \"^\" before an exponent, or give the part its unit."));
}

/* Does the number end in a power of ten after a bare space, as the styles write "[10^3]"? */
static bool
ends_in_bare_power(const Part *part)
{
	const char *power = strstr(part->start, " 10^");

	return power != NULL && power < part->number_end && is_digit(power[-1]);
}

static bool
parse_part(Reader *reader, Part *part)
{
	int power = 0;

	part->start = reader->at;
	part->factor = 0;
	if (!parse_number(reader, &part->number, &part->factor))
		return false;
	part->number_end = reader->at;
	if (!ends_in_bare_power(part) || !reader_take_spaced(reader, "*"))
		reader->at = after_space(reader->at);

	if (*reader->at == '\0' && ends_in_bare_power(part))
		part->unit = unit_of_code(UNIT_SCALAR);
	else if (!check_lone_divisor(reader, part) ||
	         !parse_unit_after_number(reader, &power, &part->unit) ||
	         !check_final_digit(reader, part))
		return false;

	part->number.exponent += power;
	part->factor += power;
	part->rounded = exact_round(part->number);
	if (!bigint_is_one(part->number.denominator))
		part->rounded = decimal_strip(part->rounded);
	if (!decimal_canonicalize(&part->rounded, reader->options.escontext))
		return false;
	if (exact_sign(part->number) == 0)
		part->number = exact_from_int(0);
	return true;
}

static bool
check_next_part(Reader *reader, Exact total, const Part *previous, const Part *part)
{
	const char *previous_end = part->start - (part->start[-1] == ' ');
	const NamedUnit *reading = part->unit->reading ? part->unit->reading : previous->unit->reading;

	if (previous_end[-1] == '\'' &&
	    (after_digits(previous_end) == previous_end + 3 ||
	     (reader->at[-1] != '"' && part->unit->id != PLAIN_UNIT_KEY(UNIT_INCH) &&
	      part->unit->id != PLAIN_UNIT_KEY(UNIT_ARCSECOND))))
		reader_fail(reader,
		            errdetail("The apostrophe in \"%s\" may mean feet or separate thousands.",
		                      reader_piece(reader, previous->start, part->number_end)),
		            errhint("Write \"ft\", or leave the apostrophe out."));
	if (!same_dimension(previous->unit, part->unit))
		reader_fail(reader,
		            errdetail("Part \"%s\" measures %s, but \"%s\" measures %s.",
		                      reader_piece(reader, previous->start, previous_end),
		                      dimension_text(&previous->unit->dimension),
		                      reader_piece(reader, part->start, reader->at),
		                      dimension_text(&part->unit->dimension)),
		            errhint("Write one quantity; minutes are \"min\"."));
	if (reading != NULL)
		reader_fail(reader, errdetail("A %s cannot have parts.", reading->family->noun));
	if (exact_compare(previous->unit->scale.exact, part->unit->scale.exact) <= 0)
		reader_fail(reader,
		            errdetail("Part \"%s\" is not in a smaller unit than \"%s\".",
		                      reader_piece(reader, part->start, reader->at),
		                      reader_piece(reader, previous->start, previous_end)),
		            errhint("Write parts from large to small, as in \"5 ft 3 in\"."));
	if (part_restates(total, previous->unit, part->number, part->unit))
		reader_fail(reader,
		            errdetail("Part \"%s\" may be the same value again in another unit.",
		                      reader_piece(reader, part->start, reader->at)),
		            errhint("Write one of the two, or their sum."));
	return true;
}

/* Read the parts after the first, and add them all up as "+" would. */
static bool
add_parts(Reader *reader, Part part, Quantity *result)
{
	CommonUnit common = {0};
	Exact total = exact_from_int(0);
	const UnitFacts *unit;

	for (;;)
	{
		Part previous = part;
		CommonUnit one = common_unit_of_one(part.unit);

		common_unit_merge(&common, &one, CurrentMemoryContext);
		total = exact_add(total, exact_multiply(part.number, part.unit->scale.exact));
		if (!is_digit(*after_space(reader->at)))
			break;

		reader->at = after_space(reader->at);
		reader->has_several_parts = true;
		reader->marks_are_angles =
			dimension_equal(&part.unit->dimension, &DIMENSION_OF_BASE(DIM_ANGLE));
		if (!parse_part(reader, &part) || !check_next_part(reader, total, &previous, &part))
			return false;
	}
	reader->marks_are_angles = false;
	unit = common_unit_result(&common, reader->options.escontext);
	if (unit != NULL)
		*result = qty_from_exact_si(total, unit);
	return unit != NULL;
}

/* Where the digits before a factor end; NULL if there is more to them, as in "1e3 million". */
static const char *
end_of_plain_digits(const Part *part)
{
	const char *end = end_of_digits(part->start);
	const char *next = after_space(end);

	return end == part->number_end || (*next != '\0' && strchr("xX", *next)) ||
	               (next > end && (*next == '*' || strncmp(next, "10^", 3) == 0) && next[1] != '*')
	           ? end
	           : NULL;
}

/* Step over a sign; is it a minus? */
bool
take_sign(Reader *reader)
{
	if (reader_take_spaced(reader, "-"))
		return true;
	if (reader->at[0] == '+' && reader->at[1] != '/' && reader->at[1] != '-')
		reader_take_spaced(reader, "+");
	return false;
}

bool
parse_quantity(Reader *reader, Written *result)
{
	bool negative = take_sign(reader);
	Part part;

	if (!parse_part(reader, &part))
		return false;

	*result =
		(Written){{part.rounded, part.unit->unit}, part.unit->unit, part.factor, part.number_end};
	if (!check_slashes(reader, part.start, result))
		return false;
	if (part.factor != 0 && result->number_end != NULL)
		result->number_end = end_of_plain_digits(&part);
	if (is_digit(*after_space(reader->at)))
	{
		result->number_end = NULL;
		if (!add_parts(reader, part, &result->value))
			return false;
	}
	result->value.number.negative = negative;
	return decimal_canonicalize(&result->value.number, reader->options.escontext);
}
