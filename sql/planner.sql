-- What the planner proves, what it refuses, and what it leaves to be checked for each row.
\set ECHO none
\getenv source PG_ABS_SRCDIR
\i :source/sql/support/scratch.sql
\set ECHO all

CREATE DOMAIN height AS quantity('length');
CREATE DOMAIN tall AS height;
CREATE TYPE leg AS (name text, d quantity('km'));
CREATE TABLE t (id integer PRIMARY KEY, d quantity('length'), m quantity('mass'), s quantity('s'),
                c quantity('degC'), dc quantity('delta_degC'), k quantity('K'),
                warmth quantity('temperature'), q quantity, h tall, ds quantity('m')[], hs height[],
                leg leg, n float8, unit text);

-- Each expression is a length: it is proved to compare with one, and refused with a mass.
SELECT verdict(format($$SELECT %s > '1 ft' FROM t$$, expression)),
       verdict(format($$SELECT %s > '1 lb' FROM t$$, expression)), expression
FROM (VALUES
	('d'), ('h'), ('ds[1]'), ('hs[1]'), ('(leg).d'), ('-d'), ('d + h'), ('d - q'), ('q + d'),
	('d * n'), ('2 * d / 3'), ('d / s * s'), ('1 / (1 / d)'), ('sqrt(d * d)'), ('cbrt(d ^ 3)'),
	('power(d, 2) / d'), ('abs(round(ceil(floor(trunc(d))), 2))'), ('to_si(humanize(d))'),
	($$to_unit(q, 'mi')$$), ($$try_to_unit(m, 'mi')$$), ('to_unit(d, unit)'), ($$quantity(n, 'm')$$),
	($$q::quantity('length')$$), ('q::height'), ($$physical_constant('c') * s$$),
	($$from_natural(to_natural(d), 'm')$$), ($$(n * interval '1 s')::quantity * (d / s)$$),
	($$coalesce(d, h, '0 m')$$), ('CASE WHEN id = 1 THEN d END'), ('greatest(d, h)'),
	('nullif(d, h)'), ('(ARRAY[d, h])[id]'), ('(SELECT d FROM t)'),
	('sum(d)'), ('avg(d)'), ('min(d)'), ('max(h)'), ('stddev(d)'), ('sqrt(var_pop(d))'),
	('percentile_cont(0.5) WITHIN GROUP (ORDER BY d)'), ('mode() WITHIN GROUP (ORDER BY d)'),
	('(array_agg(d))[1]'), ('sum(d) OVER ()'), ('lag(d) OVER ()'), ('first_value(d) OVER ()')
) cases (expression);

-- These might be anything.
SELECT verdict(format($$SELECT %s > '1 ft' FROM t$$, expression)), expression
FROM (VALUES
	('q'), ('q * d'), ('d ^ n'), ('quantity(n, unit)'), ('coalesce(d, q)'), ('coalesce(d, m)'),
	('CASE WHEN id = 1 THEN d ELSE m END'), ('least(d, q)'), ('(ARRAY[d, m])[id]'),
	('lag(d, 1, m) OVER ()'), ('sum(q)'), ('max(q) OVER ()'), ('(ds || m)[1]')
) cases (expression);

-- Every rule that can refuse does so with no row to read.
SELECT verdict(format('SELECT %s FROM t', expression)), expression
FROM (VALUES
	('d + s'), ('d - m'), ('d < m'), ('d <= m'), ('d = m'), ('d <> m'), ('d >= m'),
	($$d BETWEEN '1 m' AND '2 kg'$$), ($$to_unit(d * d, 'L')$$), ($$value_of(d, 'kg')$$),
	($$d::quantity('mass')$$), ($$is_close(d, h, '1 s')$$), ('is_close_relative(d, m, 0.1)'),
	('sin(d)'), ('exp(d)'), ('d::float8'), ('d::numeric'), ('d::interval'), ('sqrt(d)'),
	('cbrt(d * d)'), ('d ^ 31 * d'), ($$d <@ '[1 kg,2 kg]'::quantityrange$$),
	($$from_natural(d, 'kg')$$), ($$CASE WHEN id = 1 THEN d + m END$$),
	('c + c'), ('dc - c'), ('c * 2'), ('d / c'), ('-c'), ('abs(c)'), ('c ^ 2'), ('c > dc'),
	($$c - c > '5 degC'$$), ($$to_unit(c, 'delta_degF')$$), ($$is_close(c, c, '1 degC')$$),
	($$stddev(c) > '1 degC'$$), ($$avg(c) > '1 delta_degC'$$)
) cases (expression);

-- So does every other syntax that compares.
SELECT verdict(format('SELECT %s FROM t', expression)), expression
FROM (VALUES
	($$d IN ('1 m', '2 kg')$$), ($$d <> ALL ('{{1 m},{2 kg}}')$$), ('m = ANY (ds)'),
	('d NOT IN (SELECT m FROM t)'), ($$(id, d) > (1, '2 kg')$$), ('d IS DISTINCT FROM m'),
	('nullif(d, m)'), ('CASE d WHEN m THEN 1 END'), ('greatest(q, d, m)'), ('quantity_lt(d, m)'),
	($$width_bucket(d, '{0 m,5 kg}'::quantity[])$$), ($$d <@ '{[1 kg,2 kg]}'::quantitymultirange$$),
	($$count(*) OVER (ORDER BY d RANGE '1 kg' PRECEDING)$$), ('d > m AND false'),
	($$c IN ('1 K', '1 delta_degC')$$), ('least(k, c, dc)'), ('sum(c) OVER ()'),
	($$count(*) OVER (ORDER BY c RANGE '1 degC' PRECEDING)$$)
) cases (expression);

-- What a guard on constants rules out is never run, so it is not judged.
CREATE FUNCTION above(x quantity, by_mass boolean) RETURNS SETOF t LANGUAGE sql STABLE
	AS 'SELECT * FROM t WHERE CASE WHEN by_mass THEN m > x ELSE d > x END';
CREATE FUNCTION countdown(n integer) RETURNS SETOF quantity LANGUAGE sql STABLE
	AS $$SELECT '1 m'::quantity$$;
CREATE OR REPLACE FUNCTION countdown(n integer) RETURNS SETOF quantity LANGUAGE sql STABLE
	AS $$SELECT CASE WHEN n > 0 THEN (SELECT x * 2 FROM countdown(n - 1) x) ELSE '1 m' END$$;
SELECT outcome(query), query FROM (VALUES
	($$SELECT FROM t WHERE is_compatible('5 kg', 'm') AND d > '5 kg'$$),
	($$SELECT FROM t WHERE NOT is_compatible('5 kg', 'm') OR d > '5 kg'$$),
	($$SELECT CASE dimension_of('5 kg') WHEN 'length' THEN d + '5 kg' WHEN 'mass' THEN m + '5 kg' ELSE s + '5 kg' END FROM t$$),
	($$SELECT FROM above('5 kg', true)$$), ($$SELECT FROM above(by_mass => false, x => '5 kg')$$),
	($$SELECT * FROM countdown(3)$$)
) cases (query);

-- A temperature is proved only if a reading cannot meet a difference.
SELECT verdict(format('SELECT %s FROM t', expression)), expression
FROM (VALUES
	($$c > '50 degF'$$), ('c > k'), ('dc > k'), ('c - c > dc'), ('c + dc > c'), ('c - k > dc'),
	('warmth > k'), ('to_si(warmth) > c'), ('warmth > c'), ('warmth > dc'), ('warmth > warmth'),
	('warmth - c > dc'), ('warmth - dc > c'), ('k + dc > c'), ('k * d / d > c'),
	('coalesce(c, dc) > c')
) cases (expression);

-- Each query gives a column x.  It is a length if made from d, and anything if made from q.
CREATE VIEW plain AS SELECT d, q FROM t;
CREATE VIEW barrier WITH (security_barrier) AS SELECT d * 2 AS d, q * 2 AS q FROM t;
CREATE MATERIALIZED VIEW stored AS SELECT d, q FROM t;
CREATE FUNCTION all_rows() RETURNS SETOF t LANGUAGE plpgsql AS 'BEGIN RETURN QUERY TABLE t; END';
CREATE FUNCTION inlined() RETURNS TABLE (d quantity, q quantity) LANGUAGE sql STABLE
	AS 'SELECT d, q FROM t';
CREATE FUNCTION doubled(x quantity) RETURNS quantity LANGUAGE sql IMMUTABLE RETURN x * 2;
CREATE TABLE heir (CHECK (d > '1 km'), CHECK (q > '1 kg')) INHERITS (t);

SELECT verdict(format($$WITH w AS (%s) SELECT x > '1 ft' FROM w$$, replace(query, '@', 'd'))),
       verdict(format($$WITH w AS MATERIALIZED (%s) SELECT x > '1 lb' FROM w$$, replace(query, '@', 'd'))),
       verdict(format($$WITH w AS (%s) SELECT x > '1 ft' FROM w$$, replace(query, '@', 'q'))), query
FROM (VALUES
	('SELECT @ * 2 AS x FROM t OFFSET 0'),
	('SELECT @ AS x FROM plain'),
	('SELECT @ AS x FROM barrier'),
	('SELECT @ AS x FROM stored'),
	('SELECT @ AS x FROM all_rows() WITH ORDINALITY'),
	('SELECT x FROM t, unnest(ARRAY[@, h]) WITH ORDINALITY u (x, n)'),
	('SELECT x FROM t, LATERAL (SELECT @ * 2 AS x OFFSET 0) l'),
	('SELECT x FROM t, LATERAL (VALUES (h), (@), (NULL)) v (x)'),
	($$SELECT x FROM t LEFT JOIN (SELECT id, coalesce(@, '0 m') AS x FROM t) r USING (id)$$),
	('SELECT @ AS x FROM t FULL JOIN plain USING (d, q) WHERE false OR id = 1'),
	('SELECT @ * 2 AS x FROM t GROUP BY GROUPING SETS ((@ * 2), (id), ())'),
	('SELECT sum(@) AS x FROM t GROUP BY ROLLUP (id)'),
	('SELECT h::quantity AS x FROM t UNION SELECT @ FROM t'),
	($$(SELECT @ AS x FROM t EXCEPT SELECT '1 m') UNION ALL SELECT h FROM t OFFSET 0$$),
	('WITH RECURSIVE r (x) AS (SELECT @ * 1 FROM t UNION SELECT x + @ FROM r, t) TABLE r'),
	('DELETE FROM t RETURNING @ * 2 AS x'),
	('UPDATE t SET n = 0 RETURNING @ AS x')
) cases (query);

-- Statements of other kinds, given a length and then a mass.  EXPLAIN shows no condition of MERGE.
CREATE TABLE log (d quantity('length'), m quantity('mass'));
CREATE RULE copy AS ON INSERT TO log DO INSTEAD UPDATE t SET n = 0 WHERE t.d > NEW.d;
SELECT verdict(replace(statement, '@', 'd')), verdict(replace(statement, '@', 'm')), statement
FROM (VALUES
	('SELECT FROM t JOIN log ON t.d > log.@'),
	('SELECT FROM t WHERE d > ANY (SELECT @ FROM log)'),
	('SELECT (SELECT count(*) FROM log WHERE log.@ > s.x) FROM (SELECT d * 2 AS x FROM t OFFSET 0) s'),
	('SELECT FROM t GROUP BY CUBE (d, m) HAVING max(h) > @'),
	('SELECT doubled(d) > @ FROM t'),
	('SELECT to_unit(unit => ''m'', q => q) > @ FROM t'),
	('SELECT d > (SELECT @ FROM log) FROM inlined()'),
	('DELETE FROM t RETURNING h > @'),
	('INSERT INTO t (id) VALUES (1) ON CONFLICT (id) DO UPDATE SET n = 0 WHERE excluded.d > t.@'),
	('MERGE INTO t USING (SELECT @ * 2 AS x FROM log) s ON true WHEN MATCHED AND d > x THEN DELETE'),
	('INSERT INTO log (d) SELECT @ FROM t /* by the rule */'),
	('UPDATE t SET d = @ * 2')
) cases (statement);

CREATE ROLE regress_unitsafe_reader;
GRANT USAGE ON SCHEMA scratch TO regress_unitsafe_reader;
GRANT SELECT ON log TO regress_unitsafe_reader;
ALTER TABLE log ENABLE ROW LEVEL SECURITY;
CREATE POLICY far ON log USING (d > '1 km');
SET ROLE regress_unitsafe_reader;
SELECT verdict('TABLE log'), verdict($$SELECT FROM log WHERE m > '1 km'$$);
RESET ROLE;
DROP OWNED BY regress_unitsafe_reader;
DROP ROLE regress_unitsafe_reader;

-- Each of these compares a mass with a length, where a careless proof would see two lengths.
INSERT INTO t (id, d, m, q) VALUES (1, '1 m', '1 kg', '1 kg');
CREATE VIEW lying AS SELECT * FROM unnest(ARRAY[ROW('1 kg'::quantity)]) r (x quantity('length'));
CREATE VIEW decoy AS SELECT 1 AS id, 2 AS b, 3 AS c, 4 AS d, 5 AS e, 6 AS f, 7 AS g, 8 AS h,
                            '1 m'::quantity AS in_place_of_q FROM generate_series(1, 1000) OFFSET 0;
CREATE FUNCTION unenforced() RETURNS quantity('length') LANGUAGE plpgsql
	AS $$BEGIN RETURN '1 kg'::quantity; END$$;
SELECT outcome(query), query FROM (VALUES
	($$SELECT x > '1 m' FROM lying$$),
	($$SELECT x > '1 m' FROM (SELECT * FROM lying OFFSET 0) s$$),
	($$SELECT (whole).x > '1 m' FROM (SELECT lying AS whole FROM lying OFFSET 0) s$$),
	($$SELECT unenforced() > '1 m'$$),
	($$SELECT x > '1 m' FROM (SELECT d FROM t UNION ALL SELECT q FROM t) u (x)$$),
	($$SELECT x > '1 m' FROM (VALUES ('1 m'::quantity), ('1 kg')) v (x)$$),
	($$WITH RECURSIVE r (x) AS (SELECT d * 1 FROM t UNION SELECT x / d * m FROM r, t) SELECT x > '1 m' FROM r LIMIT 2$$),
	($$WITH w AS MATERIALIZED (SELECT d AS x FROM t) SELECT (WITH w AS MATERIALIZED (SELECT q AS x FROM t) SELECT x > '1 m' FROM w) FROM w$$),
	($$SELECT EXISTS (SELECT FROM t WHERE q > '1 m' AND t.id = decoy.id) FROM decoy GROUP BY 1$$),
	($$SELECT (SELECT z FROM t, LATERAL (SELECT * FROM unnest(ARRAY[q > '1 m']) z) l) FROM decoy LIMIT 1$$),
	($$SELECT EXISTS (SELECT FROM t WHERE (SELECT q) > '1 m' AND t.id = decoy.id) FROM decoy GROUP BY 1$$),
	($$SELECT (SELECT z FROM t, LATERAL (SELECT * FROM unnest(ARRAY[(SELECT q) > '1 m']) z) l) FROM decoy LIMIT 1$$),
	($$WITH w AS MATERIALIZED (SELECT d AS x FROM t) SELECT (WITH w AS MATERIALIZED (SELECT q AS x FROM t) SELECT z FROM (SELECT z FROM w, unnest(ARRAY[x > '1 m']) z) l) FROM w$$)
) cases (query);

-- A modifier that nothing enforces does not let a value into a typed column unchecked.
CREATE TABLE kept (id integer PRIMARY KEY, d quantity('length'), ds quantity('length')[], h height);
INSERT INTO kept VALUES (1);
SELECT outcome(statement), statement FROM (VALUES
	('INSERT INTO kept (id, d) SELECT 2, x FROM lying'),
	('INSERT INTO kept (id, h) SELECT 2, x FROM lying'),
	('UPDATE kept SET d = x FROM lying'), ('UPDATE kept SET ds[1] = x FROM lying'),
	('UPDATE kept SET (id, d) = (SELECT 1, x FROM lying)'),
	('INSERT INTO kept VALUES (1) ON CONFLICT (id) DO UPDATE SET d = (TABLE lying)'),
	('MERGE INTO kept USING lying ON true WHEN MATCHED THEN UPDATE SET d = x')
) cases (statement);

-- PL/pgSQL plans for the first source of a record, and keeps the plan for the next.
CREATE FUNCTION use_field(source text, stores boolean) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
	found_row record;
BEGIN
	EXECUTE format('SELECT %s AS x FROM t', source) INTO found_row;
	IF stores THEN
		UPDATE kept SET d = found_row.x;
	END IF;
	RETURN found_row.x >= '1 m' AND EXISTS (SELECT FROM t WHERE d = found_row.x);
END $$;
SELECT outcome(format('SELECT use_field(%L, %L)', source, stores)), source, stores
FROM (VALUES ('d', true), ('m', true), ('m', false)) cases (source, stores);
SELECT d FROM kept;

-- A plan depends on the functions that the pass has inlined.
CREATE FUNCTION lengths() RETURNS SETOF quantity LANGUAGE sql STABLE AS 'SELECT d FROM t';
PREPARE long_ones AS SELECT count(*) FROM lengths() x WHERE x >= '1 m';
EXECUTE long_ones;
CREATE OR REPLACE FUNCTION lengths() RETURNS SETOF quantity LANGUAGE sql STABLE AS 'SELECT q FROM t';
SELECT outcome('EXECUTE long_ones');

-- A long list is hashed, and checks what is looked up in it even if neither side is known.
SELECT outcome(format($$SELECT q %s ('{1 m,2 m,3 m,4 m,5 m,6 m,7 m,8 m,%s}') FROM t$$, test, last)), test, last
FROM unnest('{= ANY,<> ALL,~=~ ANY}'::text[]) test, unnest('{9 m,1 kg}'::text[]) last;

-- Nor may a column of another query level cause an error, whatever its type.
SELECT DISTINCT EXISTS (SELECT FROM t WHERE q > '1 g' AND m > '1 g' AND t.id = decoy.id),
       (SELECT z FROM t, LATERAL (SELECT * FROM unnest(ARRAY[q > '1 g' AND m > '1 g']) z) l)
FROM decoy;

-- A child's constraint is not about the first relation of the query.
SET constraint_exclusion = on;
SELECT count(*) FROM (SELECT * FROM decoy OFFSET 0) s, t WHERE t.q > '1 g';
SELECT in_plan('Relation Name', $$SELECT FROM t WHERE d < '500 m'$$),
       in_plan('Relation Name', $$SELECT FROM t WHERE d < '1 mi'$$);
RESET constraint_exclusion;

-- A grouped comparison is still found in HAVING.
SELECT d <@ '[1 m,2 m]'::quantityrange, count(*) FROM t
GROUP BY ROLLUP (d <@ '[1 m,2 m]'::quantityrange) HAVING d <@ '[1 m,2 m]'::quantityrange;

-- On a mixed column a guard comes first, wherever it is written.
CREATE TABLE mixed (kind text, q quantity);
INSERT INTO mixed VALUES ('mass', '7 kg'), ('mass', '7 lb'), ('length', '7 m');
ANALYZE mixed;
SELECT q FROM mixed WHERE q > '5 kg' AND kind = 'mass';
SELECT q FROM mixed WHERE q > '5 kg' AND dimension_of(q) = 'mass';
SELECT q FROM mixed WHERE is_close(q, '7 kg', '1 g') AND lower(kind) = 'mass';
SELECT q FROM mixed WHERE q IN ('7 kg', '8 kg') AND dimension_of(q) = 'mass';
SELECT q FROM mixed WHERE try_to_unit(q, 'kg') > '5 kg';
SELECT q FROM mixed WHERE q > '5 kg';

-- An error points at the expression, but never into a text that it did not come from.
SELECT id FROM t WHERE id = 1 AND s * 2 > '5 kg';
EXPLAIN SELECT id, c + c FROM t;
CREATE VIEW wrong AS SELECT id, s + c AS x FROM t;
SELECT 'a text that is longer than the definition of the view', x FROM wrong;
CREATE FUNCTION exceeds(a quantity, b quantity) RETURNS boolean LANGUAGE sql AS 'SELECT a > b';
SELECT id, exceeds(s, c) FROM t;

-- Long expressions are proved, and so is a tree of 2^40 nodes.
SELECT verdict(format($$SELECT d%s > '1 m' FROM t$$, repeat(' + d', 500))),
       verdict(format($$SELECT d%s + m FROM t$$, repeat(' + d', 500))),
       verdict(format($$SELECT d%s > '1 m' FROM t$$, repeat(' * s / s', 200))),
       verdict(format($$SELECT x > '1 m' FROM %s (SELECT d FROM t) s (x) %s$$,
                      repeat('(SELECT coalesce(x, x) AS x FROM ', 40), repeat(' OFFSET 0) s', 40)));

DROP SCHEMA scratch CASCADE;
