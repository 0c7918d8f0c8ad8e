/* The cases of tests/data/problems.txt, alone and in a stack, on each kernel. */
#include "../support/any_call.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MATRICES = ZDIAG_MOST_INPUTS + 1, STACK = 11 };

typedef struct {
    char name[64], function[32], kind[16], tolerance[32];
    int count; /* of matrices: the inputs, and then the result unless the kind is `error` */
    zdiag_shape shapes[MOST_MATRICES];
    zdiag_complex *matrices[MOST_MATRICES];
} problem_case;

static bool is_kind(const problem_case *p, const char *kind) {
    return strcmp(p->kind, kind) == 0;
}

static int input_count(const problem_case *p) {
    return p->count - !is_kind(p, "error");
}

static size_t entries_of(const problem_case *p, int k) {
    return p->shapes[k].rows * p->shapes[k].columns;
}

/* The word `case` has been read. Returns whether it follows again. */
static bool read_problem_case(FILE *file, problem_case *p) {
    if (fscanf(file, "%63s %31s %15s %31s", p->name, p->function, p->kind, p->tolerance) != 4)
        tap_bail_out("a case lacks its name, function, kind or tolerance");
    char word[16];
    for (p->count = 0; fscanf(file, "%15s", word) == 1; p->count++) {
        if (strcmp(word, "case") == 0)
            return true;
        if (strcmp(word, "matrix") != 0 || p->count == MOST_MATRICES)
            tap_bail_out("case %s: '%s' is out of place", p->name, word);
        zdiag_shape *shape = &p->shapes[p->count];
        p->matrices[p->count] = read_matrix(file, p->name, &shape->rows, &shape->columns);
    }
    return false;
}

static double gap_between(zdiag_complex x, zdiag_complex y) {
    return isinf(cabs(x)) && isinf(cabs(y)) ? 0 : cabs(x - y);
}

static void move_nearest_first(size_t count, zdiag_complex *values, zdiag_complex wanted) {
    for (size_t j = 1; j < count; j++)
        if (gap_between(values[j], wanted) < gap_between(values[0], wanted)) {
            const zdiag_complex nearer = values[j];
            values[j] = values[0];
            values[0] = nearer;
        }
}

static void expect_result(const problem_case *p, const zdiag_array *output, size_t page) {
    const int last = p->count - 1;
    if (!EXPECT(output->rows == p->shapes[last].rows && output->columns == p->shapes[last].columns))
        return;
    const size_t count = entries_of(p, last);
    const zdiag_complex *wanted = p->matrices[last];
    zdiag_complex *result = new_page(output, page);
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = isinf(cabs(wanted[i])) ? largest : fmax(largest, cabs(wanted[i]));
    for (size_t i = 0; i < count; i++) {
        if (is_kind(p, "set"))
            move_nearest_first(count - i, result + i, wanted[i]);
        const double error = gap_between(result[i], wanted[i]);
        const double limit =
            strtod(p->tolerance, NULL) * (is_kind(p, "rel") ? cabs(wanted[i]) : largest);
        expect(error <= limit, "entry %zu, %.17g%+.17gi, is off by %.3g, more than %.3g", i,
               creal(wanted[i]), cimag(wanted[i]), error, limit);
    }
    free(result);
}

static void try_case(const problem_case *p, int problem, int type, size_t count) {
    any_call c = new_any_call(problem);
    for (int k = 0; k < input_count(p); k++)
        give_input(&c, k, type, p->shapes[k].rows, p->shapes[k].columns, count, p->matrices[k]);
    for (int all_outputs = 0; all_outputs < 2; all_outputs++) {
        tap_context(all_outputs ? "all outputs" : "one output");
        c.skipped = all_outputs ? 0 : ~1U;
        expect_sound(&c);
        if (is_kind(p, "error"))
            expect(strcmp(zdiag_identifier(c.status), p->tolerance) == 0, "the status is %d",
                   c.status);
        else if (expect(zdiag_scope(problem, c.status) <= ZDIAG_SCOPE_WARNING, "%s",
                        c.error.message))
            expect_result(p, &c.call.outputs[0], count - 1);
    }
    free_any(&c);
}

static bool has_real_inputs(const problem_case *p) {
    for (int k = 0; k < input_count(p); k++)
        for (size_t i = 0; i < entries_of(p, k); i++)
            if (cimag(p->matrices[k][i]) != 0)
                return false;
    return true;
}

static void test_case(const problem_case *p) {
    const int problem = zdiag_find_problem(p->function, input_count(p));
    if (problem < 0 || zdiag_signature_of(problem)->input_count != input_count(p))
        tap_bail_out("case %s: there is no %s of %d inputs", p->name, p->function, input_count(p));
    const int last_type = has_real_inputs(p) ? ZDIAG_REAL_DOUBLE : ZDIAG_COMPLEX_DOUBLE;
    while (next_kernel())
        for (int type = ZDIAG_COMPLEX_DOUBLE; type <= last_type; type++) {
            try_case(p, problem, type, 1);
            try_case(p, problem, type, STACK);
        }
    tap_test("%s: %s", p->function, p->name);
}

int main(void) {
    FILE *file = open_data("problems.txt");
    char word[16];
    if (fscanf(file, "%15s", word) != 1 || strcmp(word, "case") != 0)
        tap_bail_out("problems.txt does not start with a case");
    for (bool has_more = true; has_more;) {
        problem_case p;
        has_more = read_problem_case(file, &p);
        if (input_count(&p) < 1)
            tap_bail_out("case %s has no input", p.name);
        if (is_selected(p.function))
            test_case(&p);
        for (int k = 0; k < p.count; k++)
            free(p.matrices[k]);
    }
    (void)fclose(file);
    return tap_done();
}
