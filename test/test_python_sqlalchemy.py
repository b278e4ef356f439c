"""The Python package's SQLAlchemy type, and its hooks for Alembic."""

import asyncio
import re
import textwrap
import warnings
from decimal import Decimal

import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy.dialects.postgresql import ARRAY
from sqlalchemy.ext.asyncio import create_async_engine
from sqlalchemy.orm import Session, declarative_base

from fixtures import awkward, recipes
from fixtures.clients import ClientTestCase

from unitsafe import Quantity
from unitsafe.alembic import HOOKS
from unitsafe.sqlalchemy import QuantityType, register_quantity

IS_VERSION_2 = not sa.__version__.startswith("1.")


class EngineTestCase(ClientTestCase):
    def url(self, driver):
        return f"postgresql+{driver}://postgres@/{self.db.name}?host={self.db.server.host}"

    def engine(self, driver="psycopg2"):
        engine = sa.create_engine(self.url(driver), future=True)
        self.addCleanup(engine.dispose)
        return engine

    def with_each_driver(self, work, *, registered):
        """Call work(connection) in a transaction that is rolled back."""
        async def run_async(driver):
            engine = create_async_engine(self.url(driver))
            if registered:
                register_quantity(engine)
            try:
                async with engine.connect() as connection:
                    await connection.run_sync(work)
            finally:
                await engine.dispose()

        later = ["psycopg"] if IS_VERSION_2 else []
        for driver in ["psycopg2", *later]:
            engine = self.engine(driver)
            if registered:
                register_quantity(engine)
            with self.subTest(driver, registered=registered), engine.connect() as connection:
                work(connection)
        for driver in ["asyncpg", *later]:
            with self.subTest(f"async {driver}", registered=registered):
                asyncio.run(run_async(driver))


class Sqlalchemy(EngineTestCase):
    def test_recipe(self):
        self.assert_python_recipe_runs("SQLAlchemy")

    def test_values_and_expressions(self):
        table = sa.Table(
            "t", sa.MetaData(), sa.Column("id", sa.Integer, primary_key=True),
            sa.Column("q", QuantityType()), sa.Column("d", QuantityType("m/s")),
            sa.Column("share", QuantityType("%"), server_default="0.5 scalar"))
        sa.Index("in_knots", table.c.d.value_of("kn"))
        q, d = table.c.q, table.c.d
        expressions = [
            (d + "1 m/s", "11 m/s"), ("1 m/s" - d, "-9 m/s"), (-d, "-10 m/s"), (d * 2, "20 m/s"),
            (2 * d, "20 m/s"), (d * 0.5, "5.0 m/s"), (d / Decimal(4), "2.5 m/s"),
            (20 / d, "2 s/m"), (d * Quantity(3, "s"), "30 m"), (d * table.c.id, "10 m/s"),
            ((q / d).to_unit("s"), "150 s"), (d / (d * 2), "0.5 scalar"),
            ((d + d) / d * d, "20 m/s"),
            (d.to_unit("km/h"), "36 km/h"), (sa.func.sum(d), "10 m/s"), (table.c.share, "50 %")]

        def work(connection):
            table.create(connection)
            values = [*map(Quantity.parse, awkward.VALUES), None]
            connection.execute(table.insert(), [{"q": value, "d": "36 km/h"} for value in values])
            self.assertEqual(connection.scalars(sa.select(q).order_by(table.c.id)).all(), values)

            def first(expression):
                return connection.scalar(sa.select(expression).where(table.c.id == 1))

            for expression, expected in expressions:
                self.assertEqual(first(expression), Quantity.parse(expected), str(expression))
            self.assertEqual(first(d.value_of("km/h")), Decimal(36))
            for condition in (d > "22 mph", 2 * d > "19 m/s", d.in_(["36 km/h", "1 m/s"]),
                              d.between(Quantity(1, "kn"), "1 c"), d / d == "1 scalar",
                              d.not_in([]), d.is_not(None),
                              d != "36.00000000000000001 km/h"):  # as m/s, this rounds to 10
                self.assertIs(first(condition), True, str(condition))
            grouped = sa.select(table.c.share.value_of("%")).group_by(table.c.share.value_of("%"))
            self.assertEqual(connection.scalars(grouped).all(), [50])
            with self.assertRaisesRegex(sa.exc.DBAPIError, "cannot compare"):
                first(d > "1 kg")

        for registered in (False, True):
            self.with_each_driver(work, registered=registered)

    def test_arrays_and_untyped_results_need_registering(self):
        table = sa.Table("t", sa.MetaData(), sa.Column("list", ARRAY(QuantityType("%"))))

        def work(connection):
            table.create(connection)
            connection.execute(table.insert(), {"list": [Quantity(5, "%"), None, "1 permille"]})
            self.assertEqual(connection.scalar(sa.select(table.c.list)),
                             [Quantity(5, "%"), None, Quantity("0.1", "%")])
            self.assertEqual(connection.scalar(sa.text("SELECT '1 m'::quantity")), Quantity(1, "m"))
            either = sa.func.coalesce(table.c.list[2], Quantity(7, "%"))
            self.assertEqual(connection.scalar(sa.select(either)), Quantity(7, "%"))

        self.with_each_driver(work, registered=True)
        with self.engine().connect() as connection:
            self.assertRaisesRegex(TypeError, "register_quantity", work, connection)

    def test_the_orm_leaves_comparing_to_the_server(self):
        class Size(declarative_base()):
            __tablename__ = "size"
            length = sa.Column(QuantityType("length"), primary_key=True)
            name = sa.Column(sa.Text)

        with Session(self.engine()) as session:
            Size.metadata.create_all(session.connection())
            session.add(size := Size(length=Quantity(1, "m")))
            session.commit()
            size.name = "metre"
            self.assertIs(session.get(Size, Quantity(100, "cm")), size)
            for name, condition in (("equal", Size.length == "100 cm"),
                                    ("listed", Size.length.in_(["100 cm"])),
                                    ("longer", Size.length > Quantity(3, "ft"))):
                update = sa.update(Size).where(condition).values(name=name)
                if IS_VERSION_2:
                    session.execute(update)
                    self.assertEqual(size.name, name)
                else:
                    self.assertRaisesRegex(sa.exc.InvalidRequestError, "'fetch'",
                                           session.execute, update)

    def test_registering_before_the_extension_exists(self):
        self.execute("DROP EXTENSION unitsafe")
        engine = self.engine()
        register_quantity(engine)
        with engine.begin() as connection:
            connection.execute(sa.text("CREATE EXTENSION unitsafe"))
        with engine.connect() as connection:
            self.assertEqual(connection.scalar(sa.text("SELECT '1 m'::quantity")), Quantity(1, "m"))

    def test_quotes_stay_text(self):
        engine = self.engine()
        query = sa.select(sa.literal("5'3\"", QuantityType()) * Quantity(50, "%"))
        with engine.connect() as connection:
            inlined = query.compile(engine, compile_kwargs={"literal_binds": True})
            self.assertEqual(connection.exec_driver_sql(str(inlined)).scalar(), "31.5 in")
            with self.assertRaisesRegex(sa.exc.DataError, "modifier of type quantity"):
                connection.scalar(sa.select(sa.cast("1 m", QuantityType("m'); --"))))

    def test_reflection(self):
        self.execute("""CREATE TABLE t (a quantity, b quantity('speed'), c quantity('W/(m^2*K)'),
                                        d quantity('%'), e quantity('L/100km')[],
                                        f quantity('mIU/L'))""")
        engine = self.engine()
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            table = sa.Table("t", sa.MetaData(), autoload_with=engine)
        self.assertEqual([repr(column.type) for column in table.columns], [
            "QuantityType()", "QuantityType('length/time')", "QuantityType('W/(m^2*K)')",
            "QuantityType('%')", "ARRAY(QuantityType('L/100km'))", "QuantityType('[mIU]/L')"])
        table.to_metadata(sa.MetaData(), name="twin").create(engine)
        types = "SELECT atttypid, atttypmod FROM pg_attribute WHERE attrelid = %s::regclass"
        self.assertEqual(self.rows(types, ["twin"]), self.rows(types, ["t"]))


class Alembic(EngineTestCase):
    def changes(self, declared, column_type, hooks=HOOKS):
        self.execute(f"DROP TABLE IF EXISTS t; CREATE TABLE t (q {declared})")
        metadata = sa.MetaData()
        sa.Table("t", metadata, sa.Column("q", column_type))
        with self.engine().connect() as connection:
            found = compare_metadata(MigrationContext.configure(connection, opts=hooks), metadata)
        return [change[0][0] if isinstance(change, list) else change[0] for change in found]

    def test_compares_modifiers_by_meaning(self):
        for declared, column_type, differs in (
                ("quantity('speed')", QuantityType("velocity"), False),
                ("quantity('km/h')", QuantityType("kilometres per hour"), False),
                ("quantity('%')", QuantityType("%"), False),
                ("quantity('IU/L')", QuantityType("IU/L"), False),
                ("quantity", QuantityType(), False),
                ("quantity('speed')[]", ARRAY(QuantityType("speed")), False),
                ("integer", sa.Integer(), False),
                ("quantity('mW')", QuantityType("MW"), True),
                ("quantity('m')", QuantityType("length"), True),
                ("quantity", QuantityType("length"), True),
                ("quantity('m')", QuantityType(), True),
                ("quantity('mm')[]", ARRAY(QuantityType("Mm")), True),
                ("quantity[]", QuantityType(), True),
                ("float8", QuantityType(), True),
                ("integer", sa.Text(), True)):
            with self.subTest(declared=declared, column_type=column_type):
                self.assertEqual(self.changes(declared, column_type), ["modify_type"] * differs)
        self.assertEqual(self.changes("quantity", QuantityType(), hooks={}), ["remove_table"])

    def test_writes_migrations_that_run(self):
        self.execute("DROP EXTENSION unitsafe")
        hooks, = recipes.blocks("python", "Alembic", "python")
        first_line, = re.findall(r"`(op\.execute.*?)`", recipes.section("python", "Alembic"))
        alembic = self.python("-m", "alembic.config")
        self.output_of(*alembic, "init", "migrations")

        def migrate(modifier):
            (self.directory / "migrations/env.py").write_text(textwrap.dedent(f"""
                import sqlalchemy as sa
                from alembic import context
                from unitsafe.sqlalchemy import QuantityType

                target_metadata = sa.MetaData()
                sa.Table("t", target_metadata, sa.Column("q", QuantityType({modifier!r})),
                         sa.Column("list", sa.ARRAY(QuantityType("W/(m^2*K)"))))
                connection = sa.create_engine("postgresql+psycopg2://").connect()
                """) + hooks + "with context.begin_transaction(): context.run_migrations()\n")
            self.output_of(*alembic, "revision", "--autogenerate", "--rev-id", modifier)
            script, = self.directory.glob(f"migrations/versions/{modifier}_*.py")
            written = script.read_text()
            script.write_text(re.sub(r"(?=op\.create_table)", f"{first_line}; ", written))
            self.output_of(*alembic, "upgrade", "head")
            return re.findall(r"op\.(\w+)\(", written)

        self.assertEqual(migrate("length"), ["create_table", "drop_table"])
        self.execute("INSERT INTO t VALUES ('1 ft')")
        self.assertEqual(migrate("distance"), [])
        self.assertEqual(migrate("cm"), ["alter_column", "alter_column"])
        self.assertEqual(self.value("SELECT q FROM t"), "30.48 cm")
