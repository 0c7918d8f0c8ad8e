/* What holds for every problem, whatever it computes. */
#include "any_call.h"
#include "ledger.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Even a copy of so many entries takes long enough for a report of progress. */
enum { MOST_ENTRIES = 1 << 22 };

static int scope_of(const any_call *c, int status) {
    return zdiag_scope(c->call.problem, status);
}

typedef struct {
    size_t entries, nan, finite;
} census;

static census count_entries(const any_call *c, size_t page, bool with_diagnosis) {
    census sum = {0, 0, 0};
    for (int k = 0; k < ZDIAG_MOST_OUTPUTS; k++) {
        const zdiag_array *a = &c->call.outputs[k];
        if (!with_diagnosis &&
            zdiag_signature_of(c->call.problem)->roles[k] == ZDIAG_ROLE_DIAGNOSIS)
            continue;
        for (size_t i = 0; a->data && i < a->rows * a->columns; i++) {
            const zdiag_complex z = entry_of(a, page, i % a->rows, i / a->rows);
            sum.entries++;
            sum.nan += isnan(creal(z)) || isnan(cimag(z));
            sum.finite += isfinite(creal(z)) && isfinite(cimag(z));
        }
    }
    return sum;
}

static void expect_sound_page(const any_call *c, size_t page) {
    const zdiag_info *info = &c->call.info[page];
    const int scope = scope_of(c, info->status);
    if (!expect(scope != ZDIAG_SCOPE_CALL, "page %zu has the status %d", page, info->status))
        return;
    EXPECT(strcmp(info->identifier, zdiag_identifier(info->status)) == 0);
    EXPECT(info->iterations >= 0 && info->reserved[0] == 0);
    const census sum = count_entries(c, page, false);
    if (scope == ZDIAG_SCOPE_MATRIX)
        expect(sum.nan == sum.entries, "page %zu is %s, but not NaN", page, info->identifier);
    else if (zdiag_signature_of(c->call.problem)->is_decomposition)
        expect(sum.nan == 0, "page %zu has the status %d, but holds NaN", page, info->status);
    const size_t bounds = c->errbound ? c->call.outputs[0].rows : 0;
    for (size_t i = 0; i < bounds; i++) {
        const double bound = c->errbound[page * bounds + i];
        expect(scope == ZDIAG_SCOPE_MATRIX ? isnan(bound) : bound >= 0, "page %zu has the bound %g",
               page, bound);
    }
}

static void expect_verdict(const any_call *c) {
    int status = ZDIAG_OK;
    size_t culprit = 0;
    for (size_t page = 0; page < c->count; page++)
        if (scope_of(c, c->call.info[page].status) > scope_of(c, status)) {
            status = c->call.info[page].status;
            culprit = page;
        }
    expect(c->status == status && c->error.matrix == culprit,
           "the stack has the status %d at page %zu, its pages %d at %zu", c->status,
           c->error.matrix, status, culprit);
}

static uint64_t checksum_of_inputs(const any_call *c) {
    return checksum_of(&c->call.inputs[0]) + 3 * checksum_of(&c->call.inputs[1]);
}

bool expect_sound(any_call *c) {
    const uint64_t inputs = checksum_of_inputs(c);
    run_any(c);
    expect(checksum_of_inputs(c) == inputs, "the input was changed");
    expect(c->error.status == c->status && (c->error.message[0] != 0) == (c->status != ZDIAG_OK),
           "the status %d has the error %d, '%s'", c->status, c->error.status, c->error.message);
    if (scope_of(c, c->status) == ZDIAG_SCOPE_CALL)
        return false;
    for (int k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
        expect(is_written_exactly(&c->call.outputs[k]),
               "output %d has an entry that was not written, or a gap that was", k);
    for (size_t page = 0; page < c->count; page++)
        expect_sound_page(c, page);
    expect_verdict(c);
    return true;
}

bool expect_solved(any_call *c) {
    expect_sound(c);
    if (!expect(c->status == ZDIAG_OK, "%s", c->error.message))
        return false;
    for (size_t page = 0; page < c->count; page++) {
        const census sum = count_entries(c, page, true);
        expect(sum.finite == sum.entries, "page %zu is not finite", page);
    }
    return true;
}

void expect_same_results(const any_call *x, const any_call *y) {
    if (!expect(x->status == y->status && x->count == y->count, "the status %d instead of %d: %s",
                y->status, x->status, y->error.message))
        return;
    for (size_t page = 0; page < x->count; page++)
        if (!expect(same_results(x, page, y, page), "page %zu differs", page))
            return;
}

static void spoil_page(generator *g, const any_call *c, size_t page) {
    const double spoilers[] = {NAN, INFINITY, 1e30, 0};
    for (int k = 0; k < ZDIAG_MOST_INPUTS; k++) {
        const zdiag_array *a = &c->call.inputs[k];
        if (a->rows * a->columns > 0)
            set_entry(a, page, random_below(g, a->rows), random_below(g, a->columns),
                      spoilers[random_below(g, LENGTH(spoilers))]);
    }
}

/* The pages move to other lanes, and every other one is spoiled. */
void expect_independent_pages(generator *g, any_call *c) {
    if (!expect_sound(c) || c->count < 2)
        return;
    const size_t count = c->count, shift = random_below(g, count);
    any_call plain = clone_pages(c, 0, count), spoiled = clone_pages(c, shift, count);
    for (size_t page = 1; page < count; page += 2)
        spoil_page(g, &spoiled, page);
    run_any(&plain);
    if (EXPECT(expect_sound(&spoiled)))
        for (size_t page = 0; page < count; page += 2)
            expect(same_results(&plain, (page + shift) % count, &spoiled, page),
                   "page %zu depends on its place or its neighbours", (page + shift) % count);
    free_any(&plain);
    free_any(&spoiled);
}

static void expect_near_page(const any_call *c, size_t page, const any_call *other,
                             size_t other_page, double tolerance) {
    const double error = result_distance(c, page, other, other_page);
    expect(error <= tolerance, "page %zu differs by %.3g from another path's", page, error);
}

void expect_paths_agree(any_call *c, double tolerance) {
    if (!expect_solved(c))
        return;
    any_call stack = clone_any(c);
    while (next_kernel()) {
        const bool solved = expect_solved(&stack);
        for (size_t page = 0; solved && page < c->count; page++)
            expect_near_page(c, page, &stack, page, tolerance);
        for (size_t page = 0; page < c->count; page += 1 + c->count / 2) {
            any_call alone = clone_pages(c, page, 1);
            if (expect_solved(&alone))
                expect_near_page(c, page, &alone, 0, tolerance);
            free_any(&alone);
        }
    }
    free_any(&stack);
}

static ledger run_with_ledger(any_call *c, size_t count, size_t failing, size_t cancelling) {
    ledger l = {.failing = failing, .cancelling = cancelling};
    open_ledger(&l, count, &c->call.options);
    run_any(c);
    close_ledger(&l, &c->call.options);
    return l;
}

/* `watched` must give the results that `c` has, unless it reports a lack of memory. */
static void fail_each_allocation(const any_call *c, any_call *watched) {
    const size_t allocations = run_with_ledger(watched, c->count, 0, 0).allocations;
    expect_same_results(c, watched);
    for (size_t failing = 1; failing <= allocations; failing++) {
        run_with_ledger(watched, c->count, failing, 0);
        if (watched->status == ZDIAG_NOMEMORY)
            EXPECT(watched->error.status == ZDIAG_NOMEMORY &&
                   strstr(watched->error.message, "memory"));
        else
            expect_same_results(c, watched);
    }
}

void expect_allocation_failures_handled(any_call *c) {
    run_any(c);
    any_call watched = clone_any(c);
    fail_each_allocation(c, &watched);
    free_any(&watched);
}

/* The stack grows until it is cancelled. Twice that length is work enough for threads. */
void expect_long_stack_handled(const any_call *c) {
    const size_t entries = c->call.inputs[0].rows * c->call.inputs[0].columns + 1;
    size_t count = 2;
    for (bool cancelled = false; !cancelled; count = 2 * count + 1) {
        if (!expect(count * entries < MOST_ENTRIES, "%zu pages report no progress", count / 2))
            return;
        any_call stack = clone_pages(c, 0, count);
        stack.call.options.threads = 1;
        const ledger l = run_with_ledger(&stack, count, 0, 1);
        cancelled = l.reports > 0;
        EXPECT(!cancelled || (l.reports == 1 && stack.status == ZDIAG_CANCELLED &&
                              stack.error.status == ZDIAG_CANCELLED));
        free_any(&stack);
    }
    any_call one = clone_pages(c, 0, count), many = clone_any(&one);
    one.call.options.threads = 1;
    many.call.options.threads = 3;
    run_any(&one);
    fail_each_allocation(&one, &many);
    const ledger l = run_with_ledger(&many, count, 0, 1);
    EXPECT(many.status == (l.reports > 0 ? ZDIAG_CANCELLED : one.status));
    free_any(&one);
    free_any(&many);
}

void expect_all_rules(generator *g, any_call *c) {
    const bool single = is_single_type(c->call.inputs[0].type) ||
                        c->call.options.precision == ZDIAG_PRECISION_SINGLE;
    expect_paths_agree(c, single ? 1e-2 : 1e-8);
    while (next_kernel()) {
        expect_independent_pages(g, c);
        expect_allocation_failures_handled(c);
    }
    expect_long_stack_handled(c);
}
