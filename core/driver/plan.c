#include "plan.h"

typedef struct {
    const zd_job *job;
    zd_plan *plan;
    int precisions[ZD_MOST_STEPS]; /* that each step was asked for */
} planner;

/* Columns of one matrix are padded to whole vectors. Strides of a large power of two are avoided,
 * since they would put a whole row into one set of the cache. */
static size_t leading_dimension(const zd_kernel *kernel, size_t m) {
    if (kernel->lanes > 1 || m <= 2)
        return m % 8 == 0 ? m + 1 : m;
    const size_t padded = (m + 3) / 4 * 4;
    return padded % 32 == 0 ? padded + 4 : padded;
}

static size_t scratch_bytes(const zd_job *job, const zd_step *step, size_t for_lapack) {
    const zd_way *way = step->way;
    const size_t column_bytes = zd_whole_lines(step->ld * step->kernel->entry_bytes);
    const bool is_blocked = step->kernel->lanes == 1 && job->n > ZD_LARGEST_UNBLOCKED;
    const size_t columns = (is_blocked ? ZD_BLOCKING_VECTORS : 0) +
                           (ZD_USUAL_MATRICES + way->matrices) * job->n + job->u_columns +
                           2 * job->more_columns + ZD_USUAL_VECTORS + way->vectors;
    const bool possible =
        (column_bytes | columns | for_lapack) < 1 << 14 ||
        (double)column_bytes * (double)columns + (double)for_lapack < (double)(PTRDIFF_MAX / 2);
    return possible ? column_bytes * columns + zd_whole_lines(for_lapack) : SIZE_MAX;
}

/* LAPACK runs on the calling thread alone, so a stack that starts in the kernels stays in them. */
static bool may_use_lapack(const planner *p, const zd_step *step, int precision) {
    return p->job->has_lapack && step->way->large && precision != ZDIAG_PRECISION_EXTENDED &&
           (step == p->plan->steps || p->plan->steps->uses_lapack || p->job->count == 1);
}

/* Gives the step its kernel. Returns the scratch that it needs. */
INLINE size_t equip_step(const planner *p, zd_step *step, int precision) {
    const zd_job *job = p->job;
    const zd_way *way = step->way;
    if (way->direct) {
        step->uses_lapack = way->calls_blas;
        return way->direct_bytes ? zd_whole_lines(way->direct_bytes(job)) : 0;
    }
    size_t for_lapack = 0;
    if (may_use_lapack(p, step, precision) && zd_lapack_is_faster(job, way->large))
        for_lapack = way->large->bytes(job, leading_dimension(&zd_portable, job->longest));
    step->uses_lapack = for_lapack > 0;
    step->solve = step->uses_lapack ? way->large->solve : way->solve;
    step->schur = step->uses_lapack ? way->large->schur : NULL;
    step->kernel = step->uses_lapack || way->solve
                       ? zd_plain_kernel(job, way->algorithm)
                       : zd_choose_kernel(job, way->algorithm, precision);
    step->ld = leading_dimension(step->kernel, job->longest);
    return scratch_bytes(job, step, for_lapack);
}

INLINE const zd_way *way_that_applies(const zd_job *job, const zd_way *way) {
    while (way && ((way->calls_blas && !job->has_lapack) || (way->applies && !way->applies(job))))
        way = way->otherwise;
    return way;
}

/* Descriptors have too few ways to fill the plan. */
INLINE void add_step(planner *p, const zd_way *way, int precision) {
    zd_plan *plan = p->plan;
    const size_t index = plan->step_count++;
#ifdef ZDIAG_CHECKED
    assert(index < ZD_MOST_STEPS && "the problem has more ways than a plan holds");
#endif
    zd_step *step = &plan->steps[index];
    zd_clear(step, sizeof *step);
    step->way = way;
    step->algorithm = way->algorithm;
    step->method = way->method ? way->method : zd_usual_method(&p->job->call->options);
    p->precisions[index] = precision;
    plan->scratch_bytes = zd_most(plan->scratch_bytes, equip_step(p, step, precision));
}

/* The index of the way's step, which is added if it is new. */
static unsigned char step_of(planner *p, const zd_way *way, int precision) {
    zd_plan *plan = p->plan;
    size_t index = 0;
    while (index < plan->step_count &&
           (plan->steps[index].way != way || p->precisions[index] != precision))
        index++;
    if (index == plan->step_count)
        add_step(p, way, precision);
    return (unsigned char)index;
}

static const zd_way *named_way(const zd_job *job) {
    return job->problem->ways[job->call->options.method];
}

INLINE const zd_way *closed_way(const zd_job *job) {
    const zd_closed_form *form =
        zd_closed_form_of(named_way(job), job->m, job->n, &job->call->options);
    return form ? &form->way : NULL;
}

INLINE const zd_way *first_way(const zd_job *job) {
    const zd_way *closed = closed_way(job);
    return closed ? closed : way_that_applies(job, named_way(job));
}

INLINE const zd_way *way_after(const zd_job *job, const zd_way *way, size_t reason) {
    const bool is_closed = reason == ZD_NEEDS_CARE && way == closed_way(job);
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): some first way always applies */
    return way_that_applies(job, is_closed ? named_way(job) : way->next[reason]);
}

INLINE void start_plan(planner *p, const zd_job *job, zd_plan *plan, const zd_way *first,
                       int precision) {
    plan->step_count = 0;
    plan->scratch_bytes = 0;
    p->job = job;
    p->plan = plan;
    add_step(p, first, precision);
}

/* A closed form leaves all the troubles of single precision to double precision. */
static void plan_steps(const zd_job *job, zd_plan *plan, const zd_way *first, int precision) {
    planner p;
    start_plan(&p, job, plan, first, precision);
    for (size_t k = 0; k < plan->step_count; k++) {
        zd_step *step = &plan->steps[k];
        const bool is_single = step->kernel && step->kernel->precision == ZDIAG_PRECISION_SINGLE;
        if (is_single)
            step->next[ZD_NEEDS_DOUBLE] = step_of(&p, first, ZDIAG_PRECISION_DOUBLE);
        if (is_single && step->way == closed_way(job))
            continue;
        for (size_t reason = 0; reason < ZD_NEEDS_DOUBLE; reason++) {
            const zd_way *next = way_after(job, step->way, reason);
            if (next)
                step->next[reason] =
                    step_of(&p, next, next->precision ? next->precision : p.precisions[k]);
        }
    }
}

static bool needs_lapack(const zd_plan *plan) {
    for (size_t k = 0; k < plan->step_count; k++)
        if (plan->steps[k].uses_lapack)
            return true;
    return false;
}

/* For one matrix of order 2, or one in closed form, vectors would not even win back the time that
 * it takes to read ZDIAG_KERNEL. With many right sides, the vectors are even slower. But a product
 * has the same bits alone as in a stack. */
INLINE zd_level level_for(const zd_job *job, bool in_closed_form) {
    if (job->problem->is_entrywise && zd_is_one_small_page(job))
        return ZD_PORTABLE;
    const bool trifle = job->count == 1 && (job->longest <= 2 || in_closed_form) &&
                        job->call->options.precision != ZDIAG_PRECISION_EXTENDED &&
                        !named_way(job)->direct;
    return trifle ? ZD_PORTABLE : zd_choose_level();
}

INLINE void choose_means(zd_job *job) {
    job->level = level_for(job, closed_way(job) != NULL);
    job->has_lapack = true;
}

void zd_make_plan(zd_job *job, zd_plan *plan) {
    choose_means(job);
    plan_steps(job, plan, first_way(job), job->call->options.precision);
    if (needs_lapack(plan) && !zd_lapack_is_usable(plan->scratch_bytes)) {
        job->has_lapack = false;
        plan_steps(job, plan, first_way(job), job->call->options.precision);
    }
}

/* One matrix never takes a kernel of single precision, so it has no use for ZD_NEEDS_DOUBLE. */
void zd_plan_first_step(zd_job *job, zd_plan *plan) {
    choose_means(job);
    const zd_way *first = first_way(job);
    planner p;
    start_plan(&p, job, plan, first, job->call->options.precision);
    if (first->direct)
        return;
    UNROLLED
    for (size_t reason = 0; reason < ZD_NEEDS_DOUBLE; reason++)
        plan->steps->next[reason] = way_after(job, first, reason) != NULL;
}

void zd_plan_hand_over(zd_job *job, zd_plan *plan, zd_reason reason) {
    const zd_way *from = plan->steps->way;
    if (from == closed_way(job))
        job->level = level_for(job, false);
    job->has_lapack = false; /* a matrix whose first step did without is too small for it */
    const zd_way *next = way_after(job, from, reason);
    plan_steps(job, plan, next, next->precision ? next->precision : job->call->options.precision);
}
