/* The checks of a call, and what they find out. */
#ifndef ZD_CHECK_H
#define ZD_CHECK_H

#include "../problems/problem.h"

typedef struct {
    const zd_problem *problem;
    size_t count;                           /* of the outputs' pages */
    bool real, single;                      /* all inputs are real; some input is single */
    zdiag_shape shapes[ZDIAG_MOST_OUTPUTS]; /* as the caller sees them */
} zd_layout;

/* Checks all but the pointers and steps. */
int zd_check_call(const zdiag_call *call, zd_layout *layout);

/* Checks those, and that the outputs fit the layout. */
int zd_check_arrays(const zdiag_call *call, const zd_layout *layout);

/* Checks that an array's type, grid and reserved fields make sense. */
int zd_check_description(const zdiag_options *options, const zdiag_array *array, const char *name);

/* Checks that an array's steps stay within what can be addressed, and that no output's is 0. */
int zd_check_steps(const zdiag_options *options, const zdiag_array *array, const char *name,
                   bool is_output);

/* Checks the options that the call has beyond zdiag_options. */
int zd_check_call_options(const zdiag_call *call, const zd_layout *layout);

/* The part of that for a call with `grid` or `start`. */
int zd_check_track_options(const zdiag_call *call, const zd_layout *layout);

/* Whether count arrays of rows by columns complex numbers can be addressed, with room to spare. */
static inline bool zd_addressable(size_t count, size_t rows, size_t columns) {
    if ((count | rows | columns) < 256)
        return true;
    return (double)(count ? count : 1) * (double)rows * (double)columns <
           (double)(PTRDIFF_MAX / 64);
}

static inline bool zd_is_real_output(const zd_layout *layout, size_t k) {
    const zd_field field = layout->problem->fields[k];
    return field == ZD_ALWAYS_REAL || (field == ZD_LIKE_INPUT && layout->real);
}

static inline bool zd_is_factor(const zd_problem *problem, size_t k) {
    const int role = problem->signature.roles[k];
    return role == ZDIAG_ROLE_FACTOR || role == ZDIAG_ROLE_LEFT;
}

/* Output k as packed pages of its natural type. */
static inline void zd_pack_output(const zd_layout *layout, size_t k, void *data, zdiag_call *call) {
    const int type = (zd_is_real_output(layout, k) ? ZDIAG_REAL_DOUBLE : 0) |
                     (layout->single ? ZDIAG_COMPLEX_SINGLE : 0);
    zd_describe_packed(data, type, layout->shapes[k].rows, layout->shapes[k].columns, layout->count,
                       call->outputs + k);
}

/* A call with no arrays yet. The options may be NULL. */
void zd_start_call(int problem, const zdiag_options *options, zdiag_info *info, zdiag_call *call);

/* Solves a call that has passed all checks. */
int zd_serve(const zdiag_call *call, const zd_layout *layout);

#endif
