# What the rockspec runs at the top of the tree: the module without configure and without LAPACK.
include core/sources.mk bindings/lua/sources.mk
include core/flags.mk

core_flags += $(foreach flag,$(core_optional_flags),\
  $(shell $(CC) -Werror $(flag) -E - </dev/null >/dev/null 2>&1 && echo $(flag)))
flags := -O2 $(core_flags) -fvisibility=hidden -pthread \
  -DZDIAG_WITH_THREADS -Icore/include
objects = $(patsubst %.c,_build-rock/%.o,$(core_sources))

# The core's objects serve any Lua. The binding is compiled each time, for the Lua that is asked for.
.PHONY: _build-rock/zdiag.so
_build-rock/zdiag.so: $(objects)
	$(CC) $(CFLAGS) $(flags) -I'$(LUA_INCDIR)' $(LIBFLAG) -o $@ $(lua_sources) $(objects) -lm

_build-rock/%.o: %.c $(core_headers)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(flags) -c -o $@ $<

.PHONY: install
install: _build-rock/zdiag.so
	mkdir -p '$(LIBDIR)' '$(PREFIX)/meta'
	cp _build-rock/zdiag.so '$(LIBDIR)'
	cp bindings/lua/meta/zdiag.lua '$(PREFIX)/meta'
