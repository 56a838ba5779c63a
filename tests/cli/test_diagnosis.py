"""Naming mistakes: from two pictures, and by experiment on a scene."""
import json
import math
import random
import shlex
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

from support import (BUILD, COURSES, ROOT, Case, Picture, floor, in_view, needs_folder, sample,
                     sphere)

SIZE = "160x90"
WIDTH, HEIGHT = 160, 120

# What tests/student/tracer.c is asked to do, and the names that would be true of it.
MISTAKES = {
    "flipped": "flipped", "mirrored": "mirrored", "bgr": "swapped", "linear": "gamma",
    "shift": "shift", "corner": "half_pixel", "acne": "acne",
    "no_shadows": "shadows", "opaque_shadows": "shadows",
    "ambient=0": "ambient", "ambient_each": "ambient", "ambient=2.7": "ambient",
    "diffuse=0.318": "diffuse", "normals": "diffuse",
    "specular=0": "highlight", "specular=0.4": "highlight", "other_highlight": "highlight",
    "mirror=0": "reflection", "mirror=1.6": "reflection", "depth=2": "reflection",
    "no_refraction": "refraction", "inverted": "refraction",
    "unlit=1": "light", "reversed=0": "light", "falloff=0.02": "falloff",
    "fov_across": "fov", "fov=52": "fov", "no_aspect": "fov", "absent=3": "object",
}


def random_world(seed):
    """A floor, a mirror ball, a glass ball and two shiny ones, under two lamps."""
    rng = random.Random(seed)

    def ball(place, **keys):
        radius = rng.uniform(0.65, 0.95)
        return {"center": [place + rng.uniform(-0.1, 0.1), radius + 0.02, rng.uniform(-1.5, 1.5)],
                "color": [rng.uniform(0.1, 0.7) for _ in range(3)], "radius": radius,
                "specular": 0.5, "shininess": rng.choice([8, 15, 30]), "reflect": 0, "transmit": 0,
                "ior": 1.5, **keys}

    places = rng.sample([-3.2, -1.07, 1.07, 3.2], 4)
    return {
        "eye": [rng.uniform(-2, 2), rng.uniform(3, 5), 9], "sky": [0.1, 0.2, rng.uniform(0.3, 0.6)],
        "fov": rng.uniform(38, 44), "ambient": rng.uniform(0.08, 0.2), "blinn": rng.randrange(2),
        "lamps": [([side * rng.uniform(3, 7), rng.uniform(5, 9), rng.uniform(2, 7)],
                   rng.uniform(0.35, 0.6)) for side in (-1, 1)],
        "balls": [ball(0, radius=0, specular=0), ball(places[0], reflect=0.5),
                  ball(places[1], color=[0.05] * 3, transmit=0.85), ball(places[2]),
                  ball(places[3])],
    }


def as_scene(world):
    def shape(ball):
        material = {key: ball[key] for key in list(ball)[1:] if key != "radius"}
        if ball["radius"] == 0:
            return floor(material=material)
        return sphere(ball["center"], ball["radius"], material=material)

    return {
        "render": {"aa": "off", "highlight": "blinn" if world["blinn"] else "phong"},
        "camera": {"position": world["eye"], "look_at": [0, 0, 0], "fov": world["fov"]},
        "background": world["sky"], "ambient": world["ambient"],
        "lights": [{"type": "point", "position": at, "intensity": i} for at, i in world["lamps"]],
        "objects": [shape(ball) for ball in world["balls"]],
    }


def student_picture(world, *mistakes):
    def flat(value):
        value = list(value.values()) if isinstance(value, dict) else value
        is_list = isinstance(value, (list, tuple))
        return [n for part in value for n in flat(part)] if is_list else [value]

    numbers = flat([list(world.values())[:5], len(world["lamps"]), world["lamps"],
                    len(world["balls"]), world["balls"]])
    return subprocess.run([BUILD / "tests/student/tracer", str(WIDTH), str(HEIGHT), *mistakes],
                          input=" ".join(map(str, numbers)).encode(), capture_output=True,
                          check=True).stdout


class WithAScene(Case):
    def check(self, world, picture, *options, name="a", status=1):
        return self.json(self.write(f"{name}.json", as_scene(world)), "--reference",
                         self.write(f"{name}.ppm", picture), *options, status=status)

    def score(self, cases):
        """The share of the mistakes that are named. No name may be wrong."""
        def named(case):
            seed, mistakes = case
            world = random_world(seed)
            rounding = ["round_down"] * (seed % 2)
            result = self.check(world, student_picture(world, *mistakes, *rounding), name=seed)
            self.assertTrue(result["where"])
            return {cause["cause"] for cause in result["causes"]}

        with ThreadPoolExecutor(2) as pool:
            answers = list(pool.map(named, cases))
        wrong = [(case, names) for case, names in zip(cases, answers)
                 if names - {MISTAKES[mistake] for mistake in case[1]}]
        self.assertEqual(wrong, [])
        found = [(MISTAKES[mistake] in names, case)
                 for case, names in zip(cases, answers) for mistake in case[1]]
        missed = [case for is_named, case in found if not is_named]
        self.assertLessEqual(len(missed), len(found) / 10, missed)

    def test_a_right_tracer_matches(self):
        for seed in range(4):
            world = random_world(seed)
            result = self.check(world, student_picture(world), "--max-pixels", "0.5%", status=0)
            self.assertEqual(result["causes"], [])

    def test_single_mistakes(self):
        self.score([(seed, [mistake]) for seed, mistake in enumerate(2 * list(MISTAKES))])

    def test_pairs_of_mistakes(self):
        rng, cases = random.Random(7), []
        # Normals hide all shading, and acne needs shadow rays.
        usable = [mistake for mistake in MISTAKES if mistake != "normals"]
        while len(cases) < 40:
            pair = rng.sample(usable, 2)
            names = {MISTAKES[mistake] for mistake in pair}
            if len(names) == 2 and names not in ({"flipped", "mirrored"}, {"shift", "half_pixel"},
                                                 {"acne", "shadows"}):
                cases.append((100 + len(cases), pair))
        self.score(cases)

    def test_another_scene_gets_no_name(self):
        def moved(world):
            world["balls"][3]["center"][2] += 0.8

        def recoloured(world):
            world["balls"][4]["color"] = [0.9, 0.05, 0.9]

        def larger(world):
            world["balls"][1]["radius"] *= 1.01

        def lamp_moved(world):
            world["lamps"][0][0][2] -= 6

        def eye_moved(world):
            world["eye"][0] += 1

        def unrelated(world):
            world.update(random_world(999))

        for seed in range(3):
            for change in (moved, recoloured, larger, lamp_moved, eye_moved, unrelated):
                with self.subTest(seed=seed, change=change.__name__):
                    theirs = random_world(seed)
                    change(theirs)
                    result = self.check(random_world(seed), student_picture(theirs))
                    self.assertEqual((result["causes"], result["cause"]), ([], None))
                    self.assertTrue(result["where"])

    def test_where(self):
        world = random_world(1)
        for mistake, region in (("mirror=0", "seen in a mirror"), ("no_shadows", "in shadow"),
                                ("inverted", "seen through glass"), ("specular=0", "in highlights"),
                                ("absent=3", 'on "objects[3]"')):
            where = self.check(world, student_picture(world, mistake))["where"]
            self.assertGreater({row["region"]: row["share"] for row in where}.get(region, 0), 0.5,
                               where)

    def test_a_class(self):
        world = random_world(2)
        for name, mistakes in (("ann/a", []), ("bo/a", ["flipped"]), ("bo/b", ["no_shadows"]),
                               ("cy", ["flipped", "no_shadows"]), ("di", ["flipped"])):
            self.write(f"class/{name}.ppm", student_picture(world, *mistakes))
        self.write("class/broken.png", "not a picture")
        command = [self.path_of(as_scene(world)), "--reference", "class", "--max-pixels", "0.5%"]
        result = self.json(*command, "--html", "report.html", status=2)
        rows = {row["name"]: row for row in result["pairs"]}
        self.assertEqual((rows["ann/a.ppm"]["match"], rows["bo/b.ppm"]["cause"]), (True, "shadows"))
        self.assertIn("damaged", rows["broken.png"]["error"])
        self.assertEqual(result["common_causes"], {"flipped": 3, "shadows": 2})
        page = (self.folder / "report.html").read_text()
        self.assertEqual(page.count("the mistake reproduced"), 4)
        self.assertIn("\nlikely cause: shadows are missing", page)
        self.assertIn("common causes: flipped 3, shadows 2", self.text(*command, status=2))

    def test_the_trace_command_keeps_the_options(self):
        world = random_world(3)
        options = ["--mode", "normal", "--sample-at", "0,0", "--depth", "2"]
        command = self.check(world, student_picture(world), *options, "-o", "mine.ppm")["trace"]
        traced = self.json(*shlex.split(command)[1:])
        mine = Picture.from_ppm((self.folder / "mine.ppm").read_bytes())
        self.assertEqual(mine[traced["pixel"]], tuple(traced["rgb"]))

    @needs_folder(COURSES)
    def test_half_of_the_published_pictures_get_a_cause(self):
        pictures, named = sorted(COURSES.glob("students/*.png")), 0
        for picture in pictures:
            name = picture.stem.split("-", 1)[1].rsplit("-", 1)[0]
            self.convert_course(next(COURSES.glob(f"**/{name}.png")))
            result = self.json("course.json", "--reference", picture, status=1)
            named += result["cause"] is not None
        self.assertGreaterEqual(named, len(pictures) / 2)


class LookAlikes(Case):
    """Differences that resemble a known mistake, and are none."""

    def test_they_get_no_name_from_the_pictures_alone(self):
        def scene(radius=1, fov=40, **keys):
            made = in_view(sphere(radius=radius), floor(-1, **keys))
            made["camera"]["fov"] = fov
            return made

        grid = {"texture": {"type": "grid", "size": 0.5, "width": 0.02}}
        for name, other in (("larger", scene(radius=1.01)), ("wider", scene(fov=40.5)),
                            ("grid", scene(material=grid))):
            with self.subTest(name):
                for file, content in (("a.ppm", scene()), ("b.ppm", other)):
                    self.write(file, self.render(content, size="320x240"))
                self.assertIsNone(self.json("compare", "a.ppm", "b.ppm", status=1)["cause"])

    def test_black_against_grey_gets_no_name(self):
        a, b = (self.write(f"{v}.ppm", Picture.of(8, 8, lambda x, y: [v] * 3)) for v in (0, 200))
        self.assertIsNone(self.json("compare", a, b, status=1)["cause"])

    def test_a_seam_is_not_acne(self):
        whole = self.render(sample(10), size="160x120")
        seamed = Picture.of(160, 120, lambda x, y: (0, 0, 0) if x - y in (20, 50) else whole[x, y])
        self.assertIsNone(self.json("compare", self.write("a.ppm", whole),
                                    self.write("b.ppm", seamed), status=1)["cause"])


class TwoPictures(Case):
    def cause(self, a, b):
        return self.json("compare", self.write("a.ppm", a), self.write("b.ppm", b), status=1)[
            "cause"
        ]

    def alterations(self, scene):
        def draw(*arguments, size=SIZE):
            return self.render(scene, "--gamma", "srgb", *arguments, size=size)

        def changed(color_at):
            return Picture.of(160, 90, color_at)

        p, smooth, rng = draw(), draw("--aa", 4), random.Random(1)
        # One more row and column of the same pixels puts their centres on the old corners.
        wider = json.loads(scene.read_text())
        camera = wider["camera"]
        if "fov" in camera:
            half = math.tan(math.radians(camera["fov"] / 2))
            camera["fov"] = 2 * math.degrees(math.atan(half * 91 / 90))
        else:
            camera["height"] *= 91 / 90
        shutil.copytree(scene.parent / "models", self.folder / "models", dirs_exist_ok=True)
        self.write("wider.json", wider)
        corners = self.render("wider.json", "--gamma", "srgb", size="161x91")
        doubled = draw("--aa", 2, size="320x180")
        yield "flipped", p, changed(lambda x, y: p[x, 89 - y])
        yield "mirrored", p, changed(lambda x, y: p[159 - x, y])
        yield "swapped", p, changed(lambda x, y: p[x, y][::-1])
        yield "gamma", p, draw("--gamma", 1)
        yield "gamma", draw("--gamma", 2.2), draw("--gamma", 1)
        yield "brightness", p, changed(lambda x, y: [round(0.8 * c) for c in p[x, y]])
        yield "brightness", p, changed(lambda x, y: [min(255, round(1.2 * c)) for c in p[x, y]])
        yield "shift", p, changed(lambda x, y: p[max(x - 1, 0), y])
        yield "shift", p, changed(lambda x, y: p[x, min(y + 1, 89)])
        yield "half_pixel", changed(lambda x, y: doubled[2 * x, 2 * y]), changed(
            lambda x, y: doubled[2 * x + 1, 2 * y + 1]
        )
        yield "half_pixel", p, changed(lambda x, y: corners[x, y])
        yield "half_pixel", smooth, changed(
            lambda x, y: [(a + b) // 2 for a, b in zip(smooth[x, y], smooth[max(x - 1, 0), y])]
        )
        yield "edges", p, smooth
        subprocess.run([BUILD / "tests/student/acne", scene, "160", "90", "acne.ppm"],
                       cwd=self.folder, check=True)
        spotted = Picture.from_ppm((self.folder / "acne.ppm").read_bytes())
        if spotted.differing(p) > 200:  # a scene of mirrors has nowhere for it
            yield "acne", p, spotted
        yield None, p, changed(lambda x, y: (0, 0, 0))
        yield None, p, changed(lambda x, y: [rng.randrange(256) for _ in range(3)])
        yield None, p, draw("--stage", "lambert")

    def test_each_mistake_is_named(self):
        for number in range(1, 16):
            for cause, a, b in self.alterations(sample(number)):
                with self.subTest(sample=number, cause=cause):
                    self.assertEqual((self.cause(a, b), self.cause(b, a)), (cause, cause))

    def test_unrelated_pictures_get_no_diagnosis(self):
        references = sorted((ROOT / "scenes/reference").iterdir())
        for i, a in enumerate(references):
            for b in references[:i]:
                self.assertIsNone(self.json("compare", a, b, status=1)["cause"], (a.name, b.name))
