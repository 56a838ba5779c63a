"""rt trace --object: why a ray misses."""
from support import Case, box, from_above, polygon, sphere, whole


class Against(Case):
    def against(self, *objects, options=()):
        """The eye ray runs straight down the y axis, from y = 50."""
        return self.json("trace", self.path_of(from_above(*objects)), "--size", "1x1", "--pixel",
                         "0,0", "--object", "it", *options)["ray"]["against"]

    def test_each_outcome(self):
        aside = [[1, 0, 1], [3, 0, 1], [1, 0, 3]]
        hole = box([-0.5, -2, -0.5], [0.5, 2, 0.5])
        for outcome, objects in (
            ("hit", [sphere(name="it")]),
            ("no_root", [sphere([2, 0, 0], name="it")]),
            ("no_root", [polygon([1, 0, 0], [1, 1, 0], [1, 0, 1], name="it")]),
            ("behind", [sphere([0, 60, 0], name="it")]),
            ("outside", [polygon(*aside, name="it")]),
            ("clipped", [sphere(name="it", clip={"x": [0.5, 2]})]),
            ("clipped", [whole("difference", sphere(name="it"), hole)]),
            ("hidden", [sphere(name="it"), sphere([0, 5, 0])]),
        ):
            with self.subTest(outcome):
                against = self.against(*objects)
                self.assertEqual((against["object"], against["outcome"]), ("it", outcome))
                self.assertTrue(against["steps"])

    def test_a_miss_has_its_quadratic(self):
        # (50 - t)^2 + 2^2 - 1
        self.assertEqual(self.against(sphere([2, 0, 0], name="it"))["quadratic"], [1, -100, 2503])

    def test_every_method_rejects_a_point_outside(self):
        square = polygon([1, 0, -1], [1, 0, 1], [3, 0, 1], [3, 0, -1], name="it")
        for method in ("3d", "2d", "crossings", "angle"):
            against = self.against(square, options=["--method", method])
            self.assertEqual((against["outcome"], against["method"]), ("outside", method))

    def test_an_unknown_name_gets_a_guess(self):
        self.refuses(["trace", self.path_of(from_above(sphere(name="ball"))), "--pixel", "0,0",
                      "--object", "bal"], 'did you mean "ball"')
