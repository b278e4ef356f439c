/*
 * roughly.c
 *	  Comparing two products in doubles, for the filters that rough.c makes.
 *
 * NULL means "ask the exact expression".  That is the answer for a near tie, for a reading, a zero
 * or an extreme value, and for a row whose factors differ in dimension from those of the last.  So
 * the exact expression has seen these dimensions, and would have raised had they been wrong.
 */
#include "planner/rough.h"

#include "planner/recognize.h"
#include "quantity/order.h"
#include "utils/builtins.h"

/* MAX_ROUGH_FACTORS of these overflow neither a double nor a quantity. */
#define LARGEST_FACTOR 1e25

typedef struct Factor
{
	int argument;
	double *side;
	bool divides;
	uint64 proportion_key; /* in the last row */
} Factor;

typedef struct Formula
{
	double constants[2]; /* the product of each side's constant factors, or NaN */
	double sides[2];     /* the first is claimed to be the greater */
	Factor *end;
	Factor variables[MAX_ROUGH_FACTORS];
} Formula;

/* Leaves NaN in a side that doubles may not decide. */
static pg_attribute_always_inline void
apply_factor(FunctionCallInfo fcinfo, Factor *factor, bool is_constant)
{
	double value;
	const UnitFacts *unit = qty_estimate_short(PG_GETARG_DATUM(factor->argument), &value);

	if (unlikely(unit == NULL))
	{
		double estimate;

		unit = qty_estimate_any(PG_GETARG_DATUM(factor->argument), &estimate);
		value = estimate;
	}
	if (unlikely((unit->proportion_key != factor->proportion_key && !is_constant) ||
	             unit->reading != NULL || fabs(value) > LARGEST_FACTOR ||
	             fabs(value) < 1 / LARGEST_FACTOR))
	{
		factor->proportion_key = unit->proportion_key;
		value = NAN;
	}
	*factor->side = factor->divides ? *factor->side / value : *factor->side * value;
}

static pg_noinline Formula *
read_formula(FunctionCallInfo fcinfo)
{
	const char *start = text_to_cstring(PG_GETARG_TEXT_PP(0));
	const char *sign = strpbrk(start, "<>");
	const char *at = start;
	const Node *call = fcinfo->flinfo->fn_expr;
	Formula *formula = MemoryContextAlloc(fcinfo->flinfo->fn_mcxt, sizeof(Formula));

	*formula = (Formula){.constants = {1, 1}, .end = formula->variables};
	for (int i = 1; i < PG_NARGS(); i++, at++)
	{
		bool is_constant;
		Factor factor;

		at = strchr(at, 'x');
		if (at == NULL || sign == NULL || i > MAX_ROUGH_FACTORS || call == NULL ||
		    !IsA(call, FuncExpr) ||
		    type_facts(get_fn_expr_argtype(fcinfo->flinfo, i)).holding != HOLDS_QUANTITY)
			ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			        errmsg("quantity_roughly is only for the planner to call"));
		is_constant = IsA(list_nth(((const FuncExpr *) call)->args, i), Const);
		factor = (Factor){
			i, &(is_constant ? formula->constants : formula->sides)[(at > sign) == (*sign == '>')],
			at > start && at[-1] == '/', PG_UINT64_MAX};
		if (is_constant)
			apply_factor(fcinfo, &factor, true);
		else
			*formula->end++ = factor;
	}
	return formula;
}

PG_FUNCTION_INFO_V1(quantity_roughly);
Datum
quantity_roughly(PG_FUNCTION_ARGS)
{
	Formula *formula = fcinfo->flinfo->fn_extra;
	double gap;

	if (unlikely(formula == NULL))
		formula = fcinfo->flinfo->fn_extra = read_formula(fcinfo);
	memcpy(formula->sides, formula->constants, sizeof(formula->sides));
	for (Factor *factor = formula->variables; factor < formula->end; factor++)
		apply_factor(fcinfo, factor, false);

	gap = formula->sides[0] - formula->sides[1];
	if (likely(fabs(gap) > MAX_ROUGH_FACTORS * ESTIMATE_ERROR * fabs(formula->sides[0])))
		PG_RETURN_BOOL(gap > 0);
	PG_RETURN_NULL();
}
