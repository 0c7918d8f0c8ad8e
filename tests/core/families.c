/* Every function, method and kernel meets every family, alone and in stacks. */
#include "../support/support.h"

/* These leave lanes empty at every width. */
static const size_t stack_counts[] = {5, 7, 19};

static void try_family(generator *g, int family, int problem, int method, size_t count, size_t n) {
    if (!is_sampled())
        return;
    tap_context("%s", family_name(family));
    call c = new_family_call(g, family, problem, count, n, n);
    c.options.method = method;
    c.options.convention = (int)random_below(g, 2);
    expect_stack(&c, leeway_for(&c, family));
    free_call(&c);
}

static void try_small_orders(generator *g, int problem, int method) {
    const size_t orders[] = {1, 2, 3, 4, 5, 6, 8, 11, 16};
    for (size_t i = 0; i < LENGTH(orders); i++) {
        const size_t n = orders[i];
        for (int family = 0; family < FAMILY_COUNT; family++) {
            const bool has_lanes = method <= ZDIAG_METHOD_ACCURATE;
            try_family(g, family, problem, method, 1, n);
            if (n <= 6 || (has_lanes && n <= 11))
                try_family(g, family, problem, method, stack_counts[n <= 4 ? n % 3 : n % 2], n);
        }
    }
}

/* A stack with a page from each family, or from every `stride`-th. */
static void try_mixed_stack(generator *g, int problem, int method, size_t n, size_t stride) {
    if (!is_sampled())
        return;
    const size_t first = random_below(g, stride);
    call c = new_call(problem, (FAMILY_COUNT - first + stride - 1) / stride, n, n);
    c.options.method = method;
    for (size_t page = 0; page < c.count; page++)
        fill_family(g, (int)(first + page * stride), problem, n, n, matrix_at(&c, page));
    try_call(&c);
    for (size_t page = 0; page < c.count; page++) {
        const int family = (int)(first + page * stride);
        tap_context("%s", family_name(family));
        expect_page(&c, page, leeway_for(&c, family));
    }
    free_call(&c);
}

static void try_middle_orders(generator *g, int problem, int method) {
    if (method == ZDIAG_METHOD_IVANOV)
        return; /* its cost grows faster than n^4 */
    try_mixed_stack(g, problem, method, 17, 1);
    if (order_is_tried(33))
        try_mixed_stack(g, problem, method, 33, method == ZDIAG_METHOD_AUTO ? 1 : 4);
    if (method == ZDIAG_METHOD_AUTO && order_is_tried(65)) {
        try_mixed_stack(g, problem, method, 64, 4);
        try_mixed_stack(g, problem, method, 65, 4);
    }
}

int main(void) {
    generator g = {test_seed()};
    for (int problem = 0; problem < PROBLEM_COUNT; problem++)
        for (int method = 0; method < METHOD_COUNT; method++)
            while (has_method(problem, method) && next_kernel()) {
                try_small_orders(&g, problem, method);
                try_middle_orders(&g, problem, method);
                tap_test("%s by %s on %s", zdiag_problem_name(problem), zdiag_method_name(method),
                         zdiag_kernel());
            }
    return tap_done();
}
