/* The shortcut for one matrix that has a closed form. It takes only calls that are plainly right,
 * and only when they succeed. Any other goes the long way, which gives the same bits. */
#ifndef ZD_LONE_H
#define ZD_LONE_H

#include "../base/fp_modes.h"
#include "run.h"

extern ZD_HIDDEN const zdiag_options zd_default_options;

/* Whether a closed form can follow these options, if they are valid. */
INLINE bool zd_suits_shortcut(const zdiag_options *options) {
    return !options->errbound && !(options->single | options->precision) &&
           options->sort != ZDIAG_SORT_TRACK;
}

/* Whether the options are valid for a problem with a closed form, and suit the shortcut. */
INLINE bool zd_are_plain_options(const zd_problem *problem, const zdiag_options *options) {
    const unsigned last_triangle =
        problem->signature.takes & ZDIAG_TAKES_TRIANGLE ? ZDIAG_TRIANGLE_LOWER : 0;
    size_t reserved = 0;
    UNROLLED
    for (size_t i = 0; i < COUNT_OF(options->reserved); i++)
        reserved |= options->reserved[i];
    return !reserved && zd_suits_shortcut(options) && (unsigned)options->sort <= ZDIAG_SORT_NONE &&
           (unsigned)options->by <= ZDIAG_BY_ABS &&
           (unsigned)options->convention <= ZDIAG_CONVENTION_ROWS &&
           (unsigned)options->triangle <= last_triangle &&
           (unsigned)options->method < ZD_METHOD_COUNT && problem->ways[options->method] &&
           options->threads >= 0 && !options->allocate == !options->release;
}

/* False if the form is not sound for this matrix. */
INLINE bool zd_run_lone(const zd_closed_form *form, const zd_lone_matrix *x,
                        const zdiag_options *options, zdiag_info *info) {
    const arithmetic_modes callers = enter_default_arithmetic();
    const unsigned outcome = form->alone(x, options);
    restore_arithmetic(&callers);
    if (outcome && info) {
        zd_clear(info, sizeof *info);
        info->method = outcome & ZD_LONE_REFINED ? ZDIAG_METHOD_ACCURATE : zd_usual_method(options);
        info->iterations = (outcome & ZD_LONE_ROTATED) != 0;
        info->build = ZD_PORTABLE_BUILD;
        info->solver = (int)form->way.algorithm + 1;
        info->identifier = "";
    }
    return outcome != 0;
}

INLINE bool zd_is_plain_matrix(size_t n, const void *data, size_t ld) {
    return !data || (ld >= n && ld <= INT16_MAX);
}

/* Whether arguments that nothing has checked yet need no more checks. The problem is one of those
 * that have a closed form at some order. The options may be NULL. */
INLINE bool zd_is_plain_call(const zd_problem *problem, size_t m, size_t n, const zd_lone_matrix *x,
                             const zdiag_options *options) {
    return m == n && n - 1 < 255 && problem->ways[ZDIAG_METHOD_AUTO]->closed[2] &&
           (!options || zd_are_plain_options(problem, options)) && x->a && x->values != x->a &&
           x->first != x->a && x->second != x->a && zd_is_plain_matrix(n, x->a, x->lda) &&
           zd_is_plain_matrix(n, x->first, x->ld_first) &&
           zd_is_plain_matrix(n, x->second, x->ld_second);
}

/* The long way for such a call. */
int zd_serve_plain_call(int problem, size_t n, const zd_lone_matrix *x,
                        const zdiag_options *options, zdiag_info *info);

INLINE int zd_solve_plain_call(int problem, const zd_problem *descriptor, size_t n,
                               const zd_lone_matrix *x, const zdiag_options *options,
                               zdiag_info *info) {
    options = options ? options : &zd_default_options;
    const zd_closed_form *form =
        zd_closed_form_of(descriptor->ways[options->method], n, n, options);
    return form && zd_run_lone(form, x, options, info)
               ? ZDIAG_OK
               : zd_serve_plain_call(problem, n, x, options, info);
}

/* The shortcut for a checked call with one page. False if the call is still to be served. */
bool zd_try_lone_call(const zd_problem *problem, const zdiag_call *call);

#endif
