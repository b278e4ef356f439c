/*
 * spelling.c
 *	  A hash table of every symbol, name and other spelling, built on first use.
 */
#include "unit/spelling.h"

#include <ctype.h>

#define MAX_SPELLINGS 4096
#define SLOT_COUNT (2 * MAX_SPELLINGS)

#define ANY_CASE (SPELLING_ALONE | SPELLING_ANY_CASE)
#define SYMBOLS(unit, list) {list, SPELLING_ALONE, .meaning = (unit)},
#define STEMS(unit, list) {list, SPELLING_ALONE | SPELLING_STEM, .meaning = (unit)},
#define NAMES(unit, list) {list, ANY_CASE, .meaning = (unit)},
#define AMBIGUOUS(list, units) {list, SPELLING_ALONE, .readings = (units)},
#define AMBIGUOUS_NAMES(list, units) {list, ANY_CASE, .readings = (units)},
#define QUALIFIED_NAMES(list, unit, why) {list, ANY_CASE, .readings = (unit), .detail = (why)},
#define REFUSED(list, why, advice) {list, SPELLING_ALONE, .detail = (why), .hint = (advice)},
#define REFUSED_NAMES(list, why, advice) {list, ANY_CASE, .detail = (why), .hint = (advice)},
#define UNDEFINED(list, why)                                                                       \
	REFUSED(list, why, "Make it a unit of your own with define_unit; builtin_unit ignores those.")

static const SpellingGroup reserved_groups[] = {
#include "unit/spellings.def"
};

static const SpellingGroup later_groups[] = {
#include "unit/later_spellings.def"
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
	int later = named->is_later ? SPELLING_LATER : 0;
	int name_flags = SPELLING_ALONE | SPELLING_ANY_CASE | later;

	add_spelling(named->symbol, strlen(named->symbol),
	             SPELLING_ALONE | SPELLING_STEM | (named->is_reserved ? 0 : later), code, NULL);
	if (named->stem)
		add_spelling(named->stem, strlen(named->stem), SPELLING_STEM | later, code, NULL);
	if (named->is_second_symbol || isdigit((unsigned char) named->singular[0]))
		return;

	/* "miles per hour" is left to the grammar, so that "miles per hour squared" reads rightly. */
	if (strstr(named->singular, " per "))
		name_flags = SPELLING_JOINED;
	add_spelling(named->singular, strlen(named->singular), name_flags, code, NULL);
	add_spelling(named->plural, strlen(named->plural), name_flags, code, NULL);
}

static void
add_groups(const SpellingGroup *groups, int count, int flags)
{
	for (const SpellingGroup *group = groups; group < groups + count; group++)
		for (const char *text = group->list; *text; text += *text == '|')
		{
			Size length = strcspn(text, "|");

			add_spelling(text, length, group->flags | flags, 0, group);
			text += length;
		}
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
		add_groups(reserved_groups, lengthof(reserved_groups), 0);
		add_groups(later_groups, lengthof(later_groups), SPELLING_LATER);
		is_built = true;
	}
	*count = spelling_count;
	return spellings;
}

/* A piece of input, and which spellings it may be. */
typedef struct Search
{
	const char *text;
	int length;
	Vocabulary vocabulary;
} Search;

static const Spelling *
find_spelling(Search search, SpellingFlag flag)
{
	bool ignores_case = flag == SPELLING_ANY_CASE || flag == SPELLING_JOINED;

	for (uint32 slot = first_slot(search.text, search.length); slots[slot] != 0;
	     slot = (slot + 1) % SLOT_COUNT)
	{
		const Spelling *spelling = &spellings[slots[slot] - 1];

		if (spelling->length == search.length && (spelling->flags & flag) &&
		    (search.vocabulary == VOCABULARY_ALL || !(spelling->flags & SPELLING_LATER)) &&
		    (ignores_case ? equal_folded(spelling->text, search.text, search.length)
		                  : memcmp(spelling->text, search.text, search.length) == 0))
			return spelling;
	}
	return NULL;
}

/* Of an expression for catalog_expression(), which may be followed by "|" and others. */
Meaning
meaning_of_expression(const char *expression)
{
	char text[MAX_PHRASE_LENGTH];
	Meaning meaning = {0};
	TermList terms;

	terms.count = 0;
	strlcpy(text, expression, Min(strcspn(expression, "|") + 1, sizeof(text)));
	catalog_expression(text, &terms);
	Assert(terms.count <= (int) lengthof(meaning.terms));
	meaning.term_count = terms.count;
	memcpy(meaning.terms, terms.items, sizeof(Term) * terms.count);
	return meaning;
}

Meaning
spelling_meaning(const Spelling *spelling)
{
	Meaning meaning = {.refusal = spelling->group};

	if (spelling->group == NULL)
		meaning = (Meaning){.term_count = 1, .terms = {term_of_code(spelling->code)}};
	else if (spelling->group->meaning != NULL)
		meaning = meaning_of_expression(spelling->group->meaning);
	meaning.is_later = (spelling->flags & SPELLING_LATER) != 0;
	return meaning;
}

static bool
lookup_whole(Search search, SpellingFlag flag, Meaning *meaning)
{
	const Spelling *spelling = find_spelling(search, flag);

	if (spelling != NULL)
		*meaning = spelling_meaning(spelling);
	return spelling != NULL;
}

/* Try the text as this prefix on a unit: by symbols for SPELLING_STEM, and otherwise by names. */
static bool
lookup_after_prefix(const Prefix *prefix, Search search, SpellingFlag flag, Meaning *meaning)
{
	const char *start = flag == SPELLING_STEM ? prefix->symbol : prefix->name;
	Term *term = &meaning->terms[0];
	int skip;

	if (search.length == 0 || fold(*start) != fold(*search.text))
		return false;
	skip = (int) strlen(start);
	if (skip >= search.length || !(flag == SPELLING_STEM ? memcmp(start, search.text, skip) == 0
	                                                     : equal_folded(start, search.text, skip)))
		return false;
	search.text += skip;
	search.length -= skip;
	if (!lookup_whole(search, flag, meaning) || meaning->term_count != 1 || term->prefix != 0 ||
	    term->exponent != 1)
		return false;
	term->prefix = prefix_of_power(prefix->power);
	meaning->is_prefixed_symbol = flag == SPELLING_STEM;
	return catalog_takes_prefix(term->code, term->prefix);
}

static bool
lookup_prefixed(Search search, SpellingFlag flag, Meaning *meaning)
{
	for (int i = 1; i <= PREFIX_COUNT; i++)
		if (lookup_after_prefix(&unit_prefixes[i], search, flag, meaning))
			return true;
	for (Size i = 0; i < lengthof(other_prefix_spellings); i++)
		if (lookup_after_prefix(&other_prefix_spellings[i], search, flag, meaning))
			return true;
	return false;
}

/* A whole spelling wins over a prefix with a unit, and the right case over any case. */
static bool
lookup(Search search, Meaning *meaning)
{
	return lookup_whole(search, SPELLING_ALONE, meaning) ||
	       lookup_prefixed(search, SPELLING_STEM, meaning) ||
	       lookup_whole(search, SPELLING_ANY_CASE, meaning) ||
	       lookup_prefixed(search, SPELLING_ANY_CASE, meaning);
}

/* Programs write a name with "_" for each space, as in "metric_ton". */
static bool
lookup_joined(Search search, Meaning *meaning)
{
	char spaced[MAX_PHRASE_LENGTH];

	if (search.length > MAX_PHRASE_LENGTH || memchr(search.text, '_', search.length) == NULL)
		return false;
	for (int i = 0; i < search.length; i++)
		spaced[i] = (char) (search.text[i] == '_' ? ' ' : search.text[i]);
	search.text = spaced;
	if (!lookup(search, meaning) && !lookup_whole(search, SPELLING_JOINED, meaning))
		return false;
	meaning->is_later = true;
	return true;
}

/*
 * Find what UTF-8 text means, or why it is refused.  Words in it are separated by one space.  A
 * later spelling counts only where no reserved one fits, so it can change no earlier reading.
 */
bool
spelling_lookup(const char *text, int length, Vocabulary vocabulary, Meaning *meaning)
{
	Search search = {text, length, vocabulary};
	Meaning reserved;
	int count;

	all_spellings(&count);
	if (!lookup(search, meaning))
		return vocabulary == VOCABULARY_ALL && lookup_joined(search, meaning);
	search.vocabulary = VOCABULARY_RESERVED;
	if (meaning->is_later && lookup(search, &reserved))
		*meaning = reserved;
	return true;
}

static List *
append_cases(List *texts, const char *prefix, const char *text, int length, SpellingFlag flag)
{
	int skip = (int) strlen(prefix);

	if (skip >= length || !equal_folded(prefix, text, skip))
		return texts;
	for (uint32 slot = first_slot(text + skip, length - skip); slots[slot] != 0;
	     slot = (slot + 1) % SLOT_COUNT)
	{
		const Spelling *spelling = &spellings[slots[slot] - 1];

		if (spelling->length == length - skip && (spelling->flags & flag) &&
		    equal_folded(spelling->text, text + skip, spelling->length))
			texts = lappend(texts, psprintf("%s%.*s", prefix, spelling->length, spelling->text));
	}
	return texts;
}

/* The texts that differ from this one at most in letter case, and are worth looking up. */
List *
spelling_in_all_cases(const char *text, int length)
{
	List *texts;
	int count;

	all_spellings(&count);
	texts = append_cases(NIL, "", text, length, SPELLING_ALONE);
	for (int i = 1; i <= PREFIX_COUNT; i++)
		texts = append_cases(texts, unit_prefixes[i].symbol, text, length, SPELLING_STEM);
	return append_cases(texts, MICRO_SIGN, text, length, SPELLING_STEM);
}
