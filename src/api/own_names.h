/*
 * own_names.h
 *	  The table of users' own unit names, as input sees it.
 */
#ifndef UNITSAFE_OWN_NAMES_H
#define UNITSAFE_OWN_NAMES_H

#include "unit/unit.h"

#define OWN_UNITS_TABLE "quantity_own_units"

/* Each is InvalidOid if the extension is not installed in this database. */
typedef struct Installed
{
	Oid schema;
	Oid owner;
} Installed;

extern Installed installed_extension(void);
extern void own_names_changed(void);
extern bool own_name_lookup(const char *name, Term *term);
extern Term own_term_of_row(const char *name, NullableDatum definition);

#endif
