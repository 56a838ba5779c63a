"""The shading formula, term by term, against values worked out by hand."""
import math

from support import (
    Case,
    Picture,
    box,
    floor,
    from_above,
    glow,
    in_view,
    polygon,
    quadric,
    sphere,
    sun,
)


def pane(y, **material):
    return polygon([-9, y, 9], [9, y, 9], [9, y, -9], [-9, y, -9], material=material)


class Shading(Case):
    def test_each_stage_adds_its_term(self):
        material = {
            "color": [0.5, 0.25, 0],
            "diffuse": 0.8,
            "specular": 0.3,
            "shininess": 2,
            "reflect": 0.1,
            "transmit": 0.2,
            "emission": 0.01,
        }
        scene = from_above(
            floor(material=material),
            sphere([-3, 4, 0]),
            ambient=0.2,
            background=0.5,
            lights=[sun(0, -3, 4, intensity=0.5), sun(3, -4, 0)],
        )
        red = 0.01 + 0.4 * 0.2 + 0.5 * 0.4 * 0.6
        expected = {
            "flat": 0.51,
            "lambert": red + 0.4 * 0.8,
            "shadows": red,
            "specular": red + 0.054,
            "reflect": red + 0.104,
            "refract": red + 0.204,
        }
        for stage, light in expected.items():
            with self.subTest(stage):
                self.assert_light(self.center(scene, "--stage", stage)[:1], light)

    def test_defaults_and_encodings(self):
        scene = from_above(floor())
        self.assert_light(self.center(scene), 0.8)
        self.assert_light(self.center(scene, "--gamma", 2), math.sqrt(0.8))
        self.assert_light(self.center(scene, "--gamma", "srgb"), 1.055 * 0.8 ** (1 / 2.4) - 0.055)
        del scene["ambient"]
        self.assert_light(self.center({**scene, "lights": []}), 0.08)
        scene = from_above(floor(material={"color": "#d9734e"}))
        self.assertEqual(self.center(scene, "--gamma", "srgb"), (0xD9, 0x73, 0x4E))

    def test_a_shadow_is_the_product_of_every_crossing(self):
        ball = sphere([-3, 4, 0], material={"transmit": 0.5, "tint": [1, 0.5, 0]})
        scene = from_above(floor(), ball, lights=[sun(3, -4, 0)])
        self.assert_light(self.center(scene), [0.16, 0.04, 0])

    def test_depth_and_cutoff(self):
        mirror = {"color": 0, "emission": 0.4, "reflect": 0.5}
        scene = from_above(floor(material=mirror), floor(60, material=mirror))
        self.assert_light(self.center(scene, "--depth", 1), 0.4)
        self.assert_light(self.center(scene, "--depth", 3), 0.7)
        self.assert_light(self.center(scene, "--cutoff", 0.3), 0.6)

    def test_glass_spawns_a_mirrored_ray_even_at_weight_zero(self):
        scene = self.path_of(from_above(pane(0, transmit=1)))
        counts = self.json(scene, "--size", "2x2", "--aa", "off", "--cutoff", 0)
        self.assertEqual(
            [counts[f"{kind}_rays"] for kind in ("eye", "reflect", "refract", "shadow")],
            [4, 4, 4, 4],
        )
        self.assertEqual(set(counts["seconds"]), {"load", "build", "render", "write"})

    def test_total_internal_reflection_takes_the_transmitted_weight(self):
        scene = from_above(
            floor(material={"color": 0, "reflect": 0.1, "transmit": 0.5}),
            floor(-2, material=glow(1)),
            camera={"position": [-2, -1, 0], "look_at": [0, 0, 0]},
        )
        self.assert_light(self.center(scene), 0.6)

    def test_fresnel_reflects_four_percent_head_on(self):
        scene = from_above(
            pane(0, color=0, transmit=1, fresnel=True),
            floor(-1, material=glow([1, 0, 0])),
            background=[0, 1, 0],
        )
        self.assert_light(self.center(scene), [0.96, 0.04, 0])

    def test_schlicks_curve_is_a_fifth_power(self):
        scene = from_above(pane(0, color=0, reflect=0.2, fresnel=True), background=1,
                           camera={"position": ["-sqrt(15)", 1, 0], "look_at": [0, 0, 0]})
        self.assert_light(self.center(scene), 0.2 + 0.8 * (1 - 0.25) ** 5)

    def test_no_highlight_where_the_mirrored_ray_points_away(self):
        for shininess in (1, 2):  # m.l = -0.6
            scene = from_above(floor(material={"specular": 1, "shininess": shininess}),
                               lights=[sun(2, -1, 0)],
                               camera={"position": [-2, 1, 0], "look_at": [0, 0, 0]})
            self.assert_light(self.center(scene), 0.8 / math.sqrt(5))

    def test_the_first_written_wins_a_tie(self):
        red, green = pane(0.1, **glow([1, 0, 0])), floor(0.1, material=glow([0, 1, 0]))
        blue = box([-9, -1, -9], [9, 0.1, 9], material=glow([0, 0, 1]))
        tilt = {"transform": [{"rotate_x": 20}]}
        for first, *others in ([red, green, blue], [green, blue, red], [blue, red, green]):
            for extra in ({}, tilt):
                picture = self.render(from_above(*({**o, **extra} for o in (first, *others))))
                self.assertEqual(
                    set(picture.pixels()), {tuple(255 * c for c in first["material"]["emission"])}
                )

    def test_the_default_camera_and_lights_show_everything(self):
        for size in ("64x48", "24x64"):
            picture = self.render(
                {"objects": [sphere([100, 5, 0], 3), sphere([108, 5, 0], 1)]}, size=size
            )
            self.assertGreater(max(picture.data), 150)
            rim = {
                picture[x, y]
                for x in range(picture.width)
                for y in range(picture.height)
                if x in (0, picture.width - 1) or y in (0, picture.height - 1)
            }
            self.assertEqual(rim, {(0, 0, 0)})

    def test_the_default_lights_work_in_a_closed_room(self):
        room = {"camera": {"position": [0, 0, 4], "look_at": [0, 0, 0]},
                "objects": [box([-5] * 3, [5] * 3), sphere()]}
        self.assertGreater(len(set(self.render(room).pixels())), 50)
        shut_out = self.path_of({**room, "lights": [sun(0, -1, 0)]})
        self.assertIn("reach nothing", self.rt(shut_out, "--size", "4x4").stderr)

    def test_an_orthographic_camera_stays_above_the_floor(self):
        camera = {"projection": "orthographic", "height": 8}
        scene = {"camera": camera, "background": [0, 0, 1], "objects": [floor(), sphere([0, 1, 0])]}
        self.assertNotIn((0, 0, 255), self.render(scene).pixels())
        camera["position"] = [0, 2, 3]
        self.assertIn("is cut", self.rt(self.path_of(scene), "--size", "4x4").stderr)

    def test_modes(self):
        scene = from_above(floor(), box([0, 0, -9], [9, 25, 9]))
        self.assertEqual(self.render(scene, "--mode", "normal")[3, 3], (128, 255, 128))
        depth = self.render(scene, "--mode", "depth")
        self.assertEqual((depth[3, 3], depth[60, 3]), ((38,) * 3, (255,) * 3))
        self.assertEqual(len(set(self.render(scene, "--mode", "object").pixels())), 2)
        scene["objects"] += tuple(box([0, y, -9], [9, y + 1, 9]) for y in (1, 3, 5))  # for a tree
        cost = self.render(scene, "--mode", "cost")
        self.assertGreater(sum(cost[60, 3]), sum(cost[3, 3]))


class LightsAndLens(Case):
    def test_inverse_square(self):
        light = {"type": "point", "position": [0, 2, 0], "falloff": "inverse_square"}
        self.assert_light(self.center(from_above(floor(), lights=[light])), 0.2)

    def test_a_spot_lights_a_disk(self):
        light = {
            "type": "spot",
            "position": [0, 1, 0],
            "look_at": [0, 0, 0],
            "angle": 45,
            "softness": 0,
        }
        lit = sum(
            p[0] > 0
            for p in self.render(from_above(floor(), lights=[light]), size="100x100").pixels()
        )
        self.assertAlmostEqual(lit, math.pi * 25**2, delta=20)

    def test_a_half_hidden_area_light_gives_half(self):
        light = {"type": "area", "position": [0, 200, 0], "edge1": [2, 0, 0], "edge2": [0, 0, 2]}
        shade = polygon([0, 100, -9], [9, 100, -9], [9, 100, 9], [0, 100, 9])
        scene = from_above(floor(), shade, lights=[light])
        self.assert_light(self.center(scene), 0.4)
        row = self.render(scene, size="9x9")
        self.assertEqual((row[0, 4][0], row[8, 4][0]), (204, 0))

    def test_a_light_set_in_a_ceiling_shines(self):
        scene = from_above(floor(), floor(60), lights=[{"type": "point", "position": [0, 60, 0]}])
        self.assertEqual(set(self.render(scene).pixels()), {(204,) * 3})

    def test_a_lens_blurs_by_the_circle_of_confusion(self):
        def blurred(focus):
            camera = {
                "position": [0, 0, 10],
                "look_at": [0, 0, 0],
                "aperture": 2,
                "focus_distance": focus,
                "fov": 2 * math.degrees(math.atan(0.01)),
            }
            edge = polygon([0, -9, 0], [9, -9, 0], [9, 9, 0], [0, 9, 0], material=glow(1))
            picture = self.render({"camera": camera, "objects": [edge]}, "--aa", 16, size="40x2")
            return sum(0 < picture[x, 0][0] < 255 for x in range(40))

        self.assertEqual(blurred(10), 0)
        self.assertAlmostEqual(blurred(5), 20, delta=1)  # 2 units wide, at 10 pixels a unit

    def test_a_lens_is_covered_evenly(self):
        """Halfway to the plane of focus, a disk of radius r hides 4 r^2 of a lens of radius 1."""
        camera = {"position": [0, 0, 10], "look_at": [0, 0, -10], "aperture": 2, "fov": 1e-3}
        for radius in (0.2, 0.3, 0.4):
            disk = {"type": "disk", "center": [0, 0, 0], "normal": [0, 0, 1], "radius": radius}
            scene = {"camera": camera, "objects": [{**disk, "material": glow(1)}]}
            self.assertAlmostEqual(self.center(scene, "--aa", 16)[0] / 255, 4 * radius**2,
                                   delta=0.01)


class Textures(Case):
    def textured(self, texture, y=0, **keys):
        return from_above(floor(y, material={"texture": {"colors": [1, 0], **texture}}, **keys))

    def test_patterns(self):
        cases = [
            ({"type": "checker"}, lambda x, z: (math.floor(x) + math.floor(z)) % 2),
            ({"type": "stripes", "axis": "z", "size": 0.5}, lambda x, z: math.floor(2 * z) % 2),
            (
                {"type": "grid", "width": 0.2},
                lambda x, z: min(abs(x - round(x)), abs(z - round(z))) < 0.1,
            ),
        ]
        for texture, is_second in cases:
            expected = Picture.of(
                40,
                40,
                lambda x, y: [0 if is_second((x + 0.5) / 10 - 2, (y + 0.5) / 10 - 2) else 255] * 3,
            )
            self.assert_same(self.render(self.textured(texture), size="40x40"), expected)

    def test_no_speckle_on_a_cell_boundary(self):
        for y in (0, 0.3, -0.7):
            scene = self.textured(
                {"type": "stripes", "axis": "y", "size": 0.1},
                y,
                transform=[{"rotate_x": 17}, {"translate": [1e5, 0, 0]}],
            )
            scene["camera"] = {"position": [1e5 + 1, 9, 2], "look_at": [1e5, 0, 0]}
            self.assertEqual(len(set(self.render(scene, "--stage", "flat").pixels())), 1)

    def test_an_image_is_upright_and_filtered_in_linear_light(self):
        self.write("map.ppm", "P3 2 2 255  255 0 0  0 255 0  0 0 255  0 0 0")
        scene = from_above(
            polygon(
                [-2, 0, 2],
                [2, 0, 2],
                [2, 0, -2],
                [-2, 0, -2],
                material={"texture": {"type": "image", "file": "map.ppm"}},
            )
        )
        self.assertEqual(
            self.render(scene, size="2x2").pixels(),
            [(255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)],
        )
        self.assert_light(self.center(scene), 0.25)

    def test_a_gradient_runs_from_straight_down_to_straight_up(self):
        for y, light in ((-1, 0.2), (1, 0.6)):
            scene = {
                "objects": [],
                "background": {"bottom": 0.2, "top": 0.6},
                "camera": {"position": [0, 0, 0], "look_at": [0, y, 0]},
            }
            self.assert_light(self.center(scene), light)

    def test_transparent_edges_have_coverage_and_no_fringe(self):
        scene = from_above(sphere(material=glow([1, 0.2, 0])), background=[0, 0, 1])
        self.rt(self.path_of(scene), "--transparent", "--size", "40x40", "--gamma", 1)
        pixels = Picture.from_png((self.folder / "scene.png").read_bytes()).pixels()
        self.assertEqual({p[:3] for p in pixels if p[3]}, {(255, 51, 0)})
        self.assertAlmostEqual(sum(p[3] for p in pixels) / 255, 100 * math.pi, delta=2)
        self.refuses(["scene.json", "--transparent", "-o", "a.jpg"], "only PNG")


class AntiAliasing(Case):
    def test_a_grid_is_the_mean_of_a_larger_picture(self):
        scene = in_view(sphere(), floor(-1))
        large = self.render(scene, size="96x72")
        mean = Picture.of(
            32,
            24,
            lambda x, y: [
                round(sum(large[3 * x + i % 3, 3 * y + i // 3][c] for i in range(9)) / 9)
                for c in range(3)
            ],
        )
        self.assert_same(self.render(scene, "--aa", 3, size="32x24"), mean)

    def test_adaptive_is_close_to_four_by_four_at_a_fraction_of_the_rays(self):
        wires = [
            {
                "type": "cylinder",
                "from": [x, -1, 1],
                "to": [x + lean, 2, 1],
                "radius": 0.003,
                "material": glow(1),
            }
            for x, lean in ((-2, 0), (-1.5, 0.05), (-1, 4), (2, -0.4))
        ]
        specks = [sphere([i / 3 - 2, 1.7, 0], 0.006, material=glow(1)) for i in range(12)]
        scene = in_view(
            quadric("x^2 + z^2 - y^2 = 0.2", clip={"y": [-1, 1]}),
            floor(-1),
            *wires,
            *specks,
            position=(0, 0, 7),
        )
        # The wires' shadows are a twentieth of a pixel thin, and dotted even on the full grid.
        for stage, allowed in (("lambert", 5), ("shadows", 0.001 * 320 * 240)):
            self.assert_same(
                *(
                    self.render(
                        scene, "--gamma", "srgb", "--aa", aa, "--stage", stage, size="320x240"
                    )
                    for aa in (4, "adaptive")
                ),
                allowed=allowed,
                tolerance=8,
            )
        self.assertLess(self.json("scene.json", "--size", "320x240")["eye_rays"], 4 * 320 * 240)
