-- Text for people: format, format_quantity, to_si and humanize.
\pset format unaligned
\pset fieldsep '  |  '
\pset tuples_only on
\pset null NULL

CREATE TEMP TABLE samples AS SELECT unnest('{
	1 m, 1.0 m, 1.50 km, -1 ft, 9.81 m/s^2, 4184 J/(kg*K), 50 s^-1, 12 ug/m^3, 10 kohm, 37 degC,
	5 delta_degF, 90 deg, 6.5 L/100km, 12 /100mL, 1.616255e-35 m, 6.02e23 mol^-1, 3 N*m, 60 mph,
	5 mph/s, 2 ft^2, 7 cm^4, 45 %, 2 scalar, 3 ft*lb, 3 picotesla}'::quantity[]) AS q;

-- The three styles.  "foot pounds" would be a torque, so ft*lb keeps its symbols.
SELECT format(q), format_quantity(q, style => 'unicode'), format_quantity(q, style => 'words')
FROM samples;

-- Every style reads back as an equal value.
SELECT style, count(*) FILTER (WHERE parse(format_quantity(q, NULL, style)) = q), count(*)
FROM samples, unnest(ARRAY['ascii', 'unicode', 'words']) AS style GROUP BY style ORDER BY style;

-- Places round or pad, with ties away from zero.
SELECT q, places, format_quantity(q, places) FROM (VALUES
	('1.2345 m'::quantity, 2), ('1.235 m', 2), ('-1.235 m', 2), ('1.5 m', 3), ('2.5 m', 0),
	('1250 m', -2), ('-0.004 m', 2), ('9.999 m', 2), ('1.50 m', NULL)) AS cases (q, places);

-- The plural follows the number as shown.
SELECT format_quantity('1.2 ft', 0, 'words'), format_quantity('1.2 ft', 1, 'words');

SELECT format_quantity(NULL, 2), format(NULL::quantity);
SELECT format_quantity('1 m', 2, 'latex');

-- A user's own unit is shown by its bare name.
SELECT q, format(q), format_quantity(q, style => 'words')
FROM unnest('{"3 [brick=9.6 mm]", "10 [widget=base]/s"}'::quantity[]) AS q;

SELECT q, to_si(q) FROM unnest('{
	1 mi, 36 km/h, 500 g, 2 L, 1 kWh, 1 bar, 1 kgf, 1 kg*m^2/s^3, 2 mA*kohm, 1 Ah, 25 degC, 32 degF,
	9 delta_degF, 180 deg, 50 %, 1 KB, 5 L/100km}'::quantity[]) AS q;

-- The largest prefix that leaves the number at 1 or more, on the first term only
SELECT q, humanize(q) FROM unnest('{
	1500 m, 999 m, 1000 m, -0.002 m, 0.5 km, 25 cm, 0 km, 2500 g, 2500 kg, 4700000 ohm, 0.000001 farad,
	1536 B, 1048576 KiB, 1500 kB_SI, 2500000 m^2, 1500 W/m^2, 1e-12 L, 1e40 m, 5280 ft, 1500 degC,
	5000 s^-1}'::quantity[]) AS q;

DROP TABLE samples;

-- Own names take regular plurals.
SELECT format_quantity(format('2 [%s=base]', name)::quantity, style => 'words')
FROM unnest('{box, batch, glass, berry, tray, pallet, items}'::text[]) AS name;
