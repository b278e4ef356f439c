/*
 * glossary.c
 *	  A source's own spellings, and putting their meanings in their place.
 */
#include "cell/layers.h"

#include "miscadmin.h"

/* Both texts are normalized. */
typedef struct Entry
{
	const char *key;
	int length;
	const char *meaning; /* NULL for no value */
} Entry;

struct Glossary
{
	int count;
	bool has_numbers;                     /* does a key start as a number does? */
	Entry entries[FLEXIBLE_ARRAY_MEMBER]; /* longest key first */
};

/* What stands in the place of the text from one byte on. */
typedef struct Match
{
	const Entry *entry; /* NULL unless a match starts here */
	int end;
	bool is_taken;
} Match;

Glossary *
glossary_create(int capacity)
{
	return palloc0(offsetof(Glossary, entries) + capacity * sizeof(Entry));
}

static const char *
normalized(const char *text)
{
	ReadOptions options = {.subject = "spellings", .sqlstate = ERRCODE_INVALID_PARAMETER_VALUE};
	Reader reader;

	reader_start(&reader, text, (int) strlen(text), &options);
	pfree(reader.origins);
	return reader.text;
}

/* Both are in the server's encoding.  Errors are never soft. */
void
glossary_add(Glossary *glossary, const char *key, const char *meaning)
{
	Entry *entry = &glossary->entries[glossary->count++];

	entry->key = normalized(key);
	entry->length = (int) strlen(entry->key);
	entry->meaning = meaning != NULL ? normalized(meaning) : NULL;
	glossary->has_numbers |= entry->length > 0 && strchr("0123456789-.,", *entry->key) != NULL &&
	                         strpbrk(entry->key, "0123456789") != NULL;
}

static int
longest_first(const void *a, const void *b)
{
	const Entry *left = a;
	const Entry *right = b;

	return left->length != right->length ? right->length - left->length
	                                     : strcmp(left->key, right->key);
}

void
glossary_finish(Glossary *glossary)
{
	qsort(glossary->entries, glossary->count, sizeof(Entry), longest_first);
}

bool
glossary_has_numbers(const Glossary *glossary)
{
	return glossary != NULL && glossary->has_numbers;
}

static bool
continues_number(const char *text, const char *at)
{
	return is_digit(*at) || (at > text && is_digit(at[-1]) && strchr(".,/\x01", *at) &&
	                         *at != '\0' && is_digit(at[1]));
}

/* A number may touch a word, as in "400gr" and "M3", but neither may be cut. */
static bool
is_whole_words(const char *text, const char *start, const char *end)
{
	char before = (char) (start > text ? start[-1] : ' ');

	if (is_letter(*start)
	        ? is_letter(before)
	        : starts_number(start + (*start == '-')) &&
	              (is_letter(before) || is_digit(before) || strchr(".,/^\x01", before)))
		return false;
	if (is_letter(end[-1]))
		return !is_letter(*end);
	return !is_digit(end[-1]) ||
	       !(continues_number(text, end) || (is_letter(*start) && is_letter(*end)));
}

static bool
lookup_recased(const Entry *entry, unsigned char (*recase)(unsigned char), Meaning *meaning)
{
	char *text = pstrdup(entry->key);

	for (char *at = text; *at != '\0'; at++)
		*at = (char) recase(*at);
	return spelling_lookup(text, entry->length, VOCABULARY_ALL, meaning) &&
	       meaning->term_count == 1;
}

/* Whoever says what "pint" means says it of "Pint" too, but nothing of "KB" by "kB". */
static bool
is_caseless(const Entry *entry)
{
	Meaning lower;
	Meaning upper;

	return lookup_recased(entry, pg_ascii_tolower, &lower) &&
	       lookup_recased(entry, pg_ascii_toupper, &upper) &&
	       terms_name_same_unit(lower.terms, upper.terms);
}

/* The end of the key's match at "start", or NULL. */
static const char *
match_at(const char *text, const char *start, const Entry *entry)
{
	const char *end = after_phrase(start, entry->key, entry->length, true);

	return end != NULL && is_whole_words(text, start, end) &&
	               (after_phrase(start, entry->key, entry->length, false) != NULL ||
	                is_caseless(entry))
	           ? end
	           : NULL;
}

/* A placeholder such as "-" or "?" counts only as the whole input, since values hold such signs. */
static bool
may_match_inside(const Entry *entry)
{
	if (entry->meaning != NULL)
		return strspn(entry->key, "-.,") < (Size) entry->length;
	for (const char *at = entry->key; *at != '\0'; at++)
		if (is_digit(*at) || (is_letter(*at) && !IS_HIGHBIT_SET(*at)))
			return true;
	return is_letter(*entry->key) && strcmp(entry->key, "—") != 0;
}

static void
find_matches(const char *text, const Entry *entry, Match *matches)
{
	for (int start = 0; text[start] != '\0'; start++)
	{
		const char *end = matches[start].is_taken ? NULL : match_at(text, text + start, entry);
		int free = start;

		while (end != NULL && text + free < end && !matches[free].is_taken)
			free++;
		if (end == NULL || text + free < end)
			continue;
		for (int i = start; i < free; i++)
			matches[i].is_taken = true;
		matches[start] = (Match){entry, free, true};
	}
}

static char
last_mark(const StringInfoData *out)
{
	int length = out->len - (out->len > 0 && out->data[out->len - 1] == ' ');

	return (char) (length > 0 ? out->data[length - 1] : '\0');
}

static void
append_meaning(StringInfo out, const Entry *entry, const char *rest)
{
	const char *meaning = entry->meaning;
	char before = last_mark(out);

	/* "2 sticks" of "113 g" are not "2 113 g", and a compound divides or is raised as a whole. */
	if (starts_number(meaning) && is_digit(before) && !starts_number(entry->key))
		appendStringInfo(out, " x %s", meaning);
	else if (is_letter(*meaning) && strpbrk(meaning, "*/^") != NULL &&
	         (before == '/' || *rest == '^' || is_digit(*rest)))
		appendStringInfo(out, "(%s)", meaning);
	else
		appendStringInfoString(out, meaning);

	/* Nor does a deletion run two numbers together. */
	if (*meaning == '\0' && is_digit(before) && is_digit(*after_space(rest)))
		appendStringInfoChar(out, '?');
}

/* Sets *has_value to false if the glossary says that the text stands for none. */
bool
apply_glossary(Reader *reader, const Glossary *glossary, bool *has_value)
{
	const char *text = reader->text;
	Match *matches;
	StringInfoData out;

	*has_value = true;
	if (glossary == NULL)
		return true;
	matches = palloc0((strlen(text) + 1) * sizeof(Match));
	for (const Entry *entry = glossary->entries; entry < glossary->entries + glossary->count;
	     entry++)
	{
		CHECK_FOR_INTERRUPTS();
		if (strcmp(text, entry->key) == 0)
		{
			*has_value = entry->meaning != NULL;
			reader_rewrite(reader, *has_value ? entry->meaning : "");
			return true;
		}
		if (may_match_inside(entry))
			find_matches(text, entry, matches);
	}

	initStringInfo(&out);
	for (int i = 0; text[i] != '\0' && out.len <= MAX_TEXT_LENGTH;)
	{
		const Entry *entry = matches[i].entry;

		if (entry != NULL && entry->meaning == NULL)
		{
			*has_value = false;
			return true;
		}
		if (entry != NULL)
			append_meaning(&out, entry, text + matches[i].end);
		else
			appendStringInfoChar(&out, text[i]);
		i = entry != NULL ? matches[i].end : i + 1;
	}
	if (out.len > MAX_TEXT_LENGTH)
		ereturn(reader->options.escontext, false, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		        errmsg("input is too long for %s", reader->options.subject),
		        errdetail("With its spellings in place it has over %d bytes.", MAX_TEXT_LENGTH));
	if (strcmp(out.data, text) != 0)
		reader_rewrite(reader, out.data);
	return true;
}
