# Differential tests against plain GCC; docs/testing.md describes them. ARGS goes to the campaign.
CAMPAIGN_PACKAGES += python3 gfortran valgrind gcc-12-source xz-utils csmith libcsmith-dev \
  libstb-dev fonts-dejavu-core duktape-dev rapidjson-dev
LINT_PACKAGES += libstb-dev duktape-dev rapidjson-dev zlib1g-dev

OTHER_COMPILERS := gcc-11 aarch64-linux-gnu-gcc
ifneq ($(filter campaigns campaign-compilers,$(FOR)),)
CAMPAIGN_PACKAGES += gcc-11 gcc-11-plugin-dev gcc-aarch64-linux-gnu libc6-dev-arm64-cross \
  gcc-12-plugin-dev-aarch64-linux-gnu qemu-user
endif

CAMPAIGN = $(TEST_ENVIRONMENT) JOBS=$(JOBS) testsuite/campaigns/run
CAMPAIGN_TARGETS := $(addprefix campaign-,generated torture crashes csmith real flags scaling limits cost planted compilers)

.PHONY: campaigns campaigns-quick $(CAMPAIGN_TARGETS)

campaigns: $(PLUGIN) ## every campaign in full, which takes hours
	@$(MAKE) -j1 --keep-going $(CAMPAIGN_TARGETS)

campaigns-quick: $(PLUGIN) ## a seeded slice of the campaigns, in a few minutes
	@$(CAMPAIGN) generated nests branches --count 220 + generated fortran --count 60 \
	  + generated nests --seed 2005 --count 1 \
	  + torture --every 150 --level 2 --mode forced + crashes --every 150 + csmith --count 10 \
	  + real --program zlib --program rapidjson --program jacobi --mode default \
	  + flags --count 3 --skip valgrind --skip collect \
	  + scaling --shape phi-chain --shape deep-nest --shape many-counters --shape long-stencil \
	  + limits --mode default

campaign-generated: $(PLUGIN) ## 20,000 generated programs against plain GCC
	@$(CAMPAIGN) generated nests branches --count 9000 $(ARGS) + generated fortran --count 2000 $(ARGS)

campaign-torture: $(PLUGIN) ## GCC's own execution tests
	@$(CAMPAIGN) torture $(ARGS)

campaign-crashes: $(PLUGIN) ## GCC's own compile tests, forced
	@$(CAMPAIGN) crashes $(ARGS)

campaign-csmith: $(PLUGIN) ## 5,000 programs from Csmith
	@$(CAMPAIGN) csmith $(ARGS)

campaign-real: $(PLUGIN) ## output and instruction counts of real libraries
	@$(CAMPAIGN) real $(ARGS)

campaign-flags: $(PLUGIN) ## generated programs under LTO, sanitizers, -g, valgrind and more
	@$(CAMPAIGN) flags $(ARGS)

campaign-scaling: $(PLUGIN) ## growth of time and memory on worst cases
	@$(CAMPAIGN) scaling $(ARGS) + scaling --arg force $(ARGS)

campaign-limits: $(PLUGIN) ## what each pass does past each of its limits
	@$(CAMPAIGN) limits $(ARGS)

campaign-cost: $(PLUGIN) ## compile time and memory on real libraries
	@$(CAMPAIGN) cost $(ARGS)

campaign-planted: $(PLUGIN) ## check that the generators catch a bug planted in each pass
	@$(CAMPAIGN) planted $(ARGS)

campaign-compilers: ## generated programs with GCC 11, and for aarch64 under qemu
	@for gcc in $(OTHER_COMPILERS); do $(MAKE) TARGET_GCC=$$gcc campaign-this-compiler || exit; done

.PHONY: campaign-this-compiler
campaign-this-compiler: $(PLUGIN)
	@$(CAMPAIGN) generated nests branches --count 440 $(ARGS)
