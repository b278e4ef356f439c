/*
 * unitsafe.c
 *	  The module's identity and start.  docs/contributing.md describes the directories here.
 */
#include "compat.h"

#include "planner/checked_columns.h"
#include "planner/recognize.h"
#include "planner/scans.h"
#include "planner/statement.h"

PG_MODULE_MAGIC_EXT(.name = "unitsafe", .version = UNITSAFE_VERSION);

void
_PG_init(void) /* NOLINT(bugprone-reserved-identifier) */
{
	recognize_init();
	functions_init();
	column_init();
	statement_init();
	scans_init();
	checked_columns_init();
}
