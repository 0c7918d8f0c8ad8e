/* An operation on pages works on doubles in a layout of its choice. An array that is in no such
 * form passes through scratch, a block of pages at a time, which stays in the cache. */
#ifndef ZD_PRODUCTS_BLOCKS_H
#define ZD_PRODUCTS_BLOCKS_H

#include "../problems/job.h"
#include "kernel.h"

/* Each allows all that the one before it allows. In all, an entry's parts lie side by side. */
typedef enum {
    ZD_PACKED_PAGES,
    ZD_SPACED_COLUMNS, /* runs that follow each other without overlap, as BLAS needs them */
    ZD_ANY_STEPS,
    ZD_ANY_STEPS_OR_CONJUGATE
} zd_page_layout;

enum { ZD_FIRST, ZD_SECOND, ZD_RESULT, ZD_OPERAND_COUNT };

/* Evenly spaced pages of each operand. */
typedef struct {
    const zd_job *job;
    const zd_view *views;    /* by operand */
    zd_multiplier *multiply; /* the operation's */
    const zd_view *spare;    /* packed pages like the result's, if the operation asks for them */
    size_t count;
    bool in_place; /* no page of the block passes through scratch */
} zd_block;

typedef struct {
    zd_view views[ZD_OPERAND_COUNT];
    zd_page_layout layouts[ZD_OPERAND_COUNT];
    void (*work)(const zd_block *block);
    zd_multiplier *multiply; /* for `work`, if that makes products */
    bool needs_spare;
    bool streams; /* it passes over a block once, so the block need not fit the cache */
} zd_operation;

/* The job's own views, in packed pages. */
void zd_start_operation(const zd_job *job, void (*work)(const zd_block *block),
                        zd_operation *operation);

enum { ZD_SMALL_PAGE_ENTRIES = ZD_LARGEST_SMALL_PAGE * ZD_LARGEST_SMALL_PAGE };

/* Scratch for all operands and a spare, which saves a look at the layouts of small operands. */
#define ZD_SMALL_OPERANDS_BYTES                                                                    \
    (sizeof(double complex) * ZD_SMALL_PAGE_ENTRIES * (ZD_OPERAND_COUNT + 1))

static inline bool zd_has_small_operands(const zd_job *job) {
    return zd_is_one_small_page(job) &&
           job->out[0].rows * job->out[0].columns <= ZD_SMALL_PAGE_ENTRIES;
}

size_t zd_operation_bytes(const zd_job *job, const zd_operation *operation);
void zd_operate(const zd_job *job, const zd_operation *operation, size_t begin, size_t end,
                zd_arena scratch);

/* Copies evenly spaced pages between any types and layouts. A real target takes the real parts. */
void zd_move_pages(zd_level level, const zd_view *from, const zd_view *to, size_t count);

#endif
