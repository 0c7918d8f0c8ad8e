/* ceigensystem of structured matrices, each stack beside a complex Gaussian one. */
#include "../tests/support/models.h"
#include "speed.h"

#include <math.h>

static call new_checked_stack(int model, bool real, size_t n) {
    generator g = {test_seed()};
    call c = new_model_call(&g, model, real, usual_count(n), n);
    c.options.threads = 1;
    run_call(&c);
    for (size_t page = 0; page < c.count; page++)
        if (!(ratio_at(&c, page) < RATIO_LIMIT))
            tap_bail_out("zdiag is wrong on '%s' of order %zu", model_name(model), n);
    return c;
}

static double cost_of(const settings *s, int model, bool real, size_t n) {
    call stacks[] = {new_checked_stack(model, real, n),
                     new_checked_stack(MODEL_GAUSSIAN, false, n)};
    double least[] = {INFINITY, INFINITY};
    const double end = seconds_now() + s->seconds / 2;
    for (size_t turn = 0; turn < 6 || seconds_now() < end; turn++)
        least[turn % 2] = fmin(least[turn % 2], time_stack(&stacks[turn % 2]));
    free_call(&stacks[0]);
    free_call(&stacks[1]);
    return least[0] / least[1];
}

void run_models(const settings *s) {
    static const size_t usual[] = {2, 4, 8, 16, 0};
    const size_t *orders = orders_of(s, usual);
    printf("\n### `ceigensystem` of structured stacks\n\n"
           "The time with right vectors, over that of a complex Gaussian stack.\n\n"
           "| Matrices | Entries |");
    end_with_orders(2, orders);
    for (int model = 0; model < MODEL_COUNT; model++)
        for (int real = model == MODEL_GAUSSIAN || is_real_model(model); real < 2; real++) {
            printf("| %s | %s |", model_name(model), real ? "real" : "complex");
            for (const size_t *n = orders; *n; n++)
                print_figure(cost_of(s, model, real, *n));
            end_row();
        }
}
