BENCH_TARGETS += bench-spre

.PHONY: bench-spre

bench-spre: $(PLUGIN) ## time the spre pass alone on the kinds of loop that it is for
	@for flags in $(BENCH_FLAGS); do \
	  $(TEST_ENVIRONMENT) PLUGIN_ARGS=-fplugin-arg-redelim-only=spre CLANG= \
	    testsuite/benchmarks/race "$$flags" testsuite/benchmarks/spre || exit; \
	done
