BENCH_TARGETS += bench-osr

.PHONY: bench-osr

bench-osr: $(PLUGIN) ## time the osr pass alone on the kinds of loop that it is for
	@for flags in $(BENCH_FLAGS); do \
	  $(TEST_ENVIRONMENT) PLUGIN_ARGS=-fplugin-arg-redelim-only=osr CLANG= \
	    testsuite/benchmarks/race "$$flags" testsuite/benchmarks/osr || exit; \
	done
