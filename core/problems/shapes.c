/* The checks of shapes that several descriptors share. */
#include "problem.h"

int zd_check_square(const zdiag_call *call, int input) {
    const zdiag_array *a = &call->inputs[input];
    const zdiag_signature *signature = zdiag_signature_of(call->problem);
    if (a->rows == a->columns)
        return ZDIAG_OK;
    const bool pages_first = a->page_rank == 1 && a->count == a->columns && a->count > 1;
    return zd_fail(&call->options, ZDIAG_NOTSQUARE, "%s must be square, but is %zu by %zu%s",
                   signature->input_count > 1 ? signature->input_names[input] : "the matrix",
                   a->rows, a->columns,
                   pages_first ? "; if the first index counts the pages, as in NumPy, move it to "
                                 "the end with permute(A, [2 3 1])"
                               : "");
}

/* As in "2x3x100". */
static zd_phrase shape_of(const zdiag_array *a) {
    zd_phrase shape = {""};
    zd_append(&shape, "%zux%zu", a->rows, a->columns);
    for (size_t d = 0; d < zd_most(a->page_rank, a->count != 1); d++)
        zd_append(&shape, "x%zu", zd_page_size(a, d));
    return shape;
}

int zd_refuse_shapes(const zdiag_call *call, const char *need) {
    const char *const *names = zdiag_signature_of(call->problem)->input_names;
    const zd_phrase first = shape_of(&call->inputs[0]), second = shape_of(&call->inputs[1]);
    return zd_fail(&call->options, ZDIAG_BADINPUT, "%s is %s and %s is %s, but %s", names[0],
                   first.text, names[1], second.text, need);
}

int zd_square_shapes(const zdiag_call *call, zdiag_shape outputs[ZDIAG_MOST_OUTPUTS]) {
    const zdiag_signature *signature = zdiag_signature_of(call->problem);
    const size_t n = call->inputs[0].rows;
    if (n != call->inputs[0].columns)
        return zd_check_square(call, 0);
    if (signature->input_count > 1 && (call->inputs[1].rows != n || call->inputs[1].columns != n))
        return zd_refuse_shapes(call, "their pages must have the same size");
    for (int k = 0; k < signature->output_count; k++) {
        const int role = signature->roles[k];
        const bool is_number = role == ZDIAG_ROLE_NUMBER || role == ZDIAG_ROLE_DIAGNOSIS;
        outputs[k] =
            (zdiag_shape){is_number ? 1 : n, is_number || role == ZDIAG_ROLE_VALUES ? 1 : n};
    }
    return ZDIAG_OK;
}
