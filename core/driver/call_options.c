/* The options that only some problems take. */
#include "check.h"

typedef enum {
    CALL_SWITCH,
    CALL_INVERTED_SWITCH,
    CALL_AMOUNT,
    CALL_WHOLE,
    CALL_NORM
} call_option_kind;

typedef struct {
    const char *name;
    unsigned bit; /* enum zdiag_takes */
    call_option_kind kind;
    size_t offset; /* in zdiag_call: of a double for an amount or whole number, else of an int */
} call_option;

enum { TOLERANCE_OPTION, REGULARIZATION_OPTION };

static const call_option call_options[] = {
    [TOLERANCE_OPTION] = {"tolerance", ZDIAG_TAKES_TOLERANCE, CALL_AMOUNT,
                          offsetof(zdiag_call, tolerance)},
    [REGULARIZATION_OPTION] = {"regularization", ZDIAG_TAKES_REGULARIZATION, CALL_AMOUNT,
                               offsetof(zdiag_call, regularization)},
    {"power", ZDIAG_TAKES_POWER, CALL_WHOLE, offsetof(zdiag_call, power)},
    {"norm", ZDIAG_TAKES_NORM, CALL_NORM, offsetof(zdiag_call, norm)},
    {"rotation", ZDIAG_TAKES_ROTATION, CALL_SWITCH, offsetof(zdiag_call, rotation)},
    {"warn", ZDIAG_TAKES_WARN, CALL_SWITCH, offsetof(zdiag_call, warns_of_rank)},
    {"balance", ZDIAG_TAKES_BALANCE, CALL_INVERTED_SWITCH, offsetof(zdiag_call, unbalanced)},
    {"full", ZDIAG_TAKES_FULL, CALL_SWITCH, offsetof(zdiag_call, options.full)}};

static bool holds_double(const call_option *option) {
    return option->kind == CALL_AMOUNT || option->kind == CALL_WHOLE;
}

static int check_number(const zdiag_options *options, const call_option *option,
                        const zdiag_value *value) {
    const double x = value->type == ZDIAG_VALUE_NUMBER ? value->number : NAN;
    if (option->kind == CALL_AMOUNT)
        return x >= 0
                   ? ZDIAG_OK
                   : zd_refuse_value(options, option->name, "a number that is not negative", value);
    return isfinite(x) && x == floor(x)
               ? ZDIAG_OK
               : zd_refuse_value(options, option->name, "a whole number", value);
}

static const char NORMS[] = "1, 2, Inf or 'fro', and for vectors any positive number";

static int parse_norm(zdiag_call *call, const zdiag_value *value) {
    const double p = value->type == ZDIAG_VALUE_NUMBER ? value->number : 0;
    if (p == 2 || zd_spells(value, "2"))
        call->norm = ZDIAG_NORM_2;
    else if (p == 1 || zd_spells(value, "1"))
        call->norm = ZDIAG_NORM_1;
    else if (p == INFINITY || zd_spells(value, "inf"))
        call->norm = ZDIAG_NORM_INF;
    else if (zd_spells(value, "fro"))
        call->norm = ZDIAG_NORM_FRO;
    else if (p > 0)
        call->norm = ZDIAG_NORM_P;
    else
        return zd_refuse_value(&call->options, "norm", NORMS, value);
    call->norm_exponent = p;
    return ZDIAG_OK;
}

static int parse_call_value(zdiag_call *call, const call_option *option, const zdiag_value *value) {
    void *field = (char *)call + option->offset;
    if (option->kind == CALL_NORM)
        return parse_norm(call, value);
    int on = 0;
    const int status =
        holds_double(option)
            ? check_number(&call->options, option, value)
            : zd_parse_switch(&call->options, &(zdiag_switch){option->name, &on}, value);
    if (status != ZDIAG_OK)
        return status;
    if (holds_double(option))
        *(double *)field = value->number;
    else
        *(int *)field = on != (option->kind == CALL_INVERTED_SWITCH);
    call->has_tolerance |= option->bit == ZDIAG_TAKES_TOLERANCE;
    return ZDIAG_OK;
}

int zdiag_parse_call_option(zdiag_call *call, const zdiag_value *name, const zdiag_value *value,
                            const zdiag_switch *switches) {
    if (!call)
        return ZDIAG_BADINPUT;
    const zdiag_signature *signature = zdiag_signature_of(call->problem);
    const unsigned takes = signature && name && value ? signature->takes : 0;
    zd_phrase others = {""};
    for (const call_option *o = call_options; o < call_options + COUNT_OF(call_options); o++) {
        if (!(takes & o->bit))
            continue;
        if (zd_spells(name, o->name))
            return parse_call_value(call, o, value);
        zd_append_name(&others, o->name);
    }
    if (takes & ZDIAG_TAKES_TRACK)
        zd_append_name(&others, "grid, start");
    return zd_parse_option(&call->options, name, value, switches, others.text,
                           !signature || signature->is_decomposition);
}

static int check_call_value(const zdiag_call *call, const call_option *option,
                            const zdiag_signature *signature) {
    const void *field = (const char *)call + option->offset;
    const double x = holds_double(option) ? *(const double *)field : *(const int *)field;
    const bool is_set = option->bit == ZDIAG_TAKES_TOLERANCE ? call->has_tolerance : x != 0;
    if (!is_set || option->bit == ZDIAG_TAKES_FULL) /* a problem without `full` ignores it */
        return ZDIAG_OK;
    if (!(signature->takes & option->bit))
        return zd_fail(&call->options, ZDIAG_BADOPTION, "option '%s' does not apply in %s",
                       option->name, signature->name);
    if (option->kind == CALL_NORM && (x < 0 || x > ZDIAG_NORM_P))
        return zd_fail(&call->options, ZDIAG_BADOPTION, "option 'norm' is %g, but takes 0 to %d", x,
                       ZDIAG_NORM_P);
    const zdiag_value value = {.type = ZDIAG_VALUE_NUMBER, .number = x};
    return holds_double(option) ? check_number(&call->options, option, &value) : ZDIAG_OK;
}

static int check_norm_exponent(const zdiag_call *call) {
    const zdiag_value p = {.type = ZDIAG_VALUE_NUMBER, .number = call->norm_exponent};
    const bool of_vectors = call->inputs->rows == 1 || call->inputs->columns == 1;
    if (call->norm == ZDIAG_NORM_P && !(of_vectors && p.number > 0 && isfinite(p.number)))
        return zd_refuse_value(&call->options, "norm", NORMS, &p);
    return ZDIAG_OK;
}

/* Checks each page's own number for one of the options. */
static int check_each_page(const zdiag_call *call, const zd_layout *layout,
                           const call_option *option, const double *numbers) {
    const zdiag_signature *signature = &layout->problem->signature;
    if (numbers && (signature->is_decomposition || !(signature->takes & option->bit)))
        return zd_fail(&call->options, ZDIAG_BADOPTION,
                       "option '%s' cannot differ from page to page in %s", option->name,
                       signature->name);
    int status = ZDIAG_OK;
    for (size_t k = 0; numbers && k < layout->count && status == ZDIAG_OK; k++)
        status = check_number(&call->options, option,
                              &(zdiag_value){.type = ZDIAG_VALUE_NUMBER, .number = numbers[k]});
    return status;
}

ZD_NOINLINE static int check_each_option(const zdiag_call *call, const zd_layout *layout) {
    for (size_t i = 0; i < COUNT_OF(call_options); i++) {
        const int status = check_call_value(call, call_options + i, &layout->problem->signature);
        if (status != ZDIAG_OK)
            return status;
    }
    int status = check_norm_exponent(call);
    if (status == ZDIAG_OK)
        status = check_each_page(call, layout, call_options + TOLERANCE_OPTION, call->tolerances);
    if (status == ZDIAG_OK)
        status = check_each_page(call, layout, call_options + REGULARIZATION_OPTION,
                                 call->regularizations);
    if (status != ZDIAG_OK)
        return status;
    if (call->grid_rank > 0 || call->start.data)
        return zd_check_track_options(call, layout);
    return ZDIAG_OK;
}

/* Most calls set none of these options, so one test of all their bits comes first. */
int zd_check_call_options(const zdiag_call *call, const zd_layout *layout) {
    size_t reserved = 0;
    UNROLLED
    for (size_t i = 0; i < COUNT_OF(call->reserved); i++)
        reserved |= call->reserved[i];
    if (reserved)
        return zd_fail(
            &call->options, ZDIAG_BADOPTION,
            "the reserved fields of the call are not zero; start from zdiag_call c = {0}");
    uint64_t set = (unsigned)call->has_tolerance | call->grid_rank | (uintptr_t)call->start.data |
                   (uintptr_t)call->tolerances | (uintptr_t)call->regularizations;
    UNROLLED
    for (size_t i = 0; i < COUNT_OF(call_options); i++) {
        uint64_t bits = 0;
        memcpy(&bits, (const char *)call + call_options[i].offset,
               holds_double(call_options + i) ? sizeof(double) : sizeof(int));
        set |= bits;
    }
    return set ? check_each_option(call, layout) : ZDIAG_OK;
}
