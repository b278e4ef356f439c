/*
 * own_names.h
 *	  The table of users' own unit names, as input sees it.
 */
#ifndef UNITSAFE_OWN_NAMES_H
#define UNITSAFE_OWN_NAMES_H

#include "text/read.h"

#define OWN_UNITS_TABLE "quantity_own_units"

/* Each is InvalidOid if the extension is not installed in this database. */
typedef struct Installed
{
	Oid schema;
	Oid owner;
} Installed;

extern const OwnNames database_names;

extern Installed installed_extension(void);
extern void own_names_changed(void);
extern Term own_term_of_row(const char *name, NullableDatum definition);

#endif
