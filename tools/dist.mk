# Release files, made from the last commit: "make dist" for PGXN, and "make deb" for Debian.
# The Makefile includes this, and sets EXTENSION and EXTVERSION.

DIST_NAME = $(EXTENSION)-$(EXTVERSION)
DIST_ARCHIVE = git archive --prefix=$(DIST_NAME)/ HEAD

.PHONY: dist deb

dist:
	$(DIST_ARCHIVE) --output=$(DIST_NAME).zip

# In a temporary directory, as dpkg-buildpackage writes beside the tree that it builds.
# debian/control names the server's version, so it is made for the system at hand.
deb:
	tools/install-packages build deb
	set -e; work=$$(mktemp -d); trap 'rm -rf "$$work"' EXIT; \
	$(DIST_ARCHIVE) | tar -x -C "$$work"; \
	(cd "$$work/$(DIST_NAME)"; unset MAKEFLAGS MAKELEVEL; pg_buildext updatecontrol; \
	 dpkg-buildpackage --build=binary --no-sign); \
	cp "$$work"/*.deb .
