/* One call of the core, for any problem. What it takes and returns comes from its signature, and
 * all checks and all mathematics are the core's. */
#ifndef ZL_REQUEST_H
#define ZL_REQUEST_H

#include "binding.h"

/* The places on the Lua stack that keep a request's values alive. The inputs come first. */
enum {
    ZL_OPTIONS = ZDIAG_MOST_INPUTS + 1,
    ZL_GRID,
    ZL_START,
    ZL_PROGRESS, /* the function, and then the error that stopped the call */
    ZL_INTO,     /* one for each output, and one for `info` */
    ZL_LAST_PLACE = ZL_INTO + ZDIAG_MOST_OUTPUTS
};

typedef struct zl_request {
    lua_State *L;
    const zdiag_signature *signature;
    const char *name;
    char symbol;    /* of an operator, which messages then show in place of the name */
    bool entrywise; /* the result has no imaginary part of -0 */
    bool stacked;   /* an input is a stack, and so are the results */
    const zl_array *inputs[ZDIAG_MOST_INPUTS]; /* NULL for an entry */
    zdiag_complex entries[ZDIAG_MOST_INPUTS];
    const zl_array *start;
    int info, left, diagnosis, bar; /* the options that are Lua's own */
    int percent;                    /* as last shown, or -1 */
    bool stopped;
    zdiag_call call;
    zdiag_error error; /* last, as it is not cleared */
} zl_request;

/* ---- request.c ---- */

/* Starts from the defaults. */
void zl_begin(zl_request *r, lua_State *L, int problem, const char *name);
/* Takes the argument at 1 + `input`. */
void zl_set_input(zl_request *r, int input, const zl_array *array_or_null);
/* Raises the core's error for a status other than 0. */
void zl_check_status(const zl_request *r, int status);
/* Solves, pushes the results, and returns their number. */
int zl_answer(zl_request *r);
/* The same for + - * and /. Without options, warnings or a stack, they need no places on the Lua
 * stack. */
int zl_answer_operator(zl_request *r);

/* Copies between layouts and types. An input of one page serves every page. */
void zl_copy(lua_State *L, zdiag_array to, zdiag_array from);

/* ---- options.c ---- */

void zl_read_options(zl_request *r);
void zl_refuse_options_among_rows(zl_request *r, int index);

/* ---- outputs.c ---- */

/* What the core writes into, by the number of the output. NULL if it is not wanted. */
typedef struct zl_outputs {
    zl_array *arrays[ZDIAG_MOST_OUTPUTS];
    zl_report *report;
} zl_outputs;

/* Pushes a value for each result, new or handed in, and points the prepared call to them. */
void zl_push_outputs(zl_request *r, zl_outputs *outputs);
/* After the run, turns those values into the results. */
void zl_finish_outputs(zl_request *r, const zl_outputs *outputs);

/* ---- monitor.c ---- */

/* zdiag_run with the state's allocator, its hooks, and the option `progress`. If one of these
 * raised an error, the request is `stopped`. */
int zl_run(zl_request *r);
/* The same with the allocator alone, which needs none of the places on the Lua stack. */
int zl_run_unwatched(zl_request *r);

#endif
