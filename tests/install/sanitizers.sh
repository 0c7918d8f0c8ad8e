#!/bin/sh
# The tests of the core and of the Lua module under GCC's sanitizers.
# shellcheck source=tests/install/support/route.sh
. "${top_srcdir:?}/tests/install/support/route.sh"

# sanitize NAME FLAGS CONFIGURE-ARGUMENT: builds in a new directory, and stays there.
sanitize() {
    mkdir "$work/$1" && cd "$work/$1" || exit
    check "builds with $1" build_variant CC=gcc CXX=no FC=no "$3" \
        CFLAGS="-O1 -DZDIAG_CHECKED $2 -fno-sanitize-recover=all"
    check "the core's tests are clean under $1" passes core_tests
}

# The tests ask for impossible allocations, and start threads after a fork.
export ASAN_OPTIONS=allocator_may_return_null=1
export TSAN_OPTIONS=allocator_may_return_null=1:die_after_fork=0:halt_on_error=1
export ZDIAG_TEST_EFFORT=0.05

# The checks of pointers and scopes make a kernel three times as slow to compile. So the first build
# has every kernel without them, and the second has those of pointers on the kernels without AVX.
# For line numbers in the traces of ASan and TSan, add -g1.
pointers=null,alignment,object-size,pointer-overflow
quicker='-fno-sanitize-address-use-after-scope --param=asan-instrumentation-with-call-threshold=0'

sanitize ASan-UBSan \
    "-fsanitize=address,undefined -fno-sanitize=$pointers $quicker $RUNNABLE_KERNELS" --with-lua
# The Lua interpreter is not instrumented, so it preloads the runtime.
check "so are the Lua tests" passes lua_tests \
    LUA="env LD_PRELOAD=$(gcc -print-file-name=libasan.so) lua5.4"

# TSan does not see the longjmp of a Lua error, so its own stack grows with each until it aborts.
# The Lua module starts no threads beyond the core's.
sanitize TSan-pointers "-fsanitize=thread,$pointers -DZDIAG_WITHOUT_AVX" --without-lua
plan
