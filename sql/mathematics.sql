\pset format unaligned
SELECT q, n, q ^ n AS power
FROM (VALUES
	('1.5 m'::quantity, 2::float8), ('2 ft/s', -2), ('5 m', 0), ('9 m^2', 1.5), ('-8 m^3', 1.0 / 3),
	('-2 m', 3), ('0.0 m', 2), ('10 %', 2), ('4 L/100km', 2), ('3 scalar', 0.5), ('10 scalar', 0.25),
	('1.000001 scalar', 1000000), ('-1 scalar', 1000001)) AS v(q, n);
SELECT '99.99 %'::quantity ^ 1000, '99.99 %'::quantity ^ -1000;
SELECT '1 %'::quantity ^ 1000;
SELECT sqrt('4 ha'::quantity), sqrt('9 ft*ft'::quantity), sqrt('16 J/kg'::quantity),
	sqrt('25 %'::quantity), cbrt('8 L'::quantity), cbrt('2 m^3'::quantity);
SELECT sqrt('4 s'::quantity);
SELECT sqrt('-4 s^2'::quantity);
SELECT '2 m'::quantity ^ 0.123;
SELECT '2 m'::quantity ^ 32;
SELECT '2 m'::quantity ^ 'NaN';
SELECT '0 m'::quantity ^ -1;
SELECT '10 scalar'::quantity ^ 1e300;

SELECT q, round(q), round(q, 1), round(q, -1), trunc(q), trunc(q, 3), floor(q), ceil(q), abs(q), sign(q)
FROM unnest('{14.55 ft, -14.55 ft, -0.4 ft, 0 ft, 1e-30 ft}'::quantity[]) AS q;

SELECT is_close('1 m', '101 cm', '1 cm'), is_close('1 m', '101.1 cm', '1 cm'),
	is_close_relative('100 m', '99 m', 0.01), is_close_relative('99 m', '100 m', 0.009);
SELECT is_close('1 m', '1 m', '1 s');
SELECT is_close('1 m', '1 m', '-1 m');

-- Whole turns are taken off exactly.
SELECT sin('180 deg'::quantity), cos('0.5 turn'::quantity), tan('50 gon'::quantity),
	sin('3600000000000000030 deg'::quantity), sin('1 rad'::quantity) = sin(1) AS radians;
SELECT exp('0 %'::quantity), log10('1 km/mm'::quantity), log10('1e-900 scalar'::quantity),
	ln('1.000000000000000001 scalar'::quantity);
-- The argument is never rounded to a float8 where that would show.
SELECT round(sin('1234567890123456789 rad'::quantity)::numeric, 12) AS huge,
	tan('89.99999999999999999 deg'::quantity)::real AS steep, cos('1e-400 rad'::quantity) AS tiny,
	exp('1e-400 scalar'::quantity);
SELECT sin('1e50 rad'::quantity);
SELECT ln('0 scalar'::quantity);
SELECT exp('1 rad'::quantity);
SELECT sin('1 m'::quantity);

SELECT '1.50 scalar'::quantity::numeric, '25 %'::quantity::float8, '5 mg/kg'::quantity::numeric;
SELECT '1 m'::quantity::float8;
SET intervalstyle = postgres;
SELECT '1.5 d'::quantity::interval, '-0.0000005 s'::quantity::interval,
	interval '-2 days 0.25 s'::quantity;
SELECT '1 m'::quantity::interval;
SELECT '1e6 yr'::quantity::interval;
SELECT interval '1 year'::quantity;

-- Physics.
SELECT physical_constant('G'), physical_constant('ħ') = physical_constant('hbar') AS by_symbol,
	physical_constant('Proton Mass');
SELECT physical_constant('m_E');
SELECT physical_constant('the answer');
SELECT round(to_natural('1 K'), 9), round(to_natural('1 um'), 4), to_natural('0.5 c'),
	round(from_natural('1 eV', 'degC'), 1);
SELECT round(from_natural('1 eV', 'Trad/s'), 3), to_natural('1 turn');
SELECT to_natural('1 A');
SELECT from_natural('1 eV', 'm');
