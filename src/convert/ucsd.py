"""UC San Diego CSE 167 and 168: a command on each line."""
from __future__ import annotations

from pathlib import Path

from scene import Keys, Scene, direction, not_negative
from source import Place, commands
from space import Step, Vector, minus, moved, scaled

COUNTS = {"size": 2, "maxdepth": 1, "maxverts": 1, "maxvertnorms": 1, "camera": 10, "vertex": 3,
          "tri": 3, "sphere": 4, "translate": 3, "scale": 3, "rotate": 4, "pushTransform": 0,
          "popTransform": 0, "point": 6, "directional": 6, "attenuation": 3, "ambient": 3,
          "emission": 3, "diffuse": 3, "specular": 3, "shininess": 1}
PATH_TRACING = ("integrator quadLight lightsamples lightstratify spp nexteventestimation "
                "russianroulette importancesampling brdf roughness gamma").split()


def convert(path: Path, text: str) -> Scene:
    scene = Scene("UC San Diego's CSE 167", path, depth=5, highlight="blinn", rounding="down")
    state: Keys = {"ambient": [0.2] * 3, "emission": [0] * 3, "diffuse": [0] * 3,
                   "specular": [0] * 3, "shininess": [1], "attenuation": [1, 0, 0]}
    vertices: list[Vector] = []
    stack: list[list[Step]] = [[]]

    def material(place: Place) -> str:
        return scene.material(place, color=state["diffuse"], ambient=state["ambient"],
                              emission=state["emission"], specular=state["specular"],
                              shininess=state["shininess"][0], reflect=state["specular"])

    for place, word, rest in commands(path, text):
        if word == "output":  # rt names the picture itself
            continue
        if word in PATH_TRACING:
            place.beyond(word, "it belongs to the course's path tracer")
        if word not in COUNTS:
            place.unknown("command", word, [*COUNTS, "output"])
        v, steps = place.numbers(word, rest, COUNTS[word]), stack[-1]
        if word == "attenuation":
            direction(place, "the attenuation", v)
        if word in state:
            state[word] = not_negative(place, word, v)
        elif word == "size":
            scene.set_size(place, v)
        elif word == "maxdepth":
            scene.set_depth(place, v[0])
        elif word == "camera":
            scene.set_camera(place, v[:3], minus(v[3:6], v[:3]), v[6:9], fov=v[9])
        elif word == "vertex":
            vertices.append(v)
        elif word == "tri":
            corners = [vertices[place.whole("a vertex's number", i, 0, len(vertices) - 1)]
                       for i in v]
            scene.add_triangle(place, [moved(steps, corner) for corner in corners], material(place))
        elif word == "sphere":
            scene.add(place, "sphere", material(place), steps, center=v[:3], radius=v[3])
        elif word in ("translate", "scale"):
            stack[-1] = [{word: v}, *steps]
        elif word == "rotate":
            stack[-1] = [{word: {"axis": direction(place, "the axis", v[:3]), "angle": v[3]}},
                         *steps]
        elif word == "pushTransform":
            stack.append(steps)
        elif word == "popTransform":
            if len(stack) == 1:
                place.fail("popTransform has no pushTransform before it; remove it")
            stack.pop()
        elif word == "point":
            falloff = {} if state["attenuation"] == [1, 0, 0] else {"falloff": state["attenuation"]}
            scene.add_light(word, v[3:], position=moved(steps, v[:3]), **falloff)
        elif word == "directional":
            toward = direction(place, "the light's direction", moved(steps, v[:3], 0))
            scene.add_light(word, v[3:], direction=scaled(toward, -1))
    if not scene.keys["camera"]:
        Place(path, 1).fail("there is no camera; add the line: camera FROM AT UP FOVY")
    return scene
