/* The solvers need rounding to nearest, subnormal numbers and no traps (a frozen lane may divide by
 * zero). A call sets these modes, which its threads inherit, and gives the caller's back. */
#ifndef ZD_FP_MODES_H
#define ZD_FP_MODES_H

#include <stdbool.h>

#if defined(__SSE2_MATH__) && defined(__GNUC__)
#include <xmmintrin.h>

enum { DEFAULT_MXCSR = 0x1f80, DEFAULT_X87_CONTROL = 0x37f, EXCEPTION_FLAGS = 0x3f };

/* Enough for code that calls no library. */
typedef unsigned arithmetic_modes;

static inline arithmetic_modes enter_default_arithmetic(void) {
    const arithmetic_modes callers = _mm_getcsr();
    if ((callers & ~(unsigned)EXCEPTION_FLAGS) != DEFAULT_MXCSR)
        _mm_setcsr(DEFAULT_MXCSR);
    return callers;
}

static inline void restore_arithmetic(const arithmetic_modes *callers) {
    if (_mm_getcsr() != *callers)
        _mm_setcsr(*callers);
}

/* The C library would save the whole x87 unit, which takes longer than a small matrix. Its modes
 * still count, since LAPACK's assembly routines use it. */
typedef struct {
    arithmetic_modes sse;
    unsigned short x87_control, x87_status;
    bool minds_x87;
} fp_modes;

#if defined(__x86_64__) && !defined(_WIN32) && !defined(__CYGWIN__)
enum { LIBM_USES_X87 = false };
#else
enum { LIBM_USES_X87 = true };
#endif

static inline unsigned short x87_status(void) {
    unsigned short status = 0;
    __asm__ volatile("fnstsw %0" : "=a"(status));
    return status;
}

/* Reading the x87 flags is slow, so they are left alone if nothing will raise them. */
static inline fp_modes enter_default_fp_modes(bool may_call_lapack) {
    static const unsigned short default_control = DEFAULT_X87_CONTROL;
    fp_modes callers = {enter_default_arithmetic(), 0, 0, false};
    __asm__ volatile("fnstcw %0" : "=m"(callers.x87_control));
    callers.minds_x87 =
        may_call_lapack || LIBM_USES_X87 || callers.x87_control != DEFAULT_X87_CONTROL;
    if (callers.minds_x87)
        callers.x87_status = x87_status();
    if (callers.x87_control != DEFAULT_X87_CONTROL)
        __asm__ volatile("fnclex\n\tfldcw %0" : : "m"(default_control));
    return callers;
}

/* The flags go back too: one that stayed set would spring the caller's trap. */
static inline void restore_fp_modes(const fp_modes *callers) {
    restore_arithmetic(&callers->sse);
    if (!callers->minds_x87 || (callers->x87_control == DEFAULT_X87_CONTROL &&
                                !((x87_status() ^ callers->x87_status) & EXCEPTION_FLAGS)))
        return;
    struct {
        unsigned control, status, rest[5];
    } x87 = {0, 0, {0}};
    __asm__ volatile("fnstenv %0" : "=m"(x87));
    x87.control = callers->x87_control;
    x87.status = callers->x87_status;
    __asm__ volatile("fldenv %0" : : "m"(x87));
}

#else
#include <fenv.h>

typedef fenv_t fp_modes;

static inline fp_modes enter_default_fp_modes(bool may_call_lapack) {
    (void)may_call_lapack;
    fp_modes callers;
    (void)fegetenv(&callers);
    (void)fesetenv(FE_DFL_ENV);
    return callers;
}

static inline void restore_fp_modes(const fp_modes *callers) {
    (void)fesetenv(callers);
}

typedef fp_modes arithmetic_modes;

static inline arithmetic_modes enter_default_arithmetic(void) {
    return enter_default_fp_modes(false);
}

static inline void restore_arithmetic(const arithmetic_modes *callers) {
    restore_fp_modes(callers);
}

#endif
#endif
