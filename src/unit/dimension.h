/*
 * dimension.h
 *	  What a unit measures: powers of the base dimensions, and of named bases.
 *
 * A named base is a user's own base unit, a built-in one such as IU, or a family of readings, whose
 * name starts with "_".  Only its name tells one from another.
 */
#ifndef UNITSAFE_DIMENSION_H
#define UNITSAFE_DIMENSION_H

#include "compat.h"

#include "lib/stringinfo.h"

/* The bound on the exponent of a term and of a base dimension. */
#define MAX_EXPONENT 31

/* The bound on the terms of a unit, and on the own base units of a dimension. */
#define MAX_TERMS 12

/* The order is part of the sort order, of hashes and of type modifiers. */
typedef enum BaseDimension
{
	DIM_LENGTH,
	DIM_MASS,
	DIM_TIME,
	DIM_CURRENT,
	DIM_TEMPERATURE,
	DIM_AMOUNT,
	DIM_LUMINOUS_INTENSITY,
	DIM_DATA,
	DIM_ANGLE,
	BASE_DIMENSION_COUNT
} BaseDimension;

typedef struct OwnBase
{
	NameData name;
	int power;
	int code; /* of the built-in unit to write it in; 0 if it came only from an own unit */
} OwnBase;

typedef struct Dimension
{
	int power[BASE_DIMENSION_COUNT];
	int own_count;
	const OwnBase *own; /* sorted by name, none with power 0; never changed in place */
} Dimension;

#define DIMENSIONLESS ((Dimension){.own = NULL})
#define DIMENSION_OF_BASE(base) ((Dimension){.power = {[base] = 1}})

extern const char *const base_dimension_names[BASE_DIMENSION_COUNT];

extern Dimension dimension_of_named_base(const char *name, int code);
extern Dimension dimension_multiply(Dimension a, Dimension b, int b_power);
extern bool dimension_power(Dimension base, int numerator, int denominator, Dimension *result);
extern Dimension dimension_copy(Dimension dimension, MemoryContext context);
extern bool dimension_check_range(const Dimension *dimension, Node *escontext);
extern int dimension_compare(const Dimension *a, const Dimension *b);
extern uint64 dimension_key(const Dimension *dimension);
extern uint64 dimension_hash(const Dimension *dimension);
extern uint64 dimension_sort_prefix(const Dimension *dimension, int name_position, int *length);
extern char *dimension_text(const Dimension *dimension);
extern bool dimension_by_name(const char *name, int length, Dimension *result);

static inline bool
dimension_equal(const Dimension *a, const Dimension *b)
{
	return dimension_compare(a, b) == 0;
}

/* Numbers the exponents 0, 1, -1, 2, -2 and so on, so that the common ones are small. */
static inline uint32
exponent_rank(int exponent)
{
	return exponent > 0 ? 2 * exponent - 1 : -2 * exponent;
}

static inline int
exponent_of_rank(uint32 rank)
{
	return rank % 2 != 0 ? (int) (rank + 1) / 2 : -(int) (rank / 2);
}

#endif
