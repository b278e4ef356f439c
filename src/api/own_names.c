/*
 * own_names.c
 *	  Reading the table of users' own unit names.
 *
 * It is scanned directly, as a catalog would be: so input works under any search_path and with no
 * privilege, in parallel workers and on a standby, and runs no SQL.  Nothing is cached, so a name
 * is visible exactly when its row is.
 */
#include "api/own_names.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "catalog/pg_extension.h"
#include "quantity/quantity.h"
#include "unit/own_unit.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#define NAME_COLUMN 1
#define DEFINITION_COLUMN 2

/* InvalidOid if the extension is not installed in this database. */
Oid
own_units_schema(void)
{
	Relation extensions = table_open(ExtensionRelationId, AccessShareLock);
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple row;
	Oid schema;

	ScanKeyInit(&key, Anum_pg_extension_extname, BTEqualStrategyNumber, F_NAMEEQ,
	            CStringGetDatum("unitsafe"));
	scan = systable_beginscan(extensions, ExtensionNameIndexId, true, NULL, 1, &key);
	row = systable_getnext(scan);
	schema =
		HeapTupleIsValid(row) ? ((Form_pg_extension) GETSTRUCT(row))->extnamespace : InvalidOid;
	systable_endscan(scan);
	table_close(extensions, AccessShareLock);
	return schema;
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

bool
own_name_lookup(const char *name, Term *term)
{
	Oid schema = own_units_schema();
	Oid table_id = get_relname_relid(OWN_UNITS_TABLE, schema);
	Oid index_id = get_relname_relid(OWN_UNITS_TABLE "_pkey", schema);
	Relation table;
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple row;
	bool found;

	if (!OidIsValid(table_id))
		return false;
	table = table_open(table_id, AccessShareLock);
	ScanKeyInit(&key, NAME_COLUMN, BTEqualStrategyNumber, F_TEXTEQ, CStringGetTextDatum(name));
	scan =
		systable_beginscan(table, index_id, list_member_oid(RelationGetIndexList(table), index_id),
	                       ActiveSnapshotSet() ? GetActiveSnapshot() : NULL, 1, &key);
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
	table_close(table, AccessShareLock);
	return found;
}
