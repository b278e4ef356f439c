/*
 * expected.c
 *	  Reading a dimension or a unit, as in a type modifier.
 */
#include "text/expected.h"

#include "text/grammar.h"
#include "unit/family.h"

/* What people call a column, and the dimension that it holds. */
static const struct
{
	const char *word;
	const char *dimension;
} everyday_words[] = {
	{"weight", "mass"}, {"height", "length"}, {"width", "length"}, {"depth", "length"}};

static bool
parse_whole_unit(Reader *reader, const UnitFacts **unit)
{
	return parse_lone_unit(reader, unit) &&
	       (*reader->at == '\0' || reader_fail_unexpected(reader, "the end of the text"));
}

/* Is the first word the name of a dimension, and not just the start of "speed of light"? */
static bool
names_a_dimension(const Reader *reader)
{
	Reader builtin = reader_quiet(reader);
	const char *word = reader->at + strspn(reader->at, " (1/");
	int length = (int) (after_letters(word) - word);
	Dimension dimension;
	const UnitFacts *unit;

	builtin.options.own_names = NULL;
	return (dimension_by_name(word, length, &dimension) ||
	        family_by_name(word, length, &dimension)) &&
	       !parse_whole_unit(&builtin, &unit);
}

static bool
check_everyday_word(Reader *reader)
{
	for (Size i = 0; i < lengthof(everyday_words); i++)
		if (pg_strcasecmp(reader->at, everyday_words[i].word) == 0 && !starts_own_name(reader))
			reader_fail(reader,
			            errdetail("\"%s\" is not the name of a dimension or a unit.", reader->at),
			            errhint("Write '%s'.", everyday_words[i].dimension));
	return true;
}

bool
read_expected(const char *input, int length, const ReadOptions *options, Expected *result)
{
	Reader reader;
	Dimension dimension;
	const UnitFacts *unit;

	if (!reader_start(&reader, input, length, options))
		return false;
	reader.options.keeps_released_readings = true;
	if (names_a_dimension(&reader))
	{
		if (!parse_dimension(&reader, &dimension))
			return false;
		*result = expected_dimension(dimension_copy(dimension, CurrentMemoryContext));
		return *reader.at == '\0' || reader_fail_unexpected(&reader, "the end of the text");
	}
	if (!check_everyday_word(&reader) || !parse_whole_unit(&reader, &unit))
		return false;
	*result =
		(Expected){dimension_copy(unit->dimension, CurrentMemoryContext),
	               unit_copy(unit->unit, CurrentMemoryContext), unit->kind, reader.used_own_names};
	return true;
}
