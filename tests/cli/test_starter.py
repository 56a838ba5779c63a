"""The starter draws rt's pictures of the scenes that it reads, and refuses all others."""
import json
import random
import subprocess

from support import BUILD, ROOT, Case, in_view, polygon, slow, sphere

SCENES = sorted((ROOT / "src/starter/assignment/files/scenes").iterdir())
METHODS = ["auto", "3d", "2d", "crossings", "angle"]


def random_scene(seed):
    """A scene that uses every key that the starter reads."""
    rng = random.Random(seed)

    def vector(low=-2, high=2):
        return [rng.uniform(low, high) for _ in range(3)]

    def color():
        return rng.choice([vector(0, 1), rng.random(), f"#{rng.getrandbits(24):06x}"])

    def some(**keys):
        return {key: value for key, value in keys.items() if rng.random() < 0.6}

    def material():
        return some(color=color(), diffuse=rng.random(), specular=color(), reflect=vector(0, 0.4),
                    shininess=rng.uniform(1, 80), transmit=rng.choice([0, 0.6]), tint=color(),
                    ior=rng.uniform(0.7, 2), emission=vector(0, 0.1))

    origin, u, v = vector(), vector(), vector()
    outline = [[o + s * a + t * b for o, a, b in zip(origin, u, v)]
               for s, t, _ in (vector(-1, 1) for _ in range(6))]
    objects = [
        polygon(*outline), polygon(vector(), vector(), vector()), sphere(vector(), 0.8),
        {"type": "quadric", "coefficients": {**dict(zip("bcdfgi", vector(-0.4, 0.4) * 2)),
                                             "a": 3, "e": rng.uniform(-1, 2), "h": 2, "j": -1}},
        {"type": "quadric", "matrix": [[0.1, 0, 0, 0], [0, 0, 0, 1], [0, 0, 0, 0], [0, 1, 0, 4]]},
    ]
    return {
        "description": "random",
        "render": {"width": 48, "height": 36, **some(
            aa="off", depth=rng.randint(1, 6), cutoff=0.05, gamma=rng.choice(["srgb", 1, 2.2]),
            shadows=rng.choice(["filtered", "none"]), sides=rng.choice(["one", "two"]))},
        "camera": {"position": vector(3, 6), "look_at": vector(-1, 1),
                   **some(up=[0.3, 2, -1], fov=rng.uniform(30, 80))},
        "lights": [{"type": "point", "position": vector(-9, 9),
                    **some(color=color(), intensity=rng.random())} for _ in range(2)],
        "materials": {"shared": material()},
        "objects": [{**each, **some(name="it", material=rng.choice(["shared", material()]))}
                    for each in objects],
        **some(ambient=color(), background=rng.choice([color(), {"bottom": 0, "top": color()}])),
    }


class Starter(Case):
    def starter(self, *arguments, status=0):
        result = subprocess.run([BUILD / "starter", *map(str, arguments)], cwd=self.folder,
                                text=True, capture_output=True, timeout=120)
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def draws_rts_picture(self, scene, *options):
        path = self.path_of(scene)
        self.starter(path, "-o", "starter.png", *options)
        self.rt(path, "--aa", "off", "--reference", "starter.png", "--tolerance", 0, "-o", "rt.png")

    def is_refused(self, scene, *phrases):
        self.write("kept.png", "an earlier picture")
        message = self.starter(self.write("bad.json", scene), "-o", "kept.png", status=2).stderr
        self.assertRegex(message, r"^bad\.json:\d+: ")
        for phrase in phrases:
            self.assertIn(phrase, message)
        self.assertEqual((self.folder / "kept.png").read_text(), "an earlier picture")

    @slow
    def test_the_lectures_example_and_the_assignments_scenes(self):
        for scene in [ROOT / "src/lecture/example.json", *SCENES]:
            with self.subTest(scene.name):
                self.draws_rts_picture(scene)

    def test_random_scenes_with_each_method(self):
        for seed in range(15):
            with self.subTest(seed):
                self.draws_rts_picture(random_scene(seed), "--method", METHODS[seed % 5])

    def test_a_bow_tie_and_coincident_polygons(self):
        tie = polygon([-1, -1, -1], [1, 1, 1], [1, -1, 1], [-1, 1, -1], material={"color": 0.3})
        behind = polygon([-2, -2, -2], [2, -2, 2], [0, 2, 0])
        self.draws_rts_picture(in_view(tie, behind, position=(-4, 1, 5),
                                       render={"width": 60, "height": 40}))

    def test_the_text_test(self):
        triangle = ["0,0", "8.2,0", "0,8.2"]  # it holds the centres for which x + y < 8.2
        rows = [("@" * (8 - y)).ljust(20, ":") for y in reversed(range(20))]
        star = ["10,20", "3,-1", "21,12.2", "-1,12.2", "17,-1"]
        for method in METHODS:
            for vertices in (triangle, triangle[::-1]):
                drawn = self.starter("polygon", *vertices, "--method", method).stdout
                self.assertEqual(drawn.split(), rows)
            self.assertEqual(self.starter("polygon", *star, "--method", method).stdout.split(),
                             self.text("polygon", *star).split())

    def test_every_other_key_is_refused_by_name(self):
        def objects_in(node):
            children = node.values() if isinstance(node, dict) else node
            if isinstance(node, dict):
                yield node
            for child in children:
                if isinstance(child, (dict, list, tuple)):
                    yield from objects_in(child)

        scene = {**random_scene(0), "background": {"bottom": 0, "top": 1}}
        for node in list(objects_in(scene)):
            node["clip"] = True
            text = json.dumps(scene, indent=1)
            line = text[:text.index('"clip"')].count("\n") + 1
            self.is_refused(text, f'bad.json:{line}: "clip": ')
            del node["clip"]

    def test_bad_values(self):
        quadric = {"type": "quadric"}
        for scene, phrase in [
            ({"objects": []}, '"camera" is missing'),
            (in_view({"type": "box"}), '"box"'),
            (in_view({**quadric, "equation": "x = 1"}), '"equation"'),
            (in_view(quadric), '"coefficients" or "matrix"'),
            (in_view({**quadric, "coefficients": {"j": 1}}), "not a surface"),
            (in_view({**quadric, "matrix": [[1, 2, 0, 0]] * 4}), "symmetric"),
            (in_view(sphere(radius=-1)), '"radius"'),
            (in_view(sphere(radius="2k")), '"radius"'),
            (in_view(sphere([0, 0])), "3 items"),
            (in_view(sphere(material="gold")), '"gold"'),
            (in_view(sphere(material={"color": "red"})), "expected a colour"),
            (in_view(polygon([0, 0, 0], [1, 1, 1], [2, 2, 2])), "one line"),
            (in_view(polygon([0, 0, 0], [1, 0, 0], [1, 1, 1], [0, 1, 0])), "flat"),
            (in_view(*[sphere()] * 4097), "4096"),
            (in_view(lights=[{"type": "spot"}]), '"spot"'),
            (in_view(position=(0, 5, 0)), '"up"'),
            (in_view(position=(0, 0, 0)), "same point"),
            (in_view(render={"aa": "adaptive"}), "anti-aliasing"),
            (in_view(render={"width": 10.5}), "whole number"),
            (in_view(render={"depth": 200}), '"depth"'),
            (json.dumps(in_view(ambient=7)).replace("7}", "1e999}"), '"ambient"'),
            ('{"description": "[,\\"{", "lights": [ ],\n"lights": []}', ':2: "lights": this'),
            ('{\n"objects": [],\n}', ":3: this is not valid JSON"),
            ('{"objects\\u0000": []}', "null character"),
            ("[]", "expected an object"),
            ("", "not valid JSON"),
        ]:
            with self.subTest(phrase):
                self.is_refused(scene, phrase)

    def test_bad_command_lines(self):
        scene = self.path_of(in_view(render={"width": 4, "height": 4}))
        for arguments, phrase in [
            ([], "Usage"),
            ([scene], "-o IMAGE.png"),
            ([scene, "-o", scene], "-o IMAGE.png"),
            ([scene, "-o", "a.png", "--size", "4x4"], "--size"),
            ([scene, "-o", "a.png", "--method", "4d"], "4d"),
            ([scene, "-o", "absent/a.png"], "absent/a.png: cannot write"),
            (["absent.json", "-o", "a.png"], "absent.json: cannot read"),
            (["polygon", "1,1", "2,2"], "vertices"),
            (["polygon", "1,1", "2,2", "3,nan"], "3,nan"),
            (["polygon", "1,1", "2,2", "3,3"], "one line"),
        ]:
            self.assertIn(phrase, self.starter(*arguments, status=2).stderr)
        self.assertEqual([path.name for path in self.folder.iterdir()], [scene])
