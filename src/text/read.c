/*
 * read.c
 *	  The ways in to the reader, and the shortcut for plain input such as "12.5 km".
 *
 * The shortcut knows no grammar of units.  It remembers the texts that the full reader took
 * for a unit, so the two cannot disagree.
 */
#include "text/grammar.h"
#include "text/plain_number.h"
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

/* What follows a number reads the same under any decimal mark, unless it holds one. */
static inline bool
suits_mark(const char *text, int length, char decimal_mark)
{
	for (int i = 0; decimal_mark != 0 && i < length; i++)
		if (text[i] == '.' || text[i] == ',')
			return false;
	return true;
}

static pg_noinline bool
read_quantity_in_full(const char *input, int length, const ReadOptions *options, int plain_length,
                      Quantity *result)
{
	Reader reader;
	Written written;

	if (!reader_start(&reader, input, length, options) || !parse_quantity(&reader, &written))
		return false;
	if (*reader.at != '\0')
		return reader_fail_unexpected(&reader, "the end of the text");

	*result = written.value;
	if (plain_length > 0 && written.number_end != NULL && written.factor == 0 &&
	    reader.origins[written.number_end - reader.text] == plain_length)
		remember_reading(CACHE_TEXT_AFTER_NUMBER, input + plain_length, length - plain_length,
		                 &reader, result->unit);
	return true;
}

bool
read_quantity(const char *input, int length, const ReadOptions *options, Quantity *result)
{
	int plain_length = scan_plain_number(input, length, options->decimal_mark, &result->number);

	if (!suits_mark(input + plain_length, length - plain_length, options->decimal_mark))
		plain_length = 0;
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
	bool may_cache = options->vocabulary == VOCABULARY_ALL &&
	                 options->keeps_released_readings == (options->own_names == NULL);
	Reader reader;
	const UnitFacts *unit;

	if (may_cache && recall_unit(kind, input, length, options, result))
		return true;
	if (!reader_start(&reader, input, length, options) || !parse_lone_unit(&reader, &unit))
		return false;
	if (*reader.at != '\0')
		return reader_fail_unexpected(&reader, "the end of the text");

	*result = unit->unit;
	if (may_cache)
		remember_reading(kind, input, length, &reader, *result);
	return true;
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
	                       .keeps_released_readings = true,
	                       .escontext = QUIETLY};
	Unit unit;

	return word_is_reserved(name) || read_unit(name, (int) strlen(name), &options, &unit);
}
