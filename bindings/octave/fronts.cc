// pageeig and pagesvd, which keep to MATLAB's rules where those differ from ours: a page with NaN
// or Inf is no error, a defective one gives no warning, and left vectors have unit length.
#include "fronts.h"
#include "job.h"
#include "pages.h"

#include <algorithm>
#include <cmath>

namespace zdiag {
namespace {

// A flag of each kind may be given once.
struct Choice {
    const char *word;
    int kind;
};
using Choices = std::initializer_list<Choice>;

// The words of one kind, or of all.
std::string joined(Choices choices, const char *separator, std::optional<int> kind = {}) {
    std::string list;
    for (const Choice &choice : choices)
        if (choice.kind == kind.value_or(choice.kind))
            list += (list.empty() ? "" : separator) + std::string(choice.word);
    return list;
}

// Also spells out the flags that were shortened.
void check_arguments(Arguments &arguments, int output_count, Choices choices) {
    check_output_count(output_count, 3);
    if (arguments.empty())
        throw Failure(ZDIAG_BADINPUT, "the array X is missing");
    if (arguments[0].kind != Argument::Kind::floating)
        throw Failure(ZDIAG_BADINPUT, "X must be single or double, not " + arguments[0].type);
    if (arguments[0].sparse)
        throw Failure(ZDIAG_BADINPUT, "X must be full, not sparse; call full(X)");

    bool given[2] = {};
    for (size_t i = 1; i < arguments.size(); i++) {
        Argument &flag = arguments[i];
        const Choice *choice = std::find_if(choices.begin(), choices.end(), [&](const Choice &c) {
            return flag.abbreviates(c.word);
        });
        if (choice == choices.end())
            throw Failure(ZDIAG_BADOPTION, "argument " + std::to_string(i + 1) +
                                               " must be one of: " + joined(choices, ", "));
        if (std::exchange(given[choice->kind], true))
            throw Failure(ZDIAG_BADOPTION,
                          "give " + joined(choices, " or ", choice->kind) + " only once");
        flag.text = choice->word;
    }
}

Job quiet_job(Host &host, Request &request, const char *name) {
    request.call.silenced = 1U << ZDIAG_NONFINITE | 1U << ZDIAG_DEFECTIVE;
    Job job(host, request, name);
    job.full_diagonals = true;
    return job;
}

// Exactly so. A NaN does not count against it, since either solver answers it with NaN.
bool is_hermitian(const zdiag_array &pages, size_t page) {
    const size_t n = pages.rows, first = page * n * n;
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i <= j; i++) {
            const zdiag_complex upper = entry(pages, first + i + j * n);
            const zdiag_complex lower = entry(pages, first + j + i * n);
            if (std::islessgreater(upper.real(), lower.real()) ||
                std::islessgreater(upper.imag(), -lower.imag()))
                return false;
        }
    return true;
}

// The first page from `page` on that is not of this kind.
size_t end_of_run(const zdiag_array &pages, size_t page, bool hermitian) {
    while (page < pages.count && is_hermitian(pages, page) == hermitian)
        page++;
    return page;
}

void normalize_columns(const zdiag_array &pages) {
    const size_t n = pages.rows;
    for (size_t first = 0; first < pages.count * n * n; first += n) {
        double largest = 0, squares = 0;
        for (size_t i = first; i < first + n; i++) {
            const zdiag_complex z = entry(pages, i);
            largest = std::max({largest, std::abs(z.real()), std::abs(z.imag())});
        }
        for (size_t i = first; i < first + n; i++)
            squares += std::norm(entry(pages, i) / largest);
        for (size_t i = first; i < first + n; i++)
            set_entry(pages, i, entry(pages, i) / largest / std::sqrt(squares));
    }
}

// A NaN in an imaginary part would keep an otherwise real result complex.
void make_failed_pages_real(const zdiag_array &pages) {
    const size_t size = pages.rows * pages.columns;
    for (size_t first = 0; first < pages.count * size; first += size)
        if (std::isnan(entry(pages, first).real()))
            for (size_t i = first; i < first + size; i++)
                set_entry(pages, i, NAN);
}

// Solves each run of Hermitian pages again, for real values and a unitary V.
void redo_hermitian_pages(Host &host, Job &job, const zdiag_call &general) {
    constexpr size_t runs_between_polls = 4096;
    const zdiag_array &input = general.inputs[0];
    size_t first = end_of_run(input, 0, false);
    for (size_t runs = 1; first < input.count; runs++) {
        const size_t end = end_of_run(input, first, true);
        zdiag_call call = general;
        call.problem = ZDIAG_HEIGENSYSTEM;
        call.unbalanced = 0;
        call.inputs[0] = page_range(input, first, end);
        for (zdiag_array &output : call.outputs)
            output = page_range(output, first, end);
        const zdiag_array left = std::exchange(call.outputs[2], {});
        job.run(call);
        for (size_t i = 0; left.data != nullptr && i < left.count * left.rows * left.rows; i++)
            set_entry(left, i, entry(call.outputs[1], i));

        first = end_of_run(input, end, false);
        if (runs % runs_between_polls == 0)
            host.poll();
    }
}

// True also of a shape that the request will refuse.
bool has_only_hermitian_pages(Host &host, const Argument &array) {
    if (array.dims[0] != array.dims[1] || array.dims[0] == 0)
        return true;
    check_conversion(array);
    zdiag_array pages = pages_of(array);
    borrow(host, array, pages);
    return end_of_run(pages, 0, true) == pages.count;
}

} // namespace

Handles pageeig(Host &host, Arguments &arguments, int output_count) {
    if (arguments.size() > 1 && arguments[1].kind == Argument::Kind::floating)
        throw Failure(ZDIAG_BADOPTION, "argument 2 must be a flag; for the pencil A v = d B v, "
                                       "call ceigensystem(A, B), which also takes stacks");
    check_arguments(arguments, output_count,
                    {{"balance", 0}, {"nobalance", 0}, {"vector", 1}, {"matrix", 1}});
    const bool hermitian = has_only_hermitian_pages(host, arguments[0]);
    Request request(hermitian ? ZDIAG_HEIGENSYSTEM : ZDIAG_CEIGENSYSTEM,
                    hermitian ? std::min(output_count, 2) : output_count, arguments);
    Job job = quiet_job(host, request, "pageeig");
    job.solve();
    if (hermitian) {
        Handles results = job.results();
        if (output_count == 3)
            results.push_back(results[0]); // W = V
        return results;
    }

    if (output_count == 3)
        normalize_columns(request.call.outputs[2]);
    redo_hermitian_pages(host, job, request.call);
    Handles results = job.results();
    for (const int k : request.returned)
        make_failed_pages_real(job.output(k));
    return results;
}

Handles pagesvd(Host &host, Arguments &arguments, int output_count) {
    check_arguments(arguments, output_count, {{"econ", 0}, {"vector", 1}, {"matrix", 1}});
    Request request(ZDIAG_CSVD, output_count, arguments);
    Job job = quiet_job(host, request, "pagesvd");
    job.solve();
    return job.results();
}

} // namespace zdiag
