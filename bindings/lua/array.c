#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE /* for madvise */
#endif

#include "array.h"

#include <stdint.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

/* A long array starts on a cache line, so that no vector of the kernels straddles two. */
enum { CACHE_LINE = 64, LONG_ARRAY = 256 };

typedef struct owner {
    zl_array array;
    zl_storage storage;
} owner;

/* Fresh memory in small pages can take longer to get than to fill. This is only a hint. */
static void ask_for_huge_pages(char *start, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t huge_page = (size_t)2 << 20;
    const size_t skipped = -(uintptr_t)start % huge_page;
    if (bytes >= 2 * huge_page)
        (void)madvise(start + skipped, (bytes - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
#else
    (void)start;
    (void)bytes;
#endif
}

static zl_array *push_owner(lua_State *L, zl_shape shape, bool is_complex, size_t entry_bytes) {
    if (shape.count > ZL_MAX_SIZE || shape.rows > ZL_MAX_SIZE || shape.columns > ZL_MAX_SIZE)
        zl_fail(L, ZDIAG_NOMEMORY, "the number of pages, rows or columns is at most %d",
                ZL_MAX_SIZE);
    const double entries = (double)shape.count * (double)shape.rows * (double)shape.columns;
    const size_t slack = entries >= LONG_ARRAY ? CACHE_LINE : 0;
    owner *o = zl_allocate(L, (double)(sizeof *o + slack) + entries * (double)entry_bytes, true);
    char *parts = (char *)(o + 1);
    if (slack)
        parts += CACHE_LINE - (uintptr_t)parts % CACHE_LINE;
    ask_for_huge_pages(parts, (size_t)entries * entry_bytes);
    o->storage = (zl_storage){(double *)parts, (size_t)entries, is_complex};
    o->array = (zl_array){.count = shape.count,
                          .rows = shape.rows,
                          .columns = shape.columns,
                          .storage = &o->storage,
                          .is_stack = shape.is_stack};
    return &o->array;
}

zl_array *zl_new_block(lua_State *L, zl_shape shape, bool is_complex) {
    return push_owner(L, shape, is_complex, is_complex ? sizeof(zdiag_complex) : sizeof(double));
}

zl_array *zl_new_array(lua_State *L, zl_shape shape, bool is_complex) {
    zl_array *array = push_owner(L, shape, is_complex, sizeof(zdiag_complex));
    zl_set_type(L, shape.is_stack ? &zl_stack_type : &zl_matrix_type);
    return array;
}

static size_t bytes_of(const zl_array *array, size_t entries) {
    return entries * (zl_is_complex(array) ? sizeof(zdiag_complex) : sizeof(double));
}

zl_array *zl_new_zeros(lua_State *L, zl_shape shape, bool is_complex) {
    zl_array *array = zl_new_array(L, shape, is_complex);
    memset(zl_parts(array, 0), 0, bytes_of(array, zl_entry_count(array)));
    return array;
}

zl_array *zl_push_copy(lua_State *L, const zl_array *array) {
    zl_array *copy = zl_new_array(L, zl_shape_of(array), false);
    copy->storage->is_complex = zl_is_complex(array); /* as it is now: a finalizer may have run */
    memcpy(zl_parts(copy, 0), zl_parts(array, 0), bytes_of(array, zl_entry_count(array)));
    return copy;
}

zl_array *zl_test_array(lua_State *L, int index) {
    zl_array *matrix = zl_test(L, index, &zl_matrix_type);
    return matrix ? matrix : zl_test(L, index, &zl_stack_type);
}

zl_array *zl_check_self(lua_State *L) {
    zl_array *array = zl_test_array(L, 1);
    if (!array)
        zl_fail(L, ZDIAG_BADINPUT,
                "expected a zdiag.matrix, got %s; call a method on a matrix or a stack with a "
                "colon, as in A:norm()",
                zl_type_name(L, 1));
    return array;
}

void zl_widen(const zl_array *array) {
    zl_storage *storage = array->storage;
    if (storage->is_complex)
        return;
    for (size_t i = storage->length; i-- > 0;) {
        storage->parts[2 * i] = storage->parts[i];
        storage->parts[2 * i + 1] = 0;
    }
    storage->is_complex = true;
}

void zl_narrow(const zl_array *array) {
    zl_storage *storage = array->storage;
    if (!storage->is_complex)
        return;
    for (size_t i = 0; i < storage->length; i++)
        if (!zl_is_real_entry(zl_entry(array, i)))
            return;
    for (size_t i = 0; i < storage->length; i++)
        storage->parts[i] = storage->parts[2 * i];
    storage->is_complex = false;
}

void zl_clear_negative_zeros(const zl_array *array) {
    double *parts = zl_parts(array, 0);
    const size_t entries = zl_is_complex(array) ? zl_entry_count(array) : 0;
    for (size_t i = 0; i < entries; i++)
        parts[2 * i + 1] += 0.0;
}

void zl_set_entry(const zl_array *array, size_t i, zdiag_complex z) {
    if (!zl_is_real_entry(z))
        zl_widen(array);
    double *parts = zl_parts(array, i);
    parts[0] = creal(z);
    if (zl_is_complex(array))
        parts[1] = cimag(z);
}

void zl_copy_page(const zl_array *to, size_t to_page, const zl_array *from, size_t from_page) {
    const size_t size = zl_page_size(to);
    if (zl_is_complex(to) == zl_is_complex(from))
        memmove(zl_parts(to, to_page * size), zl_parts(from, from_page * size), bytes_of(to, size));
    else
        for (size_t i = 0; i < size; i++)
            zl_set_entry(to, to_page * size + i, zl_entry(from, from_page * size + i));
}

zdiag_array zl_describe(const zl_array *array) {
    zdiag_array pages = {0};
    zl_point_to(array, &pages);
    return pages;
}

zdiag_array zl_describe_part(const zl_array *array, size_t row, size_t column, size_t rows,
                             size_t columns) {
    zdiag_array part = zl_describe(array);
    if (array->count > 0 && rows > 0 && columns > 0)
        part.data = zl_parts(array, row + column * array->rows);
    part.rows = rows;
    part.columns = columns;
    return part;
}

int zl_equal_arrays(lua_State *L) {
    const zl_array *a = zl_test_array(L, 1);
    const zl_array *b = zl_test_array(L, 2);
    bool equal = a && b && a->is_stack == b->is_stack && a->count == b->count &&
                 a->rows == b->rows && a->columns == b->columns;
    for (size_t i = 0; equal && i < zl_entry_count(a); i++)
        equal = zl_entry(a, i) == zl_entry(b, i);
    lua_pushboolean(L, equal);
    return 1;
}
