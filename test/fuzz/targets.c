/*
 * targets.c
 *	  What the fuzzer feeds its input to, and what must hold afterwards.
 *
 * This is linked into a test build of the extension, and runs libFuzzer inside a single-user
 * backend.  It calls the extension's functions as the server would.  A broken promise aborts, so
 * that libFuzzer saves the input.
 */
#include "compat.h"

#include <signal.h>

#include "catalog/pg_type.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/memutils.h"
#include "utils/rangetypes.h"

typedef void (*Target)(const char *data, int size);

extern int LLVMFuzzerRunDriver(int *argc, char ***argv, int (*callback)(const uint8 *, size_t));

extern Datum quantity_in(PG_FUNCTION_ARGS);
extern Datum quantity_out(PG_FUNCTION_ARGS);
extern Datum quantity_recv(PG_FUNCTION_ARGS);
extern Datum quantity_send(PG_FUNCTION_ARGS);
extern Datum quantity_parse(PG_FUNCTION_ARGS);
extern Datum quantity_try_parse(PG_FUNCTION_ARGS);
extern Datum quantity_parse_as(PG_FUNCTION_ARGS);
extern Datum quantity_try_parse_as(PG_FUNCTION_ARGS);
extern Datum quantity_parse_problem(PG_FUNCTION_ARGS);
extern Datum quantity_parse_range(PG_FUNCTION_ARGS);
extern Datum quantity_try_parse_range(PG_FUNCTION_ARGS);
extern Datum quantity_enforce_typmod(PG_FUNCTION_ARGS);
extern Datum quantity_format_styled(PG_FUNCTION_ARGS);
extern Datum quantity_unit_in(PG_FUNCTION_ARGS);
extern Datum quantity_unit_out(PG_FUNCTION_ARGS);
extern Datum quantity_unit_recv(PG_FUNCTION_ARGS);
extern Datum quantity_unit_send(PG_FUNCTION_ARGS);
extern Datum quantity_ucum_unit(PG_FUNCTION_ARGS);
extern Datum quantity_ucum_code(PG_FUNCTION_ARGS);
extern Datum quantity_from_int4(PG_FUNCTION_ARGS);
extern Datum quantity_order_eq(PG_FUNCTION_ARGS);
extern Datum quantity_typmod_in(PG_FUNCTION_ARGS);
extern Datum quantity_typmod_out(PG_FUNCTION_ARGS);

typedef struct TypeFunctions
{
	PGFunction input;
	PGFunction output;
	PGFunction receive;
	PGFunction send;
} TypeFunctions;

static const TypeFunctions quantity_type = {quantity_in, quantity_out, quantity_recv,
                                            quantity_send};
static const TypeFunctions unit_type = {quantity_unit_in, quantity_unit_out, quantity_unit_recv,
                                        quantity_unit_send};

static Target target;
static MemoryContext input_context;

static void
require(bool condition, const char *promise, const char *subject)
{
	if (condition)
		return;
	fprintf(stderr, "BROKEN PROMISE: %s: %s\n", promise, subject);
	abort();
}

static void
check_message(const char *message)
{
	require(message == NULL || pg_verifymbstr(message, (int) strlen(message), true),
	        "a message is valid in the server's encoding", message);
}

static const char *last_error = "no error";

/* Data exceptions, limits and unsupported codes are the only errors that input may cause. */
static void
check_error(const ErrorData *error)
{
	last_error = psprintf("%s (%s)", error->message, error->detail ? error->detail : "no detail");
	require(ERRCODE_TO_CATEGORY(error->sqlerrcode) == ERRCODE_DATA_EXCEPTION ||
	            error->sqlerrcode == ERRCODE_PROGRAM_LIMIT_EXCEEDED ||
	            error->sqlerrcode == ERRCODE_FEATURE_NOT_SUPPORTED,
	        "an error blames the input", last_error);
	check_message(error->message);
	check_message(error->detail);
	check_message(error->hint);
}

typedef enum Outcome
{
	RETURNED_VALUE,
	RETURNED_NULL,
	RAISED
} Outcome;

static Outcome
call_at(FmgrInfo *site, PGFunction function, int count, const NullableDatum *arguments,
        Datum *result)
{
	LOCAL_FCINFO(fcinfo, 4);
	volatile Outcome outcome = RAISED;

	InitFunctionCallInfoData(*fcinfo, site, count, InvalidOid, NULL, NULL);
	memcpy(fcinfo->args, arguments, count * sizeof(NullableDatum));
	PG_TRY();
	{
		*result = function(fcinfo);
		outcome = fcinfo->isnull ? RETURNED_NULL : RETURNED_VALUE;
	}
	PG_CATCH();
	{
		MemoryContextSwitchTo(input_context);
		check_error(CopyErrorData());
		FlushErrorState();
	}
	PG_END_TRY();
	return outcome;
}

static Outcome
call(PGFunction function, int count, const NullableDatum *arguments, Datum *result)
{
	return call_at(NULL, function, count, arguments, result);
}

/* Call an input or receive function, or another that takes one argument. */
static bool
accepts(PGFunction function, Datum argument, Datum *result)
{
	NullableDatum arguments[] = {{argument}, {ObjectIdGetDatum(InvalidOid)}, {Int32GetDatum(-1)}};

	return call(function, lengthof(arguments), arguments, result) == RETURNED_VALUE;
}

/* The message is not terminated, and ends where its allocation does. */
static bool
receives(const TypeFunctions *type, const char *data, int size, Datum *result)
{
	StringInfoData buffer = {.data = memcpy(palloc(size), data, size), .len = size};
	bool accepted = accepts(type->receive, PointerGetDatum(&buffer), result);

	require(!accepted || buffer.cursor == size, "receive takes the whole message", "");
	return accepted;
}

/* After the header, which a range may have shortened. */
static bool
same_bytes(Datum a, Datum b)
{
	return datum_image_eq(a, b, false, -1);
}

static const char *
check_round_trips(const TypeFunctions *type, Datum value)
{
	Datum printed;
	Datum sent;
	Datum again;
	const char *text;

	require(accepts(type->output, value, &printed), "a value prints", last_error);
	text = DatumGetCString(printed);
	for (const char *c = text; *c; c++)
		require(*c >= ' ' && *c <= '~', "output is ASCII", text);
	require(accepts(type->input, printed, &again), "output is accepted", last_error);
	require(same_bytes(value, again), "output reads back to the same bytes", text);

	require(accepts(type->send, value, &sent), "a value is sent", last_error);
	require(receives(type, VARDATA(DatumGetPointer(sent)),
	                 (int) (VARSIZE(DatumGetPointer(sent)) - VARHDRSZ), &again),
	        "what is sent is accepted", last_error);
	require(same_bytes(value, again), "what is sent is received as the same bytes", text);
	return text;
}

/* Text for people must read back too, as long as it needs no user's names. */
static void
check_styles(Datum value)
{
	static const char *const styles[] = {"unicode", "words"};

	for (Size i = 0; i < lengthof(styles); i++)
	{
		NullableDatum arguments[] = {{value}, {.isnull = true}, {CStringGetTextDatum(styles[i])}};
		Datum shown;
		Datum again;

		require(call(quantity_format_styled, 3, arguments, &shown) == RETURNED_VALUE,
		        "a value is shown", last_error);
		require(accepts(quantity_in, CStringGetDatum(TextDatumGetCString(shown)), &again),
		        "what is shown is accepted", last_error);
	}
}

static void
check_quantity(Datum value)
{
	if (strchr(check_round_trips(&quantity_type, value), '=') == NULL)
		check_styles(value);
}

/* NULL unless the server would pass this on as text. */
static char *
as_string(const char *data, int size)
{
	char *string = palloc(size + 1);

	memcpy(string, data, size);
	string[size] = '\0';
	return pg_verifymbstr(data, size, true) ? string : NULL;
}

/* An empty mark is none.  The second reading may take the shortcut that the first one set up. */
static void
check_parse(const char *string, const char *mark)
{
	NullableDatum arguments[] = {{CStringGetTextDatum(string)}, {CStringGetTextDatum(mark)}};
	int count = *mark ? 2 : 1;
	Datum value;
	Datum tried;
	bool accepted = call(quantity_parse, count, arguments, &value) == RETURNED_VALUE;
	Outcome outcome = call(quantity_try_parse, count, arguments, &tried);

	require(outcome != RAISED, "try_parse does not raise", last_error);
	require(accepted == (outcome == RETURNED_VALUE) && (!accepted || same_bytes(value, tried)),
	        "parse and try_parse agree", string);
	if (accepted)
		check_quantity(value);
}

static void
fuzz_quantity(const char *data, int size)
{
	const char *string = as_string(data, size);

	if (string == NULL)
		return;
	check_parse(string, "");
	if (strpbrk(string, ".,") != NULL)
	{
		check_parse(string, ".");
		check_parse(string, ",");
	}
}

static void
fuzz_unit(const char *data, int size)
{
	const char *string = as_string(data, size);
	const char *printed;
	Datum value;

	if (string == NULL || !accepts(unit_type.input, CStringGetDatum(string), &value))
		return;
	printed = check_round_trips(&unit_type, value);
	require(accepts(quantity_in, CStringGetDatum(psprintf("1 %s", printed)), &value),
	        "a unit is accepted after a number", last_error);
}

static Datum
one_of(Datum unit)
{
	return DirectFunctionCall2(quantity_from_int4, Int32GetDatum(1), unit);
}

static void
fuzz_ucum(const char *data, int size)
{
	const char *string = as_string(data, size);
	Datum unit;
	Datum code;
	Datum again;

	if (string == NULL || !accepts(quantity_ucum_unit, CStringGetTextDatum(string), &unit))
		return;
	check_round_trips(&unit_type, unit);
	if (!accepts(quantity_ucum_code, unit, &code))
		return;
	require(accepts(quantity_ucum_unit, code, &again), "a written code is accepted", last_error);
	require(DatumGetBool(DirectFunctionCall2(quantity_order_eq, one_of(unit), one_of(again))),
	        "a written code reads back as an equal unit", string);
}

static bool
reads_modifier(const char *string, Datum *typmod)
{
	Datum element = CStringGetDatum(string);
	ArrayType *array = construct_array(&element, 1, CSTRINGOID, -2, false, TYPALIGN_CHAR);

	return accepts(quantity_typmod_in, PointerGetDatum(array), typmod);
}

/* False if it is no modifier. */
static bool
check_modifier(Datum typmod)
{
	Datum printed;
	Datum again;
	const char *quoted;

	if (!accepts(quantity_typmod_out, typmod, &printed))
		return false;
	quoted = DatumGetCString(printed);
	require(reads_modifier(pnstrdup(quoted + 2, strlen(quoted) - strlen("('')")), &again),
	        "a printed modifier is accepted", last_error);
	require(DatumGetInt32(again) == DatumGetInt32(typmod), "a modifier reads back", quoted);
	return true;
}

static void
fuzz_modifier(const char *data, int size)
{
	const char *string = as_string(data, size);
	Datum typmod;

	if (string != NULL && reads_modifier(string, &typmod))
		require(check_modifier(typmod), "a modifier prints", last_error);
}

static void
check_expected(Datum value, const char *dimension)
{
	NullableDatum arguments[] = {{value}, {0}};
	Datum same;

	require(reads_modifier(dimension, &arguments[1].value), "a dimension is a modifier",
	        last_error);
	require(call(quantity_enforce_typmod, 2, arguments, &same) == RETURNED_VALUE,
	        "a result has the expected dimension", last_error);
	check_round_trips(&quantity_type, value);
}

/* The lasting site has seen other cells, so its shortcut is held against the full reader. */
static void
check_value_cell(const NullableDatum *arguments, const char *dimension, const char *string)
{
	static FmgrInfo lasting;
	FmgrInfo fresh = {.fn_mcxt = CurrentMemoryContext};
	Datum value;
	Datum tried;
	Datum problem;
	Outcome outcome = call_at(&fresh, quantity_parse_as, 4, arguments, &value);

	lasting.fn_mcxt = TopMemoryContext;
	require(call_at(&lasting, quantity_try_parse_as, 4, arguments, &tried) ==
	                (outcome == RETURNED_VALUE ? RETURNED_VALUE : RETURNED_NULL) &&
	            (outcome != RETURNED_VALUE || same_bytes(value, tried)),
	        "parse_as and try_parse_as agree", string);
	require(call_at(&fresh, quantity_parse_problem, 4, arguments, &problem) ==
	            (outcome == RAISED ? RETURNED_VALUE : RETURNED_NULL),
	        "there is a problem just where parse_as raises", string);
	if (outcome == RETURNED_VALUE)
		check_expected(value, dimension);
}

static void
check_range_cell(const NullableDatum *arguments, const char *dimension, const char *string)
{
	FmgrInfo site = {
		.fn_mcxt = CurrentMemoryContext,
		.fn_oid = DatumGetObjectId(DirectFunctionCall1(regprocin, CStringGetDatum("parse_range")))};
	Datum range;
	Outcome outcome = call_at(&site, quantity_parse_range, 4, arguments, &range);
	RangeBound bounds[2];
	bool is_empty;

	require(call_at(&site, quantity_try_parse_range, 4, arguments, &range) ==
	            (outcome == RETURNED_VALUE ? RETURNED_VALUE : RETURNED_NULL),
	        "parse_range and try_parse_range agree", string);
	if (outcome != RETURNED_VALUE)
		return;
	range_deserialize(
		lookup_type_cache(RangeTypeGetOid(DatumGetRangeTypeP(range)), TYPECACHE_RANGE_INFO),
		DatumGetRangeTypeP(range), &bounds[0], &bounds[1], &is_empty);
	require(!is_empty, "a range is not empty", string);
	for (Size i = 0; i < lengthof(bounds); i++)
		if (!bounds[i].infinite)
			check_expected(bounds[i].val, dimension);
}

static void
fuzz_cell(const char *data, int size)
{
	static const char *const sources[][3] = {
		{"mass", "mass"},       {"mL", "volume", ","},          {"length", "length", "."},
		{"kohm", "resistance"}, {"temperature", "temperature"}, {"%", "dimensionless"},
		{"/uL", "length^-3"},   {"dBm", "power_level"}};
	const char *string = as_string(data, size);
	Datum spellings = DirectFunctionCall1(
		jsonb_in,
		CStringGetDatum("{\"gr\": \"g\", \"N/A\": null, \"as N\": \"\", \"stick\": \"113 g\"}"));

	for (Size i = 0; string != NULL && i < lengthof(sources); i++)
	{
		const char *mark = sources[i][2];
		NullableDatum arguments[] = {{CStringGetTextDatum(string)},
		                             {CStringGetTextDatum(sources[i][0])},
		                             {CStringGetTextDatum(mark ? mark : ""), mark == NULL},
		                             {spellings, i % 2 != 0}};

		check_value_cell(arguments, sources[i][1], string);
		check_range_cell(arguments, sources[i][1], string);
	}
}

static void
fuzz_modifier_bits(const char *data, int size)
{
	int32 bits = 0;

	memcpy(&bits, data, Min(size, (int) sizeof(bits)));
	check_modifier(Int32GetDatum(bits & PG_INT32_MAX));
}

static void
fuzz_receive(const char *data, int size)
{
	Datum value;

	if (receives(&quantity_type, data, size, &value))
		check_quantity(value);
	if (receives(&unit_type, data, size, &value))
		check_round_trips(&unit_type, value);
}

static int
run_one_input(const uint8 *data, size_t size)
{
	MemoryContext caller = MemoryContextSwitchTo(input_context);

	last_error = "no error";
	target((const char *) data, (int) size);
	MemoryContextSwitchTo(caller);
	MemoryContextReset(input_context);
	return 0;
}

/* fuzz(VARIADIC text[]) takes a target and then libFuzzer's arguments, and ends the process. */
PG_FUNCTION_INFO_V1(fuzz);
Datum
fuzz(PG_FUNCTION_ARGS)
{
	static const struct
	{
		const char *name;
		Target run;
	} targets[] = {{"quantity", fuzz_quantity}, {"cell", fuzz_cell},
	               {"unit", fuzz_unit},         {"ucum", fuzz_ucum},
	               {"modifier", fuzz_modifier}, {"modifier_bits", fuzz_modifier_bits},
	               {"receive", fuzz_receive}};
	Datum *words;
	int argc;
	char **argv;

	deconstruct_array(PG_GETARG_ARRAYTYPE_P(0), TEXTOID, -1, false, TYPALIGN_INT, &words, NULL,
	                  &argc);
	argv = palloc0((argc + 1) * sizeof(char *));
	for (int i = 0; i < argc; i++)
		argv[i] = TextDatumGetCString(words[i]);
	for (Size i = 0; i < lengthof(targets); i++)
		if (strcmp(argv[0], targets[i].name) == 0)
			target = targets[i].run;
	require(target != NULL, "the target exists", argv[0]);

	/* libFuzzer leaves alone any signal that has a handler, and needs these to stop a run. */
	signal(SIGALRM, SIG_DFL);
	signal(SIGINT, SIG_DFL);
	signal(SIGTERM, SIG_DFL);
	ExitOnAnyError = false; /* only setting up needed it */
	input_context = AllocSetContextCreate(TopMemoryContext, "fuzz input", ALLOCSET_DEFAULT_SIZES);
	exit(LLVMFuzzerRunDriver(&argc, &argv, run_one_input));
}
