-- Reading with knowledge of the source: what the errors say.  test/cells.tsv has many more cells.
\pset format unaligned
\pset tuples_only on

SELECT parse_as('3 m', 'mass');
SELECT parse_as('400 gr', 'mass');
SELECT parse_as('5 hs', 'time');
SELECT parse_as('100g/7oz', 'mass');
SELECT parse_as('2 x 4 in', 'length');
SELECT parse_as('5-10 m', 'length');
SELECT parse_range('10-5 m', 'length');
SELECT parse_range('45 % ±5%', 'dimensionless');
SELECT parse_range('5-10 furlongz', 'length');
SELECT parse_as('5 kg', 'weight');
SELECT parse_as('5 kg', 'mass', spellings => '{"kg": 1}');

-- Plain input refuses what these read, and says so
SELECT input, parse_problem(input, 'mass') IS NULL, try_parse(input)
FROM unnest(ARRAY['200g/7oz', '450 g/1 lb', '200 g/7oz', '1 lb (454 g)', '85G']) AS input;
SELECT parse('200g/7oz');
SELECT parse('38mm/40mm/41mm');
SELECT parse('1 TB 931 GiB');
SELECT parse('2''500"');
SELECT parse('40 Mm3');

-- A hint offers no unit of another size, and no far one
SELECT parse('5 klb');
SELECT parse('5 Gib');
SELECT parse('5 USD');
SELECT parse('5 packs');
SELECT parse('5 killogram');
