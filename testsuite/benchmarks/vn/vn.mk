BENCH_TARGETS += bench-vn

.PHONY: bench-vn
bench-vn: $(PLUGIN) ## the speed of kernels with value numbering alone
	@$(TEST_ENVIRONMENT) CLANG= PLUGIN_ARGS=-fplugin-arg-redelim-only=vn \
	  testsuite/benchmarks/race -O2 testsuite/benchmarks/vn/kernels
