-- Aggregates.
\set ECHO none
\getenv source PG_ABS_SRCDIR
\i :source/sql/support/scratch.sql
\set ECHO all

-- The result over a list, which must be the same over the list reversed.
CREATE FUNCTION over_list(aggregates text, list quantity[]) RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(DISTINCT outcome(format(
			'SELECT %s FROM (SELECT q FROM unnest(%L::quantity[]) WITH ORDINALITY u (q, n) ORDER BY n %s) s',
			aggregates, list, direction)), ' BUT ')
        FROM unnest('{ASC,DESC}'::text[]) direction);

-- The unit and the places of a sum, and the one rounding.
SELECT list, over_list('sum(q), avg(q)', list::quantity[]) FROM (VALUES
	('{}'), ('{NULL}'), ('{1.50 m,NULL,2.5 m}'), ('{0.1 m,0.2 m}'), ('{5 kg,500 g}'),
	('{5 ft,3 in}'), ('{1 km,1 mi}'), ('{1 yd,1 ft,1 in}'), ('{1 m,-100 cm}'),
	('{1e30 m,1 m,-1e30 m}'), ('{9e999 m,9e999 m,-9e999 m}'), ('{1e18 m,0.4 m,0.4 m}'),
	('{1 K,2 delta_degC}'), ('{2 [widget=base],3 [widget=base]}'), ('{1 [brick=9.6 mm],1 m}'),
	('{9e999 m,9e999 m}'), ('{1 m,1 s}'), ('{1 [widget=base],1 [gadget=base]}'), ('{1 degC}')
) cases (list);

-- Equal extremes give the same one in any order.
SELECT list, over_list('min(q), max(q)', list::quantity[]) FROM (VALUES
	('{}'), ('{1 mi,NULL,1 km,5000 ft}'), ('{1 m,100 cm,1.0 m}'), ('{1.0 m,1.00 m}'),
	('{20 degC,70 degF,290 K}'), ('{1 m,1 s}'), ('{20 degC,1 K,1000 K,300 delta_degC}')
) cases (list);

SELECT list, over_list('var_pop(q), var_samp(q), stddev_pop(q), stddev_samp(q)', list::quantity[])
FROM (VALUES
	('{}'), ('{3 m}'), ('{1 m,3 m,5 m}'), ('{1 ft,36 in,5 ft}'),
	('{1000000000000000001 s,1000000000000000003 s,1000000000000000005 s}'),
	('{1 degF,3 degF,5 degF}'), ('{0 degC,35.6 degF,4 degC}'), ('{1 m,1 s}')
) cases (list);
SELECT over_list('variance(q), stddev(q)', '{1 m,3 m,5 m}');

-- Readings have a mean.
SELECT list, over_list('avg(q)', list::quantity[]) FROM (VALUES
	('{20 degC,25 degC}'), ('{0 degC,212 degF}'), ('{0 degC,0 K}'), ('{0 degC,0 delta_degC}')
) cases (list);

SELECT fraction, list,
       over_list(format('percentile_cont(%s) WITHIN GROUP (ORDER BY q)::text', fraction), list::quantity[])
FROM (VALUES
	('0.5', '{}'), ('NULL::float8', '{1 m}'), ('0.5', '{1 km,NULL,1 mi,1 m}'), ('0.1', '{0 m,3 m}'),
	('0.5', '{1 ft,14 in}'), ('0.25', '{10 degC,20 degC}'), ('0.5', '{0 degC,212 degF}'),
	('ARRAY[1, NULL, 0, 0.75]', '{1 s,2 s,4 s}'), ('1.5', '{1 m}'), ($$'NaN'::float8$$, '{1 m}'),
	('0', '{1 m,1 s}')
) cases (fraction, list);
SELECT percentile_cont(0.25) WITHIN GROUP (ORDER BY q DESC) FROM unnest('{0 m,4 m}'::quantity[]) q;

SELECT count(DISTINCT q), sum(DISTINCT q) = '3 m', sum(q) FILTER (WHERE q < '2 m')
FROM unnest('{1 m,100 cm,2 m}'::quantity[]) q;

-- A moving window forgets the unit, the places and the dimension of the rows that have left it.
SELECT q, sum(q) OVER pair, avg(q) OVER pair, var_pop(q) OVER pair, max(q) OVER pair
FROM unnest('{1.000 m,2 m,4 m,1 ft,3 ft,NULL,NULL,1 kg,3 kg}'::quantity[]) WITH ORDINALITY u (q, n)
WINDOW pair AS (ORDER BY n ROWS 1 PRECEDING);

-- More units than an aggregate keeps apart: row i holds i metres, as one of a unit of that size.
CREATE TABLE many AS
SELECT i, i % 3 AS third, format('1 [stick=%s m]', i)::quantity AS q FROM generate_series(1, 1200) i;
CREATE VIEW summary AS
SELECT sum(q), avg(q), var_samp(q), min(q), max(q) FROM many;
SELECT to_si(sum), to_si(avg), to_si(var_samp), min, max FROM summary;
SELECT count(*) FILTER (WHERE moving = quantity(3 * i - 3, 'm'))
FROM (SELECT i, sum(q) OVER (ORDER BY i ROWS 2 PRECEDING) AS moving FROM many) s;

-- Partial aggregates, by partition and by worker, combine to the same text.
CREATE TABLE split (LIKE many) PARTITION BY LIST (third);
CREATE TABLE split_0 PARTITION OF split FOR VALUES IN (0);
CREATE TABLE split_1 PARTITION OF split FOR VALUES IN (1);
CREATE TABLE split_2 PARTITION OF split FOR VALUES IN (2);
INSERT INTO split TABLE many;
ANALYZE split;
SELECT outcome('SELECT * FROM summary') AS serial \gset
SET enable_partitionwise_aggregate = on;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SELECT in_plan('Partial Mode', 'SELECT sum(q), avg(q), var_samp(q), min(q), max(q) FROM split');
SELECT concat_ws(', ', sum(q), avg(q), var_samp(q), min(q), max(q)) = :'serial' FROM split;

-- A mismatch between two partial states is found too.
UPDATE split SET q = CASE third WHEN 0 THEN '1 degC' WHEN 1 THEN '1 K' ELSE '1 delta_degC' END::quantity;
\set VERBOSITY sqlstate
SELECT avg(q) FROM split;
SELECT max(q) FROM split;

DROP SCHEMA scratch CASCADE;
