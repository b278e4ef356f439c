-- Users may have made the casts from text themselves.  One that is just like ours joins the
-- extension, so that later dumps restore; any other stays theirs.

DO $$
DECLARE
	source pg_catalog.regtype;
	existing pg_catalog.pg_cast;
	name pg_catalog.text;
BEGIN
	FOREACH source IN ARRAY '{pg_catalog.text, pg_catalog.varchar}'::pg_catalog.regtype[] LOOP
		name := pg_catalog.format('CAST (%s AS quantity)', source);
		SELECT * INTO existing FROM pg_catalog.pg_cast
		WHERE castsource = source::pg_catalog.oid
			AND casttarget = 'quantity'::pg_catalog.regtype::pg_catalog.oid;
		IF NOT FOUND THEN
			EXECUTE 'CREATE ' || name || ' WITH INOUT AS ASSIGNMENT';
		ELSIF existing.castmethod = 'i' AND existing.castcontext = 'a' AND NOT EXISTS (
			SELECT FROM pg_catalog.pg_depend
			WHERE classid = 'pg_catalog.pg_cast'::pg_catalog.regclass::pg_catalog.oid
				AND objid = existing.oid AND deptype = 'e')
		THEN
			EXECUTE 'ALTER EXTENSION unitsafe ADD ' || name;
		ELSE
			CONTINUE;
		END IF;
		EXECUTE 'COMMENT ON ' || name || ' IS ''read a quantity''';
	END LOOP;
END $$;
