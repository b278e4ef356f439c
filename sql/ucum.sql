\set ECHO none
\i sql/support/scratch.sql
\set ECHO all

-- The grammar
SELECT code, outcome(format('SELECT ucum_unit(%L)', code)) FROM unnest(ARRAY[
	'm/s.kg', 'm/(s.kg)', 'g/(m/s)', 's+2.m-1', 'm0.s', '10^3/L', '10*0', '007.m', '{a}', '{a}.m{b}/s',
	'(m){a}', '/100{WBC}', 'cal_[15]', '[in_i]2', 'Cel{body}', 'mol/mol{creatinine_in_urine}',
	'', 'm/', '.m', 'm//s', '(/m)', '(m)2', '{a}m', 'm{a}{b}', 'm{a', '[in_i', '0.m', 'm s', 'µm',
	'MG', 'k[in_i]', 'pH', 'K/mm3', 'Cel/h', 'Cel2', '/[pH]', '2.dB[W]', 'mCel', 'B[W]']) AS code;
SELECT ucum_unit('mg/12h');
SELECT ucum_unit('IU/L');
SELECT ucum_unit('K/uL');
SELECT ucum_unit('G/L');
SELECT ucum_unit('T/L');
SELECT ucum_unit('AU/mL');
SELECT ucum_unit('G/cm'), ucum_unit('AU/d');

-- A user's own names have no say, and no code.
BEGIN;
SELECT define_unit('IU', '0.3 ug'), define_unit('drp', '0.06 mL');
SELECT ucum_unit('[IU]'), ucum_unit('[drp]'), outcome($$SELECT ucum_code('drp')$$);
ROLLBACK;
SELECT unit, outcome(format('SELECT ucum_code(%L)', unit)) FROM unnest(ARRAY['Wh', 'kWh', 'mph', 'rpm',
	'ha', 'bpm', 'molar', 'mM', 'KB', 'kVA', 'delta_degC', 'J/(kg*degC)', 'picohenry', 'Qm', 'kyr',
	'cells/uL', 'dozen', 'L/100km', 'mL/min/1.73m^2', 'dBmV', 'psig', 'kelvin/uL']) AS unit;

-- FHIR.  A "code" of "=x" stands for UCUM's system and the code x.
CREATE FUNCTION fhir(element text) RETURNS jsonb LANGUAGE sql IMMUTABLE RETURN replace(element,
	'"code":"=', '"system":"http://unitsofmeasure.org","code":"')::jsonb;
CREATE FUNCTION message(function text, element text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	result text;
BEGIN
	EXECUTE format('SELECT %s($1)', function) INTO result USING fhir(element);
	RETURN result;
EXCEPTION WHEN data_exception OR feature_not_supported THEN
	RETURN SQLSTATE || ' ' || SQLERRM;
END $$;
SELECT element, message('from_fhir', element), try_from_fhir(fhir(element)) FROM unnest(ARRAY[
	'{"value":6.30,"unit":"x","code":"=mmol/L"}', '{"value":42,"code":"=a"}', '{"code":"=a"}', 'null',
	'{"value":null}', '[]', '5', '{"value":"5","code":"=a"}', '{"value":5,"code":"mg"}',
	'{"value":5,"system":"http://unitsofmeasure.org"}', '{"value":5,"code":"=mmHg"}',
	'{"value":5,"system":"http://unitsofmeasure.org","code":1}', '{"value":1e2000,"code":"=a"}',
	'{"value":5,"comparator":"<","code":"=a"}']) AS element;
SELECT element, message('fhir_range', element), try_fhir_range(fhir(element)) FROM unnest(ARRAY[
	'{"value":5,"code":"=mg"}', '{"value":5,"comparator":"<=","code":"=mg"}',
	'{"value":5,"comparator":">","code":"=mg"}', '{"value":5,"comparator":">=","code":"=mg"}',
	'{"value":5,"comparator":"ad","code":"=mg"}', '{"value":5,"comparator":1,"code":"=mg"}',
	'{"low":{"value":1,"code":"=mg"},"high":{"value":1,"code":"=g"}}',
	'{"low":{"value":1,"code":"=mg"},"high":{}}', '{"text":"negative"}', '{"low":1}', '{"high":[]}',
	'{"low":{"value":1,"code":"=g"},"high":{"value":1,"code":"=mg"}}',
	'{"low":{"value":1,"code":"=mg"},"high":{"value":1,"code":"=s"}}', '{"high":{"value":1}}',
	'{"low":{"value":1,"comparator":">","code":"=mg"}}', '{"value":1,"low":{}}',
	'{"low":{"value":1,"code":"=mEq/L"}}', '{"value":1,"comparator":"<","code":"=pH"}']) AS element;
SELECT to_fhir('120.0 mmHg');
SELECT to_fhir('37 degC', '[degF]{oral}');
SELECT from_fhir(to_fhir('2.50 [mIU]/L')), outcome($$SELECT to_fhir('1 psig')$$);

CREATE TABLE sample (weight quantity('mass'), resource jsonb);
CREATE INDEX ON sample (from_fhir(resource), to_fhir(weight), ucum_code(unit_of(weight)));
SELECT outcome($$SELECT to_fhir(weight, 'mL') FROM sample$$);

DROP SCHEMA scratch CASCADE;
