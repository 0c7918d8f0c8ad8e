/* A solution of the balanced B becomes one of A, and is graded against A. Scaling can make values
 * far more accurate, but it magnifies the errors in the small entries of vectors. */
#ifndef ZD_GRADES_H
#define ZD_GRADES_H

#include "../../blocks/balance.h"
#include "../../blocks/matrix_product.h"

enum {
    USELESS,        /* a residual is too large */
    NO_BASIS,       /* the vectors are eigenvectors, but the matrix counts as defective */
    ACCEPTABLE,     /* all that the status 0 promises holds */
    RIGHT_FLAWLESS, /* and V has the residual of a stable method */
    FLAWLESS        /* and so has each column of W, however short it is beside the others */
};

/* Half of what the status 0 allows for |W'V - I|. */
#define DUALITY_LIMIT 0.005

/* A solution of A. V and W have unit columns here, and W'V = I takes W diag(length). */
typedef struct {
    vcomplex *values, *v, *w;
    const vcomplex *unrefined; /* the values before Newton's steps, at any scale */
    vreal *length, *bound;
    vreal *residual2; /* of each column of V, and from t->ld on of W */
    vreal grade;
    vreal blur;       /* how far rounding the entries of V and W may move W'V */
    vmask is_blurred; /* by more than the limit, and not through noise in small entries */
} graded_solution;

static graded_solution new_solution(task *t) {
    graded_solution s;
    s.unrefined = s.values = new_vector(t);
    s.v = new_matrix(t);
    s.w = new_matrix(t);
    s.length = new_reals(t);
    s.bound = new_reals(t);
    s.residual2 = take(t, 2 * t->ld * sizeof(vreal));
    s.is_blurred = no_lane();
    s.grade = splat(USELESS);
    s.blur = zero();
    return s;
}

/* The exponent of entry i of D^sign x, to within 1. */
INLINE vreal scaled_exponent(const balancing *b, double sign, size_t i, vcomplex x) {
    const vreal part = largest_part(x);
    return pick(above(part, 0), madd(splat(sign), b->exponent[i], exponent_of(part)),
                splat(NO_EXPONENT));
}

/* to = D^sign x, with unit length. */
static void unscale_vector(size_t n, const balancing *b, double sign, const vcomplex *x,
                           vcomplex *to) {
    vreal top = splat(NO_EXPONENT);
    for (size_t i = 0; i < n; i++)
        top = larger(top, scaled_exponent(b, sign, i, x[i]));
    for (size_t i = 0; i < n; i++)
        to[i] = cby_power_of_two(two_to(sub(times(sign, b->exponent[i]), top)), x[i]);
    rescale(n, inv_root(norm2(n, to)), to);
}

/* Fills s from the task's solution of B, whose values are 2^-shift times those of A. */
static void unscale_solution(const task *t, const balancing *b, vreal shift,
                             const graded_solution *s) {
    const size_t n = t->n, ld = t->ld;
    for (size_t k = 0; k < n; k++) {
        s->values[k] = shifted_by(shift, t->values[k]);
        s->bound[k] = t->bound ? add(re(shifted_by(shift, creal_only(t->bound[k]))),
                                     splat(LEAST_NORMAL)) /* the value may underflow */
                               : zero();
        unscale_vector(n, b, 1, t->u + k * ld, s->v + k * ld);
        unscale_vector(n, b, -1, t->v + k * ld, s->w + k * ld);
    }
}

/* For each column, |product - x value|^2, or the same with the conjugate values. */
static void squared_residuals(const task *t, const graded_solution *s, bool left, vcomplex *product,
                              vreal *residual2) {
    for (size_t k = 0; k < t->n; k++, product += t->ld) {
        add_multiple(t->n, cneg(left ? cconj(s->values[k]) : s->values[k]),
                     (left ? s->w : s->v) + k * t->ld, product);
        residual2[k] = norm2(t->n, product);
    }
}

/* Whether two values are equal to rounding: their own, or that of the outputs. */
INLINE vmask are_twins(const task *t, vcomplex x, vcomplex y) {
    return at_most(abs1(csub(x, y)), times(32 * EPS + 4 * t->job->rounding, add(abs1(x), abs1(y))));
}

/* On a Jordan block, Newton's steps can drive twins apart, so those that were twins still count.
 * Two zeros may only have been too small for B. */
static vmask has_parallel_twins(const task *t, const graded_solution *s) {
    const double slack = 64 * (EPS + t->job->rounding);
    vmask found = no_lane();
    for (size_t k = 1; k < t->n; k++)
        for (size_t j = 0; j < k; j++) {
            const vmask were_twins = both(are_twins(t, s->unrefined[j], s->unrefined[k]),
                                          above(abs1(s->unrefined[k]), 0));
            const vmask twins = either(were_twins, are_twins(t, s->values[j], s->values[k]));
            if (any(twins))
                found = either(
                    found, both(twins, above(abs2(dot(t->n, s->v + j * t->ld, s->v + k * t->ld)),
                                             1 - slack)));
        }
    return found;
}

/* Row i of V and of W adds about the rounding times the product of their lengths to |W'V - I|. */
static vreal rounding_of_overlaps(const task *t, const graded_solution *s, double rounding) {
    const size_t n = t->n, ld = t->ld;
    vreal total2 = zero();
    for (size_t i = 0; i < n; i++) {
        vreal size = splat(LEAST_NORMAL), of_v = zero(), of_w = zero();
        for (size_t k = 0; k < n; k++)
            size = larger(size, largest_part(s->v[i + k * ld]));
        const vreal inverse = inv_power_of_two(binade(size));
        for (size_t k = 0; k < n; k++) {
            const vreal length = times(rounding, mul(s->length[k], binade(size)));
            of_v = add(of_v, abs2(cby_power_of_two(inverse, s->v[i + k * ld])));
            of_w =
                add(of_w, square(smaller(mul(length, abs1(s->w[i + k * ld])), splat(1 / tiny(3)))));
        }
        total2 = madd(of_v, of_w, total2);
    }
    return root(total2);
}

/* Sets the lengths, and returns |W'V - I|. `longest` is 0 if W does not fit the outputs. */
static vreal duality_error(const task *t, const graded_solution *s, vcomplex *work,
                           vreal *longest) {
    const size_t n = t->n, ld = t->ld;
    const double largest = t->job->largest < SCALAR_MAX ? t->job->largest : SCALAR_MAX;
    const double least_overlap = 1e8 / largest;
    adjoint_product(n, n, n, s->v, s->w, work, ld);
    vreal error2 = zero(), least = one();
    for (size_t k = 0; k < n; k++, work += ld) {
        least = smaller(re(work[k]), least);
        s->length[k] = quot(one(), larger(re(work[k]), splat(least_overlap)));
        rescale(n, s->length[k], work);
        work[k] = csub(work[k], cone());
        error2 = add(error2, norm2(n, work));
    }
    *longest = only(above(least, least_overlap), quot(one(), least));
    return root(error2);
}

/* |V D W' - A| / longest, which destroys `work`. */
static vreal expansion_error(task *t, const graded_solution *s, const vcomplex *a, vreal longest,
                             vcomplex *work) {
    const size_t n = t->n, ld = t->ld;
    const vreal inverse = quot(one(), longest);
    vcomplex *product = new_matrix(t);
    vreal error2 = zero();
    for (size_t k = 0; k < n; k++) {
        copy(n, s->v + k * ld, work + k * ld);
        multiply(n, cscale(mul(s->length[k], inverse), s->values[k]), work + k * ld);
    }
    product_with_adjoint(n, n, n, work, s->w, product, ld);
    for (size_t k = 0; k < n; k++) {
        add_multiple(n, creal_only(neg(inverse)), a + k * ld, product + k * ld);
        error2 = add(error2, norm2(n, product + k * ld));
    }
    give_back(t, product);
    return root(error2);
}

/* Grades s as a solution of a, which has this norm. A method that is not backward stable, and
 * extended precision, whose results are rounded, may keep larger errors than a flawless one. */
static void grade_solution(task *t, const vcomplex *a, vreal norm, graded_solution *s) {
    const size_t n = t->n, ld = t->ld;
    vcomplex *work = new_matrix(t);
    vreal *right2 = s->residual2, *left2 = right2 + ld, longest;
    matrix_product(n, n, n, a, s->v, work, ld);
    squared_residuals(t, s, false, work, right2);
    adjoint_product(n, n, n, a, s->w, work, ld);
    squared_residuals(t, s, true, work, left2);
    const vreal duality = duality_error(t, s, work, &longest);
    const vreal expansion = expansion_error(t, s, a, longest, work);
    vreal right = zero(), left = zero(), left_by_length = zero();
    for (size_t k = 0; k < n; k++) {
        right = add(right, right2[k]);
        left = add(left, left2[k]);
        left_by_length = madd(left2[k], square(quot(s->length[k], longest)), left_by_length);
    }
    give_back(t, work);

    const double stable = 20 * EPS * (double)n, rounded = DBL_EPSILON * (double)n;
    const double accepted = t->step->solve ? ACCEPTED_ERROR : stable > rounded ? stable : rounded;
    const vreal limit = times(accepted, norm), limit2 = square(limit);
    const double rounding = t->job->rounding + (EPS > DBL_EPSILON ? EPS : DBL_EPSILON) / 2;
    s->blur = pick(is_zero(longest), one(), rounding_of_overlaps(t, s, rounding));
    s->is_blurred = less(madd(splat(rounding * sqrt(EPS)), longest, splat(DUALITY_LIMIT)), s->blur);
    const vmask dual = both(less(duality, times(accepted, longest)),
                            less(add(duality, s->blur), splat(DUALITY_LIMIT)));
    const vmask basis = unless(both(dual, less(expansion, times(3, limit))),
                               either(t->defective, has_parallel_twins(t, s)));
    const vmask sound = unless(less(right, limit2), t->failed);
    const vmask acceptable = both(both(sound, basis), less(left_by_length, limit2));
    const vreal stable2 = square(times(stable, norm));
    const vreal merit = pick(less(left, stable2), splat(FLAWLESS), splat(RIGHT_FLAWLESS));
    s->grade = pick(acceptable, pick(less(right, stable2), merit, splat(ACCEPTABLE)),
                    only(both(sound, less(left, limit2)), splat(NO_BASIS)));
}

/* Takes `other` for `best` in these lanes. */
static void adopt_solution(const task *t, vmask lanes, const graded_solution *other,
                           graded_solution *best) {
    if (!any(lanes))
        return;
    for (size_t k = 0; k < t->n; k++) {
        best->values[k] = cpick(lanes, other->values[k], best->values[k]);
        best->length[k] = pick(lanes, other->length[k], best->length[k]);
        best->bound[k] = pick(lanes, other->bound[k], best->bound[k]);
        for (size_t i = k; i < 2 * t->ld; i += t->ld)
            best->residual2[i] = pick(lanes, other->residual2[i], best->residual2[i]);
        for (size_t i = k * t->ld; i < k * t->ld + t->n; i++) {
            best->v[i] = cpick(lanes, other->v[i], best->v[i]);
            best->w[i] = cpick(lanes, other->w[i], best->w[i]);
        }
    }
    best->grade = pick(lanes, other->grade, best->grade);
    best->blur = pick(lanes, other->blur, best->blur);
}

#endif
