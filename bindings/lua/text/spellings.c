/* Finds spellings in the text, in any case and whatever the locale. */
#include "parser.h"

#include <string.h>

static size_t common_length(zl_span text, const char *spelling) {
    size_t n = 0;
    while (spelling[n] != '|' && n < zl_length(text) &&
           (char)zl_lower(text.start[n]) == spelling[n])
        n++;
    return n;
}

static const char *next_spelling(const char *spellings) {
    while (*spellings++ != '|')
        ;
    return spellings;
}

size_t zl_match(zl_span text, const char *spellings) {
    for (; *spellings; spellings = next_spelling(spellings)) {
        const size_t n = common_length(text, spellings);
        if (spellings[n] == '|')
            return n;
    }
    return 0;
}

bool zl_is_one_of(zl_span text, const char *spellings) {
    for (; *spellings; spellings = next_spelling(spellings)) {
        const size_t n = common_length(text, spellings);
        if (spellings[n] == '|' && n == zl_length(text))
            return true;
    }
    return false;
}

size_t zl_blank_length(zl_span text) {
    return zl_match(text, " |" ZL_WIDE_BLANKS ZL_BYTE_ORDER_MARK);
}

zl_span zl_skip_blanks(zl_span text) {
    while (zl_blank_length(text) > 0)
        text.start += zl_blank_length(text);
    return text;
}

bool zl_begins_remark(zl_span text) {
    while (zl_match(text, " |,|;|\t|"))
        text.start++;
    const int letter = text.start < text.end ? zl_lower(*text.start) : 0;
    return letter >= 'a' && letter <= 'z' && !zl_match(text, "inf|nan|");
}

/* In every language, most are a word in capitals between # and ! or ?. The others are listed. */
size_t zl_error_cell_length(zl_span text) {
    if (!zl_match(text, "#|"))
        return 0;
    const size_t known = zl_match(text, "#n/a|#div/0!|#div/0|#value!|#ref!|#num!|#name?|");
    if (known > 0)
        return known;
    const char *p = text.start + 1;
    while (p < text.end && ((*p >= 'A' && *p <= 'Z') || (unsigned char)*p >= 0x80 || *p == '/' ||
                            *p == '_' || *p == '0' || *p == '.'))
        p++;
    const zl_span name = {text.start + 1, p};
    const size_t mark = zl_length(name) >= 3 ? zl_match((zl_span){p, text.end}, "!|?|") : 0;
    const bool listed = zl_is_one_of(name, "na|nv|n/d|n/b|n/v|saknas|getting_data|error|"
                                           "\xD0\x9D/\xD0\x94|");
    p += mark;
    const bool ends = p == text.end || strchr(mark ? ",;\"\t\r\n " : ",;\"\t\r\n", *p);
    const bool comment = zl_begins_remark((zl_span){p, text.end}) ||
                         zl_is_one_of(name, "todo|fixme|note|warning|caution|attention|important|");
    return (mark || listed) && ends && !comment ? (size_t)(p - text.start) : 0;
}

int zl_shown_length(zl_span text) {
    size_t length = zl_length(text) > 24 ? 24 : zl_length(text);
    while (length > 0 && length < zl_length(text) &&
           ((unsigned char)text.start[length] & 0xC0) == 0x80)
        length--; /* not within a UTF-8 character */
    return (int)length;
}
