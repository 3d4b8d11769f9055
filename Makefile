# Builds redelim.so, the plugin, for the compiler named by TARGET_GCC. `make help` lists the targets.

TARGET_GCC ?= gcc
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2 -g
JOBS ?= $(shell nproc)

VERSION := $(shell sed -n 's/^.define REDELIM_VERSION "\(.*\)"/\1/p' plugin/version.h)

MAKEFLAGS += --no-print-directory

# For a make within this one: run in parallel, unless the user has already said how.
PARALLEL = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

ifneq ($(filter deps,$(MAKECMDGOALS)),)

# The other goals get a make of their own, which starts once the compiler is there to be asked.
LATER_GOALS := $(filter-out deps,$(MAKECMDGOALS))
.PHONY: $(MAKECMDGOALS)

deps: ## install the Debian packages that the goals after it need, as in `make deps check`
	@$(MAKE) packages FOR="$(LATER_GOALS)"
	@for goal in $(LATER_GOALS); do $(MAKE) $(PARALLEL) $$goal || exit; done

$(LATER_GOALS): deps
	@:

else

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:
.PHONY: all bench clean help packages FORCE

# A plugin fits one build of GCC only, so each compiler gets a folder of its own.
ask_gcc = $(shell $(TARGET_GCC) $(1) 2>/dev/null)
TARGET_MACHINE := $(call ask_gcc,-dumpmachine)
TARGET_VERSION := $(call ask_gcc,-dumpfullversion)
GCC_PLUGIN_DIR := $(call ask_gcc,-print-file-name=plugin)
BUILD := build/$(TARGET_MACHINE)-$(TARGET_VERSION)

# What tests and benchmarks depend on and load. Working with another compiler leaves ./redelim.so alone.
PLUGIN := $(if $(filter gcc,$(TARGET_GCC)),redelim.so,$(BUILD)/redelim.so)

TEST_ENVIRONMENT = PLUGIN="$(abspath $(PLUGIN))" TARGET_GCC="$(TARGET_GCC)"
PACKAGES = TARGET_GCC="$(TARGET_GCC)" CC="$(CC)" CXX="$(CXX)" CPPFLAGS="$(CPPFLAGS)" \
  plugin/packaging/packages

find_files = $(sort $(shell find $(wildcard $(1)) -name '$(2)'))
C_SOURCES := $(call find_files,plugin gimple-passes rtl-passes Makefile,*.c)
BRIDGE_SOURCES := $(sort $(wildcard plugin/gcc/*.cc))
OBJECTS := $(patsubst %,$(BUILD)/%.o,$(C_SOURCES) $(BRIDGE_SOURCES))

WARNINGS := -Wall -Wextra -Wconversion
COMMON_FLAGS := -I. -isystem $(GCC_PLUGIN_DIR)/include -fPIC -fvisibility=hidden $(WARNINGS)
PASS_FLAGS := -std=c11 $(COMMON_FLAGS) -Wstrict-prototypes -Wmissing-prototypes
BRIDGE_FLAGS := -std=gnu++17 $(COMMON_FLAGS) -fno-rtti -fno-exceptions

# Parsing GCC's headers is most of the time that a bridge file takes to compile.
PRECOMPILED := $(BUILD)/precompiled/plugin/gcc/internal.hh.gch

# $(call step,WORD) opens a recipe line: it prints WORD and the target, or with V=1 the command.
step = $(if $(V),,@printf '  %-4s %s\n' $(1) $@;) mkdir -p $(@D) &&

all: redelim.so ## build ./redelim.so (the default)

redelim.so: $(BUILD)/redelim.so FORCE
	@cmp -s $< $@ || cp --remove-destination $< $@

# References to what this GCC exports are made weak. Another GCC, which may lack some of them, can
# then still load the plugin and be told of the mismatch, rather than of an undefined symbol.
$(BUILD)/redelim.so: $(OBJECTS) $(BUILD)/objects.list
	$(call step,LINK) $(CXX) -r -nostdlib $(OBJECTS) -o $@.o && \
	  nm -D --defined-only $(call ask_gcc,-print-prog-name=lto1) | cut -d' ' -f3 >$@.weak && \
	  objcopy --weaken-symbols=$@.weak $@.o && \
	  $(CXX) -shared $(CXXFLAGS) $(LDFLAGS) $@.o -Wl,--no-as-needed -lgmp -Wl,--as-needed -o $@ && rm $@.o $@.weak

$(BUILD)/%.c.o: %.c $(BUILD)/flags.list
	$(call step,CC) $(CC) $(PASS_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/%.cc.o: %.cc $(PRECOMPILED)
	$(call step,CXX) $(CXX) -I$(BUILD)/precompiled $(BRIDGE_FLAGS) $(CPPFLAGS) $(CXXFLAGS) \
	  -MMD -MP -c $< -o $@

$(PRECOMPILED): plugin/gcc/internal.hh $(BUILD)/flags.list
	$(call step,PCH) ln -sf "$(CURDIR)/$<" $(@:.gch=) && \
	  $(CXX) $(BRIDGE_FLAGS) $(CPPFLAGS) $(CXXFLAGS) -MMD -MP -x c++-header -c $< -o $@

# These files change only when their text does: after new flags, an upgrade of GCC or a deleted source.
record = @mkdir -p $(@D) && text=$$($(1)) && \
  { [ -f $@ ] && [ "$$text" = "$$(cat $@)" ] || printf '%s\n' "$$text" >$@; }

$(BUILD)/flags.list: FORCE
	@$(PACKAGES) require-build
	$(call record,echo $(CC) $(CXX) $(PASS_FLAGS) $(BRIDGE_FLAGS) $(CPPFLAGS) $(CFLAGS) $(CXXFLAGS); \
	  cat $(GCC_PLUGIN_DIR)/include/plugin-version.h)

$(BUILD)/objects.list: FORCE
	$(call record,echo $(OBJECTS) $(LDFLAGS))

# Fragments say what their targets need; `make deps` passes its other goals as FOR.
packages_for = $(if $(filter $(1),$(or $(FOR),check)),$($(2)_PACKAGES))
packages:
	@$(PACKAGES) install $(call packages_for,check,CHECK) $(call packages_for,bench%,BENCH) \
	  $(call packages_for,lint%,LINT) $(call packages_for,campaign%,CAMPAIGN) \
	  $(call packages_for,deb,DEB)

# One at a time, because they measure.
bench: $(PLUGIN) ## race the kernels, draw the charts and run every pass's benchmark
	@for target in $(BENCH_TARGETS); do printf '\n== %s\n' $$target; $(MAKE) -j1 $$target || exit; done

help: ## print this list
	@sed -n 's/^\([a-z][-a-z0-9]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | sort | \
	  awk -F'\t' '{ printf "  %-20s %s\n", $$1, $$2 }'

clean: ## remove everything that was built
	rm -rf build redelim.so

-include $(OBJECTS:.o=.d) $(PRECOMPILED:.gch=.d)

include $(call find_files,plugin testsuite Makefile,*.mk)

endif
