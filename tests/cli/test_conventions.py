"""Other courses' conventions, each against a value worked out from its formula."""
import math

from support import (CONVENTIONS, Case, floor, from_above, glow, needs_folder, polygon, sphere,
                     sun)

SLANTED = [sun(3, -4, 0)]  # n.l = 0.8


def lamp(height=2, **keys):
    return from_above(floor(material={"color": 1}),
                      lights=[{"type": "point", "position": [0, height, 0], **keys}])


def card(**texture):
    material = {"color": 0.4, "texture": {"type": "image", "file": "map.ppm", **texture}}
    return from_above(polygon([-2, 0, 2], [2, 0, 2], [2, 0, -2], [-2, 0, -2], material=material))


class Conventions(Case):
    def assert_setting(self, scene, key, value, light):
        """As a key and as an option, and in the trace."""
        text = ",".join(map(str, value)) if isinstance(value, list) else value
        option = ["--" + key.replace("_", "-"), text]
        self.assert_light(self.center({**scene, "render": {key: value}}), light)
        self.assert_light(self.center(scene, *option), light)
        traced = self.json("trace", "scene.json", *option, "--size", "1x1", "--pixel", "0,0",
                           "--gamma", 1)
        self.assert_light(traced["rgb"], light)

    def test_highlights(self):
        scene = from_above(floor(material={"color": 0, "specular": [1, 0.5, 0], "shininess": 4}),
                           lights=SLANTED)
        n_h = math.cos(math.acos(0.8) / 2)
        for name, term in (("phong", 0.8**4), ("blinn", n_h**4), ("blinn_cosine", 0.8 * n_h**4)):
            self.assert_setting(scene, "highlight", name, [term, term / 2, 0])

    def test_a_coloured_mirror(self):
        scene = from_above(floor(material={"color": 0, "reflect": [1, 0.4, 0]}), background=0.5)
        self.assert_light(self.center(scene), [0.5, 0.2, 0])

    def test_a_materials_own_ambient(self):
        scene = from_above(floor(material={"ambient": [0.8, 0.4, 0]}), ambient=0.5, lights=[])
        self.assert_light(self.center(scene), [0.4, 0.2, 0])

    def test_shadows(self):
        scene = from_above(floor(), sphere([-3, 4, 0], material={"transmit": 0.5}), lights=SLANTED)
        for name, visibility in (("filtered", 0.25), ("opaque", 0), ("none", 1)):
            self.assert_setting(scene, "shadows", name, 0.64 * visibility)

    def test_where_a_pixel_is_sampled(self):
        scene = from_above(sphere([-2, 0, -2], 0.1, material=glow(1)))
        self.assert_setting(scene, "sample_at", [0, 0], 1)
        self.assert_setting(scene, "sample_at", [0, 1], 0)

    def test_rounding(self):
        scene = from_above(floor(material=glow(100.9 / 255)))
        self.assert_setting(scene, "rounding", "nearest", 101 / 255)
        self.assert_setting(scene, "rounding", "down", 100 / 255)
        self.assert_setting(from_above(floor(material=glow(1))), "rounding", "down", 1)

    def test_exposure(self):
        scene = from_above(floor(material=glow(3)))
        self.assert_setting(scene, "exposure", 0.5, 1 - math.exp(-1.5))

    def test_a_background_for_eye_rays_only(self):
        mirror = from_above(floor(material={"color": 0, "reflect": 1}), background=0.6)
        self.assert_setting(mirror, "background_rays", "all", 0.6)
        self.assert_setting(mirror, "background_rays", "eye", 0)
        self.assert_setting(from_above(background=0.6), "background_rays", "eye", 0.6)

    def test_falloff(self):
        self.assert_light(self.center(lamp(falloff=[1, 0.5, 0.75])), 1 / (1 + 1 + 3))
        for capped, factor in ((False, 4), (True, 1)):
            scene = lamp(0.5, falloff=[0, 0, 1], falloff_cap=capped, intensity=0.2)
            self.assert_light(self.center(scene), 0.2 * factor)
        self.refuses(lamp(falloff=[0, 0, 0]), "divide by zero")

    def test_a_negative_light(self):
        scene = from_above(floor(), lights=[sun(0, -1, 0), sun(0, -1, 0, color=[-0.5, 0, -2])])
        self.assert_light(self.center(scene), [0.4, 0.8, 0])

    def test_a_spots_fade(self):
        cos = [math.cos(math.radians(angle)) for angle in (30, 40, 60)]
        for fade, s in (("angle", 20 / 30), ("cosine", (cos[1] - cos[2]) / (cos[0] - cos[2]))):
            scene = lamp(type="spot", direction=["sin(40)", "-cos(40)", 0], angle=60, softness=0.5,
                         fade=fade)
            self.assert_light(self.center(scene), s * s * (3 - 2 * s))

    def test_the_view(self):
        for keys, slope in (({}, [1.5, 0.5]), ({"fov_axis": "x"}, [0.75, 0.25]),
                            ({"aspect": 1}, [0.75, 0.5]), ({"shift": [0.25, -0.5]}, [2.5, -0.5])):
            camera = {"position": [0, 0, 0], "look_at": [0, 0, -1], "fov": 90, **keys}
            x, y, z = self.json("trace", self.path_of({"camera": camera, "objects": []}),
                                "--size", "4x2", "--pixel", "3,0")["ray"]["direction"]
            self.assertEqual([round(x / -z, 9), round(y / -z, 9)], slope, keys)

    def test_textures(self):
        self.write("map.ppm", "P3 2 1 255  51 51 51  204 204 204")
        raw = {"filter": "nearest", "gamma": 1}
        for keys, row in ((raw, [51, 51, 204, 204]), ({**raw, "repeat": [2, 1]}, [51, 204] * 2),
                          ({**raw, "offset": [0.25, 0]}, [51, 204, 204, 51]),
                          ({**raw, "blend": 1 / 3}, [85, 85, 136, 136]),
                          ({"gamma": 1}, [51, 89, 166, 204]),
                          ({"filter": "nearest"}, [8, 8, 154, 154])):
            self.assertEqual(list(self.render(card(**keys), size="4x4").data[:12:3]), row, keys)

    def test_a_texture_lies_flat_on_a_cap(self):
        self.write("map.ppm", "P3 2 2 255  255 0 0  0 255 0  0 0 255  255 255 255")
        material = card(filter="nearest", caps="flat")["objects"][0]["material"]
        can = {"type": "cylinder", "from": [0, 0, 0], "to": [0, 1, 0], "radius": 2}
        picture = self.render(from_above({**can, "material": material}), size="2x2")
        self.assertEqual(len(set(picture.pixels())), 4)

    def test_the_trace_shows_them(self):
        scene = lamp(falloff=[1, 0.5, 0.75])
        scene["objects"][0]["material"]["specular"] = 1
        said = self.text("trace", self.path_of(scene), "--size", "1x1", "--pixel", "0,0",
                         "--highlight", "blinn", "--exposure", 2, "--rounding", "down")
        for phrase in ("n.h = 1", "falloff", "exp(", "down"):
            self.assertIn(phrase, said)

    def test_clamps(self):
        bright = from_above(floor(material=glow([2, 1, 0.5])))
        self.assert_setting(bright, "clamp", "largest", [1, 0.5, 0.25])
        mirror = from_above(floor(material={"color": 0, "reflect": 0.4}), background=[2, 1, 0.5])
        self.assert_setting(mirror, "clamp", "channels", [0.8, 0.4, 0.2])
        self.assert_setting(mirror, "clamp", "each_hit", [0.4, 0.4, 0.2])

    def test_one_side_is_lit_from_its_front(self):
        face_down = {**floor(material={"color": 1}), "normal": [0, -1, 0]}
        self.assert_setting(from_above(face_down, lights=SLANTED), "sides", "one", 0)
        self.assert_setting(from_above(face_down, lights=[sun(3, 4, 0)]), "sides", "one", 0.8)

    def test_mirrors_mix_except_at_the_last_depth(self):
        scene = from_above(floor(material={"color": 0.8, "reflect": 0.25}), background=0.4)
        self.assert_setting(scene, "mirrors", "mix", 0.75 * 0.8 + 0.25 * 0.4)
        self.assert_light(self.center(scene, "--mirrors", "mix", "--depth", 1), 0.8)

    def test_what_is_before_the_near_plane_is_unseen_but_casts_a_shadow(self):
        scene = from_above(floor(material={"color": 1}), sphere([0, 5, 0], material=glow(1)),
                           ambient=0.2)
        scene["camera"]["near"] = 48
        self.assert_light(self.center(scene), 0.2)

    def test_a_left_handed_camera_mirrors_the_picture(self):
        scene = from_above(sphere([1, 0, 0.5]))
        right = self.render(scene)
        scene["camera"]["handedness"] = "left"
        left = self.render(scene)
        self.assertEqual([left[x, 30] for x in range(64)], [right[63 - x, 30] for x in range(64)])
        self.assertNotEqual(left, right)

    @needs_folder(CONVENTIONS)
    def test_published_pictures(self):
        scenes = sorted(CONVENTIONS.glob("*.json"))
        self.assertTrue(scenes)
        for scene in scenes:
            with self.subTest(scene.stem):
                self.rt(scene, "--reference", scene.with_suffix(".png"), "-o", "a.png",
                        "--tolerance", 2, "--max-pixels", "0.1%")
