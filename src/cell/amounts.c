/*
 * amounts.c
 *	  Cells that hold a pack, or one amount written several times.
 *
 *	cell	:= group { "(" group { ";" group } ")" }
 *	group	:= [count "x"] amount { "/" amount } ["x" count]
 */
#include "cell/layers.h"
#include "unit/meanings.h"

#define MAX_AMOUNTS 8
#define MAX_COUNT_DIGITS 6

/* A larger number before an unknown word is more likely in a foreign unit than a count of things.
 */
#define MAX_THINGS 99

/* After "2 cans", an amount may be that of one can or of both. */
#define CONTAINERS                                                                                 \
	"bag|becher|block|bottle|box|boxe|btl|can|carton|case|container|dose|dosen|ea|each|envelope|"  \
	"flasche|flaschen|jar|lata|pack|package|packet|packung|packungen|pk|pkg|pouch|pouche|sachet|"  \
	"tin|tub|tube|x"

typedef struct Amount
{
	Reader reader;
	int group;
	int64 count; /* of its group's pack; 0 if that is none */
	bool has_slash;
	bool fits;
	bool is_clear; /* by its usual reading, of another dimension */
	Quantity usual;
	Span span; /* of one of the pack */
} Amount;

typedef struct Amounts
{
	int count;
	int groups;
	Amount items[MAX_AMOUNTS];
} Amounts;

static bool
is_times(char c)
{
	return c == 'x' || c == 'X' || c == '*';
}

static int64
whole_count(const char *start, const char *end)
{
	return end > start && end - start <= MAX_COUNT_DIGITS && *start != '0' ? strtol(start, NULL, 10)
	                                                                       : 0;
}

/* Cut "6 x" off the start of a group, or "x 6" off its end; return the count, or 0. */
static int64
take_pack(const char **start, const char **end)
{
	const char *times = after_space(after_digits(*start));
	const char *digits = *end;
	int64 count = whole_count(*start, after_digits(*start));

	if (count > 0 && times < *end && is_times(*times) && starts_number(after_space(times + 1)) &&
	    strncmp(after_space(times + 1), "10^", 3) != 0)
	{
		*start = after_space(times + 1);
		return count;
	}
	while (digits > *start && is_digit(digits[-1]))
		digits--;
	if (digits - *start < 4)
		return 0;
	times = digits - 1 - (digits[-1] == ' ');
	count = whole_count(digits, *end);
	if (count == 0 || !is_times(*times) || (*times == '*' ? times[-1] == '*' : times[-1] != ' '))
		return 0;
	*end = times;
	return count;
}

/* A quotient that has the expected dimension is one amount.  The whole cell is known not to be. */
static bool
add_group(Amounts *amounts, const Reader *reader, const char *start, const char *end,
          const Goal *goal)
{
	Goal usual = goal_up_to(goal, STAGE_USUAL);
	Reader quiet = reader_quiet(reader);
	const char *slash;
	Reader whole;
	Span span;
	int64 count;
	bool has_slash;

	end -= end > start && end[-1] == ' ';
	count = take_pack(&start, &end);
	whole = reader_slice(&quiet, start, end);
	has_slash = next_slash_between_amounts(start, end) < end &&
	            ((start == reader->at && *end == '\0') || !read_span(&whole, &usual, &span));
	for (; start <= end; start = slash + 1)
	{
		if (amounts->count == MAX_AMOUNTS)
			return false;
		slash = has_slash ? next_slash_between_amounts(start, end) : end;
		amounts->items[amounts->count++] = (Amount){.reader = reader_slice(reader, start, slash),
		                                            .group = amounts->groups,
		                                            .count = count,
		                                            .has_slash = has_slash};
	}
	amounts->groups++;
	return true;
}

/* The next bracket that holds an amount, and not a divisor or an exponent; or the end. */
static const char *
next_bracket(const char *text)
{
	const char *at = text;

	for (; *at != '\0'; at++)
		if (*at == '(' && at > text && starts_number(after_space(at + 1)) &&
		    !strchr("/*^", at[at[-1] == ' ' ? -2 : -1]))
			break;
	return at;
}

static const char *
closing_bracket(const char *opening)
{
	int depth = 0;

	for (const char *at = opening; *at != '\0'; at++)
		if ((depth += (*at == '(') - (*at == ')')) == 0)
			return at;
	return NULL;
}

/* False if the text is not of that shape. */
static bool
split(const Reader *reader, const Goal *goal, Amounts *amounts)
{
	const char *bracket = next_bracket(reader->at);

	amounts->count = amounts->groups = 0;
	if (!add_group(amounts, reader, reader->at, bracket, goal))
		return false;
	while (*bracket != '\0')
	{
		const char *end = *bracket == '(' ? closing_bracket(bracket) : NULL;

		if (end == NULL)
			return false;
		for (const char *start = bracket, *stop; start < end; start = stop)
		{
			stop = Min(start + 1 + strcspn(start + 1, ";"), end);
			if (!add_group(amounts, reader, after_space(start + 1), stop, goal))
				return false;
		}
		bracket = after_space(end + 1);
	}
	return true;
}

static bool
is_container(const char *word, int length)
{
	length -= pg_ascii_tolower(word[length - 1]) == 's';
	for (const char *item = CONTAINERS; item != NULL; item = next_in_list(item))
		if ((int) strcspn(item, "|") == length && pg_strncasecmp(word, item, length) == 0)
			return true;
	return false;
}

static bool
counts_containers(const Amount *amount)
{
	Reader reader = reader_quiet(&amount->reader);
	Exact number;

	if (!parse_number(&reader, &number, NULL) || exact_compare(number, exact_from_int(1)) == 0)
		return false;
	for (const char *at = reader.at; *at != '\0'; at = Max(after_letters(at), at + 1))
		if (is_letter(*at) && is_container(at, (int) (after_letters(at) - at)))
			return true;
	return false;
}

/* Is it a number of things, such as "2 cookies", which says nothing against another amount? */
static bool
counts_things(const Amount *amount, const Goal *goal)
{
	Reader reader = reader_quiet(&amount->reader);
	Exact number;

	if (!parse_number(&reader, &number, NULL) ||
	    exact_compare(number, exact_from_int(MAX_THINGS)) > 0)
		return false;
	if (*reader.at == '\0')
		return exact_compare(number, exact_from_int(1)) == 0 && amount->group == 0;
	for (const char *word = after_space(reader.at); *word != '\0';)
	{
		const char *end = after_letters(word);
		Meaning meaning;

		if (!is_letter(*word))
			return false;
		if (spelling_lookup(word, (int) (end - word), VOCABULARY_ALL, &meaning))
		{
			Dimension dimension = meaning.refusal ? goal->expected.dimension
			                                      : term_magnitude(meaning.terms).dimension;

			if (dimension_equal(&dimension, &goal->expected.dimension))
				return false;
		}
		word = after_space(end + (*end == '.' || *end == ','));
	}
	return true;
}

/* Fails only for an amount that may have the expected dimension, and cannot be read. */
static bool
read_amount(Amount *amount, const Goal *goal)
{
	Reader quiet = reader_quiet(&amount->reader);
	Goal further = goal_up_to(goal, STAGE_USUAL);

	amount->fits = read_span(&quiet, &further, &amount->span);
	if (amount->fits)
		return true;
	if (!amount->has_slash && counts_containers(amount))
		reader_fail(&amount->reader, errdetail("The amount may be that of one piece, or of all."),
		            errhint("Write a pack as in \"2 x 14 oz\"."));
	amount->is_clear = amount->span.misfit == MISFIT_OTHER_DIMENSION;
	amount->usual = amount->span.low.value;

	/* Beside other amounts, a clear one is not taken for a slip of the shift key. */
	further = goal_up_to(goal, amount->is_clear ? STAGE_SECOND_MEANINGS : STAGE_OTHER_CASE);
	amount->fits = read_span(&quiet, &further, &amount->span);
	return amount->fits || amount->is_clear ||
	       (amount->span.misfit == MISFIT_UNREADABLE &&
	        (amount->has_slash || counts_things(amount, goal))) ||
	       read_span(&amount->reader, &further, &amount->span);
}

static bool
is_cup_or_spoon(const Amount *amount, const Goal *goal)
{
	Reader quiet = reader_quiet(&amount->reader);
	Goal volume = goal_of_dimension(goal, dimension_named("volume"));
	const char *symbol;
	Span span;

	if (!read_span(&quiet, &volume, &span))
		return false;
	symbol = unit_facts(span.low.first_unit)->text;
	return strncmp(symbol, "cup", 3) == 0 || strncmp(symbol, "tbsp", 4) == 0 ||
	       strncmp(symbol, "tsp", 3) == 0;
}

static bool
spans_agree(const Span *a, const Span *b)
{
	return amounts_agree(a->low.value, b->low.value) && amounts_agree(a->high.value, b->high.value);
}

/* "8 oz" is a fluid measure beside "240 mL", but not beside "227 g", and never beside a cup. */
static bool
usual_reading_stands(const Amount *amount, const Amount *other, const Goal *goal)
{
	if (other->is_clear &&
	    same_dimension(unit_facts(amount->usual.unit), unit_facts(other->usual.unit)) &&
	    amounts_agree(amount->usual, other->usual))
		return true;
	if (!other->fits || !has_dimension(amount->usual.unit, "mass") || is_cup_or_spoon(amount, goal))
		return false;
	return is_cup_or_spoon(other, goal) ||
	       (amount->group != other->group && !spans_agree(&amount->span, &other->span));
}

/* Across dimensions a slash is a ratio, but for a cup or spoon beside a mass. */
static bool
slashes_restate(const Amounts *amounts, int group, const Goal *goal)
{
	Goal mass = goal_of_dimension(goal, dimension_named("mass"));
	Dimension volume = dimension_named("volume");
	bool expects_mass = dimension_equal(&goal->expected.dimension, &mass.expected.dimension);
	bool has_measure = false;
	bool has_misfit = false;
	bool has_fit = false;
	bool is_mass_or_volume = true;

	for (const Amount *amount = amounts->items; amount < amounts->items + amounts->count; amount++)
	{
		Reader quiet = reader_quiet(&amount->reader);
		Span span;
		bool is_measure;

		if (amount->group != group || !amount->has_slash)
			continue;
		is_measure = is_cup_or_spoon(amount, goal);
		has_measure |= is_measure;
		has_misfit |= !amount->fits;
		has_fit |= amount->fits;
		if (amount->fits || is_measure)
			continue;
		if (expects_mass || !read_span(&quiet, &mass, &span))
		{
			if (!amount->is_clear)
				return false;
			is_mass_or_volume &= expects_mass && has_dimension(amount->usual.unit, "volume");
		}
	}
	return !has_misfit || !has_fit ||
	       (has_measure && is_mass_or_volume &&
	        (expects_mass || dimension_equal(&goal->expected.dimension, &volume)));
}

static bool
multiply(Reader *reader, Written *written, int64 count)
{
	Exact number = exact_from_decimal(written->value.number);

	return value_in_unit(reader, exact_multiply(number, exact_from_int(count)), written->value.unit,
	                     written);
}

static bool
total_of(Reader *reader, const Amount *amount, Span *total)
{
	Unit unit = amount->span.low.value.unit;

	*total = amount->span;
	total->low.number_end = NULL;
	if (amount->count == 0)
		return true;
	if (!has_dimension(unit, "mass") && !has_dimension(unit, "volume"))
		reader_fail(reader, errdetail("Only a mass or a volume is multiplied out as a pack."),
		            errhint("Keep sizes and counts in columns of their own."));
	return multiply(reader, &total->low, amount->count) &&
	       multiply(reader, &total->high, amount->count);
}

/* What follows a pack in brackets may be one of it or all of it. */
static bool
check_against(Reader *reader, const Amount *chosen, const Span *total, const Amount *other)
{
	Span other_total;

	if (!other->fits && other < chosen && other->group != chosen->group && other->count > 1)
		reader_fail(reader,
		            errdetail("The amount in brackets may be that of one piece, or of the pack."));
	if (!other->fits)
		return true;
	if (!total_of(reader, other, &other_total))
		return false;
	if (!spans_agree(total, &other_total) &&
	    !(other->count == 0 && spans_agree(&chosen->span, &other->span)))
		reader_fail(reader,
		            errdetail("The amounts in \"%s\" and \"%s\" do not agree.",
		                      unit_facts(chosen->span.low.first_unit)->text,
		                      unit_facts(other->span.low.first_unit)->text),
		            errhint("Write one of the two."));
	return true;
}

/* The text is one quotient after all, or nothing. */
static bool
read_ratio(Reader *reader, const Goal *goal, Span *result)
{
	Reader quiet = reader_quiet(reader);

	if (!read_span(&quiet, goal, result) && result->misfit == MISFIT_UNREADABLE)
		reader_fail(reader,
		            errdetail("The amounts around the slash are not one amount written twice."),
		            errhint("Write one of them."));
	return read_span(reader, goal, result);
}

/* No amount has the expected dimension. */
static bool
fail_no_amount(Reader *reader, const Goal *goal, Amounts *amounts, Span *result)
{
	if (amounts->items[0].has_slash)
		return read_span(reader, goal, result);
	for (const Amount *amount = amounts->items; amount < amounts->items + amounts->count; amount++)
		if (amount->is_clear)
			return fail_other_dimension(reader, goal, amount->usual.unit);
	return read_span(&amounts->items[amounts->count - 1].reader, goal, result);
}

/* Take the first amount of the expected dimension, if the others allow. */
static bool
take_amount(Reader *reader, const Goal *goal, Amounts *amounts, Span *result)
{
	Amount *end = amounts->items + amounts->count;
	const Amount *chosen = amounts->items;

	for (Amount *amount = amounts->items; amount < end; amount++)
		if (!read_amount(amount, goal))
			return false;
	for (Amount *amount = amounts->items; amount < end; amount++)
		for (const Amount *other = amounts->items; amount->is_clear && other < end; other++)
			if (amount->fits && other != amount && usual_reading_stands(amount, other, goal))
				amount->fits = false;

	while (chosen < end && !chosen->fits)
		chosen++;
	if (chosen == end)
		return fail_no_amount(reader, goal, amounts, result);
	for (int group = 0; group < amounts->groups; group++)
		if (!slashes_restate(amounts, group, goal))
			return read_ratio(reader, goal, result);
	if (!total_of(reader, chosen, result))
		return false;
	for (const Amount *other = amounts->items; other < end; other++)
		if (other != chosen && !check_against(reader, chosen, result, other))
			return false;
	return true;
}

bool
read_amounts(Reader *reader, const Goal *goal, Span *result)
{
	Reader quiet = reader_quiet(reader);
	Goal usual = goal_up_to(goal, STAGE_USUAL);
	Goal with_units = *goal;
	Amounts amounts;

	if (read_span(&quiet, &usual, result))
		return true;

	/* Among several amounts, a bare number is a count. */
	with_units.expected.unit.length = 0;
	if (!split(reader, &with_units, &amounts) ||
	    (amounts.count == 1 && amounts.items[0].count == 0))
		return read_span(reader, goal, result);
	return take_amount(reader, &with_units, &amounts, result);
}
