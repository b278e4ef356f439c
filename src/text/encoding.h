/*
 * encoding.h
 *	  Between the server's encoding and UTF-8, in which all reading and writing is done.
 */
#ifndef UNITSAFE_ENCODING_H
#define UNITSAFE_ENCODING_H

#include "compat.h"

extern const char *server_to_utf8(const char *text, int length);
extern const char *utf8_to_server(const char *text, int length);

#endif
