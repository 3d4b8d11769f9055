BENCH_TARGETS += bench-pre bench-presr
BENCH_PACKAGES += valgrind libstb-dev fonts-dejavu-core duktape-dev rapidjson-dev

.PHONY: bench-pre bench-presr

bench-pre: $(PLUGIN) ## count instructions and loads in real programs, with only pre and presr
	@$(TEST_ENVIRONMENT) testsuite/benchmarks/pre/loads

bench-presr: $(PLUGIN) ## race loops that carry values, with only pre and presr
	@for flags in "-O2" "-O3$(if $(filter x86_64-%,$(TARGET_MACHINE)), -march=x86-64-v3)"; do \
	  $(TEST_ENVIRONMENT) PLUGIN_ARGS=-fplugin-arg-redelim-only=pre,presr \
	    testsuite/benchmarks/race "$$flags" testsuite/benchmarks/kernels/align.c \
	    testsuite/benchmarks/pre || exit; echo; \
	done
