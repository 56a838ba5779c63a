"""Brown CS 1230: JSON, with groups that nest."""
from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from scene import Keys, Scene, direction, not_negative
from source import Node
from space import Step, Vector, minus, moved, scaled

BLACK: Vector = [0, 0, 0]
MOST_GROUPS = 1000000  # templates within templates multiply

# Each fills the unit cube about 0.
UPRIGHT: Keys = {"from": [0, -0.5, 0], "to": [0, 0.5, 0], "radius": 0.5}
PRIMITIVES: dict[str, tuple[str, Keys]] = {
    "cube": ("box", {"min": [-0.5] * 3, "max": [0.5] * 3}),
    "sphere": ("sphere", {"center": BLACK, "radius": 0.5}),
    "cylinder": ("cylinder", UPRIGHT), "cone": ("cone", UPRIGHT)}

# A texture goes round from +x toward -z, where rt's begins at -z. Caps are laid flat, as on a cube.
TURN_SEAM: Step = {"rotate": {"axis": [0, 1, 0], "angle": -90}}


def find_texture(node: Node) -> Path:
    name = node.text("textureFile")
    for folder in node.path.resolve().parents:
        if (folder / name).is_file():
            return folder / name
    node.need("textureFile").fail(f"the texture {name} is missing from the scene's folder and "
                                  "from those above it")


@dataclass
class Reader:
    scene: Scene
    weights: Node
    templates: dict[str, Node]
    only_intersects: bool
    groups: int = 0

    def read_material(self, node: Node) -> str:
        def weighted(name: str, weight: str, default: Vector = BLACK) -> Vector:
            return scaled(node.values(name, 3, default), self.weights.value(weight))

        keys: Keys = {"color": weighted("diffuse", "diffuseCoeff", [1, 1, 1]),
                      "ambient": weighted("ambient", "ambientCoeff"),
                      "specular": weighted("specular", "specularCoeff"),
                      "shininess": node.value("shininess", 0)}
        if any(node.values("transparent", 3, BLACK)) and self.weights.value("transparentCoeff", 0):
            node.need("transparent").warn("the course's pictures draw transparent things opaque")
        if not self.only_intersects:
            keys["reflect"] = weighted("reflective", "specularCoeff")
        blend = node.value("blend", 0)
        if not 0 <= blend <= 1:
            node.need("blend").fail("blend runs from 0 to 1")
        if node.find("textureFile") and blend and not self.only_intersects:
            keys["texture"] = {"type": "image", "file": find_texture(node), "filter": "nearest",
                               "gamma": 1, "caps": "flat", "blend": blend,
                               "repeat": [node.value("textureU", 1), node.value("textureV", 1)]}
        return self.scene.material(node, **keys)

    def read_primitive(self, node: Node, steps: list[Step]) -> None:
        kind = node.text("type")
        if kind == "mesh":
            node.need("type").beyond(kind, "the course's ray tracer draws no meshes")
        node.only("type ambient diffuse specular reflective transparent ior shininess blend "
                  "textureFile textureU textureV", {"bumpMapFile": "it has no bump maps"})
        if kind not in PRIMITIVES:
            node.need("type").unknown("primitive", kind, PRIMITIVES)
        material = self.read_material(node)
        if kind != "cube" and "texture" in self.scene.keys["materials"][material]:
            steps = [TURN_SEAM, *steps]
        self.scene.add(node, PRIMITIVES[kind][0], material, steps, **PRIMITIVES[kind][1])

    def read_light(self, node: Node, steps: list[Step]) -> None:
        node.only("name type color attenuationCoeff direction angle penumbra")
        kind, keys = node.text("type"), dict[str, object]()
        if kind not in ("point", "directional", "spot"):
            node.need("type").unknown("type of light", kind, ["point", "directional", "spot"])
        if kind != "directional" and self.only_intersects:
            node.warn(f"the intersect assignment has no {kind} lights, so this one is left out")
            return
        if kind != "directional":
            falloff = not_negative(node, "attenuationCoeff", node.values("attenuationCoeff", 3))
            keys["position"] = moved(steps, BLACK)
            if any(falloff):  # otherwise the cap makes it 1 everywhere
                keys.update(falloff=falloff, falloff_cap=True)
        if kind != "point":
            keys["direction"] = direction(node, "the light's direction",
                                          moved(steps, node.values("direction", 3), 0))
        if kind == "spot":
            angle, penumbra = node.value("angle"), node.value("penumbra")
            if not 0 <= penumbra <= angle < 180 or angle == 0:
                node.need("angle").fail("a spot needs 0 <= penumbra <= angle, and 0 < angle < 180")
            keys.update(angle=angle, softness=penumbra / angle, fade="angle")
        self.scene.add_light(kind, node.values("color", 3), **keys)

    def read_group(self, node: Node, outer: list[Step], within: tuple[str, ...]) -> None:
        node.only("name translate rotate scale matrix lights primitives groups")
        self.groups += 1
        if self.groups > MOST_GROUPS:
            node.fail(f"the templates expand to over {MOST_GROUPS} groups; use fewer")
        name = node.text("name") if node.find("name") else ""
        if name in self.templates and node is not self.templates[name]:
            if name in within:
                node.fail(f'the template "{name}" contains itself; remove this group')
            if len(node.children) > 1:
                node.warn(f'the course takes the template "{name}" and ignores the other keys here')
            self.read_group(self.templates[name], outer, (*within, name))
            return
        steps = own_steps(node) + outer
        for light in node.all("lights"):
            self.read_light(light, steps)
        for primitive in node.all("primitives"):
            self.read_primitive(primitive, steps)
        for group in node.all("groups"):
            self.read_group(group, steps, within)


def own_steps(node: Node) -> list[Step]:
    """The product translate x rotate x scale x matrix, whose last factor acts first."""
    steps: list[Step] = []
    if node.find("matrix"):
        m = node.values("matrix", 16)
        if m[12:] != [0, 0, 0, 1]:
            node.need("matrix").fail("the matrix's last row must be [0, 0, 0, 1]")
        steps.append({"matrix": [m[i:i + 4] for i in range(0, 16, 4)]})
    if node.find("scale"):
        steps.append({"scale": node.values("scale", 3)})
    *axis, angle = node.values("rotate", 4, [0, 0, 0, 0])
    if angle:
        steps.append({"rotate": {"axis": direction(node.need("rotate"), "the axis", axis),
                                 "angle": angle}})
    if node.find("translate"):
        steps.append({"translate": node.values("translate", 3)})
    return steps


def convert(root: Node, variant: str | None) -> Scene:
    if variant not in (None, "intersect", "illuminate"):
        root.unknown("variant", str(variant), ["intersect", "illuminate"])
    root.only("name globalData cameraData groups templateGroups")
    scene = Scene("Brown's CS 1230", root.path, width=1024, height=768, depth=5, rounding="down")
    if variant == "intersect":
        scene.render["shadows"] = "none"
    camera = root.need("cameraData").only("position up heightAngle focus look aperture focalLength")
    if camera.value("aperture", 0):
        camera.need("aperture").warn("the course's pictures are sharp, so the aperture is left out")
    eye = camera.values("position", 3)
    look = (camera.values("look", 3) if camera.find("look")
            else minus(camera.values("focus", 3), eye))
    scene.set_camera(camera, eye, look, camera.values("up", 3), fov=camera.value("heightAngle"))
    weights = root.need("globalData").only(
        "ambientCoeff diffuseCoeff specularCoeff transparentCoeff")
    templates = {node.text("name"): node for node in root.all("templateGroups")}
    reader = Reader(scene, weights, templates, variant == "intersect")
    for group in root.all("groups"):
        reader.read_group(group, [], ())
    return scene
