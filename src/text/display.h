/*
 * display.h
 *	  Writing quantities as text, in the server's encoding.
 */
#ifndef UNITSAFE_DISPLAY_H
#define UNITSAFE_DISPLAY_H

#include "quantity/quantity.h"
#include "unit/notation.h"

typedef enum Style
{
	STYLE_ASCII,
	STYLE_UNICODE,
	STYLE_WORDS
} Style;

/* The symbols of STYLE_ASCII. */
extern const Notation ascii_notation;

extern char *qty_canonical_text(Quantity value);
extern char *qty_display_text(Quantity value, Style style);

#endif
