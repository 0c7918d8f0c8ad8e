/* A checked call in the solvers' terms: what all groups of its matrices share. */
#ifndef ZD_JOB_H
#define ZD_JOB_H

#include "../base/cpu.h"
#include "../base/view.h"

#define ZD_ASYMMETRY 1e-10       /* that is accepted in double precision */
#define ZD_SINGLE_ASYMMETRY 1e-5 /* and if the input or the solver has single precision */

typedef struct zd_job {
    const struct zd_problem *problem;
    const zdiag_call *call; /* for the options; the arrays are those below */
    size_t count;
    zd_view in[ZDIAG_MOST_INPUTS];   /* one that the problem lacks is 0 by 0 */
    zd_view out[ZDIAG_MOST_OUTPUTS]; /* of a decomposition: the values or T, u and v */
    zd_view bounds;
    zdiag_info *info;
    bool real; /* all inputs have a real type */
    /* The arrays to prefetch from, of which the first sets the pace; NULL if there is none. */
    const zd_view *streams[3];
    zd_level level;  /* set by the plan */
    bool has_lapack; /* likewise; if not, nothing may call LAPACK or BLAS */

    size_t m, n;         /* of the first input */
    size_t u_columns;    /* n, or m for a full factor */
    size_t longest;      /* the entries that a column of scratch must hold */
    size_t more_columns; /* of scratch, beyond those that a way counts */
    bool wants_u, wants_v;
    bool v_leads; /* the pivots of v fix the phases, instead of those of u */

    int direction;             /* 1 ascends, -1 descends, 0 leaves the order */
    bool complex_values;       /* and so ties are broken */
    bool has_triangle;         /* output 0 is a matrix with the values on its diagonal */
    double asymmetry;          /* the most that is accepted, relative to the largest entry */
    double largest;            /* finite number of the outputs' precision */
    double rounding, smallest; /* the relative and absolute errors that storing a result adds */
    double bound_factor;       /* on bounds of double precision, where it stands in for single */
} zd_job;

enum { ZD_LARGEST_SMALL_PAGE = 8 };

/* Such a job takes about as long to plan as to solve, and never calls LAPACK or BLAS. */
static inline bool zd_is_one_small_page(const zd_job *job) {
    const zd_view *in = job->in;
    return job->count == 1 && zd_most(in[0].rows, in[0].columns) <= ZD_LARGEST_SMALL_PAGE &&
           zd_most(in[1].rows, in[1].columns) <= ZD_LARGEST_SMALL_PAGE;
}

#endif
