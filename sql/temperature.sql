\pset format unaligned
CREATE FUNCTION outcome(a quantity, operator text, b quantity) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	result text;
BEGIN
	EXECUTE format('SELECT ($1 %s $2)::text', operator) INTO result USING a, b;
	RETURN result;
EXCEPTION WHEN data_exception THEN
	RETURN SQLSTATE;
END $$;

-- Every pair of a reading, a difference and a kelvin.
WITH kinds(n, q) AS (
	VALUES (1, '30.0 degC'::quantity), (2, '50 degF'), (3, '18 delta_degF'), (4, '10 K'))
SELECT a.q, b.q, outcome(a.q, '+', b.q) AS sum, outcome(a.q, '-', b.q) AS difference,
	outcome(a.q, '>', b.q) AS greater, outcome(a.q, '/', b.q) AS quotient
FROM kinds a, kinds b ORDER BY a.n, b.n;
DROP FUNCTION outcome;

SELECT to_unit('-40 degC', 'degF'), to_unit('0 degF', 'degC'), to_unit('0 K', 'degF'),
	to_unit('0 degC', 'degR'), to_unit('9 delta_degF', 'K'), to_si('25 degC');
SELECT '1e-500 degC'::quantity > '32 degF' AS above_freezing, round('21.55 degC'::quantity, 1);

-- What may be an absolute temperature never becomes a difference.
SELECT a, b, a - b AS difference, (SELECT avg(q) FROM unnest(ARRAY[a, b]) AS q)
FROM unnest('{540 degR, 4200 mK, 1 kK}'::quantity[], '{5 delta_degC, 0.5 delta_degC, 9 delta_degF}'::quantity[])
	AS pairs (a, b);

-- In a compound a degree is a step, and what is left of it a difference.
SELECT '9 degF/h'::quantity = '5 K/h' AS same, '9 degF/h'::quantity * '2 h'::quantity,
	1 / '0.5 degC^-1'::quantity, sqrt('4 degC^2'::quantity),
	'4184 J/(kg*degC)'::quantity * '2 delta_degC'::quantity;

SELECT '20 degC'::quantity + '5 degC';
SELECT to_unit('20 degC', 'delta_degC');
SELECT -'20 degC'::quantity;
SELECT abs('20 degC'::quantity);
SELECT '20 degC'::quantity ^ 1;
SELECT is_close('20 degC', '68.5 degF', '0.3 K'), is_close('20 degC', '69 degF', '0.5 delta_degC');
SELECT is_close('20 degC', '21 degC', '2 degC');
SELECT is_close_relative('20 degC', '21 degC', 0.1);

-- A sum of readings is refused while planning, with no row to read.
CREATE TABLE room (air quantity('degC'));
SELECT sum(air - air) IS NULL AS no_rows, avg(air) IS NULL AS no_mean FROM room;
SELECT sum(air) FROM room;
SELECT 1 FROM room HAVING sum(air) IS NULL;
DROP TABLE room;
