/* Every iteration converges on matrices with large clusters of values. */
#include "../support/support.h"

#include <stdlib.h>

/* Of small matrices, for each function, method and kernel. The 29 methods on two kernels and the 50
 * times of `make soak` make it a million. */
enum { SMALL_MATRICES = 384, STACK = 8 };

static int leeway_of(const call *c, int kind) {
    return (kind >= DEGENERATE_LOW_RANK ? MAY_BE_DEFECTIVE : 0) |
           (is_unstable(c) ? MAY_NOT_CONVERGE : 0);
}

/* The pages together, and then each alone, which takes another build of the solver. */
static void try_kind(generator *g, int kind, int problem, int method, size_t count, size_t n) {
    call c = new_call(problem, count, n, n);
    c.options.method = method;
    c.options.threads = 1;
    for (size_t page = 0; page < count; page++)
        fill_degenerate(g, kind, problem, n, matrix_at(&c, page));
    tap_context("%s", degeneracy_name(kind));
    expect_stack(&c, leeway_of(&c, kind));
    for (size_t page = 0; count > 1 && page < count; page++) {
        call alone = new_repeated_call(problem, 1, n, n, matrix_at(&c, page));
        alone.options.method = method;
        alone.options.values_only = page > 0;
        expect_stack(&alone, leeway_of(&c, kind));
        free_call(&alone);
    }
    free_call(&c);
}

static void try_method(generator *g, int problem, int method) {
    const size_t orders[] = {2, 3, 3, 4, 4, 4, 4, 5, 5, 6, 7, 9};
    for (size_t trial = 0; trial < trials(SMALL_MATRICES / STACK); trial++)
        try_kind(g, (int)(trial % DEGENERACY_COUNT), problem, method, STACK,
                 orders[random_below(g, LENGTH(orders))]);
    if (method == ZDIAG_METHOD_IVANOV)
        return; /* its cost grows faster than n^4 */
    const bool is_quick = method <= ZDIAG_METHOD_FAST;
    for (size_t trial = 0; trial < trials(is_quick ? 6 : 2); trial++) {
        const bool stacked = trial % 3 == 1;
        const size_t n = 10 + random_below(g, !is_quick ? 14 : stacked ? 30 : 90);
        if (order_is_tried(n))
            try_kind(g, (int)random_below(g, DEGENERACY_COUNT), problem, method, stacked ? 5 : 1,
                     n);
    }
}

/* Judging the vectors takes longer than finding them, so most calls go without. */
static void expect_convergence(call *c, bool with_vectors) {
    c->options.values_only = !with_vectors;
    mirror_upper(c->problem, c->n, c->a);
    expect_stack(c, MUST_SUCCEED);
}

/* Which orders stall depends on the rounding. The values are 1, `rank` times, and 0. There are only
 * 198 such matrices, so more than 800 trials would show nothing new. */
static void test_plane_waves(generator *g, int problem) {
    for (size_t trial = 0; trial < trials(50) && trial < 800; trial++) {
        const size_t n = order_is_tried(130) ? 65 + random_below(g, 66) : 17, rank = 2 + trial % 3;
        zdiag_complex *values = allocate(n, sizeof *values);
        for (size_t i = 0; i < rank; i++)
            values[i] = 1;
        call c = new_call(problem, 1, n, n);
        fill_plane_waves(n, rank, problem == ZDIAG_HEIGENSYSTEM, c.a);
        tap_context("rank %zu", rank);
        while (next_kernel()) {
            expect_convergence(&c, trial % 25 == 0);
            expect_values(&c, 0, values, rounding_of(&c, 0), 0);
        }
        free_call(&c);
        free(values);
    }
    tap_test("%s of plane waves", zdiag_problem_name(problem));
}

static void test_real_projectors(generator *g) {
    const size_t orders[] = {32, 52, 60, 72};
    for (size_t trial = 0; trial < trials(120); trial++) {
        const size_t n = order_is_tried(72) ? orders[trial % LENGTH(orders)] : 17;
        call c = new_call(ZDIAG_SEIGENSYSTEM, 1, n, n);
        fill_projector(g, n, 8, true, c.a);
        while (next_kernel())
            expect_convergence(&c, true);
        free_call(&c);
    }
    tap_test("seigensystem of real projectors");
}

static void test_companion(void) {
    const size_t n = order_is_tried(65) ? 65 : 17;
    call c = new_call(ZDIAG_TAKAGI, 1, n, n);
    fill_symmetric_companion(n, c.a);
    for (size_t i = 0; i < n * n; i++)
        c.a[i] *= I;
    while (next_kernel()) {
        expect_convergence(&c, false);
        expect_convergence(&c, true);
    }
    free_call(&c);
    tap_test("takagi of a symmetrized companion matrix");
}

static void expect_fast_svd(const zdiag_complex a[16]) {
    call c = new_probe(ZDIAG_CSVD, 4, 4, a);
    c.options.method = ZDIAG_METHOD_FAST;
    while (next_path(&c))
        expect_page(&c, 0, MUST_SUCCEED);
    free_call(&c);
}

/* About one such matrix in a million defeats a careless test for deflation. */
static void test_rare_stalls(void) {
    zdiag_complex integers[] = {-2, -1, 0, -1, -1, 0, -1, 0, 0, -1, 2, -1, -1, 0, -1, 0};
    for (size_t i = 0; i < LENGTH(integers); i++)
        integers[i] *= 0.94645345211029053;
    expect_fast_svd(integers);
    const zdiag_complex shuffled_projector[] = {
        0.56647747044697006,  0.96522878012861379, 0.19035071893325614,  0.12882691383256636,
        0.50758410845093704,  0.56647747044697006, -0.16669990977660543, -0.28308804178462893,
        -0.28308804178462893, 0.12882691383256636, 0.59565021894636272,  0.75186917068957904,
        -0.16669990977660543, 0.19035071893325614, 0.48015459565253721,  0.59565021894636272};
    expect_fast_svd(shuffled_projector);
    tap_test("csvd of small matrices with repeated singular values");
}

int main(void) {
    generator g = {test_seed()};
    test_plane_waves(&g, ZDIAG_HEIGENSYSTEM);
    test_plane_waves(&g, ZDIAG_TAKAGI);
    test_plane_waves(&g, ZDIAG_CSVD);
    test_real_projectors(&g);
    test_companion();
    test_rare_stalls();
    for (int problem = 0; problem < PROBLEM_COUNT; problem++)
        for (int method = 0; method < METHOD_COUNT; method++)
            while (has_method(problem, method) && next_kernel()) {
                try_method(&g, problem, method);
                tap_test("%s by %s on %s", zdiag_problem_name(problem), zdiag_method_name(method),
                         zdiag_kernel());
            }
    return tap_done();
}
