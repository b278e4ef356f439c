/*
 * io.h
 *	  Reading SQL text with the database's own unit names.
 */
#ifndef UNITSAFE_IO_H
#define UNITSAFE_IO_H

#include "api/own_names.h"

#define QUANTITY_SUBJECT "type quantity"

extern char decimal_mark_argument(const text *argument);

static inline ReadOptions
sql_read_options(const char *subject, int sqlstate, Node *escontext)
{
	return (ReadOptions){.subject = subject,
	                     .sqlstate = sqlstate,
	                     .own_names = &database_names,
	                     .escontext = escontext};
}

#endif
