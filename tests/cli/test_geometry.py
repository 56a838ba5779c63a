"""Hard geometry: extreme scales, degenerate rays, flush faces, CSG and instances."""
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
    whole,
)

GLASS = {"color": 0, "transmit": 0.9, "ior": 1.5}
METHODS = ("auto", "3d", "2d", "crossings", "angle")


def still_life(s, o):
    """Written out at scale s about (o, o, o), with no transform to help."""

    def at(*p):
        return [o + s * c for c in p]

    x, y, z = (f"(({axis} - {o!r}) / {s!r})" for axis in "xyz")
    return {
        "camera": {"position": at(2.1, 3.2, 7), "look_at": at(0, 0, 0)},
        "background": 0.3,
        "lights": [{"type": "point", "position": at(-4, 7, 5)}, sun(-1, -1, 0, intensity=0.2)],
        "objects": [
            {"type": "plane", "point": at(0, -1, 0), "normal": [0, 1, 0]},
            sphere(at(0, 0, 2), s * 0.7, material=GLASS),
            box(at(1.5, -1, 0), at(2.5, 0, 1), material={"reflect": 0.5}),
            {"type": "cone", "from": at(-2, -1, 1), "to": at(-2, 1, 1), "radius": s * 0.6},
            polygon(at(-3, -1, -2), at(0, 0, -2), at(3, -1, -2), at(0, 2, -2)),
            polygon(at(-1, 1, 0), at(-2, 2, 0.5), at(-3, 1, -1)),
            quadric(f"{x}^2 + {z}^2 - {y}^2 = 0.2", clip={"y": [o - s, o + s]}),
            whole("difference", sphere(at(2, 1.3, 0), s * 0.6), sphere(at(2, 1.3, 0.5), s * 0.4)),
        ],
    }


class Extremes(Case):
    def test_scale_and_distance_change_nothing(self):
        expected = self.render(still_life(1, 0), size="160x120")
        for scale, offset in ((1e-6, 0), (1e6, 0), (1, 1e5)):
            with self.subTest(scale=scale, offset=offset):
                self.assert_same(expected, self.render(still_life(scale, offset), size="160x120"))

    def test_a_quadrics_factor_changes_nothing(self):
        def picture(factor):
            terms = {"a": 1, "b": 0.2, "e": -1, "g": 0.1, "h": 2, "j": -0.3}
            return self.render(
                in_view(
                    {
                        "type": "quadric",
                        "clip": {"y": [-1, 1]},
                        "coefficients": {name: factor * value for name, value in terms.items()},
                    },
                    floor(-1),
                )
            )

        self.assert_same(picture(1), picture(1e-12))
        self.assert_same(picture(1), picture(-1e12))

    def test_a_tilted_paraboloid_typed_in_decimals_or_far_away(self):
        def picture(offset, equation, **keys):
            for axis in "xyz":
                equation = equation.replace(axis, f"({axis} - {offset})")
            camera = {"position": [offset + 2, offset + 3, offset + 6], "look_at": [offset] * 3}
            scene = in_view(quadric(equation, **keys), camera=camera, lights=[sun(1, -2, -3)])
            return self.render(scene, size="160x120")

        exact = "(x - y/3)^2 + z^2 = x/3 + y"
        typed = "x^2 - 0.6666667xy + 0.1111111y^2 + z^2 = 0.3333333x + y"  # centred 1e8 away
        self.assert_same(picture(0, exact), picture(0, typed), allowed=2)
        self.assert_same(
            picture(0, exact, clip={"y": [-9, 1]}),
            picture(1e5, exact, clip={"y": [1e5 - 9, 1e5 + 1]}),
        )

    def test_a_small_ball_far_away(self):
        def shade(x, y):
            across = ((x + 0.5) / 256 - 0.125) ** 2 + ((y + 0.5) / 256 - 0.125) ** 2
            return [round(204 * math.sqrt(max(0, 1 - across / 0.01)))] * 3

        for eye, ball in ((1e7, 0), (0, -1e7)):
            camera = {
                "position": [0, 0, eye],
                "look_at": [0, 0, ball],
                "fov": 2 * math.degrees(math.atan(0.125e-7)),
            }
            for shape in (sphere([0, 0, ball], 0.1), quadric(f"x^2 + y^2 + (z - {ball})^2 = 0.01")):
                scene = from_above(shape, camera=camera, lights=[sun(0, 0, -1)])
                self.assert_same(self.render(scene, size="64x64"), Picture.of(64, 64, shade))

    def test_a_ray_beyond_the_range_of_floats_misses(self):
        for far in (1e25, -1e25):
            camera = {"position": [5, far, far], "look_at": [0, far, far]}
            self.assertEqual(
                self.center(in_view(sphere(), camera=camera, background=1)), (255,) * 3
            )

    def test_clipped_quadrics_are_whole(self):
        cases = [
            ("x^2 - y^2 + z^2 = 4", [-1, 2], lambda x, z: 4 <= x * x + z * z <= 8),
            ("(x-1)^2 + (z+0.5)^2 = y - 3", [0, 7], lambda x, z: math.hypot(x - 1, z + 0.5) <= 2),
        ]
        for equation, clip, covers in cases:
            scene = from_above(quadric(equation, clip={"y": clip}, material=glow(1)), height=8)
            self.assert_same(
                self.render(scene, size="64x64"),
                Picture.of(
                    64, 64, lambda x, y: [255 * covers((x + 0.5) / 8 - 4, (y + 0.5) / 8 - 4)] * 3
                ),
            )

    def test_a_rotated_quadric_that_is_only_a_plane(self):
        scene = from_above(quadric("y = 0", transform=[{"rotate_z": 60}]))
        self.assertEqual(set(self.render(scene).pixels()), {(102,) * 3})

    def test_a_fan_of_glass_triangles_casts_an_even_shadow(self):
        rim = [(4, 0), (4, 4), (0, 4), (-4, 4), (-4, 0), (-4, -4), (0, -4), (4, -4)]
        fan = [
            polygon([0, 70, 0], [a, 60, b], [c, 60, d], material={"transmit": 0.5})
            for (a, b), (c, d) in zip(rim, rim[1:] + rim[:1])
        ]
        for method in METHODS:
            picture = self.render(from_above(floor(), *fan), "--method", method, size="33x33")
            self.assertEqual(set(picture.pixels()), {(102,) * 3})

    def test_rays_in_the_faces_of_boxes(self):
        shapes = [
            box([x, 0, z], [x + 1, 1 + x % 2, z + 1], material={"color": (x + z + 9) / 18})
            for x in range(-4, 4)
            for z in range(-4, 4, 2)
        ]
        scene = from_above(*shapes, polygon([0, 0, -4], [0, 5, -4], [0, 5, 4]), height=9)
        self.assert_same(
            self.render(scene, size="9x9"),
            self.render(scene, "--accel", "none", size="9x9"),
            tolerance=0,
        )

    def test_no_dark_seam_in_a_corner(self):
        room = box([-1, -1, -1], [1, 1, 9])
        scene = {
            "camera": {"position": [0, 0, 3], "look_at": [0, 0, 0], "fov": 70},
            "ambient": 0,
            "lights": [{"type": "point", "position": [0, 0, 0]}],
            "objects": [room],
        }
        self.assertGreater(min(self.render(scene, size="101x101").data), 50)

    def test_a_mirrored_glass_ball_is_not_inside_out(self):
        ground = floor(-1, material={"texture": {"type": "checker"}})
        self.assert_same(
            *(
                self.render(
                    in_view(sphere(material=GLASS, transform=[{"scale": [side, 1, 1]}]), ground)
                )
                for side in (1, -1)
            )
        )

    def test_glass_on_or_just_above_a_floor_shows_the_floor(self):
        ground = floor(material=glow([1, 0, 0]))
        for gap in (7e-5, 0):
            block = box([-3, gap, -3], [3, 1, 3], material={**GLASS, "transmit": 1})
            for objects in ([block, ground], [ground, block]):
                scene = from_above(*objects, camera={"position": [1, 9, 2], "look_at": [0, 0, 0]})
                self.assertEqual(set(self.render(scene, size="48x48").pixels()), {(255, 0, 0)})

    def test_a_typed_polygon_is_drawn_and_a_warped_one_refused(self):
        exact = [
            [math.cos(a), math.sin(a) * 0.8, math.sin(a) * 0.6 + math.cos(a) / 3]
            for a in (i * math.tau / 7 for i in range(7))
        ]
        typed = [[round(c, 3) for c in vertex] for vertex in exact]
        for method in METHODS:
            self.assert_same(
                self.render(in_view(polygon(*exact))),
                self.render(in_view(polygon(*typed)), "--method", method),
                allowed=2,
            )
        self.refuses(
            in_view(polygon([0, 0, 0], [1, 0, 0], [1, 1, 0.25], [0, 1, 0])),
            "not planar",
            "vertex 2",
            "0.25",
        )


class Solids(Case):
    def test_flush_faces_leave_a_clean_hole(self):
        drill = {"type": "cylinder", "from": [0, 0, 0], "to": [0, "0.1 + 0.2", 0], "radius": 1}
        plate = whole("difference", box([-3, 0, -3], [3, 0.3, 3]), drill)
        expected = Picture.of(
            64,
            64,
            lambda x, y: [204 * (math.hypot((x + 0.5) / 16 - 2, (y + 0.5) / 16 - 2) > 1)] * 3,
        )
        self.assert_same(self.render(from_above(plate), size="64x64"), expected)
        longer = {**drill, "from": [0, -1, 0], "to": [0, 1, 0]}
        turn = [{"rotate_x": 31}, {"rotate_z": 12}]
        self.assert_same(
            *(
                self.render(
                    in_view(
                        whole(
                            "difference",
                            box([-3, 0, -3], [3, 0.3, 3], transform=turn),
                            {**cut, "transform": turn},
                        ),
                        floor(-2),
                    )
                )
                for cut in (drill, longer)
            )
        )

    def test_a_glass_union_has_no_inner_faces(self):
        ground = floor(-1.5, material={"texture": {"type": "checker"}})
        expected = self.render(in_view(box([-1] * 3, [1] * 3, material=GLASS), ground))
        for overlap in (0, 0.5):
            halves = whole(
                "union", box([-1] * 3, [overlap, 1, 1]), box([0, -1, -1], [1] * 3), material=GLASS
            )
            self.assert_same(expected, self.render(in_view(halves, ground)))

    def test_parts_keep_their_materials(self):
        bowl = whole(
            "difference",
            sphere(),
            sphere([0, 1, 0], 0.5, material=glow([0, 1, 0])),
            material=glow([1, 0, 0]),
        )
        picture = self.render(from_above(bowl), size="11x11")
        self.assertEqual((picture[5, 5], picture[7, 5]), ((0, 255, 0), (255, 0, 0)))

    def test_bounds_stay_tight(self):
        below = {"type": "plane", "point": [0, 0, 0], "normal": [0, -1, 0]}
        cases = [
            (whole("difference", sphere(), quadric("x^2 + z^2 = 0.1")), [-1] * 3, [1] * 3),
            (
                whole("intersection", quadric("x^2 + z^2 = 1"), floor(2), below),
                [-1, 0, -1],
                [1, 2, 1],
            ),
            (whole("intersection", quadric("x^2 + z^2 = y"), floor(4)), [-2, 0, -2], [2, 4, 2]),
        ]
        for shape, low, high in cases:
            self.assertEqual(
                self.json("info", self.path_of(in_view(shape)))["bounds"], {"min": low, "max": high}
            )

    def test_a_part_without_an_inside_is_refused_by_name(self):
        leaf = polygon([0, 0, 0], [1, 0, 0], [0, 1, 0], name="leaf")
        self.refuses(in_view(whole("union", sphere(), whole("group", leaf))), '"leaf"', "no inside")

    def test_instances_equal_copies(self):
        parts = [sphere(radius=0.5), box([0, 0, 0], [1, 0.2, 1], material={"color": [1, 0, 0]})]
        places = [
            {
                "transform": [{"rotate_y": 40 * i}, {"translate": [i, 0, 0]}],
                "material": {"color": [0, i / 4 + 0.5, 1]},
            }
            for i in (-2, 0, 2)
        ]
        definitions = {"again": {"type": "instance", "of": "toy"}, "toy": whole("group", *parts)}
        self.assert_same(
            self.render(in_view(*(whole("group", *parts, **p) for p in places))),
            self.render(
                in_view(
                    *({"type": "instance", "of": "again", **p} for p in places),
                    definitions=definitions,
                )
            ),
        )

    def test_a_cycle_is_refused_by_name(self):
        definitions = {
            "hen": whole("group", {"type": "instance", "of": "egg"}),
            "egg": {"type": "instance", "of": "hen"},
        }
        self.refuses(in_view(definitions=definitions), "cycle", "hen", "egg")
