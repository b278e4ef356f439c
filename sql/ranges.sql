-- quantityrange and quantitymultirange.
\set ECHO none
\getenv source PG_ABS_SRCDIR
\i :source/sql/support/scratch.sql
\set ECHO all

-- Bounds keep their units, and must agree.
SELECT expression, outcome(format('SELECT (%s)::text', expression)) FROM (VALUES
	($$'[1 ft,1.50 m)'::quantityrange$$), ($$'(,37 degC]'::quantityrange$$),
	($$quantityrange('1 ft', '12 in')$$), ($$quantityrange('1 ft', '12 in', '[]')$$),
	($$quantityrange('0 K', '20 degC')$$), ($$quantityrange('1 m', '1 ft')$$),
	($$quantityrange('1 m', '1 kg')$$), ($$'[1 m,1 kg]'::quantityrange$$),
	($$quantityrange('1 delta_degC', '20 degC')$$),
	($$'{[1 ft,2 ft),[24 in,1 m),[2 m,3 m)}'::quantitymultirange$$),
	($$'{[1 m,2 m),[1 kg,2 kg)}'::quantitymultirange$$)
) cases (expression);

-- Containment of a quantity raises on a mismatch, written either way round.
SELECT container, q, outcome(format('SELECT %L::%s @> %L::quantity', container, type, q)),
       outcome(format('SELECT %L::quantity <@ %L::%s', q, container, type))
FROM (VALUES
	('[1 ft,1 yd)', '12 in'), ('[1 ft,1 yd)', '36 in'), ('[1 ft,1 yd)', '1 kg'), ('[1 ft,)', '1 kg'),
	('(,1 ft]', '1 s'), ('(,)', '1 kg'), ('empty', '1 kg'), ('[36 degC,37 degC]', '98.6 degF'),
	('[0 K,37 degC]', '1 delta_degC'), ('{[1 m,2 m],[3 m,4 m]}', '10 ft'),
	('{[1 m,2 m],[3 m,4 m]}', '8 ft'), ('{[1 m,2 m]}', '1 kg'), ('{}', '1 kg'),
	('{[1 K,2 K],[20 degC,30 degC]}', '295 delta_degC')
) cases (container, q),
LATERAL (SELECT CASE WHEN container LIKE '{%' THEN 'quantitymultirange' ELSE 'quantityrange' END) t (type);

-- Between ranges the default order applies.  Only a result that would span dimensions raises.
SELECT a, operator, b,
       outcome(format('SELECT (%L::quantityrange %s %L::quantityrange)::text', a, operator, b))
FROM (VALUES
	('[1 ft,2 ft)', '=', '[12 in,24 in)'), ('[1 ft,2 ft)', '-|-', '[24 in,1 m)'),
	('[1 ft,2 ft)', '+', '[24 in,1 m)'), ('[1 ft,1 m)', '*', '[1 yd,2 yd)'),
	('[1 ft,1 m)', '-', '[1 yd,2 yd)'), ('[1 m,2 m)', '&&', '[1 kg,2 kg)'),
	('[1 m,2 m)', '@>', '[1 kg,2 kg)'), ('[1 m,2 m)', '-|-', '[1 kg,2 kg)'),
	('[1 kg,2 kg)', '-|-', '[1 m,2 m)'), ('[1 m,2 m)', '*', '[1 kg,2 kg)'),
	('[1 m,2 m)', '+', '[1 kg,2 kg)')
) cases (a, operator, b);
SELECT range_agg(r), range_intersect_agg(r)
FROM unnest(ARRAY['[1 ft,1 m)', '[1 yd,2 yd)']::quantityrange[]) r;

-- A column that mixes dimensions: [i, i + 2) of each unit, in an order that mixes pages too.
CREATE TABLE bands AS
SELECT unit, quantityrange(quantity(i, unit), quantity(i + 2, unit)) AS r
FROM generate_series(1, 600) i, unnest('{m,kg,degC,[widget=base]}'::text[]) unit ORDER BY i;
ALTER TABLE bands ADD many quantitymultirange;
UPDATE bands SET many = r::quantitymultirange;
ANALYZE bands;
SELECT count(DISTINCT r), count(DISTINCT many) FROM bands;

CREATE VIEW searches AS
SELECT in_plan('Index Name', query) AS index, outcome(query), condition
FROM (VALUES
	($$r @> '10000 g'::quantity AND unit = 'kg'$$), ($$'50 degF'::quantity <@ r AND unit = 'degC'$$),
	($$r && '[1000 cm,2000 cm)'$$), ($$r <@ '[10 kg,20 kg)'::quantityrange$$), ($$r = '[1000 g,3000 g)'$$),
	($$r -|- '[10 m,20 m)'$$), ($$r && '{[1 m,2 m),[10 m,11 m)}'::quantitymultirange$$),
	($$many @> '10000 g'::quantity AND unit = 'kg'$$), ($$many && '[1000 cm,2000 cm)'::quantityrange$$)
) cases (condition), concat('SELECT count(unit) FROM bands WHERE ', condition) query;

SET enable_seqscan = off;
CREATE INDEX by_gist ON bands USING gist (r);
CREATE INDEX many_by_gist ON bands USING gist (many);
TABLE searches;
DROP INDEX by_gist, many_by_gist;
CREATE INDEX by_spgist ON bands USING spgist (r);
TABLE searches;
RESET enable_seqscan;

-- An exclusion constraint, on a column that mixes dimensions.
CREATE TABLE grades (r quantityrange, EXCLUDE USING gist (r WITH &&));
INSERT INTO grades SELECT r FROM bands WHERE value_of(lower(r)) % 2 = 0;
SELECT r, outcome(format('INSERT INTO grades VALUES (%L)', r))
FROM unnest(ARRAY['[1 ft,2 m)', '[6 ft,7 ft)', '[1 lb,5 lb)', '[1 s,100 s)', '[1 min,2 min)']) r;

DROP SCHEMA scratch CASCADE;

-- The constructors are checked while planning, and pass on their bounds' dimension.
CREATE TABLE legs (near quantity('length'), far quantity('km'), took quantity('time'));
SELECT quantityrange(near, took) FROM legs;
SELECT quantityrange(near, far, '[]') @> took FROM legs;
DROP TABLE legs;
