PREFIX ?= /usr/local
DEB_PACKAGES += dpkg-dev
CHECK_PACKAGES += git cmake meson ninja-build autoconf automake pkgconf ccache dpkg-dev groff-base

PACKAGING_ENVIRONMENT = $(TEST_ENVIRONMENT) VERSION=$(VERSION) COMPILER_ID=$(notdir $(BUILD))
INSTALLER = $(PACKAGING_ENVIRONMENT) PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)" plugin/packaging/installer
DIST_FILES := $(wildcard .ci .clang-* .gitignore COPYING Makefile README.md docs gimple-passes plugin \
  rtl-passes testsuite)
PACKAGE_DIR ?= build

.PHONY: install uninstall dist deb docs

install: $(PLUGIN) ## install for TARGET_GCC; PREFIX and DESTDIR are honoured
	@$(INSTALLER) install

uninstall: ## remove what install put there
	@$(INSTALLER) uninstall

dist: ## pack the source as build/redelim-VERSION.tar.gz
	@mkdir -p "$(PACKAGE_DIR)"
	@tar --sort=name --owner=0 --group=0 --numeric-owner --transform='s|^|redelim-$(VERSION)/|S' \
	  -czf "$(PACKAGE_DIR)/redelim-$(VERSION).tar.gz" $(DIST_FILES)
	@echo "$(PACKAGE_DIR)/redelim-$(VERSION).tar.gz"

deb: $(PLUGIN) ## build a Debian package for TARGET_GCC in build/
	@$(PACKAGING_ENVIRONMENT) plugin/packaging/make-deb "$(PACKAGE_DIR)"

docs: $(PLUGIN) ## rewrite the tables of docs/options.md from the plugin's help text
	@$(TEST_ENVIRONMENT) plugin/packaging/current-options >$(BUILD)/options.md
	@cp $(BUILD)/options.md docs/options.md
