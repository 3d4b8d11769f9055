# make check [TESTS="esr vn/volatile.c unit/esr-*"] [JOBS=N]
JOBS ?= $(shell nproc)

.PHONY: check
check: $(PLUGIN)
	@PLUGIN="$(abspath $(PLUGIN))" TARGET_GCC="$(TARGET_GCC)" JOBS=$(JOBS) RESULTS=$(BUILD)/check \
	  testsuite/lib/run-tests $(foreach pattern,$(TESTS),'$(pattern)')
