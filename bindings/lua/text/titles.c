/* The one rule for a line above the matrix: it is dropped as a title only if it shows itself to be
 * one, and if it cannot belong to the table below. Any other line is a row, or is refused. */
#include "lines.h"

#include <string.h>

#define MONTHS                                                                                     \
    "jan|feb|mar|apr|may|jun|jul|aug|sep|sept|oct|nov|dec|january|february|march|april|june|july|" \
    "august|september|october|november|december|"

#define VERBS "is|are|was|were|equals|"
#define CONDITIONS "at|for|with|when|where|"
#define SETTINGS                                                                                   \
    "size|shape|dimension|dimensions|order|length|count|number|rows|columns|points|grid|run|runs|" \
    "step|iteration|seed|version|date|time|created|temperature|constant|index|indices|status|"
/* Stand-ins that more often name a column. */
#define COLUMN_NAMES "err|error|overflow|underflow|xx|"

/* What the words before a value make of it. */
typedef enum value_role {
    ROLE_PARAMETER, /* at k = 0.5, Date: 2024 */
    ROLE_UNKNOWN,   /* Sample 3 */
    ROLE_ENTRY      /* The vector is 1, v: 1 */
} value_role;

typedef struct line_traits {
    zl_span text;       /* without indentation and comment */
    size_t indent, end; /* of that text, in characters */
    /* By its tokens: */
    bool numbers;    /* other than the digits in a name, such as m1 */
    bool word_first; /* the first field has a word in it, as in `Mass` or `3x3` */
    bool past_first_field;
    bool prose;     /* a long word next to another word, or any word before a colon */
    bool set_apart; /* it begins with a long word, and an empty line follows */
    /* By its words: */
    size_t count[WORD_NUMBER + 1];   /* of each kind */
    bool has_condition, has_setting; /* such a word has come; a comma counts as a condition */
    value_role role;                 /* of the latest values that stand side by side */
    bool labelled;                   /* those follow = or : */
    size_t values;                   /* their number */
    size_t run;                      /* that of the latest several that are no parameter */
    bool ends_in_row;                /* `A: 1 2`, `The matrix is 1 2` */
    bool ends_in_entry;              /* a value that is no parameter, and does not just count */
    bool loose_digits;               /* other than in a numbered name, as in `Column 1` */
    bool several_cells, names_differ;
    zl_span missing; /* the first word that stands for a missing number */
} line_traits;

typedef enum title_kind {
    NO_TITLE,
    TITLE_OF_WORDS,
    TITLE_OF_NUMBERED_NAMES,
    TITLE_OF_MARKS /* a ruler, or stand-ins for numbers */
} title_kind;

static bool is_word(const zl_token *token) {
    return token->kind == TOKEN_WORD ||
           (token->kind == TOKEN_UNIT && token->end - token->start > 1);
}

static bool is_long_word(const zl_token *token) {
    return token->kind == TOKEN_WORD && token->end - token->start >= 4;
}

static void observe_token(line_traits *line, const zl_token *previous, const zl_token *token) {
    if ((token->gap && previous->kind != TOKEN_NEWLINE) || token->kind == ',' || token->kind == ';')
        line->past_first_field = true;
    if (token->kind == TOKEN_NUMBER || (token->kind == TOKEN_UNIT && !is_word(token)))
        line->numbers |= previous->kind != TOKEN_WORD || token->gap;
    line->word_first |= token->kind == TOKEN_WORD && !line->past_first_field;
    line->prose |= is_word(previous) && is_word(token) && token->gap == ' ' &&
                   (is_long_word(previous) || is_long_word(token));
    line->prose |= is_word(previous) && token->kind == ':';
}

static bool is_value(const zl_word *word) {
    return word->kind >= WORD_UNIT;
}

static bool is_whole_number(zl_span text) {
    while (text.start < text.end && zl_is_digit(*text.start))
        text.start++;
    return text.start == text.end || zl_is_one_of(text, "\"|");
}

static bool same_text(zl_span a, zl_span b) {
    return zl_length(a) == zl_length(b) && memcmp(a.start, b.start, zl_length(a)) == 0;
}

static bool consists_of(zl_span text, const char *characters) {
    while (text.start < text.end && strchr(characters, *text.start))
        text.start++;
    return text.start == text.end;
}

static value_role role_after(const line_traits *line, const zl_word *before, bool opens_cell) {
    if (zl_is_one_of(before->text, VERBS))
        return line->has_setting ? ROLE_UNKNOWN : ROLE_ENTRY;
    if (opens_cell)
        return ROLE_UNKNOWN;
    if (line->has_setting || (line->has_condition && !zl_is_one_of(before->text, ":|")))
        return ROLE_PARAMETER;
    return zl_is_one_of(before->text, "=|:|") ? ROLE_ENTRY : ROLE_UNKNOWN;
}

/* `recent` holds a value and the words before it, latest first. */
static void observe_value(line_traits *line, const zl_word recent[4]) {
    const bool letters = recent[0].kind == WORD_UNIT && recent[1].kind == WORD_UNIT; /* h, i, j */
    const bool date = zl_is_one_of(recent[2].text, MONTHS); /* May 3, 2024 */
    const bool second_part = zl_is_one_of(recent[1].text, "+|-|") && is_value(&recent[2]);
    if (is_value(&recent[1]) && !letters && !date) {
        line->ends_in_row = line->labelled || line->role == ROLE_ENTRY;
        line->values++;
        line->run = line->role == ROLE_PARAMETER ? line->run : line->values;
    } else if (!second_part) {
        line->values = 1;
        line->role = role_after(line, &recent[1], recent->opens_cell);
        line->labelled = zl_is_one_of(recent[1].text, "=|:|");
        line->ends_in_row = false;
    }
}

static void observe_word(line_traits *line, const zl_word recent[4], zl_span first) {
    const bool assigned = zl_is_one_of(recent[1].text, "=|");
    const zl_word_kind kind = recent->kind == WORD_UNIT && assigned ? WORD_NUMBER : recent->kind;
    line->count[kind]++;
    line->several_cells |= recent->opens_cell;
    if (kind == WORD_MISSING && !line->missing.start)
        line->missing = recent->text;
    if (is_value(recent))
        observe_value(line, recent);
    else if (!zl_is_one_of(recent->text, "+|-|"))
        line->ends_in_row = false;
    line->has_condition |= zl_is_one_of(recent->text, CONDITIONS) || recent->opens_cell;
    line->has_setting |= zl_is_one_of(recent->text, SETTINGS);
    const bool counts = line->role == ROLE_UNKNOWN && is_whole_number(recent->text);
    line->ends_in_entry =
        (kind == WORD_NUMBER || (kind == WORD_MISSING && *recent->text.start != '*')) &&
        line->role != ROLE_PARAMETER && !counts;
    const bool numbered =
        recent[1].kind == WORD_NAME && !recent->opens_cell && is_whole_number(recent->text);
    if (kind == WORD_NUMBER && numbered)
        line->names_differ |= !same_text(recent[1].text, first);
    else
        line->loose_digits |= kind == WORD_NUMBER || kind == WORD_DIGITS || kind == WORD_MIXED;
    /* `Table 1: Masses` */
    line->prose |= kind == WORD_NAME && zl_is_one_of(recent[1].text, ":|") &&
                   recent[2].kind == WORD_NUMBER && recent[3].kind == WORD_NAME;
}

/* Such a line is no title whatever follows, so a long row need not be read word by word. */
static bool is_plain_row(const line_traits *line) {
    return line->run > 0 && !line->word_first && line->count[WORD_NUMBER] > 0;
}

static void observe_words(line_traits *line) {
    zl_span rest = line->text;
    const zl_word none = {WORD_NONE, {rest.start, rest.start}, false};
    zl_word recent[4] = {zl_next_word(&rest), none, none, none};
    const zl_span first = recent->text;
    while (recent->kind != WORD_NONE && !is_plain_row(line)) {
        observe_word(line, recent, first);
        memmove(recent + 1, recent, 3 * sizeof *recent);
        *recent = zl_next_word(&rest);
    }
    line->several_cells |= recent->opens_cell;
}

/* What the line shows by itself. */
static title_kind judge(const line_traits *line) {
    const size_t *count = line->count;
    const bool named = count[WORD_NAME] + count[WORD_MIXED] > 0;
    if (line->ends_in_row || (!named && count[WORD_UNIT] + count[WORD_DIGITS] > 0))
        return NO_TITLE;
    if (count[WORD_NUMBER] + count[WORD_DIGITS] + count[WORD_MIXED] == 0 ||
        (named && !line->numbers))
        return named ? TITLE_OF_WORDS : TITLE_OF_MARKS;
    if (line->word_first && (line->prose || line->set_apart))
        return TITLE_OF_WORDS;
    const bool header = line->several_cells || (count[WORD_NUMBER] > 1 && !line->names_differ);
    const bool values = line->loose_digits || line->missing.start || line->run > 0;
    return header && !values ? TITLE_OF_NUMBERED_NAMES : NO_TITLE;
}

static bool has_value_in_cell(zl_span line, int separator) {
    while (line.start)
        if (zl_classify(zl_next_cell(&line, separator)) >= WORD_MISSING)
            return true;
    return false;
}

/* Fortran fills the field of a number that does not fit with asterisks, and the fields of a row run
 * together. A few asterisks count as such even where they are not aligned. */
static bool may_be_overflow(const line_traits *line, const zl_table *table) {
    const size_t length = zl_length(line->text);
    const bool aligned = line->end == table->first_row_end &&
                         length == table->width * (table->first_entry_end - line->indent);
    return aligned || (length <= 4 && length >= 2 * table->width);
}

/* Whether a line without names could be a row in which every number is missing. */
static bool may_be_missing_row(const line_traits *line, const zl_table *table) {
    const bool blanks = table->separator == ' ';
    if (line->count[WORD_VAGUE] + line->count[WORD_MISSING] == 0 ||
        zl_is_one_of(line->text, COLUMN_NAMES) || (blanks && consists_of(line->text, "- ")))
        return false;
    if (consists_of(line->text, "*"))
        return may_be_overflow(line, table);
    return (line->missing.start && line->several_cells) ||
           zl_count_cells(line->text, table->separator ? table->separator : ' ') == table->width;
}

/* Whether the line could be a row of this table, with a label or with a mistake in it. An entry
 * such as (1, 2) is two values. */
static bool may_be_row(const line_traits *line, title_kind kind, const zl_table *table) {
    if (table->width == 1)
        return line->ends_in_entry;
    if (line->run >= table->width && line->run <= 2 * table->width)
        return true;
    if (table->separator == ' ')
        return kind == TITLE_OF_NUMBERED_NAMES && line->count[WORD_NUMBER] != table->width;
    const char *comma = memchr(line->text.start, ',', zl_length(line->text) - 1);
    const bool punctuation = line->prose && comma && comma[1] == ' ' && !table->padded;
    return !punctuation && zl_count_cells(line->text, table->separator) == table->width &&
           has_value_in_cell(line->text, table->separator);
}

/* `next` is at the line's end. Words that an empty line or another title parts from the table are
 * no row of it. */
static bool may_belong(const line_traits *line, title_kind kind, zl_scanner next,
                       const zl_table *table) {
    zl_advance(&next);
    if (kind != TITLE_OF_MARKS)
        return next.token.start == table->start && may_be_row(line, kind, table);
    while (zl_accept_empty_line(&next))
        ;
    return next.token.start == table->start && may_be_missing_row(line, table);
}

/* Whether the line could name all columns but the first, as pandas and R print a table: it is
 * aligned with them, or it is one name short of a table that seems to have an index. */
static bool may_skip_index(const line_traits *line, const char *start, const zl_table *table) {
    const size_t names = zl_count_cells(line->text, table->separator);
    if (table->separator == ' ' && line->indent > table->first_entry_end &&
        line->end == table->first_row_end && names + 1 >= table->width)
        return true;
    const bool prompt = memchr(line->text.start, '>', zl_length(line->text)) != NULL;
    if (!table->like_index || prompt || line->count[WORD_NAME] == 0)
        return false;
    bool spaced = false; /* as names are, and words are not */
    for (const char *p = line->text.start; p + 1 < line->text.end; p++)
        spaced |= p[0] == ' ' && p[1] == ' ';
    const bool marked = *line->text.start == '"' ||
                        (*start == '\t' && table->separator == '\t' && !table->indented);
    return names + 1 == table->width && (spaced || !line->prose) && (names > 1 || marked);
}

static void refuse_doubt(zl_scanner *in, const line_traits *line) {
    if (line->missing.start)
        zl_refuse(in, line->missing.start,
                  "a number is missing or failed: found '%.*s' (put # before a title)",
                  zl_shown_length(line->missing), line->missing.start);
    else
        zl_refuse(in, line->text.start,
                  "ambiguous: a title, or a row with words in it? Write a row as numbers alone, "
                  "and put # before a title");
}

/* Whether the lines from here on begin as an index does: 0, 1 or 1, 2. */
static bool counts_up(zl_scanner in) {
    const zl_span first = {in.token.start, in.token.end};
    zl_advance(&in);
    return zl_is_one_of(first, "0|1|") && zl_accept(&in, TOKEN_NEWLINE) &&
           in.token.end == in.token.start + 1 && *in.token.start == *first.start + 1;
}

/* `i,j` can be read as a row, but names do not repeat and rows do not mix the two spellings. */
static bool may_be_header(const line_traits *line, zl_scanner below) {
    zl_span rest = line->text;
    const zl_word first = zl_next_word(&rest);
    const zl_word second = zl_next_word(&rest);
    zl_word word = second;
    while (word.kind == WORD_UNIT)
        word = zl_next_word(&rest);
    if (first.kind != WORD_UNIT || word.kind != WORD_NONE)
        return false;
    return second.kind == WORD_NONE ? counts_up(below) : !same_text(first.text, second.text);
}

/* Goes to the line's end, or to a literal after a label. Says whether a label ends there. */
static bool scan_line(zl_scanner *in, line_traits *line, zl_scanner *after_name) {
    const bool prompt = in->token.kind == '>';
    while (!zl_at_line_end(in) && (in->token.kind != TOKEN_UNREADABLE || line->word_first)) {
        observe_token(line, &in->previous, &in->token);
        zl_advance(in);
        const bool label = in->previous.kind == '=' || in->previous.kind == ':';
        if (label && (zl_at_literal(in) || zl_at_line_end(in)))
            return line->word_first || prompt || !line->numbers;
        if (in->previous.kind == '=' && !line->numbers)
            *after_name = *in;
    }
    return false;
}

bool zl_accept_title(zl_scanner *in, const zl_table *table) {
    line_traits line = {.word_first = false};
    zl_scanner ahead = *in;
    zl_scanner after_name = *in;
    if (zl_commit(in, &ahead, scan_line(&ahead, &line, &after_name)))
        return true;
    if (!zl_at_line_end(&ahead))
        return false;
    line.text = (zl_span){in->token.start, ahead.previous.end};
    line.indent = zl_count_characters(in->previous.end, line.text.start);
    line.end = zl_count_characters(in->previous.end, line.text.end);
    line.set_apart = is_long_word(&in->token) && zl_peek(&ahead).kind == TOKEN_NEWLINE;
    observe_words(&line);
    const title_kind kind = judge(&line);
    if (kind != NO_TITLE) {
        if (table && may_belong(&line, kind, ahead, table))
            refuse_doubt(in, &line);
        else if (table && may_skip_index(&line, in->previous.end, table))
            zl_refuse(in, line.text.start,
                      "ambiguous: the first column has no name, so it may be an index. Save the "
                      "table as CSV, or put # before a title");
        return zl_commit(in, &ahead, !in->failed);
    }
    while (zl_accept_empty_line(&ahead))
        ;
    /* Above other lines, `n = 2 2` could be a title or the first row. */
    const bool alone = ahead.token.kind == TOKEN_END;
    if (line.missing.start || (!alone && line.word_first && line.count[WORD_NAME] > 0 &&
                               !zl_match(line.text, "complex(|complex (|")))
        refuse_doubt(in, &line);
    else if (!alone && may_be_header(&line, ahead))
        zl_refuse(in, line.text.start,
                  "ambiguous: a header, or a row of imaginary units? Write 1i in a row, and put # "
                  "before a title");
    zl_commit(in, &after_name, alone && !in->failed);
    return false;
}
