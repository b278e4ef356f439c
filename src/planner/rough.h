/*
 * rough.h
 *	  Deciding a filter on a product in doubles, where they leave no doubt.
 */
#ifndef UNITSAFE_ROUGH_H
#define UNITSAFE_ROUGH_H

#include "compat.h"

#include "nodes/plannodes.h"

/* Of both sides together; a square counts as two. */
#define MAX_ROUGH_FACTORS 8

extern void add_rough_filters(List *plans);

#endif
