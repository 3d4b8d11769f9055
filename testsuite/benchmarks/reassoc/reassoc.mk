BENCH_TARGETS += bench-reassoc

REASSOC_RACE = $(TEST_ENVIRONMENT) CLANG= PLUGIN_ARGS=-fplugin-arg-redelim-only=reassoc \
  testsuite/benchmarks/race "$(1)" testsuite/benchmarks/reassoc/kernels

.PHONY: bench-reassoc
bench-reassoc: $(PLUGIN) ## the speed of kernels with reassociation alone
	@$(call REASSOC_RACE,-O2) && echo
	@$(call REASSOC_RACE,-Ofast$(VECTOR_FLAGS))
