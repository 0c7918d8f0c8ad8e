/* Each problem that the library lists keeps the rules that all problems share. */
#include "../support/any_call.h"

#include <string.h>

static const zdiag_shape shapes[] = {{1, 1}, {2, 2}, {3, 3}, {4, 4},   {6, 6},  {5, 2},
                                     {2, 5}, {7, 1}, {9, 9}, {14, 14}, {18, 18}};

static void test_signature(int problem) {
    const zdiag_signature *s = zdiag_signature_of(problem);
    EXPECT(strcmp(s->name, zdiag_problem_name(problem)) == 0);
    EXPECT(zdiag_find_problem(s->name, s->input_count) == problem);
    EXPECT(s->input_count >= 1 && s->input_count <= ZDIAG_MOST_INPUTS);
    EXPECT(s->output_count >= 1 && s->output_count <= ZDIAG_MOST_OUTPUTS);
    for (int k = 0; k < ZDIAG_MOST_INPUTS; k++)
        EXPECT((s->input_names[k] != NULL) == (k < s->input_count));
    for (int k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
        EXPECT((s->output_names[k] != NULL) == (k < s->output_count));
    EXPECT(!s->is_decomposition == (s->roles[0] > ZDIAG_ROLE_TRIANGLE));
}

static void try_all_rules(generator *g, int problem) {
    any_call c = new_typical_call(problem);
    c.with_bounds = zdiag_signature_of(problem)->is_decomposition;
    if (expect(give_shapes(&c, ZDIAG_COMPLEX_DOUBLE, 8, 8, 19) && fill_suitably(g, &c),
               "it solves no kind of matrix of order 8: %s", c.error.message))
        expect_all_rules(g, &c);
    free_any(&c);
}

static void try_shapes_and_types(generator *g, int problem) {
    for (size_t k = 0; k < LENGTH(shapes); k++)
        for (int type = ZDIAG_COMPLEX_DOUBLE; type <= ZDIAG_REAL_SINGLE; type++) {
            any_call c = new_typical_call(problem);
            const size_t count = shapes[k].rows > 6 ? 5 : 19;
            if (is_sampled() && give_shapes(&c, type, shapes[k].rows, shapes[k].columns, count) &&
                expect(fill_suitably(g, &c), "it solves no kind of matrix: %s", c.error.message))
                expect_paths_agree(&c, is_single_type(type) ? 1e-5 : 1e-8);
            free_any(&c);
        }
}

static void choose_options(generator *g, any_call *c) {
    const zdiag_signature *s = zdiag_signature_of(c->call.problem);
    zdiag_options *o = &c->call.options;
    o->sort = s->takes & ZDIAG_TAKES_SORT ? (int)random_below(g, ZDIAG_SORT_TRACK) : 0;
    o->convention = (s->takes & ZDIAG_TAKES_CONVENTION) && random_below(g, 2);
    o->triangle = s->takes & ZDIAG_TAKES_TRIANGLE ? (int)random_below(g, 3) : 0;
    o->precision = s->takes & ZDIAG_TAKES_PRECISION ? (int)random_below(g, 3) : 0;
    o->full = (s->takes & ZDIAG_TAKES_FULL) && random_below(g, 2);
    o->values_only = s->is_decomposition && random_below(g, 4) == 0;
    c->call.norm = s->takes & ZDIAG_TAKES_NORM ? (int)random_below(g, 4) : 0;
    c->with_bounds = s->is_decomposition && random_below(g, 2);
    c->skipped = random_below(g, 2) ? (unsigned)random_below(g, 8) : 0;
    c->output_layout = random_below(g, 2) ? (int)random_below(g, LAYOUT_COUNT) : LAYOUT_PACKED;
}

/* Many of these pages fail, and the call may refuse its options. */
static void try_mixed_stacks(generator *g, int problem) {
    while (next_kernel())
        for (size_t trial = 0; trial < trials(24); trial++) {
            const zdiag_shape shape = shapes[random_below(g, LENGTH(shapes) - 1)];
            any_call c = new_typical_call(problem);
            tap_context("mixed stack %zu", trial);
            if (give_shapes(&c, (int)random_below(g, 4), shape.rows, shape.columns,
                            1 + random_below(g, shape.rows > 6 ? 9 : 40))) {
                fill_suitably(g, &c);
                mix_in_families(g, &c);
                choose_options(g, &c);
                expect_independent_pages(g, &c);
            }
            free_any(&c);
        }
}

static void try_empty(int problem) {
    const size_t sizes[][3] = {{4, 4, 0}, {0, 0, 0}, {0, 0, 3}, {0, 2, 3}, {2, 0, 3}};
    tap_context("empty");
    for (size_t k = 0; k < LENGTH(sizes); k++) {
        any_call c = new_typical_call(problem);
        if (give_shapes(&c, ZDIAG_COMPLEX_DOUBLE, sizes[k][0], sizes[k][1], sizes[k][2]))
            EXPECT(expect_sound(&c) && c.status == ZDIAG_OK);
        else
            EXPECT(sizes[k][0] != sizes[k][1]);
        free_any(&c);
    }
}

int main(void) {
    for (int problem = 0; problem < zdiag_problem_count(); problem++) {
        const zdiag_signature *signature = zdiag_signature_of(problem);
        if (!is_selected(signature->name))
            continue;
        generator g = generator_for(problem);
        test_signature(problem);
        try_all_rules(&g, problem);
        try_shapes_and_types(&g, problem);
        try_mixed_stacks(&g, problem);
        try_empty(problem);
        tap_test("%s with %d input%s keeps the common rules", signature->name,
                 signature->input_count, signature->input_count > 1 ? "s" : "");
    }
    EXPECT(!zdiag_signature_of(-1) && !zdiag_signature_of(zdiag_problem_count()));
    EXPECT(zdiag_find_problem("eig", 1) == -1);
    tap_test("there are no other problems");
    return tap_done();
}
