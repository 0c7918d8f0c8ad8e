/* Structured stacks, each over the time of a Gaussian one, to show up cliffs. */
#include "speed.h"

#include <math.h>

enum { CHECKED_PAGES = 8, LEAST_SWEEPS = 3 };

static const double cliff = 3;

static const char *name_of(int family) {
    if (family == FAMILY_ONE_ZERO)
        return "rank n - 1";
    return family < FAMILY_COUNT ? family_name(family)
                                 : degeneracy_name(family - FAMILY_DEGENERATE);
}

static call new_checked_stack(int family, int problem, size_t n) {
    const size_t count = usual_count(n) / 4;
    call c = new_stack(family, problem, count > 0 ? count : 1, n, n);
    run_call(&c);
    for (size_t page = 0; page < c.count && page < CHECKED_PAGES; page++)
        if (!(ratio_at(&c, page) < RATIO_LIMIT))
            tap_bail_out("zdiag fails on %s of order %zu, %s", zdiag_problem_name(problem), n,
                         name_of(family));
    return c;
}

static double cost_of_family(const call *gaussian, int family, double seconds) {
    call c = new_checked_stack(family, gaussian->problem, gaussian->n);
    double plain = INFINITY, time = INFINITY;
    const double deadline = seconds_now() + seconds;
    for (int sweep = 0; sweep < LEAST_SWEEPS || seconds_now() < deadline; sweep++) {
        plain = fmin(plain, time_stack(gaussian));
        time = fmin(time, time_stack(&c));
    }
    free_call(&c);
    return time / plain;
}

/* Returns the largest cost. */
static double print_family(const settings *s, int family, int problem, const size_t *orders,
                           double seconds) {
    double worst = 0;
    for (const size_t *n = orders_of(s, orders); *n; n++) {
        call gaussian = new_checked_stack(FAMILY_GAUSSIAN, problem, *n);
        const double cost = cost_of_family(&gaussian, family, seconds);
        print_noted_figure(cost, cost > cliff ? "**!**" : "");
        worst = fmax(worst, cost);
        free_call(&gaussian);
    }
    return worst;
}

void run_rank(const settings *s) {
    static const size_t orders[] = {2, 3, 4, 8, 16, 0};
    printf("\n### Rank n - 1\n\nThe time over that of a Gaussian stack. The target is at most %g."
           "\n\n| Function |",
           cliff);
    end_with_orders(1, orders_of(s, orders));
    for (int problem = -1;
         next_problem(s, ONLY(ZDIAG_HEIGENSYSTEM) | ONLY(ZDIAG_CSVD), &problem);) {
        printf("| `%s` |", zdiag_problem_name(problem));
        print_family(s, FAMILY_ONE_ZERO, problem, orders, s->seconds / 4);
        end_row();
    }
}

/* Steps from FAMILY_GAUSSIAN through the others that are no paths. */
static bool next_family(int *family) {
    *family = *family + 1 == FAMILY_COUNT ? FAMILY_ONE_ZERO : *family + 1;
    return *family < FAMILY_DEGENERATE + DEGENERACY_COUNT;
}

void run_families(const settings *s) {
    static const size_t orders[] = {2, 4, 8, 16, 0};
    double worst[FAMILY_DEGENERATE + DEGENERACY_COUNT];
    for (int problem = -1; next_problem(s, MAIN_PROBLEMS, &problem);) {
        printf("\n### Families in `%s`\n\nThe time over that of a Gaussian stack.\n\n| Family |",
               zdiag_problem_name(problem));
        end_with_orders(1, orders_of(s, orders));
        for (int family = FAMILY_GAUSSIAN; next_family(&family);) {
            printf("| %s |", name_of(family));
            worst[family] = print_family(s, family, problem, orders, s->seconds / 50);
            end_row();
        }
        int found = 0;
        printf("\nCliffs, which cost more than %g:", cliff);
        for (int family = FAMILY_GAUSSIAN; next_family(&family);)
            if (worst[family] > cliff)
                printf("%s %s (%.1f)", found++ ? "," : "", name_of(family), worst[family]);
        printf("%s.\n", found ? "" : " none");
    }
}
