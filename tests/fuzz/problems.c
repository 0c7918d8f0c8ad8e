/* For libFuzzer: any problem keeps the common rules, on any doubles, options, types and layouts. */
#include "../support/any_call.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { LARGEST_ORDER = 6, MOST_PAGES = 11 };

typedef struct {
    const uint8_t *next, *end;
} reader;

/* Zeros follow the data. */
static uint8_t take_byte(reader *r) {
    return r->next < r->end ? *r->next++ : 0;
}

/* Mostly 0, the default of an option, and else any value up to one past its last. */
static int take_option(reader *r, int count) {
    const int byte = take_byte(r);
    return byte < 192 ? 0 : byte % (count + 1);
}

/* Eight bytes; or a small integer and an exponent, which makes ties likely. */
static double take_number(reader *r) {
    const int8_t exponent = (int8_t)take_byte(r);
    if (exponent != -1)
        return ldexp((int8_t)take_byte(r), exponent * (exponent % 2 ? 8 : 1) / 2);
    uint8_t bytes[sizeof(double)];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = take_byte(r);
    double x;
    memcpy(&x, bytes, sizeof x);
    /* A number that looks like the rubbish in new arrays would pass for an unwritten output. */
    return bytes[sizeof bytes - 2] == 0x7e || bytes[sizeof bytes - 1] == 0x47 ? NAN : x;
}

static void take_options(reader *r, any_call *c) {
    zdiag_options *o = &c->call.options;
    o->sort = take_option(r, ZDIAG_SORT_TRACK + 1);
    o->by = take_option(r, ZDIAG_BY_ABS + 1);
    o->convention = take_option(r, 2);
    o->triangle = take_option(r, 3);
    o->method = take_option(r, METHOD_COUNT);
    o->precision = take_option(r, 3);
    o->values_only = take_option(r, 1);
    o->full = take_option(r, 1);
    c->call.norm = take_option(r, ZDIAG_NORM_FRO + 1);
    c->call.rotation = take_option(r, 1);
    c->call.warns_of_rank = take_option(r, 1);
    c->call.unbalanced = take_option(r, 1);
    c->call.has_tolerance = take_option(r, 1);
    c->call.tolerance = c->call.has_tolerance ? take_number(r) : 0;
    c->call.regularization = take_option(r, 1) ? take_number(r) : 0;
    c->call.power = take_option(r, 1) ? take_number(r) : 0;
    c->with_bounds = take_option(r, 1) && zdiag_signature_of(c->call.problem)->is_decomposition;
    c->skipped = (unsigned)take_option(r, 7);
    c->widens_outputs = take_option(r, 1);
    c->output_layout = take_byte(r);
}

/* All pages are alike. A second input has the shape of the first, unless the data ask otherwise. */
static void take_input(reader *r, any_call *c, int input, size_t count) {
    const int symmetries[] = {ZDIAG_CSVD, ZDIAG_HEIGENSYSTEM, ZDIAG_TAKAGI};
    const bool is_own = input == 0 || take_option(r, 1);
    const size_t m = is_own ? take_byte(r) % (LARGEST_ORDER + 1U) : c->call.inputs[0].rows;
    const size_t n = take_option(r, 1) ? take_byte(r) % (LARGEST_ORDER + 1U) : m;
    const int type = take_byte(r) % 4, layout = take_byte(r), like = symmetries[take_byte(r) % 3];
    zdiag_complex a[LARGEST_ORDER * LARGEST_ORDER];
    for (size_t i = 0; i < m * n; i++) {
        const double re = take_number(r);
        a[i] = complex_of(re, is_real_type(type) ? 0 : take_number(r));
    }
    if (m == n)
        mirror_upper(like, n, a);
    give_input(c, input, type, m, n, take_option(r, 1) ? 1 : count, a);
    convert_input(c, input, type, layout);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *const kernels[] = {"portable", "generic", "avx2", "avx512"};
    reader r = {data, data + size};
    any_call c = new_any_call(take_byte(&r) % zdiag_problem_count());
    const zdiag_signature *signature = zdiag_signature_of(c.call.problem);
    if (!is_selected(signature->name))
        return 0;
    setenv("ZDIAG_KERNEL", kernels[take_byte(&r) % LENGTH(kernels)], 1);
    const size_t count = 1 + take_byte(&r) % MOST_PAGES;
    take_options(&r, &c);
    for (int k = 0; k < signature->input_count; k++)
        take_input(&r, &c, k, count);
    generator g = {size};
    if (c.call.options.sort == ZDIAG_SORT_TRACK)
        expect_sound(&c);
    else
        expect_independent_pages(&g, &c);
    if (tap_has_failures())
        abort();
    free_any(&c);
    return 0;
}
