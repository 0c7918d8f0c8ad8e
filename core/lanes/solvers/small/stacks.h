/* The closed forms as solvers. A group takes so little time that one call goes on through the
 * groups that follow, as far as the driver allows, until one has a lane with a verdict. */
#ifndef ZD_CLOSED_STACKS_H
#define ZD_CLOSED_STACKS_H

#include "../../stages/store.h"
#include "forms.h"

/* The pages of a view, for the present group. `data` is NULL unless each is one run of the kernel's
 * own numbers, which moves between memory and registers in whole tiles. */
typedef struct {
    char *data;
    places pages;
} page_runs;

INLINE void find_runs(const zd_view *view, const size_t *index, size_t parts, page_runs *runs) {
    const bool packed = !view->conjugate && zd_has_packed_pages(view, sizeof(scalar), parts);
    runs->data = packed ? view->data : NULL;
    if (runs->data)
        find_pages(view, index, &runs->pages);
}

INLINE ptrdiff_t group_offset(const zd_view *view, size_t group) {
    return (ptrdiff_t)(group * LANES) * view->page;
}

INLINE void read_run(const char *base, const places *pages, size_t count, vreal *to) {
#ifdef SCALAR_LANE
    memcpy(to, base + *pages->at, count * sizeof *to);
#else
    UNROLLED
    for (size_t i = 0; i < count; i += TILE) {
        UNROLLED
        for (size_t k = 0; k < PACKS; k++)
            gather_tile(to + i, base + i * sizeof(scalar), pages->at, k, zd_least(count - i, TILE));
    }
#endif
}

INLINE void write_run(char *base, const places *pages, size_t count, const vreal *from) {
#ifdef SCALAR_LANE
    memcpy(base + *pages->at, from, count * sizeof *from);
#else
    UNROLLED
    for (size_t k = 0; k < PACKS; k++) {
        UNROLLED
        for (size_t i = 0; i < count; i += TILE)
            scatter_tile(base + i * sizeof(scalar), pages->at, from + i, k,
                         zd_least(count - i, TILE));
    }
#endif
}

/* The other layouts and types go through memory, and out of line. */
ZD_NOINLINE static void move_group(const task *t, const zd_view *view, size_t group, vcomplex *x) {
    const zd_view rest = zd_view_from(view, group * LANES);
    if (view == t->job->in)
        read_matrix(&rest, t->index, x, view->rows);
    else
        write_matrix(&rest, t->index, x, view->rows);
}

INLINE void read_group(const task *t, const page_runs *runs, size_t group, size_t count,
                       vcomplex *a) {
    if (runs->data) {
        vreal parts[9 * PARTS];
        read_run(runs->data + group_offset(t->job->in, group), &runs->pages, count * PARTS, parts);
        UNROLLED
        for (size_t k = 0; k < count; k++)
            a[k] = cx(parts[k * PARTS], parts[k * PARTS + PARTS - 1]);
    } else {
        vcomplex copy[9];
        move_group(t, t->job->in, group, copy);
        UNROLLED
        for (size_t k = 0; k < count; k++)
            a[k] = ccopy(copy[k]);
    }
}

INLINE void swap_columns_in(vmask lanes, size_t rows, vcomplex *x) {
    UNROLLED
    for (size_t i = 0; i < rows; i++) {
        const vcomplex left = ccopy(x[i]);
        x[i] = cpick(lanes, x[rows + i], left);
        x[rows + i] = cpick(lanes, left, x[rows + i]);
    }
}

INLINE void sort_closed_columns(const precedence *p, size_t n, size_t rows, vcomplex *x) {
    swap_columns_in(p->second_first, rows, x);
    if (n == 2)
        return;
    swap_columns_in(
        either(both(p->second_first, p->third_first), unless(p->third_second, p->second_first)),
        rows, x + rows);
    swap_columns_in(both(p->third_first, p->third_second), rows, x);
}

/* Adding to 0 gives every zero the same sign. */
INLINE void write_group(const task *t, const zd_view *view, const page_runs *runs, size_t group,
                        size_t count, size_t parts, const vcomplex *x) {
    if (runs->data) {
        vreal numbers[9 * PARTS];
        UNROLLED
        for (size_t k = 0; k < count * parts; k++)
            numbers[k] = add(k % parts ? im(x[k / parts]) : re(x[k / parts]), zero());
        write_run(runs->data + group_offset(view, group), &runs->pages, count * parts, numbers);
    } else if (view->data) {
        vcomplex copy[9];
        UNROLLED
        for (size_t k = 0; k < count; k++)
            copy[k] = cadd(x[k], czero());
        move_group(t, view, group, copy);
    }
}

/* Each entry of `both` has the square of a value's bound, and the entry after it the value. */
ZD_NOINLINE static void write_closed_bounds(const task *t, size_t group, const vreal *size,
                                            const vcomplex *both) {
    size_t index[LANES];
    int32_t rank[LANES];
    for (size_t lane = 0; lane < LANES; lane++)
        index[lane] = t->index[lane] + group * LANES;
    for (size_t k = 0; k < t->n; k++) {
        spill_whole(rank, ordinal(k));
        store_bound(t->job, index, rank, *size, times(backward_error(t), root(re(both[2 * k]))),
                    abs1(both[2 * k + 1]));
    }
}

INLINE void write_closed(zd_algorithm form, const task *t, const closed_rules *rules,
                         const page_runs runs[ZDIAG_MOST_OUTPUTS], size_t group, closed *c) {
    const size_t n = order_of_form(form);
    const zd_view *out = t->job->out;
    const precedence p = precedence_of(form, c, rules);
    if (RARELY(t->job->bounds.data)) {
        vcomplex both[6];
        const vreal size = PIECEWISE(c->size);
        UNROLLED
        for (size_t k = 0; k < 2 * n; k++)
            both[k] = k % 2 ? ccopy(c->values[k / 2]) : creal_only(c->error2[k / 2]);
        sort_closed_columns(&p, n, 2, both);
        write_closed_bounds(t, group, &size, both);
    }
    UNROLLED
    for (size_t k = 0; k < n; k++)
        c->values[k] = cby_power_of_two(c->size, c->values[k]);
    sort_closed_columns(&p, n, 1, c->values);
    write_group(t, out, runs, group, n, has_complex_values(form) ? PARTS : 1, c->values);
    if (!rules->wants_u)
        return;
    sort_closed_columns(&p, n, n, c->u);
    write_group(t, out + 1, runs + 1, group, n * n, PARTS, c->u);
    if (!has_second_factor(form) || !rules->wants_v)
        return;
    sort_closed_columns(&p, n, n, c->v);
    write_group(t, out + 2, runs + 2, group, n * n, PARTS, c->v);
}

INLINE void solve_groups(zd_algorithm form, task *t) {
    const zd_job *job = t->job;
    const zdiag_options *options = &job->call->options;
    const closed_rules rules = {options->method, options->triangle, options->by,
                                job->direction,  job->wants_u,      job->wants_v,
                                job->asymmetry,  job->largest,      defective_condition(t)};
    const size_t n = order_of_form(form), last = t->outcome->further_groups;
    page_runs input, outputs[ZDIAG_MOST_OUTPUTS];
    find_runs(job->in, t->index, PARTS, &input);
    find_runs(job->out, t->index, has_complex_values(form) ? PARTS : 1, outputs);
    find_runs(job->out + 1, t->index, PARTS, outputs + 1);
    if (has_second_factor(form))
        find_runs(job->out + 2, t->index, PARTS, outputs + 2);
    for (size_t group = 0;; group++) {
        closed c;
        read_group(t, &input, group, n * n, c.a);
        solve_closed(form, &c, &rules);
        write_closed(form, t, &rules, outputs, group, &c);
        const vmask warns = rules.wants_u ? c.defective : no_lane();
        if (group < last && all(unless(c.sound, warns)))
            continue;
        hand_over(t, other(c.sound),
                  PRECISION == ZDIAG_PRECISION_SINGLE ? ZD_NEEDS_DOUBLE : ZD_NEEDS_CARE);
        warn(t, warns, ZDIAG_DEFECTIVE);
        t->iterations = only(c.rotated, one());
        t->outcome->refined = lane_bits(c.refined);
        t->outcome->passed_groups = group;
        return;
    }
}

/* A form loads and stores for itself. */
static void no_stage(task *t) {
    (void)t;
}

static void closed_hermitian_pair(task *t) {
    solve_groups(ZD_HERMITIAN_PAIR, t);
}

static void closed_hermitian_triple(task *t) {
    solve_groups(ZD_HERMITIAN_TRIPLE, t);
}

static void closed_takagi_pair(task *t) {
    solve_groups(ZD_TAKAGI_PAIR, t);
}

static void closed_singular_pair(task *t) {
    solve_groups(ZD_SINGULAR_PAIR, t);
}

static void closed_takagi_triple(task *t) {
    solve_groups(ZD_TAKAGI_TRIPLE, t);
}

static void closed_singular_triple(task *t) {
    solve_groups(ZD_SINGULAR_TRIPLE, t);
}

static void closed_general_pair(task *t) {
    solve_groups(ZD_GENERAL_PAIR, t);
}

static void closed_symmetric_pair(task *t) {
    solve_groups(ZD_SYMMETRIC_PAIR, t);
}

#endif
