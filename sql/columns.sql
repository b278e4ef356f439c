-- Typed columns: the two forms of the type modifier, and everywhere that it is enforced.
\set ECHO none
\getenv source PG_ABS_SRCDIR
\i :source/sql/support/scratch.sql
\set ECHO all

CREATE FUNCTION declared(modifier text) RETURNS text LANGUAGE sql
RETURN outcome(format('SELECT format_type(%L::regtype, quantity_typmod_in(ARRAY[%L]::cstring[]))',
                      'quantity', modifier));

-- A dimension prints over the base names.
SELECT name, declared(name) FROM unnest(ARRAY[
	'length', 'mass/time', 'dimensionless', 'temperature', 'data', 'angle', 'area', 'volume',
	'speed', 'velocity', 'acceleration', 'force', 'pressure', 'energy', 'power', 'density',
	'frequency', 'voltage', 'capacitance', 'energy/mass', 'length^2*time^-1']) name;

-- Everyday compounds fit, and print as they were written.
SELECT unit, declared(unit) FROM unnest(ARRAY[
	'km/h', 'W/(m^2*K)', 'mg/(kg*d)', 'ug/m^3', 'kWh/m^2', 'L/100km', 'J/(kg*K)', 'mmol/L', 'N*m',
	's^-1', 'Mm', 'mm', 'degC', 'delta_degF', '%', 'scalar']) unit;

-- So does every single unit, and the dimension of every constant.
SELECT symbol FROM quantity_units WHERE declared(symbol) <> format('quantity(%L)', symbol);
SELECT value FROM quantity_constants WHERE declared(dimension_of(value)) NOT LIKE 'quantity(%';

-- What does not fit, or means nothing.
SELECT modifier, declared(modifier) FROM unnest(ARRAY[
	'ft*lb*gal*mi*oz*acre', 'L/37km', '[widget=base]', '[brick=9.6 mm]', 'lenght', '5 m', '',
	'length/kg', 'length^32']) modifier;
CREATE TABLE refused (q quantity('ft*lb*gal*mi*oz*acre'));
SELECT outcome($$CREATE TABLE refused (q quantity('m', 's'))$$);

-- Without quotes, PostgreSQL folds the modifier to lower case.
SELECT '1 km'::quantity(Mm), '1 km'::quantity('Mm');

-- A dimension column keeps each value's unit.  A unit column converts, unless it need not.
CREATE TABLE trips (id integer, distance quantity('length'), pace quantity('km/h'),
                    air quantity('degC'), warmth quantity('temperature'));
INSERT INTO trips VALUES (1, '1.50 km', '12.50 km/h', '98.6 degF', '98.6 degF'),
                         (2, '3 ft', '10 m/s', '300 K', '5 delta_degC'),
                         (3, '2 [brick=9.6 mm]', '60 mph', '20.0 degC', '300 K');
COPY trips FROM STDIN (FORMAT csv);
4,5 mi,1 kn,32 degF,0 degR
5,,,,
\.
SELECT * FROM trips ORDER BY id;
SELECT format_type(atttypid, atttypmod) FROM pg_attribute
WHERE attrelid = 'trips'::regclass AND attnum > 1 ORDER BY attnum;

-- A unit column rounds what it cannot hold exactly.
SELECT held, held = '100 km/h' FROM CAST('100 km/h' AS quantity('m/s')) held;

-- Every way in enforces the modifier.
CREATE TABLE loose AS SELECT '5 kg'::quantity AS q;
CREATE TYPE leg AS (name text, distance quantity('km'));
CREATE DOMAIN height AS quantity('length') CHECK (VALUE >= '0 m');
CREATE DOMAIN metres AS quantity('m');
CREATE DOMAIN rounded_metres AS metres CHECK (VALUE = round(VALUE));
CREATE DOMAIN route AS quantity('km')[];
CREATE TABLE nested (stops quantity('m')[], leg leg, heights height[]);
CREATE FUNCTION assigned(value quantity) RETURNS quantity LANGUAGE plpgsql AS $$
DECLARE
	variable quantity('m') := value;
BEGIN
	RETURN variable;
END $$;

SELECT outcome(statement), statement FROM (VALUES
	($$INSERT INTO trips (distance) VALUES ('5 kg')$$),
	($$INSERT INTO trips (pace) VALUES ('5 km')$$),
	($$INSERT INTO trips (air) VALUES ('5 delta_degC')$$),
	($$INSERT INTO trips (distance) VALUES ('5 [widget=base]')$$),
	($$INSERT INTO trips (distance) SELECT q FROM loose$$),
	($$UPDATE trips SET distance = (SELECT q FROM loose)$$),
	($$SELECT q::text::quantity('length') FROM loose$$),
	($$SELECT json_populate_record(NULL::trips, '{"distance": "5 kg"}')$$),
	($$SELECT assigned('1 km')$$),
	($$SELECT assigned('1 kg')$$),
	($$INSERT INTO nested VALUES ('{1 km,NULL}', '(a,500 m)', '{6 ft}') RETURNING nested::text$$),
	($$UPDATE nested SET stops[2] = '1 ft', leg.distance = '1 mi' RETURNING nested::text$$),
	($$UPDATE nested SET stops[2] = '1 kg'$$),
	($$UPDATE nested SET stops = stops || q FROM loose$$),
	($$UPDATE nested SET leg.distance = '1 kg'$$),
	($$UPDATE nested SET leg = ROW('a', q) FROM loose$$),
	($$UPDATE nested SET heights = '{1 kg}'$$),
	($$SELECT '6 ft'::height, '6 ft'::metres, '1 km'::rounded_metres, '{1 m}'::route::text$$),
	($$SELECT '-6 ft'::height$$),
	($$SELECT '6 ft'::rounded_metres$$),
	($$SELECT q::height FROM loose$$),
	($$SELECT ARRAY[q]::route FROM loose$$)
) cases (statement);

COPY trips (distance) FROM STDIN;
5 kg
\.

-- Changing a column's modifier checks and converts its rows.
SELECT outcome($$ALTER TABLE trips ALTER distance TYPE quantity('mass')$$),
       outcome($$ALTER TABLE loose ALTER q TYPE quantity('length')$$),
       outcome($$ALTER TABLE trips ALTER warmth TYPE quantity('degC')$$);
ALTER TABLE trips ALTER distance TYPE quantity('m');
SELECT distance FROM trips ORDER BY id;

-- Defaults and generated columns are converted too.
CREATE TABLE plots (side quantity('length') DEFAULT '100 m', fence quantity('km') DEFAULT '400 m',
                    area quantity('ha') GENERATED ALWAYS AS (side * side) STORED);
INSERT INTO plots DEFAULT VALUES RETURNING *;

-- Where no modifier fits, a constraint does the job.
CREATE TABLE stock (q quantity CHECK (is_compatible(q, '[widget=base]')));
SELECT outcome($$INSERT INTO stock VALUES ('3 [widget=base]')$$),
       outcome($$INSERT INTO stock VALUES ('3 kg')$$);

-- Anyone can hand the cast any integer: it is refused, or is the modifier that it prints as.
SELECT typmod
FROM generate_series(1, 2000) i, LATERAL (SELECT hashint4(i) & 2147483647 & (-1 << i % 28)) t (typmod),
     outcome(format('SELECT quantity_typmod_out(%s)::text', typmod)) printed
WHERE CASE WHEN printed = '22023' THEN false
           ELSE quantity_typmod_in(ARRAY[substring(printed, '''(.*)''')]::cstring[]) <> typmod END;

DROP SCHEMA scratch CASCADE;
