/* The path of a job: which solver runs on which kernel, and which takes what that hands over. */
#ifndef ZD_PLAN_H
#define ZD_PLAN_H

#include "../problems/problem.h"

enum { ZD_MOST_STEPS = 16 };

typedef struct {
    zd_step steps[ZD_MOST_STEPS]; /* every matrix starts in the first */
    size_t step_count;
    size_t scratch_bytes; /* for one thread; SIZE_MAX if no memory could hold it */
} zd_plan;

/* A stack's plan depends only on its shape, types and options, so neither threads nor other
 * matrices change a matrix's bits. That of one large matrix also depends on whether it is real. */
void zd_make_plan(zd_job *job, zd_plan *plan);

/* The first step of that plan alone, since one matrix seldom needs more. Its `next` only tells
 * whether there is a way. */
void zd_plan_first_step(zd_job *job, zd_plan *plan);

/* Replaces such a step by the plan for what it hands over for this reason. */
void zd_plan_hand_over(zd_job *job, zd_plan *plan, zd_reason reason);

/* Whether the way has a solver in double-double. */
bool zd_can_be_extended(const zd_way *way);

/* The best kernel that has the algorithm, if possible in this precision. */
const zd_kernel *zd_choose_kernel(const zd_job *job, zd_algorithm algorithm, int precision);

/* The best for one matrix of complex doubles, which can call solvers outside the kernels. */
const zd_kernel *zd_plain_kernel(const zd_job *job, zd_algorithm algorithm);

/* The `build` of zdiag_info. The kernels follow lanes/builds/list.h, where zd_portable is first. */
enum { ZD_LAPACK_BUILD = 1, ZD_PORTABLE_BUILD = 2 };

static inline int zd_usual_method(const zdiag_options *options) {
    return options->method == ZDIAG_METHOD_AUTO ? ZDIAG_METHOD_FAST : options->method;
}

int zd_build_number(const zd_step *step);

#endif
