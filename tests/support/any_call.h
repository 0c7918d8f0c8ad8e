/* Tests of any problem through zdiag_run, on arrays of any type and layout. */
#ifndef TESTS_ANY_CALL_H
#define TESTS_ANY_CALL_H

#include "support.h"

/* ---- array.c: arrays that own their memory ---- */

/* Any of these may be combined. */
enum layout {
    LAYOUT_PACKED = 0,
    LAYOUT_ROW_MAJOR = 1 << 0,
    LAYOUT_PAGES_FIRST = 1 << 1, /* the page index runs fastest */
    LAYOUT_GAPS = 1 << 2,        /* between all entries, columns and pages */
    LAYOUT_ROWS_REVERSED = 1 << 3,
    LAYOUT_COLUMNS_REVERSED = 1 << 4,
    LAYOUT_PAGES_REVERSED = 1 << 5,
    LAYOUT_CONJUGATED = 1 << 6,
    LAYOUT_SPLIT = 1 << 7, /* has no effect on a real array */
    LAYOUT_COUNT = 1 << 8
};

bool is_real_type(int type);
bool is_single_type(int type);

/* Entries and gaps hold rubbish: a huge finite number. */
zdiag_array new_array(int type, int layout, size_t rows, size_t columns, size_t count);
/* The same pages, and the same grid of pages, in another type and layout. */
zdiag_array new_converted(const zdiag_array *a, int type, int layout);
void free_array(zdiag_array *a);

/* Entries are those of the matrix that is meant. Setting one rounds it to the array's type. */
zdiag_complex entry_of(const zdiag_array *a, size_t page, size_t i, size_t j);
void set_entry(const zdiag_array *a, size_t page, size_t i, size_t j, zdiag_complex z);
/* A page, packed, for free(). */
zdiag_complex *new_page(const zdiag_array *a, size_t page);
void set_page(const zdiag_array *a, size_t page, const zdiag_complex *entries);
void copy_page(const zdiag_array *from, size_t from_page, const zdiag_array *to, size_t to_page);
/* Whether two pages are equal, where NaN equals NaN. */
bool same_entries(const zdiag_array *x, size_t x_page, const zdiag_array *y, size_t y_page);

/* Whether all entries have lost their rubbish, and all gaps have kept it. */
bool is_written_exactly(const zdiag_array *a);
/* Changes with any byte of the array. */
uint64_t checksum_of(const zdiag_array *a);

/* ---- any_call.c: a zdiag_call that owns its arrays ---- */

typedef struct any_call {
    zdiag_call call; /* its inputs and options may be changed between runs */

    /* So may these. */
    bool with_bounds;
    unsigned skipped;    /* bit k leaves out output k */
    int output_layout;   /* enum layout */
    bool widens_outputs; /* to complex doubles, from their natural types */

    /* Set by run_any, like the outputs and the info of `call`. */
    int status;
    size_t count; /* of the outputs' pages */
    double *errbound;
    zdiag_error error;
} any_call;

/* Without inputs, and with default options. */
any_call new_any_call(int problem);
/* Makes an input `count` packed copies of the matrix, or zeros if that is NULL. */
void give_input(any_call *c, int input, int type, size_t rows, size_t columns, size_t count,
                const zdiag_complex *matrix);
/* Moves an input to another type and layout. */
void convert_input(any_call *c, int input, int type, int layout);
/* The options of another call, and packed copies of its inputs. */
any_call clone_any(const any_call *c);
/* The same, with `count` pages from `first` on, round and round, in each input. */
any_call clone_pages(const any_call *c, size_t first, size_t count);
void free_any(any_call *c);
/* Solves into new arrays of just the right size, and names the call in the messages of failures. */
int run_any(any_call *c);

/* Whether two pages have the same status, and the same numbers in the outputs that both have. */
bool same_results(const any_call *x, size_t x_page, const any_call *y, size_t y_page);
/* The largest distance between their outputs, each relative to its norm. Factors and diagnoses,
 * which rounding may change much, are left out. */
double result_distance(const any_call *x, size_t x_page, const any_call *y, size_t y_page);

/* ---- inputs.c: input for a problem of which only the signature is known ---- */

/* new_any_call, with those options set whose default would make the problem trivial. */
any_call new_typical_call(int problem);
/* Random numbers that do not depend on which other problems are tested. */
generator generator_for(int problem);
/* Gives inputs of zeros, the first of them m by n. False if the problem takes no such shape. */
bool give_shapes(any_call *c, int type, size_t m, size_t n, size_t count);
/* Fills the inputs with the most general kind of random matrix that the problem solves: Gaussian,
 * symmetric, Hermitian, definite or symplectic. False if it solves none of this shape. */
bool fill_suitably(generator *g, any_call *c);
/* Fills about half of the pages from random families, which the problem may well refuse. */
void mix_in_families(generator *g, const any_call *c);

/* ---- rules.c: what holds for every problem. Each function runs the call itself. ---- */

/* The status of the whole follows from those of the pages, failed pages are NaN, every output is
 * written, and nothing else is. Returns whether the call got as far as its pages. */
bool expect_sound(any_call *c);
/* That, and all pages succeed with finite outputs. */
bool expect_solved(any_call *c);
/* Other pages, even NaN or Inf, change no bit of a page. All inputs have the same count, or 1. */
void expect_independent_pages(generator *g, any_call *c);
/* Pages alone, and the other kernels, give the results of the stack to within result_distance. */
void expect_paths_agree(any_call *c, double tolerance);
/* The failure of each allocation in turn is reported or does no harm, and nothing leaks. */
void expect_allocation_failures_handled(any_call *c);
/* On a long stack of these pages, threads change no bit, and `progress` can cancel. */
void expect_long_stack_handled(const any_call *c);
/* All of these, on each kernel, for a stack of well-conditioned pages that the problem solves. */
void expect_all_rules(generator *g, any_call *c);

/* Two calls that have run have the same status, and same_results in every page. */
void expect_same_results(const any_call *x, const any_call *y);

#endif
