#!/bin/sh
# zdiag_build.m, which builds the MEX file from the sources alone. OCTAVE may name another Octave.
# shellcheck source=tests/install/support/route.sh
. "${top_srcdir:?}/tests/install/support/route.sh"
# shellcheck source=tests/octave/support/octave.sh
. "$top_srcdir/tests/octave/support/octave.sh"

# With the flags of the finished build in place of Debian's, CI can reuse its objects.
export CFLAGS=-O2 CXXFLAGS=-O2 CPPFLAGS=-I. XTRA_CFLAGS=-pthread
check "zdiag_build" in_octave "addpath('$top_srcdir/bindings/octave'); zdiag_build()"
check "it runs on a vector kernel" has_vector_kernel "addpath('$work/zdiag-mex')"
check "the whole suite" suite_passes mex "addpath('$work/zdiag-mex')"
plan
