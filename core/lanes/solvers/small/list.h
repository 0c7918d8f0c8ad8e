/* The closed forms; see ../list.h. */
/* clang-format off */
SOLVER(ZD_HERMITIAN_PAIR, no_stage, closed_hermitian_pair, no_stage, ZD_TWO_PACKS | ZD_SINGLE_TOO | ZD_REAL_TOO)
SOLVER(ZD_HERMITIAN_TRIPLE, no_stage, closed_hermitian_triple, no_stage, ZD_TWO_PACKS | ZD_SINGLE_TOO | ZD_REAL_TOO)
SOLVER(ZD_TAKAGI_PAIR, no_stage, closed_takagi_pair, no_stage, ZD_TWO_PACKS | ZD_SINGLE_TOO)
SOLVER(ZD_SINGULAR_PAIR, no_stage, closed_singular_pair, no_stage, ZD_TWO_PACKS | ZD_SINGLE_TOO | ZD_REAL_TOO)
SOLVER(ZD_GENERAL_PAIR, no_stage, closed_general_pair, no_stage, ZD_TWO_PACKS | ZD_SINGLE_TOO)
SOLVER(ZD_SYMMETRIC_PAIR, no_stage, closed_symmetric_pair, no_stage, ZD_TWO_PACKS | ZD_SINGLE_TOO)
SOLVER(ZD_TAKAGI_TRIPLE, no_stage, closed_takagi_triple, no_stage, ZD_TWO_PACKS | ZD_SINGLE_TOO)
SOLVER(ZD_SINGULAR_TRIPLE, no_stage, closed_singular_triple, no_stage, ZD_TWO_PACKS | ZD_SINGLE_TOO | ZD_REAL_TOO)
/* clang-format on */
