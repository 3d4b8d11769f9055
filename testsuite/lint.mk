# make lint checks all code, tests too. A stamp for each file keeps a second run short.
CLANG_FORMAT ?= clang-format-14
CLANG_TIDY ?= clang-tidy-14
LINT_PACKAGES += clang-format-14 clang-tidy-14 shellcheck mypy black

LINT := $(BUILD)/lint
LINTED_FOLDERS := $(wildcard plugin gimple-passes rtl-passes testsuite docs .ci)
FORMATTED = $(foreach suffix,c cc h hh,$(call find_files,$(LINTED_FOLDERS),*.$(suffix)))
SCRIPTS = $(sort $(shell grep -rlE '^.(!/.*[/ ](ba)?sh$$| shellcheck shell=)' $(LINTED_FOLDERS)))
PYTHON = $(sort $(call find_files,$(LINTED_FOLDERS),*.py) \
  $(shell grep -rlI '^.!/.*python3$$' $(LINTED_FOLDERS)))

# Tests of a diagnostic are wrong on purpose, and some tests use GNU C that Clang cannot parse.
TEST_SOURCES := $(shell grep -rLE --include=*.c --include=*.cc 'dg-error|GCC only' testsuite $(wildcard docs))
SOURCE_STAMPS := $(patsubst %,$(LINT)/%.ok,$(C_SOURCES) $(BRIDGE_SOURCES))
TEST_STAMPS := $(TEST_SOURCES:%=$(LINT)/%.ok)

TEST_LINT_FLAGS := -I. -Itestsuite -Itestsuite/benchmarks -isystem $(GCC_PLUGIN_DIR)/include -w
language_flags = $(if $(filter %.c,$<),$(CC) $(PASS_FLAGS),$(CXX) -I$(BUILD)/precompiled $(BRIDGE_FLAGS))

# clang-tidy counts the warnings that it suppressed; that line is noise.
tidy = { $(CLANG_TIDY) --quiet $< -- $(1) >$@.log 2>&1 || { grep -v ' generated\.$$' $@.log; false; }; }

.PHONY: lint lint-format lint-scripts lint-python lint-source lint-tests

lint: ## clang-format, clang-tidy, shellcheck, black, mypy and GCC's warnings as errors
	@$(MAKE) $(PARALLEL) --keep-going --output-sync lint-format lint-scripts lint-python lint-source lint-tests

lint-format:
	@$(CLANG_FORMAT) --dry-run --Werror --ferror-limit=1 $(FORMATTED)

lint-scripts:
	@shellcheck --external-sources --format=gcc $(SCRIPTS)

lint-python:
	@black --check --diff --quiet --line-length 100 $(PYTHON)
	@mypy --strict --no-error-summary --scripts-are-modules --cache-dir $(LINT)/mypy $(PYTHON)

lint-source: $(SOURCE_STAMPS)
lint-tests: $(TEST_STAMPS)

# The object file stands for the source and every header that it includes.
$(SOURCE_STAMPS): $(LINT)/%.ok: % $(BUILD)/%.o .clang-tidy
	$(call step,LINT) $(language_flags) -Werror -fsyntax-only $< && \
	  $(call tidy,$(if $(filter %.c,$<),$(PASS_FLAGS),$(BRIDGE_FLAGS)) -w) && touch $@

$(TEST_STAMPS): $(LINT)/%.ok: % .clang-tidy testsuite/.clang-tidy
	@mkdir -p $(@D) && $(call tidy,$(TEST_LINT_FLAGS) $(if $(filter %.cc,$<),-std=gnu++17)) && touch $@
