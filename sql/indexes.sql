-- Operator classes, index conditions, partitions and window frames.
\set ECHO none
\getenv source PG_ABS_SRCDIR
\i :source/sql/support/scratch.sql
\set ECHO all

SELECT amname, opcname, opcdefault, amvalidate(class.oid)
FROM pg_opclass class JOIN pg_am method ON method.oid = opcmethod
WHERE opcname LIKE 'quantity%' ORDER BY 1, 2;

-- Row i holds i feet, in feet or inches, in each column but "warmth".
CREATE TABLE t (id integer, d quantity('length'), loose quantity, strict quantity('length'),
                hashed quantity('length'), blocks quantity('length'), warmth quantity('temperature'));
INSERT INTO t SELECT i, q, q, q, q, q, quantity(i, 'degC')
FROM generate_series(1, 1000) i,
     LATERAL (SELECT CASE i % 2 WHEN 0 THEN quantity(i, 'ft') ELSE quantity(12 * i, 'in') END) v (q);
CREATE INDEX by_d ON t (d);
CREATE INDEX by_loose ON t (loose);
CREATE INDEX by_strict ON t (strict quantity_strict_ops);
CREATE INDEX by_hash ON t USING hash (hashed);
CREATE INDEX by_blocks ON t USING brin (blocks) WITH (pages_per_range = 1);
CREATE INDEX by_warmth ON t (warmth);
CREATE INDEX by_area ON t ((d * d));
CREATE INDEX by_metres ON t (try_to_unit(loose, 'm'));
ANALYZE t;
SET enable_seqscan = off;

-- A column of any temperature may hold differences, so it raises only for the rows compared.
SELECT in_plan('Index Name', 'SELECT id FROM t WHERE ' || condition),
       outcome('SELECT count(id) FROM t WHERE ' || condition), condition
FROM (VALUES
	($$d = '1 yd'$$), ($$'1 yd' > d$$), ($$d BETWEEN '1 yd' AND '3.048 m'$$), ($$NOT d > '1 yd'$$),
	($$d < '1 yd' OR d > '333 yd'$$), ($$d ~=~ ANY ('{1 yd,2 yd,1 kg}')$$), ($$d < parse('1 yd')$$),
	($$d = parse('1 kg')$$), ($$loose = '1 yd'$$), ($$'1 yd' >= loose$$), ($$loose ~<~ '1 yd'$$),
	($$strict = '1 yd'$$), ($$'1 yd' > strict$$), ($$strict IN ('1 yd', '2 yd')$$),
	($$strict IN ('1 yd', '2 kg')$$), ($$hashed = '0.9144 m'$$), ($$blocks <= '1 yd'$$),
	($$warmth < '41 degF'$$), ($$warmth = '278.15 K'$$), ($$warmth < '5 delta_degC'$$),
	($$warmth IN ('41 degF', '6 degC')$$), ($$warmth <@ '(41 degF,7 degC]'::quantityrange$$),
	($$d IN ('1 yd', '2 yd')$$), ($$d = ANY ('{1 yd,2 yd}'::text::quantity[])$$),
	($$d = ANY ('{1 yd,2 kg}'::text::quantity[])$$), ($$(d, id) < ('1 yd', 4)$$),
	($$(strict, id) < ('1 yd', 3)$$), ($$strict ~=~ ANY ('{1 yd,2 kg}')$$),
	($$d <@ '[1 yd,2 yd)'::quantityrange$$), ($$quantityrange(NULL, '1 yd', '(]') @> d$$),
	($$blocks <@ '(1 yd,2 yd]'::quantityrange$$), ($$d <@ 'empty'::quantityrange$$),
	($$d * d = '1 yd^2'$$), ($$try_to_unit(loose, 'm') < '1 yd'$$)
) cases (condition);

-- min and max use an index of either class.
SELECT in_plan('Node Type', 'SELECT min(strict) FROM t') ~ 'Limit',
       in_plan('Node Type', 'SELECT min(d) FROM t') ~ 'Limit', min(strict), max(strict) FROM t;


-- But not where a reading could meet a difference, or one dimension another.
SELECT in_plan('Node Type', format('SELECT max(%s) FROM t', argument)) ~ 'Limit',
       outcome(format('SELECT max(%s) FROM t', argument)), argument
FROM unnest('{d * d,warmth,loose}'::text[]) argument;

-- A parameter's dimension is not known to a generic plan.  On a typed column the key is checked.
SET plan_cache_mode = force_generic_plan;
PREPARE d (quantity) AS SELECT id FROM t WHERE d = $1;
PREPARE loose (quantity) AS SELECT id FROM t WHERE $1 = loose;
PREPARE strict (quantity) AS SELECT id FROM t WHERE strict = $1;
PREPARE hashed (quantity) AS SELECT id FROM t WHERE hashed = $1;
PREPARE blocks (quantity) AS SELECT id FROM t WHERE blocks = $1;
SELECT in_plan('Index Name', format($$EXECUTE %s ('1 yd')$$, name)),
       outcome(format($$EXECUTE %s ('1 yd')$$, name)),
       outcome(format($$EXECUTE %s ('1 kg')$$, name)), outcome(format('EXECUTE %s (NULL)', name))
FROM unnest('{d,loose,strict,hashed,blocks}'::text[]) name;

-- Row-level security lets only leakproof conditions into an index.
CREATE ROLE regress_unitsafe_searcher;
GRANT USAGE ON SCHEMA scratch TO regress_unitsafe_searcher;
GRANT SELECT ON t TO regress_unitsafe_searcher;
ALTER TABLE t ENABLE ROW LEVEL SECURITY;
CREATE POLICY odd ON t USING (id % 2 = 1);
SET ROLE regress_unitsafe_searcher;
PREPARE shorter (quantity) AS SELECT id FROM t WHERE d < $1;
PREPARE among (quantity[]) AS SELECT id FROM t WHERE d = ANY ($1);
SELECT in_plan('Index Cond', query) <> 'none', outcome(query), query FROM (VALUES
	($$SELECT id FROM t WHERE d = '1 yd'$$), ($$SELECT id FROM t WHERE d IN ('1 yd', '2 yd')$$),
	($$SELECT id FROM t WHERE d <@ '[1 yd,4 ft]'::quantityrange$$),
	($$SELECT id FROM t WHERE warmth = '41 degF'$$), ($$EXECUTE d ('1 yd')$$),
	($$EXECUTE shorter ('1 yd')$$), ($$EXECUTE shorter ('1 kg')$$), ($$EXECUTE among ('{1 yd,2 yd}')$$)
) cases (query);
RESET ROLE;
DROP OWNED BY regress_unitsafe_searcher;
DROP ROLE regress_unitsafe_searcher;
DEALLOCATE ALL;

-- Partial indexes.
DROP INDEX by_d, by_loose;
CREATE INDEX far ON t (id) WHERE d > '300 m';
CREATE INDEX loosely_far ON t (id) WHERE loose ~>~ '300 m';
SELECT in_plan('Index Name', 'SELECT id FROM t WHERE ' || condition), condition
FROM (VALUES ($$d > '990 ft'$$), ($$d > '980 ft'$$), ($$loose ~>~ '990 ft'$$)) cases (condition);
CREATE UNIQUE INDEX listed ON t (id) WHERE d IN ('1 ft', '2 ft');
SELECT in_plan('Index Name', $$SELECT id FROM t WHERE d IN ('1 ft', '2 ft')$$),
       in_plan('Index Name', $$SELECT id FROM t WHERE d = '12 in'$$),
       outcome($$INSERT INTO t (id, d) VALUES (1, '2 ft')
                 ON CONFLICT (id) WHERE d IN ('1 ft', '2 ft') DO NOTHING RETURNING id$$);
RESET enable_seqscan;

-- The default classes take mixed dimensions, and know equal values in any unit.
CREATE TABLE mixed (q quantity UNIQUE);
INSERT INTO mixed VALUES ('1 km'), ('1 kg'), ('1 s'), ('0 degC'), ('1 [widget=base]'), ('1 mi');
INSERT INTO mixed VALUES ('1000 m'), ('1000.0 g'), ('32 degF'), ('273.15 delta_degC'), ('1 lb')
ON CONFLICT (q) DO NOTHING RETURNING q;
SELECT outcome('CREATE INDEX ON mixed (q quantity_strict_ops)'),
       outcome('SELECT q FROM mixed ORDER BY q USING <');
CREATE TABLE referring (q quantity REFERENCES mixed (q));
SELECT outcome($$INSERT INTO referring VALUES ('5280 ft')$$),
       outcome($$INSERT INTO referring VALUES ('1 A')$$);

-- Partitions are pruned while planning, and when a generic plan starts.
CREATE TABLE ranged (d quantity('length')) PARTITION BY RANGE (d);
CREATE TABLE near PARTITION OF ranged FOR VALUES FROM (MINVALUE) TO ('1 km');
CREATE TABLE middle PARTITION OF ranged FOR VALUES FROM ('1000 m') TO ('1 mi');
CREATE TABLE distant PARTITION OF ranged FOR VALUES FROM ('5280 ft') TO (MAXVALUE);
INSERT INTO ranged VALUES ('999 m'), ('100000 cm'), ('1609.344 m') RETURNING tableoid::regclass, d;
PREPARE below (quantity) AS SELECT d FROM ranged WHERE d < $1;
PREPARE at_metres (integer) AS SELECT d FROM ranged WHERE d = quantity($1, 'm');
SELECT in_plan('Relation Name', query), outcome(query), query FROM (VALUES
	($$SELECT d FROM ranged WHERE d >= '1760 yd'$$),
	($$SELECT d FROM ranged WHERE d BETWEEN '1 km' AND '1.5 km'$$),
	($$SELECT d FROM ranged WHERE d ~=~ ANY ('{999 m,1 mi}')$$),
	($$SELECT d FROM ranged WHERE d < parse('1 km')$$),
	($$EXECUTE below ('1 km')$$),
	($$EXECUTE at_metres (1000)$$)
) cases (query);
SELECT outcome($$EXECUTE below ('1 kg')$$);

-- So they are on a temperature, by a list or a range, and through a view.
CREATE TABLE climate (c quantity('temperature')) PARTITION BY RANGE (c);
CREATE TABLE cold PARTITION OF climate FOR VALUES FROM (MINVALUE) TO ('10 degC');
CREATE TABLE warm PARTITION OF climate FOR VALUES FROM ('50 degF') TO ('20 degC');
CREATE TABLE hot PARTITION OF climate FOR VALUES FROM ('20 degC') TO (MAXVALUE) PARTITION BY RANGE (c);
CREATE TABLE summer PARTITION OF hot FOR VALUES FROM ('20 degC') TO ('40 degC');
CREATE TABLE oven PARTITION OF hot DEFAULT;
INSERT INTO climate VALUES ('5 degC'), ('59 degF'), ('300 K'), ('500 delta_degC');
CREATE VIEW weather AS SELECT c FROM climate;
PREPARE colder (quantity) AS SELECT c FROM weather WHERE c < $1;
SELECT in_plan('Relation Name', query), outcome(query), query FROM (VALUES
	($$SELECT c FROM weather WHERE c = '15 degC'$$),
	($$SELECT c FROM climate WHERE c IN ('41 degF', '26.85 degC')$$),
	($$SELECT c FROM climate WHERE c <@ '[10 degC,30 degC]'::quantityrange$$),
	($$SELECT c FROM climate WHERE c > '50 degC'$$),
	($$DELETE FROM climate WHERE c = '16 degC' RETURNING c$$),
	($$EXECUTE colder ('9 degC')$$), ($$EXECUTE colder ('9 kg')$$),
	($$SELECT d FROM ranged WHERE d IN ('999 m', '1 mi')$$)
) cases (query);

-- Constraints exclude a child, whichever of them and the query has been proved.
CREATE TABLE parent (d quantity('length'), c quantity('temperature'));
CREATE TABLE low (CHECK (d IN ('1 m', '2 m')), CHECK (c < '10 degC')) INHERITS (parent);
CREATE TABLE high (CHECK (d >= '10 m'), CHECK (c >= '283.15 K')) INHERITS (parent);
CREATE VIEW family AS SELECT * FROM parent;
SELECT in_plan('Relation Name', 'SELECT FROM family WHERE ' || condition), condition FROM (VALUES
	($$d = '20 m'$$), ($$d IN ('100 cm', '3 m')$$), ($$c = '5 degC'$$), ($$c > '300 K'$$),
	($$c <> '5 degC'$$)
) cases (condition);

-- Equal values go to the same hash partition.
CREATE TABLE spread (d quantity('length')) PARTITION BY HASH (d);
CREATE TABLE spread_0 PARTITION OF spread FOR VALUES WITH (MODULUS 3, REMAINDER 0);
CREATE TABLE spread_1 PARTITION OF spread FOR VALUES WITH (MODULUS 3, REMAINDER 1);
CREATE TABLE spread_2 PARTITION OF spread FOR VALUES WITH (MODULUS 3, REMAINDER 2);
INSERT INTO spread SELECT to_unit(quantity(i, 'yd'), unit)
FROM generate_series(1, 100) i, unnest('{yd,in,mm,km}'::text[]) unit;
SELECT count(DISTINCT tableoid), count(DISTINCT d), count(DISTINCT (tableoid, d)) FROM spread;
SELECT in_plan('Relation Name', query) ~ '^spread_\d$', outcome(query)
FROM (VALUES ($$SELECT count(*) FROM spread WHERE d = '21 ft'$$)) cases (query);

-- Window frames end exactly, whatever the units.
SELECT q, count(*) OVER (ORDER BY q RANGE '1 ft' PRECEDING),
       count(*) OVER (ORDER BY q DESC RANGE BETWEEN '0.3048 m' PRECEDING AND '0 m' FOLLOWING),
       count(*) OVER (ORDER BY q USING < RANGE BETWEEN '1 in' FOLLOWING AND '1 yd' FOLLOWING)
FROM unnest('{0 m,12 in,2 ft,0.9144000000000000001 m,NULL}'::quantity[]) q ORDER BY q;
SELECT q, count(*) OVER (ORDER BY q RANGE '9 delta_degF' PRECEDING)
FROM unnest('{0 degC,41 degF,283.16 K}'::quantity[]) q ORDER BY q;
SELECT outcome(format('SELECT count(*) OVER (ORDER BY q RANGE %L PRECEDING) FROM unnest(%L::quantity[]) q',
                      width, list)), width, list
FROM (VALUES ('1 kg', '{1 m,2 m}'), ('-1 m', '{1 m,2 m}'), ('1 m', '{1 m,2 kg}'),
             ('1 degC', '{1 degC,2 degC}'), ('1 m', '{1e30 m,1e30 m,1e-30 m}')) cases (width, list);

DROP SCHEMA scratch CASCADE;
