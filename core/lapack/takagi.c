/* Takagi's factorization from a real symmetric problem of twice the order. */
#include "workspace.h"

#ifdef ZDIAG_WITH_LAPACK

#include "routines.h"

/* A real matrix is V D V.', and a factor i in a vector turns the sign of its value. */
static void real_takagi(task *t) {
    zd_solve_large_hermitian(t);
    for (size_t k = 0; k < t->n; k++) {
        if (t->u && re(t->values[k]) < 0)
            for (size_t i = k * t->ld; i < k * t->ld + t->n; i++)
                t->u[i] = cx(0, re(t->u[i]));
        t->values[k] = fabs(re(t->values[k]));
    }
}

/* Replaces t->u by the Q of its QR factorization. R has a real diagonal, so the phases stay. */
static void keep_unitary_factor(task *t) {
    const int n = (int)t->n;
    const int ld = (int)t->ld;
    const int lwork = (int)zd_panel_work(t->n, 0);
    double complex *tau = new_vector(t);
    double complex *work = zd_take_complex(t, (size_t)lwork);
    int info = 0;
    zgeqrf_(&n, &n, t->u, &ld, tau, work, &lwork, &info);
    zungqr_(&n, &n, &n, t->u, &ld, tau, work, &lwork, &info);
}

/* The steps of dsyevd on a lower triangle of order 2n, of whose vectors only those of the n largest
 * values are finished and returned. */
static const double *upper_half_vectors(task *t, double *a, double *values) {
    const size_t size = 2 * t->n;
    const int order = (int)size;
    const int half = (int)t->n;
    const int lwork = (int)(zd_symmetric_work(size) - size * size);
    const int liwork = (int)zd_integer_work(size);
    double *off_diagonal = zd_take_doubles(t, size);
    double *tau = zd_take_doubles(t, size);
    double *vectors = zd_take_doubles(t, size * size);
    double *work = zd_take_doubles(t, (size_t)lwork);
    int *iwork = take(t, (size_t)liwork * sizeof *iwork);
    int info = 0;
    dsytrd_("L", &order, a, &order, values, off_diagonal, tau, work, &lwork, &info, 1);
    dstedc_("I", &order, values, off_diagonal, vectors, &order, work, &lwork, iwork, &liwork, &info,
            1);
    t->failed = info != 0;
    vectors += t->n * size;
    if (!t->failed)
        dormtr_("L", "L", "N", &order, &half, a, &order, tau, vectors, &order, work, &lwork, &info,
                1, 1, 1);
    return vectors;
}

/* [Re A, Im A; Im A, -Re A] has the values s and -s, and the vector (x; y) of s gives u = x + iy.
 * Near zero, s and -s mix. Taking the large values first, a QR factorization repairs that. */
static void complex_takagi(task *t) {
    const size_t n = t->n;
    const size_t order = 2 * n;
    double *values = zd_take_doubles(t, order);
    double *embedding = zd_take_doubles(t, order * order);
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i < n; i++) {
            const double complex entry = t->a[i + j * t->ld];
            embedding[i + j * order] = re(entry);
            embedding[n + i + j * order] = im(entry);
            embedding[n + i + (n + j) * order] = -re(entry);
        }
    }
    const double *vectors = upper_half_vectors(t, embedding, values);
    if (t->failed)
        return;
    for (size_t k = 0; k < n; k++) {
        const double *vector = vectors + (n - 1 - k) * order;
        t->values[k] = larger(values[order - 1 - k], 0);
        for (size_t i = 0; i < n; i++)
            t->u[i + k * t->ld] = cx(vector[i], vector[n + i]);
    }
    give_back(t, embedding);
    keep_unitary_factor(t);
}

static void large_takagi(task *t) {
    const zd_arena mark = t->arena;
    if (zd_input_is_real(t))
        real_takagi(t);
    else if (t->u)
        complex_takagi(t);
    else
        zd_solve_large_svd(t);
    t->arena = mark;
}

static size_t takagi_bytes(const zd_job *job, size_t ld) {
    const size_t n = job->n;
    return job->wants_u ? zd_large_bytes(job, ld, 4 * n * n + zd_symmetric_work(2 * n))
                        : zd_large_svd_bytes(job, ld);
}

const zd_large zd_large_takagi = {{96, 520, 520}, {65, 65, 65}, large_takagi, NULL, takagi_bytes};

#endif
