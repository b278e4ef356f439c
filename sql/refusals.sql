-- Input that is refused, with the cause and the advice that the user gets.
\pset format unaligned
\pset tuples_only on

-- The SQLSTATE, message, detail and hint.  The usual message is shown as just the input it quotes.
CREATE FUNCTION refusals(VARIADIC inputs text[]) RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
	input text;
	detail text;
	hint text;
BEGIN
	FOREACH input IN ARRAY inputs LOOP
		BEGIN
			RETURN NEXT input || ' WAS READ AS ' || parse(input);
		EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
			GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL, hint = PG_EXCEPTION_HINT;
			RETURN NEXT concat_ws(E'\n    ', SQLSTATE || ' "' || input || '"',
				nullif(SQLERRM, format('invalid input syntax for type quantity: "%s"', input)),
				nullif(detail, ''), nullif(hint, ''), 'BUT try_parse GAVE ' || try_parse(input));
		END;
	END LOOP;
END $$;

-- No number, no unit, or more than both
SELECT refusals('', '5', 'm', 'NaN m', 'Infinity m', '$5/kg', '5 m;', '5 m*', '0x10 m', E'5\x01m');

-- Numbers
SELECT refusals('1,500 m', '1,50,000 kg', '1.2.3 m', '1''500 m', '120/80 mmHg', '1/5 gal',
	'11/2 cup', '1 / 2 cup', '1e1000 m', '1e-1000 m');

-- Ranges, bounds and tolerances
SELECT refusals('5-10 m', '5 to 10 m', '2mg-5mg', '5 ft-3 in', '1-1/2 in', '<5 mg/L', '≥5 m', '~5 m',
	'5 ± 1 m');

-- Expressions
SELECT refusals('5 W/m*K', '5 J/kg K', '5 C/kg', '5 F/m', '5 R/h', '5 N-m', '5 m^0.5', '5 m^0',
	'5 m^32', '5 (m/s', '5 Nm^2', '5 kmh-1', '5 (L/100km)^2', '5 W/mK', '5 km/H', '5 K/uL', '5 c.c.');

-- Parts, and one amount given twice
SELECT refusals('3 in 5 ft', '1h30m', '5 ft 3', '7lb6', '20 °C 5 K', '1 lb 454 g', '250 kcal 1046 kJ',
	'1 lb (454 g)', '12 oz/340 g', '1:30 h', '6 x 330 ml', '1 lb 4 oz 567 g', '1.5 h 90 min');

-- Symbols with two common readings, and measures that vary
SELECT refusals('5 kt', '5 mb', '5 gr', '5 G', '5 ML', '5 Mg', '5 Calorie', '5 Nm3', '5 ms-1',
	'5 ft lb', '5 barrels', '5 degree days');

-- Readings in compounds, and what is no unit
SELECT refusals('-174 dBm/Hz', '2 psig/min', '3 dB m', '5 dBu', '5 oktas', '5 kilo watt', '48.85°N',
	'45 %RH', '5 mm[Hg]');

-- Unrecognized units
SELECT refusals('5 kilometrs', '5 farenheit', '5 kmm', '5 kft^2 xyzzy', '5 millikilogram', '5 кг');

-- Own units
SELECT refusals('3 [brick]', '3 [brick=0 mm]', '3 [warm=20 degC]', '3 [brick=9.6 mm');

-- A decimal mark that contradicts the text, or is none
SELECT parse('1,5 m', '.');
SELECT try_parse('1,5 m', ';');

-- A unit alone takes no number.
SELECT builtin_unit('5 km');

DROP FUNCTION refusals;
