/* The choice among the builds of the solvers, and their names. */
#include "plan.h"

enum {
    LARGEST_IN_LANES = 64,        /* beyond, the vectors along one matrix's columns do as well */
    MOST_ENTRIES_IN_LANES = 8192, /* of a factor, which bounds the scratch of tall matrices */
    LARGEST_TINY = 12,
    LARGEST_SMALL = 12 /* up to here, two vectors of lanes beat one */
};

/* NULL where an instruction set has no such build. */
typedef struct {
    const zd_kernel *tiny; /* for one matrix whose columns would not fill the widest vectors */
    const zd_kernel *one, *one_real;
    const zd_kernel *lanes, *real, *single, *real_single, *extended,
        *real_extended;     /* for stacks */
    const zd_kernel *small; /* for long stacks of small matrices */
} kernel_set;

static const kernel_set kernel_sets[ZD_LEVEL_COUNT] = {
    [ZD_PORTABLE] = {.one = &zd_portable},
#if ZD_GENERIC_KERNEL
    [ZD_GENERIC] = {.one = &zd_portable, .lanes = &zd_generic, .real = &zd_generic_real},
#endif
#if ZD_X86_KERNELS
    [ZD_AVX2] = {NULL, &zd_avx2_one, &zd_avx2_one_real, &zd_avx2, &zd_avx2_real, &zd_avx2_single,
                 &zd_avx2_real_single, &zd_avx2_extended, &zd_avx2_real_extended, &zd_avx2_small},
#endif
#if ZD_AVX512_KERNELS
    [ZD_AVX512] = {&zd_avx2_one, &zd_avx512_one, &zd_avx2_one_real, &zd_avx512, &zd_avx512_real,
                   &zd_avx512_single, &zd_avx512_real_single, &zd_avx512_extended,
                   &zd_avx512_real_extended, &zd_avx512_small},
#endif
};

static bool offers(const zd_kernel *kernel, zd_algorithm algorithm) {
    return kernel && kernel->has(algorithm);
}

const zd_kernel *zd_plain_kernel(const zd_job *job, zd_algorithm algorithm) {
    const kernel_set *set = &kernel_sets[job->level];
    if (job->longest <= LARGEST_TINY && offers(set->tiny, algorithm))
        return set->tiny;
    return offers(set->one, algorithm) ? set->one : &zd_portable;
}

static bool fits_lanes(const zd_job *job) {
    return job->n <= LARGEST_IN_LANES &&
           job->longest * zd_most(job->u_columns, job->more_columns) <= MOST_ENTRIES_IN_LANES;
}

/* A group takes as long however few of its lanes are used, and the larger a matrix is, the better
 * it fills the vectors by itself. */
static const zd_kernel *kernel_of_lanes(const zd_job *job, zd_algorithm algorithm, int precision) {
    const kernel_set *set = &kernel_sets[job->level];
    const size_t fewest = job->n <= 6 ? 2 : job->n <= 16 ? 3 : 5;
    if (job->count < fewest || !fits_lanes(job))
        return NULL;
    if (precision == ZDIAG_PRECISION_SINGLE && job->real && offers(set->real_single, algorithm))
        return set->real_single;
    if (precision == ZDIAG_PRECISION_SINGLE && offers(set->single, algorithm))
        return set->single;
    if (job->real && offers(set->real, algorithm))
        return set->real;
    if (!offers(set->lanes, algorithm))
        return NULL;
    const bool is_small = job->longest <= LARGEST_SMALL && job->count > set->lanes->lanes;
    return is_small && offers(set->small, algorithm) ? set->small : set->lanes;
}

const zd_kernel *zd_choose_kernel(const zd_job *job, zd_algorithm algorithm, int precision) {
    const kernel_set *set = &kernel_sets[job->level];
    if (precision == ZDIAG_PRECISION_EXTENDED) {
        /* Even one matrix is faster in lanes, which have a fused multiply-add. */
        if (fits_lanes(job) && job->real && offers(set->real_extended, algorithm))
            return set->real_extended;
        if (fits_lanes(job) && offers(set->extended, algorithm))
            return set->extended;
        if (offers(&zd_portable_extended, algorithm))
            return &zd_portable_extended;
    }
    const zd_kernel *kernel = kernel_of_lanes(job, algorithm, precision);
    if (kernel)
        return kernel;
    return job->real && offers(set->one_real, algorithm) ? set->one_real
                                                         : zd_plain_kernel(job, algorithm);
}

bool zd_can_be_extended(const zd_way *way) {
    return !way->solve && offers(&zd_portable_extended, way->algorithm);
}

/* ---- Names ---- the number 0 is for work that needs no kernel */

enum { FIRST_KERNEL_BUILD = ZD_PORTABLE_BUILD };

static const zd_kernel *const all_kernels[] = {
#define BUILD(kernel) &(kernel),
#include "../lanes/builds/list.h"
#undef BUILD
};

int zd_build_number(const zd_step *step) {
    for (size_t k = 0; k < COUNT_OF(all_kernels) && !step->uses_lapack; k++)
        if (all_kernels[k] == step->kernel)
            return FIRST_KERNEL_BUILD + (int)k;
    return step->uses_lapack ? ZD_LAPACK_BUILD : 0;
}

const char *zdiag_build_name(int build) {
    if (build == 0 || build == ZD_LAPACK_BUILD)
        return build == 0 ? "direct" : "lapack";
    const size_t k = (size_t)build - FIRST_KERNEL_BUILD;
    return k < COUNT_OF(all_kernels) ? all_kernels[k]->name : "unknown";
}

const char *zdiag_solver_name(int solver) {
    static const char *const names[] = {
        "direct",
#define SOLVER(algorithm, load, solve, store, builds) #solve,
#include "../lanes/solvers/list.h"
#undef SOLVER
    };
    return (size_t)solver < COUNT_OF(names) ? names[solver] : "unknown";
}
