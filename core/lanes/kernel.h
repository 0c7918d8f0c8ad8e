/* What the driver sees of the kernels. A kernel is one build of the solvers; it takes a group of
 * matrices, one in each lane, from the caller's inputs to the caller's outputs. */
#ifndef ZD_KERNEL_H
#define ZD_KERNEL_H

#include "../base/arena.h"
#include "../problems/job.h"

enum { ZD_MOST_LANES = 32 };

/* The scratch of a group, with the inputs and results, unless its way asks for more. */
enum { ZD_USUAL_MATRICES = 6, ZD_USUAL_VECTORS = 24 };

/* One matrix beyond order 4 gets further vectors, for a panel and for the logs of rotations. */
enum { ZD_LARGEST_UNBLOCKED = 4, ZD_BLOCKING_VECTORS = 40 };

/* Every solver is built for complex doubles. These bits ask for it in other builds too. */
enum {
    ZD_TWO_PACKS = 1 << 0, /* that for long stacks of small complex matrices */
    ZD_REAL_TOO = 1 << 1,
    ZD_SINGLE_TOO = 1 << 2,
    ZD_EXTENDED_TOO = 1 << 3,
    ZD_ANY_PRECISION = ZD_TWO_PACKS | ZD_SINGLE_TOO | ZD_EXTENDED_TOO
};

typedef enum {
#define SOLVER(algorithm, load, solve, store, builds) algorithm,
#include "solvers/list.h"
#undef SOLVER
    ZD_ALGORITHM_COUNT
} zd_algorithm;

/* Why a solver hands a matrix over to another way. */
typedef enum {
    ZD_IS_REAL,
    ZD_NEEDS_CARE,
    ZD_NEEDS_MORE_CARE,
    ZD_NEEDS_VECTORS,
    ZD_HAS_SHORTCUT,
    ZD_NEEDS_DOUBLE, /* whatever troubles single precision; the plan sets this way */
    ZD_REASON_COUNT
} zd_reason;

struct zd_task;
typedef void zd_solver(struct zd_task *);

/* A way, as the plan has fitted it to a job. */
typedef struct {
    const struct zd_way *way;
    const struct zd_kernel *kernel; /* NULL for a direct way */
    zd_algorithm algorithm;
    int method; /* for info */
    size_t ld;
    unsigned char next[ZD_REASON_COUNT]; /* indices of steps; 0 for none */
    bool uses_lapack;
    /* For the kernels of one complex double matrix; each may be NULL. */
    zd_solver *solve, *schur;
} zd_step;

enum { ZD_HANDED_OVER = 64 }; /* plus the reason */

/* What became of a group. A lane that is settled has no outputs. */
typedef struct {
    unsigned settled, warned; /* a bit for each lane */
    unsigned refined;         /* lanes that have become as good as by the method `accurate` */
    unsigned char
        verdict[ZD_MOST_LANES]; /* of settled and warned lanes: a status, or a hand-over */
    int32_t iterations[ZD_MOST_LANES];
    /* A solver may go on through so many further groups, each `lanes` pages after the one before.
     * It then counts those that passed with no verdict, and the rest tells of the one after. */
    size_t further_groups, passed_groups;
} zd_outcome;

/* A lane keeps its first verdict, unless that is a warning and this one is none. */
static inline void zd_give_verdict(zd_outcome *outcome, unsigned lanes, int verdict, bool warns) {
    lanes &= ~(outcome->settled | (warns ? outcome->warned : 0));
    *(warns ? &outcome->warned : &outcome->settled) |= lanes;
    for (size_t lane = 0; lanes; lane++, lanes >>= 1)
        if (lanes & 1)
            outcome->verdict[lane] = (unsigned char)verdict;
}

typedef struct zd_kernel {
    const char *name;
    size_t lanes, entry_bytes;
    int precision; /* enum zdiag_precision */
    bool (*has)(zd_algorithm algorithm);
    /* Solves the matrices index[0] to index[lanes - 1]; spare lanes repeat an index. */
    void (*run)(const zd_job *job, const zd_step *step, const size_t *index, zd_arena scratch,
                zd_outcome *outcome);
} zd_kernel;

#define BUILD(kernel) extern ZD_HIDDEN const zd_kernel kernel;
#include "builds/list.h"
#undef BUILD

#endif
