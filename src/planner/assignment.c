/*
 * assignment.c
 *	  Putting back the casts that the parser leaves out on the word of a claim.
 *
 * It applies no modifier to a value that seems to have it already.  If nothing has enforced that,
 * a wrong value would be stored, and every proof about its column would be false.
 */
#include "planner/assignment.h"

#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "parser/parse_coerce.h"
#include "parser/parsetree.h"
#include "planner/recognize.h"
#include "utils/lsyscache.h"

/* For a value that goes where the modifier is "typmod". */
static Expr *
enforced(Expr *value, int32 typmod, const Place *place)
{
	Oid type = exprType((Node *) value);
	Shape shape;

	if (IsA(value, SubscriptingRef) && ((SubscriptingRef *) value)->refassgnexpr != NULL)
	{
		SubscriptingRef *element = (SubscriptingRef *) value;

		element->refassgnexpr = enforced(element->refassgnexpr, element->reftypmod, place);
		return value;
	}
	if (typmod < 0 || exprTypmod((Node *) value) != typmod)
		return value;
	shape = expression_shape((Node *) value, place);
	if (is_proven(shape) || shape.knowledge == SHAPE_ALWAYS_NULL)
		return value;
	value = (Expr *) makeRelabelType(value, type, -1, InvalidOid, COERCE_IMPLICIT_CAST);
	return (Expr *) coerce_to_target_type(NULL, (Node *) value, type, type, typmod,
	                                      COERCION_ASSIGNMENT, COERCE_IMPLICIT_CAST, -1);
}

static void
enforce_targets(const List *targets, Oid table, const Place *place)
{
	const ListCell *cell;

	foreach(cell, targets)
	{
		TargetEntry *target = lfirst(cell);
		Oid type;
		int32 typmod;
		Oid collation;

		if (target->resjunk || !holds_quantities(exprType((Node *) target->expr)))
			continue;
		get_atttypetypmodcoll(table, target->resno, &type, &typmod, &collation);
		target->expr = enforced(target->expr, typmod, place);
	}
}

void
enforce_assignments(Query *query, const Place *place)
{
	Oid table;
	const ListCell *cell;

	if (query->resultRelation == 0)
		return;
	table = rt_fetch(query->resultRelation, query->rtable)->relid;
	if (query->commandType == CMD_INSERT || query->commandType == CMD_UPDATE)
		enforce_targets(query->targetList, table, place);
	if (query->onConflict != NULL)
		enforce_targets(query->onConflict->onConflictSet, table, place);
	foreach(cell, query->mergeActionList)
		enforce_targets(lfirst_node(MergeAction, cell)->targetList, table, place);
}

void
enforce_domain(CoerceToDomain *coercion, const Place *place)
{
	if (holds_quantities(coercion->resulttype))
		coercion->arg =
			enforced(coercion->arg, type_facts(coercion->resulttype).domain_typmod, place);
}
