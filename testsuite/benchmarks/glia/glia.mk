BENCH_TARGETS += bench-glia
BENCH_PACKAGES += python3 valgrind libstb-dev fonts-dejavu-core rapidjson-dev gcc-12-source xz-utils

GLIA_BENCH := testsuite/benchmarks/glia
GLIA_RACE = $(TEST_ENVIRONMENT) CLANG= PLUGIN_ARGS="-fplugin-arg-redelim-only=glia $(1)" \
  testsuite/benchmarks/race -O2 $(GLIA_BENCH)/kernels

.PHONY: bench-glia
bench-glia: $(PLUGIN) ## misses and spills under each variant of load aggregation, and its speed
	@$(TEST_ENVIRONMENT) $(GLIA_BENCH)/variants
	@printf '\nSpeed by default\n' && $(call GLIA_RACE)
	@printf '\nSpeed when forced\n' && $(call GLIA_RACE,-fplugin-arg-redelim-force)
