/* The library as a guest: the host's threads, stack, processes, floating-point modes and
 * environment. */
#define _GNU_SOURCE /* feenableexcept */
#include "../support/support.h"

#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum { MOST_CALLS = 160, THREADS = 4 };

/* Calls that reach every solver, with pages of every family and one that fails. */
typedef struct workload {
    size_t count;
    call calls[MOST_CALLS];
} workload;

static void add_call(generator *g, workload *w, int problem, int method, size_t count, size_t n) {
    if (!order_is_tried(n) || !has_method(problem, method))
        return;
    call *c = &w->calls[w->count++];
    *c = new_call(problem, count, n, n);
    for (size_t page = 0; page < count; page++)
        fill_family(g, (int)(page % FAMILY_COUNT), problem, n, n, matrix_at(c, page));
    if (count > FAMILY_COUNT)
        matrix_at(c, FAMILY_COUNT)[0] = NAN;
    c->options.method = method;
    c->options.threads = 2;
    c->with_bounds = count > 1; /* bounds would keep one matrix from its shortcut */
}

static workload *new_workload(void) {
    generator g = {test_seed()};
    workload *w = allocate(1, sizeof *w);
    for (int problem = 0; problem < PROBLEM_COUNT; problem++) {
        for (int method = 0; method < METHOD_COUNT; method++) {
            add_call(&g, w, problem, method, 1, 2);
            add_call(&g, w, problem, method, 1, 3);
            add_call(&g, w, problem, method, 4, 3);
            add_call(&g, w, problem, method, FAMILY_COUNT + 1, 4);
        }
        const bool has_threads = problem == ZDIAG_HEIGENSYSTEM || order_is_tried(100);
        add_call(&g, w, problem, ZDIAG_METHOD_AUTO, has_threads ? 200 : 5, 16);
        add_call(&g, w, problem, ZDIAG_METHOD_AUTO, 5, 33);
        if (problem != ZDIAG_CSCHUR) {
            add_call(&g, w, problem, ZDIAG_METHOD_AUTO, FAMILY_COUNT + 2, 4);
            w->calls[w->count - 1].options.sort = ZDIAG_SORT_TRACK;
        }
    }
    return w;
}

/* These go to LAPACK, whose assembly routines also use the x87 unit, which has modes of its own. */
static workload *new_large_workload(void) {
    generator g = {test_seed()};
    workload *w = allocate(1, sizeof *w);
    for (int problem = 0; problem < PROBLEM_COUNT; problem++) {
        const size_t n = !order_is_tried(200) ? 17 : problem == ZDIAG_CSVD ? 200 : 150;
        if (problem != ZDIAG_CSCHUR)
            w->calls[w->count++] = new_family_call(&g, FAMILY_REAL, problem, 1, n, n);
    }
    return w;
}

static void *run_workload(void *argument) {
    workload *w = argument;
    for (size_t i = 0; i < w->count; i++)
        run_call(&w->calls[i]);
    return NULL;
}

static void free_workload(workload *w) {
    for (size_t i = 0; i < w->count; i++)
        free_call(&w->calls[i]);
    free(w);
}

static size_t differences(const workload *x, const workload *y) {
    size_t count = 0;
    for (size_t i = 0; i < x->count; i++)
        for (size_t page = 0; page < x->calls[i].count; page++)
            count += !same_bits(&x->calls[i], page, &y->calls[i], page);
    return count;
}

static void expect_same(const workload *plain, const workload *w) {
    const size_t count = differences(plain, w);
    expect(count == 0, "%zu pages differ", count);
}

static void test_concurrent_calls(const workload *plain) {
    pthread_t threads[THREADS];
    workload *loads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        loads[i] = new_workload();
    for (size_t i = 0; i < THREADS; i++)
        if (pthread_create(&threads[i], NULL, run_workload, loads[i]) != 0)
            tap_bail_out("cannot start a thread");
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        expect_same(plain, loads[i]);
        free_workload(loads[i]);
    }
    tap_test("calls from several threads at once give the same bits");
}

static void test_small_stack(void) {
    generator g = {test_seed()};
    workload *w = new_workload();
    for (int problem = 0; problem < PROBLEM_COUNT; problem++) {
        add_call(&g, w, problem, ZDIAG_METHOD_AUTO, 5, 64);
        add_call(&g, w, problem, ZDIAG_METHOD_AUTO, 1, 130);
    }
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    EXPECT(pthread_attr_setstacksize(&attributes, (size_t)256 << 10) == 0);
    pthread_t thread;
    if (EXPECT(pthread_create(&thread, &attributes, run_workload, w) == 0)) {
        pthread_join(thread, NULL);
        for (size_t i = 0; i < w->count; i++)
            if (w->calls[i].options.sort != ZDIAG_SORT_TRACK)
                expect_page(&w->calls[i], 0, MUST_SUCCEED);
    }
    pthread_attr_destroy(&attributes);
    free_workload(w);
    tap_test("a stack of 256 KiB is enough");
}

static void test_fork(const workload *plain, workload *w) {
    const pid_t child = fork();
    if (child == 0) {
        alarm(300); /* a hang must end */
        run_workload(w);
        _exit(differences(plain, w) > 0);
    }
    int status = -1;
    EXPECT(child > 0 && waitpid(child, &status, 0) == child && status == 0);
    tap_test("a child of a process that has used threads gives the same bits");
}

static void test_rounding(const workload *plain, workload *w, const char *size) {
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (size_t i = 0; i < LENGTH(modes); i++) {
        EXPECT(fesetround(modes[i]) == 0);
        run_workload(w);
        const int mode = fegetround();
        (void)fesetround(FE_TONEAREST);
        EXPECT(mode == modes[i]);
        expect_same(plain, w);
    }
    tap_test("the rounding mode stays as it was, and changes no result, for %s matrices", size);
}

static void test_traps(const workload *plain, workload *w, const char *size) {
    const char *name = "floating-point traps stay as they were, and none fires";
#ifdef __GLIBC__
    const int traps = FE_ALL_EXCEPT;
    (void)feclearexcept(FE_ALL_EXCEPT);
    if (feenableexcept(traps) != -1) {
        run_workload(w);
        EXPECT(fedisableexcept(FE_ALL_EXCEPT) == traps);
        expect_same(plain, w);
        tap_test("%s, for %s matrices", name, size);
        return;
    }
#endif
    tap_skip(name, "this machine has no traps");
}

static void test_modes_in_lapack(void) {
    workload *plain = new_large_workload(), *w = new_large_workload();
    run_workload(plain);
    test_rounding(plain, w, "large");
    test_traps(plain, w, "large");
    free_workload(plain);
    free_workload(w);
}

static void test_flush_to_zero(const workload *plain, workload *w) {
    const char *name = "flush-to-zero stays as it was, and changes no result";
#ifdef __SSE2__
    const unsigned flush = 0x8040, flags = 0x3f, before = _mm_getcsr();
    call tiny = new_repeated_call(ZDIAG_TAKAGI, 1, 2, 2, (zdiag_complex[]){0, 1e-310, 1e-310, 0});
    _mm_setcsr(before | flush);
    run_workload(w);
    run_call(&tiny);
    const unsigned after = _mm_getcsr();
    _mm_setcsr(before);
    EXPECT((after | flags) == (before | flush | flags));
    expect_same(plain, w);
    EXPECT(expect_page(&tiny, 0, MUST_SUCCEED) && creal(value_at(&tiny, 0, 1)) > 9e-311);
    free_call(&tiny);
    tap_test("%s", name);
#else
    (void)plain;
    (void)w;
    tap_skip(name, "only tried on x86");
#endif
}

static void test_bad_environment(void) {
    const char *const values[] = {"",     " ",   "0",     "-3",   "2.5",
                                  "many", "AVX", "avx2 ", "%s%n", "99999999999999999999"};
    generator g = {test_seed()};
    call plain = new_family_call(&g, FAMILY_GAUSSIAN, ZDIAG_TAKAGI, 99, 4, 4),
         c = clone_call(&plain);
    unsetenv("ZDIAG_KERNEL");
    const char *kernel = zdiag_kernel();
    expect_stack(&plain, MUST_SUCCEED);
    for (size_t i = 0; i < LENGTH(values); i++) {
        tap_context("'%s'", values[i]);
        setenv("ZDIAG_KERNEL", values[i], 1);
        setenv("ZDIAG_NUM_THREADS", values[i], 1);
        EXPECT(strcmp(zdiag_kernel(), kernel) == 0);
        EXPECT(try_call(&c) == ZDIAG_OK && same_bits(&plain, 98, &c, 98));
    }
    /* A kernel that the CPU lacks must not be chosen. */
    setenv("ZDIAG_KERNEL", "avx512", 1);
    expect_stack(&c, MUST_SUCCEED);
    free_call(&plain);
    free_call(&c);
    tap_test("a bad ZDIAG_KERNEL or ZDIAG_NUM_THREADS is ignored");
}

int main(void) {
    workload *plain = new_workload(), *w = new_workload();
    run_workload(plain);
    test_concurrent_calls(plain);
    test_small_stack();
    test_fork(plain, w);
    test_rounding(plain, w, "small");
    test_flush_to_zero(plain, w);
    test_traps(plain, w, "small");
    test_modes_in_lapack();
    test_bad_environment();
    free_workload(plain);
    free_workload(w);
    return tap_done();
}
