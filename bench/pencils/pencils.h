/* The parts of the benchmark of pencils and bosons. */
#ifndef BENCH_PENCILS_H
#define BENCH_PENCILS_H

#include "../eigen/eigen.h"
#include "../peers.h"

/* Packed pages, and room for their results. */
typedef struct pencil_work {
    int problem;
    size_t n, count;
    zdiag_complex *a; /* `count` first matrices, and then as many second ones; J for bogoliubov */
    zdiag_complex *values; /* holds doubles where they are real */
    zdiag_complex *vectors;
    zdiag_complex *scratch; /* for the peers, of pencil_scratch(n) entries */
    eigen_solver eigen;     /* made before the timing; without a state if Eigen takes no part */
} pencil_work;

/* Solves all pages, and returns whether it succeeded. */
typedef bool pencil_solver(const pencil_work *work);

size_t pencil_scratch(size_t n);
/* Ends the program if OpenBLAS lacks one of the routines. */
void find_pencil_routines(void);

pencil_solver by_zhegv, by_zhegvd, by_zggev, by_zggev3, by_dggev, by_colpa, by_colpa_divided;

#endif
