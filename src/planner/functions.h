/*
 * functions.h
 *	  What the planner knows about each of our functions.
 */
#ifndef UNITSAFE_FUNCTIONS_H
#define UNITSAFE_FUNCTIONS_H

#include "planner/shape.h"

#include "access/stratnum.h"

/* btree has no strategy for <>. */
#define NOT_EQUAL_STRATEGY (BTMaxStrategyNumber + 1)

/* A rule sees the shapes of this many arguments. */
#define MAX_RULE_ARGUMENTS 4

/* A call, for its rule to examine. */
typedef struct Call
{
	List *arguments;
	Shape shapes[MAX_RULE_ARGUMENTS];
} Call;

/* Gives the shape of a call's result, and raises the error that the call is sure to raise. */
typedef Shape (*DimensionRule)(const Call *call);

typedef struct KnownFunction
{
	const char *symbol;           /* in C; for an aggregate, that of its final function */
	DimensionRule rule;           /* NULL for a comparison, which twins.c judges */
	StrategyNumber strategy;      /* if it is a comparison */
	StrategyNumber zero_strategy; /* if it compares with a plain number */
	bool never_raises;            /* if it is a comparison of the ~ family */
	Oid builtin_twin;             /* if it is a containment: the operator that does not raise */
	bool runs_after_guards; /* it tests values that may mismatch, so it is costed to come last */
} KnownFunction;

/* function_rules.c */
extern const KnownFunction known_functions[];
extern const int known_function_count;
extern DimensionRule builtin_rule(Oid function_id);

extern void functions_init(void);
extern const KnownFunction *known_function(Oid function_id);
extern const KnownFunction *known_operator(Oid operator_id);
extern Oid twin_operator(const KnownFunction *function, Oid left_type);
extern Oid raising_operator(const KnownFunction *function, Oid type);
extern Oid extension_schema(Oid type);
extern Oid strict_family(Oid type);
extern Oid family_operator(Oid family, StrategyNumber strategy, Oid type);
extern bool is_input(const Node *node);
extern bool is_constant_expression(Node *expression);
extern const Const *constant_argument(const Call *call, int n);

static inline Shape
argument_shape(const Call *call, int n)
{
	Assert(n < MAX_RULE_ARGUMENTS);
	return call->shapes[n];
}

/* These take NULL. */
static inline bool
is_comparison(const KnownFunction *function)
{
	return function != NULL && function->strategy != InvalidStrategy;
}

static inline bool
is_raising_comparison(const KnownFunction *function)
{
	return function != NULL && function->strategy != InvalidStrategy && !function->never_raises;
}

/* "<>" counts, as the planner turns its negation into "=". */
static inline bool
is_equality(const KnownFunction *function)
{
	return function != NULL && (function->strategy == BTEqualStrategyNumber ||
	                            function->strategy == NOT_EQUAL_STRATEGY);
}

static inline bool
is_zero_comparison(const KnownFunction *function)
{
	return function != NULL && function->zero_strategy != InvalidStrategy;
}

static inline bool
is_containment(const KnownFunction *function)
{
	return function != NULL && OidIsValid(function->builtin_twin);
}

#endif
