-- A schema for one test, which drops it at the end, and ways to look at plans that give the same
-- output on every version of PostgreSQL.
SET client_min_messages = warning;
CREATE SCHEMA scratch;
SET search_path = scratch, public;
\pset format unaligned
\pset fieldsep ' | '
\pset null NULL
\pset tuples_only on

-- The rows that a statement returns, "ok" if it is no query, or the SQLSTATE of its error.
CREATE FUNCTION outcome(statement text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	row record;
	rows text[] := '{}';
BEGIN
	IF statement !~ '^(SELECT|WITH|EXECUTE)\M|\mRETURNING\M' THEN
		EXECUTE statement;
		RETURN 'ok';
	END IF;
	FOR row IN EXECUTE statement LOOP
		rows := rows || (SELECT string_agg(coalesce(value, 'NULL'), ', ')
		                 FROM json_each_text(to_json(row)));
	END LOOP;
	RETURN CASE WHEN rows = '{}' THEN 'no rows' ELSE array_to_string(rows, '; ') END;
EXCEPTION WHEN OTHERS THEN
	RETURN SQLSTATE;
END $$;

-- The values of one property, such as "Index Name", in all nodes of a plan; or a SQLSTATE.
CREATE FUNCTION in_plan(property text, statement text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	plan jsonb;
BEGIN
	EXECUTE 'EXPLAIN (FORMAT JSON) ' || statement INTO plan;
	RETURN (SELECT coalesce(string_agg(DISTINCT item #>> '{}', ', '), 'none')
	        FROM jsonb_path_query(plan, format('strict $.**."%s"', property)::jsonpath) item);
EXCEPTION WHEN data_exception THEN
	RETURN SQLSTATE;
END $$;

-- What the planner makes of a statement's > between quantities: "proved" safe and swapped for its
-- twin, left to be "checked" for each row, or refused with a SQLSTATE.
CREATE FUNCTION verdict(statement text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	plan text;
BEGIN
	EXECUTE 'EXPLAIN (VERBOSE, FORMAT JSON) ' || statement INTO plan;
	RETURN CASE WHEN plan ~ ' [<>] ' THEN 'checked' WHEN plan ~ '~[<>]~' THEN 'proved'
	            ELSE 'planned' END;
EXCEPTION WHEN OTHERS THEN
	RETURN SQLSTATE;
END $$;
