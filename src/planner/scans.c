/*
 * scans.c
 *	  Letting indexes, constraints and partitions serve what the planner cannot match by itself.
 */
#include "planner/scans.h"

#include "catalog/pg_am.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/paths.h"
#include "optimizer/plancat.h"
#include "planner/checked_columns.h"
#include "planner/exclusion.h"
#include "planner/guards.h"
#include "planner/recognize.h"
#include "planner/restate.h"
#include "planner/statement.h"
#include "planner/twins.h"
#include "utils/lsyscache.h"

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
	put_guards_first(node);
	return false;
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
	copies = list_concat(copies, indexes_on_checks(root, rel));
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

static pg_noinline void
improve_scan(PlannerInfo *root, RelOptInfo *rel, const RangeTblEntry *rte)
{
	Oid family;

	if (rte->rtekind != RTE_RELATION || IS_DUMMY_REL(rel))
		return;
	exclude_if_refuted(root, rel, rte);
	if (IS_DUMMY_REL(rel) || rte->inh || rte->tablesample != NULL || rel->indexlist == NIL)
		return;
	add_restated_index_paths(root, rel, InvalidOid);
	family = strict_index_family(rel);
	if (OidIsValid(family))
		add_restated_index_paths(root, rel, family);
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
