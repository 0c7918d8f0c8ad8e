/* A problem's descriptor: all that the driver, the kernels, tracking and the bindings know of it.
 */
#ifndef ZD_PROBLEM_H
#define ZD_PROBLEM_H

#include "../base/options.h"
#include "closed.h"

typedef enum { ZD_GENERAL, ZD_HERMITIAN, ZD_SYMMETRIC } zd_symmetry;

/* The numbers of an output. */
typedef enum { ZD_LIKE_INPUT, ZD_ALWAYS_REAL, ZD_ALWAYS_COMPLEX } zd_field;

/* What is free in a column of the factors, and so how its phase is fixed. */
typedef enum {
    ZD_PHASE_NONE,    /* it stays as the solver left it */
    ZD_PHASE_FREE,    /* any phase */
    ZD_PHASE_SIGN,    /* a sign */
    ZD_PHASE_TAKAGI,  /* a sign, and any phase where the value is 0 */
    ZD_PHASE_DUAL,    /* one phase for both factors, and one for each if they are defective */
    ZD_PHASE_SINGULAR /* one phase for both factors, and one for each where the value is 0 */
} zd_phase_rule;

/* The matrix M in the overlap x'M y of two vectors. */
typedef enum { ZD_METRIC_IDENTITY, ZD_METRIC_SECOND_INPUT, ZD_METRIC_BOSONIC } zd_metric;

/* How `sort` = `track` compares the vectors of two pages. */
typedef struct {
    int left, right; /* the factors: the overlap is before[left]' M now[right] */
    bool transposed; /* with .' for ' */
    zd_metric metric;
} zd_overlap;

/* The options of a plain decomposition of one matrix. */
enum {
    ZD_TAKES_USUAL =
        ZDIAG_TAKES_SORT | ZDIAG_TAKES_TRACK | ZDIAG_TAKES_CONVENTION | ZDIAG_TAKES_PRECISION
};

typedef struct zd_problem {
    zdiag_signature signature;
    zd_symmetry symmetry[ZDIAG_MOST_INPUTS];
    zd_field fields[ZDIAG_MOST_OUTPUTS];
    int unless_real; /* 0, or the status of a first input that has an imaginary part */

    /* Checks the inputs' shapes and the problem's own options. Gives the outputs' shapes, as under
     * the convention `columns` and with vectors. */
    int (*shape)(const zdiag_call *call, zdiag_shape outputs[ZDIAG_MOST_OUTPUTS]);
    /* May be NULL. Turns the job's views into those that the solvers expect, such as a tall matrix
     * for a wide one, and corrects the sizes that follow from them. */
    void (*arrange)(zd_job *job);
    /* By method; NULL where the problem has no such method. That of `auto` is never NULL. */
    const zd_way *ways[ZD_METHOD_COUNT];

    int direction; /* of the default order: 1 ascends, -1 descends, 0 leaves the solver's */
    zd_phase_rule phases;
    bool conjugate_as_rows[ZDIAG_MOST_OUTPUTS]; /* `rows` takes the adjoint, not the transpose */
    zd_overlap overlap;

    /* The diagonal of each output, if input `main_input` has no entries. A factor's is always 1. */
    size_t main_input;
    double of_empty[ZDIAG_MOST_OUTPUTS];
    /* NULL if D holds just the values. Else D has twice their number, and this gives the entry that
     * a value has in its first or second half. */
    double (*doubled_diagonal)(double value, bool second_half);

    unsigned warnings; /* the statuses of one matrix that only warn in this problem */
    unsigned silences; /* and those that leave NaN in the outputs, but count as success */
    /* May be NULL, and may return NULL: why a matrix has this status, in the problem's terms. */
    const char *(*cause)(int status);

    bool is_entrywise; /* then the instruction set changes no bit, so a small page need not ask */
} zd_problem;

#define PROBLEM(number, descriptor) extern const zd_problem descriptor;
#include "list.h"
#undef PROBLEM

/* NULL if there is none with this number. */
const zd_problem *zd_problem_of(int number);

int zd_scope(const zd_problem *problem, int status);

/* 1 ascends, -1 descends, 0 leaves the order. */
static inline int zd_sort_direction(const zd_problem *problem, int sort) {
    if (sort == ZDIAG_SORT_ASCEND || sort == ZDIAG_SORT_DESCEND)
        return sort == ZDIAG_SORT_ASCEND ? 1 : -1;
    return sort == ZDIAG_SORT_NONE ? 0 : problem->direction;
}

/* Entry (i, j) of input k, in the page at this offset, less what the option `triangle` ignores. */
double complex zd_used_entry(const zd_job *job, size_t k, ptrdiff_t page, size_t i, size_t j);

/* ---- For the `shape` of descriptors ---- */

/* Refuses an input that is not square. */
int zd_check_square(const zdiag_call *call, int input);

/* Leaves the message that the two inputs' shapes, which it names, do not meet this need. */
int zd_refuse_shapes(const zdiag_call *call, const char *need);

/* For square inputs of one order n: values are n by 1, numbers 1 by 1, and the rest n by n. */
int zd_square_shapes(const zdiag_call *call, zdiag_shape outputs[ZDIAG_MOST_OUTPUTS]);

/* ---- For `arrange` ---- */

/* Sets the job's sizes from its views, as they are before `arrange`. */
void zd_measure_job(zd_job *job);

/* ---- For the `applies` of ways ---- */

bool zd_has_real_input(const zd_job *job);

/* Whether `auto` redoes a matrix with small values by `accurate`, which it does up to order 64. */
bool zd_minds_small_values(const zd_job *job);

/* And the caller wants no vectors. */
bool zd_minds_small_values_alone(const zd_job *job);

/* ---- For the functions of zdiag.h that take packed arrays ---- */

/* Runs the problem on `count` pages. The inputs are m by n, and of this type. An output is real if
 * the problem always has it so, and else of that type too. */
int zd_run_packed(int problem, int type, size_t count, size_t m, size_t n,
                  const void *const inputs[ZDIAG_MOST_INPUTS],
                  void *const outputs[ZDIAG_MOST_OUTPUTS], const zdiag_options *options,
                  zdiag_info *info);

#endif
