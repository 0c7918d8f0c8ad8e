// Wraps an Eigen decomposition, which is made once and reused, as a solver.
#ifndef BENCH_EIGEN_WRAP_HH
#define BENCH_EIGEN_WRAP_HH

#include "eigen.h"

// GCC 12 mistakes the undefined vectors in its own AVX-512 header for uninitialized ones.
#if defined __GNUC__ && !defined __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif

// The linker would keep just one compiler's copy of a function that has the same name in both.
#ifdef BENCH_SECOND_COMPILER
#define Eigen EigenByClang
#define eigen_hermitian clang_hermitian
#define eigen_closed_form clang_closed_form
#define eigen_general clang_general
#define eigen_svd clang_svd
#define eigen_build clang_build
constexpr bool is_second_compiler = true;
#else
constexpr bool is_second_compiler = false;
#endif

#include <Eigen/Core>

#include <algorithm>
#include <cstdlib>
#include <type_traits>

#ifdef BENCH_EIGEN_FLAGS
constexpr int largest_fixed_size = 8;
#else
// A linter learns nothing from more sizes, and each takes it many seconds.
constexpr int largest_fixed_size = 2;
#define BENCH_EIGEN_FLAGS "no fixed sizes above 2"
#endif

using Complex = std::complex<double>;
template <int Order, class Scalar = Complex> using Square = Eigen::Matrix<Scalar, Order, Order>;

template <class Scalar> constexpr bool is_main_type = std::is_same_v<Scalar, Complex>;

// Eigen applies 48 or more reflectors in blocks. Only complex doubles of a dynamic size get there.
// Compiling that path for all would take minutes, so this closer overload stands in its way.
namespace Eigen {
template <int Order, class Scalar, class Vectors, class Scales>
std::enable_if_t<Order != Dynamic || !is_main_type<Scalar>>
apply_block_householder_on_the_left(Block<Square<Order, Scalar>> &, const Vectors &, const Scales &,
                                    bool) {
    std::abort();
}
} // namespace Eigen

namespace {

// Array k of a packed stack whose arrays have the size of `like`.
template <class Array> Eigen::Map<Array> page(void *stack, size_t k, const Array &like) {
    auto *first = static_cast<typename Array::Scalar *>(stack);
    return {first + k * static_cast<size_t>(like.size()), like.rows(), like.cols()};
}

template <class Array> void store(void *stack, size_t k, const Array &result) {
    page(stack, k, result) = result;
}

// A Method has a constructor from the stack, and solve(a, stack, k), which tells of success.
template <template <int> class Method, int Order, class Scalar = Complex>
bool make_solver(const eigen_stack *work, eigen_solver *made) {
    using State = Method<Order>;
    made->state = new State(*work);
    made->release = [](void *state) { delete static_cast<State *>(state); };
    made->solve = [](void *state, const eigen_stack *stack) {
        const auto n = static_cast<Eigen::Index>(stack->n);
        const auto *first = static_cast<const Scalar *>(stack->a);
        for (size_t k = 0; k < stack->count; k++) {
            const Eigen::Map<const Square<Order, Scalar>> a(first + k * stack->n * stack->n, n, n);
            if (!static_cast<State *>(state)->solve(a, *stack, k))
                return false;
        }
        return true;
    };
    return true;
}

// Uses a size fixed at compile time for the orders from 2 to Largest, and returns false for others.
// Each takes seconds to compile, so 5 and 7, which no table has, are left out.
template <template <int> class Method, int Largest, class Scalar = Complex>
bool make_fixed(const eigen_stack *work, eigen_solver *made) {
    if (work->n == Largest)
        return make_solver<Method, Largest, Scalar>(work, made);
    constexpr int next = Largest > 4 ? Largest - 2 : std::max(Largest - 1, 2);
    return Largest > 2 && make_fixed<Method, next, Scalar>(work, made);
}

// Numbers other than complex doubles have fixed sizes up to 4. Clang builds no other sizes for
// them.
template <template <int> class Method, class Scalar = Complex>
bool make_any_size(const eigen_stack *work, eigen_solver *made) {
    constexpr int largest = is_main_type<Scalar> ? largest_fixed_size : 4;
    if (make_fixed<Method, largest, Scalar>(work, made))
        return true;
    if constexpr (is_main_type<Scalar> || !is_second_compiler)
        return (is_main_type<Scalar> || work->n < 48) &&
               make_solver<Method, Eigen::Dynamic, Scalar>(work, made);
    return false;
}

// Calls Family<Scalar>::make for the type of these numbers.
template <template <class> class Family>
bool make_for(const eigen_stack *work, eigen_numbers numbers, eigen_solver *made) {
    if constexpr (largest_fixed_size > 2) {
        if (numbers.real)
            return numbers.single ? Family<float>::make(work, made)
                                  : Family<double>::make(work, made);
        if (numbers.single)
            return Family<std::complex<float>>::make(work, made);
    }
    return Family<Complex>::make(work, made);
}

} // namespace

#endif
