/*
 * unitsafe.c
 *	  The module's identity.  docs/contributing.md describes the layers in the directories here.
 */
#include "compat.h"

PG_MODULE_MAGIC_EXT(.name = "unitsafe", .version = UNITSAFE_VERSION);
