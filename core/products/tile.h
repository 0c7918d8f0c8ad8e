/* A tile of the product C = A B, for slices of any width. builds/avx2.c explains what a build must
 * define.
 *
 * A column of C is the sum of the columns of A, each times an entry of B. So a slice holds a piece
 * of a column, and a tile of C stays in registers while its sums run. Every entry is summed in the
 * same order, whatever tile it lies in.
 *
 * Of complex factors, the sums over real(B) and over imag(B) are kept apart, and joined at the end.
 * That needs no shuffle in the loop, and makes A'A exactly Hermitian. */

typedef enum {
    BY_REAL, /* a complex A counts as a real one of twice the height */
    REAL_BY_COMPLEX,
    COMPLEX_BY_COMPLEX
} factor_kind;

/* A tile of one column has more slices, so that it has enough sums that do not wait for each other.
 */
enum { TILE_SLICES = 2, REAL_TILE_COLUMNS = 4, VECTOR_SLICES = 4 };

/* A product with steps in bytes. The functions below take it by value and are all inlined, so a
 * field that a caller sets to a constant is one for the compiler. */
typedef struct {
    factor_kind kind;
    size_t height; /* the doubles in a column of C */
    size_t depth, columns;
    bool unrolls; /* the depth is a small constant */
    bool gathers; /* the columns of A are no runs */
    const char *a, *b;
    char *c;
    ptrdiff_t a_down, a_across, b_down, b_across, c_across;
    slice real_signs; /* of the sums over real(B) */
    slice imag_signs; /* of the swapped sums over imag(B) */
} factors;

/* Some rows of C, in slices. The last may overlap the one before it. */
typedef struct {
    size_t slices, filled; /* with so many doubles */
    size_t tops[VECTOR_SLICES];
} band;

typedef struct {
    slice sums[2][REAL_TILE_COLUMNS][VECTOR_SLICES];
} tile_sums;

/* The bytes that a double of C's column takes in A's. */
SPECIALIZED size_t a_bytes(factor_kind kind) {
    return kind == REAL_BY_COMPLEX ? sizeof(double) / 2 : sizeof(double);
}

SPECIALIZED slice slice_of_a(factors f, size_t top, size_t filled) {
    const size_t parts = f.kind == COMPLEX_BY_COMPLEX ? 2 : 1;
    if (f.gathers)
        return slice_gather(f.a + (ptrdiff_t)(top / parts) * f.a_down, f.a_down, parts, filled);
    const double *run = (const double *)(f.a + top * a_bytes(f.kind));
    return f.kind == REAL_BY_COMPLEX ? slice_load_twice(run, filled) : slice_load(run, filled);
}

SPECIALIZED void add_term(factors f, band rows, size_t width, tile_sums *tile) {
    const size_t sums = f.kind == COMPLEX_BY_COMPLEX ? 2 : 1;
    slice column[VECTOR_SLICES];
    CONSTANT_LOOP
    for (size_t s = 0; s < rows.slices; s++)
        column[s] = slice_of_a(f, rows.tops[s], rows.filled);
    CONSTANT_LOOP
    for (size_t j = 0; j < width; j++) {
        const double *b = (const double *)(f.b + (ptrdiff_t)j * f.b_across);
        CONSTANT_LOOP
        for (size_t part = 0; part < sums; part++) {
            const slice factor = f.kind == REAL_BY_COMPLEX ? slice_pairs(b) : slice_splat(b[part]);
            CONSTANT_LOOP
            for (size_t s = 0; s < rows.slices; s++)
                tile->sums[part][j][s] = slice_madd(column[s], factor, tile->sums[part][j][s]);
        }
    }
}

SPECIALIZED factors next_term(factors f) {
    f.a += f.a_across;
    f.b += f.b_down;
    return f;
}

/* Makes the band's first `width` columns, and returns the product of the others. */
SPECIALIZED factors multiply_tile(factors f, band rows, size_t width) {
    tile_sums tile;
    CONSTANT_LOOP
    for (size_t j = 0; j < width; j++) {
        CONSTANT_LOOP
        for (size_t s = 0; s < rows.slices; s++)
            tile.sums[0][j][s] = tile.sums[1][j][s] = slice_splat(0);
    }
    factors term = f;
    if (f.unrolls) {
        CONSTANT_LOOP
        for (size_t l = 0; l < f.depth; l++, term = next_term(term))
            add_term(term, rows, width, &tile);
    } else {
        size_t left = f.depth;
        do {
            add_term(term, rows, width, &tile);
            term = next_term(term);
        } while (--left > 0);
    }
    CONSTANT_LOOP
    for (size_t j = 0; j < width; j++) {
        CONSTANT_LOOP
        for (size_t s = 0; s < rows.slices; s++) {
            slice sum = tile.sums[0][j][s];
            if (f.kind == COMPLEX_BY_COMPLEX && f.gathers)
                sum = slice_madd(sum, f.real_signs, slice_splat(0));
            if (f.kind == COMPLEX_BY_COMPLEX)
                sum = slice_add_swapped(sum, tile.sums[1][j][s], f.imag_signs);
            slice_store((double *)f.c + rows.tops[s], rows.filled, sum);
        }
        f.c += f.c_across;
    }
    f.b += (ptrdiff_t)width * f.b_across;
    f.columns -= width;
    return f;
}

/* The band of `height` doubles from `top` on. A last slice that would stick out of the column moves
 * up instead, and repeats some of the work. */
SPECIALIZED band band_at(size_t top, size_t height, size_t slices, size_t filled) {
    band rows = {slices, filled, {top, top + filled, top + 2 * filled}};
    rows.tops[slices - 1] = top + height - filled;
    return rows;
}

SPECIALIZED size_t widest_tile(factor_kind kind) {
    return kind == COMPLEX_BY_COMPLEX ? COMPLEX_TILE_COLUMNS : REAL_TILE_COLUMNS;
}
