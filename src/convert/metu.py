"""METU CENG 477: XML, with light on a scale of 255."""
from __future__ import annotations

from pathlib import PurePath

from scene import Scene, not_negative
from source import Node
from space import Vector, scaled

BLACK: Vector = [0, 0, 0]


def read_camera(scene: Scene, cameras: Node, variant: str | None) -> None:
    by_name = {PurePath(camera.text("ImageName")).stem: camera
               for camera in cameras.only("Camera").children}
    name: str = variant or ([*by_name] or [""])[0]
    if name not in by_name:
        cameras.unknown("camera", name, by_name)
    if not variant and len(by_name) > 1:
        cameras.warn(f"this is the camera {name}; --variant picks from: {', '.join(by_name)}")
    camera = by_name[name].only("Position Gaze Up NearPlane NearDistance ImageResolution ImageName")
    scene.set_size(camera.need("ImageResolution"), camera.values("ImageResolution", 2))
    left, right, bottom, top = camera.values("NearPlane", 4)
    keys = scene.window(camera, right - left, top - bottom, camera.value("NearDistance"))
    if left + right or bottom + top:
        keys["shift"] = [(left + right) / 2 / (right - left), (bottom + top) / 2 / (top - bottom)]
    scene.set_camera(camera, camera.values("Position", 3), camera.values("Gaze", 3),
                     camera.values("Up", 3), **keys)


def read_material(scene: Scene, node: Node, number: int) -> str:
    node.only("AmbientReflectance DiffuseReflectance SpecularReflectance MirrorReflectance "
              "PhongExponent")
    return scene.material(node, f"material {number}", color=node.values("DiffuseReflectance", 3),
                          ambient=node.values("AmbientReflectance", 3),
                          specular=node.values("SpecularReflectance", 3, BLACK),
                          shininess=node.value("PhongExponent", 1),
                          reflect=node.values("MirrorReflectance", 3, BLACK))


def triples(node: Node) -> list[Vector]:
    if node.attributes.keys() - {"type"}:
        node.beyond(" ".join(node.attributes), "the first assignment's lists have no attributes")
    if len(node.words) % 3:
        node.fail(f"{node.name} has {len(node.words)} numbers, which is not a multiple of 3")
    numbers = node.numbers(node.name, node.words)
    return [numbers[i:i + 3] for i in range(0, len(numbers), 3)]


def read_object(scene: Scene, node: Node, vertices: list[Vector], materials: list[str]) -> None:
    def vertex(place: Node, number: float) -> Vector:
        return vertices[place.whole("a vertex's number", number, 1, len(vertices)) - 1]

    kind = node.name.lower()
    node.only("Material " + {"mesh": "Faces", "triangle": "Indices"}.get(kind, "Center Radius"))
    material = materials[node.need("Material").whole(
        "the material's number", node.value("Material"), 1, len(materials)) - 1]
    name = f"{kind} {node.attributes.get('id', f'at line {node.line}')}"
    if kind == "sphere":
        scene.add(node, kind, material, name=name, radius=node.value("Radius"),
                  center=vertex(node.need("Center"), node.value("Center")))
        return
    faces = node.need("Faces" if kind == "mesh" else "Indices")
    for face in triples(faces):
        scene.add_triangle(faces, [vertex(faces, i) for i in face], material, name)


def convert(root: Node, variant: str | None) -> Scene:
    # ShadowRayEpsilon is not needed: rt works out how far a ray must start from its surface.
    root.only("BackgroundColor ShadowRayEpsilon MaxRecursionDepth Cameras Lights Materials "
              "VertexData Objects")
    scene = Scene("METU's CENG 477", root.path, highlight="blinn", background_rays="eye")
    scene.set_depth(root.find("MaxRecursionDepth") or root, root.value("MaxRecursionDepth", 0) + 1)
    read_camera(scene, root.need("Cameras"), variant)
    lights = root.need("Lights").only("AmbientLight PointLight")
    for key, node, name in (("background", root, "BackgroundColor"),
                            ("ambient", lights, "AmbientLight")):
        color = not_negative(node.find(name) or node, name, node.values(name, 3, BLACK))
        scene.keys[key] = scaled(color, 1 / 255)
    for light in lights.all("PointLight"):
        light.only("Position Intensity")
        scene.add_light("point", scaled(light.values("Intensity", 3), 1 / 255),
                        position=light.values("Position", 3), falloff="inverse_square")
    materials = [read_material(scene, node, i)
                 for i, node in enumerate(root.need("Materials").only("Material").children, 1)]
    vertices = triples(root.need("VertexData"))
    for node in root.need("Objects").only("Mesh Triangle Sphere").children:
        read_object(scene, node, vertices, materials)
    return scene
