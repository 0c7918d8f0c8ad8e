/* Ivanov's four steps, in real arithmetic on X and Y. His tanh(phi) of S2 and tan(2 phi) of R1 are
 * printed without their minus signs. */
#include "ivanov.h"

/* [x, y] <- [x, y] [c, upper; lower, c], where the imaginary kind has i upper and i lower. */
static void mix_parts(size_t n, double complex *x, double complex *y, size_t stride, zd_part part,
                      double c, double upper, double lower) {
    for (size_t i = 0; i < n * stride; i += stride) {
        const double xp = re(x[i]);
        const double yp = im(x[i]);
        const double xq = re(y[i]);
        const double yq = im(y[i]);
        if (part == ZD_REAL_PART) {
            x[i] = cx(c * xp + lower * xq, c * yp + lower * yq);
            y[i] = cx(c * xq + upper * xp, c * yq + upper * yp);
        } else {
            x[i] = cx(c * xp - lower * yq, c * yp + lower * xq);
            y[i] = cx(c * xq - upper * yp, c * yq + upper * xp);
        }
    }
}

/* zd_transform for such a U. */
static void transform_parts(const zd_similarity *s, size_t p, size_t q, zd_part part, double c,
                            double upper, double lower) {
    const size_t ld = s->ld;
    const double sign = part == ZD_REAL_PART ? -1 : 1; /* of -conj(1) and of -conj(i) */
    mix_parts(s->n, s->a + p * ld, s->a + q * ld, 1, part, c, upper, lower);
    mix_parts(s->n, s->v + p * ld, s->v + q * ld, 1, part, c, upper, lower);
    mix_parts(s->n, s->a + p, s->a + q, ld, part, c, -lower, -upper);
    mix_parts(s->n, s->w + p * ld, s->w + q * ld, 1, part, c, sign * lower, sign * upper);
}

double complex zd_commutator(const zd_similarity *s, size_t p, size_t q) {
    double complex sum = 0;
    for (size_t j = 0; j < s->n; j++)
        sum += cmul(*zd_entry(s, p, j), conj(*zd_entry(s, q, j))) -
               cmul(conj(*zd_entry(s, j, p)), *zd_entry(s, j, q));
    return sum;
}

double zd_cross_weight(const zd_similarity *s, size_t p, size_t q) {
    double sum = 0;
    for (size_t j = 0; j < s->n; j++)
        if (j != p && j != q)
            sum += abs2(*zd_entry(s, p, j)) + abs2(*zd_entry(s, j, p)) + abs2(*zd_entry(s, q, j)) +
                   abs2(*zd_entry(s, j, q));
    return sum;
}

/* S1 = [ch, sh; sh, ch] and S2 = [ch, -i sh; i sh, ch] */
void zd_shear(const zd_similarity *s, size_t p, size_t q, zd_part part, double c, double g) {
    const double sign = part == ZD_REAL_PART ? 1 : -1;
    const double complex delta = *zd_entry(s, p, p) - *zd_entry(s, q, q);
    const double complex skew = *zd_entry(s, p, q) - sign * *zd_entry(s, q, p);
    const double denominator = g + 2 * abs2(delta) + 2 * abs2(skew);
    if (!(fabs(c) < denominator)) /* only rounding errors in c can cause this */
        return;
    const double th = sign * c / denominator;
    const double ch = 1 / sqrt(1 - th * th);
    transform_parts(s, p, q, part, ch, sign * th * ch, th * ch);
}

/* R1 = [c, s; -s, c] and R2 = [c, i s; i s, c] */
void zd_rotate_part(const zd_similarity *s, size_t p, size_t q, zd_part part) {
    const double k = zd_part_of(*zd_entry(s, p, q) + conj(*zd_entry(s, q, p)), part);
    const double t = zd_small_tangent(re(*zd_entry(s, p, p) - *zd_entry(s, q, q)), -k);
    const double c = 1 / sqrt(1 + t * t);
    transform_parts(s, p, q, part, c, t * c, part == ZD_REAL_PART ? -t * c : t * c);
}
