/*
 * shape.c
 *	  The shapes of declarations and constants, and of a choice between shapes.
 */
#include "planner/shape.h"

#include "nodes/makefuncs.h"
#include "planner/recognize.h"
#include "quantity/modifier.h"
#include "utils/array.h"
#include "utils/multirangetypes.h"
#include "utils/rangetypes.h"

/* Copies what belongs to the cache, which a long expression could outlast. */
Shape
shape_of_operand(Operand operand)
{
	operand.unit = operand.unit ? pstrdup(operand.unit) : NULL;
	operand.dimension = dimension_copy(operand.dimension, CurrentMemoryContext);
	return (Shape){.knowledge = SHAPE_KNOWN, .operand = operand};
}

/* For a value that may come from either. */
Shape
either_shape(Shape a, Shape b)
{
	if (a.knowledge == SHAPE_ALWAYS_NULL || b.knowledge == SHAPE_ALWAYS_NULL)
		return a.knowledge == SHAPE_ALWAYS_NULL ? b : a;
	if (!is_known(a) || !is_known(b) ||
	    !dimension_equal(&a.operand.dimension, &b.operand.dimension))
		return UNKNOWN_SHAPE;
	a.is_claim |= b.is_claim;
	a.operand.kinds |= b.operand.kinds;
	if (a.operand.unit && (!b.operand.unit || strcmp(a.operand.unit, b.operand.unit) != 0))
		a.operand.unit = NULL;
	return a;
}

/* From a modifier, or with -1 from that of a domain.  The type must hold quantities. */
Shape
declared_shape(Oid type, int32 typmod, bool is_enforced)
{
	Shape shape;

	if (typmod < 0)
		typmod = type_facts(type).domain_typmod;
	if (typmod < 0)
		return UNKNOWN_SHAPE;
	shape = shape_of_operand(modifier_decode(typmod)->holds);
	shape.is_claim = !is_enforced;
	return shape;
}

static List *
append_member(List *members, Oid type, Datum value)
{
	return lappend(members, makeConst(type, -1, InvalidOid, -1, value, false, false));
}

static List *
array_members(Datum array, Oid member_type)
{
	ArrayIterator elements = array_create_iterator(DatumGetArrayTypeP(array), 0, NULL);
	List *members = NIL;
	Datum value;
	bool is_null;

	while (array_iterate(elements, &value, &is_null))
		if (!is_null)
			members = append_member(members, member_type, value);
	return members;
}

static List *
range_members(Datum range, TypeFacts type)
{
	RangeBound bounds[2];
	bool is_empty;
	List *members = NIL;

	range_deserialize(lookup_type_cache(type.base_type, TYPECACHE_RANGE_INFO),
	                  DatumGetRangeTypeP(range), &bounds[0], &bounds[1], &is_empty);
	for (int i = 0; i < 2 && !is_empty; i++)
		if (!bounds[i].infinite)
			members = append_member(members, type.member_type, bounds[i].val);
	return members;
}

static List *
multirange_members(Datum multirange, Oid member_type)
{
	RangeType **ranges;
	int32 count;
	List *members = NIL;

	multirange_deserialize(lookup_type_cache(member_type, TYPECACHE_RANGE_INFO),
	                       DatumGetMultirangeTypeP(multirange), &count, &ranges);
	for (int i = 0; i < count; i++)
		members = append_member(members, member_type, RangeTypePGetDatum(ranges[i]));
	return members;
}

/* The elements, bounds or ranges in a constant, as constants. */
List *
constant_members(const Const *constant)
{
	TypeFacts type = type_facts(constant->consttype);

	if (constant->constisnull)
		return NIL;
	switch (type.holding)
	{
		case HOLDS_ELEMENTS:
			return array_members(constant->constvalue, type.member_type);
		case HOLDS_BOUNDS:
			return range_members(constant->constvalue, type);
		case HOLDS_RANGES:
			return multirange_members(constant->constvalue, type.member_type);
		default:
			return NIL;
	}
}

/* Its type must hold quantities. */
Shape
constant_shape(const Const *constant)
{
	Shape shape = NULL_SHAPE;
	const ListCell *cell;

	if (!constant->constisnull && type_facts(constant->consttype).holding == HOLDS_QUANTITY)
		return shape_of_operand(
			operand_of_unit(unit_facts(qty_from_datum(constant->constvalue).unit)));
	foreach(cell, constant_members(constant))
		shape = either_shape(shape, constant_shape(lfirst(cell)));
	return shape;
}
