/*
 * loading.c
 *	  parse_as, parse_range and their kin, with a shortcut for a plain number and a known ending.
 *
 * Like that of plain input, the shortcut knows no grammar: it remembers what the full reader said.
 */
#include "api/bounds.h"
#include "api/io.h"
#include "api/source.h"
#include "text/plain_number.h"
#include "unit/text_cache.h"
#include "utils/builtins.h"

static inline KnownEnding *
ending_slot(PreparedSource *prepared, uint64 head, int length)
{
	return &prepared->endings[((head + length) * UINT64CONST(0x9E3779B97F4A7C15)) >>
	                          (64 - KNOWN_ENDING_BITS)];
}

static void
remember_ending(PreparedSource *prepared, const char *text, int length, const Cell *cell)
{
	uint64 version = cell->used_own_names ? database_names.version() : 0;
	KnownEnding *known = ending_slot(prepared, pack_text(text, length), length);
	Unit unit = cell->low.unit;

	if (length > MAX_ENDING_LENGTH || unit.length > (int) sizeof(known->unit_bytes) ||
	    (cell->used_own_names && version == 0))
		return;
	*known = (KnownEnding){.unit = {known->unit_bytes, unit.length, unit.key},
	                       .names_version = version,
	                       .head = pack_text(text, length),
	                       .length = length,
	                       .factor = cell->factor};
	memcpy(known->text, text, length);
	memcpy(known->unit_bytes, unit.bytes, unit.length);
}

static pg_attribute_always_inline bool
recall_value(PreparedSource *prepared, const text *input, Quantity *value)
{
	const char *text = VARDATA_ANY(input);
	int length = (int) VARSIZE_ANY_EXHDR(input);
	int number_length = scan_plain_number(text, length, prepared->decimal_mark, &value->number);
	const KnownEnding *known;
	uint64 head;

	text += number_length;
	length -= number_length;
	head = pack_text(text, length);
	known = ending_slot(prepared, head, length);
	value->unit = known->unit;
	value->number.exponent += known->factor;
	return number_length > 0 && known->unit.length > 0 && known->head == head &&
	       known->length == length &&
	       (likely(length <= (int) sizeof(head)) || memcmp(known->text, text, length) == 0) &&
	       (likely(known->names_version == 0) ||
	        known->names_version == database_names.version()) &&
	       (decimal_is_surely_canonical(value->number) ||
	        decimal_canonicalize(&value->number, QUIETLY));
}

static pg_noinline bool
read_in_full(PreparedSource *prepared, const text *input, bool may_be_range, Cell *cell,
             Node *escontext)
{
	const char *text = VARDATA_ANY(input);
	int length = (int) VARSIZE_ANY_EXHDR(input);
	ReadOptions options = sql_read_options(may_be_range ? "type quantityrange" : QUANTITY_SUBJECT,
	                                       ERRCODE_INVALID_TEXT_REPRESENTATION, escontext);
	Decimal number;

	options.decimal_mark = prepared->decimal_mark;
	if (!read_cell(text, length, &options, &prepared->source, may_be_range, cell))
		return false;
	if (cell->number_length > 0 &&
	    cell->number_length == scan_plain_number(text, length, prepared->decimal_mark, &number))
		remember_ending(prepared, text + cell->number_length, length - cell->number_length, cell);
	return true;
}

static pg_attribute_always_inline Datum
parse_value(FunctionCallInfo fcinfo, bool is_quiet)
{
	PreparedSource *prepared = source_of_call(fcinfo);
	const text *input;
	Quantity value;
	Cell cell;

	if (prepared == NULL || PG_ARGISNULL(0))
		PG_RETURN_NULL();
	input = PG_GETARG_TEXT_PP(0);
	if (likely(recall_value(prepared, input, &value)))
		PG_RETURN_QUANTITY(value);
	if (!read_in_full(prepared, input, false, &cell, is_quiet ? QUIETLY : NULL) ||
	    cell.form == CELL_NO_VALUE)
		PG_RETURN_NULL();
	PG_RETURN_QUANTITY(cell.low);
}

PG_FUNCTION_INFO_V1(quantity_parse_as);
Datum
quantity_parse_as(PG_FUNCTION_ARGS)
{
	return parse_value(fcinfo, false);
}

PG_FUNCTION_INFO_V1(quantity_try_parse_as);
Datum
quantity_try_parse_as(PG_FUNCTION_ARGS)
{
	return parse_value(fcinfo, true);
}

static Datum
parse_range(FunctionCallInfo fcinfo, Node *escontext)
{
	static const BoundKind kinds[][2] = {
		[CELL_VALUE] = {BOUND_CLOSED, BOUND_CLOSED}, [CELL_BETWEEN] = {BOUND_CLOSED, BOUND_CLOSED},
		[CELL_BELOW] = {BOUND_NONE, BOUND_OPEN},     [CELL_AT_MOST] = {BOUND_NONE, BOUND_CLOSED},
		[CELL_ABOVE] = {BOUND_OPEN, BOUND_NONE},     [CELL_AT_LEAST] = {BOUND_CLOSED, BOUND_NONE}};
	PreparedSource *prepared = source_of_call(fcinfo);
	Cell cell = {.form = CELL_VALUE};

	if (prepared == NULL || PG_ARGISNULL(0))
		PG_RETURN_NULL();
	if (recall_value(prepared, PG_GETARG_TEXT_PP(0), &cell.low))
		cell.high = cell.low;
	else if (!read_in_full(prepared, PG_GETARG_TEXT_PP(0), true, &cell, escontext) ||
	         cell.form == CELL_NO_VALUE)
		PG_RETURN_NULL();
	return range_result(fcinfo, (Bound){kinds[cell.form][0], cell.low},
	                    (Bound){kinds[cell.form][1], cell.high});
}

PG_FUNCTION_INFO_V1(quantity_parse_range);
Datum
quantity_parse_range(PG_FUNCTION_ARGS)
{
	return parse_range(fcinfo, NULL);
}

PG_FUNCTION_INFO_V1(quantity_try_parse_range);
Datum
quantity_try_parse_range(PG_FUNCTION_ARGS)
{
	return parse_range(fcinfo, QUIETLY);
}

/*
 * Soft errors have no text before PostgreSQL 16, so the error is raised and caught.  That needs no
 * subtransaction: the input has just failed softly, at a point where the reader holds only memory.
 */
static const char *
problem_of(PreparedSource *prepared, const text *input)
{
	MemoryContext caller = CurrentMemoryContext;
	const char *volatile problem = NULL;
	Cell cell;

	PG_TRY();
	{
		read_in_full(prepared, input, false, &cell, NULL);
	}
	PG_CATCH();
	{
		const ErrorData *error;

		MemoryContextSwitchTo(caller);
		error = CopyErrorData();
		if (ERRCODE_TO_CATEGORY(error->sqlerrcode) != ERRCODE_DATA_EXCEPTION &&
		    error->sqlerrcode != ERRCODE_PROGRAM_LIMIT_EXCEEDED)
			PG_RE_THROW();
		FlushErrorState();
		problem = error->detail != NULL ? error->detail : error->message;
	}
	PG_END_TRY();
	return problem;
}

PG_FUNCTION_INFO_V1(quantity_parse_problem);
Datum
quantity_parse_problem(PG_FUNCTION_ARGS)
{
	PreparedSource *prepared = source_of_call(fcinfo);
	const char *problem;
	const text *input;
	Quantity value;
	Cell cell;

	if (prepared == NULL || PG_ARGISNULL(0))
		PG_RETURN_NULL();
	input = PG_GETARG_TEXT_PP(0);
	if (recall_value(prepared, input, &value) ||
	    read_in_full(prepared, input, false, &cell, QUIETLY))
		PG_RETURN_NULL();
	problem = problem_of(prepared, input);
	if (problem == NULL)
		PG_RETURN_NULL();
	PG_RETURN_TEXT_P(cstring_to_text(problem));
}
