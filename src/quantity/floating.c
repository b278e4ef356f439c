/*
 * floating.c
 *	  The number of a quantity in a given unit, as a float8.
 *
 * It is rounded once, from the exact value: a conversion to 19 digits would round it twice.
 */
#include "quantity/floating.h"

#include "decimal/binary.h"
#include "quantity/convert.h"
#include "quantity/rules.h"

/* For the numbers with so many places: a coefficient c becomes (c * stretch + shift) * factor. */
typedef struct FloatFormula
{
	int64 stretch; /* 0 until such a number comes, and if the two do not fit */
	int64 shift;
	BinaryFactor factor;
} FloatFormula;

/* For a pair of units. */
typedef struct FloatPlan
{
	CacheKey cache_key;
	FloatFormula formulas[DECIMAL_PLAIN_MAX_DECIMALS + 1];
} FloatPlan;

static Exact
exact_in_unit(Decimal number, const UnitFacts *from, const UnitFacts *to)
{
	return exact_subtract(exact_divide(number_to_exact_si(number, from), to->scale.exact),
	                      exact_from_decimal(to->zero_offset));
}

static bool
fits_int64(BigInt value)
{
	return value.large == NULL && wide_abs(value.small) <= PG_INT64_MAX;
}

static void
make_formula(const UnitFacts *from, const UnitFacts *to, int places, FloatFormula *formula)
{
	Exact factor = exact_divide(from->scale.exact, to->scale.exact);
	Exact shift;
	BigInt stretch = bigint(1);
	BigInt whole_shift;

	factor.exponent -= places;
	shift = exact_divide(exact_in_unit(DECIMAL_ZERO, from, to), factor);
	if (exact_sign(shift) != 0)
	{
		Exact reduced = exact_reduce(exact_abs(shift));

		stretch = bigint_shift(reduced.denominator, Max(-reduced.exponent, 0));
	}
	whole_shift = exact_truncate(exact_multiply(shift, exact_from_bigint(stretch, 0)));
	if (fits_int64(stretch) && fits_int64(whole_shift))
		*formula =
			(FloatFormula){(int64) stretch.small, (int64) whole_shift.small,
		                   binary_factor(exact_divide(factor, exact_from_bigint(stretch, 0)))};
}

/* NULL for an unusual number.  Formulas are made as they are needed, so the entry may change. */
static const FloatFormula *
find_formula(const UnitFacts *from, const UnitFacts *to, Decimal number)
{
	FloatPlan *plan = unconstify(void *, cache_find(CACHE_FLOAT, from->id, to->id));
	int places = -number.exponent;
	MemoryContext context;

	if (places < 0 || places > DECIMAL_PLAIN_MAX_DECIMALS)
		return NULL;
	if (plan == NULL)
	{
		plan = cache_allocate(sizeof(FloatPlan), &context);
		cache_publish(&plan->cache_key, CACHE_FLOAT, from->id, to->id);
	}
	if (plan->formulas[places].stretch == 0)
		make_formula(from, to, places, &plan->formulas[places]);
	return &plan->formulas[places];
}

/* False if it takes exact arithmetic. */
static pg_attribute_always_inline bool
apply_formula(const FloatFormula *formula, int128 coefficient, float8 *result)
{
	int128 count = coefficient * formula->stretch + formula->shift;
	uint128 size = wide_abs(count);

	*result = 0;
	if (unlikely(size == 0))
		return formula->stretch != 0;
	if (unlikely(size >> 64 != 0 || !binary_multiply((uint64) size, &formula->factor, result)))
		return false;
	*result = copysign(*result, (double) (int64) (count >> 64));
	return true;
}

static pg_noinline float8
float_in_general(Datum datum, Datum target)
{
	Quantity value = qty_from_datum(datum);
	const UnitFacts *from = unit_facts(value.unit);
	const UnitFacts *to = unit_facts(unit_from_datum(target));
	const FloatFormula *formula;
	Exact exact;
	float8 result;

	require_comparable(ACTION_CONVERT, from, to);
	formula = find_formula(from, to, value.number);
	if (formula != NULL &&
	    apply_formula(formula, decimal_signed_coefficient(value.number), &result))
		return result;

	exact = exact_in_unit(value.number, from, to);
	result = exact_to_nearest_float8(exact);
	if (isinf(result) || (result == 0 && exact_sign(exact) != 0))
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("quantity in \"%s\" is out of range for type double precision", to->text));
	return result;
}

float8
qty_float_in_unit(Datum datum, Datum target_datum)
{
	Quantity value;
	Unit target;

	if (likely(qty_decode_short(datum, &value) && unit_decode_keyed(target_datum, &target)))
	{
		const FloatPlan *plan = cache_find(CACHE_FLOAT, value.unit.key, target.key);
		float8 result;

		if (likely(plan != NULL && apply_formula(&plan->formulas[-value.number.exponent],
		                                         short_coefficient(value.number), &result)))
			return result;
	}
	return float_in_general(datum, target_datum);
}
