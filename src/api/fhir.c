/*
 * fhir.c
 *	  FHIR's Quantity and Range in jsonb.  Age, Duration, Distance and Count are Quantities too.
 */
#include "api/bounds.h"

#include "decimal/numbers.h"
#include "quantity/convert.h"
#include "quantity/order.h"
#include "quantity/rules.h"
#include "ucum/ucum.h"
#include "utils/builtins.h"
#include "utils/jsonb.h"

/* A JSON object, and how messages name its keys: "" or "low.". */
typedef struct Element
{
	JsonbContainer *object;
	const char *path;
	Node *escontext;
} Element;

/* The hint may be NULL. */
static bool
fail_key(const Element *element, const char *key, const char *problem, const char *hint)
{
	ereturn(element->escontext, false, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
	        errmsg("FHIR key \"%s%s\" %s", element->path, key, problem),
	        hint ? errhint("%s", hint) : 0);
}

/* A key that is absent has a null value. */
static JsonbValue
member(const Element *element, const char *key)
{
	JsonbValue value = {.type = jbvNull};

	getKeyJsonValueFromContainer(element->object, key, (int) strlen(key), &value);
	return value;
}

static bool
has_member(const Element *element, const char *key)
{
	return member(element, key).type != jbvNull;
}

static bool
is_string(JsonbValue value, const char *text)
{
	return value.type == jbvString && value.val.string.len == (int) strlen(text) &&
	       memcmp(value.val.string.val, text, value.val.string.len) == 0;
}

/* False if it is JSON's null, which like SQL's says that there is no value, or on an error. */
static bool
element_argument(FunctionCallInfo fcinfo, Node *escontext, Element *element)
{
	JsonbValue scalar;

	*element = (Element){&PG_GETARG_JSONB_P(0)->root, "", escontext};
	if (JsonContainerIsObject(element->object))
		return true;
	if (JsonbExtractScalar(element->object, &scalar) && scalar.type == jbvNull)
		return false;
	ereturn(
		escontext, false, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		errmsg("a FHIR quantity must be a JSON object"),
		errhint(
			"Pass the object that has the key \"value\", such as resource -> 'valueQuantity'."));
}

/* Of an element that has a value.  Its "unit" is for display, and may be anything. */
static bool
read_value(const Element *element, Quantity *result)
{
	JsonbValue value = member(element, "value");
	JsonbValue code = member(element, "code");

	if (value.type != jbvNumeric)
		return fail_key(element, "value", "must be a number", NULL);
	if (!is_string(member(element, "system"), UCUM_SYSTEM))
		return fail_key(
			element, "system", "must be \"" UCUM_SYSTEM "\"",
			"Without a UCUM code there is only the text of \"unit\", which parse_as reads.");
	if (code.type != jbvString)
		return fail_key(element, "code", code.type == jbvNull ? "is missing" : "must be a string",
		                NULL);

	result->number = exact_round(exact_from_numeric(value.val.numeric));
	return decimal_canonicalize(&result->number, element->escontext) &&
	       ucum_read(code.val.string.val, code.val.string.len, &result->unit, element->escontext);
}

/* "<5" must never become 5. */
static bool
read_plain_value(const Element *element, Quantity *result)
{
	if (has_member(element, "comparator"))
		return fail_key(element, "comparator", "makes the value a bound",
		                *element->path ? NULL : "Read it with fhir_range.");
	return read_value(element, result);
}

static Datum
argument_to_quantity(FunctionCallInfo fcinfo, Node *escontext)
{
	Element element;
	Quantity value;

	if (!element_argument(fcinfo, escontext, &element) || !has_member(&element, "value") ||
	    !read_plain_value(&element, &value))
		PG_RETURN_NULL();
	PG_RETURN_QUANTITY(value);
}

PG_FUNCTION_INFO_V1(quantity_from_fhir);
Datum
quantity_from_fhir(PG_FUNCTION_ARGS)
{
	return argument_to_quantity(fcinfo, NULL);
}

PG_FUNCTION_INFO_V1(quantity_try_from_fhir);
Datum
quantity_try_from_fhir(PG_FUNCTION_ARGS)
{
	return argument_to_quantity(fcinfo, QUIETLY);
}

/* The "low" or "high" of a Range, which includes it. */
static bool
read_limit(const Element *range, const char *key, Bound *bound)
{
	JsonbValue value = member(range, key);
	Element limit = {.path = psprintf("%s.", key), .escontext = range->escontext};

	if (value.type == jbvNull)
		return true;
	if (value.type != jbvBinary || !JsonContainerIsObject(value.val.binary.data))
		return fail_key(range, key, "must be an object", NULL);
	if (has_member(range, "value"))
		return fail_key(range, key, "cannot stand beside \"value\"", NULL);
	limit.object = value.val.binary.data;
	bound->kind = has_member(&limit, "value") ? BOUND_CLOSED : BOUND_NONE;
	return bound->kind == BOUND_NONE || read_plain_value(&limit, &bound->value);
}

static bool
read_compared_value(const Element *element, Bound *lower, Bound *upper)
{
	JsonbValue comparator = member(element, "comparator");
	Bound bound = {.kind = BOUND_CLOSED};

	if (!read_value(element, &bound.value))
		return false;
	if (is_string(comparator, "<") || is_string(comparator, ">"))
		bound.kind = BOUND_OPEN;
	else if (comparator.type != jbvNull && !is_string(comparator, "<=") &&
	         !is_string(comparator, ">="))
		return fail_key(element, "comparator", "must be \"<\", \"<=\", \">=\" or \">\"", NULL);

	if (comparator.type == jbvNull || comparator.val.string.val[0] == '>')
		*lower = bound;
	if (comparator.type == jbvNull || comparator.val.string.val[0] == '<')
		*upper = bound;
	return true;
}

static bool
check_limits(const Element *range, Quantity low, Quantity high)
{
	if (!check_units(ACTION_COMPARE, unit_facts(low.unit), unit_facts(high.unit), range->escontext))
		return false;
	return qty_compare(qty_to_datum(low), qty_to_datum(high), ORDER_STRICT) <= 0 ||
	       fail_key(range, "low", "must not be above \"high\"", NULL);
}

static Datum
argument_to_range(FunctionCallInfo fcinfo, Node *escontext)
{
	Element element;
	Bound lower = {.kind = BOUND_NONE};
	Bound upper = {.kind = BOUND_NONE};

	if (!element_argument(fcinfo, escontext, &element) || !read_limit(&element, "low", &lower) ||
	    !read_limit(&element, "high", &upper) ||
	    (has_member(&element, "value") && !read_compared_value(&element, &lower, &upper)) ||
	    (lower.kind == BOUND_NONE && upper.kind == BOUND_NONE) ||
	    (lower.kind != BOUND_NONE && upper.kind != BOUND_NONE &&
	     !check_limits(&element, lower.value, upper.value)))
		PG_RETURN_NULL();
	return range_result(fcinfo, lower, upper);
}

PG_FUNCTION_INFO_V1(quantity_fhir_range);
Datum
quantity_fhir_range(PG_FUNCTION_ARGS)
{
	return argument_to_range(fcinfo, NULL);
}

PG_FUNCTION_INFO_V1(quantity_try_fhir_range);
Datum
quantity_try_fhir_range(PG_FUNCTION_ARGS)
{
	return argument_to_range(fcinfo, QUIETLY);
}

static JsonbValue
json_string(const char *text)
{
	return (JsonbValue){.type = jbvString,
	                    .val.string = {(int) strlen(text), unconstify(char *, text)}};
}

static void
push_member(JsonbParseState **state, const char *key, JsonbValue value)
{
	JsonbValue name = json_string(key);

	pushJsonbValue(state, WJB_KEY, &name);
	pushJsonbValue(state, WJB_VALUE, &value);
}

/* The code is an optional second argument. */
PG_FUNCTION_INFO_V1(quantity_to_fhir);
Datum
quantity_to_fhir(PG_FUNCTION_ARGS)
{
	Quantity value = PG_GETARG_QUANTITY(0);
	const char *code =
		PG_NARGS() > 1 ? text_to_cstring(PG_GETARG_TEXT_PP(1)) : ucum_write(value.unit);
	JsonbParseState *state = NULL;
	Unit unit;

	if (PG_NARGS() > 1)
	{
		ucum_read(code, (int) strlen(code), &unit, NULL);
		value = qty_to_unit(value, unit);
		decimal_canonicalize(&value.number, NULL);
	}

	pushJsonbValue(&state, WJB_BEGIN_OBJECT, NULL);
	push_member(&state, "value",
	            (JsonbValue){.type = jbvNumeric, .val.numeric = decimal_to_numeric(value.number)});
	push_member(&state, "unit", json_string(code));
	push_member(&state, "system", json_string(UCUM_SYSTEM));
	push_member(&state, "code", json_string(code));
	PG_RETURN_JSONB_P(JsonbValueToJsonb(pushJsonbValue(&state, WJB_END_OBJECT, NULL)));
}
