"""Agreement with published counts, with POV-Ray, and of rt with itself."""
import math
import random
import subprocess
import sys

from support import (
    ROOT,
    SAMPLES,
    SPD,
    Case,
    Picture,
    box,
    floor,
    in_view,
    needs,
    needs_folder,
    polygon,
    sphere,
    sun,
    whole,
)

# Eric Haines' table for 513 x 513 eye rays: eye hits, then reflect, refract and shadow rays.
HAINES = {
    "balls": (263169, 175095, 0, 954368),
    "gears": (245086, 304643, 207564, 2246955),
    "mount": (173125, 354769, 354769, 412922),
    "rings": (263169, 315236, 0, 1085002),
    "teapot": (161120, 225248, 0, 407656),
    "tetra": (49788, 0, 0, 46112),
    "tree": (169836, 0, 0, 1097419),
}


def point(rng, reach):
    return [rng.uniform(-reach, reach) for _ in range(3)]


def placed(rng, shape, reach):
    return {
        **shape,
        "material": {
            "color": [rng.uniform(0.2, 1) for _ in range(3)],
            "specular": rng.choice([0, 0.4]),
            "reflect": rng.choice([0, 0.3]),
        },
        "transform": [
            {"scale": [rng.uniform(0.5, 1.1) for _ in range(3)]},
            *({f"rotate_{axis}": rng.uniform(0, 360)} for axis in "xyz"),
            {"translate": point(rng, reach)},
        ],
    }


def random_quadric(rng):
    return {"type": "quadric", "coefficients": {name: rng.uniform(-1, 1) for name in "abcdefghij"}}


def random_surfaces(rng):
    def star(count, low, high):
        radii = [rng.uniform(low, high) for _ in range(count)]
        return [
            [r * math.cos(math.tau * i / count), r * math.sin(math.tau * i / count), 0]
            for i, r in enumerate(radii)
        ]

    clip = {axis: [-1, 1] for axis in "xyz"}
    shapes = [{**random_quadric(rng), "clip": clip} for _ in range(4)]
    shapes += [
        polygon(*star(rng.randint(6, 14), 0.5, 1.5), holes=[star(4, 0.1, 0.3)]) for _ in range(3)
    ]
    return in_view(*(placed(rng, shape, 1.8) for shape in shapes), floor(-3))


def random_solid(rng, depth):
    if depth:
        return whole(
            rng.choice(["union", "intersection", "difference", "difference"]),
            *(random_solid(rng, depth - 1) for _ in range(rng.randint(2, 3))),
        )
    ends = {"from": [0, -1.5, 0], "to": point(rng, 1.5), "radius": 0.8}
    return placed(
        rng,
        rng.choice(
            [
                sphere(radius=1.4),
                box([-1] * 3, [1] * 3),
                {"type": "cylinder", **ends},
                floor(),
                {"type": "cone", **ends},
                {"type": "ellipsoid", "center": [0] * 3, "radii": [2, 1, 0.7]},
                random_quadric(rng),
            ]
        ),
        0.7,
    )


def random_csg(rng):
    return in_view(whole("intersection", sphere(radius=2), random_solid(rng, 2)), floor(-2.1))


class Agreement(Case):
    @needs_folder(SPD)
    def test_ray_counts_are_haines(self):
        for name, published in HAINES.items():
            counts = self.json(
                SPD / f"{name}.nff",
                "--size",
                "513x513",
                "--aa",
                "off",
                "--cutoff",
                0,
                "-o",
                "a.ppm",
            )
            for key, count in zip(
                ("eye_hits", "reflect_rays", "refract_rays", "shadow_rays"), published
            ):
                share = 0.05 if (name, key) == ("gears", "refract_rays") else 0.02
                self.assertAlmostEqual(counts[key], count, delta=share * count, msg=(name, key))

    def check_against_povray(self, make_scene, seeds):
        for seed in seeds:
            with self.subTest(seed=seed):
                ours = self.render(make_scene(random.Random(seed)), "--cutoff", 0, size="200x150")
                self.write(
                    "scene.pov",
                    subprocess.check_output(
                        [sys.executable, ROOT / "bench/to_povray.py", "scene.json", "200", "150"],
                        cwd=self.folder,
                    ),
                )
                subprocess.run(
                    "povray scene.pov +W200 +H150 -D -A +FP File_Gamma=1 +Opov.ppm".split(),
                    cwd=self.folder,
                    capture_output=True,
                    check=True,
                )
                theirs = Picture.from_ppm((self.folder / "pov.ppm").read_bytes())
                self.assert_same(ours, theirs, allowed=0.002 * 200 * 150, tolerance=2)

    @needs("povray")
    def test_quadrics_and_polygons_are_povrays(self):
        self.check_against_povray(random_surfaces, range(8))

    @needs("povray")
    def test_csg_is_povrays(self):
        self.check_against_povray(random_csg, range(8))

    def check_same_under(self, scene, variants, *arguments):
        expected = self.render(scene, *arguments, size="96x54")
        for variant in variants:
            with self.subTest(scene=str(scene)[-30:], variant=variant):
                self.assert_same(
                    expected, self.render(scene, *arguments, *variant, size="96x54"), tolerance=0
                )

    def test_threads_instructions_trees_and_methods_change_no_pixel(self):
        variants = [("--threads", 1), ("--threads", 5), ("--simd", "portable"), ("--accel", "none")]
        methods = [("--method", name) for name in ("3d", "2d", "crossings", "angle")]
        for scene in SAMPLES:
            self.check_same_under(
                scene, variants, "--aa", 2 if "soft" in scene.name else "adaptive"
            )
            self.check_same_under(scene, methods)
        for seed in range(6):
            self.check_same_under(random_surfaces(random.Random(seed)), variants + methods)
            self.check_same_under(random_csg(random.Random(seed)), variants)

    def test_beams_leave_out_nothing_that_a_ray_would_hit(self):
        lights = [{"type": "point", "position": [0.3, 0.4, 0.2]}, sun(1, -1, 0), sun(0, -1, 0),
                  {"type": "point", "position": [2, 3, 6]},  # at the eye
                  {"type": "area", "position": [1, 3, 0], "edge1": [3, 1, 0], "edge2": [0, 0, 2],
                   "samples": 3}]
        cameras = [{"fov": 120}, {"aperture": 1.5, "focus_distance": 3}, {"shift": [0.4, -0.2]},
                   {"projection": "orthographic", "height": 6}]
        for seed, keys in enumerate(cameras * 2):
            rng = random.Random(seed)
            balls = [sphere([rng.uniform(-2, 2) for _ in range(3)], 0.5 * rng.random() ** 3,
                            material={"reflect": 0.2}) for _ in range(10 + 20 * seed)]
            scene = in_view(*balls, floor(-2), lights=[{**x, "intensity": 0.3} for x in lights])
            scene["camera"].update(keys)
            self.check_same_under(scene, [("--accel", "none")], "--aa", 2, "--sample-at", "0,1")

    @needs_folder(SPD)
    def test_the_tree_changes_no_pixel_of_haines_scenes(self):
        for name in HAINES:
            scene = SPD / f"{name}.nff"
            self.assert_same(
                self.render(scene, size="24x24"),
                self.render(scene, "--accel", "none", size="24x24"),
                tolerance=0,
            )

    def test_samples_match_their_references(self):
        for scene in SAMPLES:
            with self.subTest(scene.name):
                result = self.rt(scene, "--reference", ROOT / f"scenes/reference/{scene.stem}.png")
                self.assertNotIn("warning", result.stderr)
