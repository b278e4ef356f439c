/*
 * family.c
 *	  Families of readings.  catalog.def declares them, and quantity/rules.c says what they allow.
 *
 * A reading is a point on a scale, and a step is the difference of two.  Most families have a named
 * base as their dimension.  Temperature has that of its steps, as K serves as both.
 */
#include "unit/family.h"

/* The common scale of the readings that have this dimension, or NULL if none do. */
const UnitFacts *
family_scale(const Dimension *dimension)
{
	if (is_family_base(dimension))
		return unit_of_code(dimension->own->code);
	if (dimension_equal(dimension, &DIMENSION_OF_BASE(DIM_TEMPERATURE)))
		return unit_of_code(UNIT_CELSIUS);
	return NULL;
}

/* By the name that dimension_text() gives it, such as "gauge_pressure". */
bool
family_by_name(const char *name, int length, Dimension *result)
{
	for (int code = FIRST_READING_CODE; catalog_find(code) != NULL; code++)
	{
		const char *base = catalog_unit(code)->family->base + 1;

		if (pg_strncasecmp(base, name, length) == 0 && base[length] == '\0')
		{
			*result = dimension_copy(unit_of_code(code)->dimension, CurrentMemoryContext);
			return true;
		}
	}
	return false;
}

/* The unit of a difference of readings whose scales have different steps. */
const UnitFacts *
common_step_unit(const Dimension *dimension)
{
	return step_unit(family_scale(dimension));
}

/* Could a value of this dimension be added to a reading of another? */
bool
is_step_dimension(const Dimension *dimension)
{
	static uint64 step_keys[READING_CODES];
	uint64 key = dimension_key(dimension);

	for (int i = 0; catalog_find(FIRST_READING_CODE + i) != NULL; i++)
	{
		if (step_keys[i] == 0)
			step_keys[i] = step_unit(unit_of_code(FIRST_READING_CODE + i))->dimension_key;
		if (step_keys[i] == key)
			return true;
	}
	return false;
}

/* The ValueKinds that a value of the dimension may have. */
int
kinds_of_dimension(const Dimension *dimension)
{
	if (is_family_base(dimension))
		return KIND_READING;
	return family_scale(dimension) ? KIND_PLAIN | READING_AND_DIFFERENCE : KIND_PLAIN;
}
