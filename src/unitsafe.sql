-- The install script, joined by make from the .sql files under src/.
--
-- The extension is trusted, so this runs as a superuser in a schema that its caller controls.  Each
-- call in it names pg_catalog or matches its argument types exactly, and every function is in C.

\echo Use "CREATE EXTENSION unitsafe" to load this file. \quit

CREATE TYPE quantity;
CREATE TYPE quantity_unit;
