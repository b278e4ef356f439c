/*
 * column.h
 *	  The shapes of expressions that refer to something else.
 */
#ifndef UNITSAFE_COLUMN_H
#define UNITSAFE_COLUMN_H

#include "planner/shape.h"

extern const Scope *scope_of_planner(const PlannerInfo *root);
extern Shape column_shape(const Var *var, const Scope *scope);
extern Shape field_shape(const FieldSelect *field);
extern Shape sublink_shape(const SubLink *sublink, const Scope *scope);

#endif
