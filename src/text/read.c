/*
 * read.c
 *	  The ways in to the reader, and the shortcut for plain input such as "12.5 km".
 *
 * The shortcut knows no grammar of units.  It remembers the texts that the full reader took
 * for a unit, so the two cannot disagree.
 */
#include "text/grammar.h"
#include "unit/family.h"
#include "unit/text_cache.h"

static inline bool
recall_unit(CacheKind kind, const char *text, int length, const ReadOptions *options, Unit *unit)
{
	const KnownText *known = recall_text(kind, text, length);

	if (known == NULL ||
	    (unlikely(known->names_version != 0) &&
	     (options->own_names == NULL || known->names_version != options->own_names->version())))
		return false;
	*unit = known->unit;
	return true;
}

/* What a user's names had a say in holds only while they stay as they are. */
static void
remember_reading(CacheKind kind, const char *text, int length, const Reader *reader, Unit unit)
{
	const OwnNames *names = reader->options.own_names;
	uint64 version = reader->used_own_names && names ? names->version() : 0;

	if (!reader->used_own_names || version != 0 || kind == CACHE_BUILTIN_UNIT_TEXT)
		remember_unit(kind, text, length, unit, version);
}

/* Scan a number as output writes it in plain digits; return its length, or 0 if it is not one. */
static inline int
scan_plain_number(const char *input, int length, Decimal *number)
{
	uint64 coefficient = 0;
	int point = 0;
	int start = length > 0 && input[0] == '-';
	int end = start;

	for (; end < length; end++)
	{
		if (is_digit(input[end]) && coefficient < DECIMAL_LIMIT / 10)
			coefficient = coefficient * 10 + (input[end] - '0');
		else if (input[end] == '.' && point == 0 && end > start)
			point = end + 1;
		else
			break;
	}
	*number = (Decimal){coefficient, point > 0 ? point - end : 0, start > 0};
	return end > start && point != end ? end : 0;
}

static pg_noinline bool
read_quantity_in_full(const char *input, int length, const ReadOptions *options, int plain_length,
                      Quantity *result)
{
	Reader reader;
	const char *number_end;

	if (!reader_start(&reader, input, length, options) ||
	    !parse_quantity(&reader, result, &number_end))
		return false;
	if (*reader.at != '\0')
		return reader_fail_unexpected(&reader, "the end of the text");

	if (plain_length > 0 && number_end != NULL &&
	    reader.origins[number_end - reader.text] == plain_length)
		remember_reading(CACHE_TEXT_AFTER_NUMBER, input + plain_length, length - plain_length,
		                 &reader, result->unit);
	return true;
}

bool
read_quantity(const char *input, int length, const ReadOptions *options, Quantity *result)
{
	bool may_be_plain = options->decimal_mark == 0 && length <= MAX_TEXT_LENGTH;
	int plain_length = may_be_plain ? scan_plain_number(input, length, &result->number) : 0;

	if (plain_length == 0 || !recall_unit(CACHE_TEXT_AFTER_NUMBER, input + plain_length,
	                                      length - plain_length, options, &result->unit))
		return read_quantity_in_full(input, length, options, plain_length, result);
	return decimal_is_surely_canonical(result->number) ||
	       decimal_canonicalize(&result->number, options->escontext);
}

bool
read_unit(const char *input, int length, const ReadOptions *options, Unit *result)
{
	CacheKind kind = options->own_names ? CACHE_UNIT_TEXT : CACHE_BUILTIN_UNIT_TEXT;
	Reader reader;
	const UnitFacts *unit;

	if (options->vocabulary == VOCABULARY_ALL && recall_unit(kind, input, length, options, result))
		return true;
	if (!reader_start(&reader, input, length, options) || !parse_lone_unit(&reader, &unit))
		return false;
	if (*reader.at != '\0')
		return reader_fail_unexpected(&reader, "the end of the text");

	*result = unit->unit;
	remember_reading(kind, input, length, &reader, *result);
	return true;
}

/* Is the first word the name of a dimension, and not just the start of "speed of light"? */
bool
names_a_dimension(const char *input)
{
	ReadOptions options = {.subject = "a unit", .escontext = QUIETLY};
	const char *word = input + strspn(input, " (1/");
	int length = 0;
	Dimension dimension;
	Unit unit;

	while (is_letter(word[length]))
		length++;
	return (dimension_by_name(word, length, &dimension) ||
	        family_by_name(word, length, &dimension)) &&
	       !read_unit(input, (int) strlen(input), &options, &unit);
}

/* An expression like a unit's, over the names of dimensions.  Errors are never soft. */
Dimension
read_dimension(const char *input, const ReadOptions *options)
{
	Reader reader;
	Dimension dimension;

	Assert(options->escontext == NULL);
	reader_start(&reader, input, (int) strlen(input), options);
	parse_dimension(&reader, &dimension);
	if (*reader.at != '\0')
		reader_fail_unexpected(&reader, "the end of the text");
	return dimension;
}

/*
 * Would input take this word, or the start of it, for something other than a new unit?  Later
 * spellings give way, so they do not count.
 */
bool
name_is_taken(const char *name, const OwnNames *own_names)
{
	ReadOptions options = {.subject = "a name",
	                       .own_names = own_names,
	                       .vocabulary = VOCABULARY_RESERVED,
	                       .escontext = QUIETLY};
	Unit unit;

	return word_is_reserved(name) || read_unit(name, (int) strlen(name), &options, &unit);
}
