/*
 * read.c
 *	  From a UCUM code to a unit.
 *
 *	code		:= ["/"] term
 *	term		:= component { ("." | "/") component }
 *	component	:= annotation | (symbol [exponent] | digits | "(" term ")") [annotation]
 *
 * Operators go from left to right, so "/" inverts only the component after it.
 */
#include "ucum/ucum.h"

#include "ucum/atom.h"
#include "unit/notation.h"

#define DIGITS "0123456789"

/* A written exponent is cut off here, far out of range but far from overflow. */
#define EXPONENT_CAP 1000

typedef struct CodeReader
{
	const char *code;
	const char *at;
	int depth;
	TermList terms;
	uint64 divisor;      /* a whole number that waits to become the next term's multiplier, or 0 */
	const char *reading; /* the symbol of one that was met, or NULL */
	Node *escontext;
} CodeReader;

/* Return false from the calling function; the arguments are the errdetail and errhint. */
#define fail_invalid(reader, ...)                                                                  \
	ereturn((reader)->escontext, false, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION),              \
	        errmsg("invalid UCUM code: \"%s\"", (reader)->code), __VA_ARGS__)
#define fail_unsupported(reader, ...)                                                              \
	ereturn((reader)->escontext, false, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),                    \
	        errmsg("UCUM code \"%s\" is not supported", (reader)->code), __VA_ARGS__)

static bool read_term(CodeReader *reader, int sign);

static bool
fail_expected(CodeReader *reader, const char *expected)
{
	fail_invalid(reader, *reader->at == '\0'
	                         ? errdetail("Expected %s, but the code ends.", expected)
	                         : errdetail("Expected %s, but found \"%s\".", expected, reader->at));
}

static bool
append_term(CodeReader *reader, Term term, int exponent)
{
	term.exponent *= exponent;
	return check_term_exponent(term.exponent, reader->escontext) &&
	       terms_append(&reader->terms, term, reader->escontext);
}

/* A divisor that no dividing unit follows is a term of its own. */
static bool
flush_divisor(CodeReader *reader)
{
	uint64 divisor = reader->divisor;

	reader->divisor = 0;
	return divisor == 0 || append_term(reader, factor_term(divisor), -1);
}

/* "/(24.h)" is stored as "/24h" is. */
static bool
append_unit_term(CodeReader *reader, Term term, int exponent)
{
	if (exponent == 0)
		return true;
	if (reader->divisor != 0 && term.exponent * exponent < 0)
	{
		term.multiplier = (Decimal){reader->divisor, 0, false};
		reader->divisor = 0;
	}
	return flush_divisor(reader) && append_term(reader, term, exponent);
}

static bool
read_factor(CodeReader *reader, const char *start, int sign)
{
	uint64 factor;

	start += strspn(start, "0");
	if (start == reader->at)
		fail_invalid(reader, errdetail("A factor must not be zero."));
	if (reader->at - start > DECIMAL_DIGITS)
		ereturn(reader->escontext, false, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("factor in a UCUM code has more than %d digits", DECIMAL_DIGITS));
	factor = strtou64(start, NULL, 10);
	if (factor == 1)
		return true;
	if (!flush_divisor(reader))
		return false;
	if (sign > 0)
		return append_term(reader, factor_term(factor), 1);
	reader->divisor = factor;
	return true;
}

static bool
read_power_of_ten(CodeReader *reader, int power, int sign)
{
	if (abs(power) > MAX_POWER_OF_TEN)
		ereturn(reader->escontext, false, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("power of ten in a UCUM code is out of range"),
		        errdetail("Powers run from %d to %d.", -MAX_POWER_OF_TEN, MAX_POWER_OF_TEN));
	return power == 0 ||
	       (flush_divisor(reader) && append_term(reader, term_of_power_of_ten(power), sign));
}

/* Most invalid codes are a unit as people write it, or have lost their brackets. */
static int
errhint_unknown(const char *symbol)
{
	const AtomPrefix *prefix;
	const char *bracketed = psprintf("[%s]", symbol);
	Size digits = strspn(symbol, DIGITS);

	if (atom_lookup(bracketed, (int) strlen(bracketed), &prefix) != NULL)
		return errhint("Did you mean \"%s\"?", bracketed);
	if (digits > 0 && atom_lookup(symbol + digits, (int) strlen(symbol + digits), &prefix) != NULL)
		return errhint("Write a factor as in \"(%.*s.%s)\".", (int) digits, symbol,
		               symbol + digits);
	return errhint(
		"For a unit as people write it, use builtin_unit; ucum_code then gives its code.");
}

static bool
read_atom(CodeReader *reader, const char *symbol, int exponent)
{
	const AtomPrefix *prefix;
	const Atom *atom = atom_lookup(symbol, (int) strlen(symbol), &prefix);
	TermList terms;

	if (atom == NULL)
		fail_invalid(reader, errdetail("\"%s\" is not a unit of UCUM.", symbol),
		             errhint_unknown(symbol));
	if (strcmp(symbol, "pH") == 0)
		fail_invalid(reader, errdetail("\"pH\" is the picohenry, which is surely a slip."),
		             errhint("Write \"[pH]\" for acidity."));
	if (atom->refusal != NULL)
		fail_unsupported(reader, errdetail("%s", atom->refusal));
	if (atom->is_special && prefix != ucum_prefixes)
		fail_unsupported(reader, errdetail("\"%s\" cannot take that prefix here.", atom->code));

	atom_terms(atom, prefix, &terms);
	if (exponent != 0 && terms.items[0].code != 0 &&
	    catalog_unit(terms.items[0].code)->family != NULL)
		reader->reading = symbol;
	for (int i = 0; i < terms.count; i++)
		if (!append_unit_term(reader, terms.items[i], exponent))
			return false;
	return true;
}

/* A symbol runs to the next operator or bracket that is not inside square brackets. */
static bool
read_symbol(CodeReader *reader, int sign)
{
	const char *start = reader->at;
	const char *symbol_end;
	int exponent = 1;
	const char *symbol;

	while (*(reader->at += strcspn(reader->at, "./(){}[")) == '[')
	{
		reader->at += strcspn(reader->at, "]");
		if (*reader->at == '\0')
			return fail_expected(reader, "\"]\"");
	}
	if (reader->at == start)
		return fail_expected(reader, "a unit");

	for (symbol_end = reader->at; symbol_end > start && strchr(DIGITS, symbol_end[-1]);)
		symbol_end--;
	if (symbol_end == start)
		return read_factor(reader, start, sign);
	if (symbol_end < reader->at)
	{
		long written;

		symbol_end -= symbol_end - 1 > start && strchr("+-", symbol_end[-1]);
		written = strtol(symbol_end, NULL, 10);
		exponent = (int) Max(Min(written, EXPONENT_CAP), -EXPONENT_CAP);
	}

	symbol = pnstrdup(start, symbol_end - start);
	if (strcmp(symbol, "10*") == 0 || strcmp(symbol, "10^") == 0)
		return read_power_of_ten(reader, exponent, sign);
	return read_atom(reader, symbol, sign * exponent);
}

static bool
take(CodeReader *reader, char c)
{
	if (*reader->at != c)
		return false;
	reader->at++;
	return true;
}

static bool
read_group(CodeReader *reader, int sign)
{
	if (++reader->depth > MAX_BRACKET_DEPTH)
		ereturn(reader->escontext, false, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		        errmsg("brackets in a unit are nested more than %d deep", MAX_BRACKET_DEPTH));
	if (!read_term(reader, sign))
		return false;
	reader->depth--;
	return take(reader, ')') || fail_expected(reader, "\")\"");
}

/* An annotation means 1. */
static bool
read_component(CodeReader *reader, int sign)
{
	if (*reader->at != '{' &&
	    !(take(reader, '(') ? read_group(reader, sign) : read_symbol(reader, sign)))
		return false;
	if (!take(reader, '{'))
		return true;
	reader->at += strcspn(reader->at, "{}");
	return take(reader, '}') || fail_expected(reader, "\"}\"");
}

static bool
read_term(CodeReader *reader, int sign)
{
	bool divides = reader->at == reader->code && take(reader, '/');

	do
	{
		if (!read_component(reader, divides ? -sign : sign))
			return false;
		divides = take(reader, '/');
	} while (divides || take(reader, '.'));
	return true;
}

/* What laboratories write over a volume, and UCUM reads as something else. */
typedef struct Slip
{
	int code;
	const char *symbol;
	const char *instead;
	const char *meant;
} Slip;

static const Slip slips[] = {{UNIT_KELVIN, "K", "10*3", "thousands"},
                             {UNIT_GAUSS, "G", "10*9", "billions"},
                             {UNIT_TESLA, "T", "10*12", "trillions"},
                             {UNIT_ASTRONOMICAL, "AU", "[arb'U]", "arbitrary units"}};

static bool
is_over_volume(const TermList *terms, int code)
{
	const Term *first = &terms->items[0];
	const Term *second = &terms->items[1];
	Dimension rest;

	if (terms->count != 2 || first->code != code || first->prefix != 0 || first->exponent != 1)
		return false;
	rest = dimension_multiply(DIMENSIONLESS, term_magnitude(second).dimension, second->exponent);
	return second->exponent < 0 &&
	       dimension_equal(&rest, &(Dimension){.power = {[DIM_LENGTH] = -3}});
}

/* What can be told only once all the terms are known. */
static bool
check_terms(CodeReader *reader)
{
	const TermList *terms = &reader->terms;

	if (reader->reading != NULL && (terms->count != 1 || terms->items[0].exponent != 1))
		fail_unsupported(
			reader,
			errdetail("\"%s\" is a reading, which cannot be part of a compound unit.",
		              reader->reading),
			errhint(
				"Write a change of temperature in \"K\" or \"[degR]\", and of level in \"dB\"."));
	for (const Slip *slip = slips; slip < slips + lengthof(slips); slip++)
		if (is_over_volume(terms, slip->code))
			fail_invalid(reader,
			             errdetail("\"%s\" is the %s, which over a volume is surely a slip.",
			                       slip->symbol, catalog_unit(slip->code)->singular),
			             errhint("Write \"%s%s\" for %s.", slip->instead,
			                     strchr(reader->code, '/') ? strchr(reader->code, '/') : "",
			                     slip->meant));
	return true;
}

bool
ucum_read_any(const char *code, int length, Unit *result, Node *escontext)
{
	CodeReader reader = {.escontext = escontext};
	const UnitFacts *unit;

	if (length > MAX_TEXT_LENGTH)
		ereturn(escontext, false, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		        errmsg("input is too long for a UCUM code"),
		        errdetail("It has %d bytes, and the limit is %d.", length, MAX_TEXT_LENGTH));
	reader.at = reader.code = pnstrdup(code, length);
	for (int i = 0; i < length; i++)
		if (code[i] <= ' ' || code[i] > '~')
			fail_invalid(&reader, errdetail("A code is printable ASCII, with no spaces."));

	if (!read_term(&reader, 1) || !flush_divisor(&reader))
		return false;
	if (*reader.at != '\0')
		return fail_expected(&reader, "\".\", \"/\" or the end");
	if (!check_terms(&reader))
		return false;

	unit = reader.terms.count > 0 ? unit_make(&reader.terms, escontext) : unit_of_code(UNIT_SCALAR);
	if (unit == NULL)
		return false;
	*result = unit->unit;
	remember_unit(CACHE_UCUM_TEXT, code, length, *result, 0);
	return true;
}
