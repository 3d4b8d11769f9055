BENCH_TARGETS += bench-pre

.PHONY: bench-pre
bench-pre: $(PLUGIN) ## race the kernels for pre and presr, with only those two passes
	@for flags in "-O2" "-O3$(if $(filter x86_64-%,$(TARGET_MACHINE)), -march=x86-64-v3)"; do \
	  $(TEST_ENVIRONMENT) PLUGIN_ARGS=-fplugin-arg-redelim-only=pre,presr \
	    testsuite/benchmarks/race "$$flags" testsuite/benchmarks/kernels/align.c \
	    testsuite/benchmarks/pre || exit; echo; \
	done
