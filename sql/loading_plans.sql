-- With a constant "expected", the planner knows the dimension of a cell that is read.
\set ECHO none
\i sql/support/scratch.sql
\set ECHO all

CREATE TABLE cell (s text, d quantity('length'), c quantity('degC'));
SELECT condition, verdict('SELECT FROM cell WHERE ' || condition) FROM unnest(ARRAY[
	$$parse_as(s, 'length') > d$$, $$try_parse_as(expected => 'ft', input => s) > d$$,
	$$parse_as(s, 'mass') > d$$, $$try_parse_as(s, 'kg', ',') > d$$, $$parse_range(s, 'mass') @> d$$,
	$$try_parse_range(s, 'mass') @> d$$, $$parse_as(s, 'degC') > c$$,
	$$parse_as(s, 'temperature') > c$$, $$parse_as(s, 'IU') > d$$, $$parse_as(s, 'IU') > '1 IU'$$,
	$$parse_as(s, s) > d$$]) AS condition;
SELECT outcome($$INSERT INTO cell (d) SELECT parse_as(s, 'mass') FROM cell$$);

DROP SCHEMA scratch CASCADE;
