/* The closed forms by number, and what their callers need to know of each. */
#ifndef ZD_FORMS_H
#define ZD_FORMS_H

#include "general_pairs.h"
#include "unitary_triples.h"

/* All of these fold to constants. */

INLINE size_t order_of_form(zd_algorithm form) {
    return form == ZD_HERMITIAN_TRIPLE || form == ZD_TAKAGI_TRIPLE || form == ZD_SINGULAR_TRIPLE
               ? 3
               : 2;
}

INLINE zd_symmetry symmetry_of_form(zd_algorithm form) {
    if (form == ZD_HERMITIAN_PAIR || form == ZD_HERMITIAN_TRIPLE)
        return ZD_HERMITIAN;
    return form == ZD_TAKAGI_PAIR || form == ZD_TAKAGI_TRIPLE || form == ZD_SYMMETRIC_PAIR
               ? ZD_SYMMETRIC
               : ZD_GENERAL;
}

INLINE bool has_complex_values(zd_algorithm form) {
    return form == ZD_GENERAL_PAIR || form == ZD_SYMMETRIC_PAIR;
}

INLINE bool has_second_factor(zd_algorithm form) {
    return symmetry_of_form(form) == ZD_GENERAL;
}

INLINE void solve_closed(zd_algorithm form, closed *c, const closed_rules *rules) {
    admit(c, order_of_form(form), symmetry_of_form(form), rules);
    if (form == ZD_HERMITIAN_PAIR)
        solve_hermitian_pair(c, rules);
    else if (form == ZD_HERMITIAN_TRIPLE)
        solve_hermitian_triple(c, rules);
    else if (form == ZD_TAKAGI_PAIR)
        solve_takagi_pair(c, rules);
    else if (form == ZD_SINGULAR_PAIR)
        solve_singular_pair(c, rules);
    else if (form == ZD_TAKAGI_TRIPLE)
        solve_takagi_triple(c, rules);
    else if (form == ZD_SINGULAR_TRIPLE)
        solve_singular_triple(c, rules);
    else if (form == ZD_GENERAL_PAIR)
        solve_general_pair(c, rules);
    else
        solve_symmetric_pair(c, rules);
}

/* For each two values, whether the later is stored first. Order 2 has only the first mask. */
typedef struct {
    vmask second_first, third_first, third_second;
} precedence;

INLINE precedence precedence_of(zd_algorithm form, const closed *c, const closed_rules *rules) {
    const vmask swapped = comes_first(c, rules, has_complex_values(form), 0, 1);
    if (order_of_form(form) == 2)
        return (precedence){swapped, no_lane(), no_lane()};
    return (precedence){swapped, comes_first(c, rules, false, 0, 2),
                        comes_first(c, rules, false, 1, 2)};
}

#endif
