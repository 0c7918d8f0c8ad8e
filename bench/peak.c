/* How near the kernels come to the core's peak arithmetic rate. */
#include "speed.h"

#include <math.h>

/* Leading terms in units of n^3 real flops. A complex multiply-add is 8, a real rotation of two
 * entries 6 and a complex one 20. Tridiagonal and bidiagonal QR take about two steps a value and
 * Hessenberg QR three, each of n/2 rotations on average. */
static const struct {
    double flops;
    const char *parts;
} models[PROBLEM_COUNT] = {
    [ZDIAG_HEIGENSYSTEM] = {16.0 / 3 + 6 + 8, "reduction 16/3, QR 6, back-transformation 8"},
    [ZDIAG_CEIGENSYSTEM] = {56.0 / 3 + 60 + 16.0 / 3, "reduction 56/3, QR 60, vectors 16/3"},
    [ZDIAG_TAKAGI] = {4 + 58.0 / 3 + 12, "`A'A` 4, its eigenvectors 58/3, `V.'AV` 12"},
    [ZDIAG_CSVD] = {32.0 / 3 + 12 + 16, "reduction 32/3, QR 12, back-transformations 16"},
};

/* In flops a microsecond. */
static double peak_rate(double seconds) {
    const double deadline = seconds_now() + seconds;
    double best = 0;
    do {
        const double start = seconds_now(), flops = multiply_add(200000);
        best = fmax(best, 1e-6 * flops / (seconds_now() - start));
    } while (seconds_now() < deadline);
    return best;
}

static double stack_rate(const settings *s, int problem, size_t n) {
    call stack = new_stack(FAMILY_GAUSSIAN, problem, usual_count(n), n, n);
    race r = {0};
    const double *time = enter_zdiag(&r, &stack, stack.count);
    run_race(&r, s->seconds / 2);
    free_call(&stack);
    return models[problem].flops * pow((double)n, 3) / *time;
}

void run_peak(const settings *s) {
    static const size_t usual[] = {4, 8, 16, 32, 64, 0};
    const size_t *orders = orders_of(s, usual);
    const double peak = peak_rate(s->seconds);
    printf("\n### Share of the peak rate\n\n"
           "One core does %.0f Gflop/s in multiply-adds on its widest vectors. The cells give the\n"
           "stacks' share of that. Flops are the leading terms of the textbook methods, so the\n"
           "share is understated at small orders.\n\n| Function | Flops, in n³ |",
           1e-3 * peak);
    end_with_orders(2, orders);
    for (int problem = -1; next_problem(s, MAIN_PROBLEMS, &problem);) {
        printf("| `%s` | %.0f: %s |", zdiag_problem_name(problem), models[problem].flops,
               models[problem].parts);
        for (const size_t *n = orders; *n; n++)
            printf(" %.0f %% |", 100 * stack_rate(s, problem, *n) / peak);
        end_row();
    }
}
