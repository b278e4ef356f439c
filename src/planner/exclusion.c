/*
 * exclusion.c
 *	  Leaving out partitions and children by the twins of their conditions.
 */
#include "planner/exclusion.h"

#include "access/table.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "partitioning/partprune.h"
#include "planner/restate.h"
#include "planner/statement.h"
#include "rewrite/rewriteManip.h"
#include "utils/rel.h"

static List *
check_constraints(const RangeTblEntry *rte, Index varno)
{
	Relation table = table_open(rte->relid, NoLock);
	const TupleConstr *constraints = RelationGetDescr(table)->constr;
	List *checks = NIL;

	for (int i = 0; constraints != NULL && i < constraints->num_check; i++)
		if (constraints->check[i].ccvalid && !(rte->inh && constraints->check[i].ccnoinherit))
		{
			Node *check = eval_const_expressions(NULL, stringToNode(constraints->check[i].ccbin));

			ChangeVarNodes(check, 1, (int) varno, 0);
			if (!contain_mutable_functions(check))
				checks = list_concat(checks,
				                     make_ands_implicit(canonicalize_qual((Expr *) check, true)));
		}
	table_close(table, NoLock);
	return checks;
}

/*
 * The planner has tried this with the operators as they are.  Those of the constraints are not yet
 * twins if they are in a list or could raise, or if the query holds a claim.
 */
static bool
is_excluded(PlannerInfo *root, const RelOptInfo *rel, const RangeTblEntry *rte)
{
	bool has_changed = false;
	List *conditions = NIL;
	List *checks;
	const ListCell *cell;

	if (constraint_exclusion == CONSTRAINT_EXCLUSION_OFF ||
	    (constraint_exclusion == CONSTRAINT_EXCLUSION_PARTITION &&
	     rel->reloptkind != RELOPT_OTHER_MEMBER_REL))
		return false;
	checks = check_constraints(rte, rel->relid);
	if (checks == NIL)
		return false;
	foreach(cell, rel->baserestrictinfo)
		if (!contain_mutable_functions((Node *) lfirst_node(RestrictInfo, cell)->clause))
			conditions = lappend(conditions, lfirst_node(RestrictInfo, cell)->clause);
	if (conditions == NIL)
		return false;
	checks = restate_as_twins(checks, &has_changed);
	conditions = restate_as_twins(conditions, &has_changed);
	return (has_changed || statement_findings(root)->has_claims) &&
	       predicate_refuted_by(checks, conditions, false);
}

static void
exclude_partition(RelOptInfo *rel)
{
	if (rel == NULL)
		return;
	check_stack_depth();
	mark_dummy_rel(rel);
	for (int i = 0; rel->part_rels != NULL && i < rel->nparts; i++)
		exclude_partition(rel->part_rels[i]);
}

/* A partitioned table's restrictions are never run: they prune, here and as the plan starts. */
static void
prune_siblings(PlannerInfo *root, const RelOptInfo *rel)
{
	RelOptInfo *parent;
	List *restrictions;
	Bitmapset *live;

	if (rel->reloptkind != RELOPT_OTHER_MEMBER_REL)
		return;
	parent = find_base_rel(root, (int) root->append_rel_array[rel->relid]->parent_relid);
	if (parent->part_rels == NULL || parent->boundinfo == NULL || IS_DUMMY_REL(parent))
		return;
	restrictions = restate_restrictions(root, parent, parent->baserestrictinfo, InvalidOid);
	if (restrictions == parent->baserestrictinfo)
		return;

	/* This is the first partition to get its paths, so it is not too late for any of them. */
	parent->baserestrictinfo = restrictions;
	live = prune_append_rel_partitions(parent);
	for (int i = 0; i < parent->nparts; i++)
		if (!bms_is_member(i, live))
			exclude_partition(parent->part_rels[i]);
}

void
exclude_if_refuted(PlannerInfo *root, RelOptInfo *rel, const RangeTblEntry *rte)
{
	prune_siblings(root, rel);
	if (!IS_DUMMY_REL(rel) && is_excluded(root, rel, rte))
		mark_dummy_rel(rel);
}
