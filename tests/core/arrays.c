/* zdiag_run gives the same results on arrays of any type and layout. */
#include "../support/any_call.h"

#include <float.h>
#include <stdlib.h>

static bool is_decomposition(const any_call *c) {
    return zdiag_signature_of(c->call.problem)->is_decomposition;
}

static int input_count(const any_call *c) {
    return zdiag_signature_of(c->call.problem)->input_count;
}

/* False, with nothing to free, if the problem takes no such shape. */
static bool make_solved(generator *g, any_call *c, int problem, int type, zdiag_shape shape,
                        size_t count) {
    *c = new_typical_call(problem);
    if (give_shapes(c, type, shape.rows, shape.columns, count) && EXPECT(fill_suitably(g, c)) &&
        expect_solved(c))
        return true;
    free_any(c);
    return false;
}

static void expect_close(const any_call *x, size_t x_page, const any_call *y, size_t y_page) {
    const bool single =
        is_single_type(x->call.inputs[0].type) || is_single_type(y->call.inputs[0].type);
    const double error = result_distance(x, x_page, y, y_page);
    expect(error <= (single ? 1e-5 : 1e-9), "page %zu is off by %.3g", y_page, error);
}

/* A page function may sum in the order that suits the layout. */
static void expect_like(const any_call *plain, any_call *c) {
    if (!expect_solved(c) || !EXPECT(c->count == plain->count))
        return;
    if (is_decomposition(c))
        expect_same_results(plain, c);
    else
        for (size_t page = 0; page < c->count; page++)
            expect_close(plain, page, c, page);
}

/* Round k < 8 has the k-th feature of a layout alone, and the later rounds random ones. */
static int layout_for(generator *g, size_t round) {
    return 1 << round < LAYOUT_COUNT ? 1 << round : (int)random_below(g, LAYOUT_COUNT);
}

static void try_layouts(generator *g, const any_call *plain, size_t first, size_t end) {
    for (size_t round = first; round < end; round++) {
        any_call c = clone_any(plain);
        const int layouts[] = {layout_for(g, round), layout_for(g, round)};
        for (int k = 0; k < input_count(&c); k++)
            convert_input(&c, k, c.call.inputs[k].type, layouts[k > 0]);
        c.output_layout = layout_for(g, round);
        tap_context("layouts %d and %d to %d, convention %d, triangle %d, sort %d", layouts[0],
                    layouts[1], c.output_layout, c.call.options.convention, c.call.options.triangle,
                    c.call.options.sort);
        expect_like(plain, &c);
        free_any(&c);
    }
}

static void vary_options(generator *g, any_call *c) {
    const unsigned takes = zdiag_signature_of(c->call.problem)->takes;
    zdiag_options *o = &c->call.options;
    o->convention = (takes & ZDIAG_TAKES_CONVENTION) && random_below(g, 2);
    o->triangle = takes & ZDIAG_TAKES_TRIANGLE ? (int)random_below(g, 3) : 0;
    o->full = (takes & ZDIAG_TAKES_FULL) && random_below(g, 2);
    const bool tracked = (takes & ZDIAG_TAKES_TRACK) && !o->full && random_below(g, 2);
    o->sort = tracked ? ZDIAG_SORT_TRACK : ZDIAG_SORT_DEFAULT;
}

static void test_layouts(generator *g, int problem) {
    const zdiag_shape shapes[] = {{2, 2}, {3, 3}, {6, 6}, {5, 2}, {3, 4}};
    any_call c;
    while (next_kernel())
        for (size_t k = 0; k < 2 * LENGTH(shapes); k++)
            for (int type = ZDIAG_COMPLEX_DOUBLE; type <= ZDIAG_REAL_SINGLE; type++)
                if (is_sampled() &&
                    make_solved(g, &c, problem, type, shapes[k / 2], k % 2 ? 11 : 1)) {
                    try_layouts(g, &c, type == ZDIAG_COMPLEX_DOUBLE ? 0 : 8, 10);
                    vary_options(g, &c);
                    if (expect_solved(&c))
                        try_layouts(g, &c, 8, 10);
                    free_any(&c);
                }
    if (order_is_tried(66) && problem < PROBLEM_COUNT) {
        setenv("ZDIAG_KERNEL", "portable", 1); /* which gives a real matrix of order 66 to LAPACK */
        if (make_solved(g, &c, problem, ZDIAG_REAL_DOUBLE, (zdiag_shape){66, 66}, 1)) {
            try_layouts(g, &c, 8, 10);
            free_any(&c);
        }
        unsetenv("ZDIAG_KERNEL");
    }
    tap_test("%s on any layout", zdiag_problem_name(problem));
}

static void expect_right_factors(const any_call *c, size_t page, double limit) {
    const zdiag_array *in = c->call.inputs, *out = c->call.outputs;
    const bool has_real_values =
        !can_be_defective(c->call.problem) && c->call.problem != ZDIAG_CSCHUR;
    zdiag_complex *a = new_page(in, page), *values = new_page(&out[0], page);
    zdiag_complex *first = new_page(&out[1], page), *second = new_page(&out[2], page);
    double *parts = (double *)values;
    for (size_t i = 0; has_real_values && i < out[0].rows; i++)
        parts[i] = parts[2 * i];
    const double ratio = result_ratio(c->call.problem, in->rows, in->columns, a, values, first,
                                      second, &c->call.options, false);
    expect(ratio < limit, "page %zu: ratio %.3g", page, ratio);
    free(a);
    free(values);
    free(first);
    free(second);
}

/* The same numbers as complex doubles, and the same call with complex doubles as its outputs. */
static void try_widening(const any_call *narrow) {
    const bool single = is_single_type(narrow->call.inputs[0].type);
    any_call wide = clone_any(narrow), mixed = clone_any(narrow);
    for (int k = 0; k < input_count(&wide); k++)
        convert_input(&wide, k, ZDIAG_COMPLEX_DOUBLE, LAYOUT_PACKED);
    wide.call.options.single = single && is_decomposition(narrow);
    mixed.widens_outputs = true;
    const bool solved = expect_solved(&wide) && expect_solved(&mixed);
    for (size_t page = 0; solved && page < narrow->count; page++) {
        expect_close(&wide, page, narrow, page);
        expect_close(&wide, page, &mixed, page);
        if (narrow->call.problem < PROBLEM_COUNT) {
            expect_right_factors(narrow, page,
                                 RATIO_LIMIT * (single ? FLT_EPSILON / DBL_EPSILON : 1));
            expect_right_factors(&mixed, page, RATIO_LIMIT); /* the arithmetic is double */
        }
    }
    free_any(&wide);
    free_any(&mixed);
}

static void test_types(generator *g, int problem) {
    const zdiag_shape shapes[] = {{1, 1}, {2, 2}, {3, 3}, {8, 8}, {5, 2}, {3, 4}};
    any_call c;
    while (next_kernel())
        for (size_t k = 0; k < 2 * LENGTH(shapes); k++)
            for (int type = ZDIAG_REAL_DOUBLE; type <= ZDIAG_REAL_SINGLE; type++)
                if (is_sampled() &&
                    make_solved(g, &c, problem, type, shapes[k / 2], k % 2 ? 11 : 1)) {
                    EXPECT(is_single_type(c.call.outputs[0].type) == is_single_type(type));
                    try_widening(&c);
                    free_any(&c);
                }
    tap_test("%s on real and single arrays", zdiag_problem_name(problem));
}

/* Page 0 of one input serves for all: by a step of 0, and beside a second input by a count of 1. */
static void try_one_for_all(const any_call *stack, int input) {
    any_call copies = clone_any(stack), c = clone_any(stack);
    for (size_t page = 0; page < stack->count; page++)
        copy_page(&stack->call.inputs[input], 0, &copies.call.inputs[input], page);
    if (expect_solved(&copies)) {
        c.call.inputs[input].page_step = 0;
        expect_like(&copies, &c);
        c.call.inputs[input].count = 1;
        if (input_count(&c) > 1)
            expect_like(&copies, &c);
    }
    free_any(&copies);
    free_any(&c);
}

/* Grids of 3 by 1 and 1 by 4 pages give all 12 pairs. */
static void try_grids(const any_call *stack) {
    static const size_t sizes[2][2] = {{3, 1}, {1, 4}};
    any_call pairs = clone_pages(stack, 0, 12), c = clone_any(stack);
    for (int k = 0; k < 2; k++) {
        zdiag_array *a = &c.call.inputs[k];
        for (size_t page = 0; page < 12; page++)
            copy_page(a, k == 0 ? page % 3 : page / 3, &pairs.call.inputs[k], page);
        a->count = sizes[k][k];
        a->page_sizes = sizes[k];
        a->page_rank = 2;
    }
    if (expect_solved(&pairs))
        expect_like(&pairs, &c);
    EXPECT(zdiag_page_size(&c.call, 0) == 3 && zdiag_page_size(&c.call, 1) == 4 &&
           zdiag_page_size(&c.call, 2) == 1);
    c.call.inputs[0].page_rank = c.call.inputs[1].page_rank = 0;
    EXPECT(run_any(&c) == ZDIAG_BADINPUT);
    free_any(&pairs);
    free_any(&c);
}

static void test_broadcasting(generator *g, int problem) {
    any_call c;
    while (next_kernel())
        if (EXPECT(make_solved(g, &c, problem, ZDIAG_COMPLEX_DOUBLE, (zdiag_shape){4, 4}, 11))) {
            for (int k = 0; k < input_count(&c); k++)
                try_one_for_all(&c, k);
            if (input_count(&c) > 1)
                try_grids(&c);
            free_any(&c);
        }
    tap_test("%s on broadcast pages", zdiag_problem_name(problem));
}

static void test_one_number_for_all_entries(void) {
    any_call c = new_any_call(ZDIAG_CSVD);
    give_input(&c, 0, ZDIAG_REAL_DOUBLE, 1, 1, 1, (zdiag_complex[]){-3});
    zdiag_array *a = &c.call.inputs[0];
    *a = (zdiag_array){.data = a->data, .type = a->type, .rows = 9, .columns = 4, .count = 7};
    if (expect_solved(&c))
        EXPECT(cabs(entry_of(&c.call.outputs[0], 6, 0, 0) - 18) < 1e-13 &&
               cabs(entry_of(&c.call.outputs[0], 6, 1, 0)) < 1e-13);
    free_any(&c);
    tap_test("all steps of an input may be 0");
}

static void test_packed_functions(generator *g) {
    for (int problem = 0; problem < PROBLEM_COUNT; problem++) {
        call packed = new_family_call(g, FAMILY_GAUSSIAN, problem, 11, 5, 5);
        expect_stack(&packed, MUST_SUCCEED);
        call general = clone_call(&packed);
        general.a[0] += 1; /* so that its arrays hold other results before */
        run_call(&general);
        zdiag_call request = {.problem = problem, .info = general.info};
        request.inputs[0] = zdiag_packed(packed.a, ZDIAG_COMPLEX_DOUBLE, 5, 5, 11);
        EXPECT(zdiag_prepare(&request) == ZDIAG_OK);
        request.outputs[0].data = general.values;
        request.outputs[1].data = general.factors[0];
        request.outputs[2].data = general.factors[1];
        general.status = zdiag_run(&request);
        expect_same_stack(&packed, &general);
        free_call(&packed);
        free_call(&general);
    }
    tap_test("zdiag_run and zdiag_solve give the same bits");
}

int main(void) {
    for (int problem = 0; problem < zdiag_problem_count(); problem++) {
        if (!is_selected(zdiag_problem_name(problem)))
            continue;
        generator g = generator_for(problem);
        test_layouts(&g, problem);
        test_types(&g, problem);
        test_broadcasting(&g, problem);
    }
    generator g = {test_seed()};
    test_one_number_for_all_entries();
    test_packed_functions(&g);
    return tap_done();
}
