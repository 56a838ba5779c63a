"""Cornell CS 4620: XML, with shaders."""
from __future__ import annotations

import math

from scene import Keys, Scene, not_negative
from source import Node
from space import Vector, scaled

BLACK: Vector = [0, 0, 0]
WHITE: Vector = [1, 1, 1]


def kind_of(node: Node, *kinds: str) -> str:
    kind = node.attributes.get("type", "").split(".")[-1]
    if "Microfacet" in kind or kind == "RGBNormals":
        node.beyond(kind, "it has Lambertian and Phong shaders only")
    if kind not in kinds:
        node.unknown(f"type of {node.name}", kind, kinds)
    return kind


def read_camera(scene: Scene, node: Node) -> None:
    node.only("viewPoint viewDir viewUp projDistance viewWidth viewHeight")
    flat = kind_of(node, "PerspectiveCamera", "OrthographicCamera") == "OrthographicCamera"
    height = node.value("viewHeight", 1)
    width = node.value("viewWidth", height * scene.render["width"] / scene.render["height"])
    scene.set_camera(node, node.values("viewPoint", 3, BLACK),
                     node.values("viewDir", 3, [0, 0, -1]), node.values("viewUp", 3, [0, 1, 0]),
                     **scene.window(node, width, height,
                                    None if flat else node.value("projDistance", 1)))


def read_shader(scene: Scene, node: Node) -> str:
    if "ref" in node.attributes:
        if node.attributes["ref"] not in scene.keys["materials"]:
            node.unknown("shader", node.attributes["ref"], scene.keys["materials"])
        return node.attributes["ref"]
    is_phong = kind_of(node, "Lambertian", "Phong") == "Phong"
    node.only("diffuseColor mirrorCoefficient" + " specularColor exponent" * is_phong,
              {"texture": "the course's placement of textures is not known"})
    mirror = node.values("mirrorCoefficient", 3, BLACK)
    keys: Keys = {"color": scaled(node.values("diffuseColor", 3, WHITE), 1 / math.pi),
                  "reflect": mirror, "fresnel": mirror != BLACK}
    if is_phong:
        keys.update(specular=node.values("specularColor", 3, WHITE),
                    shininess=node.value("exponent", 1))
    return scene.material(node, node.attributes.get("name"), **keys)


def read_surface(scene: Scene, node: Node) -> None:
    kind = kind_of(node, "Sphere", "Box", "Mesh")
    node.only("shader " + {"Sphere": "center radius", "Box": "minPt maxPt", "Mesh": "data"}[kind])
    material = read_shader(scene, node.need("shader"))
    if kind == "Sphere":
        scene.add(node, "sphere", material, center=node.values("center", 3, BLACK),
                  radius=node.value("radius", 1))
    elif kind == "Box":
        corners = list(zip(node.values("minPt", 3), node.values("maxPt", 3)))
        scene.add(node, "box", material, min=[min(c) for c in corners],
                  max=[max(c) for c in corners])
    else:
        model = node.path.parent / node.text("data")
        if not model.is_file():
            node.need("data").fail(f"the model {model} is missing")
        scene.add(node, "mesh", material, file=model)


def convert(root: Node) -> Scene:
    root.only("exposure backColor camera image shader surface light")
    scene = Scene("Cornell's CS 4620", root.path, depth=12, gamma=2.2, highlight="blinn_cosine")
    image, exposure = root.need("image"), root.value("exposure", 1)
    scene.set_size(image, image.numbers("image", image.words, 2))
    read_camera(scene, root.need("camera"))
    background = scaled(root.values("backColor", 3, BLACK), exposure)
    scene.keys.update(ambient=0, background=not_negative(root, "backColor x exposure", background))
    for node in root.all("shader"):
        read_shader(scene, node)
    for node in root.all("surface"):
        read_surface(scene, node)
    for node in root.all("light"):
        node.only("position intensity")
        scene.add_light("point", scaled(node.values("intensity", 3, WHITE), exposure),
                        position=node.values("position", 3, BLACK), falloff="inverse_square")
    return scene
