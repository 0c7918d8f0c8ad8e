/* Arrays of any type and layout, read and written independently of the library. */
#include "any_call.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { RUBBISH = 0x7e };

bool is_real_type(int type) {
    return type == ZDIAG_REAL_DOUBLE || type == ZDIAG_REAL_SINGLE;
}

bool is_single_type(int type) {
    return type == ZDIAG_COMPLEX_SINGLE || type == ZDIAG_REAL_SINGLE;
}

static size_t part_bytes(const zdiag_array *a) {
    return is_single_type(a->type) ? sizeof(float) : sizeof(double);
}

static size_t element_bytes(const zdiag_array *a) {
    return part_bytes(a) * (is_real_type(a->type) || a->imag ? 1 : 2);
}

/* The memory behind `data`, and likewise behind `imag`. */
typedef struct {
    size_t before, bytes;
} extent;

static extent extent_of(const zdiag_array *a) {
    const size_t sizes[] = {a->rows, a->columns, a->count};
    const ptrdiff_t steps[] = {a->row_step, a->column_step, a->page_step};
    extent e = {0, element_bytes(a)};
    for (size_t d = 0; d < LENGTH(sizes); d++) {
        if (sizes[d] == 0)
            return (extent){0, 0};
        const size_t reach = (sizes[d] - 1) * (size_t)llabs(steps[d]) * element_bytes(a);
        e.before += steps[d] < 0 ? reach : 0;
        e.bytes += reach;
    }
    return e;
}

static void set_steps(zdiag_array *a, int layout) {
    const size_t sizes[] = {a->rows, a->columns, a->count}, gap = (layout & LAYOUT_GAPS) != 0;
    ptrdiff_t *const steps[] = {&a->row_step, &a->column_step, &a->page_step};
    const size_t row_major = (layout & LAYOUT_ROW_MAJOR) != 0;
    const size_t order[] = {2, row_major, 1 - row_major, 2};
    size_t step = 1 + gap;
    for (size_t k = 0; k < LENGTH(sizes); k++) {
        const size_t d = order[layout & LAYOUT_PAGES_FIRST ? k : k + 1];
        *steps[d] = layout & LAYOUT_ROWS_REVERSED << d ? -(ptrdiff_t)step : (ptrdiff_t)step;
        step = step * sizes[d] + gap;
    }
}

static void *new_block(extent e) {
    return (char *)memset(allocate(e.bytes, 1), RUBBISH, e.bytes) + e.before;
}

zdiag_array new_array(int type, int layout, size_t rows, size_t columns, size_t count) {
    zdiag_array a = {.type = type, .rows = rows, .columns = columns, .count = count};
    a.conjugate = (layout & LAYOUT_CONJUGATED) != 0;
    set_steps(&a, layout);
    if ((layout & LAYOUT_SPLIT) && !is_real_type(type)) {
        zdiag_array part = a;
        part.type = is_single_type(type) ? ZDIAG_REAL_SINGLE : ZDIAG_REAL_DOUBLE;
        a.imag = new_block(extent_of(&part));
    }
    a.data = new_block(extent_of(&a));
    return a;
}

zdiag_array new_converted(const zdiag_array *a, int type, int layout) {
    zdiag_array b = new_array(type, layout, a->rows, a->columns, a->count);
    b.page_sizes = a->page_sizes;
    b.page_rank = a->page_rank;
    for (size_t page = 0; page < a->count; page++)
        copy_page(a, page, &b, page);
    return b;
}

void free_array(zdiag_array *a) {
    const size_t before = extent_of(a).before;
    if (a->data)
        free((char *)a->data - before);
    if (a->imag)
        free((char *)a->imag - before);
    *a = (zdiag_array){0};
}

/* Where the real or the imaginary part of an entry is; NULL if there is none. */
static void *part_at(const zdiag_array *a, size_t page, size_t i, size_t j, bool imaginary) {
    const ptrdiff_t element =
        (ptrdiff_t)i * a->row_step + (ptrdiff_t)j * a->column_step + (ptrdiff_t)page * a->page_step;
    const ptrdiff_t offset = element * (ptrdiff_t)element_bytes(a);
    if (!imaginary)
        return (char *)a->data + offset;
    if (is_real_type(a->type))
        return NULL;
    return a->imag ? (char *)a->imag + offset : (char *)a->data + offset + part_bytes(a);
}

static double read_part(const zdiag_array *a, const void *part) {
    return is_single_type(a->type) ? *(const float *)part : *(const double *)part;
}

static void write_part(const zdiag_array *a, void *part, double x) {
    if (is_single_type(a->type))
        *(float *)part = (float)x;
    else
        *(double *)part = x;
}

zdiag_complex entry_of(const zdiag_array *a, size_t page, size_t i, size_t j) {
    const void *part = part_at(a, page, i, j, true);
    const double im = !part ? 0 : a->conjugate ? -read_part(a, part) : read_part(a, part);
    return complex_of(read_part(a, part_at(a, page, i, j, false)), im);
}

void set_entry(const zdiag_array *a, size_t page, size_t i, size_t j, zdiag_complex z) {
    void *part = part_at(a, page, i, j, true);
    write_part(a, part_at(a, page, i, j, false), creal(z));
    if (part)
        write_part(a, part, a->conjugate ? -cimag(z) : cimag(z));
}

zdiag_complex *new_page(const zdiag_array *a, size_t page) {
    zdiag_complex *entries = allocate(a->rows * a->columns, sizeof *entries);
    for (size_t j = 0; j < a->columns; j++)
        for (size_t i = 0; i < a->rows; i++)
            entries[i + j * a->rows] = entry_of(a, page, i, j);
    return entries;
}

void set_page(const zdiag_array *a, size_t page, const zdiag_complex *entries) {
    for (size_t j = 0; j < a->columns; j++)
        for (size_t i = 0; i < a->rows; i++)
            set_entry(a, page, i, j, entries[i + j * a->rows]);
}

static size_t page_bytes(const zdiag_array *a) {
    return a->rows * a->columns * element_bytes(a);
}

static bool has_packed_pages(const zdiag_array *a) {
    return page_bytes(a) > 0 && !a->imag && !a->conjugate && a->row_step == 1 &&
           a->column_step == (ptrdiff_t)a->rows;
}

/* Then a page is one run of bytes in both, which a sanitizer checks far sooner than its entries. */
static bool are_packed_alike(const zdiag_array *x, const zdiag_array *y) {
    return x->type == y->type && x->rows == y->rows && x->columns == y->columns &&
           has_packed_pages(x) && has_packed_pages(y);
}

static void *start_of(const zdiag_array *a, size_t page) {
    return (char *)a->data + (ptrdiff_t)page * a->page_step * (ptrdiff_t)element_bytes(a);
}

void copy_page(const zdiag_array *from, size_t from_page, const zdiag_array *to, size_t to_page) {
    if (are_packed_alike(from, to)) {
        memcpy(start_of(to, to_page), start_of(from, from_page), page_bytes(to));
        return;
    }
    for (size_t j = 0; j < to->columns; j++)
        for (size_t i = 0; i < to->rows; i++)
            set_entry(to, to_page, i, j, entry_of(from, from_page, i, j));
}

static bool same_number(double x, double y) {
    return x == y || (isnan(x) && isnan(y));
}

bool same_entries(const zdiag_array *x, size_t x_page, const zdiag_array *y, size_t y_page) {
    if (are_packed_alike(x, y) &&
        memcmp(start_of(x, x_page), start_of(y, y_page), page_bytes(x)) == 0)
        return true;
    const bool has_both_parts = is_real_type(x->type) == is_real_type(y->type);
    for (size_t j = 0; j < x->columns; j++)
        for (size_t i = 0; i < x->rows; i++) {
            const zdiag_complex u = entry_of(x, x_page, i, j), v = entry_of(y, y_page, i, j);
            if (!same_number(creal(u), creal(v)) ||
                ((has_both_parts || !isnan(creal(u))) && !same_number(cimag(u), cimag(v))))
                return false;
        }
    return true;
}

static bool is_rubbish(const zdiag_array *a, const void *part) {
    static const char rubbish[] = {RUBBISH, RUBBISH, RUBBISH, RUBBISH,
                                   RUBBISH, RUBBISH, RUBBISH, RUBBISH};
    return part && memcmp(part, rubbish, part_bytes(a)) == 0;
}

static size_t written_parts(const zdiag_array *a, const char *block) {
    const extent e = extent_of(a);
    size_t written = 0;
    for (size_t at = 0; block && at < e.bytes; at += part_bytes(a))
        written += !is_rubbish(a, block - e.before + at);
    return written;
}

bool is_written_exactly(const zdiag_array *a) {
    for (size_t page = 0; page < a->count; page++)
        for (size_t j = 0; j < a->columns; j++)
            for (size_t i = 0; i < a->rows; i++)
                if (is_rubbish(a, part_at(a, page, i, j, false)) ||
                    is_rubbish(a, part_at(a, page, i, j, true)))
                    return false;
    const size_t parts = a->rows * a->columns * a->count * (is_real_type(a->type) ? 1 : 2);
    return written_parts(a, a->data) + written_parts(a, a->imag) == parts;
}

uint64_t checksum_of(const zdiag_array *a) {
    const extent e = extent_of(a);
    const unsigned char *const blocks[] = {a->data, a->imag};
    uint64_t sum = 0;
    for (size_t k = 0; k < LENGTH(blocks); k++)
        for (size_t at = 0; blocks[k] && at < e.bytes; at += sizeof(uint32_t)) {
            uint32_t word;
            memcpy(&word, blocks[k] - e.before + at, sizeof word);
            sum = sum * 1000003 + word;
        }
    return sum;
}
