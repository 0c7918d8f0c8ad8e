/* Rows of entries, and tables of them. */
#include "rows.h"

#include <string.h>

static void refuse_comma(zl_parser *p, const char *comma) {
    zl_refuse(&p->in, comma,
              "ambiguous: this may be a decimal or thousands comma. Use a decimal point, and "
              "separate all entries alike");
}

static bool has_point(const zl_token *token) {
    return memchr(token->start, '.', (size_t)(token->end - token->start)) != NULL;
}

/* Whether the comma just passed could be part of a number, as in 1,5 or 1.000,5. */
static bool may_be_decimal(const zl_scanner *in, const zl_token *before) {
    const char *comma = in->previous.start;
    return zl_is_digit(comma[-1]) && comma + 1 < in->end && zl_is_digit(comma[1]) &&
           !(has_point(before) && has_point(&in->token));
}

static bool at_row_end(const zl_scanner *in) {
    const int kind = in->token.kind;
    return zl_at_line_end(in) || kind == ']' || kind == '}' || kind == ';';
}

static size_t tabs_before_token(const zl_scanner *in) {
    size_t count = 0;
    for (const char *p = in->previous.end; p < in->token.start; p++)
        count += *p == '\t';
    return count;
}

/* A spreadsheet pastes an empty cell as one more tab, which would shift the cells after it. */
static void refuse_tabs(zl_parser *p, const char *where) {
    zl_refuse(&p->in, where,
              "ambiguous: the tabs differ from those before. Write 0 in an empty cell");
}

/* Passes what follows an entry, and returns ',', ';', a blank, or 0 at the row's end. */
static int read_separator(zl_parser *p, zl_dialect dialect) {
    zl_scanner *in = &p->in;
    const zl_token before = in->previous;
    const bool semicolons = dialect == DIALECT_TABLE && (!p->separator || p->separator == ';');
    if (zl_accept(in, ',') || (semicolons && zl_accept(in, ';'))) {
        const int separator = in->previous.kind;
        if (separator == ',' && may_be_decimal(in, &before)) {
            p->comma = in->previous.start;
            if (p->comma[1] == '0' && p->comma + 2 < in->end && zl_is_digit(p->comma[2]))
                refuse_comma(p, p->comma);
        }
        if (in->token.kind == ',' || (separator == ';' && in->token.kind == ';'))
            zl_refuse(in, in->token.start, "an entry is empty");
        return at_row_end(in) ? 0 : separator;
    }
    if (at_row_end(in))
        return 0;
    if (dialect == DIALECT_DELIMITED)
        zl_refuse_token(in, "',' or '}'");
    else if (!in->token.gap && !(before.kind == ')' && in->token.kind == '('))
        zl_refuse_token(in, "a separator after the number");
    if (in->token.gap != '\t')
        return ' ';
    const size_t tabs = tabs_before_token(in);
    if (dialect == DIALECT_TABLE && p->tabs > 0 && tabs != p->tabs)
        refuse_tabs(p, in->token.start);
    p->tabs = tabs;
    return '\t';
}

/* Notes what the lines above a table are compared with, after an entry in its first column. */
static void observe_first_column(zl_parser *p, const char *start, double complex z) {
    zl_table *table = &p->table;
    if (p->row == 0) {
        table->first_entry_end = zl_count_characters(p->line_start, p->in.previous.end);
        p->first_label = creal(z);
        table->like_index = z == 0 || z == 1;
    }
    table->like_index &= z == p->first_label + (double)p->row;
    const int next = p->in.token.gap ? p->in.token.kind : zl_peek(&p->in).kind;
    table->like_index |= *start == '"' && next != '"';
}

void zl_read_row(zl_parser *p, zl_dialect dialect) {
    zl_scanner *in = &p->in;
    const char *start = in->token.start;
    bool loose = false; /* some separator is more than a bare comma */
    size_t count = 0;
    for (bool more = !at_row_end(in); more; count++) {
        const double complex z = zl_read_entry(in, dialect);
        if (p->matrix->data)
            p->matrix->data[p->row + (p->offset + count) * p->matrix->rows] = z;
        if (p->line_start && count == 0 && p->offset == 0)
            observe_first_column(p, start, z);
        const int separator = read_separator(p, dialect);
        more = separator != 0;
        loose |= more && (separator != ',' || in->token.gap == ' ' || in->token.gap == '\t');
        p->table.padded |= separator == ',' && in->token.gap;
        if (loose && p->comma && p->comma >= start)
            refuse_comma(p, p->comma);
        if (dialect == DIALECT_TABLE && more && p->separator && separator != p->separator)
            zl_refuse(in, in->token.start,
                      "ambiguous: the entries are not all separated alike, by commas, "
                      "semicolons, tabs or spaces");
        p->separator = more ? separator : p->separator;
    }
    if ((p->row > 0 || p->width > 0) && count != p->width)
        zl_refuse(in, start, "ragged: row %zu has %zu %s, not %zu", p->row + 1, count,
                  count == 1 ? "entry" : "entries", p->width);
    p->width = count;
    p->row++;
}

static void end_block(zl_parser *p) {
    if (p->offset > 0 && p->row != p->matrix->rows)
        zl_refuse(&p->in, p->in.token.start, "ragged: this block of columns has %zu rows, not %zu",
                  p->row, p->matrix->rows);
    p->matrix->rows = p->row;
    p->matrix->columns = p->offset += p->width;
    p->row = p->width = 0;
}

/* Lines without brackets, which Octave may have split into blocks of columns. */
static void read_table(zl_parser *p) {
    zl_scanner *in = &p->in;
    const char *start = in->token.start;
    bool semicolons = false;
    zl_check_not_sparse(in);
    while (in->token.kind != TOKEN_END) {
        const char *line = in->token.start;
        size_t first = 0;
        size_t last = 0;
        if (zl_accept_block_title(in, &first, &last)) {
            if (p->row == 0 && p->width > 0)
                zl_refuse(in, line, "the block of columns before this one has no rows");
            if (p->row > 0)
                end_block(p);
            if (first != p->offset + 1 || last < first)
                zl_refuse(in, line, "expected the columns from %zu on", p->offset + 1);
            p->width = last - first + 1;
        } else if (!zl_accept_empty_line(in)) {
            zl_scanner ahead = *in;
            const bool word = in->token.kind == TOKEN_WORD && !zl_accept_word(&ahead, "complex");
            if (at_row_end(in) || word)
                zl_refuse_token(in, "a number (put # before a title)");
            const size_t indent = tabs_before_token(in);
            p->line_start = in->previous.end;
            zl_read_row(p, DIALECT_TABLE);
            if (p->row == 1 && p->offset == 0)
                p->table.first_row_end = zl_count_characters(p->line_start, in->previous.end);
            if (p->row > 1 && indent != p->indent && (!p->separator || p->separator == '\t'))
                refuse_tabs(p, line);
            p->indent = indent;
            semicolons |= zl_accept(in, ';') || p->separator == ';';
            if (semicolons && p->comma)
                refuse_comma(p, p->comma);
        }
    }
    if (p->row == 0)
        zl_refuse_token(in, "a row");
    if (p->separator == ';' && p->row == 1)
        zl_refuse(in, start, "ambiguous: a row or a column? Put it in brackets");
}

/* The rows below a header with an empty first cell, without their labels. */
static void read_labelled_table(zl_parser *p, const zl_header *header) {
    p->separator = header->separator;
    p->width = header->names;
    while (zl_accept_row_label(&p->in, header)) {
        if (at_row_end(&p->in) || p->in.token.kind == ',')
            zl_refuse(&p->in, p->in.token.start, "an entry is empty");
        zl_read_row(p, DIALECT_TABLE);
        if (p->separator != ',' && p->comma)
            refuse_comma(p, p->comma);
    }
    if (p->row == 0)
        zl_refuse_token(&p->in, "a row");
}

/* Whether a line above a table is a title depends on the table, so the heading is read twice. */
static void read_after_heading(zl_parser *p) {
    zl_scanner heading = p->in;
    zl_header header = {0, 0};
    if (zl_read_heading(&p->in, NULL, &header)) {
        zl_read_literal(p);
        end_block(p);
        return;
    }
    p->in.bare_exponents = true;
    p->in.token = p->in.previous; /* scan the first token again */
    zl_advance(&p->in);
    p->table.start = p->in.token.start;
    if (header.names > 0)
        read_labelled_table(p, &header);
    else
        read_table(p);
    end_block(p);
    if (p->in.failed || header.names > 0)
        return;
    p->table.separator = p->separator;
    p->table.like_index &= p->matrix->rows > 1 || *p->table.start == '"';
    p->table.indented = p->indent > 0;
    p->table.width = p->matrix->columns;
    zl_read_heading(&heading, &p->table, &header);
    p->in.failed = heading.failed;
}

bool zl_parse_matrix(const char *text, size_t length, zl_text_matrix *matrix,
                     char message[ZL_MESSAGE_SIZE]) {
    zl_parser p = {.in = zl_scan(text, length, message), .matrix = matrix};
    if (!zl_accept_market(&p.in, matrix)) {
        zl_check_file_header(&p.in);
        read_after_heading(&p);
    }
    return !p.in.failed;
}
