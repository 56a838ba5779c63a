"""Seeded random scenes that mix everything rt draws, to show that no shortcut changes a pixel.

Run as a program, it tries new seeds for as many seconds as its argument says.
"""
import json
import math
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from support import RT

SIZE = "48x36"
LARGE_SIZE = "200x150"


def ball_obj(rings=5, sides=7):
    """A coarse sphere with normals, whose facets lie well inside the surface they stand for."""
    points = [(math.sin(a) * math.cos(b), math.cos(a), math.sin(a) * math.sin(b))
              for a in (math.pi * i / rings for i in range(rings + 1))
              for b in (2 * math.pi * j / sides for j in range(sides))]
    lines = [f"{word} {x:.6f} {y:.6f} {z:.6f}" for word in ("v", "vn") for x, y, z in points]
    for i in range(rings):
        for j in range(sides):
            corners = [row * sides + column % sides + 1
                       for row, column in ((i, j), (i, j + 1), (i + 1, j + 1), (i + 1, j))]
            lines.append("f " + " ".join(f"{k}//{k}" for k in corners))
    return "\n".join(lines) + "\n"


def has_area(a, b, c):
    u, v = ([q - p for p, q in zip(a, end)] for end in (b, c))
    return any(abs(u[i - 1] * v[i] - u[i] * v[i - 1]) > 1e-6 for i in range(3))


class Maker:
    def __init__(self, seed):
        self.rng = random.Random(seed)
        # On a coarse lattice faces coincide, edges meet, and rays run along walls.
        self.on_lattice = self.rng.random() < 0.4

    def chance(self, share):
        return self.rng.random() < share

    def number(self, low, high):
        value = self.rng.uniform(low, high)
        return max(low, round(value * 2) / 2) if self.on_lattice else round(value, 3)

    def point(self, reach=2):
        return [self.number(-reach, reach) for _ in range(3)]

    def direction(self):
        while not any(v := self.point(1)):
            pass
        return v

    def color(self):
        return [round(self.rng.random(), 2) for _ in range(3)]

    def material(self):
        keys = {"color": 0 if self.chance(0.15) else self.color()}
        if self.chance(0.5):
            keys.update(specular=0.5, shininess=self.rng.choice([0, 3, 20.5, 300]))
        if self.chance(0.25):
            keys["reflect"] = self.rng.choice([0.3, 1, self.color()])
        if self.chance(0.4):
            keys.update(transmit=0.8, ior=self.rng.choice([1, 1.33, 2.4]), tint=self.color())
        if self.chance(0.15):
            keys["fresnel"] = True
        if self.chance(0.15):
            keys["texture"] = {"type": self.rng.choice(["checker", "stripes", "grid"]), "size": 0.5}
        return keys

    def polygon(self):
        count = self.rng.choice([3, 4, 4, 7, 10, 40])
        y = self.number(-1, 1)
        radii = [1.5 if i % 2 or count < 5 else 0.7 for i in range(count)]
        keys = {"vertices": [[round(r * math.cos(a), 3), y, round(r * math.sin(a), 3)]
                             for r, a in zip(radii, (2 * math.pi * i / count
                                                     for i in range(count)))]}
        if self.chance(0.2):
            keys["normals"] = [[x / 3, 1, z / 3] for x, _, z in keys["vertices"]]
        elif self.chance(0.2):
            keys["holes"] = [[[0.3, y, 0], [0, y, 0.3], [-0.3, y, -0.1]]]
        return {"type": "polygon", **keys}

    def triangles(self):
        """A crumpled strip, whose faces share their edges."""
        corners = [self.point() for _ in range(self.rng.choice([4, 12, 30]))]
        faces = [corners[i:i + 3] for i in range(len(corners) - 2)]
        return [{"type": "polygon", "vertices": face, "material": self.material()}
                for face in faces if has_area(*face)]

    def rod(self, **keys):
        start = self.point(1.5)
        end = [a + 2 * b for a, b in zip(start, self.direction())]
        return {"type": self.rng.choice(["cylinder", "cone"]), "from": start, "to": end,
                "radius": self.number(0.5, 1), **keys}

    def touching_pair(self):
        """CSG of two boxes or two balls whose surfaces coincide in places."""
        low = self.point(1.5)
        if self.chance(0.7):
            parts = [{"type": "box", "min": [x + shift, *low[1:]],
                      "max": [x + shift + size, low[1] + size, low[2] + size]}
                     for x in low[:1] for shift, size in ((0, 1.5), (self.rng.choice([0, 1.5]), 1))]
        else:
            parts = 2 * [{"type": "sphere", "center": low, "radius": 1}]
        return {"type": self.rng.choice(["union", "intersection", "difference"]),
                "objects": [{**part, "material": self.material()} for part in parts]}

    def solid(self, depth):
        low = self.point(1.5)
        makers = [
            lambda: {"type": "sphere", "center": self.point(), "radius": self.number(0.5, 1.5)},
            lambda: {"type": "box", "min": low, "max": [x + self.number(0.5, 2) for x in low]},
            lambda: {"type": "box", "min": low, "max": [x + self.number(0.5, 2) for x in low]},
            lambda: {"type": "ellipsoid", "center": self.point(), "radii": [1, 0.5, 1.5]},
            lambda: {"type": "quadric", "clip": {"y": [-1, 1], "x": [-2, 2], "z": [-2, 2]},
                     "equation": self.rng.choice(["x^2 + z^2 - y^2 = 0.25", "x^2 + z^2 = y^2",
                                                  "x^2 + z^2 = y + 1", "x z = y", "x^2 = 1"])},
            self.rod,
        ]
        if depth < 2:
            makers.append(self.touching_pair)
            makers += 2 * [lambda: {
                "type": self.rng.choice(["union", "intersection", "difference", "group"]),
                "objects": [self.solid(depth + 1) for _ in range(self.rng.choice([2, 2, 3, 5]))]}]
        return self.dressed(self.rng.choice(makers)(), 0.6)

    def any_object(self, may_instance):
        makers = 5 * [lambda: self.solid(0)] + [
            lambda: self.dressed(self.polygon()),
            lambda: self.dressed(self.polygon()),
            lambda: self.dressed(self.rod(open=True)),
            lambda: self.dressed({"type": "mesh", "file": "ball.obj"}),
            lambda: self.dressed({"type": "disk", "center": self.point(), "radius": 1,
                                  "normal": self.direction()}),
        ] + 2 * may_instance * [lambda: self.dressed({"type": "instance", "of": "part"})]
        return self.rng.choice(makers)()

    def dressed(self, keys, material_chance=0.9):
        if self.chance(material_chance):
            keys["material"] = self.material()
        if self.chance(0.15):
            keys.setdefault("clip", {self.rng.choice("xyz"): [-1, self.number(0, 1)]})
        if self.chance(0.4):
            angle = 90 if self.on_lattice else self.number(-180, 180)
            steps = [{"scale": [self.number(0.5, 1.5), 1, self.rng.choice([1, -1, 0.5])]},
                     {"rotate": {"axis": self.direction(), "angle": angle}},
                     {"translate": self.point()}]
            keys["transform"] = self.rng.sample(steps, self.rng.randint(1, 3))
        return keys

    def light(self, eye):
        place = self.rng.choice([eye, self.point(3), [self.number(-5, 5), 6, self.number(-5, 5)]])
        keys = self.rng.choice([
            {"type": "point", "position": place},
            {"type": "point", "position": place, "falloff": [1, 0.1, 0.01]},
            {"type": "directional", "direction": [self.number(-1, 1), -1, self.number(-1, 1)]},
            {"type": "spot", "position": place, "look_at": [0.01, 0, 0], "angle": 25},
            {"type": "area", "position": place, "edge1": [1, 0, 0], "edge2": [0, 0.5, 1],
             "samples": 2}])
        return {**keys, "color": self.color(), "intensity": self.rng.choice([1, 1, 3])}

    def some_of(self, **choices):
        return {key: self.rng.choice(values) for key, values in choices.items() if self.chance(0.2)}

    def scene(self):
        eye = self.rng.choice([[0, 0, 7], [self.number(-6, 6), self.number(1, 5), 6],
                               [self.number(-6, 6), self.number(1, 5), 6], [1, 0.5, 1.5]])
        camera = {"position": eye, "look_at": [0, 0, 0], **self.some_of(
            aperture=[0.3], near=[1, 5], handedness=["left"], shift=[[0.2, -0.1]])}
        if self.chance(0.2):
            camera.update(projection="orthographic", height=6)
        render = {"aa": self.rng.choice(["off", "off", "adaptive", 2]), **self.some_of(
            depth=[1, 2, 7], cutoff=[0, 0.1], gamma=[1, 2.2], highlight=["blinn", "blinn_cosine"],
            shadows=["opaque", "opaque", "none"], sample_at=[[0, 0]], rounding=["down"],
            exposure=[2], background_rays=["eye"], clamp=["largest", "each_hit"], sides=["one"],
            mirrors=["mix"])}
        if "aperture" in camera:
            render["aa"] = 2
        objects = [self.any_object(True) for _ in range(self.rng.choice([1, 3, 6, 14]))]
        if self.chance(0.25):
            objects = objects[:2] + self.triangles()
        if self.chance(0.7):
            objects.append({"type": "plane", "point": [0, -1.5, 0], "normal": [0, 1, 0],
                            "material": self.material()})
        lights = [self.light(eye) for _ in range(self.rng.randint(1, 3))]
        if self.chance(0.02):
            lights += [{**self.light(eye), "intensity": 0.03} for _ in range(66)]
        sky = {"top": self.color(), "bottom": self.color()} if self.chance(0.2) else self.color()
        return {"render": render, "camera": camera, "background": sky, "lights": lights,
                "definitions": {"part": self.any_object(False)}, "objects": objects}


def write_scene(folder, seed):
    (folder / "ball.obj").write_text(ball_obj())
    path = folder / f"random-{seed}.json"
    path.write_text(json.dumps(Maker(seed).scene(), indent=1))
    return path


def render(path, *options, size=SIZE):
    return subprocess.run([RT, path, "--size", size, "-q", "-o", "-", "--format", "ppm", *options],
                          check=True, capture_output=True).stdout


def shortcuts_agree(path):
    """Beams and shafts span fixed numbers of pixels, so only in a large picture are they narrow."""
    seed = int(path.stem.split("-")[1])
    size = LARGE_SIZE if seed % 5 == 0 else SIZE
    simd = "portable" if seed % 3 == 0 else "auto"
    return render(path, "--simd", simd, size=size) == render(path, "--accel", "none", size=size)


def main(seconds):
    first = random.randrange(10**9)
    deadline, seed = time.monotonic() + seconds, first
    with tempfile.TemporaryDirectory() as folder:
        while time.monotonic() < deadline:
            path = write_scene(Path(folder), seed)
            if not shortcuts_agree(path):
                sys.exit(f"The shortcuts change the picture of seed {seed}:\n{path.read_text()}")
            path.unlink()
            seed += 1
    print(f"The shortcuts change none of the {seed - first} scenes from seed {first} on.")


if __name__ == "__main__":
    main(float(sys.argv[1]))
