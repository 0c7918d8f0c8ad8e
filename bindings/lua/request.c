#include "request.h"

#include <stdio.h>
#include <string.h>

/* Hides the size: for a known one, GCC writes a string instruction that is slow to start. */
static void clear(void *block, volatile size_t bytes) {
    memset(block, 0, bytes);
}

void zl_begin(zl_request *r, lua_State *L, int problem, const char *name) {
    const zdiag_signature *signature = zdiag_signature_of(problem);
    if (!signature)
        zl_fail(L, ZDIAG_BADINPUT, "this zdiag library has no problem with the number %d", problem);
    zl_make_room(L, ZL_LAST_PLACE + LUA_MINSTACK);
    clear(r, offsetof(zl_request, error));
    r->error.message[0] = '\0';
    r->L = L;
    r->signature = signature;
    r->name = name;
    r->percent = -1;
    r->call.problem = problem;
    r->call.options.error = &r->error;
}

void zl_set_input(zl_request *r, int input, const zl_array *array_or_null) {
    r->inputs[input] = array_or_null;
    if (array_or_null)
        r->stacked |= array_or_null->is_stack;
    else
        r->entries[input] = zl_to_entry(r->L, 1 + input, ZL_NOWHERE);
}

static void describe_input(zl_request *r, int input) {
    zl_storage storage = {(double *)&r->entries[input], 1, cimag(r->entries[input]) != 0};
    const zl_array entry = {.count = 1, .rows = 1, .columns = 1, .storage = &storage};
    zl_point_to(r->inputs[input] ? r->inputs[input] : &entry, &r->call.inputs[input]);
}

enum { SUBJECT_SIZE = 100 };

/* "takagi", or "2x2 * 3x3". */
static const char *subject(const zl_request *r, char text[SUBJECT_SIZE]) {
    if (!r->symbol)
        return r->name;
    const zdiag_array *in = r->call.inputs;
    (void)snprintf(text, SUBJECT_SIZE, "%zux%zu %c %zux%zu", in[0].rows, in[0].columns, r->symbol,
                   in[1].rows, in[1].columns);
    return text;
}

void zl_check_status(const zl_request *r, int status) {
    char text[SUBJECT_SIZE];
    if (status != ZDIAG_OK)
        zl_fail(r->L, status, "%s: %s", subject(r, text), r->error.message);
}

/* A fault of the call is always an error. That of one matrix is left to `info`, if asked for. */
static void report(const zl_request *r, int status) {
    const int scope = zdiag_scope(r->call.problem, status);
    if (scope == ZDIAG_SCOPE_NONE || (r->info && scope != ZDIAG_SCOPE_CALL))
        return;
    if (scope != ZDIAG_SCOPE_WARNING)
        zl_check_status(r, status);
    zl_warn(r->L, lua_pushfstring(r->L, "%s: %s: %s", zdiag_identifier(status), r->name,
                                  r->error.message));
    lua_pop(r->L, 1);
}

static void prepare(zl_request *r) {
    for (int input = 0; input < r->signature->input_count; input++)
        describe_input(r, input);
    if (r->start)
        r->call.start = zl_describe(r->start);
    zl_check_status(r, zdiag_prepare(&r->call));
}

int zl_answer(zl_request *r) {
    lua_State *L = r->L;
    lua_settop(L, ZL_LAST_PLACE);
    prepare(r);
    zl_outputs outputs;
    zl_push_outputs(r, &outputs);
    const int status = zl_run(r);
    for (int place = ZL_INTO; r->stacked && place <= ZL_LAST_PLACE; place++)
        zl_forget_pages(L, place);
    if (r->stopped) {
        lua_settop(L, ZL_PROGRESS);
        return lua_error(L);
    }
    report(r, status);
    zl_finish_outputs(r, &outputs);
    return lua_gettop(L) - ZL_LAST_PLACE;
}

int zl_answer_operator(zl_request *r) {
    if (r->stacked)
        return zl_answer(r);
    prepare(r);
    zdiag_array *output = r->call.outputs;
    const zl_array *result = zl_new_array(r->L, (zl_shape){false, 1, output->rows, output->columns},
                                          output->type != ZDIAG_REAL_DOUBLE);
    output->data = zl_parts(result, 0);
    zl_check_status(r, zl_run_unwatched(r));
    if (r->entrywise)
        zl_clear_negative_zeros(result);
    return 1;
}

void zl_copy(lua_State *L, zdiag_array to, zdiag_array from) {
    zl_request r;
    zl_begin(&r, L, ZDIAG_PAGECOPY, "copy");
    if (from.count == 1) {
        from.count = to.count;
        from.page_step = 0;
    }
    r.call.inputs[0] = from;
    r.call.outputs[0] = to;
    zl_check_status(&r, zl_run_unwatched(&r));
}
