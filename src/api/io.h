/*
 * io.h
 *	  Reading SQL text with the database's own unit names.
 */
#ifndef UNITSAFE_IO_H
#define UNITSAFE_IO_H

#include "api/own_names.h"
#include "text/read.h"

static inline ReadOptions
sql_read_options(const char *subject, int sqlstate, Node *escontext)
{
	return (ReadOptions){.subject = subject,
	                     .sqlstate = sqlstate,
	                     .own_lookup = own_name_lookup,
	                     .escontext = escontext};
}

#endif
