/* The tokenizer, the values of numbers, and messages that give a line and a column. */
#include "parser.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MINUS_SIGNS "-|\xE2\x88\x92|\xE2\x80\x93|" /* hyphen, minus, en dash */
#define ELLIPSES "...|\xE2\x80\xA6|\xE2\x8B\xAE|\xE2\x8B\xAF|"
#define COMMENTS "#|%|!|//|```|"
#define NON_FINITE "infinity|inf|nan|"

static size_t match(const zl_scanner *in, const char *p, const char *spellings) {
    return zl_match((zl_span){p, in->end}, spellings);
}

/* Julia's im is in lower case, so that Im stays the name of a column. */
static size_t unit_length(const zl_scanner *in, const char *p) {
    return in->end - p >= 2 && memcmp(p, "im", 2) == 0 ? 2 : match(in, p, "i|j|");
}

static bool digit_at(const zl_scanner *in, const char *p) {
    return p < in->end && zl_is_digit(*p);
}

static bool letter_at(const zl_scanner *in, const char *p) {
    if (p < in->end && (unsigned char)*p >= 0x80)
        return !match(in, p, ZL_WIDE_BLANKS MINUS_SIGNS ELLIPSES);
    return p < in->end && ((zl_lower(*p) >= 'a' && zl_lower(*p) <= 'z') || *p == '_');
}

static const char *skip_decimal(const zl_scanner *in, const char *p) {
    while (digit_at(in, p))
        p++;
    if (p < in->end && *p == '.' && !match(in, p, ELLIPSES))
        p++;
    while (digit_at(in, p))
        p++;
    return p;
}

/* Fortran drops the letter from an exponent of three digits: 1.00000-120. But 1.5-120i is complex.
 */
static bool at_bare_exponent(const zl_scanner *in, const char *start, const char *p) {
    const char *point = start + (*start != '.');
    if (!in->bare_exponents || p - point < 2 || *point != '.' || !match(in, p, "+|-|") ||
        !digit_at(in, p + 1) || p[1] == '0' || skip_decimal(in, p + 1) - p != 4 ||
        memchr(p, '.', 4))
        return false;
    const char *next = zl_skip_blanks((zl_span){p + 4, in->end}).start;
    const bool ends = next == in->end || next > p + 4 || match(in, next, ",|;|)|\"|\t|\n|\r|");
    return ends && !match(in, next, "*|") && (!unit_length(in, next) || match(in, next, "inf|"));
}

/* Passes a number, with Mathematica's precision, as in 1.5`20, and an exponent: e-3, D-03 or *^-3.
 */
static const char *skip_number(const zl_scanner *in, const char *start, long *exponent) {
    const char *p = skip_decimal(in, start);
    const bool bare = at_bare_exponent(in, start, p);
    if (match(in, p, "`|"))
        p = skip_decimal(in, p + 1);
    const char *q = p + match(in, p, "e|d|*^|");
    if (q == p && !bare)
        return p;
    const size_t minus = match(in, q, MINUS_SIGNS);
    q += minus ? minus : match(in, q, "+|");
    if (!digit_at(in, q))
        return p;
    long value = 0;
    for (; digit_at(in, q); q++)
        if (value < 1000000) /* far beyond every double */
            value = 10 * value + (*q - '0');
    *exponent = minus ? -value : value;
    return q;
}

/* Whether only words or empty cells follow. */
static bool is_banner_end(const zl_scanner *in, const char *p) {
    while (match(in, p, ",|;|"))
        p++;
    return p == in->end || match(in, p, "\n|\r|") || zl_begins_remark((zl_span){p, in->end});
}

/* A spreadsheet's failed cell, the #### of one that is too narrow, and Octave's block comment are
 * no comments to the line's end. */
static size_t false_comment_length(const zl_scanner *in, const char *p) {
    const char *q = p;
    while (q < in->end && *q == '#')
        q++;
    const bool last_cell = p > in->text && strchr(",;\t", p[-1]) &&
                           (q == in->end || match(in, q, "\n|\r|")) &&
                           in->token.kind != TOKEN_NEWLINE;
    const bool before_cell =
        match(in, q, ",|;|\t#|\t-|") || (match(in, q, "\t|") && digit_at(in, q + 1));
    if (q - p >= 3 && (last_cell || (before_cell && !is_banner_end(in, q))))
        return (size_t)(q - p);
    return match(in, p, "%{|#{|") + zl_error_cell_length((zl_span){p, in->end});
}

/* After a brace, Mathematica's // applies a function such as Transpose. */
static bool begins_comment(const zl_scanner *in, const char *p, int gap) {
    const bool postfix = *p == '/' && in->token.kind == '}' && gap != '\n';
    return !postfix && match(in, p, COMMENTS) && !false_comment_length(in, p);
}

/* Passes blanks and comments. A percent sign or a wide blank within digits is neither. */
static const char *skip_gap(const zl_scanner *in, const char *p, int *gap) {
    while (p < in->end && !zl_is_digit(*p)) {
        const bool after_digit = p > in->text && (zl_is_digit(p[-1]) || p[-1] == '.');
        size_t n = 1;
        if (*p == '\t' || (in->wraps && (*p == '\n' || *p == '\r'))) {
            *gap = *p == '\t' && *gap != '\n' ? '\t' : '\n';
        } else if (*p == ' ' || (n = match(in, p, ZL_WIDE_BLANKS ZL_BYTE_ORDER_MARK)) != 0) {
            if (n > 1 && after_digit && digit_at(in, p + n))
                break;
            *gap = *gap ? *gap : ' ';
        } else if (!after_digit && begins_comment(in, p, *gap)) {
            while (p + n < in->end && p[n] != '\n' && p[n] != '\r')
                n++;
        } else {
            break;
        }
        p += n;
    }
    return p;
}

/* A word, the imaginary unit, or a number such as the Inf of `Infi`. */
static void scan_letters(const zl_scanner *in, zl_token *token) {
    const char *p = token->start;
    while (letter_at(in, p))
        p++;
    const char *number_end = token->start + match(in, token->start, NON_FINITE);
    const bool is_number = number_end > token->start;
    if (number_end != p && number_end + unit_length(in, number_end) != p)
        token->kind = TOKEN_WORD;
    else
        token->kind = is_number ? TOKEN_NUMBER : TOKEN_UNIT;
    token->end = token->kind == TOKEN_NUMBER ? number_end : p;
}

zl_token zl_peek(const zl_scanner *in) {
    zl_token token = {TOKEN_END, 0, in->end, in->end};
    const char *p = in->failed ? in->end : skip_gap(in, in->token.end, &token.gap);
    if (p == in->end)
        return token;
    token.start = p;
    size_t n = 0;
    if (zl_is_digit(*p) || (*p == '.' && digit_at(in, p + 1))) {
        long exponent = 0;
        token.kind = TOKEN_NUMBER;
        n = (size_t)(skip_number(in, p, &exponent) - p);
    } else if (letter_at(in, p)) {
        scan_letters(in, &token);
        return token;
    } else if ((n = match(in, p, MINUS_SIGNS)) != 0) {
        token.kind = '-';
    } else if ((n = match(in, p, "\r\n|\n|\r|")) != 0) {
        token.kind = TOKEN_NEWLINE;
    } else if ((n = match(in, p, ELLIPSES ZL_WIDE_BLANKS)) != 0 ||
               (n = false_comment_length(in, p)) != 0) {
        token.kind = TOKEN_UNREADABLE;
    } else {
        token.kind = *p < ' ' || *p > '~' ? TOKEN_UNREADABLE : *p;
        n = 1;
    }
    token.end = p + n;
    return token;
}

void zl_advance(zl_scanner *in) {
    in->previous = in->token;
    in->token = zl_peek(in);
}

void zl_seek(zl_scanner *in, const char *p) {
    in->token = (zl_token){TOKEN_NEWLINE, 0, p, p};
    zl_advance(in);
}

zl_scanner zl_scan(const char *text, size_t length, char *message) {
    zl_scanner in = {.text = text, .end = text + length, .token = {TOKEN_NEWLINE, 0, text, text}};
    in.message = message;
    if (length > ZL_MAX_TEXT)
        zl_refuse(&in, text, "the text is longer than the limit of %d MiB", ZL_MAX_TEXT >> 20);
    else if (memchr(text, 0, length))
        zl_refuse(&in, memchr(text, 0, length), "a zero byte; the text must be UTF-8, not UTF-16");
    zl_advance(&in);
    return in;
}

void zl_refuse(zl_scanner *in, const char *where, const char *format, ...) {
    if (in->failed)
        return;
    size_t line = 1;
    size_t column = 1;
    for (const char *p = in->text + match(in, in->text, ZL_BYTE_ORDER_MARK); p < where; p++) {
        if (*p == '\n' || (*p == '\r' && !match(in, p, "\r\n|"))) {
            line++;
            column = 1;
        } else if (((unsigned char)*p & 0xC0) != 0x80) { /* not the tail of a UTF-8 character */
            column++;
        }
    }
    const int used = snprintf(in->message, ZL_MESSAGE_SIZE, "line %zu, column %zu: ", line, column);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(in->message + used, (size_t)(ZL_MESSAGE_SIZE - used), format, arguments);
    va_end(arguments);
    in->failed = true;
    zl_advance(in);
}

void zl_refuse_token(zl_scanner *in, const char *expected) {
    const char *p = in->token.start;
    const int length = zl_shown_length((zl_span){p, in->token.end});
    if (match(in, p, ELLIPSES))
        zl_refuse(in, p, "the matrix is abridged by '...'; print it in full");
    else if (match(in, p, ZL_WIDE_BLANKS))
        zl_refuse(in, p, "a no-break or thin space between digits is ambiguous");
    else if (zl_at_line_end(in))
        zl_refuse(in, p, "expected %s, found the end of the %s", expected,
                  in->token.kind == TOKEN_END ? "text" : "line");
    else if (in->token.kind == TOKEN_WORD && (unsigned char)*p >= 0x80)
        zl_refuse(in, p, "expected %s, found '%.*s'; numbers are written in ASCII", expected,
                  length, p);
    else if ((unsigned char)*p < ' ')
        zl_refuse(in, p, "expected %s, found the control character %d", expected, *p);
    else
        zl_refuse(in, p, "expected %s, found '%.*s'", expected, length, p);
}

bool zl_accept(zl_scanner *in, int kind) {
    if (in->token.kind != kind)
        return false;
    zl_advance(in);
    return true;
}

bool zl_accept_word(zl_scanner *in, const char *word) {
    const char *p = in->token.start;
    while (p < in->token.end && zl_lower(*p) == *word) {
        p++;
        word++;
    }
    return p == in->token.end && !*word && zl_accept(in, TOKEN_WORD);
}

void zl_expect(zl_scanner *in, int kind, const char *expected) {
    if (!zl_accept(in, kind))
        zl_refuse_token(in, expected);
}

/* strtod gets 15e-1 for 1.5, which every locale reads alike. The scale joins the exponent, so that
 * the value is rounded once. */
static double decimal_value(zl_scanner *in, const char *start) {
    char digits[ZL_MAX_NUMBER + 16];
    size_t n = 0;
    long exponent = 0;
    const char *end = skip_decimal(in, start);
    skip_number(in, start, &exponent);
    for (const char *p = start; p < end; p++) {
        if (*p == '.')
            exponent -= end - p - 1;
        else
            digits[n++] = *p;
    }
    (void)snprintf(digits + n, sizeof digits - n, "e%ld", exponent + in->scale);
    const double value = strtod(digits, NULL);
    if (isinf(value))
        zl_refuse(in, start, "the number is too large for a double");
    return value;
}

double zl_expect_number(zl_scanner *in) {
    const zl_token token = in->token;
    zl_expect(in, TOKEN_NUMBER, "a number");
    if (token.end - token.start > ZL_MAX_NUMBER)
        zl_refuse(in, token.start, "a number has at most %d characters", ZL_MAX_NUMBER);
    if (in->failed)
        return 0;
    if (letter_at(in, token.start))
        return zl_lower(*token.start) == 'n' ? NAN : INFINITY;
    return decimal_value(in, token.start);
}

size_t zl_expect_size(zl_scanner *in) {
    const char *start = in->token.start;
    const int scale = in->scale;
    in->scale = 0;
    const double value = zl_expect_number(in);
    in->scale = scale;
    if (value <= ZL_MAX_SIZE && value == floor(value))
        return (size_t)value;
    zl_refuse(in, start, "expected a whole number up to %d", ZL_MAX_SIZE);
    return 0;
}
