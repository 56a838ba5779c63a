"""Past a limit rt refuses, and below it large scenes fit in memory."""
import math
import resource
import unittest

from support import SANITIZED, WINDOWS, Case, box, in_view, polygon, posix_only, sphere, whole
from test_meshes import globe


def memory_cap(megabytes):
    if SANITIZED or WINDOWS:  # AddressSanitizer and Wine reserve far more address space
        return {}
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)}


class Limits(Case):
    def refuses_capped(self, scene, *phrases):
        self.refuses(scene, "limit of", *phrases, **memory_cap(2048))

    def test_settings(self):
        scene = self.path_of(in_view(sphere()))
        for option, value, limit in (
            ("--size", "100000x5", "16384"),
            ("--depth", "257", "256"),
            ("--aa", "1000", "32"),
            ("--threads", "9999", "1024"),
        ):
            self.refuses_capped([scene, option, value], value.split("x")[0], limit)
        self.refuses_capped(in_view(render={"height": 1e9}), "1000000000", "16384")

    def test_file_size(self):
        with open(self.folder / "huge.json", "wb") as file:
            file.truncate(3 << 30)
        self.refuses_capped("huge.json", str(3 << 30), str(1 << 30))

    def test_nesting(self):
        self.refuses_capped(
            self.write("a.json", '{"objects": ' + "[" * 100000), "JSON nesting", "256"
        )
        self.refuses_capped(in_view(sphere(radius="(" * 100000 + "1")), "expression", "100")
        nested = sphere()
        for depth in range(101):
            nested = whole("difference" if depth % 2 else "group", nested, transform=[{"scale": 1}])
            if depth == 99:
                self.assert_same(self.render(in_view(sphere())), self.render(in_view(nested)))
        self.refuses_capped(in_view(nested), "nesting of groups", "100")
        chain = [(f"d{i}", {"type": "instance", "of": f"d{i + 1}"}) for i in range(5000)]
        for order in (1, -1):
            self.refuses_capped(
                in_view(definitions=dict((chain + [("d5000", sphere())])[::order])),
                "nesting of groups",
            )

    def test_instance_expansion(self):
        definitions = {
            "d0": sphere(),
            **{
                f"d{i + 1}": whole("group", *[{"type": "instance", "of": f"d{i}"}] * 10)
                for i in range(12)
            },
        }
        self.refuses_capped(in_view(definitions=definitions), "instance expansion", "20000000")

    def test_depth_sixty_among_glass_mirrors_ends(self):
        glass = {"reflect": 0.9, "transmit": 0.9}
        scene = in_view(
            sphere(material=glass),
            box([-9] * 3, [9] * 3, material={"reflect": 1}),
            sphere(radius=2, material=glass),
            render={"depth": 60, "cutoff": 0},
        )
        self.refuses_capped(scene, "ray tree", "100000")
        self.refuses_capped(["trace", "scene.json", "--pixel", "400,300"], "ray tree")

    @unittest.skipIf(SANITIZED, "AddressSanitizer cannot run under a memory cap")
    @posix_only("setrlimit")
    def test_running_out_of_memory_is_a_message(self):
        self.refuses(
            [self.path_of(in_view()), "--size", "16000x16000"], "out of memory", **memory_cap(200)
        )

    def test_a_thousand_copies_of_a_mesh_cost_one(self):
        self.write("model.obj", globe(100, 200))
        copies = [
            {"type": "instance", "of": "ball", "transform": [{"translate": [i % 32, 0, i // 32]}]}
            for i in range(1000)
        ]
        scene = {"definitions": {"ball": {"type": "mesh", "file": "model.obj"}}, "objects": copies}
        self.assertGreater(max(self.render(scene, "--threads", 1, **memory_cap(100)).data), 100)

    def test_a_polygon_of_a_hundred_thousand_spikes(self):
        count = 100000
        star = [
            [
                (1 + i % 2) * math.cos(math.tau * i / count),
                (1 + i % 2) * math.sin(math.tau * i / count),
                0,
            ]
            for i in range(count)
        ]
        picture = self.render(
            in_view(polygon(*star)), "--threads", 1, size="9x9", **memory_cap(300)
        )
        self.assertGreater(picture[4, 4][0], 100)
