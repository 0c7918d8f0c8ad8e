/* What the parts of the parser share: spellings.c -> tokens.c -> entry.c -> lines.h -> rows.c and
 * market.c. */
#ifndef ZL_PARSER_H
#define ZL_PARSER_H

#include "text.h"

typedef struct zl_span {
    const char *start, *end;
} zl_span;

static inline size_t zl_length(zl_span text) {
    return (size_t)(text.end - text.start);
}

/* Each list is of spellings in lower case that end in '|'. Those beyond ASCII are UTF-8. */
#define ZL_BYTE_ORDER_MARK "\xEF\xBB\xBF|"
#define ZL_WIDE_BLANKS "\xC2\xA0|\xE2\x80\x89|\xE2\x80\xAF|" /* no-break, thin, narrow no-break */

/* The length of the first spelling that the text begins with, in any case, or else 0. */
size_t zl_match(zl_span text, const char *spellings);
bool zl_is_one_of(zl_span text, const char *spellings);

/* The length of the blank that the text begins with, or 0. Tabs are separators, not blanks. */
size_t zl_blank_length(zl_span text);
zl_span zl_skip_blanks(zl_span text);

/* The same for a spreadsheet's error, such as #DIV/0!. */
size_t zl_error_cell_length(zl_span text);

/* Whether a word follows any blanks and separators, as in a comment and not in a row. */
bool zl_begins_remark(zl_span text);

/* How much of the text a message quotes. */
int zl_shown_length(zl_span text);

/* Any other kind of token is its own ASCII character. */
enum { TOKEN_END = 256, TOKEN_NEWLINE, TOKEN_NUMBER, TOKEN_UNIT, TOKEN_WORD, TOKEN_UNREADABLE };

typedef struct zl_token {
    int kind;
    int gap; /* the widest blank before it: 0, ' ', '\t' or '\n' */
    const char *start, *end;
} zl_token;

/* A copy of a scanner is a way to look ahead. After a failure every token is TOKEN_END, so all
 * loops end without checks of their own, and the first message stands. */
typedef struct zl_scanner {
    const char *text, *end;
    zl_token token, previous;
    bool wraps;          /* line ends count as blanks */
    bool bare_exponents; /* 1.0-120 is Fortran's number, and not a difference */
    int scale;           /* numbers are to be multiplied by 10^scale */
    bool failed;
    char *message;
} zl_scanner;

zl_scanner zl_scan(const char *text, size_t length, char *message);
void zl_advance(zl_scanner *in);
zl_token zl_peek(const zl_scanner *in);

/* Scans on from `p`, as if a line began there. */
void zl_seek(zl_scanner *in, const char *p);

/* Goes on from where a look ahead has got to, if it found what it looked for. */
static inline bool zl_commit(zl_scanner *in, const zl_scanner *ahead, bool found) {
    if (found)
        *in = *ahead;
    return found;
}

/* These pass the token if it is the one named. Words match in any case. */
bool zl_accept(zl_scanner *in, int kind);
bool zl_accept_word(zl_scanner *in, const char *word);
void zl_expect(zl_scanner *in, int kind, const char *expected);
double zl_expect_number(zl_scanner *in);
size_t zl_expect_size(zl_scanner *in);

#ifdef __GNUC__
__attribute__((format(printf, 3, 4)))
#endif
void zl_refuse(zl_scanner *in, const char *where, const char *format, ...);
void zl_refuse_token(zl_scanner *in, const char *expected);

static inline bool zl_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline int zl_lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static inline bool zl_at_line_end(const zl_scanner *in) {
    return in->token.kind == TOKEN_NEWLINE || in->token.kind == TOKEN_END;
}

/* The dialects differ in what they make of `1 +2i`. */
typedef enum zl_dialect {
    DIALECT_OCTAVE,   /* two entries */
    DIALECT_NUMPY,    /* one entry, but `1 +2` is two */
    DIALECT_TABLE,    /* no brackets: refused, but `1 -2i` is two entries */
    DIALECT_DELIMITED /* one entry, since blanks never separate; `3 I` is a product */
} zl_dialect;

double complex zl_read_entry(zl_scanner *in, zl_dialect dialect);

/* Reads the whole text if it is a Matrix Market file, and says whether it is one. */
bool zl_accept_market(zl_scanner *in, zl_text_matrix *matrix);

#endif
