/* What the tests of the matrix functions share. */
#ifndef TESTS_FUNCTIONS_H
#define TESTS_FUNCTIONS_H

#include "../support/any_call.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* Alone, in a short stack and in a long one, a matrix takes three different builds. */
static const size_t COUNTS[] = {1, 3, 9};

static inline bool is_all_hermitian(size_t n, const zdiag_complex *a) {
    zdiag_complex *adjoint = new_transpose(n, n, a, true);
    const bool same = distance(n * n, a, adjoint) == 0;
    free(adjoint);
    return same;
}

/* |X Y - Z|, for X of m by k and Y of k by n. */
static inline double product_gap(size_t m, size_t k, size_t n, const zdiag_complex *x,
                                 const zdiag_complex *y, const zdiag_complex *z) {
    zdiag_complex *product = new_product(m, k, n, x, y);
    const double gap = distance(m * n, product, z);
    free(product);
    return gap;
}

/* Page k is from family k, or from `first` on if there are few. A real type keeps the real parts.
 */
static inline any_call new_call_of_families(generator *g, int problem, int type, int like,
                                            zdiag_shape shape, size_t first, size_t count) {
    any_call c = new_any_call(problem);
    give_input(&c, 0, type, shape.rows, shape.columns, count, NULL);
    zdiag_complex *a = allocate(shape.rows * shape.columns, sizeof *a);
    for (size_t page = 0; page < count; page++) {
        fill_family(g, (int)((first + page) % FAMILY_COUNT), like, shape.rows, shape.columns, a);
        set_page(c.call.inputs, page, a);
    }
    free(a);
    return c;
}

/* With the options of `model`, the m by n matrix gives this status and, unless that is NULL, this
 * first output to within a share of its norm: on each kernel, in each build and type. */
static inline void expect_function(const any_call *model, size_t m, size_t n,
                                   const zdiag_complex *a, int status, const zdiag_complex *wanted,
                                   double share) {
    const int last_type = is_all_real(m * n, a) ? ZDIAG_REAL_DOUBLE : ZDIAG_COMPLEX_DOUBLE;
    while (next_kernel())
        for (int type = ZDIAG_COMPLEX_DOUBLE; type <= last_type; type++)
            for (size_t k = 0; k < (m > 64 ? 1 : LENGTH(COUNTS)); k++) {
                any_call c = clone_any(model);
                give_input(&c, 0, type, m, n, COUNTS[k], a);
                expect_sound(&c);
                expect(c.status == status, "the status is %d, not %d", c.status, status);
                const size_t count = c.call.outputs->rows * c.call.outputs->columns;
                zdiag_complex *x = new_page(c.call.outputs, COUNTS[k] - 1);
                if (wanted) {
                    const double error = distance(count, x, wanted), norm = norm_of(count, wanted);
                    expect(error <= share * norm, "off by %g of the norm", error / norm);
                    EXPECT(!is_all_real(count, wanted) || is_all_real(count, x));
                }
                free(x);
                free_any(&c);
            }
}

#endif
