"""What the planner makes of comparisons with zero, and of the everyday functions."""

import itertools

from fixtures.plans import COMPARISONS, TABLES, PlanTestCase, only

SCANS = ("seqscan", "indexscan", "indexonlyscan", "bitmapscan")


class Zero(PlanTestCase):
    def scanned(self, query):
        return {node["Relation Name"] for node in self.plan(query) if "Relation Name" in node}

    def test_an_index_finds_the_same_rows(self):
        for table in ("typed", "temperatures"):
            values = self.fill(table)
            self.execute(f"DELETE FROM {table} WHERE unit_of(q)::text LIKE 'deg%'")
            for (symbol, holds), index in itertools.product(
                    COMPARISONS.items(), ("btree (q)", "btree (q quantity_strict_ops)")):
                if "strict" in index and table != "typed":
                    continue
                expected = [(number,) for number, value in enumerate(values)
                            if holds(value.si, 0) and "deg" not in value.text]
                mirrored = symbol.translate(str.maketrans("<>", "><"))
                with self.subTest(table=table, symbol=symbol, index=index), self.settings(
                        **only(["indexscan"], SCANS)):
                    self.execute(f"CREATE INDEX ON {table} USING {index}")
                    self.execute(f"""DEALLOCATE ALL; PREPARE search (integer) AS
                                     SELECT id FROM {table} WHERE $1 {mirrored} q""")
                    for query in (f"SELECT id FROM {table} WHERE q {symbol} 0.0",
                                  "EXECUTE search (0)"):
                        self.assertIn("Index Cond", self.plan(query)[0])
                        self.assertEqual(sorted(self.rows(query)), expected)

    def test_it_matches_partial_indexes_and_expressions(self):
        self.fill("typed")
        for index, condition in (("(id) WHERE q > 0", "q > 0"), ("(id) WHERE q > 0", "q > '1 ft'"),
                                 ("(id) WHERE q >= '0 ft'", "0 < q"),
                                 ("((q < 0))", "(q < 0) IS NULL")):
            with self.subTest(index), self.settings(**only(["indexscan"], SCANS)):
                self.execute(f"CREATE INDEX ON typed {index}")
                self.rows_by("Index Scan", f"SELECT * FROM typed WHERE {condition}")

    def test_constraints_and_partitions_exclude(self):
        for dimension, of in (("mass", "lb"), ("temperature", "K")):
            with self.subTest(dimension), self.settings(constraint_exclusion="on"):
                self.execute(f"""
                    CREATE TABLE stock (q quantity('{dimension}') CHECK (q >= 0));
                    CREATE TABLE change (q quantity('{dimension}')) PARTITION BY RANGE (q);
                    CREATE TABLE loss PARTITION OF change FOR VALUES FROM (MINVALUE) TO ('0 {of}');
                    CREATE TABLE gain PARTITION OF change FOR VALUES FROM ('0 {of}') TO (MAXVALUE);
                    CREATE VIEW changes AS TABLE change""")
                self.assertEqual(self.scanned("SELECT FROM changes WHERE q < 0"), {"loss"})
                self.assertEqual(self.scanned("SELECT FROM change WHERE 0 <= q"), {"gain"})
                self.assertEqual(self.scanned("SELECT FROM stock WHERE q <= 0"), {"stock"})
                for condition in ("q < 0", f"q = '-1 {of}'"):
                    self.assertEqual(self.scanned(f"SELECT FROM stock WHERE {condition}"), set())
                self.assert_sqlstate("23514", f"INSERT INTO stock VALUES ('-1 {of}')")

    def test_what_is_sure_to_fail_does_so_with_no_rows(self):
        self.execute("CREATE TABLE t (w quantity('mass'), t quantity('degC'), q quantity)")
        for form in ("{} > {}", "{1} = {0}", "{} IN ({}, 0)", "{} = ANY (ARRAY[0, {}])",
                     "{} IS DISTINCT FROM {}", "nullif({}, {})", "CASE {} WHEN {} THEN 1 END"):
            for column, number, sqlstate in (("w", 3, "22U01"), ("q", 3, "22U01"),
                                             ("t", 0, "22U02")):
                with self.subTest(form.format(column, number)):
                    self.assert_sqlstate(sqlstate, f"SELECT {form.format(column, number)} FROM t")

    def test_a_reading_is_refused_unless_a_guard_comes_first(self):
        values = self.fill("mixed")
        self.assert_sqlstate("22U02", "SELECT count(*) FROM mixed WHERE q > 0")
        self.assertEqual(self.value("SELECT count(*) FROM mixed WHERE q > 0 AND kind = 'mass'"),
                         sum(value.kind == "mass" and value.si > 0 for value in values))

    def test_estimates(self):
        for table in TABLES:
            values = self.fill(table)
            for symbol, holds in COMPARISONS.items():
                signs = [float(value.text.split()[0]) for value in values]
                for condition, count in ((f"q {symbol} 0", sum(holds(n, 0) for n in signs)),
                                         (f"0 {symbol} q", sum(holds(0, n) for n in signs))):
                    estimate = self.plan(f"SELECT FROM {table} WHERE {condition}")[0]["Plan Rows"]
                    # Statistics keep one of equal values, whose signs differ between scales.
                    if "temperature" not in TABLES[table][1]:
                        self.assertAlmostEqual(estimate, count, delta=15, msg=condition)


class Functions(PlanTestCase):
    # Each is compared with a value of its dimension, and then with one of another.
    RESULTS = {
        "d / i": "m/s", "i / d": "s/m", "d * i": "m*s", "i * d": "m*s", "d % q": "m", "q % d": "m",
        "round_to(d, q)": "m", "floor_to(q, d)": "m", "round_to(g, '1 bar')": "barg",
        "floor_to(t, '1 K')": "degF", "humanize(d, 'us')": "m", "humanize(g, 'us')": "barg",
        "(SELECT max(s) FROM generate_series(g, q, '1 bar') s)": "barg",
        "covar_pop(d, g)": "m*Pa", "covar_samp(t, d)": "K*m", "regr_slope(g, t)": "Pa/K",
        "regr_intercept(g, d)": "barg",
    }

    def setUp(self):
        super().setUp()
        self.execute("""CREATE TABLE r (d quantity('length'), t quantity('degC'), k quantity('K'),
                                        g quantity('psig'), q quantity, i interval)""")

    def test_the_dimension_of_each_result_is_known(self):
        for expression, of in self.RESULTS.items():
            with self.subTest(expression):
                self.assertIn("~>~", str(self.plan(f"SELECT {expression} > '1 {of}' FROM r",
                                                   "VERBOSE,")))
                self.assert_sqlstate("22U01", f"SELECT {expression} > '1 cd' FROM r")

    def test_what_may_be_a_reading_stays_checked(self):
        self.execute("INSERT INTO r (k, q) VALUES ('300 K', '20 degC')")
        for expression in ("humanize(k, 'us')", "round_to(q, k)", "floor_to(q, '1 delta_degC')"):
            for other in ("'1 delta_degC'", "0"):
                self.assert_sqlstate("22U02", f"SELECT {expression} > {other} FROM r")
        self.execute("UPDATE r SET q = '3 psig'")
        self.assertTrue(self.value("SELECT round_to(q, '2 psi') = '4 psig' FROM r"))

    def test_the_rows_of_a_series_are_counted(self):
        for arguments, count in (("'0 m', '1 km', '50 cm'", 2001), ("'1 m', '0 m', '1 m'", 1)):
            call = f"generate_series({arguments}::quantity)"
            self.assertEqual(self.plan(f"SELECT FROM {call}")[0]["Plan Rows"], count)
