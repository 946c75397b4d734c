# The Debian packages, which debian/ describes.

DEB := $(BUILD)/deb
BARE_SYSTEM := $(BUILD)/bare-system.tar

.PHONY: deb test-deb
deb: dist ## Install missing packages, and build the Debian packages in build/deb
	$(Q)$(call packages,install,build view deb)
	$(Q)scripts/deb.sh $(BUILD)/orogen-$(VERSION).tar.gz $(DEB)

test-deb: deb ## Check those packages with lintian, and use them in a bare chroot
	$(Q)$(call packages,install,deb-test)
	$(Q)scripts/quietly.sh lintian lintian --fail-on error,warning $(DEB)/*.changes
	$(Q)scripts/quietly.sh 'desktop entry' desktop-file-validate assets/desktop/*.desktop
	$(Q)test -e $(BARE_SYSTEM) || scripts/quietly.sh debootstrap scripts/chroot.sh pack $(BARE_SYSTEM)
	$(Q)scripts/quietly.sh 'packages in a bare system' tests/deb/in_chroot.sh $(BARE_SYSTEM) $(DEB)
