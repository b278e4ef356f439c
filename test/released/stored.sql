-- What a user of the release stored, on top of that release's test/fixtures/awkward.sql.
-- The release itself runs this, so it may use nothing newer.  stored.py fills the first two tables.

CREATE TABLE spellings (
	spelling text PRIMARY KEY,
	q quantity,
	unit quantity_unit GENERATED ALWAYS AS (builtin_unit(spelling)) STORED
);
CREATE TABLE pinned (input text, q quantity);

-- Names that the release left to its users, and that a later one may want for itself.
SELECT define_unit(name) FROM unnest(ARRAY['IU', 'pcs', 'NTU', 'CFU', 'px', 'count']) AS name;
SELECT define_unit('mIU', '0.001 IU'), define_unit('uIU', '1e-6 IU'), define_unit('dozen', '13 pcs'),
	define_unit('each', '1 pcs'), define_unit('million', '1e6 pcs'), define_unit('cycle', '28 d');

CREATE TABLE assays (
	id integer,
	level quantity DEFAULT '2.5 mIU/L' CHECK (is_compatible(level, 'IU/L')),
	in_units numeric GENERATED ALWAYS AS (value_of(level, 'IU/L')) STORED,
	stock quantity DEFAULT '1 dozen' CHECK (stock >= '0 pcs')
);
CREATE INDEX assays_in_units ON assays (to_unit(level, 'mIU/L'));
INSERT INTO assays (id, level, stock)
SELECT i, quantity(i / 4.0, (ARRAY['IU/L', 'mIU/mL', 'µIU/mL'])[i % 3 + 1]),
	quantity(i, (ARRAY['pcs', 'dozen', 'each'])[i % 3 + 1])
FROM generate_series(1, 60) AS i;
INSERT INTO assays (id) VALUES (0);
CREATE VIEW high_assays AS
	SELECT id, to_unit(level, 'mIU/L') AS level FROM assays WHERE level > '10 IU/L';

CREATE VIEW everything AS
	SELECT q FROM spellings UNION ALL SELECT q FROM pinned UNION ALL SELECT level FROM assays
	UNION ALL SELECT stock FROM assays;
CREATE VIEW computed AS
	SELECT q, to_si(q), humanize(q), dimension_of(q), format(q), quantity_send(q),
		quantity_hash(q), quantity_hash_extended(q, 1), dense_rank() OVER (ORDER BY q)
	FROM (SELECT DISTINCT ON (unit) q FROM spellings ORDER BY unit) AS units;

-- One table for each operator class, so that a query has only one index to choose.
CREATE PROCEDURE index_everything() LANGUAGE plpgsql AS $$
DECLARE
	kind record;
BEGIN
	CREATE TEMP TABLE distinct_values ON COMMIT DROP AS
		SELECT q::quantity FROM (SELECT DISTINCT q::text FROM everything) AS texts;
	INSERT INTO mixed SELECT row_number() OVER (ORDER BY q::text), q, unit_of(q) FROM pinned;
	INSERT INTO by_hash TABLE distinct_values;
	INSERT INTO by_list SELECT q FROM pinned;

	FOR kind IN SELECT * FROM (VALUES
		('btree', 'q', 'true', 'btree (x)'),
		('hash', 'q', 'true', 'hash (x)'),
		('brin', 'q', 'true', 'brin (x) WITH (pages_per_range = 1)'),
		('strict_btree', 'q', $e$is_compatible(q, 'm')$e$, 'btree (x quantity_strict_ops)'),
		('strict_hash', 'q', $e$is_compatible(q, 'm')$e$, 'hash (x quantity_strict_ops)'),
		('unit_btree', 'unit_of(q)', 'true', 'btree (x)'),
		('unit_hash', 'unit_of(q)', 'true', 'hash (x)'),
		('array_gin', 'ARRAY[q]', 'true', 'gin (x)'),
		('range_gist', $e$quantityrange(q, q, '[]')$e$, 'true', 'gist (x)'),
		('range_spgist', $e$quantityrange(q, q, '[]')$e$, $e$is_compatible(q, 'm')$e$, 'spgist (x)'),
		('multirange_gist', $e$quantitymultirange(quantityrange(q, q, '[]'))$e$, 'true', 'gist (x)')
	) AS kinds (name, expression, condition, method) LOOP
		EXECUTE format('CREATE TABLE in_%s AS SELECT %s AS x FROM distinct_values WHERE %s ORDER BY q',
		               kind.name, kind.expression, kind.condition);
		EXECUTE format('CREATE INDEX %1$s_index ON in_%1$s USING %2$s', kind.name, kind.method);
	END LOOP;
END $$;
