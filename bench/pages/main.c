/* The benchmark of page algebra: its races, its tables and its command line. */
#include "pages.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: bench/run.sh bench/page-algebra [SECTION...] [ORDER...]\n"
    "   or: make bench-pages PAGES_ARGS='...'\n"
    "Prints Markdown tables. Without a section or an order, runs all the usual ones.\n\n"
    "  products   products in the cache, against the best of OpenBLAS and Eigen\n"
    "  memory     products of 200 MB, against memcpy\n"
    "  algebra    solve, inverse, determinant and exponential, against pivoting peers\n"
    "Eigen takes part at the usual orders, which are 2, 3, 4, 8 and 16.\n";

enum { CACHED_BYTES = 192 << 10, MEMORY_BYTES = 200000000, MOST_ORDERS = 16, LEAST_ROUNDS = 3 };

static const double cell_seconds = 0.2, shortest_timing = 5e-4;

static const page_task products[] = {
    {"complex `X*Y`", ZDIAG_PAGEMTIMES, FORM_COMPLEX_PRODUCT, 1.7, false},
    {"real `X*Y`", ZDIAG_PAGEMTIMES, FORM_REAL_PRODUCT, 1, false},
    {"complex `X'*Y`", ZDIAG_PAGEMTIMES, FORM_ADJOINT_FIRST, 0, false},
    {"complex `X*Y'`", ZDIAG_PAGEMTIMES, FORM_ADJOINT_SECOND, 0, false},
    {"real `X'*Y`", ZDIAG_PAGEMTIMES, FORM_REAL_TRANSPOSE_FIRST, 0, false},
    {"complex, Y a vector", ZDIAG_PAGEMTIMES, FORM_TIMES_VECTOR, 0, false},
    {"complex, X of 2n columns", ZDIAG_PAGEMTIMES, FORM_RECTANGLES, 0, false},
    {"real times complex", ZDIAG_PAGEMTIMES, FORM_REAL_BY_COMPLEX, 0, false},
    {"complex, one Y for all", ZDIAG_PAGEMTIMES, FORM_COMPLEX_PRODUCT, 0, true}};

static const page_task long_products[] = {
    {"complex `X*Y`", ZDIAG_PAGEMTIMES, FORM_COMPLEX_PRODUCT, 1, false},
    {"real `X*Y`", ZDIAG_PAGEMTIMES, FORM_REAL_PRODUCT, 1, false}};

static const page_task algebra[] = {{"solve", ZDIAG_PAGEMLDIVIDE, FORM_SOLVE, 7, false},
                                    {"inverse", ZDIAG_PAGEINV, FORM_INVERSE, 9, false},
                                    {"determinant", ZDIAG_PAGEDET, FORM_DETERMINANT, 6, false},
                                    {"exponential", ZDIAG_PAGEEXPM, FORM_EXPONENTIAL, 9, false}};

typedef struct section {
    const char *name, *title;
    const page_task *tasks;
    size_t task_count, bytes;
} section;

static const section sections[] = {
    {"products", "Products in the cache", products, LENGTH(products), CACHED_BYTES},
    {"memory", "Products of 200 MB, against memcpy", long_products, LENGTH(long_products),
     MEMORY_BYTES},
    {"algebra", "Complex pages in the cache, against pivoting peers", algebra, LENGTH(algebra),
     CACHED_BYTES}};

/* ---- A race ---- */

/* Returns the seconds of a pass. */
static double time_passes(const page_entrant *e, const page_work *work, size_t passes) {
    if (passes > 1) /* the others have driven the result from the cache */
        e->run(e, work);
    const double start = thread_seconds();
    for (size_t pass = 0; pass < passes; pass++)
        e->run(e, work);
    return (thread_seconds() - start) / (double)passes;
}

/* All write to one array, since its place in memory changes the time. */
static void time_entrants(page_entrant *entrants, size_t count, const page_work *work) {
    size_t passes[MOST_PAGE_ENTRANTS];
    for (size_t i = 0; i < count; i++) {
        const double pass = fmax(time_passes(&entrants[i], work, 1), 1e-7);
        passes[i] = (size_t)ceil(shortest_timing / pass);
        entrants[i].time = INFINITY;
    }
    const double deadline = thread_seconds() + cell_seconds;
    for (int round = 0; round < LEAST_ROUNDS || thread_seconds() < deadline; round++)
        for (size_t i = 0; i < count; i++)
            entrants[i].time =
                fmin(entrants[i].time,
                     1e9 * time_passes(&entrants[i], work, passes[i]) / (double)work->count);
}

/* The worst relative distance between two stacks' pages. */
static double worst_distance(const page_work *work, const double *x, const double *y) {
    const size_t length = array_bytes(&work->call.outputs[0]) / sizeof(double) / work->count;
    double worst = 0;
    for (size_t k = 0; k < work->count; k++, x += length, y += length) {
        double largest = 0, error = 0;
        for (size_t i = 0; i < length; i++) {
            largest = worse(largest, fabs(y[i]));
            error = worse(error, fabs(x[i] - y[i]));
        }
        worst = worse(worst, error / largest);
    }
    return worst;
}

/* Ends the program unless zdiag and each peer agree on every page. Gaussian matrices have condition
 * numbers of up to about 1e5 here, which a solve may show. */
static void check_against(page_entrant ours, const page_entrant *peers, size_t count,
                          const page_work *work) {
    const size_t bytes = array_bytes(&work->call.outputs[0]);
    const double limit = work->task->problem == ZDIAG_PAGEMTIMES ? 1e-13 : 1e-10;
    ours.result = allocate(bytes, 1);
    ours.run(&ours, work);
    for (const page_entrant *peer = peers; peer < peers + count; peer++) {
        memset(peer->result, 0, bytes);
        peer->run(peer, work);
        const double error = worst_distance(work, ours.result, peer->result);
        if (!(error < limit))
            tap_bail_out("%s, order %zu: zdiag and peer %s differ by %g", work->task->name, work->n,
                         peer->name, error);
    }
    free(ours.result);
}

typedef struct outcome {
    double ours, best;
    const char *peer;
} outcome;

/* Without a peer to check it, zdiag gets no time. */
static outcome race_pages(const page_task *task, size_t n, size_t bytes) {
    page_work work = new_page_work(task, n, bytes);
    page_entrant entrants[MOST_PAGE_ENTRANTS] = {zdiag_entrant()};
    size_t count = 1 + find_page_peers(&work, entrants + 1);
    void *result = allocate(array_bytes(&work.call.outputs[0]), 2);
    for (size_t i = 0; i < count; i++)
        entrants[i].result = result;
    outcome o = {NAN, NAN, ""};
    if (count > 1 && bytes == MEMORY_BYTES) {
        check_against(entrants[0], &entrants[count - 1], 1, &work);
        entrants[1] = copying_entrant();
        entrants[1].result = result;
        count = 2;
    } else {
        check_against(entrants[0], entrants + 1, count - 1, &work);
    }
    time_entrants(entrants, count, &work);
    for (size_t i = 1; i < count; i++)
        if (!(entrants[i].time >= o.best))
            o = (outcome){entrants[0].time, entrants[i].time, entrants[i].name};
    free(result);
    free_page_work(&work);
    return o;
}

/* ---- The report ---- */

static void print_task(const page_task *task, size_t bytes, const size_t *orders, size_t count) {
    outcome outcomes[MOST_ORDERS];
    double logarithms = 0;
    printf("| %s | zdiag |", task->name);
    for (size_t i = 0; i < count; i++) {
        outcomes[i] = race_pages(task, orders[i], bytes);
        print_figure(outcomes[i].ours);
    }
    printf(" |\n| | %s |", bytes == MEMORY_BYTES ? "memcpy" : "best peer");
    for (size_t i = 0; i < count; i++)
        print_noted_figure(outcomes[i].best, bytes == MEMORY_BYTES ? "" : outcomes[i].peer);
    printf(" |\n| | ratio |");
    for (size_t i = 0; i < count; i++) {
        print_figure(outcomes[i].best / outcomes[i].ours);
        logarithms += log(outcomes[i].best / outcomes[i].ours);
    }
    const double mean = exp(logarithms / (double)count);
    char verdict[40] = "";
    if (task->target > 0)
        snprintf(verdict, sizeof verdict, "(%s %g)", mean >= task->target ? "meets" : "misses",
                 task->target);
    print_noted_figure(mean, verdict);
    end_row();
}

static void print_section(const section *s, const size_t *orders, size_t count) {
    printf("\n### %s\n\n| Work | |", s->title);
    for (size_t i = 0; i < count; i++)
        printf(" %zu |", orders[i]);
    printf(" Geometric mean |");
    end_headings(2, count + 1);
    for (const page_task *task = s->tasks; task < s->tasks + s->task_count; task++)
        print_task(task, s->bytes, orders, count);
}

static void print_heading(void) {
    const char *openblas = library_description(LIBRARY_OPENBLAS), *eigen = eigen_compilers();
    printf("- zdiag: %s, `%s` kernel\n", zdiag_version(), zdiag_kernel());
    printf("- OpenBLAS (O): %s\n", openblas ? openblas : "missing");
    printf("- Eigen at fixed size: %s\n", eigen ? eigen : "missing");
    printf(
        "\nTimes are nanoseconds of one thread for a page: the best of interleaved repeats.\n"
        "A ratio is the other's time over zdiag's. A cell is empty if no peer could check it.\n");
}

int main(int argc, char **argv) {
    static const size_t usual[] = {2, 3, 4, 8, 16};
    size_t orders[MOST_ORDERS], count = 0;
    unsigned chosen = 0;
    for (int i = 1; i < argc; i++) {
        char *end;
        const unsigned long order = strtoul(argv[i], &end, 10);
        size_t s = 0;
        while (s < LENGTH(sections) && strcmp(argv[i], sections[s].name) != 0)
            s++;
        if (s < LENGTH(sections)) {
            chosen |= 1U << s;
        } else if (!*end && order >= 2 && order <= LARGEST_PAGE_ORDER && count < MOST_ORDERS) {
            orders[count++] = order;
        } else if (strcmp(argv[i], "--help") == 0) {
            fputs(usage, stdout);
            return EXIT_SUCCESS;
        } else {
            fprintf(stderr,
                    "%s: not a section, or one of at most %d orders from 2 to %d. See --help.\n",
                    argv[i], MOST_ORDERS, LARGEST_PAGE_ORDER);
            return 2;
        }
    }
    load_openblas();
    print_heading();
    for (size_t s = 0; s < LENGTH(sections); s++)
        if (!chosen || chosen & 1U << s)
            print_section(&sections[s], count ? orders : usual, count ? count : LENGTH(usual));
    return EXIT_SUCCESS;
}
