/*
 * unit.h
 *	  A unit as it is stored, and as a list of terms.  docs/storage.md specifies the bytes.
 */
#ifndef UNITSAFE_UNIT_H
#define UNITSAFE_UNIT_H

#include "decimal/decimal.h"
#include "unit/dimension.h"

#include "port/pg_bswap.h"

/* The bound on the text of a quantity, in and out. */
#define MAX_TEXT_LENGTH 1000
#define MAX_BRACKET_DEPTH 16

#define MAX_OWN_NAME_LENGTH 63
StaticAssertDecl(MAX_OWN_NAME_LENGTH < NAMEDATALEN, "the name of a unit must fit a NameData");

/* Codes below this can be stored with a prefix, and codes below UNIT_CODE_LIMIT without. */
#define PREFIXED_CODE_LIMIT 128
#define UNIT_CODE_LIMIT 4096

/* The key of a unit that is one unprefixed term with exponent 1. */
#define PLAIN_UNIT_KEY(code) (0x2000 | (code))

/* Stored bytes, which belong to someone else.  Equal units have equal bytes. */
typedef struct Unit
{
	const uint8 *bytes;
	int length; /* even */
	uint64 key; /* the bytes as an integer, or 0 if there are more than eight */
} Unit;

typedef struct Term
{
	int code;   /* in the catalogue, or 0 for a user's own unit */
	int prefix; /* index into unit_prefixes, or 0 */
	int exponent;
	int operands; /* while a product is simplified, which of its operands the term came from */
	bool is_spelled_out; /* while text is read or written: by its name, not its symbol */
	int own_length;
	const uint8 *own;   /* the stored record of an own unit */
	Decimal multiplier; /* of a divisor, and outside its exponent; zero if there is none */
} Term;

/* More than a unit may hold, for work in progress. */
#define MAX_WORKING_TERMS (5 * MAX_TERMS)

typedef struct TermList
{
	int count;
	Term items[MAX_WORKING_TERMS];
} TermList;

typedef struct OwnUnit
{
	NameData name;
	Decimal size;    /* one of it is size * definition */
	Unit definition; /* of built-in and own base units; empty if this is a base unit */
} OwnUnit;

extern void unit_terms(Unit unit, TermList *terms);
extern bool check_term_exponent(int exponent, Node *escontext);
extern bool unit_encode(const TermList *terms, Unit *result, Node *escontext);
extern Unit unit_copy(Unit unit, MemoryContext context);
extern void unit_serialize(StringInfo buffer, Unit unit);
extern Unit unit_deserialize(StringInfo buffer);
extern bool terms_append(TermList *terms, Term term, Node *escontext);
extern bool terms_insert(TermList *terms, int index, Term term, Node *escontext);
extern void terms_remove(TermList *terms, int index);
extern bool multiplier_canonicalize(Decimal *multiplier);
extern Term term_of_own_unit(const OwnUnit *own);
extern Term own_base_term(const char *name);
extern OwnUnit own_unit_of_term(const Term *term);
pg_noreturn extern void report_unknown_format(void);

static inline uint32
load_little_endian_32(const uint8 *bytes)
{
	uint32 value;

	memcpy(&value, bytes, sizeof(value));
#ifdef WORDS_BIGENDIAN
	value = pg_bswap32(value);
#endif
	return value;
}

static inline uint64
load_little_endian_64(const uint8 *bytes)
{
	uint64 value;

	memcpy(&value, bytes, sizeof(value));
#ifdef WORDS_BIGENDIAN
	value = pg_bswap64(value);
#endif
	return value;
}

static inline void
store_little_endian_64(uint8 *bytes, uint64 value)
{
#ifdef WORDS_BIGENDIAN
	value = pg_bswap64(value);
#endif
	memcpy(bytes, &value, sizeof(value));
}

static inline Unit
unit_from_bytes(const uint8 *bytes, int length)
{
	Unit unit = {bytes, length, 0};

	for (int i = 0; i < length && length <= (int) sizeof(unit.key); i++)
		unit.key |= (uint64) bytes[i] << (8 * i);
	return unit;
}

static inline bool
unit_equal(Unit a, Unit b)
{
	return a.key == b.key && (likely(a.key != 0) ||
	                          (a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0));
}

static inline Term
term_of_code(int code)
{
	return (Term){.code = code, .exponent = 1};
}

static inline bool
term_has_multiplier(const Term *term)
{
	return term->multiplier.coefficient != 0;
}

/* Whatever their exponents and multipliers. */
static inline bool
terms_name_same_unit(const Term *a, const Term *b)
{
	return a->code == b->code && a->prefix == b->prefix && a->own_length == b->own_length &&
	       (a->own_length == 0 || memcmp(a->own, b->own, a->own_length) == 0);
}

#endif
