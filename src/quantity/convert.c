/*
 * convert.c
 *	  Working out a conversion between two units, and applying it.
 */
#include "quantity/convert.h"

#include "quantity/rules.h"
#include "unit/common_unit.h"

/* With only one shift, ordinary numbers are rounded once without the help of exact arithmetic. */
static void
fold_shifts(Conversion *conversion)
{
	Exact ratio = conversion->ratio.exact;
	Exact total = exact_add(exact_multiply(exact_from_decimal(conversion->before), ratio),
	                        exact_from_decimal(conversion->after));
	Decimal shift;

	if (exact_to_decimal(exact_divide(total, ratio), &shift))
	{
		conversion->before = shift;
		conversion->after = DECIMAL_ZERO;
	}
	else if (exact_to_decimal(total, &shift))
	{
		conversion->before = DECIMAL_ZERO;
		conversion->after = shift;
	}
}

const Conversion *
plan_conversion(Unit from_unit, Unit to_unit, Node *escontext)
{
	const UnitFacts *from = unit_facts(from_unit);
	const UnitFacts *to = unit_facts(to_unit);
	Conversion *conversion;
	MemoryContext context;

	if (!units_comparable(from, to) && !check_units(ACTION_CONVERT, from, to, escontext))
		return NULL;

	conversion = cache_allocate(sizeof(Conversion), &context);
	ratio_init(&conversion->ratio, exact_divide(from->scale.exact, to->scale.exact), context);
	conversion->is_shifted = from->kind == KIND_READING || to->kind == KIND_READING;
	if (conversion->is_shifted)
	{
		conversion->before = from->zero_offset;
		conversion->after = decimal_negate(to->zero_offset);
		fold_shifts(conversion);
	}
	cache_publish(&conversion->cache_key, CACHE_CONVERSION, from->id, to->id);
	return conversion;
}

/*
 * Drops trailing zeros, but leaves a value that is in the unit already as it is.  False if the two
 * cannot be compared.  The result is raw, so it may yet prove out of range.
 */
bool
qty_convert(Quantity *value, Unit target, Node *escontext)
{
	const Conversion *conversion;

	if (unit_equal(value->unit, target))
		return true;
	conversion = conversion_between(value->unit, target, escontext);
	if (unlikely(conversion == NULL))
		return false;

	*value = (Quantity){conversion_apply(conversion, value->number), target};
	return true;
}

Quantity
qty_to_unit(Quantity value, Unit target)
{
	qty_convert(&value, target, NULL);
	return value;
}

Datum
qty_datum_to_unit_any(Datum value, Datum target)
{
	return qty_to_datum(qty_to_unit(qty_from_datum(value), unit_from_datum(target)));
}

Exact
number_to_exact_si(Decimal number, const UnitFacts *unit)
{
	Exact from_zero = exact_from_decimal(number);

	if (unit->kind == KIND_READING)
		from_zero = exact_add(from_zero, exact_from_decimal(unit->zero_offset));
	return exact_multiply(from_zero, unit->scale.exact);
}

Exact
qty_exact_si(Quantity value)
{
	return number_to_exact_si(value.number, unit_facts(value.unit));
}

/* The inverse of qty_exact_si(), rounded and without trailing zeros. */
Quantity
qty_from_exact_si(Exact si, const UnitFacts *unit)
{
	Exact number = ratio_is_one(&unit->scale) ? si : exact_divide(si, unit->scale.exact);

	if (unit->kind == KIND_READING)
		number = exact_subtract(number, exact_from_decimal(unit->zero_offset));
	return (Quantity){exact_round_stripped(number), unit->unit};
}

Quantity
qty_to_si(Quantity value)
{
	return qty_to_unit(value, coherent_unit(&unit_facts(value.unit)->dimension, NULL)->unit);
}

/* The plain number that a dimensionless quantity stands for. */
Decimal
qty_pure_number(Quantity value)
{
	require_dimensionless(unit_facts(value.unit), false);
	value = qty_to_unit(value, unit_of_code(UNIT_SCALAR)->unit);
	decimal_canonicalize(&value.number, NULL);
	return value.number;
}
