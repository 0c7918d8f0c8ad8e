/* What the tests of the pencils and the bosonic problems share. */
#ifndef TESTS_PENCILS_H
#define TESTS_PENCILS_H

#include "../support/any_call.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A stack of this many pages fills two packs of lanes, and leaves some over. */
enum { PAGES = 11 };

/* Fills a page of each input; both start as zeros, and a problem of one matrix ignores `second`. */
typedef void page_filler(generator *g, size_t n, bool real, zdiag_complex *first,
                         zdiag_complex *second);
typedef void page_judge(const any_call *c, size_t page);

/* X'M X, for n by n M and X. */
static inline zdiag_complex *new_congruence(size_t n, const zdiag_complex *m,
                                            const zdiag_complex *x) {
    zdiag_complex *adjoint = new_transpose(n, n, x, true), *image = new_product(n, n, n, m, x);
    zdiag_complex *result = new_product(n, n, n, adjoint, image);
    free(adjoint);
    free(image);
    return result;
}

/* Copies a new matrix to its place, and frees it. */
static inline void move_matrix(size_t n, zdiag_complex *from, zdiag_complex *to) {
    memcpy(to, from, n * n * sizeof *to);
    free(from);
}

/* X'X + shift I, for a Gaussian X with this many rows. */
static inline void fill_gram(generator *g, size_t rows, size_t n, bool real, double shift,
                             zdiag_complex *a) {
    zdiag_complex *x = new_gaussian(g, rows * n, real), *adjoint = new_transpose(rows, n, x, true);
    move_matrix(n, new_product(n, rows, n, adjoint, x), a);
    for (size_t k = 0; k < n; k++)
        a[k + k * n] += shift;
    mirror_upper(ZDIAG_HEIGENSYSTEM, n, a);
    free(x);
    free(adjoint);
}

/* Mostly zeros, and otherwise 1, -1, i or -i: exact ties and defects are common in such matrices.
 */
static inline void fill_units(generator *g, size_t n, bool real, zdiag_complex *a) {
    const zdiag_complex units[] = {1, -1, I, -I};
    for (size_t i = 0; i < n * n; i++)
        a[i] = random_below(g, 5) < 2 ? units[random_below(g, real ? 2 : 4)] : 0;
}

/* X'X for such an X, which is often exactly singular. */
static inline void fill_unit_gram(generator *g, size_t n, bool real, zdiag_complex *a) {
    fill_units(g, n, real, a);
    zdiag_complex *adjoint = new_transpose(n, n, a, true);
    move_matrix(n, new_product(n, n, n, adjoint, a), a);
    free(adjoint);
}

/* D A D, where D holds random powers of two down to 2^-bits. */
static inline void grade(generator *g, size_t n, size_t bits, zdiag_complex *a) {
    for (size_t k = 0; k < n; k++) {
        const double factor = ldexp(1, -(int)random_below(g, bits + 1));
        for (size_t i = 0; i < n; i++) {
            a[i + k * n] *= factor;
            a[k + i * n] *= factor;
        }
    }
}

static inline bool takes_two(int problem) {
    return zdiag_signature_of(problem)->input_count == 2;
}

/* `count` copies of a matrix, or of a pencil. */
static inline any_call new_given_call(int problem, size_t n, size_t count,
                                      const zdiag_complex *first, const zdiag_complex *second) {
    any_call c = new_any_call(problem);
    give_input(&c, 0, ZDIAG_COMPLEX_DOUBLE, n, n, count, first);
    if (takes_two(problem))
        give_input(&c, 1, ZDIAG_COMPLEX_DOUBLE, n, n, count, second);
    c.with_bounds = true;
    return c;
}

static inline any_call new_filled_call(generator *g, int problem, page_filler *fill, size_t n,
                                       size_t count, bool real) {
    any_call c = new_given_call(problem, n, count, NULL, NULL);
    for (size_t page = 0; page < count; page++) {
        zdiag_complex *a = allocate(2 * n * n, sizeof *a);
        fill(g, n, real, a, a + n * n);
        for (size_t k = 0; k <= takes_two(problem); k++)
            set_page(&c.call.inputs[k], page, a + k * n * n);
        free(a);
    }
    for (int k = 0; real && k <= takes_two(problem); k++)
        convert_input(&c, k, ZDIAG_REAL_DOUBLE, LAYOUT_PACKED);
    return c;
}

/* Judges every page of the stack, and its first page alone, on each kernel. */
static inline void judge_everywhere(any_call *c, page_judge *judge) {
    any_call alone = clone_pages(c, 0, 1);
    while (next_kernel()) {
        if (expect_sound(c))
            for (size_t page = 0; page < c->count; page++)
                judge(c, page);
        if (expect_sound(&alone))
            judge(&alone, 0);
    }
    free_any(&alone);
}

/* A family in real and in complex arrays, at the orders from `least` on, in steps of `step`. */
static inline void try_family(int problem, page_filler *fill, page_judge *judge, size_t least,
                              size_t step) {
    static const size_t multiples[] = {1, 2, 3, 4, 5, 8};
    generator g = {test_seed() + (uint64_t)problem};
    const bool only_real = problem == ZDIAG_WILLIAMSON || problem == ZDIAG_BLOCHMESSIAH;
    for (size_t trial = 0; trial < trials(1); trial++)
        for (size_t k = 0; k < LENGTH(multiples); k++)
            for (int real = only_real; real < 2 && multiples[k] * step >= least; real++) {
                tap_context("trial %zu", trial);
                any_call c = new_filled_call(&g, problem, fill, multiples[k] * step, PAGES, real);
                judge_everywhere(&c, judge);
                if (trial == 0 && k == 2)
                    expect_independent_pages(&g, &c);
                free_any(&c);
            }
}

/* One matrix of a large order. */
static inline void try_order(int problem, page_filler *fill, page_judge *judge, size_t n,
                             bool real) {
    if (!order_is_tried(n))
        return;
    generator g = {test_seed() + n};
    any_call c = new_filled_call(&g, problem, fill, n, 1, real);
    if (expect_sound(&c))
        judge(&c, 0);
    free_any(&c);
}

static inline bool expect_status(const any_call *c, size_t page, int status) {
    const int found = c->call.info[page].status;
    return expect(found == status, "page %zu has the status %d, not %d", page, found, status);
}

/* The call fails with this status, and its message holds these words. Frees the call. */
static inline void expect_refusal(any_call c, int status, const char *words) {
    expect(run_any(&c) == status, "the status is %d, not %d", c.status, status);
    expect(strstr(c.error.message, words), "'%s' lacks '%s'", c.error.message, words);
    free_any(&c);
}

static inline zdiag_complex value_of(const any_call *c, size_t page, size_t k) {
    return entry_of(&c->call.outputs[0], page, k, 0);
}

/* The values are these, in this order, to within `relative` of each and to within their bounds. */
static inline void expect_known_values(const any_call *c, size_t page, const zdiag_complex *wanted,
                                       double relative) {
    const size_t n = c->call.outputs[0].rows;
    for (size_t k = 0; k < n; k++) {
        const double error = cabs(value_of(c, page, k) - wanted[k]);
        expect(error <= relative * cabs(wanted[k]) && error <= c->errbound[page * n + k],
               "value %zu errs by %g of %g, with the bound %g", k, error, cabs(wanted[k]),
               c->errbound[page * n + k]);
    }
}

/* The first entry that is nearly as large as any is real and positive. */
static inline void expect_positive_pivot(size_t n, const zdiag_complex *x) {
    double largest = 0;
    for (size_t i = 0; i < n; i++)
        largest = worse(largest, cabs(x[i]));
    size_t pivot = 0;
    while (pivot + 1 < n && cabs(x[pivot]) < (1 - 1e-6) * largest)
        pivot++;
    expect(creal(x[pivot]) > 0 && cimag(x[pivot]) == 0, "the pivot is %g%+gi", creal(x[pivot]),
           cimag(x[pivot]));
}

#endif
