\pset format unaligned
-- The unit of a sum does not depend on the order.
SELECT a, b, a + b AS sum, (b + a)::text = (a + b)::text AS commutes, a - b AS difference
FROM (VALUES
	('1.50 m'::quantity, '0.5 m'::quantity), ('2 kg', '250.0 g'), ('6 ft', '1 in'), ('1 km', '1 mi'),
	('1 J', '1 N*m'), ('1 l', '1 L'), ('1 turn', '90 deg'), ('50 %', '1 scalar'), ('1 psi', '1 bar'),
	('1e30 m', '1 m'), ('9999999999999999999 m', '1 m'), ('1e18 m', '0.05 m')) AS v(a, b);

SELECT a, b, a * b AS product, a / b AS quotient
FROM (VALUES
	('1.50 m'::quantity, '2.0 m'::quantity), ('3 ft', '2 m'), ('6 ft^2', '4 in'), ('2 km', '1 mi'),
	('90 km/h', '20 min'), ('800 kg/m^3', '5 L'), ('8 L/100km', '50 km'), ('8 L/100km', '2 h'),
	('30 kWh', '5 kW'), ('120 mi', '40 mph'), ('1200 rpm', '30 s'), ('2 Ah', '3 V'),
	('20 %', '50 %'), ('20 %', '5 m'), ('3 scalar', '1.0 s'), ('4 kg/kg', '2 m')) AS v(a, b);

-- With plain numbers.
SELECT q * 2 AS int4, 2::bigint * q AS int8, q * 0.1::real AS float4, q * 0.1::float8 AS float8,
	q * 2.0 AS numeric, q / 3 AS third, q / 7, 3 / q AS inverse, -q AS negated
FROM (VALUES ('1.50 L/100km'::quantity)) AS v(q);
-- A numeric is not rounded before it is used.
SELECT '3 m'::quantity * 0.33333333333333333334, '1 m'::quantity / 3.00000000000000000045;

SELECT '1 km'::quantity + '2 s';
SELECT '1 km'::quantity - '2 %';
SELECT '1 m'::quantity / '0 s'::quantity;
SELECT 1 / '0 s'::quantity;
SELECT '1e999 m'::quantity * '10 m'::quantity;
SELECT '1e-999 m'::quantity / 10;
SELECT '1 m^31'::quantity * '1 ft'::quantity;
SELECT '1 m^31'::quantity * '1 L'::quantity;

-- Comparison is exact.
SELECT a, b, a < b AS lt, a <= b AS le, a = b AS eq, a <> b AS ne, a >= b AS ge, a > b AS gt
FROM (VALUES
	('0.3 ft'::quantity, '3.6 in'::quantity), ('1.0 m', '1 m'), ('72 km/h', '20 m/s'),
	('1 km/h', '0.2777777777777777778 m/s'), ('1 turn', '6.283185307179586476 rad'),
	('-1e-999 m', '0 ft'), ('1e999 qm', '1e940 Qm')) AS v(a, b);
SELECT '1 m'::quantity > '1 kg';
SELECT '1 m'::quantity ~<~ '1 kg' AS by_dimension, '1 m'::quantity ~<>~ '1 s' AS differ;

-- Conversion.
SELECT q, unit, to_unit(q, unit), value_of(q, unit)
FROM (VALUES
	('1.50 km'::quantity, 'km'::quantity_unit), ('1.50 km', 'm'), ('0.9144 m', 'ft'), ('1 m', 'yd'),
	('1 rad', 'deg'), ('1 GB', 'MB_SI'), ('5 L/100km', 'mL/km'), ('0.00 ft', 'm')) AS v(q, unit);
SELECT to_unit('1 kg', 'N');
SELECT to_unit('1e999 km', 'm');
SELECT try_to_unit('1 kg', 'N') IS NULL AND try_to_unit('1e999 km', 'm') IS NULL AS both_null,
	is_compatible('1 kWh', 'N*m'), is_compatible('1 rpm', 'Hz');
