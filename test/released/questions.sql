-- Queries that are parsed anew at each stage of an upgrade, and must give the release's answers.
-- A blank line ends each.  One that reads a table in_KIND must do so through KIND_index.

SELECT count(*) FILTER (WHERE q::text::quantity::bytea <> q::bytea) FROM everything

SELECT input, parse(input) FROM pinned

SELECT name, parse('2 ' || name), format(parse('2 ' || name || '/L')), to_si(parse('2 ' || name))
FROM quantity_own_units

SELECT '5 IU'::quantity, '2.5 mIU/L'::quantity, '2 µIU/mL'::quantity, '3 pcs'::quantity,
	'2 dozens'::quantity + '1 pcs', 'NTU'::quantity_unit, '1 IU'::quantity = '1000 mIU'

SELECT sum(level), avg(level), stddev(level), max(level), sum(stock) FROM assays
WHERE level BETWEEN '1 mIU/L' AND '10 IU/L'

SELECT sum(height), avg(air), min(wind), var_pop(flow), crates(),
	percentile_cont(0.3) WITHIN GROUP (ORDER BY height)
FROM walls WHERE height IN ('7 brick', '1 ft') OR height > '100 m'

SELECT id FROM walls WHERE to_unit(height, 'brick') < '20 brick'

SELECT q, (SELECT count(*) FROM by_hash WHERE by_hash.q ~=~ pinned.q) FROM pinned

SELECT q, (SELECT count(*) FROM in_btree WHERE x ~=~ q) FROM pinned

SELECT x FROM in_btree WHERE x ~>=~ '1 mIU/L' AND x ~<=~ '5 IU/L'

SELECT q, (SELECT count(*) FROM in_hash WHERE x ~=~ q) FROM everything

SELECT q, (SELECT count(*) FROM in_brin WHERE x ~=~ q) FROM pinned

SELECT x FROM in_strict_btree WHERE x BETWEEN '1 in' AND '1 mi'

SELECT x FROM in_strict_hash WHERE x = '150 cm'

SELECT q, (SELECT count(*) FROM in_unit_btree WHERE x = unit_of(q)) FROM pinned

SELECT q, (SELECT count(*) FROM in_unit_hash WHERE x = unit_of(q)) FROM pinned

SELECT q, (SELECT count(*) FROM in_array_gin WHERE x @> ARRAY[q]) FROM pinned

SELECT q, (SELECT count(*) FROM in_range_gist WHERE x @> q) FROM pinned

SELECT x FROM in_range_spgist WHERE x && quantityrange('1 in', '1 mi')

SELECT q, (SELECT count(*) FROM in_multirange_gist WHERE x @> q) FROM pinned
