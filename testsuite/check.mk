CHECK_PACKAGES += dejagnu libiberty-dev gfortran

.PHONY: check
check: $(PLUGIN) ## run the tests; TESTS="esr vn/loads unit/esr-*" picks some
	@$(PACKAGES) require-check
	@$(TEST_ENVIRONMENT) JOBS=$(JOBS) RESULTS=$(BUILD)/check \
	  testsuite/lib/run-tests $(foreach pattern,$(TESTS),'$(pattern)')
