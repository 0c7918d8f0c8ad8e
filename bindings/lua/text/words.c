/* Splits a line into words or cells, and says what each of them looks like. */
#include "lines.h"

#include <string.h>

#define MISSING_VALUES "n/a|n.a.|n.a|n\\a|<na>|<missing>|nan(ind)|nan(snan)|nanq|nans|qnan|snan|"
#define VAGUE_WORDS                                                                                \
    "na|nat|nd|n.d.|n/d|k.a.|tbd|null|\\n|nil|none|nothing|missing|empty|blank|unknown|undef|"     \
    "undefined|invalid|err|error|failed|overflow|underflow|true|false|masked|indeterminate|"       \
    "complexinfinity|xx|xxx|xxxx|"

/* Takes one character off `text`. A byte that is not UTF-8 counts as the letter a. */
static unsigned long next_character(zl_span *text) {
    unsigned long code = (unsigned char)*text->start++;
    if (code < 0x80)
        return code;
    if (code < 0xC0)
        return 'a';
    int tail = 1 + (code >= 0xE0) + (code >= 0xF0);
    code &= 0x3FUL >> tail;
    for (; tail > 0; tail--) {
        if (text->start == text->end || ((unsigned char)*text->start & 0xC0) != 0x80)
            return 'a';
        code = code << 6 | ((unsigned char)*text->start++ & 0x3FU);
    }
    return code;
}

static bool within(unsigned long code, unsigned long first, unsigned long last) {
    return code >= first && code <= last;
}

static bool is_numeral(unsigned long code) {
    static const unsigned long ranges[][2] = {
        {'0', '9'},       {0xBC, 0xBE},      /* fractions */
        {0x660, 0x669},   {0x6F0, 0x6F9},    /* Arabic, Persian */
        {0xE50, 0xE59},   {0xED0, 0xED9},    /* Thai, Lao */
        {0xF20, 0xF29},   {0x1040, 0x1049},  /* Tibetan, Myanmar */
        {0x17E0, 0x17E9}, {0x2150, 0x218B},  /* Khmer; fractions and Roman numerals */
        {0x221E, 0x221E}, {0x2460, 0x249B},  /* infinity, circled */
        {0xFF10, 0xFF19}, {0x1D7CE, 0x1D7FF} /* full-width, mathematical */
    };
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        if (within(code, ranges[i][0], ranges[i][1]))
            return true;
    return within(code, 0x900, 0xDFF) && within(code & 0x7F, 0x66, 0x6F); /* the Indic scripts */
}

/* Beyond ASCII, all but the blocks of punctuation and symbols. */
static bool is_letter(unsigned long code) {
    if (code < 0xC0)
        return within(code, 'a', 'z') || within(code, 'A', 'Z') || code == 0xB5;
    return !within(code, 0x2000, 0x20FF) && !within(code, 0x2190, 0x2BFF) &&
           !within(code, 0x3000, 0x303F) && !within(code, 0xFF00, 0xFF20);
}

static bool is_among(char c, const char *set) {
    return c != '\0' && strchr(set, c) != NULL;
}

static zl_span strip(zl_span text, const char *before, const char *after) {
    while (text.start < text.end && is_among(*text.start, before))
        text.start++;
    while (text.start < text.end && is_among(text.end[-1], after))
        text.end--;
    return text;
}

static bool is_entry(zl_span text) {
    char message[ZL_MESSAGE_SIZE];
    double complex entry = 0;
    return zl_parse_entry(text.start, zl_length(text), &entry, message);
}

static bool is_missing(zl_span text) {
    return zl_is_one_of(text, MISSING_VALUES) || zl_error_cell_length(text) > 0 ||
           (zl_length(text) == 2 && memcmp(text.start, "NA", 2) == 0) || /* but Na is sodium */
           (zl_match(text, "err:|") && zl_length(text) > 4 && zl_is_digit(text.start[4]));
}

/* A word without letters or digits. A short one may stand for a value; a long one is a ruler. */
static zl_word_kind classify_symbols(zl_span text, size_t characters) {
    if (zl_match(text, "**|?|##|"))
        return WORD_MISSING;
    if (zl_is_one_of(text, "=|:|==|>|>>|$$|"))
        return WORD_MARK;
    return characters < 3 || zl_match(text, "...|") ? WORD_VAGUE : WORD_MARK;
}

static zl_word_kind classify_by_characters(zl_span text) {
    bool letters = false;
    bool digits = false; /* other than those in a name, such as m1 */
    bool in_name = false;
    size_t characters = 0;
    for (zl_span rest = text; rest.start < rest.end; characters++) {
        const unsigned long code = next_character(&rest);
        if (is_numeral(code)) {
            digits |= !in_name;
        } else {
            letters |= is_letter(code);
            in_name = is_letter(code) || (letters && code == '_') || (in_name && code == '.');
        }
    }
    if (digits)
        return letters || memchr(text.start, ':', zl_length(text)) ? WORD_MIXED : WORD_DIGITS;
    return letters ? WORD_NAME : classify_symbols(text, characters);
}

zl_word_kind zl_classify(zl_span text) {
    if (text.start == text.end)
        return WORD_NONE;
    text = strip(text, "\"'[{ ", "\"']} ");
    if (zl_is_one_of(text, "i|j|im|"))
        return zl_length(text) == 1 ? WORD_UNIT : WORD_NAME; /* Julia prints 1im, never im */
    if (is_missing(text) || is_missing(strip(text, "+-(", ")")) || is_missing(strip(text, "-", "")))
        return WORD_MISSING;
    if (zl_is_one_of(strip(text, "(<.", ")>."), VAGUE_WORDS) || zl_is_one_of(text, VAGUE_WORDS))
        return WORD_VAGUE;
    return is_entry(text) ? WORD_NUMBER : classify_by_characters(text);
}

/* A colon before a digit stays in 12:30 and in LibreOffice's Err:502. */
static bool ends_word(zl_span word, const char *line_end) {
    const zl_span rest = {word.end, line_end};
    if (*rest.start != ':')
        return is_among(*rest.start, ",;\t=") || zl_blank_length(rest) > 0;
    const bool before_digit = zl_length(rest) > 1 && zl_is_digit(rest.start[1]);
    return !before_digit || !(zl_is_digit(word.end[-1]) || zl_is_one_of(word, "err|"));
}

zl_word zl_next_word(zl_span *rest) {
    zl_word word = {.opens_cell = false};
    while (rest->start < rest->end) {
        const bool separator = is_among(*rest->start, ",;\t");
        const size_t length = separator ? 1 : zl_blank_length(*rest);
        if (length == 0)
            break;
        word.opens_cell |= separator;
        rest->start += length;
    }
    word.text = (zl_span){rest->start, rest->start};
    if (rest->start < rest->end && !is_among(*word.text.end++, "=:"))
        while (word.text.end < rest->end && !ends_word(word.text, rest->end))
            word.text.end++;
    rest->start = word.text.end;
    word.kind = zl_classify(word.text);
    return word;
}

zl_span zl_next_cell(zl_span *rest, int separator) {
    *rest = zl_skip_blanks(*rest);
    zl_span cell = {rest->start, rest->start};
    const bool has_quotes = cell.start < rest->end && *cell.start == '"';
    for (bool quoted = false; cell.end < rest->end && (quoted || *cell.end != separator);)
        quoted ^= *cell.end++ == '"' && has_quotes;
    rest->start = cell.end < rest->end ? cell.end + 1 : NULL;
    return strip(cell, "", " ");
}

size_t zl_count_cells(zl_span line, int separator) {
    size_t count = 0;
    for (size_t i = 1; line.start; i++)
        if (zl_length(zl_next_cell(&line, separator)) > 0)
            count = i;
    return count;
}

zl_span zl_rest_of_line(const zl_scanner *in, const char *start) {
    zl_span line = {start, start};
    while (line.end < in->end && *line.end != '\n' && *line.end != '\r')
        line.end++;
    return line;
}

size_t zl_count_characters(const char *line_start, const char *p) {
    zl_span before = {line_start, p};
    before.start += zl_match(before, ZL_BYTE_ORDER_MARK);
    size_t column = 0;
    for (; before.start < before.end; before.start++)
        column += ((unsigned char)*before.start & 0xC0) != 0x80;
    return column;
}
