/* The results of a call, by their roles: new values, or those that the option `into` hands in. */
#include "request.h"

static bool is_wanted(const zl_request *r, int output) {
    switch (r->signature->roles[output]) {
    case ZDIAG_ROLE_FACTOR:
        return !r->call.options.values_only;
    case ZDIAG_ROLE_LEFT:
        return !r->call.options.values_only && r->left;
    case ZDIAG_ROLE_DIAGNOSIS:
        return r->diagnosis;
    default:
        return true;
    }
}

/* Whether the result is a plain number or complex value, as the determinant of one matrix is. */
static bool is_scalar(const zl_request *r, int output) {
    const int role = r->signature->roles[output];
    return !r->stacked && (role == ZDIAG_ROLE_NUMBER || role == ZDIAG_ROLE_DIAGNOSIS);
}

static bool has_real_inputs(const zl_request *r) {
    for (int input = 0; input < r->signature->input_count; input++)
        if (r->call.inputs[input].type != ZDIAG_REAL_DOUBLE)
            return false;
    return true;
}

/* A script tells a number from a complex value, so which it gets must not depend on the entries. */
static bool can_be_complex(const zl_request *r, int output) {
    if (r->call.outputs[output].type != ZDIAG_REAL_DOUBLE)
        return true;
    if (!has_real_inputs(r))
        return false;
    zdiag_call trial = r->call;
    for (int input = 0; input < r->signature->input_count; input++)
        trial.inputs[input].type = ZDIAG_COMPLEX_DOUBLE;
    return zdiag_prepare(&trial) == ZDIAG_OK && trial.outputs[output].type != ZDIAG_REAL_DOUBLE;
}

/* ---- The option `into`: a list of results, or just the first ---- */

/* Spreads it over places of its own, where no finalizer or hook can change it. */
static void spread_into(const zl_request *r, int results) {
    lua_State *L = r->L;
    if (!lua_istable(L, ZL_INTO) || zl_is_values(L, ZL_INTO) ||
        zl_test_pages(L, ZL_INTO, ZL_VALUES))
        return;
    for (lua_pushnil(L); lua_next(L, ZL_INTO); lua_pop(L, 1))
        if (lua_type(L, -2) == LUA_TNUMBER && !zl_to_position(L, -2, (size_t)results))
            zl_fail(L, ZDIAG_BADOPTION, "%s: option 'into' has more than the call's %d result%s",
                    r->name, results, results == 1 ? "" : "s");
    for (int result = results; result >= 1; result--) {
        zl_get_element(L, ZL_INTO, (size_t)result);
        lua_replace(L, ZL_INTO + result - 1);
    }
}

/* Whether a value was handed in for this result, which is counted from 1. */
static bool is_given(lua_State *L, int result) {
    return !lua_isnil(L, ZL_INTO + result - 1);
}

static bool push_given(lua_State *L, int result) {
    if (!is_given(L, result))
        return false;
    lua_pushvalue(L, ZL_INTO + result - 1);
    return true;
}

static bool has_shape(const zl_array *array, zl_shape shape) {
    return array && array->is_stack == shape.is_stack && array->count == shape.count &&
           array->rows == shape.rows && array->columns == shape.columns;
}

static bool shares_storage(const zl_array *a, const zl_array *b) {
    return b && a->storage == b->storage;
}

static zl_array *check_given_array(const zl_request *r, const zl_outputs *outputs, int result,
                                   zl_shape shape) {
    zl_array *array = zl_test_array(r->L, -1);
    if (!has_shape(array, shape) && shape.is_stack)
        zl_fail(r->L, ZDIAG_BADOPTION,
                "%s: option 'into': result %d must be a stack of %zu pages of %zux%zu", r->name,
                result, shape.count, shape.rows, shape.columns);
    if (!has_shape(array, shape))
        zl_fail(r->L, ZDIAG_BADOPTION, "%s: option 'into': result %d must be a %zux%zu matrix",
                r->name, result, shape.rows, shape.columns);
    bool shared = false;
    for (int input = 0; input < ZDIAG_MOST_INPUTS; input++)
        shared |= shares_storage(array, r->inputs[input]);
    for (int output = 0; output < ZDIAG_MOST_OUTPUTS; output++)
        shared |= shares_storage(array, outputs->arrays[output]);
    if (shared)
        zl_fail(r->L, ZDIAG_BADOPTION,
                "%s: option 'into': result %d shares its memory with an input or another result",
                r->name, result);
    return array;
}

static void refuse_given(const zl_request *r, int result, const char *what) {
    zl_fail(r->L, ZDIAG_BADOPTION,
            "%s: option 'into': result %d must be the %s of an earlier call with the same sizes",
            r->name, result, what);
}

/* ---- Before the run ---- */

static int next_result(lua_State *L) {
    return lua_gettop(L) - ZL_LAST_PLACE + 1;
}

/* The values of one matrix go through a block too, which zl_finish_outputs reads out. */
static zl_array *push_values(const zl_request *r, zl_shape shape, bool is_complex) {
    lua_State *L = r->L;
    const int result = next_result(L);
    const bool given = push_given(L, result);
    if (given && r->stacked) {
        zl_array *block = zl_test_pages(L, -1, ZL_VALUES);
        if (!has_shape(block, shape) || zl_is_complex(block) != is_complex)
            refuse_given(r, result, is_complex ? "complex values" : "real values");
        return block;
    }
    if (given && !(zl_is_values(L, -1) && lua_rawlen(L, -1) == shape.rows))
        refuse_given(r, result, "values");
    lua_pop(L, given);
    zl_array *block = zl_new_block(L, shape, is_complex);
    if (r->stacked)
        zl_wrap_pages(L, ZL_VALUES, shape.count);
    return block;
}

static zl_array *push_output(const zl_request *r, const zl_outputs *outputs, int output) {
    const zdiag_array *prepared = &r->call.outputs[output];
    const zl_shape shape = {r->stacked, prepared->count, prepared->rows, prepared->columns};
    if (r->signature->roles[output] == ZDIAG_ROLE_VALUES)
        return push_values(r, shape, can_be_complex(r, output));
    if (is_scalar(r, output))
        return zl_new_block(r->L, shape, can_be_complex(r, output));

    const bool is_complex = prepared->type != ZDIAG_REAL_DOUBLE;
    const int result = next_result(r->L);
    if (!push_given(r->L, result))
        return zl_new_array(r->L, shape, is_complex);
    zl_array *array = check_given_array(r, outputs, result, shape);
    if (is_complex)
        zl_widen(array);
    return array;
}

static zl_report *push_report(const zl_request *r) {
    lua_State *L = r->L;
    const bool bounded = r->signature->is_decomposition;
    const size_t count = r->call.outputs[0].count;
    const size_t length = bounded ? r->call.outputs[0].rows : 0;
    const int result = next_result(L);
    if (r->stacked && push_given(L, result)) {
        zl_report *given = zl_test_pages(L, -1, ZL_INFO);
        if (!given || given->count != count || given->length != length ||
            (given->errbound != NULL) != bounded)
            refuse_given(r, result, "info");
        return given;
    }
    const double page_bytes = (double)length * sizeof(double) + sizeof(zdiag_info);
    zl_report *report = zl_allocate(L, sizeof *report + (double)count * page_bytes, false);
    zdiag_info *info = (zdiag_info *)(report + 1);
    *report = (zl_report){count, length, info, bounded ? (double *)(info + count) : NULL};
    if (r->stacked)
        zl_wrap_pages(L, ZL_INFO, count);
    return report;
}

/* start = V[#V] may well be a page of the V that is about to be filled again. */
static void protect_start(zl_request *r, const zl_outputs *outputs) {
    for (int output = 0; r->start && output < ZDIAG_MOST_OUTPUTS; output++)
        if (shares_storage(r->start, outputs->arrays[output])) {
            r->start = zl_push_copy(r->L, r->start);
            r->call.start = zl_describe(r->start);
            lua_replace(r->L, ZL_START);
        }
}

void zl_push_outputs(zl_request *r, zl_outputs *outputs) {
    *outputs = (zl_outputs){{NULL}, NULL};
    int results = r->info;
    for (int output = 0; output < r->signature->output_count; output++)
        results += is_wanted(r, output);
    spread_into(r, results);
    for (int output = 0; output < r->signature->output_count; output++)
        if (is_wanted(r, output))
            outputs->arrays[output] = push_output(r, outputs, output);
    if (r->info) {
        outputs->report = push_report(r);
        r->call.info = outputs->report->info;
        r->call.options.errbound = outputs->report->errbound;
    }
    for (int output = 0; output < r->signature->output_count; output++)
        if (outputs->arrays[output])
            zl_point_to(outputs->arrays[output], &r->call.outputs[output]);
    protect_start(r, outputs);
}

/* ---- After the run ---- */

static void finish_array(const zl_request *r, zl_array *array, int output, int result) {
    if (r->entrywise)
        zl_clear_negative_zeros(array);
    if (is_given(r->L, result))
        return;
    /* Only the run tells whether the logarithm of a real matrix is real. */
    if (!r->signature->is_decomposition && has_real_inputs(r))
        zl_narrow(array);
    if (result > 1)
        array->line_ends = r->signature->roles[output - 1] == ZDIAG_ROLE_VALUES ? 1 : 2;
}

static void finish_output(const zl_request *r, zl_array *array, int output, int result) {
    lua_State *L = r->L;
    if (is_scalar(r, output)) {
        if (zl_is_complex(array))
            zl_push_complex(L, zl_entry(array, 0));
        else
            lua_pushnumber(L, *zl_parts(array, 0));
        lua_replace(L, ZL_LAST_PLACE + result);
    } else if (r->signature->roles[output] != ZDIAG_ROLE_VALUES) {
        finish_array(r, array, output, result);
    } else if (!r->stacked) {
        if (!push_given(L, result))
            zl_new_values(L, array->rows);
        zl_fill_values(L, array, 0);
        lua_replace(L, ZL_LAST_PLACE + result);
    }
}

void zl_finish_outputs(zl_request *r, const zl_outputs *outputs) {
    int result = 1;
    for (int output = 0; output < r->signature->output_count; output++)
        if (outputs->arrays[output])
            finish_output(r, outputs->arrays[output], output, result++);
    if (outputs->report && !r->stacked) {
        lua_createtable(r->L, 0, 5);
        zl_fill_info(r->L, outputs->report, 0);
        lua_replace(r->L, ZL_LAST_PLACE + result);
    }
}
