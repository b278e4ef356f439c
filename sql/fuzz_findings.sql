-- Inputs with which test/fuzz/run once broke a promise.
\pset format unaligned
\pset fieldsep '  ->  '
\pset tuples_only on

-- The space in a divisor's definition does not make it a second value, as in "12 oz/340 g".
SELECT q, parse(q::text), unit_of(q)::text::quantity_unit
FROM parse('1 yd per 685 [brick=9.6 mm]') AS q;
