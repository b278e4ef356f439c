/*
 * plain_number.h
 *	  The number at the start of ordinary input, for the shortcuts that remember what follows it.
 */
#ifndef UNITSAFE_PLAIN_NUMBER_H
#define UNITSAFE_PLAIN_NUMBER_H

#include "text/reader.h"

/* Scan digits with a minus and a decimal mark or none; return their length, or 0. */
static pg_attribute_always_inline int
scan_plain_number(const char *input, int length, char decimal_mark, Decimal *number)
{
	char mark = (char) (decimal_mark != 0 ? decimal_mark : '.');
	uint64 coefficient = 0;
	int point = 0;
	int start = length > 0 && input[0] == '-';
	int end = start;

	for (; end < length; end++)
	{
		if (is_digit(input[end]) && coefficient < DECIMAL_LIMIT / 10)
			coefficient = coefficient * 10 + (input[end] - '0');
		else if (input[end] == mark && point == 0 && end > start)
			point = end + 1;
		else
			break;
	}
	*number = (Decimal){coefficient, point > 0 ? point - end : 0, start > 0};
	return end > start && point != end && length <= MAX_TEXT_LENGTH ? end : 0;
}

#endif
