/* Tables with an index column, which pandas and R mark by an empty first cell in the header. */
#include "lines.h"

/* Whether the cell is `number` in plain digits. */
static bool spells(zl_span cell, size_t number) {
    if (zl_length(cell) > 2 && *cell.start == '"' && cell.end[-1] == '"')
        cell = (zl_span){cell.start + 1, cell.end - 1};
    do {
        if (cell.start == cell.end || *--cell.end != (char)('0' + number % 10))
            return false;
        number /= 10;
    } while (number > 0);
    return cell.start == cell.end;
}

/* Whether the cells after the empty one are names, and not the rest of a row with a gap in it.
 * Numbers are names if they are pandas' 0, 1, 2, or if the label below the gap is no number. */
static bool are_names(zl_span cells, size_t count, int separator, zl_span label) {
    bool named = false;
    bool values = false;
    bool counting = count > 1 || spells(label, 0);
    for (size_t i = 0; i < count; i++) {
        const zl_span cell = zl_next_cell(&cells, separator);
        const zl_word_kind kind = zl_classify(cell);
        if (kind == WORD_NONE)
            return false;
        named |= kind == WORD_NAME || kind == WORD_MIXED;
        values |= kind >= WORD_MISSING;
        counting &= spells(cell, i);
    }
    return (named && !values) || counting || zl_classify(label) == WORD_NAME;
}

static zl_span next_line(const zl_scanner *in, zl_span line) {
    zl_scanner ahead = *in;
    zl_seek(&ahead, line.end);
    while (zl_accept_empty_line(&ahead))
        ;
    return zl_rest_of_line(in, ahead.previous.end);
}

bool zl_accept_header(zl_scanner *in, zl_header *header) {
    zl_span cells = zl_skip_blanks((zl_span){in->previous.end, in->end});
    const size_t corner = zl_match(cells, "\"\"|unnamed: 0|");
    cells.start += corner;
    if (in->previous.kind != TOKEN_NEWLINE || !zl_match(cells, corner ? ",|;|\t| |" : ",|;|\t|"))
        return false;
    const int separator = (unsigned char)*cells.start;
    cells = zl_rest_of_line(in, cells.start + 1);
    const size_t names = zl_count_cells(cells, separator);
    zl_span row = next_line(in, cells);
    const bool fits = zl_count_cells(row, separator) == names + 1;
    const zl_span label = zl_next_cell(&row, separator);
    /* A tab may also be indentation, and a semicolon may begin a remark. */
    if (!corner && separator != ',' &&
        (!fits || zl_length(label) == 0 || (separator == '\t' && names == 1) ||
         zl_match(cells, " |")))
        return false;
    /* R quotes names and labels, but no entries. */
    const bool like_r = corner && zl_match(label, "\"|") && row.start && !zl_match(row, "\"|");
    if (names == 0 || !(like_r || are_names(cells, names, separator, label))) {
        if (corner || separator != '\t')
            zl_refuse(in, in->token.start,
                      "ambiguous: a header above an index column, or a row whose first entry is "
                      "empty? Name the columns by words, or write 0 in the empty cell");
        return false;
    }
    *header = (zl_header){separator, names};
    zl_seek(in, cells.end);
    return true;
}

bool zl_accept_row_label(zl_scanner *in, const zl_header *header) {
    while (in->token.kind == TOKEN_NEWLINE) {
        zl_span line = zl_rest_of_line(in, in->token.end);
        const size_t cells = zl_count_cells(line, header->separator);
        zl_advance(in);
        /* A label such as #1 only looks like a comment. */
        if (cells == 0 || (zl_at_line_end(in) && cells != header->names + 1)) {
            zl_seek(in, line.end);
            continue;
        }
        const zl_span label = zl_next_cell(&line, header->separator);
        if (zl_length(label) == 0)
            zl_refuse(in, label.start, "the header marks an index column, but this label is empty");
        else if (cells <= header->names)
            zl_refuse(in, label.start, "ragged: the header has %zu cells, but this row has %zu",
                      header->names + 1, cells);
        else
            zl_seek(in, line.start);
        return !in->failed;
    }
    zl_expect(in, TOKEN_END, "the end of the line");
    return false;
}
