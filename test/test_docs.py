"""The ```sql examples of the README and docs/ run, and print what their comments say.

Each page runs in a database of its own. Comments that directly follow a statement are its output:
a row a line with columns joined by " | ", or the first lines of its error.
"""

import re
from dataclasses import dataclass, field

import psycopg

from fixtures import recipes
from support import PROJECT_ROOT, TestCase

PAGES = [PROJECT_ROOT / "README.md", *sorted((PROJECT_ROOT / "docs").glob("*.md"))]
STATEMENT_END = re.compile(r"(.*;)\s*(?:-- ?(.*))?$")


@dataclass
class Example:
    statement: str
    expected: list = field(default_factory=list)
    copy_data: str = ""


def examples_in(block):
    lines = iter(block.splitlines())
    pending, last = [], None
    for line in lines:
        if not pending and line.startswith("--"):
            if last:
                last.expected.append(line[2:].strip())
            continue
        last = None
        end = STATEMENT_END.match(line)
        if end and "".join([*pending, end[1]]).count("$$") % 2 == 0:
            last = Example("\n".join([*pending, end[1]]), [end[2].strip()] if end[2] else [])
            if re.search(r"\bFROM STDIN\b", last.statement, re.IGNORECASE):
                last.copy_data = "".join(row + "\n" for row in iter(lines.__next__, "\\."))
            pending = []
            yield last
        elif line.strip():
            pending.append(line)
    assert not pending, f"no semicolon after: {pending}"


def output_of(connection, example):
    try:
        with connection.cursor() as cursor:
            if example.copy_data:
                with cursor.copy(example.statement) as copy:
                    copy.write(example.copy_data)
                return []
            result = cursor.execute(example.statement).pgresult
            return [" | ".join("NULL" if (value := result.get_value(row, column)) is None
                               else value.decode() for column in range(result.nfields)).strip()
                    for row in range(result.ntuples)]
    except psycopg.Error as error:
        parts = {"ERROR": error.diag.message_primary, "DETAIL": error.diag.message_detail,
                 "HINT": error.diag.message_hint}
        shown = {line.split(":")[0] for line in example.expected} | {"ERROR"}
        return [f"{label}:  {text}" for label, text in parts.items() if label in shown]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Manual(TestCase):
    def check_examples(self, page, blocks):
        database = self.new_database(extension="CREATE EXTENSION unitsafe;" not in "".join(blocks))
        for block in blocks:
            # Listed first, as a statement's output may go on in the lines after it.
            for example in list(examples_in(block)):
                output = output_of(database.connection, example)
                if example.expected or (output and output[0].startswith("ERROR:")):
                    with self.subTest(page=page.name, statement=example.statement):
                        self.assertEqual(output, example.expected)

    def test_examples(self):
        for page in PAGES:
            blocks = re.findall(r"^```sql\n(.*?)^```", page.read_text(encoding="utf-8"),
                                re.MULTILINE | re.DOTALL)
            if blocks:
                self.check_examples(page, blocks)

    def test_a_schema_of_its_own(self):
        script, = re.findall(r"^```pgsql\n(.*?)^```", PAGES[0].read_text(encoding="utf-8"),
                             re.MULTILINE | re.DOTALL)
        database = self.new_database(extension=False)
        recipes.run_in_psql(database, script)
        database.execute("SET ROLE pg_monitor")  # any role without rights of its own here
        self.assertEqual(
            database.rows("""SELECT '1 km'::quantity > '900 m', count(*) FROM pg_class
                             WHERE relnamespace = 'public'::regnamespace"""), [(True, 0)])

    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)",
                                             page.read_text(encoding="utf-8")):
                linked = page.parent / target if target else page
                with self.subTest(page=page.name, link=f"{target}#{anchor}"):
                    self.assertTrue(linked.exists())
                    self.assertTrue(not anchor or anchor in anchors_of(linked))

    def test_reference_names_every_function(self):
        reference = (PROJECT_ROOT / "docs/reference.md").read_text(encoding="utf-8")
        names = self.new_database().column(r"""
            SELECT DISTINCT proname FROM pg_proc
            WHERE pronamespace = 'public'::regnamespace AND proname !~ '^quantity\w*_'""")
        self.assertGreater(len(names), 40)
        self.assertEqual([name for name in names if not re.search(rf"`{name}\b", reference)], [])
