/* The parts of the shortcut that turn one kind of call into the other. */
#include "lone.h"

enum { LONE_ENTRIES = ZD_LARGEST_CLOSED * ZD_LARGEST_CLOSED };

const zdiag_options zd_default_options;

int zd_serve_plain_call(int problem, size_t n, const zd_lone_matrix *x,
                        const zdiag_options *options, zdiag_info *info) {
    zdiag_call call; /* without arrays: a job of one page reads only its views */
    zd_clear(&call.options, sizeof call - offsetof(zdiag_call, options));
    call.problem = problem;
    call.options = *options;
    call.info = info;
    zd_job job;
    zd_view_plain_call(&call, n, x, &job);
    const fp_modes callers = enter_default_fp_modes(n > ZD_LARGEST_SMALL_PAGE);
    zd_verdict verdict = {ZDIAG_OK, 0, 0};
    zd_arrange_job(&job);
    int status = zd_plan_and_run(&job, &verdict);
    if (status == ZDIAG_OK && verdict.status != ZDIAG_OK) {
        status = verdict.status;
        zd_view_plain_call(&call, n, x, &job);
        zd_explain_verdict(&job, &verdict);
    }
    restore_fp_modes(&callers);
    return status;
}

static bool has_plain_columns(const zdiag_array *array) {
    return !array->data || (!zd_is_single_type(array->type) && !array->imag && !array->conjugate &&
                            array->row_step == 1 && array->column_step > 0);
}

/* The array itself, or `spare` in place of a real one. */
static double complex *complex_entries(const zdiag_array *array, double complex *spare,
                                       size_t *ld) {
    const bool is_real = array->data && array->type == ZDIAG_REAL_DOUBLE;
    *ld = is_real ? array->rows : (size_t)array->column_step;
    return is_real ? spare : array->data;
}

static void copy_real_parts(size_t n, const double complex *from, const zdiag_array *array) {
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++)
            ((double *)array->data)[i + j * (size_t)array->column_step] = creal(*from++);
}

bool zd_try_lone_call(const zd_problem *problem, const zdiag_call *call) {
    const zdiag_options *options = &call->options;
    const zdiag_array *a = call->inputs, *out = call->outputs;
    const size_t n = a->rows;
    const zd_closed_form *form =
        zd_closed_form_of(problem->ways[options->method], n, a->columns, options);
    if (!form || !zd_suits_shortcut(options) || !has_plain_columns(a))
        return false;
    /* An output that the call rules out has not been checked. */
    const int outputs = options->values_only ? 1 : problem->signature.output_count;
    for (int k = 0; k < outputs; k++)
        if (!has_plain_columns(out + k))
            return false;
    if (out->data && zd_is_real_type(out->type) != (problem->fields[0] == ZD_ALWAYS_REAL))
        return false;

    double complex spare[3][LONE_ENTRIES];
    zd_lone_matrix x = {.values = out->data};
    x.a = complex_entries(a, spare[0], &x.lda);
    for (size_t j = 0; x.a == spare[0] && j < n; j++)
        for (size_t i = 0; i < n; i++)
            spare[0][i + j * n] = ((const double *)a->data)[i + j * (size_t)a->column_step];
    x.first = outputs > 1 ? complex_entries(out + 1, spare[1], &x.ld_first) : NULL;
    x.second = outputs > 2 ? complex_entries(out + 2, spare[2], &x.ld_second) : NULL;
    if (!zd_run_lone(form, &x, options, call->info))
        return false;
    if (x.first == spare[1])
        copy_real_parts(n, spare[1], out + 1);
    if (x.second == spare[2])
        copy_real_parts(n, spare[2], out + 2);
    return true;
}
