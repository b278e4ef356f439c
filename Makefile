EXTENSION = unitsafe
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" $(EXTENSION).control)

MODULE_big = unitsafe
OBJS = $(patsubst %.c,%.o,$(sort $(wildcard src/*.c src/*/*.c)))
PG_CPPFLAGS = -Isrc -DUNITSAFE_VERSION='"$(EXTVERSION)"'
PG_CFLAGS = -fvisibility=hidden
SHLIB_LINK = -lm

# The install script joins the SQL parts beside the C: these in this order, and then the others.
FIRST_PARTS = \
	src/unitsafe.sql \
	src/api/io.sql \
	src/planner/planner.sql \
	src/api/modifier.sql \
	src/api/comparison.sql \
	src/api/unit_type.sql \
	src/api/arithmetic.sql \
	src/api/conversion.sql \
	src/api/display.sql \
	src/api/mathematics.sql \
	src/api/casts.sql \
	src/api/physics.sql \
	src/api/own_units.sql \
	src/api/catalog_view.sql \
	src/index/classes.sql \
	src/index/range.sql \
	src/aggregate/moments.sql \
	src/aggregate/extremes.sql \
	src/aggregate/percentile.sql
SCRIPT_PARTS = $(FIRST_PARTS) \
	$(filter-out $(FIRST_PARTS) $(wildcard src/*/*--*.sql),$(sort $(wildcard src/*/*.sql)))

# The upgrade script takes from the parts what stands between "-- begin VERSION" and "-- end", and
# then the files named *--VERSION.sql, which hold the changes that no declaration can express.
PREVIOUS_VERSION = 1.0.0
UPGRADE_STEPS = $(sort $(wildcard src/*/*--$(EXTVERSION).sql))

INSTALL_SQL = $(EXTENSION)--$(EXTVERSION).sql
UPGRADE_SQL = $(EXTENSION)--$(PREVIOUS_VERSION)--$(EXTVERSION).sql
DATA_built = $(INSTALL_SQL) $(UPGRADE_SQL)
EXTRA_CLEAN = $(wildcard $(EXTENSION)--*.sql)

REGRESS = $(sort $(basename $(notdir $(wildcard sql/*.sql))))
REGRESS_OPTS = --load-extension=$(EXTENSION) --encoding=UTF8 --no-locale

# JIT cannot inline functions that use private caches, so bitcode would be of no use.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

$(OBJS): $(wildcard src/*.h src/*/*.h src/*/*.def) $(EXTENSION).control

# Always joined anew, as no time stamp shows that a part was removed or has moved.
.PHONY: $(DATA_built)

$(INSTALL_SQL): $(SCRIPT_PARTS)
	cat $^ > $@

$(UPGRADE_SQL): $(SCRIPT_PARTS) $(UPGRADE_STEPS)
	printf '%s\n' '\echo Use "ALTER EXTENSION $(EXTENSION) UPDATE" to load this file. \quit' > $@
	sed -E -e '/^-- begin $(EXTVERSION)$$/,/^-- end$$/!d' \
		-e 's/^CREATE (FUNCTION|VIEW)/CREATE OR REPLACE \1/' $(SCRIPT_PARTS) >> $@
	cat /dev/null $(UPGRADE_STEPS) >> $@

-include tools/dist.mk
