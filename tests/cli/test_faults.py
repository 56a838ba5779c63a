"""Small inputs that once went wrong, each in its own folder of tests/faults."""
import json
import shutil
import unittest

from support import ROOT, WINDOWS, Case, Picture, posix_only, sample

FAULTS = ROOT / "tests/faults"


class Fault(Case):
    def enter(self, name):
        shutil.copytree(FAULTS / name, self.folder, dirs_exist_ok=True)

    def picture(self, scene, *options):
        return Picture.from_ppm(self.rt(scene, "--size", "200x150", *options, "-o", "-",
                                        "--format", "ppm").stdout)

    def causes(self, picture):
        result = self.json("s.json", "--reference", picture, status=1)
        self.assertTrue(result["where"])
        return [cause["cause"] for cause in result["causes"]]


class Tracer(Fault):
    def test_each_surface_of_glass_dims_a_shadow_once(self):
        self.enter("glass-shadow-twice")
        picture = self.picture("s.json")
        self.assertEqual(picture[51, 75], (round(255 * 0.8**2),) * 3)
        self.assertEqual(set(picture.data), {0, 163, 255})

    def test_advice_about_depth_does_not_fail_a_render(self):
        self.enter("depth-advice")
        self.assertNotIn("past the limit", self.rt("s.json", "--size", "200x150").stderr)

    def test_schlicks_curve_starts_from_a_reflect_of_0(self):
        self.enter("fresnel-zero")
        self.assertEqual(self.picture("s.json")[100, 75], (149,) * 3)


class Diagnosis(Fault):
    def test_adding_to_each_byte_is_no_gamma(self):
        self.enter("gamma-crash")
        self.assertNotIn("gamma", self.causes("plus3.png"))

    def test_a_lens(self):
        self.enter("lens-over-read")
        self.assertEqual(self.causes("no-shadows.png"), ["shadows"])

    def test_wider_lines_are_not_anti_aliasing(self):
        self.enter("smoother-without-aa")
        self.assertEqual(self.causes("wider-lines.png"), [])


class Pictures(Fault):
    def test_odd_but_sound_files_are_read_right(self):
        for name in ("bmp-os2", "bmp-gap", "bmp-56", "tga-long-id", "tga-first-index", "exif-fill",
                     "fourth-byte"):
            for path in (FAULTS / name).glob("a.*"):
                with self.subTest(f"{name}/{path.name}"):
                    self.rt("compare", path, path.with_name("right.png"), "--tolerance",
                            1 if path.suffix == ".jpg" else 0)

    def test_a_wrong_ppm_header_is_explained(self):
        for name, words in (("ppm-no-header", ["header", "P3", "255"]),
                            ("ppm-header-order", ["5 x 4", "before"])):
            self.refuses(["compare", FAULTS / name / "a.ppm", FAULTS / name / "right.png"], *words)

    @posix_only("symbolic links for ordinary users")
    def test_a_class_hides_nothing(self):
        self.enter("class-skips")
        (self.folder / "class/eve").symlink_to("../late")
        (self.folder / "class/loop").symlink_to(".")
        rows = self.json("s.json", "--reference", "class", status=2)["pairs"]
        wrong = {row["name"].split("/")[0] for row in rows if not row["match"]}
        self.assertEqual(wrong, {"ben.tiff", "cy.gif", "di.diff.png", "eve"})
        self.assertEqual(len(rows), 5)
        self.assertIn("PNG", next(row["error"] for row in rows if row["name"] == "ben.tiff"))

    def test_two_folders_hide_nothing(self):
        self.enter("class-skips")
        self.assertIn("ben", self.text("compare", "right", "handed-in", status=1))
        for side, value in (("a", 0), ("b", 200)):
            self.write(f"{side}/sub/x.ppm", Picture.of(2, 2, lambda x, y: [value] * 3))
        (row,) = self.json("compare", "a", "b", status=1)["pairs"]
        self.assertEqual((row["name"], row["match"]), ("sub/x.ppm", False))


class Converter(Fault):
    def test_a_model_of_the_users_is_kept(self):
        self.enter("obj-overwritten")
        before = (self.folder / "model-1.obj").read_bytes()
        for _ in range(2):
            self.convert("model.test", "-o", "model.json")
        self.assertEqual((self.folder / "model-1.obj").read_bytes(), before)
        self.assertEqual(len(list(self.folder.glob("*.obj"))), 2)
        self.assertEqual(self.picture("model.json"), self.picture("model.test"))

    def test_files_that_can_be_drawn_are(self):
        for name, suffix in (("stl-count", "json"), ("stl-quads", "json"), ("one-sample", "xml")):
            with self.subTest(name):
                self.assert_same(*(self.picture(FAULTS / name / f"{stem}.{suffix}")
                                   for stem in ("s", "right")))
        self.assertIn("warning", self.rt("info", FAULTS / "stl-count/s.json").stderr)

    @posix_only("symbolic links for ordinary users")
    def test_an_error_is_one_line(self):
        self.enter("convert-traceback")
        (self.folder / "o.json").symlink_to("o.json")
        for arguments, name in ((["long.json"], "long.json"),
                                (["s.xml", "-o", "o.json"], "o.json")):
            (line,) = self.convert(*arguments, status=2).stderr.splitlines()
            self.assertIn(name, line)

    def test_templates_become_instances(self):
        text = self.convert(FAULTS / "nested-templates/s.json").stdout
        self.assertLess(len(text), 20_000)
        self.assertIn("definitions", json.loads(text))


@unittest.skipUnless(WINDOWS, "other systems' shells and file names do this themselves")
class Windows(Case):
    def test_two_outputs_that_differ_only_in_case_are_refused(self):
        self.write("a.ppm", Picture.of(2, 2, lambda x, y: [0] * 3))
        self.refuses([sample(1), "--reference", "a.ppm", "-o", "Out.png", "--diff", "out.PNG"],
                     "two outputs")

    def test_wildcards_are_expanded(self):
        for name in ("x1.ppm", "x2.ppm"):
            self.write(name, Picture.of(2, 2, lambda x, y: [0] * 3))
        self.assertIn("identical", self.text("compare", "x?.ppm"))
