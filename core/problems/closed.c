/* The closed forms for one matrix, in plain C99: vectors would not win back the time that it takes
 * to read ZDIAG_KERNEL. */
#include "problem.h"

NO_OTHER_VECTORS
#ifdef __GNUC__ /* the headers also serve the kernels, which use more of them */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#include "../lanes/solvers/small/forms.h"
#ifdef __GNUC__
#pragma GCC diagnostic pop
#endif

/* Column j goes to column rank[j], or to that row. Adding to 0 gives every zero the same sign. */
INLINE void write_lone_factor(size_t n, const vcomplex *x, const size_t *rank, double complex *to,
                              size_t ld, bool as_rows, bool conjugated) {
    const size_t down = as_rows ? ld : 1, across = as_rows ? 1 : ld;
    const double sign = conjugated ? -1 : 1;
    UNROLLED
    for (size_t k = 0; k < n * n; k++)
        to[k % n * down + rank[k / n] * across] = cx(re(x[k]) + 0.0, sign * im(x[k]) + 0.0);
}

INLINE unsigned solve_lone(zd_algorithm form, const zd_problem *problem, const zd_lone_matrix *x,
                           const zdiag_options *options) {
    const size_t n = order_of_form(form);
    const bool by_rows = options->convention == ZDIAG_CONVENTION_ROWS;
    const bool transposes = by_rows && form == ZD_GENERAL_PAIR; /* as its `arrange` does */
    const bool wants_v = has_second_factor(form) && x->second && !options->values_only;
    const bool wants_u = wants_v || (x->first && !options->values_only);
    const closed_rules rules = {options->method,
                                options->triangle,
                                options->by,
                                zd_sort_direction(problem, options->sort),
                                wants_u,
                                wants_v,
                                ZD_ASYMMETRY,
                                DBL_MAX,
                                DEFECTIVE_CONDITION};
    const size_t down = transposes ? x->lda : 1, across = transposes ? 1 : x->lda;
    closed c;
    UNROLLED
    for (size_t k = 0; k < n * n; k++)
        c.a[k] = ccopy(x->a[k % n * down + k / n * across]);
    solve_closed(form, &c, &rules);
    if (!c.sound || c.defective)
        return 0;

    const precedence p = precedence_of(form, &c, &rules);
    const size_t rank[] = {(size_t)p.second_first + p.third_first,
                           (size_t)!p.second_first + p.third_second,
                           (size_t)!p.third_first + !p.third_second};
    UNROLLED
    for (size_t k = 0; k < n; k++) {
        const double real = c.size * re(c.values[k]) + 0.0;
        if (x->values && has_complex_values(form))
            ((double complex *)x->values)[rank[k]] = cx(real, c.size * im(c.values[k]) + 0.0);
        else if (x->values)
            ((double *)x->values)[rank[k]] = real;
    }
    if (wants_u && x->first)
        write_lone_factor(n, c.u, rank, x->first, x->ld_first, by_rows,
                          by_rows && problem->conjugate_as_rows[1]);
    if (wants_v)
        write_lone_factor(n, c.v, rank, x->second, x->ld_second, by_rows && !transposes,
                          by_rows && problem->conjugate_as_rows[2]);
    return ZD_LONE_SOLVED | (c.rotated ? ZD_LONE_ROTATED : 0U) | (c.refined ? ZD_LONE_REFINED : 0U);
}

static unsigned lone_hermitian_pair(const zd_lone_matrix *x, const zdiag_options *options) {
    return solve_lone(ZD_HERMITIAN_PAIR, &zd_heigensystem, x, options);
}

static unsigned lone_hermitian_triple(const zd_lone_matrix *x, const zdiag_options *options) {
    return solve_lone(ZD_HERMITIAN_TRIPLE, &zd_heigensystem, x, options);
}

static unsigned lone_takagi_pair(const zd_lone_matrix *x, const zdiag_options *options) {
    return solve_lone(ZD_TAKAGI_PAIR, &zd_takagi, x, options);
}

static unsigned lone_singular_pair(const zd_lone_matrix *x, const zdiag_options *options) {
    return solve_lone(ZD_SINGULAR_PAIR, &zd_csvd, x, options);
}

static unsigned lone_takagi_triple(const zd_lone_matrix *x, const zdiag_options *options) {
    return solve_lone(ZD_TAKAGI_TRIPLE, &zd_takagi, x, options);
}

static unsigned lone_singular_triple(const zd_lone_matrix *x, const zdiag_options *options) {
    return solve_lone(ZD_SINGULAR_TRIPLE, &zd_csvd, x, options);
}

static unsigned lone_general_pair(const zd_lone_matrix *x, const zdiag_options *options) {
    return solve_lone(ZD_GENERAL_PAIR, &zd_ceigensystem, x, options);
}

static unsigned lone_symmetric_pair(const zd_lone_matrix *x, const zdiag_options *options) {
    return solve_lone(ZD_SYMMETRIC_PAIR, &zd_seigensystem, x, options);
}

const zd_closed_form zd_hermitian_pair = {{.algorithm = ZD_HERMITIAN_PAIR, .slowness = 0.3},
                                          lone_hermitian_pair};
const zd_closed_form zd_hermitian_triple = {{.algorithm = ZD_HERMITIAN_TRIPLE, .slowness = 0.4},
                                            lone_hermitian_triple};
const zd_closed_form zd_takagi_pair = {{.algorithm = ZD_TAKAGI_PAIR, .slowness = 0.5},
                                       lone_takagi_pair};
const zd_closed_form zd_singular_pair = {{.algorithm = ZD_SINGULAR_PAIR, .slowness = 0.5},
                                         lone_singular_pair};
const zd_closed_form zd_takagi_triple = {{.algorithm = ZD_TAKAGI_TRIPLE, .slowness = 0.7},
                                         lone_takagi_triple};
const zd_closed_form zd_singular_triple = {{.algorithm = ZD_SINGULAR_TRIPLE, .slowness = 0.7},
                                           lone_singular_triple};
const zd_closed_form zd_general_pair = {{.algorithm = ZD_GENERAL_PAIR, .slowness = 0.6},
                                        lone_general_pair};
const zd_closed_form zd_symmetric_pair = {{.algorithm = ZD_SYMMETRIC_PAIR, .slowness = 0.6},
                                          lone_symmetric_pair};
