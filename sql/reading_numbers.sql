-- How numbers are read.  Each query shows the input and the value that it becomes.
\pset format unaligned
\pset fieldsep '  ->  '
\pset tuples_only on

-- Signs, points and spaces
SELECT input, parse(input) FROM unnest(ARRAY[
	'5 m', '5m', '  5   m  ', '1.50 km', '.33 L', '5. m', '007 m', '+5 m', '-5 m', '- 5 m', '−5 m',
	'–5 °C', '-0 m', '-0.00 m', '0oz', '0b']) AS input;

-- Tab, line feed, no-break, thin, narrow and ideographic spaces, and a byte-order mark
SELECT to_hex(code), parse(chr(code) || '1' || chr(code) || '500' || chr(code) || 'm' || chr(code))
FROM unnest(ARRAY[9, 10, 160, 8201, 8239, 12288, 65279]) AS code;

-- Powers of ten.  An "e" with no digit after it starts the unit.
SELECT input, parse(input) FROM unnest(ARRAY[
	'1e3 m', '1E+03m', '1.5e-3 m', '1,5E+03 m', '7.5 x 10^3 m', '7.5×10³ m', '7.5*10**-3 m',
	'4.2 x 10⁻⁹ m', '10^3 m', '5 x10^9/L', '7.2 10^9/L',
	'5eV', '5e3eV', '5 EB', '1e20 m', '1e21 m', '1e-7 m',
	'1e-8 m', '1e-999 m', '9.999999999999999999e999 m']) AS input;

-- Nineteen digits are kept, and a tie rounds away from zero.
SELECT input, parse(input) FROM unnest(ARRAY[
	'9223372036854775807 B', '1.2345678901234567894 m', '1.2345678901234567895 m',
	'-1.2345678901234567895 m', '99999999999999999995 m']) AS input;

-- Groups of three, and decimal commas
SELECT input, parse(input) FROM unnest(ARRAY[
	'1 500 m', '1 234 567.8 m', '1 500,5 m', '1,234,567 m', '1.234.567 m', '1,234.5 m', '1.234,5 m',
	'1.500 m', '2,5 g', '2,50g', '0,500 g', '1234,567 m', '1,5000 m']) AS input;

-- A stated decimal mark settles the doubtful cases, and makes the other mark a separator.
\pset null refused
SELECT input, try_parse(input, '.') AS point, try_parse(input, ',') AS comma FROM unnest(ARRAY[
	'1,500 m', '1.500 m', '1,5 m', '1.5 m', '1,234.5 m', '1.234,5 m', '1,234,567 m', '1 500 m',
	'5 g/1,000 L']) AS input;

-- Fractions
SELECT input, parse(input) FROM unnest(ARRAY[
	'1/2 cup', '2 1/2 in', '-2 1/2 in', '11/16 in', '63/64 in', '2/3 cup', '½ tsp', '1½ cups',
	'1 ¾ lb', '⅕ gal', '1⁄2 cup', '3/4"', '1 100 1/2 ft']) AS input;
