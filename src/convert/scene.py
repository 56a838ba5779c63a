"""The rt scene that a course's module fills in, and writing it so that people can read it."""
from __future__ import annotations

import json
import math
import os
import re
import tempfile
from pathlib import Path
from typing import Any

from source import Place, Refusal
from space import Step, Vector, cross, flattens, length, matrix_of, minus, plus

Keys = dict[str, Any]
Triangle = list[Vector]

LARGEST_SIDE, DEEPEST = 16384, 256  # as in rt
MOST_INLINE = 100  # triangles in one list; more go to an OBJ file, if there is a place for one
MOST_STEPS = 5  # a longer transform is written as one matrix


def tidy(value: Any) -> Any:
    """Rounds away the noise of arithmetic, and writes 2.0 as 2."""
    if isinstance(value, float):
        value = float(f"{value:.12g}")
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    if isinstance(value, list):
        return [tidy(item) for item in value]
    if isinstance(value, dict):
        return {key: tidy(item) for key, item in value.items()}
    return value


def has_area(corners: Triangle) -> bool:
    a, b = minus(corners[1], corners[0]), minus(corners[2], corners[0])
    reach = max(length(corner) for corner in corners)
    return length(cross(a, b)) > 1e-14 * reach * max(length(a), length(b))


def not_negative(place: Place, what: str, values: Vector) -> Vector:
    if min(values) < 0:
        place.fail(f"{what} must not be negative; use 0 or more")
    return values


def direction(place: Place, what: str, v: Vector) -> Vector:
    if length(v) < 1e-30:
        place.fail(f"{what} is a zero vector, so it has no direction")
    return v


class Scene:
    """What most courses share: one ray through each pixel, no cutoff, and gamma 1."""

    def __init__(self, course: str, source: Path, **render: Any) -> None:
        self.keys: Keys = {
            "description": f"Converted from {source.name}, by the rules of {course}.",
            "render": {"width": 640, "height": 480, "aa": "off", "cutoff": 0, "gamma": 1, **render},
            "camera": None, "background": 0, "ambient": 1, "lights": [], "materials": {},
            "objects": []}
        self.render: Keys = self.keys["render"]
        self.names: dict[str, str] = {}  # of the materials, by their keys
        self.flat: list[Place] = []  # where triangles had no area

    def set_size(self, place: Place, size: Vector) -> None:
        for key, value in zip(("width", "height"), size):
            self.render[key] = place.whole(f"the picture's {key}", value, 1, LARGEST_SIDE)

    def set_depth(self, place: Place, depth: float) -> None:
        self.render["depth"] = place.whole("the depth, counting the eye ray,", depth, 1, DEEPEST)

    def set_camera(self, place: Place, eye: Vector, look: Vector, up: Vector, **keys: Any) -> None:
        if length(cross(look, up)) <= 1e-9 * length(look) * length(up):
            place.fail("the camera needs a direction, and an up that does not lie along it")
        if not 0 < keys.get("fov", 1) < 180:
            place.fail("the field of view must lie between 0 and 180 degrees")
        self.keys["camera"] = {"position": eye, "look_at": plus(eye, look), "up": up, **keys}

    def window(self, place: Place, width: float, height: float, distance: float | None) -> Keys:
        """The camera's keys for an image plane at some distance, or an orthographic one."""
        if min(width, height, 1 if distance is None else distance) <= 0:
            place.fail("the image plane's width, height and distance must be positive")
        keys: Keys = ({"projection": "orthographic", "height": height} if distance is None
                      else {"fov": 2 * math.degrees(math.atan(height / 2 / distance))})
        if not math.isclose(width / height, self.render["width"] / self.render["height"],
                            rel_tol=1e-6):
            keys["aspect"] = width / height
        return keys

    def add_light(self, kind: str, color: Vector, **keys: Any) -> None:
        strength = max(abs(c) for c in color)
        if strength > 1:
            keys, color = {"intensity": strength, **keys}, [c / strength for c in color]
        self.keys["lights"].append({"type": kind, "color": color, **keys})

    def material(self, place: Place, name: str | None = None, **keys: Any) -> str:
        """Returns its name. One without a name is shared with any that is the same."""
        for key, value in keys.items():
            if isinstance(value, (list, float)):
                not_negative(place, f"the material's {key}",
                             value if isinstance(value, list) else [value])
        keys = {key: value for key, value in keys.items()
                if key in ("color", "ambient", "shininess") or value not in (None, 0, [0, 0, 0])}
        if name is None:
            name = self.names.setdefault(repr(keys), f"material {len(self.names) + 1}")
        self.keys["materials"][name] = keys
        return name

    def add(self, place: Place, kind: str, material: str, steps: list[Step] | None = None,
            **keys: Any) -> None:
        if keys.get("radius", 1) < 0:
            place.fail("the radius must not be negative")
        if keys.get("radius") == 0 or (steps and flattens(steps)):
            place.warn(f"this {kind} has no thickness, so it is left out")
            return
        keys = {"type": kind, "name": f"{kind} at line {place.line}", **keys, "material": material}
        if steps:
            keys["transform"] = steps if len(steps) <= MOST_STEPS else [
                {"matrix": matrix_of(steps)}]
        self.keys["objects"].append(keys)

    def add_triangle(self, place: Place, corners: Triangle, material: str,
                     name: str | None = None) -> None:
        """Triangles that follow each other, with one material and name, make one list."""
        corners, objects = tidy(corners), self.keys["objects"]
        if not has_area(corners):
            self.flat.append(place)
            return
        last = objects[-1] if objects else {}
        if "triangles" not in last or last["material"] != material or name not in (
                None, last["name"]):
            objects.append({"name": name or f"triangles at line {place.line}",
                            "material": material, "triangles": []})
        objects[-1]["triangles"].append(corners)

    def files(self, output: Path | None) -> tuple[str, dict[Path, str]]:
        """The scene's text, and the OBJ files that it names."""
        if self.flat:
            self.flat[0].warn(f"triangles with no area are left out: {len(self.flat)}, from here")
        models: dict[Path, str] = {}
        for keys in self.keys["objects"]:
            triangles = keys.pop("triangles", None)
            if triangles and output and len(triangles) > MOST_INLINE:
                keys["file"] = output.with_name(f"{output.stem}-{len(models) + 1}.obj")
                keys["type"], models[keys["file"]] = "mesh", as_obj(triangles)
            elif triangles:
                polygons = [{"type": "polygon", "vertices": corners} for corners in triangles]
                keys.update(polygons[0] if len(polygons) == 1
                            else {"type": "group", "objects": polygons})
        self.keys["objects"] = [{"type": keys["type"], **keys} for keys in self.keys["objects"]]
        return as_json(self.keys, output.parent if output else None, "") + "\n", models


def as_obj(triangles: list[Triangle]) -> str:
    numbers: dict[str, int] = {}
    faces = [[numbers.setdefault("v {} {} {}".format(*corner), len(numbers) + 1)
              for corner in corners] for corners in triangles]
    return "\n".join([*numbers, *("f {} {} {}".format(*face) for face in faces), ""])


def as_json(value: Any, folder: Path | None, indent: str) -> str:
    """A line for each light, material and object. Paths are from `folder`, or else absolute."""
    def show_path(path: Path) -> str:
        same_drive = folder and folder.resolve().drive == path.resolve().drive
        return Path(os.path.relpath(path.resolve(), folder.resolve()) if folder and same_drive
                    else path.resolve()).as_posix()

    def in_lines(items: list[str], brackets: str) -> str:
        lines = ",".join(f"\n{indent}  {item}" for item in items)
        return brackets[0] + lines + (f"\n{indent}" if items else "") + brackets[1]

    if isinstance(value, list) and all(isinstance(item, dict) for item in value):
        return in_lines([as_json(item, folder, indent + "  ") for item in value], "[]")
    if isinstance(value, dict) and ("objects" in value or all(
            isinstance(item, dict) for item in value.values())):
        return in_lines([f"{json.dumps(key)}: {as_json(item, folder, indent + '  ')}"
                         for key, item in value.items()], "{}")
    return json.dumps(tidy(value), default=show_path)


def write_whole(path: Path, text: str) -> None:
    """Writes all of it or nothing. A device or a pipe is written to, not replaced."""
    try:
        if re.match(r"/(dev|proc)/", str(path)) or (path.exists() and not path.is_file()):
            with path.open("a", encoding="utf-8") as stream:
                stream.write(text)
            return
        path = path.resolve()
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".rt-") as folder:
            (Path(folder) / "new").write_text(text, encoding="utf-8")
            os.replace(Path(folder) / "new", path)
    except OSError as error:
        raise Refusal(f"cannot write {path}: {error.strerror}") from error
