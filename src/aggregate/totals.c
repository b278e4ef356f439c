/*
 * totals.c
 *	  Exact totals, and the statistics made from them with one rounding.
 */
#include "aggregate/totals.h"

#include "aggregate/common.h"
#include "decimal/power.h"
#include "libpq/pqformat.h"
#include "quantity/convert.h"
#include "quantity/rules.h"
#include "unit/product_unit.h"

/* Work grows with the square of this.  The scale of any single unit fits. */
#define MAX_DENOMINATOR_DIGITS 24000

/*
 * From the sums of numbers, and of their squares if any, in one unit.  The result is for merging
 * at once: it points into the cache.
 */
Totals
totals_in_unit(Unit unit, int64 count, Exact sum, const Exact *squares)
{
	const UnitFacts *facts = unit_facts(unit);
	Totals totals = {.count = count,
	                 .squares = exact_from_int(0),
	                 .finest_exponent = sum.exponent,
	                 .witness = unit,
	                 .common = common_unit_of_one(facts)};
	Exact offset = exact_from_decimal(facts->zero_offset);
	Exact from_zero = facts->kind == KIND_READING
	                      ? exact_add(sum, exact_multiply(exact_from_int(count), offset))
	                      : sum;

	totals.sum = exact_multiply(from_zero, facts->scale.exact);

	/* The sum of (x + o)^2 is that of x^2, plus o times those of x and of x + o. */
	if (squares != NULL)
		totals.squares =
			exact_multiply(exact_add(*squares, exact_multiply(offset, exact_add(sum, from_zero))),
		                   exact_power(facts->scale.exact, 2));
	return totals;
}

/* The same number, with its numerator and denominator multiplied by a factor. */
static Exact
expanded(Exact a, BigInt factor)
{
	return exact_multiply(a, (Exact){factor, factor, 0});
}

/*
 * Add the sums of two totals, over their least common denominator.  That depends only on which
 * units were seen, so no order of rows and no plan decides whether the limit is passed.
 */
static void
add_sums(Totals *totals, const Totals *other, MemoryContext context)
{
	BigInt common = bigint_gcd(totals->sum.denominator, other->sum.denominator);
	BigInt factor = bigint_divide(other->sum.denominator, common);
	BigInt other_factor = bigint_divide(totals->sum.denominator, common);
	Exact sum = exact_add(expanded(totals->sum, factor), expanded(other->sum, other_factor));
	Exact squares = totals->squares;

	if (bigint_digit_count(sum.denominator) > MAX_DENOMINATOR_DIGITS)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		        errmsg("too many different units to aggregate exactly"),
		        errdetail("The common denominator of their sizes has over %d digits.",
		                  MAX_DENOMINATOR_DIGITS),
		        errhint("Convert the values to one unit first, with to_unit or to_si."));

	exact_assign(&totals->sum, sum, context);

	/* The squares, if any, follow: their denominator becomes a multiple of the other's. */
	if (!bigint_is_one(other->squares.denominator))
		squares = expanded(squares, bigint_multiply(factor, factor));
	exact_assign(&totals->squares, exact_add(squares, other->squares), context);
}

void
totals_merge(Totals *totals, const Totals *other, MemoryContext context)
{
	bool is_first = totals->count == 0;

	if (other->count == 0)
		return;
	witness_add(&totals->witness, other->witness, context);
	common_unit_merge(&totals->common, &other->common, context);
	if (is_first)
	{
		exact_assign(&totals->sum, other->sum, context);
		exact_assign(&totals->squares, other->squares, context);
	}
	else
		add_sums(totals, other, context);
	totals->finest_exponent =
		is_first ? other->finest_exponent : Min(totals->finest_exponent, other->finest_exponent);
	totals->count += other->count;
}

void
totals_serialize(StringInfo buffer, const Totals *totals)
{
	pq_sendint64(buffer, totals->count);
	exact_serialize(buffer, totals->sum);
	exact_serialize(buffer, totals->squares);
	pq_sendint32(buffer, totals->finest_exponent);
	pq_sendbyte(buffer, totals->common.kinds);
	pq_sendbyte(buffer, totals->common.has_several);
	unit_serialize(buffer, totals->witness);
	unit_serialize(buffer, totals->common.best);
	exact_serialize(buffer, totals->common.grain);
}

/* The result is for merging into others: it points into the buffer. */
Totals
totals_deserialize(StringInfo buffer)
{
	Totals totals;

	totals.count = pq_getmsgint64(buffer);
	totals.sum = exact_deserialize(buffer);
	totals.squares = exact_deserialize(buffer);
	totals.finest_exponent = (int) pq_getmsgint(buffer, 4);
	totals.common.kinds = pq_getmsgbyte(buffer);
	totals.common.has_several = pq_getmsgbyte(buffer);
	totals.witness = unit_deserialize(buffer);
	totals.common.best = unit_deserialize(buffer);
	totals.common.grain = exact_deserialize(buffer);
	return totals;
}

/* In one unit the sum keeps the decimal places of the value that has most. */
Quantity
totals_sum(const Totals *totals)
{
	const UnitFacts *unit;
	Exact digits;

	require_not_reading(VERB_SUM, totals->witness);
	unit = common_unit_result(&totals->common, NULL);
	if (totals->common.has_several)
		return qty_from_exact_si(totals->sum, unit);

	digits = exact_divide(totals->sum, unit->scale.exact);
	digits.exponent -= totals->finest_exponent;
	return (Quantity){
		exact_round(exact_from_bigint(exact_truncate(digits), totals->finest_exponent)),
		unit->unit};
}

const UnitFacts *
totals_mean_unit(const Totals *totals)
{
	if ((totals->common.kinds & KIND_READING) && totals->common.has_several)
		return coherent_unit(&unit_facts(totals->witness)->dimension, NULL);
	return common_unit_result(&totals->common, NULL);
}

Quantity
totals_mean(const Totals *totals)
{
	return qty_from_exact_si(exact_divide(totals->sum, exact_from_int(totals->count)),
	                         totals_mean_unit(totals));
}

/* The unit that a difference of two of the values would have. */
static const UnitFacts *
spread_unit(const Totals *totals)
{
	const UnitFacts *witness = unit_facts(totals->witness);

	if (totals->common.kinds != KIND_READING)
		return totals_mean_unit(totals);
	return totals->common.has_several ? common_step_unit(&witness->dimension) : step_unit(witness);
}

/* In SI.  Being exact, the textbook formula suffers no cancellation. */
static Exact
exact_variance(const Totals *totals, int64 degrees_of_freedom)
{
	Exact count = exact_from_int(totals->count);

	return exact_divide(
		exact_subtract(exact_multiply(count, totals->squares), exact_power(totals->sum, 2)),
		exact_multiply(count, exact_from_int(degrees_of_freedom)));
}

Quantity
totals_variance(const Totals *totals, int64 degrees_of_freedom)
{
	const UnitFacts *square = power_unit(power_base_unit(spread_unit(totals), 1), 2, 1);

	return qty_from_exact_si(exact_variance(totals, degrees_of_freedom), square);
}

Quantity
totals_deviation(const Totals *totals, int64 degrees_of_freedom)
{
	const UnitFacts *unit = spread_unit(totals);
	Exact square =
		exact_divide(exact_variance(totals, degrees_of_freedom), exact_power(unit->scale.exact, 2));

	return (Quantity){exact_sign(square) == 0 ? DECIMAL_ZERO : exact_root(square, 2), unit->unit};
}
