/*
 * statement.c
 *	  Judging each statement before it is planned, or as soon after as can be.
 *
 * The library loads on first use.  If that is a call of the support function, the planner hook has
 * missed the statement, and each of its query levels gets a late pass when it first asks for us.
 * So does a statement with no quantity in sight, if the body of a function brings one in.
 */
#include "planner/statement.h"

#include "nodes/nodeFuncs.h"
#include "optimizer/planner.h"
#include "planner/guards.h"
#include "planner/relevance.h"
#include "planner/rough.h"
#include "planner/twins.h"
#include "tcop/tcopprot.h"
#include "utils/plancache.h"

/* A level of the statement that the hook has missed. */
typedef struct LateLevel
{
	const PlannerInfo *root;
	Findings findings;
	struct LateLevel *next;
	MemoryContextCallback forget;
} LateLevel;

/* For an index's or a constraint's expression, which is simplified without a query. */
static const Findings stored = {.may_reveal_more = true};

static planner_hook_type previous_planner;
static create_upper_paths_hook_type previous_upper_paths;
static const Findings *current; /* of the statement being planned, if it has been judged */
static LateLevel *late_levels;

static PlannedStmt *
plan_as_before(Query *query, const char *text, int options, ParamListInfo parameters)
{
	return (previous_planner ? previous_planner : standard_planner)(query, text, options,
	                                                                parameters);
}

static PlannedStmt *
plan_with(const Findings *findings, Query *query, const char *text, int options,
          ParamListInfo parameters)
{
	const Findings *enclosing = current;
	PlannedStmt *plan;

	current = findings;
	PG_TRY();
	{
		plan = plan_as_before(query, text, options, parameters);
	}
	PG_FINALLY();
	{
		current = enclosing;
	}
	PG_END_TRY();
	return plan;
}

static pg_noinline PlannedStmt *
judge_and_plan(Query *query, const char *text, int options, ParamListInfo parameters)
{
	PlannerGlobal dependencies = {.type = T_PlannerGlobal, .boundParams = parameters};
	bool is_from_client = text && debug_query_string && strcmp(text, debug_query_string) == 0;
	Findings findings = judge_query(query, is_from_client ? text : NULL, &dependencies);
	PlannedStmt *plan = plan_with(&findings, query, text, options, parameters);

	add_rough_filters(list_make1(plan->planTree));
	add_rough_filters(plan->subplans);
	plan->invalItems = list_concat(plan->invalItems, dependencies.invalItems);
	plan->dependsOnRole |= dependencies.dependsOnRole;
	return plan;
}

static PlannedStmt *
plan_statement(Query *query, const char *text, int options, ParamListInfo parameters)
{
	if (may_involve_quantities(query))
		return judge_and_plan(query, text, options, parameters);

	/* Folding a constant can plan one statement inside another. */
	return current != NULL ? plan_with(NULL, query, text, options, parameters)
	                       : plan_as_before(query, text, options, parameters);
}

/* By now a level has its parameters' values and its functions' bodies, and no dead branch. */
static void
create_upper_paths(PlannerInfo *root, UpperRelationKind stage, RelOptInfo *input,
                   RelOptInfo *output, void *extra)
{
	if (stage == UPPERREL_FINAL && is_planning_quantities() &&
	    (current == NULL || current->may_reveal_more))
		judge_simplified_level(root->parse);
	if (previous_upper_paths != NULL)
		previous_upper_paths(root, stage, input, output, extra);
}

void
statement_init(void)
{
	previous_upper_paths = create_upper_paths_hook;
	create_upper_paths_hook = create_upper_paths;
	previous_planner = planner_hook;
	planner_hook = plan_statement;

	/* No plan that was made without the hook is used again. */
	ResetPlanCache();
}

bool
is_planning_quantities(void)
{
	return current != NULL || late_levels != NULL;
}

static void
forget_late_levels(void *argument pg_attribute_unused())
{
	late_levels = NULL;
}

/* The levels outside come first, as they may have nothing else to ask for us. */
static const Findings *
late_findings(PlannerInfo *root)
{
	const Findings *outer;
	MemoryContext caller;
	LateLevel *level;

	for (level = late_levels; level != NULL; level = level->next)
		if (level->root == root)
			return &level->findings;
	outer = root->parent_root ? late_findings(root->parent_root) : NULL;

	caller = MemoryContextSwitchTo(root->planner_cxt);
	level = palloc0(sizeof(LateLevel));
	level->root = root;
	level->findings = judge_query_late(root->parse, root->glob);
	level->findings.may_reveal_more = true;
	if (outer != NULL)
	{
		level->findings.equalities = list_concat(level->findings.equalities, outer->equalities);
		level->findings.guarded = list_concat(level->findings.guarded, outer->guarded);
	}
	level->forget.func = forget_late_levels;
	MemoryContextRegisterResetCallback(root->planner_cxt, &level->forget);
	level->next = late_levels;
	late_levels = level;
	MemoryContextSwitchTo(caller);
	return &level->findings;
}

/* The root is the one that the support function was given. */
const Findings *
statement_findings(PlannerInfo *root)
{
	if (root == NULL || root->parse == NULL || root->planner_cxt == NULL)
		return &stored;
	return current != NULL ? current : late_findings(root);
}

static bool
collect_inputs(Node *node, List **inputs)
{
	if (node == NULL)
		return false;
	if (IsA(node, Var) || IsA(node, Param) || IsA(node, SubLink))
	{
		*inputs = lappend(*inputs, node);
		return false;
	}
	return expression_tree_walker(node, collect_inputs, inputs);
}

/* What simplifying an expression leaves as it was. */
static List *
inputs_of(Node *expression)
{
	List *inputs = NIL;

	collect_inputs(expression, &inputs);
	return inputs;
}

/* A late pass cannot give a key its guards, so that key must not be checked apart from them. */
bool
is_guarded_late(List *arguments, const Findings *findings)
{
	const ListCell *cell;

	foreach(cell, findings->guarded)
		if (equal(inputs_of((Node *) ((GuardedKey *) lfirst(cell))->arguments),
		          inputs_of((Node *) arguments)))
			return true;
	return false;
}

/*
 * A late pass can trace a column through a subquery, but cannot rewrite the equality that uses it.
 * So when that equality comes to be simplified, the side that is not known gets its check here.
 */
void
check_late_equality(List *arguments, const Findings *findings, const Place *place)
{
	for (int known = 0; known < 2 && findings->equalities != NIL; known++)
	{
		ListCell *other = list_nth_cell(arguments, 1 - known);
		Shape shape = NULL_SHAPE;
		const ListCell *cell;

		foreach(cell, findings->equalities)
		{
			const Equality *equality = lfirst(cell);

			if (equal(inputs_of((Node *) equality->arguments), inputs_of((Node *) arguments)))
				shape = either_shape(shape, is_known(equality->shapes[1 - known])
				                                ? UNKNOWN_SHAPE
				                                : equality->shapes[known]);
		}
		if (!is_known(expression_shape(list_nth(arguments, known), place)) &&
		    !is_known(expression_shape(lfirst(other), place)))
			lfirst(other) = checked_against(lfirst(other), shape);
	}
}
