-- The SQL that people write without the manual.  The differential tests cover the arithmetic.
\pset format unaligned
\pset fieldsep ' | '
\pset tuples_only on
\pset null NULL

-- Zero needs no unit, in any type of number and any syntax.
SELECT q, q > 0, 0::bigint >= q, q = 0.0, q <> 0::real, q BETWEEN 0 AND '1 t', q IN (0, '5 kg'),
	q = ANY (ARRAY[0]), q IS DISTINCT FROM 0, nullif(q, 0), CASE q WHEN 0 THEN 'none' END
FROM unnest('{5 kg, 0.00 lb, -1e-999 g, NULL}'::quantity[]) AS q;
SELECT '5 kg'::quantity > 3;
SELECT '5 %'::quantity > 0.5;
SELECT 'NaN'::float8 = '5 kg'::quantity;
SELECT '5 degF'::quantity > 0;

-- Intervals.
SELECT '9 km'::quantity / (timestamp '2020-01-01 10:30' - '2020-01-01 10:00'),
	interval '25 min' / '5 km'::quantity, '60 km/h'::quantity * interval '1 day';
SELECT '1 kW'::quantity * interval '1 month';

-- Steps.
SELECT '5.50 m'::quantity % '2 m', mod('-70 in'::quantity, '1 ft'), round_to('-1250 m', '0.5 km'),
	floor_to('71 degF', '5 delta_degC'), round_to('33 psig', '5 psi'),
	round_to('300 K', '7 delta_degC');
SELECT round_to('23 degF', '5 degF');
SELECT floor_to('23 m', '5 s');
SELECT round_to('23 m', '0 m');
SELECT '23 m'::quantity % '5 s';
SELECT width_bucket('1 mi'::quantity, '5 km', '0 km', 5),
	width_bucket('0.1 ft'::quantity, '0 in', '2.4 in', 2);
SELECT width_bucket('1 m'::quantity, '1 km', '1000 m', 5);
SELECT width_bucket('2 m'::quantity, '0 m', '1 m', 2147483647);
SELECT array_agg(q) FROM generate_series('1 km'::quantity, '0 mi', '-250 m') AS q;
SELECT array_agg(q) FROM generate_series('-3 dBm'::quantity, '-27 dBW', '3.0 dB') AS q;
SELECT generate_series('0 m'::quantity, '1e999 m', '1e-9 m') LIMIT 2;
SELECT generate_series('0 m'::quantity, '1 m', '0 m');

-- A line over readings meets the zero of their scale.
SELECT regr_slope(y, x), regr_intercept(y, x), covar_pop(y, x), regr_r2(y, x)
FROM (VALUES ('30 psig'::quantity, '10 degC'::quantity), ('32 psig', '20 degC')) AS v(y, x);
SELECT n, regr_slope(quantity(n * n, 'm'), quantity(n, 's')) OVER (ORDER BY n ROWS 1 PRECEDING)
FROM generate_series(1, 3) AS n;
SELECT corr(y, x) FROM (VALUES ('1 m'::quantity, '1 s'::quantity), ('2 m', '2 kg')) AS v(y, x);

-- Parts.  What input would refuse as one value written twice comes in fewer parts.
SELECT q, format_parts(q, 'ft', 'in')
FROM unnest('{0 m, -0.5 in, -71.50 in, 1 m, 1.8288 m, 1e30 in}'::quantity[]) AS q;
SELECT format_parts('1.95 m', 'm', 'ft'), format_parts('30 pcs', 'dozen', 'pcs'),
	format_parts('1 m', 'm', NULL);
SELECT format_parts('1.000000000000000001 [almost=0.999999999999999999 h]', 'h', 'min');
SELECT format_parts('1 m', 'in', 'ft');
SELECT format_parts('1 m', 'ft', 's');
SELECT format_parts('300 K', 'degC');
SELECT format_parts('1 m', VARIADIC '{}');

-- Systems of units.
SELECT q, round(humanize(q, 'metric'), 2), round(humanize(q, 'US'), 2)
FROM unnest('{0 in, 0.5 m, 10460.736 m, 5400 s, 2 L, 5 mg, 2 barg, 300 K, -273.15 degC, 3.6e6 J,
	1 eV, 6 L/100km, 1500 W}'::quantity[]) AS q;
SELECT humanize('1 m', 'imperial');
