-- Parts add up, in the unit that "+" would give.  Each query shows the input and its value.
\pset format unaligned
\pset fieldsep '  ->  '
\pset tuples_only on

-- Feet and inches, with the marks of keyboards, word processors and typesetters
SELECT input, parse(input) FROM unnest(ARRAY[
	'5 ft 3 in', '5ft3in', '5 ft. 3 in.', '5 feet 3 inches', '5''3"', '5'' 3"', '5''3''''', '5’3”',
	'5′3″', '5'' 3 1/2"', '5''3½"', '6'' 0"', '5''', '27"']) AS input;

-- Mass, time and metric lengths
SELECT input, parse(input) FROM unnest(ARRAY[
	'7 lb 4 oz', '1lb4oz', '11 st 4 lb', '1h30min', '1h5min', '1 d 2 h 3 min', '2 min 3.5 s',
	'1 yr 6 mo', '1 m 80 cm', '2 kg 50 g']) AS input;

-- After degrees, the marks are minutes and seconds of arc.
SELECT input, parse(input) FROM unnest(ARRAY[
	'12°30''15"', '12° 30′ 15″', '12°30.5''', '12 deg 30 arcmin']) AS input;

-- A sign covers the whole.
SELECT input, parse(input) FROM unnest(ARRAY['-5 ft 3 in', '-0°30''', '+1h30min']) AS input;
