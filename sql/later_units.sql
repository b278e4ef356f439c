\set ECHO none
\i sql/support/scratch.sql
\set ECHO all

-- A later unit prints in brackets, and the styles drop them.
SELECT text, q, format(q), format_quantity(q, style => 'words')
FROM unnest(ARRAY['mIU/L', 'µIU/mL', 'cfu/100 ml', '#/HPF', 'pcs', 'dpi', '1', '0.001', '10^3/uL',
	'x10^9/L', '1e6 km2', 'million ha', 'EJ/billion km', 'pg/10^6 cells', 'metric_ton',
	'miles_per_hour', 'MBps', 'klbf', 'kilo', 'Ma', 'microeinstein', 'inch_Hg_60F']) AS text,
	quantity(2.5, text) AS q;

-- After a number, a power of ten folds into it.
SELECT '5 million ha'::quantity, '1.5 billion'::quantity, '7.2 10^3/uL'::quantity,
	'5 100 kPa'::quantity, '2 million BTU'::quantity, '2 [10^6]*BTU'::quantity;
SELECT text, outcome(format('SELECT builtin_unit(%L)', text))
FROM unnest(ARRAY['1e30', '1e31', '5 kg', '10E3/uL', '0.1 degC', '1/2 in', '10^3*', '#', '[kg]',
	'MIU/L', '[MIU]/L', 'MIU/d', 'pH units', 'decibel milliwatts']) AS text;
SELECT format('7.2 [10^3]*degC'::quantity), format('1 [10^3]/100mL'::quantity), format('1 [MIU]/L'::quantity);
SELECT outcome('SELECT NULL::quantity(10)');

-- Counts fold away beside other terms, and outlast ratios.
SELECT '12 pcs'::quantity * '65 g', '200 pcs'::quantity * '5 %', '24 pcs'::quantity / '1 dozen',
	'1 dozen'::quantity + '3 pcs', '100 cells/uL'::quantity * '2 mL', '2 dozen'::quantity ^ 2,
	'3 [10^3]'::quantity ^ 3, sqrt('10 [10^3]'::quantity), '300 dpi'::quantity * '2 in';

-- A named base is its own-unit twin in order and hash, and wins in a sum.
SELECT '1000 mIU'::quantity = '1 [IU=base]', quantity_hash('1000 mIU') = quantity_hash('1 [IU=base]'),
	'1 [IU=base]'::quantity + '1 IU', '1 IU'::quantity + '1 [IU=base]';
SELECT to_si('5 mIU/mL'), to_si('5 [IU=base]/L'), humanize('5000 IU/L');
SELECT pg_column_size('12.5 IU/L'::quantity) = pg_column_size('12.5 g/L'::quantity),
	pg_column_size('12.5 [10^12]/L'::quantity) = pg_column_size('12.5 g/L'::quantity);

-- A user's own name wins, even over text that this backend has read before.
SELECT '2 IU'::quantity, '2 cells'::quantity, '2 million'::quantity, 'IU'::quantity_unit;
BEGIN;
SELECT define_unit('IU', '0.3 ug'), define_unit('cell'), define_unit('million'),
	define_unit('metric_ton'), define_unit('count2'), define_unit('gauge');
SELECT '2 IU'::quantity, '2 cells'::quantity, '2 million'::quantity, 'IU'::quantity_unit;
SELECT '2 psi gauge'::quantity, '2 metric_ton'::quantity, '2 [IU]'::quantity, builtin_unit('IU'), format('2 IU'::quantity);
SELECT outcome($$SELECT NULL::quantity('IU/L')$$), outcome($$SELECT define_unit('cells')$$),
	outcome($$SELECT define_unit('dBm')$$), outcome($$SELECT define_unit('PSIG')$$);
ROLLBACK;

DROP SCHEMA scratch CASCADE;
