"""The extension's objects in a database, in a form that can be compared."""

import re

from support import Database

# What differs between any two databases: object ids, transaction ids and the dump's own key.
INCIDENTAL = re.compile(r"^SELECT pg_catalog\.binary_upgrade_set_next_.*|id = '\d+'|'\{[\d,]+\}'|"
                        r"^\\(un)?restrict .*|^--$", re.M)

INTERFACE = """
    SELECT pg_describe_object(classid, objid, 0), pg_get_function_arguments(p.oid),
        pg_get_function_result(p.oid)
    FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
    LEFT JOIN pg_proc p ON classid = 'pg_proc'::regclass AND p.oid = objid
    WHERE refclassid = 'pg_extension'::regclass AND extname = 'unitsafe' AND deptype = 'e'"""


def definitions(database: Database) -> set[str]:
    """One entry for each object, comment and privilege.

    For pg_upgrade, pg_dump spells out the members of an extension and their initial privileges. So
    this covers every kind of object, with every property that the server keeps.
    """
    dump = database.run("pg_dump", "--binary-upgrade", "--schema-only").stdout
    entries = re.split(r"^(?=-- Name: |-- PostgreSQL database dump)", dump, flags=re.M)
    return {re.sub(r"\n+", "\n", INCIDENTAL.sub("", entry)) for entry in entries}


def interface(database: Database) -> set[tuple[str, ...]]:
    """What SQL can name: each object, and the arguments and result of a function."""
    return set(database.rows(INTERFACE))
