"""Toronto CSC317: JSON, with triangle soups in STL files."""
from __future__ import annotations

import math
import struct
from pathlib import Path

from scene import Scene, Triangle, direction
from source import Node, commands, read_text

OBJECT_KEYS = {"sphere": "center radius", "plane": "point normal", "triangle": "corners",
               "soup": "stl"}
STL_HEADER, STL_FACET = 84, 50  # bytes


def read_stl(node: Node, path: Path) -> list[Triangle]:
    if not path.is_file():
        node.fail(f"the model {path} is missing; it belongs beside the scene")
    data = path.read_bytes()
    # A binary file may begin with "solid" too, so its length tells.
    size = STL_HEADER + STL_FACET * int.from_bytes(data[80:STL_HEADER], "little")
    if len(data) == size or (len(data) > size and b"\0" in data):
        corners = [list(struct.unpack_from("<3f", data, facet + 12 * k))
                   for facet in range(STL_HEADER, size, STL_FACET) for k in (1, 2, 3)]
    elif b"vertex" in data.lower().replace(b"\0", b""):
        corners = [place.numbers(word, rest, 3)
                   for place, word, rest in commands(path, read_text(path))
                   if word.lower() == "vertex"]
    else:
        corners = []
    if not corners or len(corners) % 3 or not all(math.isfinite(sum(c)) for c in corners):
        node.fail(f"{path} is truncated or damaged, or not an STL file; export it again")
    return [corners[i:i + 3] for i in range(0, len(corners), 3)]


def read_object(scene: Scene, node: Node) -> None:
    kind, material = node.text("type"), node.text("material")
    if kind not in OBJECT_KEYS:
        node.need("type").unknown("type of object", kind, OBJECT_KEYS)
    if material not in scene.keys["materials"]:
        node.need("material").unknown("material", material, scene.keys["materials"])
    node.only("type material " + OBJECT_KEYS[kind])
    if kind == "sphere":
        scene.add(node, kind, material, center=node.values("center", 3),
                  radius=node.value("radius"))
    elif kind == "plane":
        scene.add(node, kind, material, point=node.values("point", 3),
                  normal=direction(node, "the normal", node.values("normal", 3)))
    elif kind == "triangle":
        v = node.values("corners", 9)
        scene.add_triangle(node, [v[:3], v[3:6], v[6:]], material)
    else:
        for corners in read_stl(node.need("stl"), node.path.parent / node.text("stl")):
            scene.add_triangle(node, corners, material, node.text("stl"))


def convert(root: Node) -> Scene:
    root.only("camera materials lights objects")
    scene = Scene("Toronto's CSC317", root.path, width=640, height=360, depth=10,
                  highlight="blinn", rounding="down")
    scene.keys["ambient"] = 0.1
    camera = root.need("camera").only("type focal_length eye up look height width")
    if camera.find("type") and camera.text("type") != "perspective":
        camera.need("type").unknown("type of camera", camera.text("type"), ["perspective"])
    height = camera.value("height")
    scene.set_camera(camera, camera.values("eye", 3), camera.values("look", 3),
                     camera.values("up", 3),
                     **scene.window(camera, camera.value("width", height * 640 / 360), height,
                                    camera.value("focal_length")))
    for node in root.all("materials"):
        node.only("name ka kd ks km phong_exponent")
        scene.material(node, node.text("name"), color=node.values("kd", 3),
                       ambient=node.values("ka", 3), specular=node.values("ks", 3),
                       shininess=node.value("phong_exponent"), reflect=node.values("km", 3))
    for node in root.all("lights"):
        kind = node.text("type")
        if kind not in ("point", "directional"):
            node.need("type").unknown("type of light", kind, ["point", "directional"])
        key = "position" if kind == "point" else "direction"
        where = node.only(f"type color {key}").values(key, 3)
        scene.add_light(kind, node.values("color", 3),
                        **{key: where if kind == "point" else direction(node, key, where)})
    for node in root.all("objects"):
        read_object(scene, node)
    return scene
