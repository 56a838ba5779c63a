"""`rt grade` reports each bug once, and uses a student's other pictures as evidence."""
import json
import struct
import subprocess
import tempfile
import unittest
import zlib
from pathlib import Path

from student import HEIGHT, WIDTH, as_scene, random_world, student_picture
from support import RT, slow

WORLDS = {name: random_world(seed) for seed, name in enumerate("abc")}


def blank_png(side):
    """A small file that holds a black picture of side x side pixels."""
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    return (b"\x89PNG\r\n\x1a\n"
            + chunk(b"IHDR" + struct.pack(">IIBBBBB", side, side, 1, 0, 0, 0, 0))
            + chunk(b"IDAT" + zlib.compress(bytes((side // 8 + 1) * side))) + chunk(b"IEND"))


class GradeCauses(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        for name, world in WORLDS.items():
            self.add_scene(name, world)

    def put(self, path, data):
        (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / path).write_bytes(data)

    def add_scene(self, name, world):
        scene = as_scene(world)
        scene["render"].update(width=WIDTH, height=HEIGHT)
        self.put(f"scenes/{name}.json", json.dumps(scene, indent=1).encode())

    def hand_in(self, student="ann", worlds=WORLDS, **mistakes):
        for name, made in mistakes.items():
            self.put(f"class/{student}/{name}.ppm", student_picture(worlds[name], *made.split()))

    def grade(self, *options, assignment="scenes"):
        result = subprocess.run([RT, "grade", assignment, "class", "--class", "--json", *options],
                                cwd=self.folder, capture_output=True)
        self.assertTrue(result.stdout, result.stderr)
        return json.loads(result.stdout)["students"]

    def bugs(self, **keys):
        return [(cause["cause"], cause["scenes"]) for cause in self.grade(**keys)[0]["causes"]]

    def test_one_bug_in_three_scenes_is_listed_once(self):
        self.hand_in(a="no_shadows", b="no_shadows", c="no_shadows")
        self.assertEqual(self.bugs(), [("shadows", ["a", "b", "c"])])

    def test_no_diagnosis_keeps_the_verdicts_and_the_points(self):
        self.hand_in(a="no_shadows", b="")
        (student,) = self.grade("--no-diagnosis", "--html", "grades.html")
        self.assertEqual((student["points"], student["causes"]), (1, []))
        self.assertEqual([(scene["verdict"], scene["causes"]) for scene in student["scenes"]],
                         [(scene["verdict"], []) for scene in self.grade()[0]["scenes"]])

    def test_nearly_equal_fitted_numbers_are_one_bug(self):
        self.hand_in(a="ambient=2.6", b="ambient=2.7")
        self.assertEqual(self.bugs(), [("ambient", ["a", "b"])])

    @slow
    def test_two_mistakes_of_one_class_are_two_bugs(self):
        self.hand_in(a="endless_shadows opaque_shadows", b="endless_shadows opaque_shadows")
        self.assertEqual([cause for cause, _ in self.bugs()], ["shadows", "shadows"])

    def test_a_correct_picture_disproves_a_cause(self):
        self.hand_in(a="no_shadows", b="")
        (ann,) = self.grade()
        self.assertEqual(ann["causes"], [])
        self.assertEqual((ann["scenes"][0]["verdict"], ann["scenes"][0]["causes"]),
                         ("different", []))
        self.assertIn("the picture of b does not have that mistake", ann["scenes"][0]["lead"])

    def test_a_picture_that_cannot_show_the_mistake_disproves_nothing(self):
        worlds = {**WORLDS, "b": {**WORLDS["b"], "things": WORLDS["b"]["things"][:1]}}
        self.add_scene("b", worlds["b"])
        self.hand_in(worlds=worlds, a="no_shadows", b="no_shadows")
        self.assertEqual(self.bugs(), [("shadows", ["a"])])

    def test_a_black_picture_disproves_nothing(self):
        worlds = {**WORLDS, "b": {**WORLDS["b"], "ambient": 0}}
        self.add_scene("b", worlds["b"])
        self.hand_in(a="no_shadows")
        self.put("class/ann/b.ppm",
                 b"P6\n%d %d\n255\n" % (WIDTH, HEIGHT) + bytes(3 * WIDTH * HEIGHT))
        self.assertEqual(self.bugs(), [("shadows", ["a"])])

    def test_causes_that_belong_to_one_scene_survive(self):
        self.hand_in(a="absent=4", b="fov=52", c="")
        self.assertEqual(self.bugs(), [("object", ["a"]), ("fov", ["b"])])

    @slow
    def test_the_number_of_threads_changes_nothing(self):
        self.hand_in("ann", a="bgr", b="bgr no_shadows", c="bgr")
        self.hand_in("bob", a="", b="mirror_plus", c="acne")
        self.assertEqual(self.grade("--threads", "1"), self.grade("--threads", "5"))

    def test_a_picture_of_another_size_is_different(self):
        self.put("class/ann/a.png", blank_png(16384))
        self.put("class/ann/b.png", blank_png(64))
        self.put("class/ann/c.png", blank_png(64)[:-20])
        scenes = self.grade()[0]["scenes"]
        self.assertEqual([(scene["verdict"], scene["points"]) for scene in scenes],
                         [("different", 0), ("different", 0), ("unreadable", 0)])
        self.assertEqual([scene["size_b"] for scene in scenes[:2]], [[16384, 16384], [64, 64]])

    def test_the_scene_is_not_blamed_for_an_expected_picture_that_it_does_not_draw(self):
        self.put("official.ppm", student_picture(WORLDS["a"], "no_shadows"))
        self.put("work.json", json.dumps(
            {"scenes": [{"file": "scenes/a.json", "expected": "official.ppm"}]}).encode())
        self.hand_in("ann", a="no_shadows flipped")
        self.hand_in("bob", a="no_shadows")
        self.assertEqual(self.bugs(assignment="work.json"), [("flipped", ["a"])])
        self.assertEqual([student["points"] for student in self.grade(assignment="work.json")],
                         [0, 1])
