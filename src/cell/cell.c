/*
 * cell.c
 *	  The way in to the layers, and the signs that may stand before a whole cell.
 */
#include "cell/layers.h"

/* How much text one cell's searches may parse between them.  An ordinary cell needs a hundredth. */
#define SEARCH_BYTES 20000

static CellForm
take_comparison(Reader *reader)
{
	if (reader_take_spaced(reader, "<="))
		return CELL_AT_MOST;
	if (reader_take_spaced(reader, ">="))
		return CELL_AT_LEAST;
	if (reader_take_spaced(reader, "<"))
		return CELL_BELOW;
	return reader_take_spaced(reader, ">") ? CELL_ABOVE : CELL_VALUE;
}

/* A tolerance alone is its size, or a range about zero.  In degrees it is a difference. */
static bool
finish_lone_tolerance(Reader *reader, const Expected *expected, bool may_be_range, Cell *cell)
{
	const UnitFacts *unit = unit_facts(cell->high.unit);

	if (cell->high.number.negative)
		reader_fail(reader, errdetail("The tolerance is negative."));
	if (unit->reading != NULL && unit->reading->is_step && expected->kind != KIND_READING)
		cell->high.unit = unit_copy(unit->step, CurrentMemoryContext);
	cell->low = cell->high;
	if (may_be_range)
	{
		cell->form = CELL_BETWEEN;
		cell->low.number.negative = cell->low.number.coefficient != 0;
	}
	return true;
}

static bool
read_form(Reader *reader, const Goal *goal, bool may_be_range, Cell *cell)
{
	const char *tolerance = after_tolerance_sign(reader->at);
	Span span;

	if (tolerance != NULL)
		reader->at = after_space(tolerance);
	cell->form = tolerance != NULL ? CELL_VALUE : take_comparison(reader);
	if (!read_amounts(reader, goal, &span))
		return false;
	if (goal->search->bytes_left < 0)
		reader_fail(reader, errdetail("It has too many possible readings."));
	if (span.is_range && reader->at != reader->text)
		reader_fail(reader, errdetail("A range cannot follow a sign of comparison or tolerance."));
	if (span.is_range)
		cell->form = CELL_BETWEEN;
	if (cell->form != CELL_VALUE && !may_be_range)
		reader_fail(reader, errdetail("It is a range or a bound, but a quantity is one value."),
		            errhint("Use parse_range."));

	cell->low = span.low.value;
	cell->high = span.high.value;
	cell->factor = span.low.factor;
	if (reader->at == reader->text && !span.is_range && span.low.number_end != NULL)
		cell->number_length = (int) (span.low.number_end - reader->text);
	return tolerance == NULL || finish_lone_tolerance(reader, &goal->expected, may_be_range, cell);
}

bool
read_cell(const char *input, int length, const ReadOptions *options, const Source *source,
          bool may_be_range, Cell *result)
{
	Search search = {.bytes_left = SEARCH_BYTES};
	Goal goal = {source->expected, STAGE_OTHER_CASE, &search};
	Reader reader;
	bool has_value;

	*result = (Cell){.form = CELL_NO_VALUE};
	if (!reader_start(&reader, input, length, options) ||
	    !apply_glossary(&reader, source->glossary, &has_value))
		return false;
	if (!has_value)
		return true;
	tidy(&reader);
	if (!read_form(&reader, &goal, may_be_range, result))
		return false;

	result->used_own_names = reader.used_own_names || search.used_own_names;
	if (glossary_has_numbers(source->glossary) || result->number_length > length ||
	    strncmp(reader.text, input, result->number_length) != 0)
		result->number_length = 0;
	return true;
}
