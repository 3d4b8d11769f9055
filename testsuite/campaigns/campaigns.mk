CAMPAIGN_PACKAGES += python3

CAMPAIGN = $(TEST_ENVIRONMENT) JOBS=$(JOBS) testsuite/campaigns/run

.PHONY: campaigns-quick
campaigns-quick: $(PLUGIN) ## a seeded slice of every campaign
	@$(CAMPAIGN) generated --count 220
