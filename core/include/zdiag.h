/* zdiag: diagonalization of complex matrices, one at a time or in stacks.
 *
 * Matrices are column-major. ' is the conjugate transpose and .' the transpose. NULL skips an
 * output, and NULL or zeroed options are the defaults. Input is never changed, and no output may
 * overlap it. Every function may be called from any number of threads at once. */
#ifndef ZDIAG_H
#define ZDIAG_H

#include <stddef.h>

#define ZDIAG_VERSION "1.0.0"

#ifdef __cplusplus
#include <complex>
typedef std::complex<double> zdiag_complex;
extern "C" {
#else
#include <complex.h>
typedef double complex zdiag_complex;
#endif

/* The numbers of all enumerations are fixed for ever. */
enum zdiag_status {
    ZDIAG_OK = 0,
    /* The call failed; its outputs are unspecified. */
    ZDIAG_BADINPUT = 1,
    ZDIAG_NOTSQUARE = 2,
    ZDIAG_BADOPTION = 3,
    ZDIAG_NOMEMORY = 4,
    ZDIAG_CANCELLED = 5,
    /* One matrix failed; its outputs are NaN, and the others of a stack are unharmed. */
    ZDIAG_NONFINITE = 6,
    ZDIAG_NOTSYMMETRIC = 7,
    ZDIAG_NOCONVERGENCE = 8,
    ZDIAG_OVERFLOW = 9,
    /* A warning: values and unit vectors are returned, but the vectors are no basis. */
    ZDIAG_DEFECTIVE = 10,
    /* One matrix failed. In the page functions, zdiag_scope says which of these only warn. */
    ZDIAG_NOTDEFINITE = 11,
    ZDIAG_SINGULAR = 12,
    ZDIAG_UNSTABLE = 13,
    ZDIAG_NOTSYMPLECTIC = 14
};

/* How far a status reaches. */
enum zdiag_scope {
    ZDIAG_SCOPE_NONE = 0,    /* success */
    ZDIAG_SCOPE_WARNING = 1, /* one matrix has its results, but they need care */
    ZDIAG_SCOPE_MATRIX = 2,  /* one matrix failed */
    ZDIAG_SCOPE_CALL = 3     /* the whole call failed */
};

/* Each with its inputs -> outputs, in the order of zdiag_call. */
enum zdiag_problem {
    ZDIAG_HEIGENSYSTEM = 0,        /* A -> d, V */
    ZDIAG_SEIGENSYSTEM = 1,        /* A -> d, V */
    ZDIAG_CEIGENSYSTEM = 2,        /* A -> d, V, W */
    ZDIAG_TAKAGI = 3,              /* A -> s, U */
    ZDIAG_CSVD = 4,                /* A -> s, U, V */
    ZDIAG_CSCHUR = 5,              /* A -> T, U */
    ZDIAG_HEIGENSYSTEM_PENCIL = 6, /* H, S -> d, V */
    ZDIAG_CEIGENSYSTEM_PENCIL = 7, /* A, B -> d, V, W */
    ZDIAG_BOGOLIUBOV = 8,          /* H -> w, T */
    ZDIAG_WILLIAMSON = 9,          /* V -> nu, S */
    ZDIAG_BLOCHMESSIAH = 10,       /* S -> r, O1, O2 */

    /* The page functions. Where the shapes would not fit otherwise, a 1 by 1 page is a scalar. */
    ZDIAG_PAGEMTIMES = 11,     /* X, Y -> X Y */
    ZDIAG_PAGETRANSPOSE = 12,  /* X -> X.' */
    ZDIAG_PAGECTRANSPOSE = 13, /* X -> X' */
    ZDIAG_PAGECOPY = 14,       /* X -> X, in the output's type and layout */
    ZDIAG_PAGEPLUS = 15,       /* X, Y -> X + Y */
    ZDIAG_PAGEMINUS = 16,      /* X, Y -> X - Y */
    ZDIAG_PAGERDIVIDE = 17,    /* X, Y -> X ./ Y, entry by entry */
    ZDIAG_PAGEMPOWER = 18,     /* X -> X^power */
    ZDIAG_PAGETRACE = 19,      /* X -> trace */
    ZDIAG_PAGEKRON = 20,       /* X, Y -> their Kronecker product */
    ZDIAG_PAGEINV = 21,        /* X -> inv(X), reciprocal condition */
    ZDIAG_PAGEMLDIVIDE = 22,   /* A, B -> A \ B, reciprocal condition */
    ZDIAG_PAGEMRDIVIDE = 23,   /* B, A -> B / A, reciprocal condition */
    ZDIAG_PAGEDET = 24,        /* X -> determinant */
    ZDIAG_PAGECHOL = 25,       /* X -> R, p: 0, or the first order that is not definite */
    ZDIAG_PAGEQR = 26,         /* X -> Q, R */
    ZDIAG_PAGEEXPM = 27,       /* X -> exp(X) */
    ZDIAG_PAGENORM = 28,       /* X -> norm */
    ZDIAG_PAGEPINV = 29,       /* X -> pseudoinverse */
    ZDIAG_PAGELSQMINNORM = 30, /* A, B -> the shortest X with the least |A X - B| */
    ZDIAG_PAGESQRTM = 31,      /* X -> principal square root */
    ZDIAG_PAGELOGM = 32,       /* X -> principal logarithm */
    ZDIAG_PAGEPOLAR = 33       /* X -> U, P */
};

enum zdiag_sort {
    ZDIAG_SORT_DEFAULT = 0,
    ZDIAG_SORT_ASCEND = 1,
    ZDIAG_SORT_DESCEND = 2,
    ZDIAG_SORT_NONE = 3,
    ZDIAG_SORT_TRACK = 4
};

enum zdiag_by { ZDIAG_BY_REAL = 0, ZDIAG_BY_IMAG = 1, ZDIAG_BY_ABS = 2 };

enum zdiag_convention { ZDIAG_CONVENTION_COLUMNS = 0, ZDIAG_CONVENTION_ROWS = 1 };

enum zdiag_triangle { ZDIAG_TRIANGLE_BOTH = 0, ZDIAG_TRIANGLE_UPPER = 1, ZDIAG_TRIANGLE_LOWER = 2 };

enum zdiag_method {
    ZDIAG_METHOD_AUTO = 0,
    ZDIAG_METHOD_FAST = 1,
    ZDIAG_METHOD_ACCURATE = 2,
    ZDIAG_METHOD_JACOBI = 3,
    ZDIAG_METHOD_GRAM = 4,
    ZDIAG_METHOD_QR = 5,
    ZDIAG_METHOD_QR_RAYLEIGH = 6,
    ZDIAG_METHOD_IVANOV = 7,
    ZDIAG_METHOD_IVANOV_CYCLIC = 8
};

/* The arithmetic of a decomposition. Its input and output keep their types. */
enum zdiag_precision {
    ZDIAG_PRECISION_DOUBLE = 0,
    ZDIAG_PRECISION_SINGLE = 1,
    ZDIAG_PRECISION_EXTENDED = 2
};

/* Why a call returned a status other than 0. Untouched after a success. */
typedef struct zdiag_error {
    int status;
    size_t matrix;     /* which matrix of the stack, from 0, for the statuses of one matrix */
    char message[400]; /* cause and place, counted from 1; no function name, no identifier */
    size_t reserved[4];
} zdiag_error;

typedef struct zdiag_options {
    int sort;        /* enum zdiag_sort */
    int by;          /* enum zdiag_by */
    int convention;  /* enum zdiag_convention */
    int triangle;    /* enum zdiag_triangle */
    int method;      /* enum zdiag_method */
    int values_only; /* the option `vectors` = false: factors are neither computed nor written */
    int threads;     /* at most so many; 0 is ZDIAG_NUM_THREADS, else the CPUs of the process */
    int full;        /* csvd and pageqr: square factors instead of thin ones */
    int single;      /* the data come from and return to single precision, which sets the
                        tolerance for symmetry, the limit for overflow and the error bounds */

    double *errbound;   /* receives a bound for each value, count * min(m, n) in all */
    zdiag_error *error; /* receives the message */

    /* The callbacks run on the calling thread alone, get `context`, and must return normally. */
    void *context;
    /* Called every few milliseconds during a long stack; a result other than 0 cancels it. */
    int (*progress)(void *context, size_t done, size_t count);
    /* Both or neither; they replace malloc and free for scratch memory. */
    void *(*allocate)(void *context, size_t bytes);
    void (*release)(void *context, void *block, size_t bytes);

    int precision;      /* enum zdiag_precision */
    size_t reserved[7]; /* must be zero */
} zdiag_options;

/* What became of one matrix. */
typedef struct zdiag_info {
    int status;     /* enum zdiag_status */
    int method;     /* the one that ran, so never ZDIAG_METHOD_AUTO */
    int iterations; /* sweeps for cyclic methods, else steps */
    int build;      /* the compiled kernel that ran, for zdiag_build_name */
    int solver;     /* and its solver, for zdiag_solver_name */
    int reserved[1];
    const char *identifier; /* zdiag_identifier(status) */
} zdiag_info;

/* ---- One matrix ---- */

/* Hermitian A: A V = V diag(d), V'V = I. */
int zdiag_heigensystem(size_t n, const zdiag_complex *a, size_t lda, double *d, zdiag_complex *v,
                       size_t ldv, const zdiag_options *options, zdiag_info *info);

/* Complex symmetric A: A V = V diag(d), V.'V = I. */
int zdiag_seigensystem(size_t n, const zdiag_complex *a, size_t lda, zdiag_complex *d,
                       zdiag_complex *v, size_t ldv, const zdiag_options *options,
                       zdiag_info *info);

/* Any square A: A V = V diag(d) with unit columns, and W'A = diag(d) W' with W'V = I. */
int zdiag_ceigensystem(size_t n, const zdiag_complex *a, size_t lda, zdiag_complex *d,
                       zdiag_complex *v, size_t ldv, zdiag_complex *w, size_t ldw,
                       const zdiag_options *options, zdiag_info *info);

/* Complex symmetric A: A = U diag(s) U.', U'U = I, s >= 0. */
int zdiag_takagi(size_t n, const zdiag_complex *a, size_t lda, double *s, zdiag_complex *u,
                 size_t ldu, const zdiag_options *options, zdiag_info *info);

/* Any m by n A: A = U diag(s) V', where U is m by k, V is n by k, and k = min(m, n). */
int zdiag_csvd(size_t m, size_t n, const zdiag_complex *a, size_t lda, double *s, zdiag_complex *u,
               size_t ldu, zdiag_complex *v, size_t ldv, const zdiag_options *options,
               zdiag_info *info);

/* Any square A: A = U T U', U'U = I, T upper triangular. */
int zdiag_cschur(size_t n, const zdiag_complex *a, size_t lda, zdiag_complex *t, size_t ldt,
                 zdiag_complex *u, size_t ldu, const zdiag_options *options, zdiag_info *info);

/* ---- Stacks ----
 * `count` packed matrices, with an `info` for each. The result is the status of the first matrix
 * that failed, else ZDIAG_DEFECTIVE if one was, else 0. */

int zdiag_heigensystem_batch(size_t count, size_t n, const zdiag_complex *a, double *d,
                             zdiag_complex *v, const zdiag_options *options, zdiag_info *info);
int zdiag_seigensystem_batch(size_t count, size_t n, const zdiag_complex *a, zdiag_complex *d,
                             zdiag_complex *v, const zdiag_options *options, zdiag_info *info);
int zdiag_ceigensystem_batch(size_t count, size_t n, const zdiag_complex *a, zdiag_complex *d,
                             zdiag_complex *v, zdiag_complex *w, const zdiag_options *options,
                             zdiag_info *info);
int zdiag_takagi_batch(size_t count, size_t n, const zdiag_complex *a, double *s, zdiag_complex *u,
                       const zdiag_options *options, zdiag_info *info);
int zdiag_csvd_batch(size_t count, size_t m, size_t n, const zdiag_complex *a, double *s,
                     zdiag_complex *u, zdiag_complex *v, const zdiag_options *options,
                     zdiag_info *info);
int zdiag_cschur_batch(size_t count, size_t n, const zdiag_complex *a, zdiag_complex *t,
                       zdiag_complex *u, const zdiag_options *options, zdiag_info *info);

/* Hermitian H and positive definite S: H V = S V diag(d), V'S V = I. */
int zdiag_heigensystem_pencil_batch(size_t count, size_t n, const zdiag_complex *h,
                                    const zdiag_complex *s, double *d, zdiag_complex *v,
                                    const zdiag_options *options, zdiag_info *info);
/* Any square A and B: A V = B V diag(d), W'A = diag(d) W'B. */
int zdiag_ceigensystem_pencil_batch(size_t count, size_t n, const zdiag_complex *a,
                                    const zdiag_complex *b, zdiag_complex *d, zdiag_complex *v,
                                    zdiag_complex *w, const zdiag_options *options,
                                    zdiag_info *info);
/* Hermitian H of even order: T'J T = J, T'H T = diag(w), where J = diag(I, -I). */
int zdiag_bogoliubov_batch(size_t count, size_t order, const zdiag_complex *h, double *w,
                           zdiag_complex *t, const zdiag_options *options, zdiag_info *info);
/* Positive definite V of even order: V = S diag([nu; nu]) S.', S symplectic. */
int zdiag_williamson_batch(size_t count, size_t order, const double *v, double *nu, double *s,
                           const zdiag_options *options, zdiag_info *info);
/* Symplectic S: S = O1 diag(exp([r; -r])) O2.', O1 and O2 orthogonal and symplectic. */
int zdiag_blochmessiah_batch(size_t count, size_t order, const double *s, double *r, double *o1,
                             double *o2, const zdiag_options *options, zdiag_info *info);

/* ---- Any problem, on arrays of any type and layout ---- */

enum zdiag_type {
    ZDIAG_COMPLEX_DOUBLE = 0,
    ZDIAG_REAL_DOUBLE = 1,
    ZDIAG_COMPLEX_SINGLE = 2,
    ZDIAG_REAL_SINGLE = 3
};

/* `count` pages of rows by columns. Entry (i, j) of page k is the element
 * i row_step + j column_step + k page_step from `data`. Steps may be negative, and in an input 0.
 */
typedef struct zdiag_array {
    void *data;    /* an input is only read; NULL skips an output */
    void *imag;    /* NULL, or the imaginary parts of a complex array that keeps its parts apart;
                      `data` then holds the real parts, and steps count real numbers */
    int type;      /* enum zdiag_type */
    int conjugate; /* the array holds the conjugate of the matrix that is meant */
    size_t rows, columns, count;
    ptrdiff_t row_step, column_step, page_step;
    /* An input's pages may form a grid of these sizes, whose first index runs fastest and whose
     * product is `count`. Two inputs broadcast along each dimension in which one has the size 1.
     * With the rank 0, the grid is a line of `count` pages. */
    const size_t *page_sizes;
    size_t page_rank;
    size_t reserved[2]; /* must be zero */
} zdiag_array;

/* Packed, column-major pages. */
zdiag_array zdiag_packed(const void *data, int type, size_t rows, size_t columns, size_t count);

enum zdiag_norm {
    ZDIAG_NORM_2 = 0,
    ZDIAG_NORM_1 = 1,
    ZDIAG_NORM_INF = 2,
    ZDIAG_NORM_FRO = 3,
    ZDIAG_NORM_P = 4 /* of pages that are vectors: (sum |x|^p)^(1/p), with p in `norm_exponent` */
};

enum { ZDIAG_MOST_INPUTS = 2, ZDIAG_MOST_OUTPUTS = 3 };

/* Start from zeros, which are the defaults. */
typedef struct zdiag_call {
    int problem; /* enum zdiag_problem */
    zdiag_array inputs[ZDIAG_MOST_INPUTS], outputs[ZDIAG_MOST_OUTPUTS];
    zdiag_options options; /* `full` also asks pageqr for a square Q */
    zdiag_info *info;      /* NULL, or one for each page */

    /* The options that only some problems take. */
    int has_tolerance;     /* whether `tolerance` replaces the problem's own */
    double tolerance;      /* bogoliubov, pagepinv, pagelsqminnorm */
    double regularization; /* pagelsqminnorm: Tikhonov's factor */
    double power;          /* pagempower: a whole number */
    int norm;              /* pagenorm: enum zdiag_norm */
    int rotation;          /* pagepolar: the nearest U with det U = 1 */
    int warns_of_rank;     /* pagelsqminnorm: a page below full rank warns ZDIAG_SINGULAR */
    int unbalanced;        /* ceigensystem: the matrix is solved without balancing */
    /* For `sort` = `track`: the sizes of the grid to follow, and, unless its `data` is NULL, one
     * page of vectors for the first page to follow. They are laid out like the first factor, or V
     * of csvd, and may lie in an output. If their type is complex, so is that of the factors. */
    const size_t *grid;
    size_t grid_rank;
    zdiag_array start;
    /* NULL, or a number for each page of the outputs, in place of the one for all. */
    const double *tolerances, *regularizations;
    double norm_exponent; /* for ZDIAG_NORM_P */
    /* The statuses of one matrix, as bits 1u << status, that count as success in this call. A
     * matrix that fails with one still has NaN outputs. */
    unsigned silenced;

    size_t reserved[8]; /* must be zero */
} zdiag_call;

/* Checks the call, apart from its pointers, and describes each output as packed pages of its
 * natural type, with NULL for `data`. Outputs that the problem or the options rule out are 0 by 0.
 * After a success, the bytes of each output fit a ptrdiff_t. */
int zdiag_prepare(zdiag_call *call);

/* Solves. Each output that has `data` must have the shape and count that zdiag_prepare gives, but
 * may have any steps and any type, unless that is real for a complex result. The result is the
 * status of the first page that failed, else the first warning, else 0. */
int zdiag_run(const zdiag_call *call);

/* zdiag_run for a page function of one output, on packed arrays of one type. The pages of x are
 * m by n, and those of y, if there is a second input, p by q. A norm is real for any type. A root
 * or logarithm needs a complex type. */
int zdiag_pages(int problem, int type, size_t count, size_t m, size_t n, const void *x, size_t p,
                size_t q, const void *y, void *result);

/* ---- Names ---- all are static strings, and "unknown" for a number that means nothing */

const char *zdiag_version(void);
const char *zdiag_identifier(int status);  /* "zdiag:nonfinite"; "" for 0 */
const char *zdiag_message(int status);     /* the cause, without the place */
const char *zdiag_method_name(int method); /* "qr-rayleigh" */
const char *zdiag_problem_name(int problem);
const char *zdiag_kernel(void);            /* in use: "avx512", "avx2", "generic" or "portable" */
const char *zdiag_build_name(int build);   /* "avx512, real double, 16 lanes" */
const char *zdiag_solver_name(int solver); /* "hermitian_fast" */

/* The enum zdiag_scope of a status from this problem. */
int zdiag_scope(int problem, int status);

/* Sets an option by name, as in ("sort", "descend"), ("threads", "2") or ("full", "true"). */
int zdiag_set_option(zdiag_options *options, const char *name, const char *value);

/* ---- The first six problems through one function, on packed complex doubles ---- */

typedef struct zdiag_shape {
    size_t rows, columns;
} zdiag_shape;

/* The outputs for one matrix. Those that the problem or the options rule out are 0 by 0. */
typedef struct zdiag_outputs {
    size_t value_count;     /* min(m, n), which is also the number of error bounds */
    int complex_values;     /* whether `values` holds zdiag_complex, else double */
    int factor_count;       /* 1 or 2, whatever the options are */
    zdiag_shape values;     /* value_count by 1; the shape of T for cschur */
    zdiag_shape factors[2]; /* in the order of the problem's own function */
    size_t reserved[4];
} zdiag_outputs;

/* Checks a call and says what to allocate for it. After a success, the bytes of the input and of
 * each output of the whole stack fit a ptrdiff_t. */
int zdiag_describe(int problem, size_t count, size_t m, size_t n, const zdiag_options *options,
                   zdiag_outputs *outputs);

/* The problem's _batch function. `values` points to double or zdiag_complex. */
int zdiag_solve(int problem, size_t count, size_t m, size_t n, const zdiag_complex *a, void *values,
                zdiag_complex *first, zdiag_complex *second, const zdiag_options *options,
                zdiag_info *info);

/* ---- For bindings ---- */

/* The options that a problem may or may not take, as bits. */
enum zdiag_takes {
    ZDIAG_TAKES_SORT = 1 << 0,  /* and `by` */
    ZDIAG_TAKES_TRACK = 1 << 1, /* `sort` = `track`, with `grid` and `start` */
    ZDIAG_TAKES_CONVENTION = 1 << 2,
    ZDIAG_TAKES_TRIANGLE = 1 << 3,
    ZDIAG_TAKES_PRECISION = 1 << 4,
    ZDIAG_TAKES_FULL = 1 << 5,
    ZDIAG_TAKES_TOLERANCE = 1 << 6,
    ZDIAG_TAKES_REGULARIZATION = 1 << 7,
    ZDIAG_TAKES_POWER = 1 << 8,
    ZDIAG_TAKES_NORM = 1 << 9,
    ZDIAG_TAKES_ROTATION = 1 << 10,
    ZDIAG_TAKES_WARN = 1 << 11,   /* `warns_of_rank` */
    ZDIAG_TAKES_BALANCE = 1 << 12 /* `unbalanced` */
};

enum zdiag_role {
    ZDIAG_ROLE_VALUES = 0,   /* a column of values; zdiag_spread gives their diagonal matrix */
    ZDIAG_ROLE_TRIANGLE = 1, /* a matrix with the values on its diagonal */
    ZDIAG_ROLE_FACTOR = 2,   /* vectors, which `values_only` rules out */
    ZDIAG_ROLE_LEFT = 3,     /* a factor that few callers need: the left vectors */
    ZDIAG_ROLE_MATRIX = 4,   /* the result of a page function */
    ZDIAG_ROLE_NUMBER = 5,   /* such a result that is 1 by 1 */
    ZDIAG_ROLE_DIAGNOSIS = 6 /* a 1 by 1 result that tells of trouble in place of a status */
};

/* What a binding needs to offer a problem. */
typedef struct zdiag_signature {
    const char *name;     /* a pencil shares it with the problem of one matrix */
    int is_decomposition; /* output 0 holds values, which have error bounds; else a page function */
    int input_count, output_count;
    const char *input_names[ZDIAG_MOST_INPUTS], *output_names[ZDIAG_MOST_OUTPUTS];
    int roles[ZDIAG_MOST_OUTPUTS]; /* enum zdiag_role */
    unsigned takes;                /* enum zdiag_takes */
} zdiag_signature;

/* Problems have the numbers 0 to zdiag_problem_count() - 1. NULL for any other. */
int zdiag_problem_count(void);
const zdiag_signature *zdiag_signature_of(int problem);

/* The problem with this name and number of inputs, else any with this name, else -1. */
int zdiag_find_problem(const char *name, int input_count);

/* The size of the outputs' grid of pages along a dimension, from 0, after zdiag_prepare. */
size_t zdiag_page_size(const zdiag_call *call, size_t dimension);

/* The shape of the diagonal matrix D of a prepared decomposition, and D from its values. Each page
 * of D gets zeros off the diagonal, or NaN throughout if its values are NaN. */
zdiag_shape zdiag_diagonal_shape(const zdiag_call *call);
int zdiag_spread(int problem, const zdiag_array *values, const zdiag_array *diagonal);

enum zdiag_value_type {
    ZDIAG_VALUE_TEXT = 0,
    ZDIAG_VALUE_NUMBER = 1,
    ZDIAG_VALUE_BOOLEAN = 2,
    ZDIAG_VALUE_OTHER = 3,  /* `text` names the host's type, for the message */
    ZDIAG_VALUE_MISSING = 4 /* a name came without a value */
};

/* An option's name or value as the host language holds it. `text` needs no terminator. */
typedef struct zdiag_value {
    int type;
    const char *text;
    size_t length;
    double number; /* 0 or 1 for a boolean */
} zdiag_value;

/* A true-or-false option that belongs to the host. One without `on` is only named in messages. */
typedef struct zdiag_switch {
    const char *name;
    int *on;
} zdiag_switch;

/* Sets sort, by, convention, triangle, method, precision, vectors or threads, or one of `switches`,
 * a list that ends with a NULL name and may itself be NULL. Case is ignored. The message for a
 * wrong name or value lists the right ones. */
int zdiag_parse_option(zdiag_options *options, const zdiag_value *name, const zdiag_value *value,
                       const zdiag_switch *switches);

/* The same for a call whose `problem` is set. It also knows those of full, tolerance,
 * regularization, power, norm, rotation, warn and balance that the problem takes. The arrays of
 * `grid` and `start` are for the binding to set. */
int zdiag_parse_call_option(zdiag_call *call, const zdiag_value *name, const zdiag_value *value,
                            const zdiag_switch *switches);

#ifdef __cplusplus
}
#endif

#endif
