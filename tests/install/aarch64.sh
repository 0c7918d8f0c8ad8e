#!/bin/sh
# The core, cross-compiled for aarch64 and run under qemu-user.
# shellcheck source=tests/install/support/route.sh
. "${top_srcdir:?}/tests/install/support/route.sh"

runs_generic() {
    aarch64-linux-gnu-gcc -I"$top_srcdir/core/include" "$top_srcdir/examples/c/stack.c" \
        .libs/libzdiag.a -lm
    example_runs_on generic qemu-aarch64 ./a.out
}

hosts_modes_hold() {
    make tests/core/host
    qemu-aarch64 tests/core/host
}

export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu ZDIAG_TEST_EFFORT=0.01 RUNNER=qemu-aarch64
check "builds for aarch64" build_variant --host=aarch64-linux-gnu CXX=no FC=no \
    --without-lua --without-lapack --disable-shared
check "the generic vector kernel is the default" runs_generic
check "the general entry point runs" runs_general_entry aarch64-linux-gnu-gcc .libs/libzdiag.a
check "the core's tests pass" passes emulated_tests LOG_COMPILER=qemu-aarch64
check "so do those of the floating-point modes" hosts_modes_hold
plan
