/*
 * rough.c
 *	  Putting a rough comparison in front of a filter on a product.
 *
 * "a * b / c > k" becomes
 *
 *		COALESCE(quantity_roughly('x*x/x>x', a, b, c, k), a * b / c > k)
 *
 * This is done to the finished plan.  Any earlier, it would spoil the matching of grouped and
 *indexed expressions, and be sent to shards.
 */
#include "planner/rough.h"

#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "decimal/numbers.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "planner/functions.h"
#include "planner/recognize.h"
#include "quantity/order.h"
#include "utils/builtins.h"
#include "utils/syscache.h"

/* The arguments of quantity_roughly. */
typedef struct Factors
{
	Oid quantity_type;
	StringInfoData formula;
	List *values;
	int count_on_side;
	int variables_on_side;
} Factors;

/* How the C names of "*" and "/" begin. */
static const struct
{
	const char *prefix;
	bool divides;
} operations[] = {{"quantity_multiply", false},   {"quantity_times_", false},
                  {"quantity_scaled_by_", false}, {"quantity_divide", true},
                  {"quantity_over_", true},       {"quantity_under_", true}};

/* NaN unless it is a constant number. */
static double
constant_number(const Node *node)
{
	const Const *constant = (const Const *) node;

	if (!IsA(node, Const) || constant->constisnull)
		return NAN;
	switch (constant->consttype)
	{
		case INT4OID:
			return DatumGetInt32(constant->constvalue);
		case FLOAT8OID:
			return DatumGetFloat8(constant->constvalue);
		case NUMERICOID:
			return DatumGetFloat8(
				DirectFunctionCall1(numeric_float8_no_overflow, constant->constvalue));
		default:
			return NAN;
	}
}

/* Only what is free to evaluate twice. */
static bool
add_factor(Factors *factors, Node *node, bool divides)
{
	if (isnormal(constant_number(node)))
	{
		Quantity number = {decimal_from_float8(constant_number(node)),
		                   unit_of_code(UNIT_SCALAR)->unit};

		node = (Node *) makeConst(factors->quantity_type, -1, InvalidOid, -1, qty_to_datum(number),
		                          false, false);
	}
	if (!(IsA(node, Var) || IsA(node, Const) || IsA(node, Param)) ||
	    type_facts(exprType(node)).holding != HOLDS_QUANTITY)
		return false;
	if (factors->count_on_side++ == 0)
		appendStringInfoString(&factors->formula, divides ? "1/x" : "x");
	else
		appendStringInfoString(&factors->formula, divides ? "/x" : "*x");
	factors->values = lappend(factors->values, copyObject(node));
	factors->variables_on_side += IsA(node, Var);
	return list_length(factors->values) <= MAX_ROUGH_FACTORS;
}

static bool
add_product(Factors *factors, Node *node, bool divides)
{
	const KnownFunction *function;
	List *operands;

	check_stack_depth();
	if (IsA(node, RelabelType))
		return add_product(factors, (Node *) ((RelabelType *) node)->arg, divides);
	if (!IsA(node, OpExpr))
		return add_factor(factors, node, divides);

	function = known_function(((OpExpr *) node)->opfuncid);
	operands = ((OpExpr *) node)->args;
	if (function == NULL)
		return false;
	if (strcmp(function->symbol, "quantity_power") == 0)
	{
		double power = constant_number(lsecond(operands));
		bool is_added = power != 0 && power == rint(power);

		for (int i = 0; is_added && i < fabs(power); i++)
			is_added = add_product(factors, linitial(operands), divides != (power < 0));
		return is_added;
	}
	for (Size i = 0; i < lengthof(operations); i++)
		if (strncmp(function->symbol, operations[i].prefix, strlen(operations[i].prefix)) == 0)
			return add_product(factors, linitial(operands), divides) &&
			       add_product(factors, lsecond(operands), divides != operations[i].divides);
	return false;
}

/* InvalidOid in a catalogue of 1.0.0. */
static Oid
roughly_function(Oid quantity_type)
{
	Oid argument_types[] = {TEXTOID, ANYOID};
	Oid function_id =
		GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum("quantity_roughly"),
	                    PointerGetDatum(buildoidvector(argument_types, 2)),
	                    ObjectIdGetDatum(extension_schema(quantity_type)));

	return strcmp(our_symbol(function_id), "quantity_roughly") == 0 ? function_id : InvalidOid;
}

/* NULL unless it orders two products, of which one multiplies or divides columns. */
static Expr *
rough_comparison(const OpExpr *comparison)
{
	const KnownFunction *function = known_function(comparison->opfuncid);
	Factors factors = {0};
	bool is_worthwhile = false;
	const ListCell *side;
	Oid function_id;

	if (!is_comparison(function) || is_equality(function) ||
	    !(IsA(linitial(comparison->args), OpExpr) || IsA(lsecond(comparison->args), OpExpr)))
		return NULL;
	factors.quantity_type = type_facts(exprType(linitial(comparison->args))).base_type;
	initStringInfo(&factors.formula);
	foreach(side, comparison->args)
	{
		/* Doubles never decide a tie, so "<=" is as "<". */
		if (factors.values != NIL)
			appendStringInfoChar(&factors.formula,
			                     function->strategy < BTEqualStrategyNumber ? '<' : '>');
		factors.count_on_side = factors.variables_on_side = 0;
		if (!add_product(&factors, lfirst(side), false))
			return NULL;
		is_worthwhile |= factors.variables_on_side > 1;
	}
	if (!is_worthwhile || !OidIsValid(function_id = roughly_function(factors.quantity_type)))
		return NULL;

	factors.values = lcons(makeConst(TEXTOID, -1, InvalidOid, -1,
	                                 CStringGetTextDatum(factors.formula.data), false, false),
	                       factors.values);
	return (Expr *) makeFuncExpr(function_id, BOOLOID, factors.values, InvalidOid, InvalidOid,
	                             COERCE_EXPLICIT_CALL);
}

static void
add_to_conditions(List *conditions)
{
	ListCell *cell;

	check_stack_depth();
	foreach(cell, conditions)
	{
		Expr *rough = IsA(lfirst(cell), OpExpr) ? rough_comparison(lfirst(cell)) : NULL;

		if (IsA(lfirst(cell), BoolExpr))
			add_to_conditions(lfirst_node(BoolExpr, cell)->args);
		else if (rough != NULL)
		{
			CoalesceExpr *either = makeNode(CoalesceExpr);

			either->coalescetype = BOOLOID;
			either->args = list_make2(rough, lfirst(cell));
			either->location = -1;
			lfirst(cell) = either;
		}
	}
}

static void
add_to_plan(Plan *plan)
{
	if (plan == NULL)
		return;
	check_stack_depth();
	add_to_conditions(plan->qual);
	add_to_plan(plan->lefttree);
	add_to_plan(plan->righttree);
	if (IsA(plan, SubqueryScan))
		add_to_plan(((SubqueryScan *) plan)->subplan);
	else if (IsA(plan, NestLoop) || IsA(plan, MergeJoin) || IsA(plan, HashJoin))
		add_to_conditions(((Join *) plan)->joinqual);
	else if (IsA(plan, Append))
		add_rough_filters(((Append *) plan)->appendplans);
	else if (IsA(plan, MergeAppend))
		add_rough_filters(((MergeAppend *) plan)->mergeplans);
}

void
add_rough_filters(List *plans)
{
	const ListCell *cell;

	foreach(cell, plans)
		add_to_plan(lfirst(cell));
}
