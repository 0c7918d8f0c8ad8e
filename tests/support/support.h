/* What the tests and benchmarks share. Matrices here are column-major and packed. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <zdiag.h>

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))
#define NO_RETURN __attribute__((noreturn))
#else
#define NO_RETURN
#define PRINTF_LIKE(position)
#endif

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

enum { PROBLEM_COUNT = ZDIAG_CSCHUR + 1, METHOD_COUNT = ZDIAG_METHOD_IVANOV_CYCLIC + 1 };

/* ---- tap.c: any number of expectations, then one line of TAP for them all ---- */

/* Notes a failure with its message and the context, and carries on. Returns the condition. */
PRINTF_LIKE(2) bool expect(bool condition, const char *format, ...);
#define EXPECT(condition) expect((condition), "%s:%d: %s", __FILE__, __LINE__, #condition)
/* Says what is being tried, for the messages of failures up to the end of the test. */
PRINTF_LIKE(1) void tap_context(const char *format, ...);
/* The same, for the latest call within that context. */
PRINTF_LIKE(1) void tap_detail(const char *format, ...);
/* Ends a test. It passes if there were expectations since the last one, and all of them held. */
PRINTF_LIKE(1) void tap_test(const char *format, ...);
bool tap_has_expectations(void);
bool tap_has_failures(void);
void tap_skip(const char *name, const char *reason);
/* Prints the plan, and returns the exit status for main. */
int tap_done(void);
/* Ends the program, when the tests themselves cannot go on. */
NO_RETURN PRINTF_LIKE(1) void tap_bail_out(const char *format, ...);
/* Zeroed memory for free(); never NULL. */
void *allocate(size_t count, size_t size);

/* ---- environment.c ---- */

/* while (next_kernel()) { ... } runs once with ZDIAG_KERNEL set to each kernel that this CPU and
 * build have, and then puts the variable back. The loop must run to its end. A missing kernel
 * is reported as a skipped test, once in a program. */
bool next_kernel(void);
/* ZDIAG_TEST_SEED, else 1. */
uint64_t test_seed(void);
/* The usual number of trials times ZDIAG_TEST_EFFORT, and at least one. */
size_t trials(size_t usual);
/* Thins out a long list of cases: with an effort e below 1, it is true for the first case of each
 * test and for the share e of the others. */
bool is_sampled(void);
/* Whether so costly an order is tried: an effort e below 1 keeps those up to max(520 e, 17). */
bool order_is_tried(size_t order);
/* Whether ZDIAG_TEST_PROBLEM is unset, or names this problem. */
bool is_selected(const char *problem);

/* ---- random.c: the same numbers on every machine, up to the rounding of libm ---- */

typedef struct generator {
    uint64_t state; /* any seed */
} generator;

uint64_t random_bits(generator *g);
size_t random_below(generator *g, size_t limit);
double random_uniform(generator *g); /* in (0, 1) */
double random_normal(generator *g);
zdiag_complex random_complex(generator *g); /* both parts normal */
/* Normal entries, for free(). */
zdiag_complex *new_gaussian(generator *g, size_t count, bool real);
void random_permutation(generator *g, size_t n, size_t *order);

/* ---- matrix.c ---- */

zdiag_complex complex_of(double re, double im); /* exact also for NaN, Inf and -0 */
/* Multiplies by 2^exponent. */
void scale_entries(size_t count, zdiag_complex *a, int exponent);
/* The Frobenius norm, without needless overflow or underflow. */
double norm_of(size_t count, const zdiag_complex *a);
/* The norm of a - b. */
double distance(size_t count, const zdiag_complex *a, const zdiag_complex *b);
bool is_all_real(size_t count, const zdiag_complex *a);
/* What a stable method may lose at order n, relative to the norms. */
double rounding_at(size_t n);
/* The larger of two, or NaN if one is. */
double worse(double x, double y);
/* New matrices for free(): a copy of a, a.' or a' of the m by n matrix a, and (m by k)(k by n). */
zdiag_complex *new_copy(size_t count, const zdiag_complex *a);
zdiag_complex *new_transpose(size_t m, size_t n, const zdiag_complex *a, bool conjugate);
zdiag_complex *new_product(size_t m, size_t k, size_t n, const zdiag_complex *a,
                           const zdiag_complex *b);
/* Whether the problem takes Hermitian or symmetric matrices alone. */
bool needs_symmetry(int problem);
/* Whether its factors are not unitary, so that it may report a defective matrix. */
bool can_be_defective(int problem);
/* Makes a matrix what the problem needs, from its upper triangle. */
void mirror_upper(int problem, size_t n, zdiag_complex *a);
/* Reorders rows and columns at random; both alike, unless the problem is csvd. */
void shuffle_matrix(generator *g, int problem, size_t m, size_t n, zdiag_complex *a);

/* ---- families.c and spectra.c: input for any problem; m = n except for csvd ---- */

enum family {
    FAMILY_GAUSSIAN,
    FAMILY_REAL,
    FAMILY_IMAGINARY,
    FAMILY_ZERO,
    FAMILY_SCALAR,
    FAMILY_DIAGONAL,
    FAMILY_NEARLY_DIAGONAL,
    FAMILY_ONES,
    FAMILY_CYCLIC,
    FAMILY_TRIDIAGONAL,
    FAMILY_BLOCKS,
    FAMILY_HUGE, /* near 1e300 */
    FAMILY_TINY, /* near 1e-300 */
    FAMILY_NORMAL,
    FAMILY_LOW_RANK,
    FAMILY_PAIRS, /* every value is double */
    FAMILY_CLUSTERED,
    FAMILY_EXACT, /* few distinct values, and not normal where the problem allows it */
    /* From here on a matrix may be defective, or within rounding of one that is. */
    FAMILY_GRADED,
    FAMILY_SPARSE,
    FAMILY_TRIANGULAR,
    FAMILY_JORDAN,
    FAMILY_COUNT
};

const char *family_name(int family);
void fill_family(generator *g, int family, int problem, size_t m, size_t n, zdiag_complex *a);
/* A normal matrix (for takagi and csvd, any) with these min(m, n) values, up to rounding. */
void fill_with_values(generator *g, int problem, size_t m, size_t n, const zdiag_complex *values,
                      zdiag_complex *a);
/* A matrix with exactly these values, if their parts are multiples of 2^-30 of the largest. */
void fill_exactly(generator *g, int problem, size_t m, size_t n, const zdiag_complex *values,
                  zdiag_complex *a);
/* What the problem can have as a value, made from z. */
zdiag_complex value_for(int problem, zdiag_complex z);

/* ---- degenerate.c: input with large clusters of values, on which iterations tend to stall ---- */

enum degeneracy {
    DEGENERATE_PROJECTOR,
    DEGENERATE_REAL_PROJECTOR,
    DEGENERATE_PLANE_WAVES,
    DEGENERATE_REFLECTOR,
    DEGENERATE_CIRCULANT,   /* of small integers */
    DEGENERATE_PERMUTATION, /* with signs */
    DEGENERATE_GRAPH,       /* the Laplacian of a few groups of like nodes */
    /* From here on a matrix may be defective, or within rounding of one that is. */
    DEGENERATE_LOW_RANK,
    DEGENERATE_INTEGERS,
    DEGENERATE_COMPLEX_INTEGERS,
    DEGENERATE_REPEATED_ROWS,
    DEGENERATE_COMPANION,
    DEGENERACY_COUNT
};

const char *degeneracy_name(int kind);
/* A square matrix of the kind, mostly times a random scale. */
void fill_degenerate(generator *g, int kind, int problem, size_t n, zdiag_complex *a);
/* Q Q', or Q Q.', for the first columns Q of the unitary Fourier matrix. */
void fill_plane_waves(size_t n, size_t rank, bool conjugate, zdiag_complex *a);
/* Q Q' for random orthonormal columns Q. */
void fill_projector(generator *g, size_t n, size_t rank, bool real, zdiag_complex *a);
/* The companion matrix of (x - 1)(x - 2)...(x - n), plus its transpose, over 2. */
void fill_symmetric_companion(size_t n, zdiag_complex *a);

/* ---- check.c ---- */

/* A result is right if its ratio is below this. */
#define RATIO_LIMIT 30.0

/* The worst of the residuals and of the departures from orthogonality, in units of
 * max(m, n) eps, for the outputs of zdiag_solve for one matrix. It is NaN or Inf for outputs that
 * are not finite or have the wrong form. The options, which may be NULL, give the convention and
 * `full`. `second` may be NULL for ceigensystem. Of a matrix that was reported as `defective`, only
 * the residuals and the vectors' lengths are judged. */
double result_ratio(int problem, size_t m, size_t n, const zdiag_complex *a, const void *values,
                    const zdiag_complex *first, const zdiag_complex *second,
                    const zdiag_options *options, bool defective);
/* |V'V - I| in units of m eps. */
double unitarity_ratio(size_t m, size_t n, const zdiag_complex *v);

/* ---- call.c: a call of zdiag_solve that owns its arrays ---- */

typedef struct call {
    int problem;
    size_t count, m, n;
    zdiag_complex *a;
    zdiag_options options; /* may be changed between runs */
    bool with_bounds;      /* likewise */

    /* Set by run_call. */
    int status;
    zdiag_outputs outputs;
    void *values;
    zdiag_complex *factors[2];
    double *errbound;
    zdiag_info *info;
    zdiag_error error;
} call;

/* Zero matrices and default options. */
call new_call(int problem, size_t count, size_t m, size_t n);
/* A stack from one family. */
call new_family_call(generator *g, int family, int problem, size_t count, size_t m, size_t n);
/* `count` copies of one matrix. */
call new_repeated_call(int problem, size_t count, size_t m, size_t n, const zdiag_complex *a);
/* The input and the options of another call. */
call clone_call(const call *c);
void free_call(call *c);
/* Solves into new arrays of just the right size, which hold rubbish before. Returns the status. */
int run_call(call *c);

zdiag_complex *matrix_at(const call *c, size_t page);
zdiag_complex *factor_at(const call *c, int which, size_t page);
/* The array for a page: double or zdiag_complex, and T for cschur. */
void *values_at(const call *c, size_t page);
zdiag_complex value_at(const call *c, size_t page, size_t i);
double ratio_at(const call *c, size_t page);
/* Whether all imaginary parts of a page's values and factors are exactly 0. */
bool has_real_outputs(const call *c, size_t page);
/* Whether two pages have the same status, and the same bits in the outputs that both have. */
bool same_bits(const call *x, size_t x_page, const call *y, size_t y_page);

/* ---- promises.c: what the manual says of every result ---- */

/* The outcomes that are accepted beside success. */
enum { MUST_SUCCEED = 0, MAY_BE_DEFECTIVE = 1, MAY_NOT_CONVERGE = 2 };

bool has_method(int problem, int method);
/* Whether the call's method is one that is only held to errors of 1e-8. */
bool is_unstable(const call *c);
/* What may become of a family under the call's method. */
int leeway_for(const call *c, int family);
/* run_call, and the call is named in the messages of failures. */
int try_call(call *c);
/* Status, info, ratio, order and phases of a page. Returns whether it has a result. */
bool expect_page(const call *c, size_t page, int leeway);
/* Runs the call, and expects that of all pages, and the right status of the whole. */
void expect_stack(call *c, int leeway);
/* A page with this status and NaN in all outputs. */
void expect_failure(const call *c, size_t page, int status);

/* ---- compare.c ---- */

/* The matrix as page 0 of a stack of Gaussian ones, for next_path. */
call new_probe(int problem, size_t m, size_t n, const zdiag_complex *a);
/* while (next_path(&probe)) { ... } solves page 0 alone and in the stack, on each kernel. */
bool next_path(call *probe);
/* Two calls that have run have the same status, and the same bits in every page. */
void expect_same_stack(const call *x, const call *y);
/* The values of a page, for free(). */
zdiag_complex *new_values(const call *c, size_t page);
/* For each value of the page, in its order, the wanted one that matches it; for free(). */
zdiag_complex *new_matches(const call *c, size_t page, const zdiag_complex *wanted);
/* The page has these values in any order, each to within absolute + relative * |value|. */
void expect_values(const call *c, size_t page, const zdiag_complex *wanted, double absolute,
                   double relative);
/* The errors of the page's values are within its error bounds, which are finite. */
void expect_within_bounds(const call *c, size_t page, const zdiag_complex *wanted);
/* RATIO_LIMIT * max(m, n) * eps * |A|: what a stable method may do to a well-conditioned value. */
double rounding_of(const call *c, size_t page);

/* ---- cases.c: the files in tests/data ---- */

typedef struct reference_case {
    char name[64];
    char expect[16]; /* abs, rel, normal or defective; without values: sound or error */
    int problem;
    size_t m, n;
    zdiag_complex *a, *values;
} reference_case;

/* Opens a file such as "hard.txt" in $top_srcdir/tests/data, by default in ./tests/data. */
FILE *open_data(const char *file);
/* Reads the numbers of rows and columns, and then the rows, for the case `name`; for free(). */
zdiag_complex *read_matrix(FILE *file, const char *name, size_t *m, size_t *n);
reference_case *read_cases(const char *file, size_t *count);
/* Prints a small matrix as a case, in comments of TAP. */
void print_case(int problem, size_t m, size_t n, const zdiag_complex *a);
void free_cases(reference_case *cases, size_t count);

#ifdef __cplusplus
}
#endif

#endif
