# Each folder in KERNEL_SETS is raced at each of BENCH_FLAGS, and drawn as CHARTS/FOLDER.svg.
KERNEL_SETS := $(notdir $(wildcard testsuite/benchmarks/kernels testsuite/benchmarks/shapes))
VECTOR_FLAGS := $(if $(filter x86_64-%,$(TARGET_MACHINE)), -march=x86-64-v3)
BENCH_FLAGS ?= "-O2" "-O3$(VECTOR_FLAGS)" "-Ofast$(VECTOR_FLAGS)"
CHARTS ?= build/bench
DEMO_KERNEL ?= testsuite/benchmarks/kernels/ocean.c
DEMO_FLAGS ?= -O2

RACE_TARGETS := $(KERNEL_SETS:%=bench-%)
BENCH_TARGETS += $(RACE_TARGETS)
BENCH_PACKAGES += gfortran clang-19

.PHONY: demo $(RACE_TARGETS)

demo: $(PLUGIN) ## build one kernel with and without the plugin; show the remarks and the speed-up
	@$(TEST_ENVIRONMENT) testsuite/benchmarks/demo "$(DEMO_FLAGS)" $(DEMO_KERNEL)

$(RACE_TARGETS): SHELL := /bin/bash
$(RACE_TARGETS): bench-%: $(PLUGIN)
	@mkdir -p build/bench $(CHARTS)
	@set -o pipefail; for flags in $(BENCH_FLAGS); do \
	  $(TEST_ENVIRONMENT) testsuite/benchmarks/race "$$flags" testsuite/benchmarks/$* || exit; echo; \
	done | tee build/bench/$*.txt
	@awk -f testsuite/benchmarks/chart.awk build/bench/$*.txt >$(CHARTS)/$*.svg
	@echo "Chart: $(CHARTS)/$*.svg"
