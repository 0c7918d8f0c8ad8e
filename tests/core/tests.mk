# The tests of the core, and the support library that the benchmarks share with them.
EXTRA_LTLIBRARIES = libsupport.la
libsupport_la_SOURCES = tests/support/any_call.h tests/support/ledger.h tests/support/support.h \
  tests/support/any_call.c tests/support/array.c tests/support/call.c tests/support/cases.c \
  tests/support/check.c tests/support/compare.c tests/support/degenerate.c \
  tests/support/environment.c tests/support/families.c tests/support/inputs.c \
  tests/support/ledger.c tests/support/matrix.c tests/support/promises.c tests/support/random.c \
  tests/support/rules.c tests/support/spectra.c tests/support/tap.c tests/support/models.c \
  tests/support/models.h
libsupport_la_LDFLAGS = -pthread
libsupport_la_LIBADD = -lm
CLEANFILES += libsupport.la

# A test is one source file of its name, and is linked with LDADD.
core_tests = tests/core/arrays tests/core/bad_arrays tests/core/bad_calls tests/core/bounds \
  tests/core/checkers tests/core/convergence tests/core/entry_points tests/core/every_problem \
  tests/core/exhaustive tests/core/extremes tests/core/families tests/core/host tests/core/large \
  tests/core/methods tests/core/options tests/core/order tests/core/paths tests/core/phases \
  tests/core/problem_cases tests/core/properties tests/core/references tests/core/repeated \
  tests/core/resources tests/core/same_bits tests/core/shapes tests/core/symmetry \
  tests/core/threads tests/core/balancing tests/core/honesty tests/core/real_matrices \
  tests/core/products tests/core/products_limits tests/core/divisions tests/core/least_squares \
  tests/core/page_factors tests/core/exponential tests/core/norms tests/core/by_svd \
  tests/core/branches tests/core/sorted_schur tests/core/definite_pencil tests/core/general_pencil \
  tests/core/bogoliubov tests/core/symplectic tests/core/track tests/core/track_grids \
  tests/core/track_metrics tests/core/closed_forms tests/core/cliffs tests/core/numbers \
  tests/core/small_values
EXTRA_DIST += tests/core/algebra.h tests/core/bosons.h tests/core/functions.h tests/core/pencils.h \
  tests/core/products.h tests/core/track_scans.h tests/core/track_starts.h
# Those that are quick enough for an emulated CPU, and between them reach every solver.
emulated_tests = tests/core/arrays tests/core/balancing tests/core/bounds tests/core/branches \
  tests/core/convergence tests/core/definite_pencil tests/core/extremes tests/core/families \
  tests/core/least_squares tests/core/methods tests/core/norms tests/core/numbers tests/core/order \
  tests/core/paths tests/core/phases tests/core/problem_cases tests/core/real_matrices \
  tests/core/references tests/core/repeated tests/core/shapes tests/core/track
check_PROGRAMS += $(core_tests)
TESTS += $(core_tests) tests/core/fast_math.sh
LDADD = libsupport.la libcore.la
tests_core_paths_CPPFLAGS = $(AM_CPPFLAGS) $(CORE_CPPFLAGS)
tests_core_threads_CPPFLAGS = $(AM_CPPFLAGS) $(CORE_CPPFLAGS) $(WRAP_CPPFLAGS)
tests_core_threads_LDFLAGS = $(WRAP_LDFLAGS) $(WRAP_LDFLAGS:create=join) \
  $(WRAP_LDFLAGS:create=mutex_lock) $(WRAP_LDFLAGS:create=mutex_destroy)

EXTRA_DIST += tests/data tests/fuzz tests/core/fast_math.sh tests/core/mutants.sh
PHONY_TARGETS += check-core soak fuzz mutants

check-core:
	$(MAKE) $(AM_MAKEFLAGS) check check_PROGRAMS='$(core_tests)' TESTS='$(core_tests)'

SOAK_EFFORT = 50
soak:
	ZDIAG_TEST_EFFORT=$(SOAK_EFFORT) ZDIAG_TEST_SEED=$${ZDIAG_TEST_SEED:-$$(date +%s)} \
	  $(MAKE) $(AM_MAKEFLAGS) check-core

FUZZ_SECONDS = 60
fuzz:
	CORE_FLAGS='-ffp-contract=off -fno-math-errno' $(srcdir)/tests/fuzz/run.sh '$(srcdir)' \
	  $(FUZZ_SECONDS) $(core_sources) $(libsupport_la_SOURCES)

mutants:
	CC='$(CC)' $(srcdir)/tests/core/mutants.sh '$(abs_top_srcdir)' '$(core_tests)' $(MUTANTS)
