/* The parts of the speed benchmark. Times are microseconds a matrix. */
#ifndef BENCH_SPEED_H
#define BENCH_SPEED_H

#include "peers.h"
#include "report.h"

#include <stdio.h>

enum { MAX_ORDERS = 32, MAX_ENTRANTS = 16 };

/* A set of problems or libraries. */
#define ONLY(problem) (1U << (problem))
#define MAIN_PROBLEMS                                                                              \
    (ONLY(ZDIAG_HEIGENSYSTEM) | ONLY(ZDIAG_CEIGENSYSTEM) | ONLY(ZDIAG_TAKAGI) | ONLY(ZDIAG_CSVD))

enum {
    FIRST_PEERS = ONLY(LIBRARY_OPENBLAS) | ONLY(LIBRARY_EIGEN), /* what one compiler gives */
    FREE_PEERS = FIRST_PEERS | ONLY(LIBRARY_CLANG_EIGEN),
    ALL_PEERS = FREE_PEERS | ONLY(LIBRARY_MKL)
};

/* What the command line asks for. Lists of orders end with 0. */
typedef struct settings {
    unsigned problems; /* 0 for each section's own */
    size_t orders[MAX_ORDERS + 1];
    const char *variant; /* NULL, or a part of the names of the variants to run */
    double seconds;      /* for a cell */
    bool alone;          /* no peers */
    FILE *data;          /* NULL, or where the times for the plot go */
} settings;

/* ---- speed.c ---- */

/* The orders that were asked for, else the usual ones. */
const size_t *orders_of(const settings *s, const size_t *usual);
/* Steps from -1 through those of the `usual` problems that were asked for. */
bool next_problem(const settings *s, unsigned usual, int *problem);
/* Ends a row of headings that has `labels` cells so far with a cell for each order. */
void end_with_orders(size_t labels, const size_t *orders);

/* ---- stacks.c: input, with default options on one thread ---- */

/* The families of the tests, and some more. */
enum {
    FAMILY_SMOOTH = FAMILY_COUNT, /* a path between two Gaussian matrices */
    FAMILY_SMOOTH_PAIRS,          /* such a path on which every value is double */
    FAMILY_SURFACE,               /* a plane through three, in lines of SURFACE_WIDTH */
    FAMILY_ONE_ZERO,              /* of the rank n - 1 */
    FAMILY_DEGENERATE             /* plus an enum degeneracy */
};
enum { SURFACE_WIDTH = 16 };

/* How many matrices a cell takes: at least 512 up to order 64, and in cache where they fit. */
size_t usual_count(size_t n);
call new_stack(int family, int problem, size_t count, size_t m, size_t n);
/* The usual Gaussian stack, repeated until it has `count` matrices. */
call new_long_stack(int problem, size_t count, size_t n);

/* ---- ours.c ---- */

/* zdiag, called for `per_call` matrices at a time; 1 calls the functions for one matrix. */
solver zdiag_solver(size_t per_call);
/* zdiag_run on the whole of this call. `grid` is NULL, or has two sizes. */
solver zdiag_array_solver(const call *c, int type, const size_t *grid);

/* ---- race.c ---- */

typedef struct entrant {
    solver by;
    call work;
    zdiag_complex *matrices; /* borrowed; `work` has them too, or a copy of another type */
    int type;
    size_t passes;  /* over the stack in one timing */
    bool by_values; /* its vectors are not checked */
    bool dropped;   /* too slow to be timed again */
    bool out;       /* wrong */
    double time;
} entrant;

typedef struct race {
    bool left_vectors; /* of ceigensystem, for those who enter from now on */
    int type;          /* enum zdiag_type, likewise */
    bool one_a_call;   /* so no routine for stacks takes part */
    size_t count;
    entrant entrants[MAX_ENTRANTS];
} race;

double seconds_now(void);
/* The seconds of one call on this thread, without left vectors. Unlike a race, it lets matrices be
 * defective. */
double time_stack(const call *c);
/* The stack must outlive the race. Returns the place where the time will be. */
const double *enter_zdiag(race *r, const call *stack, size_t per_call);
/* The same through zdiag_run, which takes any type and a grid. */
const double *enter_zdiag_arrays(race *r, const call *stack, const size_t *grid);
/* Enters each loaded routine that might be the fastest for the stack, or only zgejsv. */
void enter_peers(race *r, const call *stack, bool accurate);
/* zdiag must have entered first. Times all in turn, again and again, keeps the best time of each,
 * and checks the results. Ends the program if zdiag's are wrong. Only names and times are left
 * afterwards. */
void run_race(race *r, double seconds);
/* The fastest from this set of libraries. Its time is NaN if there is none. */
const entrant *best_peer(const race *r, unsigned libraries);

/* ---- judge.c ---- */

/* Takes a peer out of the race, with a message. For zdiag it ends the program. */
void disqualify(entrant *e, const char *measure, double value);
/* Does that if the results are wrong. */
void judge(entrant *e);
/* The worst scaled residual or departure from orthogonality among zdiag's results so far. */
double worst_checked_ratio(void);

/* ---- Sections ---- */

/* targets.c: the sections that have a target ratio, in order; NULL after the last. */
const char *target_name(size_t index);
void run_target(const settings *s, size_t index);
void print_verdicts(const settings *s);

void run_rank(const settings *s);
void run_families(const settings *s);
void run_tracking(const settings *s);
void run_variants(const settings *s);
void run_models(const settings *s);
void run_threads(const settings *s);
void run_lengths(const settings *s);
void run_scratch(const settings *s);
void run_peak(const settings *s);

/* fma.c: does `steps` rounds of independent multiply-adds, and returns the number of flops. */
double multiply_add(size_t steps);

#endif
