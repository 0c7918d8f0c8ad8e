/* + - * / and ^ on complex values, matrices and stacks. Arrays go to the core's page functions. */
#include "request.h"

static bool is_scalar(const zl_array *operand) {
    return !operand || (operand->rows == 1 && operand->columns == 1);
}

static int binary(lua_State *L, char symbol, int problem) {
    const zl_array *a = zl_to_operand(L, 1);
    const zl_array *b = zl_to_operand(L, 2);
    if (!a && !b) {
        const zdiag_complex left = zl_to_entry(L, 1, ZL_NOWHERE);
        zl_push_combined(L, left, symbol, zl_to_entry(L, 2, ZL_NOWHERE));
        return 1;
    }
    if (symbol == '/' && !is_scalar(b))
        zl_fail(L, ZDIAG_BADINPUT,
                "cannot divide by a matrix; A:solve(B) is inv(A) B, and A:rdivide(B) divides "
                "entry by entry");
    lua_settop(L, 2);
    zl_request r;
    zl_begin(&r, L, problem, "an operator");
    r.symbol = symbol;
    r.entrywise = symbol != '*' || is_scalar(a) || is_scalar(b);
    zl_set_input(&r, 0, a);
    zl_set_input(&r, 1, b);
    return zl_answer_operator(&r);
}

int zl_add(lua_State *L) {
    return binary(L, '+', ZDIAG_PAGEPLUS);
}

int zl_subtract(lua_State *L) {
    return binary(L, '-', ZDIAG_PAGEMINUS);
}

int zl_multiply(lua_State *L) {
    return binary(L, '*', ZDIAG_PAGEMTIMES);
}

int zl_divide(lua_State *L) {
    return binary(L, '/', ZDIAG_PAGERDIVIDE);
}

int zl_negate(lua_State *L) {
    lua_settop(L, 1);
    lua_pushnumber(L, -1);
    return zl_multiply(L);
}

static int unary(lua_State *L, int problem, double power) {
    lua_settop(L, 1);
    zl_request r;
    zl_begin(&r, L, problem, "A ^ k");
    r.call.power = power;
    zl_set_input(&r, 0, zl_check_self(L));
    return zl_answer(&r);
}

/* A ^ -k is inv(A) ^ k. */
int zl_power(lua_State *L) {
    const double exponent = zl_check_number(L, 2, "exponent");
    const bool inverts = exponent < 0 && exponent == floor(exponent);
    if (inverts) {
        unary(L, ZDIAG_PAGEINV, 0);
        lua_replace(L, 1);
    }
    return unary(L, ZDIAG_PAGEMPOWER, inverts ? -exponent : exponent);
}
