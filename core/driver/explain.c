/* The message for a matrix that failed or warns. The kernels give only a status; the place is found
 * here, once. */
#include "run.h"

typedef struct {
    size_t input, row, column;
    double size; /* of the fault: for asymmetry, relative to the largest entry */
    double difference;
    double complex entry;
} offence;

/* The worst entry of one input, from the triangle that is read. */
static offence find_offence(const zd_job *job, size_t input, size_t matrix, int status) {
    const zd_view *view = job->in + input;
    const zd_symmetry symmetry = job->problem->symmetry[input];
    const ptrdiff_t page = zd_page_offset(view, matrix);
    offence worst = {input, 0, 0, 0, 0, 0};
    double largest = 0;
    for (size_t j = 0; view->data && j < view->columns; j++)
        for (size_t i = 0; i < view->rows; i++) {
            const double complex entry = zd_used_entry(job, input, page, i, j);
            double size = !isfinite(creal(entry)) || !isfinite(cimag(entry));
            if (status == ZDIAG_NOTSYMMETRIC && symmetry != ZD_GENERAL && i <= j) {
                const double complex image = zd_get(view, zd_place(view, page, j, i));
                size = cabs(entry - (symmetry == ZD_HERMITIAN ? conj(image) : image));
            }
            largest = fmax(largest, cabs(entry));
            if (size > worst.size)
                worst = (offence){input, i, j, size, size, entry};
        }
    if (status == ZDIAG_NOTSYMMETRIC && largest > 0)
        worst.size /= largest;
    return worst;
}

static void explain_entry(const zd_job *job, int status, size_t matrix, const char *where) {
    const zdiag_options *options = &job->call->options;
    const zdiag_signature *signature = &job->problem->signature;
    const offence first = find_offence(job, 0, matrix, status),
                  second = find_offence(job, 1, matrix, status);
    const offence at = second.size > first.size ? second : first;
    const char *name = signature->input_count > 1 ? signature->input_names[at.input] : "the matrix";
    const bool hermitian = job->problem->symmetry[at.input] == ZD_HERMITIAN;
    if (status == ZDIAG_NONFINITE)
        zd_fail(options, status, "%s%s holds %s at row %zu, column %zu", where, name,
                isnan(creal(at.entry)) || isnan(cimag(at.entry)) ? "NaN" : "Inf", at.row + 1,
                at.column + 1);
    else if (at.row == at.column)
        zd_fail(options, status,
                "%s%s is not Hermitian: row %zu, column %zu has the imaginary part %.3g; the "
                "tolerance is %g times the largest entry",
                where, name, at.row + 1, at.column + 1, cimag(at.entry), job->asymmetry);
    else
        zd_fail(options, status,
                "%s%s is not %s: row %zu, column %zu differs by %.3g from %srow %zu, column "
                "%zu; the tolerance is %g times the largest entry (the option 'triangle' reads one "
                "half alone)",
                where, name, hermitian ? "Hermitian" : "symmetric", at.row + 1, at.column + 1,
                at.difference, hermitian ? "the conjugate of " : "", at.column + 1, at.row + 1,
                job->asymmetry);
}

/* False if the matrix is real. */
static bool explain_imaginary_part(const zd_job *job, int status, size_t matrix,
                                   const char *where) {
    const ptrdiff_t page = zd_page_offset(job->in, matrix);
    for (size_t j = 0; j < job->in->columns; j++)
        for (size_t i = 0; i < job->in->rows; i++) {
            const double part = cimag(zd_used_entry(job, 0, page, i, j));
            if (part == 0)
                continue;
            zd_fail(
                &job->call->options, status,
                "%sthe matrix must be real, but row %zu, column %zu has the imaginary part %.3g",
                where, i + 1, j + 1, part);
            job->call->options.error->matrix = matrix;
            return true;
        }
    return false;
}

/* As in "page 4 of 6: ", or, if the inputs have a grid, "page 4 of 6 (:,:,2,2): ". */
static zd_phrase name_page(const zd_job *job, size_t matrix) {
    enum { MOST_SUBSCRIPTS = 8 };
    zd_phrase name = {""};
    if (job->count == 1)
        return name;
    const zdiag_call *call = job->call;
    size_t rank = 0;
    for (int k = 0; k < job->problem->signature.input_count; k++)
        rank = zd_most(rank, call->inputs[k].page_rank);
    zd_append(&name, "page %zu of %zu", matrix + 1, job->count);
    for (size_t d = 0; d < rank && rank <= MOST_SUBSCRIPTS; d++) {
        const size_t size = zdiag_page_size(call, d);
        zd_append(&name, "%s,%zu%s", d == 0 ? " (:,:" : "", matrix % size + 1,
                  d + 1 == rank ? ")" : "");
        matrix /= size;
    }
    zd_append(&name, ": ");
    return name;
}

void zd_explain_verdict(const zd_job *job, const zd_verdict *verdict) {
    const zdiag_options *options = &job->call->options;
    if (!options->error)
        return;
    const int status = verdict->status;
    const zd_phrase where = name_page(job, verdict->matrix);
    if (status == job->problem->unless_real &&
        explain_imaginary_part(job, status, verdict->matrix, where.text))
        return;
    const char *cause = job->problem->cause ? job->problem->cause(status) : NULL;
    zd_phrase others = {""};
    if (zd_scope(job->problem, status) == ZDIAG_SCOPE_WARNING && job->count > 1)
        zd_append(&others, " (%zu of %zu pages)", verdict->warnings, job->count);
    if (!cause && (status == ZDIAG_NONFINITE || status == ZDIAG_NOTSYMMETRIC))
        explain_entry(job, status, verdict->matrix, where.text);
    else if (!cause && status == ZDIAG_NOCONVERGENCE)
        zd_fail(options, status, "%smethod '%s' did not converge to an accurate result", where.text,
                zdiag_method_name(options->method));
    else
        zd_fail(options, status, "%s%s%s", where.text, cause ? cause : zdiag_message(status),
                others.text);
    options->error->matrix = verdict->matrix;
}
