/*
 * physics.h
 *	  Physical constants and natural units.
 */
#ifndef UNITSAFE_PHYSICS_H
#define UNITSAFE_PHYSICS_H

#include "quantity/quantity.h"
#include "quantity/rules.h"

typedef struct PhysicalConstant
{
	const char *name;
	const char *symbol; /* in UTF-8, where it is not the name */
	const char *description;
	const char *value;       /* for catalog_expression() */
	const char *uncertainty; /* the standard one, in the value's unit; NULL if it is exact */
} PhysicalConstant;

extern const PhysicalConstant physical_constants[];
extern const int physical_constant_count;

extern Quantity constant_value(const PhysicalConstant *constant);
extern Dimension natural_dimension(const Operand *operand);
extern void check_from_natural(const Operand *value, const Operand *target);
extern Quantity qty_to_natural(Quantity value);
extern Quantity qty_from_natural(Quantity value, Unit target);

#endif
