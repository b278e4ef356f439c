/*
 * spelling.c
 *	  A hash table of every symbol, name and other spelling, built on first use.
 */
#include "unit/spelling.h"

#define MAX_SPELLINGS 2048
#define SLOT_COUNT (2 * MAX_SPELLINGS)

#define SYMBOLS(meaning, list) {list, SPELLING_ALONE, meaning, NULL, NULL},
#define STEMS(meaning, list) {list, SPELLING_ALONE | SPELLING_STEM, meaning, NULL, NULL},
#define NAMES(meaning, list) {list, SPELLING_ALONE | SPELLING_ANY_CASE, meaning, NULL, NULL},
#define REFUSED(list, detail, hint) {list, SPELLING_ALONE, NULL, detail, hint},
#define REFUSED_NAMES(list, detail, hint)                                                          \
	{list, SPELLING_ALONE | SPELLING_ANY_CASE, NULL, detail, hint},
#define UNDEFINED(list, detail)                                                                    \
	{list, SPELLING_ALONE | SPELLING_FREE, NULL, detail,                                           \
	 "Make it a unit of your own with define_unit; builtin_unit ignores those."},

static const SpellingGroup groups[] = {
#include "unit/spellings.def"
};

/* What input accepts for a prefix, beyond its symbol and name. */
static const Prefix other_prefix_spellings[] = {{MICRO_SIGN, "micro", -6}, {"da", "deka", 1}};

static Spelling spellings[MAX_SPELLINGS];
static int spelling_count;
static uint16 slots[SLOT_COUNT]; /* one more than an index into spellings, or 0 */
static bool is_built;

static inline char
fold(char c)
{
	if (c >= 'A' && c <= 'Z')
		return (char) (c - 'A' + 'a');
	return (char) (c == '-' ? ' ' : c);
}

/* Spellings that differ only in case share a chain of slots. */
static uint32
first_slot(const char *text, int length)
{
	uint32 hash = 0;

	for (int i = 0; i < length; i++)
		hash = (hash ^ (uint8) fold(text[i])) * 0x9E3779B1;
	return (hash >> 16) % SLOT_COUNT;
}

static bool
equal_folded(const char *a, const char *b, int length)
{
	for (int i = 0; i < length; i++)
		if (fold(a[i]) != fold(b[i]))
			return false;
	return true;
}

/* NULL if it is refused. */
static const char *
meaning_text(const Spelling *spelling)
{
	return spelling->group ? spelling->group->meaning : catalog_unit(spelling->code)->symbol;
}

/* Could one piece of input be either, with different results?  A refusal may shadow one case. */
static bool
collide(const Spelling *a, const Spelling *b)
{
	const char *a_meaning;
	const char *b_meaning;

	if (a->length != b->length || !(a->flags & b->flags & (SPELLING_ALONE | SPELLING_STEM)) ||
	    !equal_folded(a->text, b->text, a->length))
		return false;

	a_meaning = meaning_text(a);
	b_meaning = meaning_text(b);
	if (a_meaning && b_meaning && strcmp(a_meaning, b_meaning) == 0)
		return false;
	return memcmp(a->text, b->text, a->length) == 0 ||
	       (b_meaning && (a->flags & SPELLING_ANY_CASE)) ||
	       (a_meaning && (b->flags & SPELLING_ANY_CASE));
}

static void
add_spelling(const char *text, Size length, int flags, int code, const SpellingGroup *group)
{
	Spelling spelling = {text, (uint8) length, (uint8) flags, (int16) code, group};
	uint32 slot = first_slot(text, spelling.length);

	if (spelling_count == MAX_SPELLINGS)
		elog(ERROR, "too many unit spellings");
	for (; slots[slot] != 0; slot = (slot + 1) % SLOT_COUNT)
		if (collide(&spellings[slots[slot] - 1], &spelling))
			elog(ERROR, "unit spelling \"%.*s\" has two meanings", spelling.length, text);
	spellings[spelling_count++] = spelling;
	slots[slot] = spelling_count;
}

static void
add_named_unit(int code, const NamedUnit *named)
{
	const int name_flags = SPELLING_ALONE | SPELLING_ANY_CASE;

	add_spelling(named->symbol, strlen(named->symbol), SPELLING_ALONE | SPELLING_STEM, code, NULL);
	if (named->stem)
		add_spelling(named->stem, strlen(named->stem), SPELLING_STEM, code, NULL);

	/* "miles per hour" is left to the grammar, so that "miles per hour squared" reads rightly. */
	if (named->is_second_symbol || strstr(named->singular, " per "))
		return;
	add_spelling(named->singular, strlen(named->singular), name_flags, code, NULL);
	add_spelling(named->plural, strlen(named->plural), name_flags, code, NULL);
}

const Spelling *
all_spellings(int *count)
{
	if (!is_built)
	{
		spelling_count = 0;
		memset(slots, 0, sizeof(slots));
		for (int code = 1; code < catalog_code_limit; code++)
			if (catalog_find(code))
				add_named_unit(code, catalog_unit(code));
		for (const SpellingGroup *group = groups; group < groups + lengthof(groups); group++)
			for (const char *text = group->list; *text; text += *text == '|')
			{
				Size length = strcspn(text, "|");

				add_spelling(text, length, group->flags, 0, group);
				text += length;
			}
		is_built = true;
	}
	*count = spelling_count;
	return spellings;
}

static const Spelling *
find_spelling(const char *text, int length, SpellingFlag flag)
{
	for (uint32 slot = first_slot(text, length); slots[slot] != 0; slot = (slot + 1) % SLOT_COUNT)
	{
		const Spelling *spelling = &spellings[slots[slot] - 1];

		if (spelling->length == length && (spelling->flags & flag) &&
		    (flag == SPELLING_ANY_CASE ? equal_folded(spelling->text, text, length)
		                               : memcmp(spelling->text, text, length) == 0))
			return spelling;
	}
	return NULL;
}

Meaning
spelling_meaning(const Spelling *spelling)
{
	Meaning meaning = {0};
	TermList terms;

	if (spelling->group == NULL)
		return (Meaning){.term_count = 1, .terms = {term_of_code(spelling->code)}};
	if (spelling->group->meaning == NULL)
		return (Meaning){.refusal = spelling->group};

	terms.count = 0;
	catalog_expression(spelling->group->meaning, &terms);
	Assert(terms.count <= (int) lengthof(meaning.terms));
	meaning.term_count = terms.count;
	memcpy(meaning.terms, terms.items, sizeof(Term) * terms.count);
	return meaning;
}

/* Try the text as this prefix on a unit: by symbols for SPELLING_STEM, and otherwise by names. */
static bool
lookup_after_prefix(const Prefix *prefix, const char *text, int length, SpellingFlag flag,
                    Meaning *meaning)
{
	const char *start = flag == SPELLING_STEM ? prefix->symbol : prefix->name;
	int skip = (int) strlen(start);
	const Spelling *spelling;
	Term *term = &meaning->terms[0];

	if (skip >= length ||
	    !(flag == SPELLING_STEM ? memcmp(start, text, skip) == 0 : equal_folded(start, text, skip)))
		return false;
	spelling = find_spelling(text + skip, length - skip, flag);
	if (spelling == NULL)
		return false;

	*meaning = spelling_meaning(spelling);
	if (meaning->term_count != 1 || term->prefix != 0 || term->exponent != 1)
		return false;
	term->prefix = prefix_of_power(prefix->power);
	return catalog_takes_prefix(term->code, term->prefix);
}

static bool
lookup_prefixed(const char *text, int length, SpellingFlag flag, Meaning *meaning)
{
	for (int i = 1; i <= PREFIX_COUNT; i++)
		if (lookup_after_prefix(&unit_prefixes[i], text, length, flag, meaning))
			return true;
	for (Size i = 0; i < lengthof(other_prefix_spellings); i++)
		if (lookup_after_prefix(&other_prefix_spellings[i], text, length, flag, meaning))
			return true;
	return false;
}

/*
 * Find what UTF-8 text means, or why it is refused.  Words in it are separated by one space.  A
 * whole spelling wins over a prefix with a unit, and the right case over any case.
 */
bool
spelling_lookup(const char *text, int length, Meaning *meaning)
{
	const Spelling *spelling;
	int count;

	all_spellings(&count);
	spelling = find_spelling(text, length, SPELLING_ALONE);
	if (spelling == NULL && lookup_prefixed(text, length, SPELLING_STEM, meaning))
		return true;
	if (spelling == NULL)
		spelling = find_spelling(text, length, SPELLING_ANY_CASE);
	if (spelling == NULL)
		return lookup_prefixed(text, length, SPELLING_ANY_CASE, meaning);
	*meaning = spelling_meaning(spelling);
	return true;
}
