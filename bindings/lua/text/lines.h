/* The lines around a matrix. They hold any text, so they are split into words or cells, not tokens.
 * words.c -> titles.c and labels.c -> heading.c. */
#ifndef ZL_LINES_H
#define ZL_LINES_H

#include "parser.h"

typedef enum zl_word_kind {
    WORD_NONE,    /* an empty cell, or the end of the line */
    WORD_NAME,    /* mass, m1, [GeV] */
    WORD_MIXED,   /* letters and digits that are no name: 3x3, sqrt(2), and a time of day */
    WORD_MARK,    /* =, :, ----- */
    WORD_VAGUE,   /* a name in a title, but a value on its own: true, None, - */
    WORD_UNIT,    /* i, j */
    WORD_MISSING, /* in place of a number: NA, ****, #DIV/0! */
    WORD_DIGITS,  /* digits of any script that are no entry: 1/2, 2024-01-01 */
    WORD_NUMBER
} zl_word_kind;

typedef struct zl_word {
    zl_word_kind kind;
    zl_span text;
    bool opens_cell; /* a comma, semicolon or tab comes before it */
} zl_word;

zl_word_kind zl_classify(zl_span text);

/* Takes a word off `rest`. Blanks and separators part words, and `=` and `:` are words. */
zl_word zl_next_word(zl_span *rest);

/* Takes a cell off `rest`, whose start is NULL after the last. Separators in quotes do not count.
 */
zl_span zl_next_cell(zl_span *rest, int separator);

/* Up to the last cell that is not empty. */
size_t zl_count_cells(zl_span line, int separator);

/* From `start` to the line's end, comments included. */
zl_span zl_rest_of_line(const zl_scanner *in, const char *start);

/* From the start of a line to `p`. */
size_t zl_count_characters(const char *line_start, const char *p);

/* What the lines above a table are compared with. */
typedef struct zl_table {
    const char *start;
    int separator; /* 0 for a single column */
    bool padded;   /* a blank follows a comma */
    size_t width;
    size_t first_entry_end, first_row_end; /* in characters from the start of the line */
    bool indented;                         /* by a tab */
    bool like_index; /* the first column counts the rows, or is the only one in quotes */
} zl_table;

/* Passes a line if it is a title, or else a label such as `A =` at its start. Given the table
 * below, it refuses a title that may belong to the table after all. */
bool zl_accept_title(zl_scanner *in, const zl_table *table);

/* A header with an empty first cell, which stands above a column of row labels. */
typedef struct zl_header {
    int separator;
    size_t names; /* 0 if there is no such header */
} zl_header;

/* Passes such a header, up to its line's end. */
bool zl_accept_header(zl_scanner *in, zl_header *header);

/* From the end of a line below that header, passes the next row's label. False after the last. */
bool zl_accept_row_label(zl_scanner *in, const zl_header *header);

/* Passes titles, `A =`, and Octave's scale factor. Says whether a literal follows, or a table.
 * `table` is NULL until the table has been read. */
bool zl_read_heading(zl_scanner *in, const zl_table *table, zl_header *header);

/* At a bracket, `array(` or `zeros(`. */
bool zl_at_literal(const zl_scanner *in);

/* Passes `array(` or `np.matrix(`. */
bool zl_accept_numpy_call(zl_scanner *in);

/* Passes Octave's `Columns 5 through 8:`, and gives the two numbers. */
bool zl_accept_block_title(zl_scanner *in, size_t *first, size_t *last);

/* Passes a line that is empty, or holds only the separators of a spreadsheet's empty row. */
bool zl_accept_empty_line(zl_scanner *in);

/* These refuse formats whose lines look like rows but are none: by the comments and titles of the
 * whole text, and by the table that begins here. */
void zl_check_file_header(zl_scanner *in);
void zl_check_not_sparse(zl_scanner *in);

#endif
