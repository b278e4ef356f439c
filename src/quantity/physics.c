/*
 * physics.c
 *	  Physical constants, and natural units: powers of eV, with hbar = c = k = 1.
 */
#include "quantity/physics.h"

#include "quantity/convert.h"

/* The SI fixes these figures. */
#define LIGHT "299792458"
#define PLANCK "6.62607015e-34"
#define CHARGE "1.602176634e-19"
#define BOLTZMANN "1.380649e-23"
#define AVOGADRO "6.02214076e23"
#define REDUCED_PLANCK PLANCK "/2/pi"

/* The measured values are those of CODATA 2022.  Stored expressions use them, so they stay so. */
const PhysicalConstant physical_constants[] = {
	{"c", NULL, "speed of light in vacuum", LIGHT " m/s", NULL},
	{"h", NULL, "Planck constant", PLANCK " J*s", NULL},
	{"e", NULL, "elementary charge", CHARGE " coulomb", NULL},
	{"k", "k_B", "Boltzmann constant", BOLTZMANN " J/K", NULL},
	{"N_A", NULL, "Avogadro constant", AVOGADRO " mol^-1", NULL},
	{"delta_nu_Cs", "Δν_Cs", "hyperfine transition frequency of Cs-133", "9192631770 Hz", NULL},
	{"K_cd", NULL, "luminous efficacy", "683 lm/W", NULL},
	{"hbar", "ħ", "reduced Planck constant", REDUCED_PLANCK " J*s", NULL},
	{"R", NULL, "molar gas constant", AVOGADRO "*" BOLTZMANN " J/mol/K", NULL},
	{"F", NULL, "Faraday constant", AVOGADRO "*" CHARGE " coulomb/mol", NULL},
	{"sigma", "σ", "Stefan-Boltzmann constant",
     "2*pi^5*" BOLTZMANN "^4/15/" PLANCK "^3/" LIGHT "^2 W/m^2/K^4", NULL},
	{"Phi_0", "Φ_0", "magnetic flux quantum", PLANCK "/2/" CHARGE " Wb", NULL},
	{"K_J", NULL, "Josephson constant", "2*" CHARGE "/" PLANCK " Hz/V", NULL},
	{"R_K", NULL, "von Klitzing constant", PLANCK "/" CHARGE "^2 ohm", NULL},
	{"g_n", "g_0", "standard acceleration of gravity", "9.80665 m/s^2", NULL},
	{"atm", NULL, "standard atmosphere", "101325 Pa", NULL},
	{"G", NULL, "Newtonian constant of gravitation", "6.67430e-11 m^3/kg/s^2", "1.5e-15"},
	{"epsilon_0", "ε_0", "vacuum electric permittivity", "8.8541878188e-12 farad/m", "1.4e-21"},
	{"mu_0", "μ_0", "vacuum magnetic permeability", "1.25663706127e-6 N/A^2", "2.0e-16"},
	{"Z_0", NULL, "characteristic impedance of vacuum", "376.730313412 ohm", "5.9e-8"},
	{"alpha", "α", "fine-structure constant", "7.2973525643e-3 scalar", "1.1e-12"},
	{"m_e", NULL, "electron mass", "9.1093837139e-31 kg", "2.8e-40"},
	{"m_p", NULL, "proton mass", "1.67262192595e-27 kg", "5.2e-37"},
	{"m_n", NULL, "neutron mass", "1.67492750056e-27 kg", "8.5e-37"},
	{"m_mu", "m_μ", "muon mass", "1.883531627e-28 kg", "4.2e-36"},
	{"m_d", NULL, "deuteron mass", "3.3435837768e-27 kg", "1.0e-36"},
	{"m_alpha", "m_α", "alpha particle mass", "6.6446573450e-27 kg", "2.1e-36"},
	{"m_u", NULL, "atomic mass constant", "1.66053906892e-27 kg", "5.2e-37"},
	{"r_e", NULL, "classical electron radius", "2.8179403205e-15 m", "1.3e-24"},
	{"a_0", NULL, "Bohr radius", "5.29177210544e-11 m", "8.2e-21"},
	{"lambda_C", "λ_C", "Compton wavelength", "2.42631023538e-12 m", "7.6e-22"},
	{"sigma_e", "σ_e", "Thomson cross section", "6.6524587051e-29 m^2", "6.2e-38"},
	{"R_inf", "R_∞", "Rydberg constant", "10973731.568157 m^-1", "1.2e-5"},
	{"E_h", NULL, "Hartree energy", "4.3597447222060e-18 J", "4.8e-30"},
	{"mu_B", "μ_B", "Bohr magneton", "9.2740100657e-24 J/T", "2.9e-33"},
	{"mu_N", "μ_N", "nuclear magneton", "5.0507837393e-27 J/T", "1.6e-36"},
};

const int physical_constant_count = lengthof(physical_constants);

/* One SI base unit is factor^power eV^power. */
static const struct
{
	BaseDimension dimension;
	int power;
	const char *factor;
} natural_bases[] = {
	{DIM_MASS, 1, LIGHT "^2/" CHARGE},
	{DIM_LENGTH, -1, REDUCED_PLANCK "*" LIGHT "/" CHARGE},
	{DIM_TIME, -1, REDUCED_PLANCK "/" CHARGE},
	{DIM_TEMPERATURE, 1, BOLTZMANN "/" CHARGE},
	{DIM_ANGLE, 0, "1"}, /* with hbar = 1 an energy is an angular frequency, in rad/s */
};

Quantity
constant_value(const PhysicalConstant *constant)
{
	TermList terms = {0};
	Decimal number = exact_round(catalog_expression(constant->value, &terms));

	return (Quantity){number, unit_make(&terms, NULL)->unit};
}

/* The power of eV that stands for a dimension. */
static int
natural_power(const Operand *operand)
{
	Dimension rest = operand->dimension;
	int power = 0;

	for (Size i = 0; i < lengthof(natural_bases); i++)
	{
		power += rest.power[natural_bases[i].dimension] * natural_bases[i].power;
		rest.power[natural_bases[i].dimension] = 0;
	}
	if (!dimension_equal(&rest, &DIMENSIONLESS))
		ereport(
			ERROR, errcode(ERRCODE_DIMENSION_MISMATCH),
			errmsg("cannot express %s in natural units", dimension_text(&operand->dimension)),
			errdetail(
				"Natural units cover mass, length, time, temperature, angle and their products."));
	return power;
}

Dimension
natural_dimension(const Operand *operand)
{
	return dimension_multiply(DIMENSIONLESS, unit_of_code(UNIT_ELECTRONVOLT)->dimension,
	                          natural_power(operand));
}

/* The number of eV^n in the coherent SI unit of a dimension. */
static Exact
natural_factor(const Dimension *dimension)
{
	Exact factor = exact_from_int(1);

	for (Size i = 0; i < lengthof(natural_bases); i++)
	{
		int power = dimension->power[natural_bases[i].dimension] * natural_bases[i].power;

		if (power != 0)
			factor = exact_multiply(
				factor, exact_power(catalog_expression(natural_bases[i].factor, NULL), power));
	}
	return factor;
}

static Exact
natural_number(Quantity value)
{
	return exact_multiply(qty_exact_si(value), natural_factor(&unit_facts(value.unit)->dimension));
}

Quantity
qty_to_natural(Quantity value)
{
	Operand operand = operand_of_unit(unit_facts(value.unit));
	Term electronvolts = {.code = UNIT_ELECTRONVOLT, .exponent = natural_power(&operand)};
	const UnitFacts *unit =
		electronvolts.exponent != 0 ? unit_of_term(electronvolts) : unit_of_code(UNIT_SCALAR);

	return (Quantity){exact_round_stripped(natural_number(value)), unit->unit};
}

void
check_from_natural(const Operand *value, const Operand *target)
{
	Dimension expected = natural_dimension(target);

	if (!dimension_equal(&value->dimension, &expected))
		ereport(ERROR, errcode(ERRCODE_DIMENSION_MISMATCH),
		        errmsg("cannot convert %s from natural units to \"%s\"",
		               value->unit ? psprintf("\"%s\"", value->unit)
		                           : dimension_text(&value->dimension),
		               target->unit),
		        errdetail("In natural units \"%s\" is eV^%d, but the value measures %s.",
		                  target->unit, natural_power(target), dimension_text(&value->dimension)));
}

Quantity
qty_from_natural(Quantity value, Unit target_unit)
{
	const UnitFacts *target = unit_facts(target_unit);
	Operand from = operand_of_unit(unit_facts(value.unit));
	Operand to = operand_of_unit(target);

	check_from_natural(&from, &to);
	return qty_from_exact_si(
		exact_divide(natural_number(value), natural_factor(&target->dimension)), target);
}
