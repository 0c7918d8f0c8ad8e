/* MKL's ?gesvda_batch_strided as a solver. It overwrites its input, so that is copied first. */
#include "drivers.h"

#include <stdlib.h>
#include <string.h>

typedef void gesvda(const int *settings, int *ranks, size m, size n, void *a, size lda, size a_step,
                    void *s, size s_step, void *u, size ldu, size u_step, void *vt, size ldvt,
                    size vt_step, const void *tolerance, void *residuals, void *work, size lwork,
                    size count, int *infos);

typedef struct batch {
    gesvda *code;
    size_t page_bytes;
    void *copy, *work, *residuals;
    int lwork, *ranks, *infos;
} batch;

static int run(void *state, const call *work) {
    /* The first says that `ranks` gives the number of values; the zeros ask for U, S and V'. */
    static const int settings[16] = {0};
    const batch *b = state;
    const int m = (int)work->m, n = (int)work->n, k = m < n ? m : n, count = (int)work->count;
    const int a_step = m * n, u_step = m * k, vt_step = k * n;
    const double tolerance = 0;
    memcpy(b->copy, work->a, work->count * b->page_bytes);
    for (int i = 0; i < count; i++)
        b->ranks[i] = k;
    b->code(settings, b->ranks, &m, &n, b->copy, &m, &a_step, work->values, &k, work->factors[0],
            &m, &u_step, work->factors[1], &k, &vt_step, &tolerance, b->residuals, b->work,
            &b->lwork, &count, b->infos);
    for (int i = 0; i < count; i++)
        if (b->infos[i] != 0)
            return b->infos[i];
    return 0;
}

static void release(void *state) {
    batch *b = state;
    free(b->copy);
    free(b->work);
    free(b->residuals);
    free(b->ranks);
    free(b->infos);
    free(b);
}

bool batched_svd(int type, const call *work, solver *made) {
    routine *code = find_typed_routine(LIBRARY_MKL, type, "gesvda_batch_strided");
    if (!code || !work->factors[0] || work->m != work->n) /* the steps are those of squares */
        return false;
    batch *b = allocate(1, sizeof *b);
    b->code = (gesvda *)code;
    b->page_bytes = work->m * work->n * entry_size(type);
    b->copy = allocate(work->count, b->page_bytes);
    b->residuals = allocate(work->count, sizeof(double));
    b->ranks = allocate(work->count, sizeof *b->ranks);
    b->infos = allocate(work->count, sizeof *b->infos);
    zdiag_complex best[2] = {0};
    b->work = best;
    b->lwork = -1;
    run(b, work);
    b->lwork = (int)(1.01 * first_number(best, type)) + 2; /* a float may have rounded it down */
    b->work = allocate((size_t)b->lwork, entry_size(type));
    *made = (solver){LIBRARY_MKL, "gesvda", b, run, undo_adjoint, release};
    return true;
}
