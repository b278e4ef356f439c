-- Errors name what was probably meant, and no detail repeats its message.
\pset format unaligned
\pset tuples_only on

SELECT abs(t - '20 degC') < '2 degC' FROM (SELECT '21 degC'::quantity) AS v(t);
SELECT '70 degF'::quantity + '5 degF';
SELECT to_unit('200 N*m'::quantity * '3000 rpm', 'kW');
SELECT to_unit('60 kW'::quantity / '3000 rpm', 'N*m');
SELECT to_unit('3000 rpm', 'Hz');
SELECT to_unit('90 mg/dL', 'mmol/L');
SELECT '5 mmol/L'::quantity > '90 mg/dL';
CREATE TEMP TABLE typed (d quantity('length'));
SELECT d > '5 kg' FROM typed;
SELECT d::numeric FROM typed;
SELECT d > 5 FROM typed;
SELECT '5 m'::quantity * '2';
CREATE TEMP TABLE heights (h quantity('cm'));
COPY heights FROM STDIN;
180
\.
SELECT define_unit('berry');
SELECT '2 berries'::quantity;
SELECT drop_unit('berry');
