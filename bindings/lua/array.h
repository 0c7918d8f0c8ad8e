/* The entries of matrices and stacks.
 *
 * They are packed as real numbers, which the core solves in real arithmetic, until one gets an
 * imaginary part. The room for complex entries is there from the start, so that change needs no
 * allocation and moves no block. The system does not back the half that is never touched. */
#ifndef ZL_ARRAY_H
#define ZL_ARRAY_H

#include "object.h"

#include <math.h>

typedef struct zl_storage {
    double *parts;
    size_t length; /* in entries */
    bool is_complex;
} zl_storage;

/* A stack, or a matrix, whose count is 1. */
typedef struct zl_array {
    size_t count, rows, columns;
    zl_storage *storage; /* its own, or that of the stack that it looks into */
    size_t first;        /* its first entry there */
    int line_ends;       /* that tostring begins with, to part it from the result before it */
    bool is_stack, has_views;
} zl_array;

typedef struct zl_shape {
    bool is_stack;
    size_t count, rows, columns;
} zl_shape;

static inline zl_shape zl_matrix_shape(size_t rows, size_t columns) {
    return (zl_shape){false, 1, rows, columns};
}

static inline zl_shape zl_shape_of(const zl_array *array) {
    return (zl_shape){array->is_stack, array->count, array->rows, array->columns};
}

static inline size_t zl_page_size(const zl_array *array) {
    return array->rows * array->columns;
}

static inline size_t zl_entry_count(const zl_array *array) {
    return array->count * zl_page_size(array);
}

static inline bool zl_is_complex(const zl_array *array) {
    return array->storage->is_complex;
}

/* The parts of entry i, counted through all pages. */
static inline double *zl_parts(const zl_array *array, size_t i) {
    return array->storage->parts + (array->first + i) * (zl_is_complex(array) ? 2 : 1);
}

static inline zdiag_complex zl_entry(const zl_array *array, size_t i) {
    const double *parts = zl_parts(array, i);
    return zl_complex(parts[0], zl_is_complex(array) ? parts[1] : 0);
}

/* Real storage would lose an imaginary part of -0, which picks the side of a branch cut. */
static inline bool zl_is_real_entry(zdiag_complex z) {
    return cimag(z) == 0 && !signbit(cimag(z));
}

void zl_set_entry(const zl_array *array, size_t i, zdiag_complex z);

/* These push a matrix or a stack: uninitialized, full of zeros, and a copy. */
zl_array *zl_new_array(lua_State *L, zl_shape shape, bool is_complex);
zl_array *zl_new_zeros(lua_State *L, zl_shape shape, bool is_complex);
zl_array *zl_push_copy(lua_State *L, const zl_array *array);
/* Pushes an array that no script ever holds. If it is real, it has no room to become complex. */
zl_array *zl_new_block(lua_State *L, zl_shape shape, bool is_complex);

/* A matrix or a stack, else NULL. */
zl_array *zl_test_array(lua_State *L, int index);
/* The first argument of a method. */
zl_array *zl_check_self(lua_State *L);

/* Makes the storage complex, for good. */
void zl_widen(const zl_array *array);
/* Makes the storage of a new array real, if its entries are. */
void zl_narrow(const zl_array *array);
/* An imaginary part of -0 becomes 0, or else -z would lie below the branch cut for a real z. */
void zl_clear_negative_zeros(const zl_array *array);

/* Copies a page between arrays whose pages have one size. Pages count from 0. */
void zl_copy_page(const zl_array *to, size_t to_page, const zl_array *from, size_t from_page);

/* Sets those fields of `pages` that are not 0 for a packed array. On a small matrix, copying the
 * whole description from zdiag_packed would take longer than the arithmetic. */
static inline void zl_point_to(const zl_array *array, zdiag_array *pages) {
    pages->data = zl_parts(array, 0);
    pages->type = zl_is_complex(array) ? ZDIAG_COMPLEX_DOUBLE : ZDIAG_REAL_DOUBLE;
    pages->rows = array->rows;
    pages->columns = array->columns;
    pages->count = array->count;
    pages->row_step = 1;
    pages->column_step = (ptrdiff_t)array->rows;
    pages->page_step = (ptrdiff_t)zl_page_size(array);
}

/* The array as the core takes it. */
zdiag_array zl_describe(const zl_array *array);
/* The same for its rows by columns part whose first entry is (row, column), from 0. */
zdiag_array zl_describe_part(const zl_array *array, size_t row, size_t column, size_t rows,
                             size_t columns);

int zl_equal_arrays(lua_State *L);

#endif
