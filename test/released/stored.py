"""A database as a user of the release would have it, and all that it answers."""

import re
from collections import Counter
from pathlib import Path

from fixtures import awkward
from golden.files import SPELLINGS, VALUES, PinFile
from golden.observe import expose_bytes
from support import Database
from support.database import Row

Answers = dict[str, Counter[Row]]

HERE = Path(__file__).parent

# Each table and view, with a query for its text and for the stored bytes of our types in it.
CONTENTS = """
    SELECT relname, format('SELECT whole::text%s FROM %I AS whole',
                           string_agg(format(', %I::bytea', attname), '' ORDER BY attnum)
                               FILTER (WHERE attname IS NOT NULL), relname)
    FROM pg_class LEFT JOIN pg_attribute
        ON attrelid = pg_class.oid AND atttypid IN ('quantity'::regtype, 'quantity_unit'::regtype)
    WHERE relkind IN ('r', 'm', 'v')
        AND (relnamespace = 'public'::regnamespace OR relname = 'quantity_own_units')
    GROUP BY relname"""

# Statements that make the server compute again what it has stored.
RECOMPUTATIONS = """
    SELECT format('UPDATE %s SET %I = DEFAULT', attrelid::regclass, attname)
    FROM pg_attribute WHERE attgenerated <> ''
    UNION ALL SELECT format('WITH gone AS (DELETE FROM %1$s RETURNING *) '
                            'INSERT INTO %1$s TABLE gone', partrelid::regclass)
    FROM pg_partitioned_table
    UNION ALL SELECT format('REFRESH MATERIALIZED VIEW %I', matviewname) FROM pg_matviews"""


def released_keys(tree: Path, file: PinFile) -> list[str]:
    """The inputs that a golden file had in the release."""
    released = type(file)(file.path.name)
    released.path = tree / "test/golden" / file.path.name
    return list(released.read())


def fill(database: Database, tree: Path) -> None:
    database.execute("CREATE EXTENSION amcheck")
    for script in (tree / "test/fixtures/awkward.sql", HERE / "stored.sql"):
        database.execute(script.read_text(encoding="utf-8"))
    database.execute("""INSERT INTO spellings SELECT word, quantity(1.50, builtin_unit(word))
                        FROM unnest(%s::text[]) AS word""", [released_keys(tree, SPELLINGS)])
    database.execute("INSERT INTO pinned SELECT input, parse(input) FROM unnest(%s::text[]) input",
                     [[*released_keys(tree, VALUES), "5 hs", "200 g/7oz", "5 Mm^3"]])
    database.execute("CALL index_everything(); ANALYZE")


def questions() -> list[str]:
    paragraphs = (HERE / "questions.sql").read_text(encoding="utf-8").split("\n\n")
    return [each.strip() for each in paragraphs if not each.startswith("--")]


def answers(database: Database, *, recompute: bool = False) -> Answers:
    """The contents of every relation, the schema's definitions, and the answer to each question."""
    awkward.use_schema(database)
    with database.connection.transaction(force_rollback=True):
        expose_bytes(database)
        for statement in database.column(RECOMPUTATIONS) if recompute else ():
            database.execute(statement)
        found = {name: Counter(database.rows(query))
                 for name, query in [*database.rows(CONTENTS), ("schema", awkward.DEFINITIONS)]}

        database.execute("SET LOCAL enable_seqscan = off")
        for question in questions():
            found[question] = Counter(database.rows(question))
            for kind in re.findall(r"FROM in_(\w+)", question):
                plan = "\n".join(database.column(f"EXPLAIN {question}"))
                if f" {kind}_index" not in plan:
                    raise AssertionError(f"no index serves {question}:\n{plan}")
    return found


def check_btrees(database: Database) -> list[str]:
    """Run amcheck, which raises on damage. Returns the names of the indexes."""
    return database.column("""
        SELECT relname FROM pg_class, bt_index_parent_check(oid, true, true)
        WHERE relkind = 'i' AND relnamespace = 'public'::regnamespace
            AND relam = (SELECT oid FROM pg_am WHERE amname = 'btree')""")
