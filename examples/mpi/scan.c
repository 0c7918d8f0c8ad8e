/* A scan that is shared among MPI ranks: the two bands of Haldane's model across its Brillouin
 * zone. Each rank builds and diagonalizes its own slice, and rank 0 prints all the bands.
 *
 *     mpicc scan.c $(pkg-config --cflags --libs zdiag) -lm && mpirun -n 2 ./a.out
 *
 * A matrix's result does not depend on what the rest of its stack holds. So ranks on the same kind
 * of CPU print the same bits however many they are, unless a slice has only a few matrices. */
#include <zdiag.h>

#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

enum { N = 2, SIDE = 99, POINTS = SIDE * SIDE };

static void fail(const char *message) {
    fprintf(stderr, "scan: %s\n", message);
    MPI_Abort(MPI_COMM_WORLD, 1);
    exit(1);
}

static void *allocate(int count, size_t size) {
    void *block = calloc((size_t)count + 1, size);
    if (!block)
        fail("out of memory");
    return block;
}

/* Hopping 1 to nearest and 0.1i to next-nearest neighbours: the gap is 0.6 sqrt(3). */
static void fill_hamiltonian(int point, double complex *h) {
    const int row = point / SIDE, column = point % SIDE;
    const double step = 2 * acos(-1) / SIDE, k1 = step * row, k2 = step * column;
    h[0] = 0.2 * (sin(k1) - sin(k2) - sin(k1 - k2));
    h[1] = 1 + cexp(I * k1) + cexp(I * k2);
    h[2] = conj(h[1]);
    h[3] = -h[0];
}

static int first_point(int rank, int ranks) {
    return (int)((long long)POINTS * rank / ranks);
}

static void solve_slice(int first, int count, double *bands) {
    double complex *h = allocate(count, sizeof(double complex[N * N]));
    for (int k = 0; k < count; k++)
        fill_hamiltonian(first + k, h + (size_t)k * N * N);

    /* The ranks already fill the CPUs. */
    zdiag_error error;
    const zdiag_options options = {.threads = 1, .error = &error};
    if (zdiag_heigensystem_batch((size_t)count, N, h, bands, NULL, &options, NULL) != ZDIAG_OK)
        fail(error.message);
    free(h);
}

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    int *sizes = allocate(ranks, sizeof(int)), *offsets = allocate(ranks, sizeof(int));
    for (int r = 0; r < ranks; r++) {
        offsets[r] = N * first_point(r, ranks);
        sizes[r] = N * first_point(r + 1, ranks) - offsets[r];
    }

    double *slice = allocate(sizes[rank], sizeof(double));
    double *bands = allocate(rank == 0 ? N * POINTS : 0, sizeof(double));
    solve_slice(first_point(rank, ranks), sizes[rank] / N, slice);
    MPI_Gatherv(slice, sizes[rank], MPI_DOUBLE, bands, sizes, offsets, MPI_DOUBLE, 0,
                MPI_COMM_WORLD);

    for (size_t k = 0; rank == 0 && k < POINTS; k++)
        printf("%.17g %.17g\n", bands[N * k], bands[N * k + 1]);

    free(bands);
    free(slice);
    free(offsets);
    free(sizes);
    MPI_Finalize();
    return 0;
}
