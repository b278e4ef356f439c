EXTENSION = unitsafe
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" $(EXTENSION).control)

MODULE_big = unitsafe
OBJS = $(patsubst %.c,%.o,$(sort $(wildcard src/*.c src/*/*.c)))
PG_CPPFLAGS = -Isrc -DUNITSAFE_VERSION='"$(EXTVERSION)"'
PG_CFLAGS = -fvisibility=hidden
SHLIB_LINK = -lm

# The install script is these parts, joined in this order.
SCRIPT_PARTS = \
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
DATA_built = $(EXTENSION)--$(EXTVERSION).sql

REGRESS = $(sort $(basename $(notdir $(wildcard sql/*.sql))))
REGRESS_OPTS = --load-extension=$(EXTENSION) --encoding=UTF8 --no-locale

# JIT cannot inline functions that use private caches, so bitcode would be of no use.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

$(OBJS): $(wildcard src/*.h src/*/*.h src/*/*.def)

$(DATA_built): $(SCRIPT_PARTS)
	cat $^ > $@

-include tools/dist.mk
