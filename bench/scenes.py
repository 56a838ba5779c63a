"""The benchmark's own scenes. Each is fixed by its seed and its size."""
import json
import math
import random
from pathlib import Path

Point = tuple[float, float, float]

VIEW = """b 0.078 0.361 0.753
v
from {eye}
at 0 0 0
up 0 0 1
angle 45
hither 0.01
resolution 1024 1024
l 4 3 5
l -3 -4 4
"""


def terrain_points(side: int) -> list[str]:
    """Hills on a grid of (side + 1)^2 points, as sums of waves at many scales."""
    rng = random.Random(1)
    waves = [(2.1**(i / 2), rng.uniform(0, math.tau), rng.uniform(0, math.tau)) for i in range(12)]
    terms = [(3 * k * math.cos(a), 3 * k * math.sin(a), phase, 0.07 / k) for k, a, phase in waves]
    steps = [2 * i / side - 1 for i in range(side + 1)]
    return [f"{x:.6g} {y:.6g} {sum(h * math.sin(a * x + b * y + c) for a, b, c, h in terms):.6g}"
            for y in steps for x in steps]


def terrain(path: Path, triangles: int) -> None:
    """Writes NFF, OBJ or UC San Diego's format, by the path's extension."""
    side = round(math.sqrt(triangles / 2))
    points = terrain_points(side)
    corners = (row * (side + 1) + column for row in range(side) for column in range(side))
    faces = (face for i in corners
             for face in ((i, i + 1, i + side + 2), (i, i + side + 2, i + side + 1)))
    with path.open("w") as file:
        if path.suffix == ".obj":
            file.writelines(f"v {point}\n" for point in points)
            file.write("s 1\n")
            file.writelines(f"f {a + 1} {b + 1} {c + 1}\n" for a, b, c in faces)
        elif path.suffix == ".test":
            file.write("size 64 64\ncamera 1.3 -1.5 1.2 0 0 0 0 0 1 45\n")
            file.writelines(f"vertex {point}\n" for point in points)
            file.writelines(f"tri {a} {b} {c}\n" for a, b, c in faces)
        else:
            file.write(VIEW.format(eye="1.3 -1.5 1.2") + "f 0.5 0.6 0.35 1 0 1 0 1\n")
            file.writelines(f"p 3\n{points[a]}\n{points[b]}\n{points[c]}\n" for a, b, c in faces)


def molecules(path: Path, count: int) -> None:
    """Half balls and half sticks, in chains that wander through a cube."""
    rng = random.Random(2)
    bond = 1.1 / count**(1 / 3)

    def text(p: Point) -> str:
        return " ".join(f"{c:.6g}" for c in p)

    with path.open("w") as file:
        file.write(VIEW.format(eye="2.4 -2.9 1.9"))
        for _ in range(count // 50):
            file.write(f"f {text((rng.random(), rng.random(), rng.random()))} 0.8 0.2 20 0 1\n")
            at = (rng.uniform(-1, 1), rng.uniform(-1, 1), rng.uniform(-1, 1))
            for _ in range(25):
                x, y, z = (rng.gauss(0, 1) for _ in range(3))
                step = bond / math.hypot(x, y, z)
                to = (at[0] + step * x, at[1] + step * y, at[2] + step * z)
                file.write(f"s {text(to)} {0.3 * bond:.6g}\n"
                           f"c {text(at)} {0.1 * bond:.6g} {text(to)} {0.1 * bond:.6g}\n")
                at = to


def quadrics(path: Path, count: int) -> None:
    """General quadrics with all ten coefficients, each clipped, turned and moved."""
    rng = random.Random(3)
    objects = [{
        "type": "quadric",
        "coefficients": {name: rng.uniform(-1, 1) * (1 if name in "aeh" else 0.3)
                         for name in "abcdefghij"},
        "clip": {axis: [-1, 1] for axis in "xyz"},
        "transform": [{"rotate_x": rng.uniform(0, 360)}, {"rotate_y": rng.uniform(0, 360)},
                      {"scale": 0.65 / count**(1 / 3)},
                      {"translate": [rng.uniform(-1, 1) for _ in range(3)]}],
        "material": {"color": [rng.uniform(0.2, 1) for _ in range(3)], "specular": 0.3},
    } for _ in range(count)]
    path.write_text(json.dumps({
        "render": {"gamma": 1},
        "camera": {"position": [2.4, 1.9, 2.9], "look_at": [0, 0, 0], "fov": 45},
        "lights": [{"type": "point", "position": p, "intensity": 0.5}
                   for p in ([4, 5, 3], [-3, 4, 4])],
        "objects": objects}))


def named_materials(path: Path, count: int) -> None:
    """A floor of touching balls, each with a named material of its own."""
    side = round(math.sqrt(count))
    path.write_text(json.dumps({
        "materials": {f"m{i}": {"color": 0.2 + i % 7 / 10} for i in range(count)},
        "objects": [{"type": "sphere", "center": [i % side, 0, i // side], "radius": 0.5,
                     "material": f"m{i}"} for i in range(count)]}))


def one_polygon(path: Path, count: int) -> None:
    """A single flower-shaped polygon."""
    angles = (math.tau * i / count for i in range(count))
    path.write_text(json.dumps({"objects": [{"type": "polygon", "vertices": [
        [(2 + math.sin(9 * a)) * math.cos(a), (2 + math.sin(9 * a)) * math.sin(a), 0]
        for a in angles]}]}))
