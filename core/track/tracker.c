#include "tracker.h"

#include "assign.h"

void zd_start_tracker(zd_tracker *t, const zd_job *job) {
    const zd_problem *problem = job->problem;
    const size_t m = job->in->rows, n = job->in->columns, levels = job->out->rows;
    const bool wants_vectors = job->out[1].data || job->out[2].data;
    const bool full = job->call->options.full && wants_vectors;
    const bool bosonic = problem->overlap.metric == ZD_METRIC_BOSONIC;
    *t = (zd_tracker){
        .job = job,
        .levels = levels,
        .fixed_order = m == n && (n == 2 || n == 4) ? n : 0,
        .factor_count = problem->signature.output_count - 1,
        .wants_vectors = wants_vectors,
        .value_parts = job->complex_values ? 2 : 1,
        .shapes = {{m, full ? m : levels}},
        .left = problem->overlap.left,
        .right = problem->overlap.right,
        .transposed = problem->overlap.transposed,
        .metric = problem->overlap.metric,
        .part = bosonic ? levels / 2 : levels,
        .left_rows = problem->phases == ZD_PHASE_DUAL &&
                     job->call->options.convention == ZDIAG_CONVENTION_ROWS,
        .orthonormal = !job->complex_values && !bosonic,
        .tolerance = zd_cluster_tolerance(job),
        .singular = problem->phases == ZD_PHASE_TAKAGI || problem->phases == ZD_PHASE_SINGULAR,
    };
    if (t->factor_count == 2)
        t->shapes[1] = (zdiag_shape){n, full ? n : levels};
    for (int f = 0; f < t->factor_count; f++) {
        const zd_view *out = job->out + 1 + f;
        t->as_is[f] = out->data && job->call->options.convention == ZDIAG_CONVENTION_COLUMNS &&
                      !out->conjugate && zd_has_packed_pages(out, sizeof(double), 2);
    }
    zd_measure_grid(&t->grid, job->call);
}

void zd_lay_out_tracker(zd_tracker *t, zd_arena *arena) {
    const size_t levels = t->levels, entry = sizeof(double complex);
    for (int f = 0; f < t->factor_count; f++) {
        t->before[f] = zd_carve(arena, track_entries(t, f), entry);
        t->now[f] = zd_carve(arena, track_entries(t, f), entry);
        if (t->grid.rank > 1)
            t->grid.anchors[f] = zd_carve(arena, t->grid.rank - 1, track_entries(t, f) * entry);
    }
    t->column = zd_carve(arena, levels, sizeof(size_t));
    t->cluster = zd_carve(arena, levels, sizeof(size_t));
    t->overlaps = zd_carve(arena, levels, entry);
    for (size_t i = 0; i < COUNT_OF(t->squares); i++)
        t->squares[i] = zd_carve(arena, levels * levels, entry);
    t->block = zd_carve(arena, t->job->in->rows * t->job->in->columns, entry);
    t->scores = zd_carve(arena, levels * levels, sizeof(double));
    t->reals = zd_carve(arena, levels + 1, ZD_ASSIGN_REALS * sizeof(double));
    t->indices = zd_carve(arena, levels + 1, ZD_ASSIGN_INDICES * sizeof(size_t));
}

void zd_track_page(zd_tracker *t, const zd_page *page) {
    if (t->left_rows)
        zd_left_rows_to_columns(t, page);
    zd_follow_page(t, page);
    zd_deliver_page(t, page);
    zd_remember_page(t, page);
    if (t->grid.begun > 0)
        zd_drop_anchors(t);
}
