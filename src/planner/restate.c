/*
 * restate.c
 *	  Restating conditions in the operators of another family.
 *
 * The planner matches operators of one family only.  But a comparison that could raise, as on a
 * column of any temperature or on a foreign table, holds only where its twin does.  So the twin
 * can choose the rows to read, while the comparison stays in the plan and tests them.
 */
#include "planner/restate.h"

#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "optimizer/restrictinfo.h"
#include "planner/twins.h"

/* How to restate a condition. */
typedef struct Restating
{
	Oid family; /* to put proven twins in; with none, comparisons become their twins */
	bool has_changed;
} Restating;

/* Under NOT, a condition that is merely implied would imply nothing; so only AND and OR. */
static Node *
restate(Node *clause, Restating *how)
{
	const Place *place = STANDING_ALONE(OidIsValid(how->family));
	Node *restated = NULL;

	if (is_andclause(clause) || is_orclause(clause) || IsA(clause, List))
		return expression_tree_mutator(clause, restate, how);
	if (is_opclause(clause) && !OidIsValid(how->family))
		restated = containment_as_bounds(((OpExpr *) clause)->opfuncid, ((OpExpr *) clause)->args,
		                                 SAME_DIMENSION, place);
	if (restated == NULL && is_quantity_comparison(clause, !OidIsValid(how->family)))
	{
		Node *copy = copyObjectImpl(clause);

		if (OidIsValid(how->family) ? swap_for_family(copy, how->family, place)
		                            : swap_for_twin(copy, SAME_DIMENSION, place))
			restated = copy;
	}
	how->has_changed |= restated != NULL;
	return restated != NULL ? restated : clause;
}

/* Sets the flag if anything changes, and never clears it. */
List *
restate_as_twins(List *conditions, bool *has_changed)
{
	Restating how = {.family = InvalidOid};

	conditions = (List *) restate((Node *) conditions, &how);
	*has_changed |= how.has_changed;
	return conditions;
}

/*
 * In a family, or with none as twins.  Gives the same list if nothing changes.  What could leak a
 * value is left as it is, so that row-level security still holds it back.
 */
List *
restate_restrictions(PlannerInfo *root, const RelOptInfo *rel, List *restrictions, Oid family)
{
	List *restated = NIL;
	bool has_changed = false;
	const ListCell *cell;

	foreach(cell, restrictions)
	{
		RestrictInfo *restriction = lfirst(cell);
		Restating how = {.family = family};
		Node *clause = restate((Node *) restriction->clause, &how);
		const ListCell *term;

		if (!how.has_changed || restriction->pseudoconstant ||
		    (restriction->security_level > rel->baserestrict_min_security &&
		     contain_leaked_vars(clause)))
		{
			restated = lappend(restated, restriction);
			continue;
		}
		has_changed = true;
		foreach(term, make_ands_implicit(canonicalize_qual((Expr *) clause, false)))
			restated = lappend(restated, make_simple_restrictinfo(root, lfirst(term)));
	}
	return has_changed ? restated : restrictions;
}
