/* zdiag_prepare and zdiag_run refuse a wrong descriptor, with a message, and write nothing. */
#include "../support/any_call.h"

#include <string.h>

enum { ORDER = 4, COUNT = 6 };

static void expect_refused(zdiag_call request, int status, bool by_prepare, const char *fault) {
    zdiag_error error = {0};
    request.options.error = &error;
    const int got = zdiag_run(&request);
    expect(got == status && error.status == status && strlen(error.message) > 0,
           "%s: status %d, '%s'", fault, got, error.message);
    if (by_prepare)
        expect(zdiag_prepare(&request) == status, "%s: zdiag_prepare differs", fault);
}

static void try_input(const zdiag_call *right, int k) {
    static const size_t wrong_sizes[] = {2, 2}, wrapping_sizes[] = {SIZE_MAX / 2 + 4, 2};
    zdiag_call c = *right;
    zdiag_array *a = &c.inputs[k];
    a->data = NULL;
    expect_refused(c, ZDIAG_BADINPUT, false, "an input without data");
    const int types[] = {-1, ZDIAG_REAL_SINGLE + 1};
    for (size_t i = 0; i < LENGTH(types); i++) {
        c = *right;
        a->type = types[i];
        expect_refused(c, ZDIAG_BADINPUT, true, "an input of no type");
    }
    c = *right;
    a->type = ZDIAG_REAL_DOUBLE;
    a->imag = a->data;
    expect_refused(c, ZDIAG_BADINPUT, false, "a real input with imaginary parts");
    for (size_t i = 0; i < LENGTH(a->reserved); i++) {
        c = *right;
        a->reserved[i] = 1;
        expect_refused(c, ZDIAG_BADINPUT, true, "a reserved field of an input");
    }
    c = *right;
    a->page_rank = 2;
    expect_refused(c, ZDIAG_BADINPUT, false, "a grid without sizes");
    a->page_sizes = wrong_sizes;
    expect_refused(c, ZDIAG_BADINPUT, true, "a grid of another count");
    a->page_sizes = wrapping_sizes;
    expect_refused(c, ZDIAG_BADINPUT, true, "a grid whose count overflows");
    ptrdiff_t *const steps[] = {&a->row_step, &a->column_step, &a->page_step};
    for (size_t i = 0; i < 2 * LENGTH(steps); i++) {
        c = *right;
        *steps[i / 2] = i % 2 ? PTRDIFF_MIN : PTRDIFF_MAX / 8;
        expect_refused(c, ZDIAG_BADINPUT, false, "a step beyond all memory");
    }
}

static void try_output(const zdiag_call *right, int k) {
    zdiag_call c = *right;
    zdiag_array *a = &c.outputs[k];
    size_t *const sizes[] = {&a->rows, &a->columns, &a->count};
    for (size_t i = 0; i < 2 * LENGTH(sizes); i++) {
        c = *right;
        *sizes[i / 2] += i % 2 ? 1 : SIZE_MAX;
        expect_refused(c, ZDIAG_BADINPUT, false, "an output of another size");
    }
    c = *right;
    a->type = ZDIAG_REAL_SINGLE + 1;
    expect_refused(c, ZDIAG_BADINPUT, false, "an output of no type");
    a->type = ZDIAG_REAL_DOUBLE;
    if (!is_real_type(right->outputs[k].type))
        expect_refused(c, ZDIAG_BADINPUT, false, "a real output for a complex result");
    c = *right;
    a->page_step = 0;
    expect_refused(c, ZDIAG_BADINPUT, false, "an output whose pages coincide");
    c = *right;
    a->row_step = 0;
    if (a->rows > 1)
        expect_refused(c, ZDIAG_BADINPUT, false, "an output whose rows coincide");
    c = *right;
    a->reserved[1] = 1;
    expect_refused(c, ZDIAG_BADINPUT, false, "a reserved field of an output");
}

static void try_rest(const zdiag_call *right) {
    zdiag_call c = *right;
    for (size_t i = 0; i < LENGTH(c.reserved); i++) {
        c = *right;
        c.reserved[i] = 1;
        expect_refused(c, ZDIAG_BADOPTION, true, "a reserved field of the call");
    }
    c = *right;
    c.options.precision = ZDIAG_PRECISION_EXTENDED + 1;
    expect_refused(c, ZDIAG_BADOPTION, true, "an unknown precision");
    c = *right;
    for (int k = 0; k < zdiag_signature_of(c.problem)->input_count; k++) {
        c.inputs[k].count = SIZE_MAX / 2;
        c.inputs[k].page_step = 0;
    }
    const int status = zdiag_prepare(&c);
    expect(status == ZDIAG_BADINPUT || status == ZDIAG_NOMEMORY, "outputs beyond all memory pass");
}

static uint64_t checksum_of_outputs(const any_call *c) {
    uint64_t sum = 0;
    for (int k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
        sum = 3 * sum + checksum_of(&c->call.outputs[k]);
    return sum;
}

static void test_problem(int problem) {
    const zdiag_signature *signature = zdiag_signature_of(problem);
    generator g = generator_for(problem);
    any_call c = new_typical_call(problem);
    if (EXPECT(give_shapes(&c, ZDIAG_COMPLEX_DOUBLE, ORDER, ORDER, COUNT) &&
               fill_suitably(&g, &c)) &&
        expect_solved(&c)) {
        set_entry(&c.call.outputs[0], 0, 0, 0, 12345);
        const uint64_t before = checksum_of_outputs(&c);
        for (int k = 0; k < signature->input_count; k++)
            try_input(&c.call, k);
        for (int k = 0; k < signature->output_count; k++)
            try_output(&c.call, k);
        try_rest(&c.call);
        EXPECT(checksum_of_outputs(&c) == before);
    }
    free_any(&c);
    tap_test("%s refuses wrong descriptors", signature->name);
}

int main(void) {
    for (int problem = 0; problem < zdiag_problem_count(); problem++)
        if (is_selected(zdiag_problem_name(problem)))
            test_problem(problem);
    EXPECT(zdiag_run(NULL) == ZDIAG_BADINPUT && zdiag_prepare(NULL) == ZDIAG_BADINPUT);
    expect_refused((zdiag_call){.problem = -1}, ZDIAG_BADINPUT, true, "problem -1");
    expect_refused((zdiag_call){.problem = zdiag_problem_count()}, ZDIAG_BADINPUT, true,
                   "the problem after the last");
    tap_test("a missing call and an unknown problem are refused");
    return tap_done();
}
