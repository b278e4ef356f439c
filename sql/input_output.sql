-- What goes in comes out, in one canonical form.
\pset format unaligned
SELECT input, input::quantity FROM unnest(ARRAY[
	'2.500 kg', '  -7   h ', '-0.00 m', '0e9 m', '0e-25 m', '0e-26 m', '2e2 g', '2.50e1 g',
	'0.0000001 m', '0.000000015 m', '1.50e-10 m', '1e20 m', '1e21 m', '1.50e21 m',
	'9999999999999999999 m', '9999999999999999999.5 m', '1.0000000000000000005 m',
	'-1.0000000000000000004999 m', '1e-999 m', '9.999999999999999999e999 m']) AS input;

-- Terms keep their order, positive exponents first, and are never simplified.
SELECT input, input::quantity FROM unnest(ARRAY[
	'1 s^-1*m', '1 m/s/s', '1 kg/kg', '1 m*m', '1 (m/s)^2', '1 J/(mol*K)', '1 /s/m', '1 1/min',
	'1 l/L', '1 mg/(kg*24h)', '1 L/1km', '1 /100mL/s', '1 m^31', '1 s^-31', '1 F']) AS input;

SELECT ''::quantity;
SELECT '12'::quantity;
SELECT '1e1000 m'::quantity;
SELECT '9.9999999999999999995e999 m'::quantity;
SELECT '9e-1000 m'::quantity;
SELECT '1 s^32'::quantity;
SELECT '1 m^16*ft^16'::quantity;
SELECT '1 m*g*s*A*K*mol*cd*b*rad*N*J*W*V'::quantity;
SELECT try_parse('1e1000 m') IS NULL AND try_parse('1 m^32') IS NULL
	AND try_parse(repeat('1', 1001)) IS NULL AS all_null;

-- From numbers.
SELECT quantity(7::smallint, 'm'), quantity(-2147483648, 'm'),
	quantity('-9223372036854775808'::bigint, 'm'), quantity(1.50, 'm'),
	quantity(1.23456789012345678951, 'm');
SELECT quantity(0.3::real, 'm'), quantity(0.1::float8 + 0.2::float8, 'm'),
	quantity(5e-324::float8, 'm'), quantity('-0'::float8, 'm');
SELECT quantity('NaN'::float8, 'm');
SELECT quantity('Infinity'::numeric, 'm');
SELECT quantity(1e1000, 'm');

-- Taking a value apart.
SELECT value_of(q), unit_of(q), dimension_of(q)
FROM unnest('{1.50 km/h, -3 Pa, 2 Hz, 5 %, 1e-8 sr, 4 Mbps}'::quantity[]) AS q;

-- Units compare and group by their text.
SELECT unit_of(q), count(*) FROM unnest('{1 J, 2 N*m, 3 joules, 4 Nm, 5 m*N}'::quantity[]) AS q
GROUP BY 1 ORDER BY 1;
SELECT 'metres'::varchar::quantity_unit = 'm', builtin_unit('km/hr');

-- Binary output: version, sign, exponent, coefficient, unit.
SELECT quantity_send('-1.50 km'), quantity_unit_send('m/s');
