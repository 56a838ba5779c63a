"""Solids that touch, and meshes whose normals are blended."""
import itertools
import math

from support import Case, box, floor, from_above, glow, in_view, sphere, sun, whole
from test_meshes import globe, mesh

RED = (255, 0, 0)


def glass(ior=1.5, **keys):
    return {"color": 0, "transmit": 1, "ior": ior, **keys}


def slab(low, high, **material):
    return box([-50, low, -50], [50, high, 50], material=material)


def tube(low, high, radius, **keys):
    return {"type": "cylinder", "from": [0, low, 0], "to": [0, high, 0], "radius": radius, **keys}


def torus(around, across):
    def ring(a, b):
        n = (math.cos(a) * math.cos(b), math.sin(b), math.sin(a) * math.cos(b))
        x = (math.cos(a) + 0.4 * n[0], 0.4 * n[1], math.sin(a) + 0.4 * n[2])
        return "v {} {} {}\nvn {} {} {}".format(*x, *n)

    cells = list(itertools.product(range(around), range(across)))
    faces = ["f " + " ".join("{0}//{0}".format((i + a) % around * across + (j + b) % across + 1)
                             for a, b in ((0, 0), (0, 1), (1, 1), (1, 0))) for i, j in cells]
    return "\n".join([ring(math.tau * i / around, math.tau * j / across) for i, j in cells] + faces)


class TouchingSolids(Case):
    def eye_ray(self, scene):
        return self.json("trace", self.path_of(scene), "--size", "1x1", "--pixel", "0,0")["ray"]

    def test_a_glass_of_water_takes_four_refractions(self):
        cup = whole("difference", tube(0, 2, 0.8), tube(0.2, 2, 0.7), material=glass())
        for objects in itertools.permutations([cup, tube(0.2, 1.3, 0.7, material=glass(1.33))]):
            scene = from_above(*objects, background=1,
                               camera={"position": [0, 0.8, 6], "look_at": [0, 0.8, 0]})
            self.assert_light(self.center(scene, "--depth", 5), 1)
            self.assert_light(self.center(scene, "--depth", 4), 0)

    def test_one_refraction_by_the_ratio_of_the_indices(self):
        parts = [slab(0, 2, **glass()), slab(-2, 0, **glass(1.33)),
                 floor(-1, material=glow([1, 0, 0]))]
        for objects in itertools.permutations(parts):
            scene = from_above(*objects, camera={"position": [0, 1, 0],
                                                 "look_at": ["tan(50)", 0, 0]})
            self.assertEqual(self.center(scene, "--depth", 2), RED)
            (bent,) = (ray for ray in self.eye_ray(scene)["children"] if ray["kind"] == "refract")
            self.assertAlmostEqual(bent["direction"][0], 1.5 / 1.33 * math.sin(math.radians(50)))

    def test_an_opaque_surface_shows_among_any_number(self):
        parts = [slab(0, 2, **glass()), slab(0, 1, **glass(1.33)), slab(0, 0.5, **glass(1.1)),
                 floor(material=glow([1, 0, 0]))]
        for objects in itertools.permutations(parts):
            scene = in_view(*objects, position=(1, 9, 2))
            self.assertEqual(set(self.render(scene, "--depth", 10, size="8x6").pixels()), {RED})

    def test_csg_keeps_a_face_that_is_flush_with_coarser_rounding(self):
        tilt = [{"rotate_z": 10}]
        near = box([-1, -1, -1], [1, 0.3, 1], transform=tilt)
        far = box([-2, 9998, -2], [2, 10000.3, 2], transform=[{"translate": [0, -1e4, 0]}, *tilt])
        for parts in ((near, far), (far, near)):
            self.assert_same(self.render(in_view(whole("intersection", *parts))),
                             self.render(in_view(near)))

    def test_csg_keeps_a_face_that_is_flush_with_a_clip(self):
        block = box([-1, -1, -1], [1, 0.3, 1])
        cut = sphere(radius=9, clip={"y": [-9, 0.3]})
        for parts in ((block, cut), (cut, block)):
            self.assert_same(self.render(in_view(whole("intersection", *parts))),
                             self.render(in_view(block)))

    def test_csg_leaves_no_film_for_a_ray_that_starts_in_a_flush_opening(self):
        """Rounding puts one of the two faces behind the lid's shadow rays, and one ahead."""
        tilt = [{"rotate_z": 10}]
        lid = {"type": "disk", "center": [0, 0.3, 0], "normal": [0, 1, 0], "radius": 0.3,
               "transform": tilt}
        pit, shaft = (box([-0.5] * 3, [0.5, top, 0.5], transform=tilt) for top in (0.3, 9))
        for far in (1e4, 1e5, 1e6):
            block = box([-1, far - 1, -1], [1, far + 0.3, 1],
                        transform=[{"translate": [0, -far, 0]}, *tilt])
            self.assert_same(self.render(in_view(lid, whole("difference", block, pit))),
                             self.render(in_view(lid, whole("difference", block, shaft))))

    def test_a_hollow_in_glass_is_left_not_entered(self):
        """The subtracted part's normal is flipped, so the ray bends away from it."""
        hollow = whole("difference", box([-9] * 3, [9] * 3), box([-5] * 3, [5, 0, 5]),
                       material=glass())
        scene = from_above(hollow, camera={"position": [0, 1, 0], "look_at": ["tan(30)", 0, 0]})
        (bent,) = (ray for ray in self.eye_ray(scene)["children"] if ray["kind"] == "refract")
        self.assertAlmostEqual(bent["direction"][0], 1.5 * 0.5)

    def test_the_closing_line_suggests_a_depth_that_is_enough(self):
        scene = self.path_of(from_above(*(slab(2 * i, 2 * i + 1, **glass()) for i in range(3)),
                                        background=1))
        self.assertIn("--depth 8", self.rt(scene, "--size", "8x8").stderr)
        self.assertNotIn("depth", self.rt(scene, "--size", "8x8", "--depth", 7).stderr)


class BlendedNormals(Case):
    def test_no_black_rim_on_a_mirror_or_glass(self):
        self.write("model.obj", globe(8, 12))
        for material in ({"color": 0, "reflect": 1}, glass()):
            scene = in_view(mesh(material=material), background=1, position=(1, 1.5, 3))
            self.assertEqual(min(self.render(scene, "--depth", 30, size="200x150").data), 255)

    def test_no_slivers_at_the_terminator_of_a_saddle(self):
        scene = in_view(mesh(transform=[{"rotate_x": 60}]), position=(0, 0, 5), ambient=0.05,
                        lights=[sun(-1, -0.2, -0.6)])

        def shadowed(around, across):
            self.write("model.obj", torus(around, across))
            lit, shaded = (self.render(scene, "--stage", stage, size="400x300")
                           for stage in ("lambert", "shadows"))
            return {(x, y) for x in range(400) for y in range(300)
                    if lit[x, y][0] - shaded[x, y][0] > 12}

        # The coarse ring's own shadow may lie a few pixels from the fine one's, but nowhere else.
        near_fine = {(x + i, y + j) for x, y in shadowed(96, 48)
                     for i in range(-8, 9) for j in range(-8, 9)}
        self.assertEqual(shadowed(16, 12) - near_fine, set())

    def test_the_normals_say_which_side_is_outside(self):
        checker = {"texture": {"type": "checker"}}
        scene = in_view(mesh(material=glass()), floor(-2, material=checker))
        self.write("model.obj", globe(8, 12))
        expected = self.render(scene)
        self.write("model.obj", "\n".join(
            "f " + " ".join(line.split()[:0:-1]) if line[0] == "f" else line
            for line in globe(8, 12).splitlines()))
        self.assert_same(expected, self.render(scene), allowed=2)

    def test_a_tangent_ray_gets_the_outward_normal(self):
        cone = {"type": "cone", "from": [0, -1, 0], "to": [0, 0, 0], "radius": 1}
        picture = self.render(in_view(cone, position=(0, 0, 5)), size="400x300")
        for i in range(10, 60):  # these pixels' rays graze its side
            self.assertNotEqual(picture[199 - i, 150 + i], (20, 20, 20), "it has ambient alone")

    def test_a_shading_normal_goes_by_the_inverse_transpose(self):
        self.write("model.obj", "v -2 0 2\nv 2 0 2\nv 0 0 -2\nvn 1 1 0\nf 1//1 2//1 3//1")
        scene = from_above(mesh(transform=[{"scale": [2, 1, 1]}]))
        self.assert_light(self.center(scene), 0.8 / math.hypot(0.5, 1))
