/*
 * scans.h
 *	  Letting indexes, constraints and partitions serve what the planner cannot match by itself.
 */
#ifndef UNITSAFE_SCANS_H
#define UNITSAFE_SCANS_H

#include "compat.h"

extern void scans_init(void);

#endif
