/*
 * own_units.c
 *	  Defining and dropping users' own units.  The table's privileges say who may.
 */
#include "api/own_names.h"

#include "access/xact.h"
#include "api/own_rights.h"
#include "executor/spi.h"
#include "text/read.h"
#include "unit/own_unit.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/snapmgr.h"

static char *
qualified_table_name(void)
{
	return quote_qualified_identifier(get_namespace_name(installed_extension().schema),
	                                  OWN_UNITS_TABLE);
}

/* Run a statement whose parameters are the function's own arguments; count the rows it changed. */
static uint64
execute_with_arguments(FunctionCallInfo fcinfo, const char *statement)
{
	Oid *types;
	int count;
	Datum values[2];
	uint64 changed;

	get_func_signature(fcinfo->flinfo->fn_oid, &types, &count);
	for (int i = 0; i < Min(count, (int) lengthof(values)); i++)
		values[i] = PG_GETARG_DATUM(i);

	own_rights_follow_owner();
	SPI_connect();
	if (SPI_execute_with_args(statement, count, types, values, NULL, false, 0) < 0)
		elog(ERROR, "could not execute \"%s\"", statement);
	changed = SPI_processed;
	SPI_finish();

	/* A 1.0.0 catalogue has no trigger to do this. */
	own_names_changed();
	CommandCounterIncrement();
	return changed;
}

/* The rules that hold in every version, so that any dump restores. */
static const UnitFacts *
checked_unit(const char *name, NullableDatum definition)
{
	int length = own_name_length(name);

	if (length == 0 || length > MAX_OWN_NAME_LENGTH || name[length] != '\0')
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("invalid unit name \"%s\"", name),
			errdetail(
				"A name is an ASCII letter followed by letters, digits and underscores, up to %d in all.",
				MAX_OWN_NAME_LENGTH));
	return unit_of_term(own_term_of_row(name, definition));
}

static void
require_arguments(FunctionCallInfo fcinfo)
{
	for (int i = 0; i < PG_NARGS(); i++)
		if (PG_ARGISNULL(i))
			ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			        errmsg("a unit's name and definition must not be null"));
}

pg_noreturn static void
report_name_taken(const char *name, const char *hint)
{
	ereport(ERROR, errcode(ERRCODE_DUPLICATE_OBJECT), errmsg("unit name \"%s\" is taken", name),
	        errdetail("Input already reads it as a unit, or refuses it for a reason of its own."),
	        errhint("%s", hint));
}

/* As a volatile function should, see what this very statement has defined and dropped so far. */
static bool
name_is_taken_now(const char *name)
{
	bool is_taken;

	CommandCounterIncrement();
	PushCopiedSnapshot(GetTransactionSnapshot());
	UpdateActiveSnapshotCommandId();
	is_taken = name_is_taken(name, &database_names);
	PopActiveSnapshot();
	return is_taken;
}

PG_FUNCTION_INFO_V1(quantity_define_unit);
Datum
quantity_define_unit(PG_FUNCTION_ARGS)
{
	bool is_scaled = PG_NARGS() > 1;
	const char *name;

	require_arguments(fcinfo);
	name = text_to_cstring(PG_GETARG_TEXT_PP(0));
	if (own_name_length(name) == (int) strlen(name) && name_is_taken_now(name))
		report_name_taken(name, "Choose another name, or drop a unit of your own first.");
	checked_unit(name, is_scaled ? fcinfo->args[1] : (NullableDatum){.isnull = true});

	/* A definition that commits meanwhile is met here. */
	if (execute_with_arguments(fcinfo,
	                           psprintf("INSERT INTO %s VALUES ($1, %s) ON CONFLICT DO NOTHING",
	                                    qualified_table_name(), is_scaled ? "$2" : "NULL")) == 0)
		report_name_taken(name, "Choose another name, or drop the unit first.");
	PG_RETURN_VOID();
}

PG_FUNCTION_INFO_V1(quantity_drop_unit);
Datum
quantity_drop_unit(PG_FUNCTION_ARGS)
{
	require_arguments(fcinfo);
	if (execute_with_arguments(fcinfo,
	                           psprintf("DELETE FROM %s WHERE name OPERATOR(pg_catalog.=) $1",
	                                    qualified_table_name())) == 0)
		ereport(ERROR, errcode(ERRCODE_UNDEFINED_OBJECT),
		        errmsg("user-defined unit \"%s\" does not exist",
		               text_to_cstring(PG_GETARG_TEXT_PP(0))));
	PG_RETURN_VOID();
}

PG_FUNCTION_INFO_V1(quantity_own_units_changed);
Datum
quantity_own_units_changed(PG_FUNCTION_ARGS)
{
	own_names_changed();
	PG_RETURN_POINTER(NULL);
}

/* The unit that a row of the table stands for, or an error.  The table's constraint calls it. */
PG_FUNCTION_INFO_V1(quantity_own_unit);
Datum
quantity_own_unit(PG_FUNCTION_ARGS)
{
	if (PG_ARGISNULL(0))
		PG_RETURN_NULL();
	PG_RETURN_UNIT(checked_unit(text_to_cstring(PG_GETARG_TEXT_PP(0)), fcinfo->args[1])->unit);
}

/* No script calls this, as an own name wins over a later spelling; but 1.0.0 released it. */
PG_FUNCTION_INFO_V1(quantity_check_own_name);
Datum
quantity_check_own_name(PG_FUNCTION_ARGS)
{
	const char *name = text_to_cstring(PG_GETARG_TEXT_PP(0));

	if (name_is_taken(name, NULL))
		ereport(
			ERROR, errcode(ERRCODE_DUPLICATE_OBJECT),
			errmsg("user-defined unit \"%s\" is hidden by a built-in unit", name),
			errhint(
				"Drop it with drop_unit and define it under another name. Stored values keep their meaning."));
	PG_RETURN_VOID();
}
