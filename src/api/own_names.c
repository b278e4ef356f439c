/*
 * own_names.c
 *	  Reading the table of users' own unit names.
 *
 * It is scanned directly, as a catalog would be: so input works under any search_path and with no
 * privilege, in parallel workers and on a standby, and runs no SQL.  No row is cached here. Readers
 * keep what they read for as long as the version of the names lasts, and plans hold literals that
 * were read with them, so a change discards those.
 */
#include "api/own_names.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "access/xact.h"
#include "catalog/pg_extension.h"
#include "parser/parse_node.h"
#include "quantity/quantity.h"
#include "unit/own_unit.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"
#include "utils/plancache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#define NAME_COLUMN 1
#define DEFINITION_COLUMN 2

/* The table, once this backend has looked a name up in it. */
static Oid watched_table = InvalidOid;

/* May this transaction have cached a plan under a snapshot from before the last change? */
static bool plans_may_be_stale = false;

/*
 * All that decides which rows a lookup sees.  Transactions below a snapshot's xmax only ever stop
 * running, so two snapshots with one xmax and as many of them running see the same.
 */
typedef struct View
{
	TransactionId xmax; /* invalid if nothing may be assumed */
	uint32 running;
	CommandId command;
	SubTransactionId subtransaction;
} View;

static View last_view;

Installed
installed_extension(void)
{
	Relation extensions = table_open(ExtensionRelationId, AccessShareLock);
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple row;
	Installed installed = {InvalidOid, InvalidOid};

	ScanKeyInit(&key, Anum_pg_extension_extname, BTEqualStrategyNumber, F_NAMEEQ,
	            CStringGetDatum("unitsafe"));
	scan = systable_beginscan(extensions, ExtensionNameIndexId, true, NULL, 1, &key);
	row = systable_getnext(scan);
	if (HeapTupleIsValid(row))
	{
		Form_pg_extension extension = (Form_pg_extension) GETSTRUCT(row);

		installed = (Installed){extension->extnamespace, extension->extowner};
	}
	systable_endscan(scan);
	table_close(extensions, AccessShareLock);
	return installed;
}

/* Tell every backend: this one from its next command on, and the others at commit. */
void
own_names_changed(void)
{
	CacheInvalidateRelcacheByRelid(
		get_relname_relid(OWN_UNITS_TABLE, installed_extension().schema));
}

/* A plan does not record what its literals depend on, so all of them go. */
static void
on_invalidation(Datum argument, Oid relation)
{
	if (relation == watched_table || !OidIsValid(relation))
	{
		ResetPlanCache();
		plans_may_be_stale = true;
		last_view.xmax = InvalidTransactionId;
	}
}

static void
on_transaction_end(XactEvent event, void *argument)
{
	last_view.xmax = InvalidTransactionId;
	if (plans_may_be_stale &&
	    (event == XACT_EVENT_COMMIT || event == XACT_EVENT_ABORT || event == XACT_EVENT_PREPARE))
	{
		ResetPlanCache();
		plans_may_be_stale = false;
	}
}

static void
watch_table(Oid table)
{
	if (!OidIsValid(watched_table))
	{
		CacheRegisterRelcacheCallback(on_invalidation, (Datum) 0);
		RegisterXactCallback(on_transaction_end, NULL);
	}
	plans_may_be_stale |= table != watched_table;
	watched_table = table;
}

/* The parser converts a literal under the error callback that points to its place in the text. */
static bool
is_reading_literal(void)
{
	const ErrorContextCallback *innermost = error_context_stack;
	ParseCallbackState sample;

	setup_parser_errposition_callback(&sample, NULL, -1);
	cancel_parser_errposition_callback(&sample);
	return innermost != NULL && innermost->callback == sample.errcallback.callback;
}

/*
 * PL/pgSQL parses its statements, and converts text for its variables, under the snapshot of the
 * statement that called it.  So that one does not do: a transaction's own changes are always
 * seen, and a literal sees what a new statement would.  A running statement still sees no other
 * transaction's change halfway.
 */
static Snapshot
snapshot_for_names(void)
{
	Snapshot snapshot;

	if (!ActiveSnapshotSet())
		return RegisterSnapshot(GetCatalogSnapshot(watched_table));
	PushCopiedSnapshot(is_reading_literal() && !IsInParallelMode() ? GetTransactionSnapshot()
	                                                               : GetActiveSnapshot());

	/* UpdateActiveSnapshotCommandId() refuses in parallel mode, but no worker gets this copy. */
	GetActiveSnapshot()->curcid = GetCurrentCommandId(false);
	snapshot = RegisterSnapshot(GetActiveSnapshot());
	PopActiveSnapshot();
	return snapshot;
}

/* A NULL definition makes a base unit. */
Term
own_term_of_row(const char *name, NullableDatum definition)
{
	Quantity size;
	Term term;

	if (definition.isnull)
		return own_base_term(name);
	size = qty_from_datum(definition.value);
	own_scaled_term(name, size.number, size.unit, ERRCODE_INVALID_PARAMETER_VALUE, &term, NULL);
	return term;
}

static bool
own_name_lookup(const char *name, Term *term)
{
	Oid schema = installed_extension().schema;
	Oid table_id = get_relname_relid(OWN_UNITS_TABLE, schema);
	Oid index_id = get_relname_relid(OWN_UNITS_TABLE "_pkey", schema);
	Relation table;
	Snapshot snapshot;
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple row;
	bool found;

	if (!OidIsValid(table_id))
		return false;
	watch_table(table_id);
	table = table_open(table_id, AccessShareLock);
	snapshot = snapshot_for_names();
	ScanKeyInit(&key, NAME_COLUMN, BTEqualStrategyNumber, F_TEXTEQ, CStringGetTextDatum(name));
	scan = systable_beginscan(
		table, index_id, list_member_oid(RelationGetIndexList(table), index_id), snapshot, 1, &key);
	row = systable_getnext(scan);
	found = HeapTupleIsValid(row);
	if (found)
	{
		NullableDatum definition;

		definition.value =
			heap_getattr(row, DEFINITION_COLUMN, RelationGetDescr(table), &definition.isnull);
		*term = own_term_of_row(name, definition);
	}
	systable_endscan(scan);
	UnregisterSnapshot(snapshot);
	table_close(table, AccessShareLock);
	return found;
}

static uint64
own_names_version(void)
{
	static uint64 version;
	Snapshot snapshot = ActiveSnapshotSet() ? GetActiveSnapshot() : NULL;
	View view;

	/* A standby keeps what is running among the subtransactions, and may lose count of them. */
	if (snapshot == NULL || !OidIsValid(watched_table) || is_reading_literal() ||
	    (snapshot->takenDuringRecovery && snapshot->suboverflowed))
		return 0;
	view = (View){snapshot->xmax,
	              snapshot->takenDuringRecovery ? (uint32) snapshot->subxcnt : snapshot->xcnt,
	              GetCurrentCommandId(false), GetCurrentSubTransactionId()};
	if (memcmp(&view, &last_view, sizeof(view)) != 0)
	{
		last_view = view;
		version++;
	}
	return version;
}

const OwnNames database_names = {own_name_lookup, own_names_version};
