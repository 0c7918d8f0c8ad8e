/* The speed benchmark: its command line, and the heading of its report. */
#include "speed.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: bench/run.sh bench/speed [SECTION...] [FUNCTION...] [ORDER...] [OPTION...]\n"
    "   or: make bench BENCH_ARGS='...'\n"
    "Prints Markdown tables. Without a section, function or order, runs all the usual ones.\n\n"
    "Sections with a target against the best peer:\n"
    "  stacks, medium    stacks of orders 2 to 16, and 24 to 64\n"
    "  pairs, graded     stacks with double values, and on the accurate path\n"
    "  single, large     one matrix a call, of orders 2 to 64, and 128 to 512\n"
    "Other sections:\n"
    "  real, real-single, complex-single\n"
    "                    stacks of these types, against peers of the same type\n"
    "  rank, families    stacks of the rank n - 1, and of each family of the tests\n"
    "  tracking          sort = track on lines and grids\n"
    "  variants          seigensystem, cschur, other shapes and options, short stacks\n"
    "  models            ceigensystem of the matrices that applications have\n"
    "  threads, lengths  two threads, and stacks beyond the cache\n"
    "  scratch, peak     memory, and the share of the peak arithmetic rate\n"
    "  headline          all sections before 'variants', apart from 'families'\n"
    "Options:\n"
    "  --seconds S       time a cell for S seconds (0.5), and for at least three rounds\n"
    "  --alone           time no peers, as for a profile\n"
    "  --variant TEXT    run the variants whose names hold TEXT\n"
    "  --mkl FILE        also race MKL's libmkl_rt.so (default: $BENCH_MKL, if set)\n"
    "  --data FILE       write the times that 'make bench-plot' draws\n"
    "BENCH_OPENBLAS names OpenBLAS's file, BENCH_CORETYPE its kernels, and ZDIAG_KERNEL zdiag's.\n";

static const struct {
    const char *name;
    void (*run)(const settings *s);
} other_sections[] = {
    {"rank", run_rank},         {"tracking", run_tracking}, {"families", run_families},
    {"variants", run_variants}, {"models", run_models},     {"threads", run_threads},
    {"lengths", run_lengths},   {"scratch", run_scratch},   {"peak", run_peak}};

enum { LARGEST_ORDER = 4096, HEADLINE_OTHERS = ONLY(0) | ONLY(1) };

/* The sections are sets of indices; all run if both are empty. */
typedef struct command {
    settings settings;
    unsigned targets, others;
    size_t order_count;
    const char *mkl, *data;
} command;

const size_t *orders_of(const settings *s, const size_t *usual) {
    return s->orders[0] ? s->orders : usual;
}

bool next_problem(const settings *s, unsigned usual, int *problem) {
    const unsigned chosen = s->problems ? usual & s->problems : usual;
    while (++*problem < PROBLEM_COUNT)
        if (chosen & ONLY(*problem))
            return true;
    return false;
}

void end_with_orders(size_t labels, const size_t *orders) {
    size_t count = 0;
    for (; orders[count]; count++)
        printf(" %zu |", orders[count]);
    end_headings(labels, count);
}

NO_RETURN static void refuse(const char *word, const char *reason) {
    fprintf(stderr, "%s: %s. See --help.\n", word, reason);
    exit(2);
}

static void read_option(command *c, const char *name, const char *value) {
    if (strcmp(name, "--seconds") == 0) {
        char *end;
        c->settings.seconds = strtod(value, &end);
        if (end == value || *end || !(c->settings.seconds >= 0 && c->settings.seconds <= 3600))
            refuse(value, "the seconds must be a number from 0 to 3600");
    } else if (strcmp(name, "--variant") == 0) {
        c->settings.variant = value;
    } else if (strcmp(name, "--mkl") == 0) {
        c->mkl = value;
    } else if (strcmp(name, "--data") == 0) {
        c->data = value;
    } else {
        refuse(name, "no such option");
    }
}

static void read_order(command *c, const char *word) {
    char *end;
    const long order = strtol(word, &end, 10);
    if (*end || order < 2 || order > LARGEST_ORDER)
        refuse(word, "not a section, a function or an order from 2 to 4096");
    if (c->order_count == MAX_ORDERS)
        refuse(word, "too many orders");
    c->settings.orders[c->order_count++] = (size_t)order;
}

static bool add_if_named(unsigned *set, size_t index, const char *name, const char *word) {
    const bool named = strcmp(name, word) == 0;
    *set |= named ? ONLY(index) : 0;
    return named;
}

static void read_word(command *c, const char *word) {
    if (strcmp(word, "headline") == 0) {
        c->targets = ~0U;
        c->others |= HEADLINE_OTHERS;
        return;
    }
    for (size_t i = 0; target_name(i); i++)
        if (add_if_named(&c->targets, i, target_name(i), word))
            return;
    for (size_t i = 0; i < LENGTH(other_sections); i++)
        if (add_if_named(&c->others, i, other_sections[i].name, word))
            return;
    for (size_t i = 0; i < PROBLEM_COUNT; i++)
        if (add_if_named(&c->settings.problems, i, zdiag_problem_name((int)i), word))
            return;
    read_order(c, word);
}

static command read_command(char **word) {
    command c = {.settings.seconds = 0.5, .mkl = getenv("BENCH_MKL")};
    for (; *word; word++) {
        if (strcmp(*word, "--help") == 0) {
            fputs(usage, stdout);
            exit(EXIT_SUCCESS);
        } else if (strcmp(*word, "--alone") == 0) {
            c.settings.alone = true;
        } else if (strncmp(*word, "--", 2) != 0) {
            read_word(&c, *word);
        } else if (word[1]) {
            read_option(&c, word[0], word[1]);
            word++;
        } else {
            refuse(*word, "no such option, or its value is missing");
        }
    }
    if (c.settings.variant)
        read_word(&c, "variants");
    if (!c.targets && !c.others)
        c.targets = c.others = ~0U;
    return c;
}

static void load_peers(const command *c) {
    load_openblas();
    if (!eigen_description(LIBRARY_EIGEN))
        fputs("Eigen 3.4 is missing: install it (Debian: libeigen3-dev) and configure again.\n",
              stderr);
    if (c->mkl && !load_library(LIBRARY_MKL, c->mkl))
        exit(EXIT_FAILURE);
}

static void print_cpu(void) {
    FILE *file = fopen("/proc/cpuinfo", "r");
    char line[256], name[128];
    if (!file)
        return;
    while (fgets(line, sizeof line, file))
        if (sscanf(line, "model name : %127[^\n]", name) == 1) {
            printf("- CPU: %s\n", name);
            break;
        }
    fclose(file);
}

static void print_peer(const char *name, const char *description) {
    printf("- %s: %s\n", name, description ? description : "missing");
}

static void print_heading(const settings *s) {
    print_cpu();
    printf("- zdiag: %s, `%s` kernel\n", zdiag_version(), zdiag_kernel());
    if (!s->alone) {
        print_peer("OpenBLAS", library_description(LIBRARY_OPENBLAS));
        print_peer("Eigen", eigen_description(LIBRARY_EIGEN));
        print_peer("Eigen/Clang", eigen_description(LIBRARY_CLANG_EIGEN));
    }
    if (library_description(LIBRARY_MKL))
        print_peer("MKL", library_description(LIBRARY_MKL));
    printf(
        "\nTimes are for one matrix, with vectors, on one thread: the best of interleaved "
        "repeats.\n"
        "A ratio is the best time of OpenBLAS and Eigen over zdiag's; `takagi` races their SVD.\n"
        "Eigen has fixed sizes at the orders 2, 3 and 4, and at 6 and 8 for eigenvalues of "
        "complex\n"
        "doubles and for the SVD of real numbers.\n"
        "MKL's batched SVD, gesvda, is checked by its values alone.\n");
}

int main(int argc, char **argv) {
    command c = read_command(argv + (argc > 0));
    settings *s = &c.settings;
    if (!s->alone)
        load_peers(&c);
    if (c.data) {
        s->data = fopen(c.data, "w");
        if (!s->data)
            refuse(c.data, strerror(errno));
        fputs("# section function order zdiag best-peer MKL (microseconds a matrix)\n", s->data);
    }
    print_heading(s);
    for (size_t i = 0; target_name(i); i++)
        if (c.targets & ONLY(i))
            run_target(s, i);
    for (size_t i = 0; i < LENGTH(other_sections); i++)
        if (c.others & ONLY(i))
            other_sections[i].run(s);
    print_verdicts(s);
    if (worst_checked_ratio() > 0)
        printf("\nIn the results checked, zdiag's residual and orthogonality were at most %.1f "
               "n·eps.\n",
               worst_checked_ratio());
    if (s->data && fclose(s->data) != 0)
        refuse(c.data, strerror(errno));
    return EXIT_SUCCESS;
}
