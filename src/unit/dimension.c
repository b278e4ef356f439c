/*
 * dimension.c
 *	  Arithmetic, order and names of dimensions.
 */
#include "unit/dimension.h"

#include "utils/builtins.h"
#include "utils/memutils.h"

/* A key has room for this many lists of named bases, and a sort prefix for so many bits of one. */
#define MAX_NUMBERED_LISTS 511
#define NAME_POSITION_BITS 7

const char *const base_dimension_names[BASE_DIMENSION_COUNT] = {
	"length", "mass", "time", "current", "temperature", "amount", "luminous_intensity",
	"data",   "angle"};

static const struct
{
	const char *name;
	int power[BASE_DIMENSION_COUNT]; /* in the order of BaseDimension */
} derived_dimensions[] = {
	{"dimensionless", {0}},
	{"distance", {1}},
	{"area", {2}},
	{"volume", {3}},
	{"wavenumber", {-1}},
	{"duration", {0, 0, 1}},
	{"frequency", {0, 0, -1}},
	{"speed", {1, 0, -1}},
	{"velocity", {1, 0, -1}},
	{"acceleration", {1, 0, -2}},
	{"jerk", {1, 0, -3}},
	{"density", {-3, 1}},
	{"linear_density", {-1, 1}},
	{"area_density", {-2, 1}},
	{"momentum", {1, 1, -1}},
	{"force", {1, 1, -2}},
	{"pressure", {-1, 1, -2}},
	{"stress", {-1, 1, -2}},
	{"energy", {2, 1, -2}},
	{"torque", {2, 1, -2}},
	{"action", {2, 1, -1}},
	{"angular_momentum", {2, 1, -1}},
	{"moment_of_inertia", {2, 1}},
	{"surface_tension", {0, 1, -2}},
	{"power", {2, 1, -3}},
	{"heat_flux", {0, 1, -3}},
	{"irradiance", {0, 1, -3}},
	{"specific_energy", {2, 0, -2}},
	{"flow", {3, 0, -1}},
	{"flow_rate", {3, 0, -1}},
	{"volume_flow", {3, 0, -1}},
	{"mass_flow", {0, 1, -1}},
	{"viscosity", {-1, 1, -1}},
	{"dynamic_viscosity", {-1, 1, -1}},
	{"kinematic_viscosity", {2, 0, -1}},
	{"charge", {0, 0, 1, 1}},
	{"voltage", {2, 1, -3, -1}},
	{"resistance", {2, 1, -3, -2}},
	{"resistivity", {3, 1, -3, -2}},
	{"conductance", {-2, -1, 3, 2}},
	{"conductivity", {-3, -1, 3, 2}},
	{"capacitance", {-2, -1, 4, 2}},
	{"inductance", {2, 1, -2, -2}},
	{"current_density", {-2, 0, 0, 1}},
	{"permittivity", {-3, -1, 4, 2}},
	{"permeability", {1, 1, -2, -2}},
	{"electric_field", {1, 1, -3, -1}},
	{"magnetic_flux", {2, 1, -2, -1}},
	{"magnetic_flux_density", {0, 1, -2, -1}},
	{"entropy", {2, 1, -2, 0, -1}},
	{"heat_capacity", {2, 1, -2, 0, -1}},
	{"specific_heat", {2, 0, -2, 0, -1}},
	{"thermal_conductivity", {1, 1, -3, 0, -1}},
	{"concentration", {-3, 0, 0, 0, 0, 1}},
	{"mass_concentration", {-3, 1}},
	{"molality", {0, -1, 0, 0, 0, 1}},
	{"molar_mass", {0, 1, 0, 0, 0, -1}},
	{"catalytic_activity", {0, 0, -1, 0, 0, 1}},
	{"radioactivity", {0, 0, -1}},
	{"dose", {2, 0, -2}},
	{"luminance", {-2, 0, 0, 0, 0, 0, 1}},
	{"luminous_flux", {0, 0, 0, 0, 0, 0, 1, 0, 2}},
	{"illuminance", {-2, 0, 0, 0, 0, 0, 1, 0, 2}},
	{"data_rate", {0, 0, -1, 0, 0, 0, 0, 1}},
	{"solid_angle", {0, 0, 0, 0, 0, 0, 0, 0, 2}},
	{"angular_velocity", {0, 0, -1, 0, 0, 0, 0, 0, 1}},
	{"angular_acceleration", {0, 0, -2, 0, 0, 0, 0, 0, 1}},
};

Dimension
dimension_of_named_base(const char *name, int code)
{
	OwnBase *base = palloc0(sizeof(OwnBase));

	namestrcpy(&base->name, name);
	base->power = 1;
	base->code = code;
	return (Dimension){.own_count = 1, .own = base};
}

static int
compare_own_names(const OwnBase *a, const OwnBase *b)
{
	return strcmp(NameStr(a->name), NameStr(b->name));
}

/* a * b^b_power.  The result may be out of range. */
Dimension
dimension_multiply(Dimension a, Dimension b, int b_power)
{
	OwnBase *merged;
	int count = 0;

	for (int base = 0; base < BASE_DIMENSION_COUNT; base++)
		a.power[base] += b.power[base] * b_power;
	if (b.own_count == 0)
		return a;

	merged = palloc(sizeof(OwnBase) * (a.own_count + b.own_count));
	for (int i = 0, j = 0; i < a.own_count || j < b.own_count;)
	{
		int order = i == a.own_count ? 1 : -1;

		if (i < a.own_count && j < b.own_count)
			order = compare_own_names(&a.own[i], &b.own[j]);
		merged[count] = order <= 0 ? a.own[i++] : (OwnBase){.name = b.own[j].name};
		if (order >= 0)
		{
			merged[count].code = Max(merged[count].code, b.own[j].code);
			merged[count].power += b.own[j++].power * b_power;
		}
		count += merged[count].power != 0;
	}
	a.own = merged;
	a.own_count = count;
	return a;
}

/* Raise to a fraction in lowest terms; false if an exponent would not be whole. */
bool
dimension_power(Dimension base, int numerator, int denominator, Dimension *result)
{
	OwnBase *own = base.own_count > 0 ? palloc(sizeof(OwnBase) * base.own_count) : NULL;

	for (int i = 0; i < BASE_DIMENSION_COUNT; i++)
	{
		if (base.power[i] % denominator != 0)
			return false;
		base.power[i] /= denominator;
	}
	for (int i = 0; i < base.own_count; i++)
	{
		if (base.own[i].power % denominator != 0)
			return false;
		own[i] = base.own[i];
		own[i].power /= denominator;
	}
	base.own = own;
	*result = dimension_multiply(DIMENSIONLESS, base, numerator);
	return true;
}

Dimension
dimension_copy(Dimension dimension, MemoryContext context)
{
	Size size = sizeof(OwnBase) * dimension.own_count;

	dimension.own = dimension.own_count > 0
	                    ? memcpy(MemoryContextAlloc(context, size), dimension.own, size)
	                    : NULL;
	return dimension;
}

static bool
check_power(const char *name, int power, Node *escontext)
{
	if (abs(power) > MAX_EXPONENT)
		ereturn(escontext, false, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("exponent %d of dimension \"%s\" is out of range", power, name),
		        errdetail("Exponents run from %d to %d.", -MAX_EXPONENT, MAX_EXPONENT));
	return true;
}

bool
dimension_check_range(const Dimension *dimension, Node *escontext)
{
	for (int i = 0; i < BASE_DIMENSION_COUNT; i++)
		if (!check_power(base_dimension_names[i], dimension->power[i], escontext))
			return false;
	for (int i = 0; i < dimension->own_count; i++)
		if (!check_power(NameStr(dimension->own[i].name), dimension->own[i].power, escontext))
			return false;
	if (dimension->own_count > MAX_TERMS)
		ereturn(escontext, false, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		        errmsg("unit involves more than %d user-defined base units", MAX_TERMS));
	return true;
}

static int
compare_powers(int a, int b)
{
	return exponent_rank(a) < exponent_rank(b) ? -1 : 1;
}

/*
 * The order that indexes depend on.  Own base units weigh most, then the base dimensions from the
 * last to the first, so that length comes before area, area before mass and mass before time.
 */
int
dimension_compare(const Dimension *a, const Dimension *b)
{
	if (a->own_count != b->own_count)
		return a->own_count < b->own_count ? -1 : 1;
	for (int i = 0; i < a->own_count; i++)
	{
		int order = compare_own_names(&a->own[i], &b->own[i]);

		if (order != 0)
			return order < 0 ? -1 : 1;
		if (a->own[i].power != b->own[i].power)
			return compare_powers(a->own[i].power, b->own[i].power);
	}
	for (int i = BASE_DIMENSION_COUNT - 1; i >= 0; i--)
		if (a->power[i] != b->power[i])
			return compare_powers(a->power[i], b->power[i]);
	return 0;
}

/* Append a number in unary, as far as it fits. */
static void
append_unary(uint64 *prefix, int *used, uint32 number)
{
	for (; number > 0 && *used < 64; number--)
		*prefix |= UINT64CONST(1) << (63 - (*used)++);
	(*used)++;
}

/*
 * The start of an abbreviated sort key, in the top *length bits, in the order of
 * dimension_compare():
 *
 *	| count of named bases | of a single one: its position, its rank | the nine ranks |
 *
 * All but the position, which is catalog_base_position(), are in unary, so no code is a prefix of
 * another.  A code is cut where it does not fit or a name is not built in, and then claims all 64.
 */
uint64
dimension_sort_prefix(const Dimension *dimension, int name_position, int *length)
{
	uint64 prefix = 0;
	int used = 0;

	*length = 64;
	append_unary(&prefix, &used, dimension->own_count);
	if (dimension->own_count > 0)
	{
		Assert(name_position < 1 << NAME_POSITION_BITS);
		used += NAME_POSITION_BITS;
		prefix |= (uint64) name_position << (64 - used);
		if (dimension->own_count > 1 || name_position % 2 == 0)
			return prefix;
		append_unary(&prefix, &used, exponent_rank(dimension->own[0].power));
	}
	for (int i = BASE_DIMENSION_COUNT - 1; i >= 0; i--)
		append_unary(&prefix, &used, exponent_rank(dimension->power[i]));
	*length = Min(used, 64);
	return prefix;
}

/* Numbers the lists of named bases from 1, as this backend meets them; 0 if there is no room. */
static uint64
named_bases_number(const Dimension *dimension)
{
	static Dimension *numbered[MAX_NUMBERED_LISTS];
	Dimension bases = {.own_count = dimension->own_count, .own = dimension->own};

	for (int i = 0; i < MAX_NUMBERED_LISTS; i++)
	{
		if (numbered[i] == NULL)
		{
			bases = dimension_copy(bases, TopMemoryContext);
			numbered[i] =
				memcpy(MemoryContextAlloc(TopMemoryContext, sizeof(bases)), &bases, sizeof(bases));
		}
		if (dimension_equal(numbered[i], &bases))
			return i + 1;
	}
	return 0;
}

/*
 * Of a dimension within range, and for this backend only.  Even keys are equal only for equal
 * dimensions; 0 is for none.
 */
uint64
dimension_key(const Dimension *dimension)
{
	uint64 key = dimension->own_count > 0 ? named_bases_number(dimension) : 0;
	bool is_shared = dimension->own_count > 0 && key == 0;

	for (int i = 0; i < BASE_DIMENSION_COUNT; i++)
		key = key << 6 | exponent_rank(dimension->power[i]);
	return key << 1 | is_shared;
}

static uint64
hash_step(uint64 hash, uint32 value)
{
	return (hash ^ value) * UINT64CONST(0x100000001b3); /* FNV-1a */
}

/* The same on every platform.  Hash indexes and hash partitions depend on it. */
uint64
dimension_hash(const Dimension *dimension)
{
	uint64 hash = UINT64CONST(0xcbf29ce484222325);

	for (int i = 0; i < BASE_DIMENSION_COUNT; i++)
		hash = hash_step(hash, exponent_rank(dimension->power[i]));
	for (int i = 0; i < dimension->own_count; i++)
	{
		for (const char *letter = NameStr(dimension->own[i].name); *letter; letter++)
			hash = hash_step(hash, (unsigned char) *letter);
		hash = hash_step(hash, exponent_rank(dimension->own[i].power));
	}
	return hash;
}

/* Join the bases whose power has the given sign, with the power times "shown"; count them. */
static int
append_bases(StringInfo out, const Dimension *dimension, int sign, int shown)
{
	int count = 0;

	for (int i = 0; i < BASE_DIMENSION_COUNT + dimension->own_count; i++)
	{
		const OwnBase *own =
			i < BASE_DIMENSION_COUNT ? NULL : &dimension->own[i - BASE_DIMENSION_COUNT];
		int power = own ? own->power : dimension->power[i];

		if (power * sign <= 0)
			continue;
		if (count++ > 0)
			appendStringInfoChar(out, '*');
		if (own && NameStr(own->name)[0] == '_')
			appendStringInfoString(out, NameStr(own->name) + 1);
		else if (own)
			appendStringInfo(out, "[%s]", NameStr(own->name));
		else
			appendStringInfoString(out, base_dimension_names[i]);
		if (power * shown != 1)
			appendStringInfo(out, "^%d", power * shown);
	}
	return count;
}

/* Laid out as a unit is: "mass/(length*time^2)", "time^-1". */
char *
dimension_text(const Dimension *dimension)
{
	StringInfoData text;
	StringInfoData divisor;
	int divisor_count;

	initStringInfo(&text);
	if (append_bases(&text, dimension, 1, 1) == 0)
		return append_bases(&text, dimension, -1, 1) > 0 ? text.data : pstrdup("dimensionless");

	initStringInfo(&divisor);
	divisor_count = append_bases(&divisor, dimension, -1, -1);
	if (divisor_count > 0)
		appendStringInfo(&text, divisor_count > 1 ? "/(%s)" : "/%s", divisor.data);
	return text.data;
}

static bool
is_named(const char *candidate, const char *name, int length)
{
	return pg_strncasecmp(candidate, name, length) == 0 && candidate[length] == '\0';
}

bool
dimension_by_name(const char *name, int length, Dimension *result)
{
	*result = DIMENSIONLESS;
	for (int i = 0; i < BASE_DIMENSION_COUNT; i++)
		if (is_named(base_dimension_names[i], name, length))
		{
			result->power[i] = 1;
			return true;
		}
	for (Size i = 0; i < lengthof(derived_dimensions); i++)
		if (is_named(derived_dimensions[i].name, name, length))
		{
			memcpy(result->power, derived_dimensions[i].power, sizeof(result->power));
			return true;
		}
	return false;
}
