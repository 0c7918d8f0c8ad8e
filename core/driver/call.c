/* The general entry point: check, make the job, plan, run, explain. */
#include "lone.h"

int zd_serve(const zdiag_call *call, const zd_layout *layout) {
    if (layout->count == 0 || (layout->count == 1 && zd_try_lone_call(layout->problem, call)))
        return ZDIAG_OK;
    zd_verdict verdict = {ZDIAG_OK, 0, 0};
    int status = ZDIAG_OK;
    zd_job job;
    zd_view_call(call, layout, &job);
    const fp_modes callers = enter_default_fp_modes(!zd_is_one_small_page(&job));
    if (!job.in[job.problem->main_input].data) {
        zd_solve_empty(&job);
    } else if (call->options.sort == ZDIAG_SORT_TRACK && (layout->count > 1 || call->start.data)) {
        status = zd_run_tracked(&job, &verdict);
    } else {
        zd_arrange_job(&job);
        status = zd_plan_and_run(&job, &verdict);
    }
    if (status == ZDIAG_OK && verdict.status != ZDIAG_OK) {
        status = verdict.status;
        zd_view_call(call, layout, &job);
        zd_explain_verdict(&job, &verdict);
    }
    restore_fp_modes(&callers);
    return status;
}

int zdiag_prepare(zdiag_call *call) {
    zd_layout layout;
    const int status = call ? zd_check_call(call, &layout) : ZDIAG_BADINPUT;
    for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS && status == ZDIAG_OK; k++)
        zd_pack_output(&layout, k, NULL, call);
    return status;
}

int zdiag_run(const zdiag_call *call) {
    zd_layout layout;
    int status = call ? zd_check_call(call, &layout) : ZDIAG_BADINPUT;
    if (status == ZDIAG_OK)
        status = zd_check_arrays(call, &layout);
    return status == ZDIAG_OK ? zd_serve(call, &layout) : status;
}

void zd_start_call(int problem, const zdiag_options *options, zdiag_info *info, zdiag_call *call) {
    zd_clear(call, sizeof *call);
    call->problem = problem;
    call->info = info;
    if (options)
        call->options = *options;
}

/* Runs a call whose inputs are set, into packed outputs of the inputs' type. */
static int run_into_packed(zdiag_call *call, void *const outputs[ZDIAG_MOST_OUTPUTS]) {
    zd_layout layout;
    int status = zd_check_call(call, &layout);
    if (status != ZDIAG_OK)
        return status;
    for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
        zd_pack_output(&layout, k, outputs[k], call);
    status = zd_check_arrays(call, &layout);
    return status == ZDIAG_OK ? zd_serve(call, &layout) : status;
}

int zd_run_packed(int problem, int type, size_t count, size_t m, size_t n,
                  const void *const inputs[ZDIAG_MOST_INPUTS],
                  void *const outputs[ZDIAG_MOST_OUTPUTS], const zdiag_options *options,
                  zdiag_info *info) {
    zdiag_call call;
    zd_start_call(problem, options, info, &call);
    for (size_t k = 0; k < ZDIAG_MOST_INPUTS; k++)
        zd_describe_packed(inputs[k], type, m, n, count, call.inputs + k);
    return run_into_packed(&call, outputs);
}

int zdiag_pages(int problem, int type, size_t count, size_t m, size_t n, const void *x, size_t p,
                size_t q, const void *y, void *result) {
    const zd_problem *descriptor = zd_problem_of(problem);
    if (!descriptor || descriptor->signature.is_decomposition)
        return ZDIAG_BADINPUT;
    /* The result would not fit an array of the inputs' type. */
    if (zd_is_real_type(type) && descriptor->fields[0] == ZD_ALWAYS_COMPLEX)
        return ZDIAG_BADINPUT;
    zdiag_call call;
    zd_start_call(problem, NULL, NULL, &call);
    zd_describe_packed(x, type, m, n, count, call.inputs);
    zd_describe_packed(y, type, p, q, count, call.inputs + 1);
    return run_into_packed(&call, (void *const[ZDIAG_MOST_OUTPUTS]){result});
}
