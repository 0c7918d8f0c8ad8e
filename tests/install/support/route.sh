# shellcheck shell=sh
# What the install routes share. They need top_srcdir and top_builddir, a finished build.
: "${top_srcdir:?}" "${top_builddir:?}"
# shellcheck source=tests/install/support/tap.sh
. "$top_srcdir/tests/install/support/tap.sh"

MAKEFLAGS=-j$(nproc)
export MAKEFLAGS OPENBLAS_NUM_THREADS=1

# A build that is made only to be tested can do without the kernels that this CPU cannot run.
RUNNABLE_KERNELS=
grep -qw avx512vl /proc/cpuinfo || RUNNABLE_KERNELS=-DZDIAG_WITHOUT_AVX512
export RUNNABLE_KERNELS

# make_in_build ARGUMENT...: routes run side by side, and installing relinks the build's libraries.
make_in_build() {
    flock "$top_builddir/Makefile" make -C "$top_builddir" "$@"
}

# Installs the finished build under $stage, and points pkg-config and the loader at it.
stage=$work/stage
use_staged_install() {
    check "make install with DESTDIR" make_in_build install DESTDIR="$stage"
    libdir=$stage$(pkg-config --variable=libdir "$top_builddir/zdiag.pc")
    export PKG_CONFIG_PATH="$libdir/pkgconfig" PKG_CONFIG_SYSROOT_DIR="$stage"
    export LD_LIBRARY_PATH="$libdir"
}

# build_variant CONFIGURE-ARGUMENT...: another build, in the current directory.
build_variant() {
    "$top_srcdir/configure" --disable-dependency-tracking --without-octave "$@"
    make
}

# passes TESTS [MAKE-ARGUMENT...]: TESTS names a list in the Makefile, which must not be empty.
# Only its own programs are built, unless it holds scripts, as lua_tests does.
passes() {
    list=$1
    shift
    test "$list" = lua_tests || set -- check_PROGRAMS="\$($list)" "$@"
    if make --no-print-directory check TESTS="\$($list)" "$@" >"$work/passes" 2>&1; then
        tail -n 1 "$work/passes" | grep -x '[1-9][0-9]* passed, 0 failed'
    else
        grep -Ev '^(PASS: |SKIP: |ok |1\.\.|=*$)' "$work/passes" test-suite.log
        false
    fi
}

# runs_general_entry COMPILER ARGUMENT...: builds and runs a program that uses
# zdiag_run, through the emulator $RUNNER if that is set.
runs_general_entry() {
    compiler=$1
    shift
    "$compiler" -I"$top_srcdir/core/include" "$top_srcdir/tests/install/support/general_entry.c" \
        "$@" -lm -o general_entry.exe
    ${RUNNER-} ./general_entry.exe
}

# example_runs_on KERNEL COMMAND...: the command is examples/c/stack.c, which judges its results.
example_runs_on() {
    kernel=$1
    shift
    "$@" >"$work/example"
    grep "kernel: $kernel" "$work/example"
}
