/*
 * exact.c
 *	  Rational arithmetic, and the one rounding that ends it.
 */
#include "decimal/exact.h"

#include "libpq/pqformat.h"

/* Euclid's algorithm is quadratic, so it is skipped where it only saves space and both are huge. */
#define MAX_REDUCIBLE_BYTES 200

static BigInt
common_factor(BigInt a, BigInt b)
{
	if (a.large && b.large && Min(VARSIZE(a.large), VARSIZE(b.large)) > MAX_REDUCIBLE_BYTES)
		return bigint_sign(bigint_modulo(a, b)) == 0 ? b : bigint(1);
	return bigint_gcd(a, b);
}

/* Rewrite two numbers over one denominator and one exponent. */
static void
align(Exact *a, Exact *b)
{
	int exponent = Min(a->exponent, b->exponent);

	if (bigint_compare(a->denominator, b->denominator) != 0)
	{
		BigInt common = common_factor(a->denominator, b->denominator);
		BigInt a_factor = bigint_divide(b->denominator, common);
		BigInt b_factor = bigint_divide(a->denominator, common);

		a->numerator = bigint_multiply(a->numerator, a_factor);
		b->numerator = bigint_multiply(b->numerator, b_factor);
		a->denominator = b->denominator = bigint_multiply(a->denominator, a_factor);
	}
	a->numerator = bigint_shift(a->numerator, a->exponent - exponent);
	b->numerator = bigint_shift(b->numerator, b->exponent - exponent);
	a->exponent = b->exponent = exponent;
}

/* The same value with an exponent of zero. */
static Exact
absorb_exponent(Exact a)
{
	return (Exact){bigint_shift(a.numerator, Max(a.exponent, 0)),
	               bigint_shift(a.denominator, Max(-a.exponent, 0)), 0};
}

Exact
exact_add(Exact a, Exact b)
{
	align(&a, &b);
	a.numerator = bigint_add(a.numerator, b.numerator);
	return a;
}

Exact
exact_multiply(Exact a, Exact b)
{
	return (Exact){bigint_multiply(a.numerator, b.numerator),
	               bigint_multiply(a.denominator, b.denominator), a.exponent + b.exponent};
}

Exact
exact_divide(Exact a, Exact b)
{
	if (exact_sign(b) == 0)
		report_division_by_zero();
	if (exact_sign(b) < 0)
	{
		a = exact_negate(a);
		b = exact_negate(b);
	}
	return exact_multiply(a, (Exact){b.denominator, b.numerator, -b.exponent});
}

Exact
exact_negate(Exact a)
{
	a.numerator = bigint_negate(a.numerator);
	return a;
}

Exact
exact_power(Exact base, int power)
{
	if (power < 0)
		return exact_power(exact_divide(exact_from_int(1), base), -power);
	return (Exact){bigint_power(base.numerator, power), bigint_power(base.denominator, power),
	               base.exponent * power};
}

/*
 * A smaller form of a positive number, for one that will be used many times.  Twos and fives
 * leave a small denominator, so that a terminating decimal ends up over 1.
 */
Exact
exact_reduce(Exact a)
{
	BigInt common = common_factor(a.numerator, a.denominator);

	a.numerator = bigint_divide(a.numerator, common);
	a.denominator = bigint_divide(a.denominator, common);

	for (int prime = 2; prime <= 5 && !a.denominator.large; prime += 3)
		for (; a.denominator.small % prime == 0; a.exponent--)
		{
			a.denominator.small /= prime;
			a.numerator = bigint_multiply(a.numerator, bigint(10 / prime));
		}
	for (; !a.numerator.large && a.numerator.small % 10 == 0; a.exponent++)
		a.numerator.small /= 10;
	return a;
}

/* The greatest number of which both are whole multiples. */
Exact
exact_gcd(Exact a, Exact b)
{
	align(&a, &b);
	a.numerator = bigint_gcd(a.numerator, b.numerator);
	return exact_reduce(a);
}

BigInt
exact_truncate(Exact a)
{
	a = absorb_exponent(a);
	return bigint_divide(a.numerator, a.denominator);
}

/* Has the sign of the dividend. */
Exact
exact_modulo(Exact a, Exact b)
{
	align(&a, &b);
	a.numerator = bigint_modulo(a.numerator, b.numerator);
	return a;
}

/* The number lies strictly between ten to the powers one below and one above this. */
int
exact_place_estimate(Exact a)
{
	return bigint_digit_count(a.numerator) - bigint_digit_count(a.denominator) + a.exponent;
}

int
exact_compare(Exact a, Exact b)
{
	int gap = a.exponent - b.exponent;

	if (exact_sign(a) != exact_sign(b) || exact_sign(a) == 0)
		return (exact_sign(a) > exact_sign(b)) - (exact_sign(a) < exact_sign(b));

	/* Do not write out a long run of zeros only to find that the sizes differ. */
	if (abs(gap) > WIDE_DIGITS)
	{
		int place_gap = exact_place_estimate(a) - exact_place_estimate(b);

		if (abs(place_gap) > 1)
			return place_gap > 0 ? exact_sign(a) : -exact_sign(a);
	}
	return bigint_compare(bigint_shift(bigint_multiply(a.numerator, b.denominator), Max(gap, 0)),
	                      bigint_shift(bigint_multiply(b.numerator, a.denominator), Max(-gap, 0)));
}

bool
exact_is_whole(Exact a)
{
	if (a.exponent >= 0 && bigint_is_one(a.denominator))
		return true;
	a = absorb_exponent(a);
	return bigint_sign(bigint_modulo(a.numerator, a.denominator)) == 0;
}

/* A measure of what the number costs to compute with. */
int
exact_digit_count(Exact a)
{
	return bigint_digit_count(a.numerator) + bigint_digit_count(a.denominator);
}

Decimal
exact_round(Exact a)
{
	int shift;
	BigInt leading;

	if (!a.numerator.large && !a.denominator.large)
	{
		if (a.denominator.small == 1)
			return decimal_from_signed_wide(a.numerator.small, a.exponent);
		if ((uint128) a.denominator.small < wide_power_of_ten(WIDE_DIGITS - 1))
			return decimal_from_quotient(wide_abs(a.numerator.small), a.denominator.small,
			                             a.exponent, a.numerator.small < 0);
	}

	/* Truncate to the first 20 or 21 digits, which is all that rounding looks at. */
	shift = DECIMAL_DIGITS + 1 - exact_place_estimate(a);
	a.exponent += shift;
	leading = exact_truncate(a);
	Assert(leading.large == NULL);
	return decimal_from_signed_wide(leading.small, -shift);
}

/* Round, without trailing zeros, and tell whether nothing was lost. */
bool
exact_to_decimal(Exact a, Decimal *result)
{
	*result = exact_round_stripped(a);
	return exact_compare(a, exact_from_decimal(*result)) == 0;
}

/* Store a value in a longer-lived context.  The target is zeroed, or was itself assigned. */
void
exact_assign(Exact *target, Exact value, MemoryContext context)
{
	Exact old = *target;

	*target = (Exact){bigint_copy(value.numerator, context),
	                  bigint_copy(value.denominator, context), value.exponent};
	if (old.numerator.large)
		pfree(old.numerator.large);
	if (old.denominator.large)
		pfree(old.denominator.large);
}

static void
bigint_serialize(StringInfo buffer, BigInt a)
{
	int size = a.large ? (int) VARSIZE(a.large) : 0;

	pq_sendbytes(buffer, (const char *) &a.small, sizeof(a.small));
	pq_sendint32(buffer, size);
	if (a.large)
		pq_sendbytes(buffer, (const char *) a.large, size);
}

static BigInt
bigint_deserialize(StringInfo buffer)
{
	BigInt a = bigint(0);
	int size;

	pq_copymsgbytes(buffer, (char *) &a.small, sizeof(a.small));
	size = (int) pq_getmsgint(buffer, 4);
	if (size > 0)
		a.large = memcpy(palloc(size), pq_getmsgbytes(buffer, size), size);
	return a;
}

/* The format is for other processes of the same server only. */
void
exact_serialize(StringInfo buffer, Exact a)
{
	bigint_serialize(buffer, a.numerator);
	bigint_serialize(buffer, a.denominator);
	pq_sendint32(buffer, a.exponent);
}

Exact
exact_deserialize(StringInfo buffer)
{
	Exact a;

	a.numerator = bigint_deserialize(buffer);
	a.denominator = bigint_deserialize(buffer);
	a.exponent = (int) pq_getmsgint(buffer, 4);
	return a;
}
