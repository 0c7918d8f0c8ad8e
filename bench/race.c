/* Times solvers against each other, interleaved so that all meet the same noise. */
#define _POSIX_C_SOURCE 200809L
#include "speed.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

enum { LEAST_ROUNDS = 3, LEAST_PEER_MATRICES = 8 };

static const double shortest_timing = 2e-3, longest_peer_timing = 2e-2; /* seconds */

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double time_stack(const call *c) {
    const bool left = c->problem == ZDIAG_CEIGENSYSTEM;
    const double start = thread_seconds();
    const int status = zdiag_solve(c->problem, c->count, c->m, c->n, c->a, c->values, c->factors[0],
                                   left ? NULL : c->factors[1], &c->options, NULL);
    const double seconds = thread_seconds() - start;
    if (status != ZDIAG_OK && status != ZDIAG_DEFECTIVE)
        tap_bail_out("%s: %s", zdiag_problem_name(c->problem), zdiag_message(status));
    return seconds;
}

/* ---- Entering ---- */

/* The next entrant, with outputs of its own but no solver yet. */
static entrant *prepare_entrant(race *r, const call *stack) {
    if (r->count == MAX_ENTRANTS)
        tap_bail_out("too many entrants in a race");
    entrant *e = &r->entrants[r->count];
    *e = (entrant){
        .work = *stack, .matrices = stack->a, .type = r->type, .passes = 1, .time = INFINITY};
    if (r->type != ZDIAG_COMPLEX_DOUBLE)
        e->work.a = new_narrow_input(stack, r->type);
    const int status = new_outputs(&e->work, r->left_vectors);
    if (status != ZDIAG_OK)
        tap_bail_out("%s: %s", zdiag_problem_name(stack->problem), zdiag_message(status));
    return e;
}

static void restore_input(entrant *e) {
    if (e->work.a != e->matrices)
        free(e->work.a);
    e->work.a = e->matrices;
}

static void free_outputs(entrant *e) {
    restore_input(e);
    e->work.a = NULL;
    free_call(&e->work);
}

static void keep_if(bool made, race *r, entrant *e) {
    if (made)
        r->count++;
    else
        free_outputs(e);
}

const double *enter_zdiag(race *r, const call *stack, size_t per_call) {
    entrant *e = prepare_entrant(r, stack);
    e->by = zdiag_solver(per_call);
    r->count++;
    return &e->time;
}

const double *enter_zdiag_arrays(race *r, const call *stack, const size_t *grid) {
    entrant *e = prepare_entrant(r, stack);
    e->by = zdiag_array_solver(&e->work, r->type, grid);
    r->count++;
    return &e->time;
}

static void enter_driver(race *r, const call *stack, driver wanted) {
    const library libraries[] = {LIBRARY_OPENBLAS, LIBRARY_MKL};
    for (size_t i = 0; i < LENGTH(libraries); i++) {
        entrant *e = prepare_entrant(r, stack);
        keep_if(lapack_solver(libraries[i], wanted, r->type, &e->work, &e->by), r, e);
    }
}

static void enter_eigen(race *r, const call *stack) {
    for (int variant = 0; variant < 4; variant++) {
        entrant *e = prepare_entrant(r, stack);
        const library build = variant % 2 ? LIBRARY_CLANG_EIGEN : LIBRARY_EIGEN;
        keep_if(eigen_peer(build, variant / 2, r->type, &e->work, &e->by), r, e);
    }
}

/* In MKL 2026.1 its U is orthogonal only to about eps cond(A)^2, and for complex A not at all. It
 * races all the same, and is held to its values. */
static void enter_batched_svd(race *r, const call *stack) {
    entrant *e = prepare_entrant(r, stack);
    e->by_values = true;
    keep_if(batched_svd(r->type, &e->work, &e->by), r, e);
}

void enter_peers(race *r, const call *stack, bool accurate) {
    /* The same matrices, as the nearest problem that the peers know. */
    call c = {.problem = stack->problem, .count = stack->count, .m = stack->m, .n = stack->n};
    c.a = stack->a;
    c.options.values_only = stack->options.values_only;
    if (accurate || c.problem == ZDIAG_TAKAGI)
        c.problem = ZDIAG_CSVD;
    if (c.problem == ZDIAG_SEIGENSYSTEM)
        c.problem = ZDIAG_CEIGENSYSTEM;
    /* Beyond this, QR iteration on the vectors is far behind divide and conquer. */
    const bool small = c.n <= 128;

    if (accurate) {
        enter_driver(r, &c, ZGEJSV);
    } else if (c.problem == ZDIAG_HEIGENSYSTEM) {
        if (small)
            enter_driver(r, &c, ZHEEV);
        enter_driver(r, &c, ZHEEVD);
        enter_driver(r, &c, ZHEEVR);
    } else if (c.problem == ZDIAG_CSVD) {
        if (small)
            enter_driver(r, &c, ZGESVD);
        enter_driver(r, &c, ZGESDD);
        if (!r->one_a_call)
            enter_batched_svd(r, &c);
    } else {
        enter_driver(r, &c, c.problem == ZDIAG_CSCHUR ? ZGEES : ZGEEV);
    }
    if (!accurate)
        enter_eigen(r, &c);
}

/* ---- Timing ---- */

/* Returns the seconds for a matrix. */
static double time_passes(entrant *e) {
    /* A short stack is meant to be in cache, from which the others have driven it. */
    int status = e->passes > 1 ? e->by.run(e->by.state, &e->work) : 0;
    const double start = seconds_now();
    for (size_t pass = 0; pass < e->passes && status == 0; pass++)
        status = e->by.run(e->by.state, &e->work);
    const double seconds = seconds_now() - start;
    if (status != 0)
        disqualify(e, "status", status);
    return seconds / (double)(e->passes * e->work.count);
}

/* Warms up, settles the length of a timing, and returns it. A peer's stack is cut to last about
 * `allowed` seconds. */
static double rehearse(entrant *e, double allowed) {
    const size_t count = e->work.count;
    const bool may_cut = e->by.from != LIBRARY_ZDIAG && count > LEAST_PEER_MATRICES;
    if (may_cut)
        e->work.count = LEAST_PEER_MATRICES;
    double each = time_passes(e);
    if (may_cut) {
        each = fmin(each, time_passes(e));
        const double fitting = fmax(allowed / each, LEAST_PEER_MATRICES);
        e->work.count = (size_t)fmin(fitting, (double)count);
    }
    const double pass = fmax(each * (double)e->work.count, 1e-7);
    e->passes = (size_t)fmax(1, round(shortest_timing / pass));
    return pass * (double)e->passes;
}

const entrant *best_peer(const race *r, unsigned libraries) {
    static const entrant nobody = {.by.name = "", .time = NAN};
    const entrant *best = &nobody;
    for (const entrant *e = r->entrants; e < r->entrants + r->count; e++)
        if (!e->out && libraries & ONLY(e->by.from) && (best == &nobody || e->time < best->time))
            best = e;
    return best;
}

static void drop_slow_peers(race *r) {
    for (entrant *e = r->entrants; e < r->entrants + r->count; e++)
        if (e->by.from != LIBRARY_ZDIAG && e->time > 1.5 * best_peer(r, ONLY(e->by.from))->time)
            e->dropped = true;
}

/* A dropped peer counts again, and so is checked, if the best of its library was wrong. */
static void judge_all(race *r) {
    entrant *const end = r->entrants + r->count;
    unsigned doubted = 0;
    for (entrant *e = r->entrants; e < end; e++) {
        if (!e->out && !e->dropped)
            judge(e);
        doubted |= e->out ? ONLY(e->by.from) : 0;
    }
    for (entrant *e = r->entrants; e < end; e++)
        if (!e->out && e->dropped && doubted & ONLY(e->by.from))
            judge(e);
}

void run_race(race *r, double seconds) {
    entrant *const end = r->entrants + r->count;
    /* Longer timings catch more interruptions, so the peers' are no longer than zdiag's. */
    const double allowed = fmin(rehearse(r->entrants, 0), longest_peer_timing);
    for (entrant *e = r->entrants + 1; e < end; e++)
        rehearse(e, allowed);
    const double deadline = seconds_now() + seconds;
    for (int round = 1; round <= LEAST_ROUNDS || seconds_now() < deadline; round++) {
        for (entrant *e = r->entrants; e < end; e++)
            if (!e->out && !e->dropped)
                e->time = fmin(e->time, 1e6 * time_passes(e));
        if (round >= LEAST_ROUNDS && seconds_now() > deadline - seconds / 2)
            drop_slow_peers(r);
    }
    for (entrant *e = r->entrants; e < end; e++)
        restore_input(e);
    judge_all(r);
    for (entrant *e = r->entrants; e < end; e++) {
        e->by.release(e->by.state);
        free_outputs(e);
    }
}
