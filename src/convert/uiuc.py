"""Illinois CS 418: a command on each line."""
from __future__ import annotations

from pathlib import Path

from scene import Keys, Scene, direction
from source import Place, commands
from space import Vector, cross, dot, length, scaled

COUNTS = {"eye": [3], "forward": [3], "up": [3], "color": [3], "sun": [3], "bulb": [3],
          "sphere": [4], "plane": [4], "xyz": [3], "tri": [3], "shininess": [1, 3],
          "transparency": [1, 3], "ior": [1], "bounces": [1], "expose": [1]}
BEYOND = {"aa": "its samples are random", "dof": "its samples are random",
          "roughness": "its normals are random", "gi": "rt has no light between diffuse surfaces",
          "fisheye": "rt's cameras are flat", "panorama": "rt's cameras are flat",
          "texture": "the course's placement of textures is not known",
          "texcoord": "the course's placement of textures is not known"}


def material(scene: Scene, place: Place, state: Keys) -> str:
    """The mirror weighs s, refraction (1 - s) t, and Lambert the rest."""
    weights = list(zip(state["color"], state["shininess"], state["transparency"]))
    through = [(1 - s) * t for _, s, t in weights]
    keys: Keys = {"color": [c * (1 - s) * (1 - t) for c, s, t in weights],
                  "reflect": state["shininess"]}
    if max(through) > 0:
        keys.update(transmit=max(through), ior=state["ior"][0])
        scene.render["cutoff"] = 1e-9  # glass would double the rays at each level, half at weight 0
    if min(through) < max(through):
        keys["tint"] = scaled(through, 1 / max(through))
    return scene.material(place, **keys)


def convert(path: Path, text: str) -> Scene:
    scene = Scene("Illinois' CS 418", path, depth=5, gamma="srgb", rounding="down",
                  shadows="opaque", sample_at=[0, 0])
    scene.keys.update(background="transparent", ambient=0)
    state: Keys = {"eye": [0] * 3, "forward": [0, 0, -1], "up": [0, 1, 0], "color": [1] * 3,
                   "shininess": [0] * 3, "transparency": [0] * 3, "ior": [1.458]}
    vertices: list[Vector] = []
    camera_place = Place(path, 1)
    for place, word, rest in commands(path, text):
        if word == "png":
            scene.set_size(place, place.numbers("png, before its file's name,", rest[:2], 2))
            continue
        if word in BEYOND:
            place.beyond(word, BEYOND[word])
        if word not in COUNTS:
            place.unknown("command", word, [*COUNTS, "png"])
        v = place.numbers(word, rest, *COUNTS[word])
        if word in ("shininess", "transparency") and not 0 <= min(v) <= max(v) <= 1:
            place.fail(f"{word} runs from 0 to 1")
        if word in ("ior", "expose") and v[0] <= 0:
            place.fail(f"{word} must be positive")
        if word in ("forward", "up"):  # each squares `up` with the `forward` of that moment
            state[word], camera_place = direction(place, word, v), place
            square = cross(cross(state["forward"], state["up"]), state["forward"])
            state["up"] = scaled(square, 1 / length(square)) if length(square) else state["up"]
        elif word in state:
            state[word] = v * 3 if len(v) == 1 else v
        elif word == "bounces":
            scene.set_depth(place, v[0] + 1)
        elif word == "expose":
            scene.render["exposure"] = v[0]
        elif word == "sun":
            scene.add_light("directional", state["color"],
                            direction=scaled(direction(place, "the sun", v), -1))
        elif word == "bulb":
            scene.add_light("point", state["color"], position=v, falloff="inverse_square")
        elif word == "sphere":
            scene.add(place, word, material(scene, place, state), center=v[:3], radius=v[3])
        elif word == "plane":
            n = direction(place, "the plane's normal", v[:3])
            scene.add(place, word, material(scene, place, state),
                      point=scaled(n, -v[3] / dot(n, n)), normal=n)
        elif word == "xyz":
            vertices.append(v)
        elif word == "tri":
            count = len(vertices)
            numbers = [place.whole("a vertex's number", i + count + 1 if i < 0 else i, 1, count)
                       for i in v]
            scene.add_triangle(place, [vertices[i - 1] for i in numbers],
                               material(scene, place, state))
    # The longer side of the picture runs from -1 to 1, at the end of `forward`.
    width, height = scene.render["width"], scene.render["height"]
    distance = length(state["forward"]) * max(width, height) / 2
    scene.set_camera(camera_place, state["eye"], state["forward"], state["up"],
                     **scene.window(camera_place, width, height, distance))
    return scene
