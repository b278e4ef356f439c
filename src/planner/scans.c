/*
 * scans.c
 *	  Letting indexes, constraints and partitions serve what the planner cannot match by itself.
 *
 * The planner matches operators of one family only.  But a comparison that could raise, as on a
 * column of any temperature or on a foreign table, holds only where its twin does.  So the twin
 * can choose the rows to read, while the comparison stays in the plan and tests them.
 */
#include "planner/scans.h"

#include "access/table.h"
#include "catalog/pg_am.h"
#include "catalog/pg_class.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "optimizer/plancat.h"
#include "optimizer/restrictinfo.h"
#include "parser/parsetree.h"
#include "partitioning/partprune.h"
#include "planner/recognize.h"
#include "planner/statement.h"
#include "planner/twins.h"
#include "rewrite/rewriteManip.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"

static get_relation_info_hook_type previous_relation_info;
static set_rel_pathlist_hook_type previous_pathlist;

/* As the pass does to the query, so that the two forms match; but this raises no new error. */
static bool
swap_as_in_query(Node *node, Place *place)
{
	if (node == NULL)
		return false;
	expression_tree_walker(node, swap_as_in_query, place);
	swap_for_twin(node, CANNOT_RAISE, place);
	return false;
}

static Node *
index_column(const IndexOptInfo *index, int column)
{
	return (Node *) list_nth_node(TargetEntry, index->indextlist, column)->expr;
}

/* The planner finds min and max by sorting with "<" or ">", whose family is the strict one. */
static Oid
strict_sort_family(const Query *query)
{
	Oid sort_operator;
	Oid type;
	Oid right_type;

	if (list_length(query->sortClause) != 1)
		return InvalidOid;
	sort_operator = linitial_node(SortGroupClause, query->sortClause)->sortop;
	if (!is_raising_comparison(known_operator(sort_operator)))
		return InvalidOid;
	op_input_types(sort_operator, &type, &right_type);
	return strict_family(type);
}

/* On a column whose values all compare, the default order is the strict order too. */
static IndexOptInfo *
in_strict_order(const IndexOptInfo *index, Oid family, const Place *place)
{
	IndexOptInfo *copy = NULL;

	for (int i = 0; i < index->nkeycolumns && index->relam == BTREE_AM_OID; i++)
	{
		Node *column = index_column(index, i);
		Shape shape = expression_shape(column, place);
		Oid less = family_operator(index->opfamily[i], BTLessStrategyNumber, exprType(column));

		if (index->sortopfamily == NULL || !OidIsValid(less) || index->opfamily[i] == family ||
		    proof_of_shapes(shape, shape) != CANNOT_RAISE)
			continue;
		if (copy == NULL)
		{
			Size size = sizeof(Oid) * index->nkeycolumns;

			copy = memcpy(palloc(sizeof(IndexOptInfo)), index, sizeof(IndexOptInfo));
			copy->sortopfamily = memcpy(palloc(size), index->sortopfamily, size);
		}
		copy->sortopfamily[i] = family;
	}
	return copy;
}

static pg_noinline void
adapt_indexes(const PlannerInfo *root, RelOptInfo *rel)
{
	Place place = {.scope = &(Scope){root->parse, NULL}};
	Oid family = strict_sort_family(root->parse);
	List *copies = NIL;
	const ListCell *cell;

	foreach(cell, rel->indexlist)
	{
		IndexOptInfo *index = lfirst(cell);
		IndexOptInfo *copy;

		if (index->indexprs != NIL || index->indpred != NIL)
		{
			place.memo = new_memo();
			swap_as_in_query((Node *) list_make2(index->indexprs, index->indpred), &place);
		}
		copy = OidIsValid(family) ? in_strict_order(index, family, &place) : NULL;
		if (copy != NULL)
			copies = lappend(copies, copy);
	}
	rel->indexlist = list_concat(rel->indexlist, copies);
}

static void
adapt_relation_info(PlannerInfo *root, Oid table, bool is_parent, RelOptInfo *rel)
{
	if (previous_relation_info != NULL)
		previous_relation_info(root, table, is_parent, rel);
	if (is_planning_quantities())
		adapt_indexes(root, rel);
}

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

/* Gives the same list if nothing changes.  What could leak may not pass row-level security. */
static List *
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

/* The plan takes its filter from the restrictions, so it gets those that are put back here. */
static void
add_restated_index_paths(PlannerInfo *root, RelOptInfo *rel, Oid family)
{
	List *restrictions = rel->baserestrictinfo;
	List *restated = restate_restrictions(root, rel, restrictions, family);
	List *by_index = NIL;
	const ListCell *saved;
	const ListCell *cell;

	if (restated == restrictions)
		return;
	rel->baserestrictinfo = restated;
	foreach(cell, rel->indexlist)
	{
		IndexOptInfo *index = lfirst(cell);

		by_index = lappend(by_index, index->indrestrictinfo);
		index->indrestrictinfo = restate_restrictions(root, rel, index->indrestrictinfo, family);
	}
	create_index_paths(root, rel);
	rel->baserestrictinfo = restrictions;
	forboth(cell, rel->indexlist, saved, by_index)
		lfirst_node(IndexOptInfo, cell)->indrestrictinfo = lfirst(saved);
}

/* The strict btree family, if an index of the table uses it. */
static Oid
strict_index_family(const RelOptInfo *rel)
{
	const ListCell *cell;

	foreach(cell, rel->indexlist)
	{
		const IndexOptInfo *index = lfirst(cell);

		for (int i = 0; i < index->nkeycolumns; i++)
			if (!is_built_in(index->opfamily[i]) &&
			    is_raising_comparison(known_operator(family_operator(
					index->opfamily[i], BTEqualStrategyNumber, index->opcintype[i]))))
				return index->opfamily[i];
	}
	return InvalidOid;
}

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

/* The planner has tried this with the operators as they are; here both sides are in twins. */
static bool
is_excluded(PlannerInfo *root, const RelOptInfo *rel, const RangeTblEntry *rte)
{
	Restating how = {.family = InvalidOid};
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
	checks = (List *) restate((Node *) checks, &how);
	conditions = (List *) restate((Node *) conditions, &how);
	return (how.has_changed || statement_findings(root)->has_claims) &&
	       predicate_refuted_by(checks, conditions, false);
}

/* A partitioned table's restrictions are never run: they prune, here and as the plan starts. */
static bool
is_pruned(PlannerInfo *root, const RelOptInfo *rel)
{
	RelOptInfo *parent;
	List *restrictions;
	Bitmapset *live;

	if (rel->reloptkind != RELOPT_OTHER_MEMBER_REL)
		return false;
	parent = find_base_rel(root, (int) root->append_rel_array[rel->relid]->parent_relid);
	if (parent->part_rels == NULL || parent->boundinfo == NULL || IS_DUMMY_REL(parent))
		return false;
	restrictions = restate_restrictions(root, parent, parent->baserestrictinfo, InvalidOid);
	if (restrictions == parent->baserestrictinfo)
		return false;

	/* This is the first partition to get its paths, so it is not too late for any of them. */
	parent->baserestrictinfo = restrictions;
	live = prune_append_rel_partitions(parent);
	for (int i = 0; i < parent->nparts; i++)
		if (parent->part_rels[i] != NULL && !bms_is_member(i, live))
			mark_dummy_rel(parent->part_rels[i]);
	return IS_DUMMY_REL(unconstify(RelOptInfo *, rel));
}

static pg_noinline void
improve_scan(PlannerInfo *root, RelOptInfo *rel, const RangeTblEntry *rte)
{
	Oid family;

	if (rte->rtekind != RTE_RELATION || IS_DUMMY_REL(rel) || is_pruned(root, rel))
		return;
	if (is_excluded(root, rel, rte))
		mark_dummy_rel(rel);
	else if (!rte->inh && rte->tablesample == NULL && rel->indexlist != NIL)
	{
		add_restated_index_paths(root, rel, InvalidOid);
		family = strict_index_family(rel);
		if (OidIsValid(family))
			add_restated_index_paths(root, rel, family);
	}
}

static void
set_rel_pathlist(PlannerInfo *root, RelOptInfo *rel, Index varno, RangeTblEntry *rte)
{
	if (is_planning_quantities() && rel->baserestrictinfo != NIL)
		improve_scan(root, rel, rte);
	if (previous_pathlist != NULL)
		previous_pathlist(root, rel, varno, rte);
}

void
scans_init(void)
{
	previous_relation_info = get_relation_info_hook;
	get_relation_info_hook = adapt_relation_info;
	previous_pathlist = set_rel_pathlist_hook;
	set_rel_pathlist_hook = set_rel_pathlist;
}
