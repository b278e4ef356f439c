\pset format unaligned
SELECT define_unit('widget'), define_unit('shift', '7.5 h');
SELECT define_unit('crate', '24 widgets');
SELECT define_unit('quota', '10 crates/shift'), define_unit('pace', '1 widget/shift');

-- Definitions are expanded down to built-in and base units, and never rounded.
SELECT '1 crate'::quantity, '2 quotas'::quantity, '3 pace'::quantity;
SELECT symbol, spellings, dimension, definition FROM quantity_units
WHERE symbol IN (SELECT name FROM quantity_own_units) ORDER BY symbol;

SELECT format('1 crate'::quantity + '6 widget'), format('2 quota'::quantity * '1 shift'::quantity),
	format(to_si('1 crate/min')), format_quantity('2 crate/h', style => 'words');
SELECT format(sum(q)), format(max(q)) FROM unnest('{1 crate, 30 widgets}'::quantity[]) AS q;
SELECT quantityrange('1 widget', '1 crate') @> '24 widget'::quantity AS excluded_bound;
SELECT '1 widget'::quantity < '1 [gadget=base]';
SELECT '1 crate'::quantity('crate');
SELECT builtin_unit('crate');

-- The self-describing form needs no table, and may have any name.
SELECT to_unit('2 [box=3 [bag=2.50 kg]]', 'kg'), '2 [box=3 [bag=2.50 kg]]'::quantity,
	format('1 [km=5 m]'::quantity);
SELECT '1 [warm=20 degC]'::quantity;

-- Stored values outlive their names.
CREATE TABLE stock AS SELECT '2 crates'::quantity AS q;
SELECT drop_unit('crate'), define_unit('crate', '12 widgets');
SELECT format(to_unit(q, 'widget')), format(to_unit(q, 'crate')) FROM stock;
DROP TABLE stock;

\set VERBOSITY sqlstate
SELECT define_unit('widget');
SELECT define_unit('widgets');
SELECT define_unit('cog'), define_unit('cogs');
SELECT define_unit('Metres');
SELECT define_unit('m2');
SELECT define_unit('kt');
SELECT define_unit('per');
SELECT define_unit('two words');
SELECT define_unit('');
SELECT define_unit(repeat('x', 64));
SELECT define_unit(NULL);
SELECT define_unit('nothing', NULL);
SELECT define_unit('debt', '-1 widget');
SELECT define_unit('warm', '20 degC');
SELECT define_unit('fine', '1.000000000000000001 shift');
SELECT drop_unit('km');
INSERT INTO quantity_own_units VALUES ('not a word', NULL);
\set VERBOSITY default

-- A name that is refused only for lack of a definition can be given one.
SELECT define_unit('IU'), define_unit('uIU', '1e-6 [IU=base]'), define_unit('box');
SELECT '40 IU/L'::quantity, to_unit('2 µIU/mL', 'IU/L'), '3 boxes'::quantity;
DELETE FROM quantity_own_units;
SELECT try_parse('1 widget') IS NULL AS forgotten;
