/* The Hermitian problem by divide and conquer. */
#include "workspace.h"

#ifdef ZDIAG_WITH_LAPACK

#include "routines.h"

static void large_symmetric(task *t, double *values) {
    const int n = (int)t->n;
    const int lwork = (int)zd_symmetric_work(t->n);
    const int liwork = (int)zd_integer_work(t->n);
    double *a = zd_real_input(t);
    double *work = zd_take_doubles(t, (size_t)lwork);
    int *iwork = take(t, (size_t)liwork * sizeof *iwork);
    int info = 0;
    dsyevd_("V", "L", &n, a, &n, values, work, &lwork, iwork, &liwork, &info, 1, 1);
    t->failed = info != 0;
    zd_widen(t->n, t->n, a, t->u, t->ld);
}

static void large_complex_hermitian(task *t, double *values) {
    const int n = (int)t->n;
    const int ld = (int)t->ld;
    const int lwork = (int)zd_hermitian_work(t->n);
    const int lrwork = (int)zd_symmetric_work(t->n);
    const int liwork = (int)zd_integer_work(t->n);
    double complex *work = zd_take_complex(t, (size_t)lwork);
    double *rwork = zd_take_doubles(t, (size_t)lrwork);
    int *iwork = take(t, (size_t)liwork * sizeof *iwork);
    for (size_t j = 0; j < t->n; j++)
        memcpy(t->u + j * (t->ld + 1), t->a + j * (t->ld + 1), (t->n - j) * sizeof *t->u);
    int info = 0;
    zheevd_("V", "L", &n, t->u, &ld, values, work, &lwork, rwork, &lrwork, iwork, &liwork, &info, 1,
            1);
    t->failed = info != 0;
}

/* The drivers would take dsterf, which squares the entries and loses digits where that underflows.
 */
static void hermitian_values(task *t, double *values) {
    const int n = (int)t->n;
    const int ld = (int)t->ld;
    const int lwork = (int)zd_panel_work(t->n, 0);
    double *e = new_reals(t);
    void *tau = new_vector(t);
    void *work = zd_take_complex(t, (size_t)lwork);
    int info = 0;
    if (zd_input_is_real(t))
        dsytrd_("L", &n, zd_real_input(t), &n, values, e, tau, work, &lwork, &info, 1);
    else
        zhetrd_("L", &n, t->a, &ld, values, e, tau, work, &lwork, &info, 1);
    for (size_t k = 0; k + 1 < t->n; k++)
        e[k] = fabs(e[k]) > EPS * EPS * t->norm ? e[k] : 0;
    dsteqr_("N", &n, values, e, work, &n, work, &info, 1);
    t->failed = info != 0;
}

void zd_solve_large_hermitian(task *t) {
    const zd_arena mark = t->arena;
    double *values = new_reals(t);
    if (!t->u)
        hermitian_values(t, values);
    else if (zd_input_is_real(t))
        large_symmetric(t, values);
    else
        large_complex_hermitian(t, values);
    zd_widen(t->n, 1, values, t->values, t->ld);
    t->arena = mark;
}

static size_t hermitian_bytes(const zd_job *job, size_t ld) {
    const size_t n = job->n;
    return zd_large_bytes(job, ld,
                          job->wants_u ? 2 * zd_hermitian_work(n) + zd_symmetric_work(n)
                                       : n * n + 2 * zd_panel_work(n, 0));
}

const zd_large zd_large_hermitian = {
    {80, 520, 520}, {65, 96, 112}, zd_solve_large_hermitian, NULL, hermitian_bytes};

#endif
