/* Gauss-Jordan elimination by columns, with partial pivoting. The steps that turn a into I turn I
 * into inv(a). */
#include "dense.h"

static void exchange_columns(size_t n, double complex *x, double complex *y) {
    for (size_t i = 0; i < n; i++) {
        const double complex kept = x[i];
        x[i] = y[i];
        y[i] = kept;
    }
}

bool zd_invert(size_t n, double complex *a, double complex *inverse, size_t ld) {
    zd_set_identity(n, inverse, ld);
    for (size_t k = 0; k < n; k++) {
        size_t pivot = k;
        for (size_t j = k + 1; j < n; j++)
            if (largest_part(a[k + j * ld]) > largest_part(a[k + pivot * ld]))
                pivot = j;
        if (!(largest_part(a[k + pivot * ld]) >= DBL_MIN))
            return false;
        double complex *column = a + k * ld;
        double complex *partner = inverse + k * ld;
        exchange_columns(n, column, a + pivot * ld);
        exchange_columns(n, partner, inverse + pivot * ld);

        const double complex scale = 1 / column[k];
        for (size_t i = 0; i < n; i++) {
            column[i] = cmul(scale, column[i]);
            partner[i] = cmul(scale, partner[i]);
        }
        for (size_t j = 0; j < n; j++) {
            const double complex factor = j == k ? 0 : -a[k + j * ld];
            zd_add_multiple(n - k, factor, column + k, a + k + j * ld);
            zd_add_multiple(n, factor, partner, inverse + j * ld);
        }
    }
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++)
            if (!isfinite(re(inverse[i + j * ld])) || !isfinite(im(inverse[i + j * ld])))
                return false;
    return true;
}
