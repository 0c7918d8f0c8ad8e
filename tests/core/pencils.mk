# The tests of pencils and of the bosonic decompositions.
core_tests += tests/core/definite_pencil tests/core/general_pencil tests/core/bogoliubov \
  tests/core/symplectic
EXTRA_DIST += tests/core/pencils.h tests/core/bosons.h
