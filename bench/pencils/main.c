/* The benchmark of pencils and bosons: bench/run.sh bench/pencil-speed [ORDER...] */
#include "../report.h"
#include "definite.h"
#include "pencils.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_PEERS = 3, MOST_ORDERS = 16, LARGEST_ORDER = 2000, LEAST_ROUNDS = 3 };

static const double cell_seconds = 0.25, accepted_residual = 1e-10;

static bool by_stack(const pencil_work *w) {
    const zdiag_options options = {.threads = 1};
    const zdiag_complex *b = w->a + w->count * w->n * w->n;
    double *reals = (double *)w->values;
    if (w->problem == ZDIAG_BOGOLIUBOV)
        return !zdiag_bogoliubov_batch(w->count, w->n, w->a, reals, w->vectors, &options, NULL);
    if (w->problem == ZDIAG_HEIGENSYSTEM_PENCIL)
        return !zdiag_heigensystem_pencil_batch(w->count, w->n, w->a, b, reals, w->vectors,
                                                &options, NULL);
    return !zdiag_ceigensystem_pencil_batch(w->count, w->n, w->a, b, w->values, w->vectors, NULL,
                                            &options, NULL);
}

static bool by_single_calls(const pencil_work *w) {
    const size_t n = w->n, entries = n * n;
    int status = ZDIAG_OK;
    for (size_t k = 0; k < w->count && status == ZDIAG_OK; k++) {
        const zdiag_complex *a = w->a + k * entries, *b = a + w->count * entries;
        zdiag_complex *v = w->vectors + k * entries;
        double *reals = (double *)w->values + k * n;
        if (w->problem == ZDIAG_BOGOLIUBOV)
            status = zdiag_bogoliubov_batch(1, n, a, reals, v, NULL, NULL);
        else if (w->problem == ZDIAG_HEIGENSYSTEM_PENCIL)
            status = zdiag_heigensystem_pencil_batch(1, n, a, b, reals, v, NULL, NULL);
        else
            status =
                zdiag_ceigensystem_pencil_batch(1, n, a, b, w->values + k * n, v, NULL, NULL, NULL);
    }
    return status == ZDIAG_OK;
}

#ifdef BENCH_EIGEN_FLAGS
static eigen_stack stack_of(const pencil_work *w) {
    return (eigen_stack){w->count, w->n, w->a, w->values, {w->vectors, NULL}};
}

static void make_eigen(pencil_work *w) {
    const eigen_stack stack = stack_of(w);
    eigen_definite(&stack, &w->eigen);
}

static bool by_eigen(const pencil_work *w) {
    const eigen_stack stack = stack_of(w);
    return w->eigen.solve(w->eigen.state, &stack);
}
#define EIGEN_PEER by_eigen
#else
static void make_eigen(pencil_work *w) {
    (void)w;
}
#define EIGEN_PEER NULL
#endif

typedef struct row {
    const char *name;
    int problem;
    double shift;  /* the definite matrix is X'X / 2n + shift I, for a Gaussian X */
    double target; /* for stacks; 0 if there is none */
    pencil_solver *peers[MOST_PEERS];
} row;

static const row rows[] = {
    {"`heigensystem(H, S)`", ZDIAG_HEIGENSYSTEM_PENCIL, 0.5, 10, {by_zhegv, by_zhegvd, EIGEN_PEER}},
    {"the same, cond S up to 400",
     ZDIAG_HEIGENSYSTEM_PENCIL,
     0.01,
     0,
     {by_zhegv, by_zhegvd, EIGEN_PEER}},
    {"`ceigensystem(A, B)`", ZDIAG_CEIGENSYSTEM_PENCIL, 0, 8, {by_zggev, by_zggev3}},
    {"the same, real", ZDIAG_CEIGENSYSTEM_PENCIL, 0, 0, {by_dggev}},
    {"`bogoliubov(H)`", ZDIAG_BOGOLIUBOV, 0.5, 10, {by_colpa, by_colpa_divided}}};

static void fill_definite(generator *g, size_t n, double shift, zdiag_complex *s) {
    fill_family(g, FAMILY_GAUSSIAN, ZDIAG_CSVD, n, n, s);
    zdiag_complex *adjoint = new_transpose(n, n, s, true), *gram = new_product(n, n, n, adjoint, s);
    for (size_t i = 0; i < n * n; i++)
        s[i] = gram[i] / (double)(2 * n) + (i % (n + 1) == 0 ? shift : 0);
    mirror_upper(ZDIAG_HEIGENSYSTEM, n, s);
    free(adjoint);
    free(gram);
}

static pencil_work new_work(const row *r, size_t n) {
    const size_t entries = n * n, count = n <= 32 ? (n <= 4 ? 256 : 64) : n <= 64 ? 4 : 1;
    pencil_work w = {r->problem,
                     n,
                     count,
                     allocate(2 * count * entries, sizeof *w.a),
                     allocate(count * n, sizeof *w.a),
                     allocate(count * entries + n, sizeof *w.a), /* zgemv reads on */
                     allocate(pencil_scratch(n), sizeof *w.a),
                     {0}};
    if (r->problem == ZDIAG_HEIGENSYSTEM_PENCIL)
        make_eigen(&w);
    generator g = {n};
    for (size_t k = 0; k < count; k++) {
        zdiag_complex *a = w.a + k * entries, *b = a + count * entries;
        const bool hermitian = r->problem == ZDIAG_HEIGENSYSTEM_PENCIL;
        const int family = r->peers[0] == by_dggev ? FAMILY_REAL : FAMILY_GAUSSIAN;
        fill_family(&g, family, hermitian ? ZDIAG_HEIGENSYSTEM : ZDIAG_CSVD, n, n, a);
        if (r->problem == ZDIAG_CEIGENSYSTEM_PENCIL)
            fill_family(&g, family, ZDIAG_CSVD, n, n, b);
        else
            fill_definite(&g, n, r->shift, hermitian ? b : a);
        for (size_t i = 0; i < n && r->problem == ZDIAG_BOGOLIUBOV; i++)
            b[i + i * n] = 2 * i < n ? 1 : -1;
    }
    return w;
}

/* The worst |A v - d B v| of page k, relative to the norms. A boson's d has the sign of v'J v. */
static double page_residual(const pencil_work *w, size_t k) {
    const size_t n = w->n, entries = n * n;
    const zdiag_complex *a = w->a + k * entries, *b = a + w->count * entries;
    const zdiag_complex *v = w->vectors + k * entries;
    zdiag_complex *av = new_product(n, n, n, a, v), *bv = new_product(n, n, n, b, v);
    const double a_norm = norm_of(entries, a), b_norm = norm_of(entries, b);
    double worst = 0;
    for (size_t j = 0; j < n; j++) {
        zdiag_complex d = w->problem == ZDIAG_CEIGENSYSTEM_PENCIL
                              ? w->values[k * n + j]
                              : ((const double *)w->values)[k * n + j];
        if (w->problem == ZDIAG_BOGOLIUBOV &&
            norm_of(n / 2, v + j * n) < norm_of(n / 2, v + j * n + n / 2))
            d = -d;
        for (size_t i = j * n; i < j * n + n; i++)
            av[i] -= d * bv[i];
        worst = worse(worst,
                      norm_of(n, av + j * n) / norm_of(n, v + j * n) / (a_norm + cabs(d) * b_norm));
    }
    free(av);
    free(bv);
    return worst;
}

/* Ends the program unless the solver gets every page right. */
static void check_solver(pencil_solver *solve, const pencil_work *w) {
    for (size_t i = 0; i < w->count * w->n * w->n; i++)
        w->vectors[i] = NAN;
    double worst = solve(w) ? 0 : NAN;
    for (size_t k = 0; k < w->count; k++)
        worst = worse(worst, page_residual(w, k));
    if (!(worst <= accepted_residual))
        tap_bail_out("%s of order %zu has the residual %g", zdiag_problem_name(w->problem), w->n,
                     worst);
}

/* The seconds that a page takes in a stack, in a call of its own, and by the best peer. */
static void race_row(const row *r, size_t n, double times[3]) {
    pencil_solver *const solvers[] = {by_stack, by_single_calls, r->peers[0], r->peers[1],
                                      r->peers[2]};
    const pencil_work w = new_work(r, n);
    for (size_t i = 0; i < LENGTH(solvers) && solvers[i]; i++)
        check_solver(solvers[i], &w);
    times[0] = times[1] = times[2] = INFINITY;
    const double deadline = thread_seconds() + cell_seconds;
    for (int round = 0; round < LEAST_ROUNDS || thread_seconds() < deadline; round++)
        for (size_t i = 0; i < LENGTH(solvers) && solvers[i]; i++) {
            const double start = thread_seconds();
            solvers[i](&w);
            double *best = times + (i < 2 ? i : 2);
            *best = fmin(*best, (thread_seconds() - start) / (double)w.count);
        }
    free(w.a);
    free(w.values);
    free(w.vectors);
    free(w.scratch);
    if (w.eigen.state)
        w.eigen.release(w.eigen.state);
}

/* Each cell has the ratio, and zdiag's microseconds a page. The mean is over orders up to 16. */
static void print_row(const row *r, bool alone, size_t count, const size_t *orders,
                      double (*times)[3]) {
    double logs = 0, counted = 0;
    printf("| %s | %s |", r->name, alone ? "one call" : "stack");
    for (size_t k = 0; k < count; k++) {
        const double ratio = times[k][2] / times[k][alone];
        char note[32] = "";
        if (!isnan(ratio))
            snprintf(note, sizeof note, "(%.3g)", 1e6 * times[k][alone]);
        print_noted_figure(ratio, note);
        logs += orders[k] <= 16 && !isnan(ratio) ? log(ratio) : 0;
        counted += orders[k] <= 16 && !isnan(ratio);
    }
    print_figure(counted > 0 ? exp(logs / counted) : NAN);
    print_figure(r->target == 0 ? NAN : alone ? 1 : r->target);
    end_row();
}

int main(int argc, char **argv) {
    size_t orders[MOST_ORDERS] = {2, 3, 4, 8, 16, 64};
    const size_t count = argc > 1 ? (size_t)argc - 1 : 6;
    for (int k = 1; k < argc; k++) {
        char *end;
        const size_t order = strtoul(argv[k], &end, 10);
        if (count > MOST_ORDERS || *end || order < 2 || order > LARGEST_ORDER) {
            fprintf(stderr, "Usage: %s [ORDER...], with up to %d orders from 2 to %d\n", argv[0],
                    MOST_ORDERS, LARGEST_ORDER);
            return EXIT_FAILURE;
        }
        orders[k - 1] = order;
    }
    if (!load_openblas())
        return EXIT_FAILURE;
    find_pencil_routines();
    printf("The best peer's time over zdiag's, with vectors, and zdiag's microseconds a page.\n"
           "Kernel %s; OpenBLAS %s; %s Eigen.\n\n| Problem | Form |",
           zdiag_kernel(), library_description(LIBRARY_OPENBLAS),
           rows[0].peers[2] ? "with" : "without");
    for (size_t k = 0; k < count; k++)
        printf(" %zu |", orders[k]);
    printf(" Mean | Target |");
    end_headings(2, count + 2);
    for (size_t r = 0; r < LENGTH(rows); r++) {
        double times[MOST_ORDERS][3];
        for (size_t k = 0; k < count; k++) {
            times[k][0] = times[k][1] = times[k][2] = NAN;
            if (rows[r].problem != ZDIAG_BOGOLIUBOV || orders[k] % 2 == 0)
                race_row(&rows[r], orders[k], times[k]);
        }
        print_row(&rows[r], false, count, orders, times);
        print_row(&rows[r], true, count, orders, times);
    }
    return EXIT_SUCCESS;
}
