-- Names, symbols and everyday spellings.  Each query shows the input and the value that it becomes.
\pset format unaligned
\pset fieldsep '  ->  '
\pset tuples_only on

-- Names are singular or plural, US or British, and in any case.
SELECT input, parse(input) FROM unnest(ARRAY[
	'1 metre', '2 Meters', '2 KILOMETRES', '2 feet', '2 inches', '2 milliliters', '2 kilowatt-hours',
	'2 kilowatt hours', '2 nautical miles', '2 miles per hour', '2 degrees Celsius',
	'2 imperial gallons', '2 fluid ounces', '2 metric tons', '2 per cent']) AS input;

-- Symbols are case-sensitive.
SELECT input, parse(input) FROM unnest(ARRAY[
	'1 mW', '1 MW', '1 ms', '1 mS', '1 t', '1 T', '1 Mb', '1 MB', '1 ml', '1 mL']) AS input;

-- Everyday forms with one plausible reading
SELECT input, parse(input) FROM unnest(ARRAY[
	'5 KG', '5 kwh', '5 PSI', '5 lbs', '5 lbs.', '5 hr', '5 mcg', '5 fl. oz.', '5 FL OZ', '5 mm Hg',
	'5 cmH₂O', '5 Nm', '5 cc', '5 kph', '5 sqft', '5 gsm', '5 ppmv', '5 meq/L', '5 ‰']) AS input;

-- The micro sign and mu, the ohm sign and omega, and the degree sign and its look-alikes
SELECT input, parse(input) FROM unnest(ARRAY[
	U&'5 \00B5m', U&'5 \03BCm', U&'5 k\2126', U&'5 k\03A9', '5 °C', '5° C', '5 ºC', '5 ℃', '5 ℉',
	'5 deg C', '5 deg K', '5 Δ°C', '5°', '5 Å']) AS input;

-- A whole name wins over a prefix with a unit.
SELECT input, parse(input), dimension_of(parse(input)) FROM unnest(ARRAY[
	'1 nmi', '1 min', '1 cd', '1 ft', '1 pt', '1 Pa', '1 ha', '1 mph']) AS input;

-- Labels that depart from the SI
SELECT input, parse(input), dimension_of(parse(input)) FROM unnest(ARRAY[
	'1 C', '1 F', '1 R', '1 mC', '1 uF', '1 pl', '1 pL', '1 pT', '1 picotesla', '1 kB']) AS input;
