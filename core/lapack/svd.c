/* The SVD by divide and conquer or, in the rare case that this does not converge, by QR steps. */
#include "workspace.h"

#ifdef ZDIAG_WITH_LAPACK

#include "routines.h"

static const char *svd_job(const task *t) {
    if (!t->u)
        return "N";
    return t->u_columns > t->n ? "A" : "S";
}

/* Both kinds keep t->a for a second attempt, leave V' in t->v, and return LAPACK's info. */
static int real_svd(task *t, bool divide, double *values, int *iwork) {
    const int m = (int)t->m;
    const int n = (int)t->n;
    const int lwork = (int)zd_svd_work(t->m, t->n, t->u != NULL, true);
    const char *job = svd_job(t);
    double *a = zd_real_input(t);
    double *u = zd_take_doubles(t, t->u ? t->m * t->u_columns : 1);
    double *vt = zd_take_doubles(t, t->u ? t->n * t->n : 1);
    double *work = zd_take_doubles(t, (size_t)lwork);
    int info = 0;
    if (divide)
        dgesdd_(job, &m, &n, a, &m, values, u, &m, vt, &n, work, &lwork, iwork, &info, 1);
    else
        dgesvd_(job, job, &m, &n, a, &m, values, u, &m, vt, &n, work, &lwork, &info, 1, 1);
    if (t->u) {
        zd_widen(t->m, t->u_columns, u, t->u, t->ld);
        zd_widen(t->n, t->n, vt, t->v, t->ld);
    }
    return info;
}

static int complex_svd(task *t, bool divide, double *values, int *iwork) {
    const int m = (int)t->m;
    const int n = (int)t->n;
    const int ld = (int)t->ld;
    const int lwork = (int)zd_svd_work(t->m, t->n, t->u != NULL, false);
    const char *job = svd_job(t);
    double complex *a = zd_take_complex(t, t->m * t->n);
    double complex *work = zd_take_complex(t, (size_t)lwork);
    double *rwork = zd_take_doubles(t, zd_svd_real_work(t->m, t->n, t->u != NULL));
    for (size_t j = 0; j < t->n; j++)
        memcpy(a + j * t->m, t->a + j * t->ld, t->m * sizeof *a);
    int info = 0;
    if (divide)
        zgesdd_(job, &m, &n, a, &m, values, t->u, &ld, t->v, &ld, work, &lwork, rwork, iwork, &info,
                1);
    else
        zgesvd_(job, job, &m, &n, a, &m, values, t->u, &ld, t->v, &ld, work, &lwork, rwork, &info,
                1, 1);
    return info;
}

static void take_adjoint_in_place(size_t n, double complex *a, size_t ld) {
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i <= j; i++) {
            const double complex above = a[i + j * ld];
            a[i + j * ld] = conj(a[j + i * ld]);
            a[j + i * ld] = conj(above);
        }
    }
}

void zd_solve_large_svd(task *t) {
    const zd_arena mark = t->arena;
    double *values = new_reals(t);
    int *iwork = take(t, zd_integer_work(t->n) * sizeof *iwork);
    const zd_arena attempt = t->arena;
    int (*const solve)(task *, bool, double *, int *) =
        zd_input_is_real(t) ? real_svd : complex_svd;
    if (solve(t, true, values, iwork) != 0) {
        t->arena = attempt;
        t->failed = solve(t, false, values, iwork) != 0;
    }
    for (size_t k = 0; k < t->n; k++)
        t->values[k] = fabs(values[k]); /* LAPACK may leave -0 */
    if (t->u)
        take_adjoint_in_place(t->n, t->v, t->ld);
    t->arena = mark;
}

/* For real or complex input. */
size_t zd_large_svd_bytes(const zd_job *job, size_t ld) {
    const size_t m = job->m, n = job->n;
    const bool vectors = job->wants_u;
    const size_t factors = vectors ? m * job->u_columns + n * n : 0;
    const size_t real = m * n + factors + zd_svd_work(m, n, vectors, true);
    const size_t other_input =
        2 * (m * n + zd_svd_work(m, n, vectors, false)) + zd_svd_real_work(m, n, vectors);
    return zd_large_bytes(job, ld, zd_most(real, other_input));
}

const zd_large zd_large_svd = {
    {65, 520, 520}, {65, 65, 112}, zd_solve_large_svd, NULL, zd_large_svd_bytes};

#endif
