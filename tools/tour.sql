-- A short tour of unitsafe. tools/demo runs it from the top of the source tree.
-- The figures in tour.csv are made up.
\set QUIET on
\set ON_ERROR_STOP on
\pset pager off
\pset footer off
SET client_min_messages = warning;
CREATE EXTENSION IF NOT EXISTS unitsafe;
\set ECHO queries

\echo '\n== 1. A column holds one dimension, and each value keeps the unit it came in\n'
CREATE TABLE weather (
    station  text,
    day      date,
    high     quantity('temperature'),
    low      quantity('temperature'),
    rain     quantity('length'),
    wind     quantity('speed'),
    pressure quantity('hPa')  -- or one unit: these are converted on the way in
);
\set ECHO none
\echo '\\copy weather FROM ''tools/tour.csv'' (FORMAT csv, HEADER)'
\copy weather FROM 'tools/tour.csv' (FORMAT csv, HEADER)
\set ECHO queries
SELECT station, day, high, low, rain, wind, round(pressure, 1) AS pressure FROM weather;

\echo '== 2. Comparisons work across units, and are exact\n'
SELECT station, day, wind FROM weather WHERE wind > '35 km/h' ORDER BY wind DESC;
SELECT station, day, rain FROM weather WHERE rain = '2.54 cm';

\echo '== 3. Convert, and calculate: the units come along\n'
SELECT station, round(to_unit(wind, 'km/h'), 1) AS wind,
       to_unit(rain * '120 m^2'::quantity, 'L') AS on_a_roof
FROM weather WHERE day = '2025-03-11';

\echo '== 4. Aggregates take mixed units\n'
SELECT to_unit(sum(rain), 'mm') AS rain, max(wind) AS strongest,
       round(to_unit(avg(high), 'degC'), 1) AS mean_high
FROM weather;

\echo '== 5. One temperature less another is a difference, and converts as one\n'
SELECT station, round(to_unit(high, 'degC'), 1) AS high, high - low AS swing,
       round(to_unit(high - low, 'delta_degC'), 1) AS swing_celsius
FROM weather WHERE day = '2025-03-10';

\set ON_ERROR_STOP off
\echo '== 6. Mistakes are refused, so three errors follow. A length plus a speed:\n'
SELECT rain + wind FROM weather;
\echo '\nA mass in a column of lengths:\n'
INSERT INTO weather (station, rain) VALUES ('Bergen', '5 kg');
\echo '\nTwo temperature readings added up:\n'
SELECT high + low FROM weather;
