/*
 * own_rights.h
 *	  The right of the extension's owner to change own units.
 */
#ifndef UNITSAFE_OWN_RIGHTS_H
#define UNITSAFE_OWN_RIGHTS_H

#include "compat.h"

extern void own_rights_follow_owner(void);

#endif
