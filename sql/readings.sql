\set ECHO none
\i sql/support/scratch.sql
\set ECHO all

-- Each family with its step, another family, and its linear quantity.
WITH pair(a, b) AS (
	VALUES ('30.0 psig', '12 psig'), ('2 barg', '100 mbarg'), ('30 psig', '2 psi'), ('2 psi', '30 psig'),
		('30 dBm', '0 dBW'), ('-60.5 dBm', '1 bel'), ('3 dBi', '20 dBm'), ('60 dBmV', '120 dBuV'),
		('20 dBm', '20 dBV'), ('20 dBm', '100 mW'), ('60 dBA', '60 dBC'), ('20 dBm', '2 psi'),
		('7.4 pH', '7 pH'), ('7.4 pH', '0.1 delta_pH'), ('7.4 pH', '1 scalar'))
SELECT a, b, outcomes.*
FROM pair, LATERAL (
	SELECT string_agg(outcome(format('SELECT %L::quantity %s %L', a, operator, b)), ' | ' ORDER BY n)
	FROM unnest('{+,-,>=,/}'::text[]) WITH ORDINALITY AS o(operator, n)) AS outcomes;

SELECT '2 bar(g)'::quantity, '2 bar (g)'::quantity, '30 psi g'::quantity, '65 dB(A)'::quantity,
	'94 dB SPL'::quantity, '2 bar g-1'::quantity, '3 dB m-1'::quantity;
SELECT to_si('2 barg'), to_si('30 dBm'), to_si('0 dBmV'), to_si('1 Np'), to_unit('1 barg', 'mbarg');
SELECT avg(q), stddev_pop(q), var_pop(q), max(q) FROM unnest('{-60 dBm, -70 dBm}'::quantity[]) q;
SELECT avg(q), stddev_pop(q), max(q) FROM unnest('{1 barg, 300 kPag}'::quantity[]) q;
SELECT q, count(*) OVER (ORDER BY q RANGE '3 dB' PRECEDING)
FROM unnest('{27 dBm, 0 dBW, 34 dBm}'::quantity[]) q;
SELECT quantityrange('-90 dBm', '-60 dBm') @> '-100 dBW'::quantity;

-- Crossing over
SELECT to_linear('20 dBm'), to_linear('-20 dBV'), to_linear('3 dBW'), to_linear('60 dBSPL');
SELECT to_level('1 W', 'dBm'), to_level('2 W', 'dBW'), to_level('1 V', 'dBuV');
SELECT to_absolute('30 psig', '14.7 psi'), to_gauge('44.7 psi', '14.7 psi'), to_gauge('2 atm', '1 atm');
SELECT call, outcome('SELECT ' || call) FROM unnest(ARRAY[
	$$to_linear('3 dB')$$, $$to_linear('3 psig')$$, $$to_linear('3 dBFS')$$, $$to_linear('1e5 dBm')$$,
	$$to_level('0 W', 'dBm')$$, $$to_level('1 V', 'dBm')$$, $$to_level('1 W', 'W')$$,
	$$to_absolute('30 psi', '1 atm')$$, $$to_absolute('30 psig', '0 psig')$$,
	$$to_gauge('30 psi', '-1 atm')$$, $$define_unit('strong', '10 dBm')$$]) AS call;

-- Errors say what to write.
SELECT '10 dBm'::quantity + '10 dBm';
SELECT '10 dBm'::quantity * 2;
SELECT '30 psig'::quantity > '20 psi';

-- The planner follows the same rules, with no row to read.
CREATE TABLE link (sent quantity('dBm'), heard quantity('power_level'), loss quantity('dB'),
	tyre quantity('gauge_pressure'), air quantity('pressure'), anything quantity);
SELECT condition, verdict('SELECT 1 FROM link WHERE ' || condition) FROM unnest(ARRAY[
	'sent > heard', 'sent - heard > loss', 'sent - loss > heard', 'loss + sent > heard',
	'sent + heard > loss', 'loss - sent > loss', 'sent > loss', 'sent - heard > sent',
	'tyre + air > tyre', 'tyre - tyre > air', 'tyre > air', 'to_si(tyre) > tyre',
	'to_absolute(tyre, air) > air', 'to_gauge(air, air) > air', $$to_linear(heard) > '1 W'$$,
	'to_level(air, ''dBm'') > sent', 'air + anything > tyre', 'anything - air > tyre',
	'air - anything > air', 'sent - anything > loss', 'anything - sent > loss',
	'anything + sent > heard', '(SELECT stddev(heard) FROM link) > loss',
	'(SELECT variance(tyre) FROM link) > air * air', '(SELECT avg(heard) FROM link) > sent',
	'(SELECT sum(heard) FROM link) > sent']) AS condition;
SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 'link'::regclass AND attnum = 4;
SELECT outcome($$SELECT NULL::quantity('gauge_pressure/time')$$), outcome($$SELECT NULL::quantity('dBm/Hz')$$);

DROP SCHEMA scratch CASCADE;
