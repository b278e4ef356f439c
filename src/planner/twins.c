/*
 * twins.c
 *	  Judging a comparison, and swapping it for its ~ twin, which the default classes know.
 *
 * A hash table, an index or pruning decides a comparison without calling its operator.  So where
 * only one side is known, the check moves out of the operator and on to the other side:
 *
 *	d = $1		becomes		d ~=~ quantity_search_key($1, '1 m')
 */
#include "planner/twins.h"

#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "planner/recognize.h"
#include "planner/zero.h"
#include "quantity/comparable.h"
#include "quantity/quantity.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/rangetypes.h"
#include "utils/syscache.h"

/* One operator and its operands, as places in the node that holds them. */
typedef struct Pair
{
	Oid *operator_id;
	Oid *function_id; /* NULL in a row comparison */
	Oid *family;      /* only in a row comparison */
	ListCell *sides[2];
} Pair;

static int
pair_count(const Node *node)
{
	if (IsA(node, RowCompareExpr))
		return list_length(((const RowCompareExpr *) node)->opnos);
	return IsA(node, ScalarArrayOpExpr) ||
	       (IsA(node, OpExpr) && list_length(((const OpExpr *) node)->args) == 2);
}

static Pair
nth_pair(Node *node, int n)
{
	OpExpr *single = (OpExpr *) node;
	ScalarArrayOpExpr *list = (ScalarArrayOpExpr *) node;
	RowCompareExpr *row = (RowCompareExpr *) node;

	if (IsA(node, OpExpr))
		return (Pair){.operator_id = &single->opno,
		              .function_id = &single->opfuncid,
		              .sides = {list_head(single->args), list_second_cell(single->args)}};
	if (IsA(node, ScalarArrayOpExpr))
		return (Pair){.operator_id = &list->opno,
		              .function_id = &list->opfuncid,
		              .sides = {list_head(list->args), list_second_cell(list->args)}};
	return (Pair){.operator_id = &lfirst_oid(list_nth_cell(row->opnos, n)),
	              .family = &lfirst_oid(list_nth_cell(row->opfamilies, n)),
	              .sides = {list_nth_cell(row->largs, n), list_nth_cell(row->rargs, n)}};
}

static const KnownFunction *
function_of(Pair pair)
{
	return pair.function_id != NULL && OidIsValid(*pair.function_id)
	           ? known_function(*pair.function_id)
	           : known_operator(*pair.operator_id);
}

static void
set_operator(Pair pair, Oid operator_id, Oid family)
{
	*pair.operator_id = operator_id;
	if (pair.function_id != NULL)
		*pair.function_id = get_opcode(operator_id);
	if (pair.family != NULL)
		*pair.family = family;
}

Expr *
make_comparison(Oid operator_id, Node *left, Node *right)
{
	OpExpr *comparison = (OpExpr *) make_opclause(operator_id, BOOLOID, false, (Expr *) left,
	                                              (Expr *) right, InvalidOid, InvalidOid);

	set_opfuncid(comparison);
	return (Expr *) comparison;
}

Proof
proof_of_shapes(Shape a, Shape b)
{
	if (a.knowledge == SHAPE_UNKNOWN || b.knowledge == SHAPE_UNKNOWN)
		return UNPROVEN;
	if (a.knowledge == SHAPE_ALWAYS_NULL || b.knowledge == SHAPE_ALWAYS_NULL)
		return CANNOT_RAISE;
	if (!dimension_equal(&a.operand.dimension, &b.operand.dimension) ||
	    result_kinds(ACTION_COMPARE, a.operand.kinds, b.operand.kinds) == 0)
		return UNPROVEN;
	return is_proven(a) && is_proven(b) && always_comparable(&a.operand, &b.operand)
	           ? CANNOT_RAISE
	           : SAME_DIMENSION;
}

/* The other side may be a list, of which one wrong member is enough. */
void
check_members(Shape shape, Node *other, const Place *place)
{
	Shape whole = expression_shape(other, place);
	const List *members = NIL;
	const ListCell *cell;

	check_shapes(ACTION_COMPARE, shape, whole);
	if (!is_known(shape) || proof_of_shapes(shape, whole) == CANNOT_RAISE)
		return;
	if (IsA(other, ArrayExpr))
		members = ((ArrayExpr *) other)->elements;
	else if (IsA(other, Const))
		members = constant_members((Const *) other);
	foreach(cell, members)
		check_members(shape, lfirst(cell), place);
}

/* Has it an operator of the family that raises, or else of the one that does not? */
bool
is_quantity_comparison(Node *node, bool raises)
{
	for (int i = 0; i < pair_count(node); i++)
	{
		const KnownFunction *function = function_of(nth_pair(node, i));

		if ((is_comparison(function) || is_zero_comparison(function)) &&
		    function->never_raises != raises)
			return true;
	}
	return false;
}

void
check_comparison(Node *comparison, const Place *place)
{
	for (int i = 0; i < pair_count(comparison); i++)
	{
		Pair pair = nth_pair(comparison, i);

		if (is_raising_comparison(function_of(pair)))
			check_members(expression_shape(lfirst(pair.sides[0]), place), lfirst(pair.sides[1]),
			              place);
		else if (is_zero_comparison(function_of(pair)))
			call_shape(get_opcode(*pair.operator_id),
			           list_make2(lfirst(pair.sides[0]), lfirst(pair.sides[1])), place);
	}
}

/* None for an array, in a database that is still at version 1.0.0. */
static Oid
checking_function(Oid key_type, Oid quantity_type)
{
	const char *name = key_type == quantity_type ? "quantity_search_key" : "quantity_search_keys";
	Oid argument_types[] = {key_type, quantity_type};
	Oid function_id = GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum(name),
	                                  PointerGetDatum(buildoidvector(argument_types, 2)),
	                                  ObjectIdGetDatum(extension_schema(quantity_type)));

	return known_function(function_id) != NULL ? function_id : InvalidOid;
}

/*
 * Wrap a quantity, or an array of them, in the check that a comparison with the shape makes.  It
 * comes back as it is if there is no such check.
 */
Node *
checked_against(Node *expression, Shape shape)
{
	TypeFacts key = type_facts(exprType(expression));
	Oid type = key.holding == HOLDS_ELEMENTS ? key.member_type : key.base_type;
	Oid function_id = checking_function(key.base_type, type);
	const UnitFacts *unit = is_known(shape) ? sample_unit(&shape.operand) : NULL;
	Const *sample;

	if (unit == NULL || !OidIsValid(function_id))
		return expression;
	sample = makeConst(type, -1, InvalidOid, -1, qty_to_datum((Quantity){DECIMAL_ONE, unit->unit}),
	                   false, false);
	return (Node *) makeFuncExpr(function_id, key.base_type, list_make2(expression, sample),
	                             InvalidOid, InvalidOid, COERCE_EXPLICIT_CALL);
}

/*
 * With its check, unless it is sure to pass.  In a list that will not fold to a constant each
 * member gets its own, so that the planner can still count them.
 */
Node *
as_search_key(Node *key, Shape column, const Place *place)
{
	const UnitFacts *unit = is_known(column) ? sample_unit(&column.operand) : NULL;
	ArrayExpr *list;
	ListCell *cell;
	const ListCell *member;

	if (unit == NULL || proof_of_shapes(shape_of_operand(operand_of_unit(unit)),
	                                    expression_shape(key, place)) == CANNOT_RAISE)
		return key;
	if (!IsA(key, ArrayExpr) || (place->has_parameter_values && !varies_by_row(key, place)))
		return checked_against(key, column);
	list = copyObjectImpl(key);
	forboth(cell, list->elements, member, ((ArrayExpr *) key)->elements)
		lfirst(cell) = as_search_key(lfirst(member), column, place);
	return (Node *) list;
}

/* For estimates: the quantity inside a check, and inside the guards of that check. */
Node *
unchecked(Node *expression)
{
	Node *check = expression;
	const KnownFunction *function;

	if (IsA(check, CaseExpr) && list_length(((CaseExpr *) check)->args) == 1)
		check = (Node *) linitial_node(CaseWhen, ((CaseExpr *) check)->args)->result;
	function = IsA(check, FuncExpr) ? known_function(((FuncExpr *) check)->funcid) : NULL;
	return function != NULL && strcmp(function->symbol, "quantity_search_key") == 0
	           ? linitial(((FuncExpr *) check)->args)
	           : expression;
}

static bool
is_subquery_output(const Node *node)
{
	return IsA(node, Param) && ((const Param *) node)->paramkind == PARAM_SUBLINK;
}

static bool
reads_rows(Node *sublink, const Place *place)
{
	const Scope *scope = place->has_fixed_outer_row ? NULL : place->scope;

	for (int level = 0; !contain_vars_of_level(sublink, level); level++, scope = scope->outer)
		if (scope == NULL || scope->outer == NULL)
			return false;
	return true;
}

static bool
varies_walker(Node *node, Place *place)
{
	if (node == NULL)
		return false;
	if (IsA(node, SubLink))
		return reads_rows(node, place);
	if (IsA(node, Var))
		return ((Var *) node)->varlevelsup == 0 || !place->has_fixed_outer_row;
	return IsA(node, Aggref) || IsA(node, WindowFunc) || is_subquery_output(node) ||
	       expression_tree_walker(node, varies_walker, place);
}

bool
varies_by_row(Node *expression, const Place *place)
{
	return varies_walker(expression, unconstify(Place *, place));
}

/*
 * An equality may be hashed, and then its operator is not called; but a fixed key may search an
 * index on a mixed column.  Other operators are called for each row, which costs less than a check
 * and a twin would: their keys are checked only to stand in an index condition, or to prune.
 */
static bool
needs_own_check(Node *other, Node *known, bool may_hash, Proof needed, const Place *place)
{
	if (!varies_by_row(known, place))
		return may_hash && is_subquery_output(other);
	return needed == SAME_DIMENSION ? !varies_by_row(other, place) : may_hash;
}

/* Gives one side its own check, if that proves more, or if the twin is to search by that side. */
static Proof
prove(Pair pair, bool may_hash, Proof needed, const Place *place)
{
	Shape shapes[] = {expression_shape(lfirst(pair.sides[0]), place),
	                  expression_shape(lfirst(pair.sides[1]), place)};
	Proof proof = proof_of_shapes(shapes[0], shapes[1]);

	/* A mismatch is for the caller to raise, or not. */
	if (proof == UNPROVEN && is_known(shapes[0]) && is_known(shapes[1]))
		return proof;
	for (int known = 0; known < 2 && proof < CANNOT_RAISE; known++)
	{
		ListCell *other = pair.sides[1 - known];
		Node *checked;
		Proof with_check;

		if (!is_known(shapes[known]) ||
		    !needs_own_check(lfirst(other), lfirst(pair.sides[known]), may_hash, needed, place))
			continue;
		checked = as_search_key(lfirst(other), shapes[known], place);
		with_check = proof_of_shapes(shapes[known], expression_shape(checked, place));
		if (with_check > proof || (with_check == needed && checked != lfirst(other)))
		{
			lfirst(other) = checked;
			return with_check;
		}
	}
	return proof;
}

static bool
swap_zero_for_twin(OpExpr *comparison, const KnownFunction *function, Proof needed,
                   const Place *place)
{
	OpExpr *twin = zero_as_twin(function, comparison->args, needed, place);

	if (twin != NULL)
		*comparison = *twin;
	return twin != NULL;
}

/* In place.  True if an operator was swapped; an operand may have been wrapped even if not. */
bool
swap_for_twin(Node *comparison, Proof needed, const Place *place)
{
	bool has_swapped = false;

	for (int i = 0; i < pair_count(comparison); i++)
	{
		Pair pair = nth_pair(comparison, i);
		const KnownFunction *function = function_of(pair);
		Node *left = lfirst(pair.sides[0]);
		Oid type;

		if (is_zero_comparison(function) && IsA(comparison, OpExpr))
			return swap_zero_for_twin((OpExpr *) comparison, function, needed, place);

		/* The operator in "CASE x WHEN" is always called, and must stay where EXPLAIN expects. */
		if (!is_raising_comparison(function) || IsA(strip_implicit_coercions(left), CaseTestExpr) ||
		    prove(pair, is_equality(function), needed, place) < needed)
			continue;
		type = type_facts(exprType(left)).base_type;
		set_operator(pair, twin_operator(function, type),
		             lookup_type_cache(type, TYPECACHE_BTREE_OPFAMILY)->btree_opf);
		has_swapped = true;
	}
	return has_swapped;
}

/* The way back, in place, for an index of the strict class. */
bool
swap_for_family(Node *comparison, Oid family, const Place *place)
{
	bool has_swapped = false;

	for (int i = 0; i < pair_count(comparison); i++)
	{
		Pair pair = nth_pair(comparison, i);
		const KnownFunction *function = function_of(pair);
		Node *left = lfirst(pair.sides[0]);
		Oid member = is_comparison(function)
		                 ? family_operator(family, function->strategy, exprType(left))
		                 : InvalidOid;

		if (OidIsValid(member) && member != *pair.operator_id &&
		    proof_of_shapes(expression_shape(left, place),
		                    expression_shape(lfirst(pair.sides[1]), place)) == CANNOT_RAISE)
		{
			set_operator(pair, member, family);
			has_swapped = true;
		}
	}
	return has_swapped;
}

static List *
append_bound(List *comparisons, Node *element, const RangeBound *bound)
{
	Oid type = type_facts(exprType(element)).base_type;
	KnownFunction wanted = {.strategy =
	                            bound->lower ? BTGreaterStrategyNumber : BTLessStrategyNumber};

	if (bound->infinite)
		return comparisons;
	if (bound->inclusive)
		wanted.strategy = bound->lower ? BTGreaterEqualStrategyNumber : BTLessEqualStrategyNumber;
	return lappend(
		comparisons,
		make_comparison(twin_operator(&wanted, type), copyObjectImpl(element),
	                    (Node *) makeConst(type, -1, InvalidOid, -1, bound->val, false, false)));
}

/*
 * "q <@ range" as twins on a constant range's bounds; NULL if it is not that, or not proven.  This
 * must not replace it in a query: an AND is taken apart, and then no longer matches its GROUP BY.
 */
Node *
containment_as_bounds(Oid function_id, List *arguments, Proof needed, const Place *place)
{
	bool is_range_first;
	const Const *range;
	Node *element;
	RangeBound lower;
	RangeBound upper;
	bool is_empty;

	if (!is_containment(known_function(function_id)))
		return NULL;
	is_range_first = type_facts(exprType(linitial(arguments))).holding != HOLDS_QUANTITY;
	range = list_nth(arguments, is_range_first ? 0 : 1);
	element = list_nth(arguments, is_range_first ? 1 : 0);
	if (!IsA(range, Const) || type_facts(range->consttype).holding != HOLDS_BOUNDS ||
	    !is_known(constant_shape(range)) || contain_volatile_functions(element) ||
	    contain_subplans(element) ||
	    proof_of_shapes(expression_shape(element, place), constant_shape(range)) < needed)
		return NULL;

	range_deserialize(
		lookup_type_cache(type_facts(range->consttype).base_type, TYPECACHE_RANGE_INFO),
		DatumGetRangeTypeP(range->constvalue), &lower, &upper, &is_empty);
	return (Node *) make_ands_explicit(
		append_bound(append_bound(NIL, element, &lower), element, &upper));
}
