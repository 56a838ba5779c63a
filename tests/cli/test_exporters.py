"""OBJ and MTL files as modelling programs write them."""
from support import Case, floor, from_above, glow
from test_meshes import SQUARE, mesh

CORNERS = "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)
MAPPED = [RED, RED, GREEN, GREEN]


class Exporters(Case):
    def setUp(self):
        super().setUp()
        self.write("my map.ppm", "P3 4 1 255  255 0 0  255 0 0  0 255 0  0 255 0")
        self.scene = self.path_of(from_above(mesh(), floor(-1, material=glow([0, 0, 1]))))

    def assert_row(self, mtl, row, *warnings, faces="f 1/1 2/2 3/3 4/4"):
        """The card's colours from left to right, over a blue floor, and one warning for each."""
        with self.subTest(mtl=mtl, faces=faces):
            self.write("a.mtl", "newmtl m\n" + mtl.replace("; ", "\n"))
            self.write("model.obj", f"mtllib a.mtl\n{SQUARE}{CORNERS}usemtl m\n{faces}\n")
            self.assertEqual(self.render(self.scene, size="4x4").pixels()[:4], row)
            said = self.rt(self.scene, "--size", "4x4", "-q").stderr.splitlines()
            self.assertEqual(len(said), len(warnings), said)
            for line, phrase in zip(said, warnings):
                self.assertRegex(line, r"^warning: (a\.mtl|model\.obj):\d+")
                self.assertIn(phrase, line)

    def test_a_textures_name(self):
        for name in ("my map.ppm", '"my map.ppm"', "/Users/someone/my map.ppm",
                     r"C:\Art\my map.ppm", r"\\server\share\my map.ppm", "-bm 1 my map.ppm",
                     "my map.ppm -blendu on -s 1 1 1"):
            self.assert_row(f"map_Kd {name}", MAPPED)

    def test_a_textures_place(self):
        self.assert_row("map_Kd -o 0.25 0 0 my map.ppm", [RED, GREEN, GREEN, RED])
        self.assert_row("map_Kd -s 2 2 1 -o 0.125 my map.ppm", [RED, GREEN] * 2)
        self.assert_row("map_Kd my map.ppm -s 2 -o 0.125", [RED, GREEN] * 2)

    def test_kd_under_a_texture(self):
        self.assert_row("Kd 0 0 0; map_Kd my map.ppm", MAPPED)
        self.assert_row("map_Kd my map.ppm; Kd 0 1 1", [(0, 0, 0)] * 2 + [GREEN] * 2)

    def test_a_texture_that_is_not_read(self):
        self.write("a.tif", b"II*\0" + bytes(99))
        self.assert_row("Kd 1 0 0; map_Kd a.tif", [RED] * 4, "TIFF is not supported")

    def test_what_is_clear(self):
        self.assert_row("Kd 1 0 0; Tr 1", [RED] * 4, "taken as opaque")
        for both in ("d 1; Tr 1", "Tr 1; d 1"):
            self.assert_row(f"Kd 1 0 0; {both}", [RED] * 4)
        for clear in ("d 0.2", "Tr 0.8", "d 0.2; Tr 0.2"):
            self.assert_row(f"Kd 1 0 0; {clear}", [(51, 0, 204)] * 4)
        self.assert_row("Kd 1 0 0; d -halo 0.2", [(51, 0, 204)] * 4, "-halo")
        self.assert_row("Kd 1 0 0; d 0", [BLUE] * 4)
        self.assert_row("Kd 1 0 0; d 0; map_d my map.ppm", [RED] * 4, "map_d is not drawn")
        for illum in (6, 7):
            self.assert_row(f"Kd 0; Tf 1 1 0.4; Ni 1.5; illum {illum}", [(0, 0, 102)] * 4)
        self.assert_row("Kd 1 0 0; Tf 1 1 1; illum 4", [RED] * 4)

    def test_odd_numbers(self):
        self.assert_row("Kd 1 0 0; Ks 1; Ns -3.9", [RED] * 4, "out of range")
        self.assert_row("Kd xyz 0.4124 0.2126 0.0193", [RED] * 4)  # sRGB's red primary
        self.assert_row("Kd spectral red.rfl 1", [(204,) * 3] * 4, "spectral")

    def test_failed_normals_and_coordinates(self):
        for nan in ("nan", "NaN", "-nan(ind)", "-1.#IND00", "1.#QNAN0", "inf"):
            self.assert_row("Kd 1 0 0", [RED] * 4, "a normal is not a number",
                            faces=f"vn {nan} {nan} 0\nvn 0 {nan} 0\nf 1//1 2//1 3//2 4//2")
            self.assert_row("Kd 1 0 0", [RED] * 4, "texture coordinate is not a number",
                            faces=f"vt {nan} {nan}\nf 1/5 2/5 3/5 4/5")

    def test_odd_faces(self):
        self.assert_row("Kd 1 0 0", [RED] * 4, faces="f 1/0/0 2/0/0 3//0 4/0")
        self.assert_row("Kd 1 0 0", [RED] * 4, "fewer than three", faces="f 1 2\nf 2 3\nf 1 2 3 4")
