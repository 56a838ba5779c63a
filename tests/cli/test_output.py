"""Options, output files, sweeps and --watch."""
import os
import pty
import resource
import signal
import struct
import subprocess
import time

from support import (
    RT,
    WINDOWS,
    Case,
    Picture,
    floor,
    from_above,
    glow,
    in_view,
    needs,
    png_chunks,
    posix_only,
    sample,
    sphere,
)


class Output(Case):
    def setUp(self):
        super().setUp()
        self.scene = self.path_of(in_view(sphere(), render={"width": 40, "height": 30}))

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def test_formats_folders_and_the_closing_line(self):
        result = self.rt(self.scene)
        self.assertRegex(result.stderr, r"\Ascene.png: 40x30 in \d+\.\d\d s\n\Z")
        self.assertEqual(result.stdout, b"")
        self.assertEqual(self.rt("-o", "new/er/a.PPM", "--quiet", self.scene).stderr, "")
        self.assertEqual(
            Picture.from_png((self.folder / "scene.png").read_bytes()),
            Picture.from_ppm((self.folder / "new/er/a.PPM").read_bytes()),
        )
        self.rt(self.scene, "--output=a.jpg")
        self.assertGreater(self.json("compare", "a.jpg", "scene.png", status=1)["psnr"], 35)

    def test_a_png_says_how_it_is_encoded(self):
        for gamma, is_srgb, stored in (
            ("srgb", True, 45455),
            (1, False, 100000),
            (2, False, 50000),
        ):
            chunks = png_chunks(
                self.rt(self.scene, "--gamma", gamma, "-o", "-", "--format", "png").stdout
            )
            self.assertEqual(
                (b"sRGB" in chunks, chunks[b"gAMA"]), (is_srgb, struct.pack(">I", stored))
            )

    def test_help_version_and_stats(self):
        self.assertIn("Examples:", self.text("--help"))
        self.assertIn("--tolerance", self.text("compare", "-h"))
        self.assertRegex(self.text("--version"), r"^rt \d+\.\d+\.\d+$")
        self.assertRegex(self.rt(self.scene, "--stats").stderr, r"box tests: \d+(.|\n)*sphere:")
        scene = self.path_of(from_above(floor(), lights=[]))
        self.assertEqual(
            self.json(scene, "--stats", "--size", "3x3", "--aa", "off")["shapes"],
            {"plane": {"tests": 9, "hits": 9}},
        )

    def test_bad_options(self):
        for arguments, cause in (
            ("--sise 3x3", 'did you mean "--size"?'),
            ("--size 3", "WxH"),
            ("--depth", "needs a value"),
            ("--aa maybe", "adaptive"),
            ("--method 4d", "crossings"),
            ("-o a.gif", ".png"),
            ("-o -", "--format"),
            ("--pixel 1,1", "not an option"),
            ("--set k=1", "unknown parameter"),
            ("--frames 1-2", "--sweep"),
            ("-o - --format ppm --json", "stdout"),
            ("more.json", "too many"),
        ):
            self.refuses([self.scene, *arguments.split()], cause)
        self.refuses([], "usage")
        self.assertEqual(self.files(), ["scene.json"])

    def test_a_terminal_gets_a_progress_bar(self):
        reader, terminal = pty.openpty()
        subprocess.run([RT, self.scene], cwd=self.folder, stderr=terminal, check=True)
        shown = os.read(reader, 65536)
        os.close(reader)
        os.close(terminal)
        self.assertRegex(shown, rb"#{40}\]( |\x1b\[C)100%")  # Wine moves the cursor for a blank

    def test_an_input_is_never_overwritten(self):
        self.write("map.ppm", "P3 1 1 255 1 2 3")
        scene = self.path_of(
            in_view(sphere(material={"texture": {"type": "image", "file": "map.ppm"}}))
        )
        (self.folder / "link.png").symlink_to(scene)
        for arguments in (
            [scene, "-o", "./map.ppm"],
            [scene, "-o", "link.png"],
            [scene, "-o", scene],
            ["trace", scene, "--pixel", "0,0", "--svg", scene],
            ["compare", "map.ppm", "map.ppm", "--diff", "map.ppm"],
        ):
            self.refuses(arguments, "would overwrite")

    def test_a_comparisons_outputs_are_checked_before_the_render(self):
        self.write("ref.ppm", "P3 1 1 255 1 2 3")
        for outputs, cause in (
            (["-o", "a.png", "--diff", "a.png"], "two outputs"),
            (["-o", "new/a.png", "--html", "./new//a.png"], "two outputs"),
            (["--diff", "scene.png"], "two outputs"),
            (["--diff", "d.png", "--html", self.folder / "d.png"], "two outputs"),
            (["--diff", "d.gif"], "cannot tell the format"),
            (["--html", "ref.ppm"], "would overwrite"),
        ):
            self.refuses([self.scene, "--reference", "ref.ppm", *outputs], cause)
            self.assertEqual(self.files(), ["ref.ppm", "scene.json"])
        apart = ["-o", "a/x.png", "--diff", "b/x.png"]
        self.rt(self.scene, "--reference", "ref.ppm", *apart, status=1)
        self.assertEqual(len(list(self.folder.glob("*/x.png"))), 2)

    @posix_only("setrlimit")
    def test_a_failed_write_leaves_the_old_file(self):
        self.write("a.ppm", "old")
        self.refuses(
            [self.scene, "-o", "a.ppm"],
            "cannot write a.ppm",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        )
        self.assertEqual((self.folder / "a.ppm").read_text(), "old")
        self.assertEqual(self.files(), ["a.ppm", "scene.json"])

    def test_a_full_or_closed_stdout_is_an_error(self):
        reader, writer = os.pipe()
        os.close(reader)
        with open("/dev/full", "wb") as full, open(writer, "wb") as closed:
            for stdout in (full, closed):
                self.refuses(
                    [self.scene, "-o", "-", "--format", "ppm"], "cannot write", stdout=stdout
                )
                self.refuses(["info", self.scene], "cannot write", stdout=stdout)

    @posix_only("signals")
    def test_ctrl_c_while_writing_leaves_no_part_of_a_file(self):
        """The picture is large, so that the signal comes while it is being written."""
        self.write("a.ppm", "old")
        with subprocess.Popen(
            [RT, self.path_of(in_view()), "--size", "5000x5000", "--aa", "off", "-o", "a.ppm"],
            cwd=self.folder,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as rt:
            while len(self.files()) == 2 and rt.poll() is None:
                time.sleep(0.0005)
            rt.send_signal(signal.SIGINT)
        self.assertEqual(self.files(), ["a.ppm", "scene.json"])
        size = (self.folder / "a.ppm").stat().st_size
        self.assertTrue(size == len("old") or size > 3 * 5000 * 5000)
        self.assertTrue(size > len("old") or rt.returncode == -signal.SIGINT)

    @posix_only("links to descriptors")
    def test_a_link_to_a_descriptor_is_written_through(self):
        (self.folder / "link.ppm").symlink_to("/dev/fd/1")
        self.write("log", "kept")
        for _ in range(2):
            with open(self.folder / "log", "ab") as log:
                self.rt(self.scene, "-o", "link.ppm", stdout=log)
        picture = self.rt(self.scene, "-o", "-", "--format", "ppm").stdout
        self.assertEqual((self.folder / "log").read_bytes(), b"kept" + 2 * picture)
        self.assertTrue((self.folder / "link.ppm").is_symlink())

    @posix_only("dangling links")
    def test_a_dangling_link_is_followed(self):
        (self.folder / "link.ppm").symlink_to("later/a.ppm")
        self.rt(self.scene, "-o", "link.ppm")
        self.assertTrue((self.folder / "link.ppm").is_symlink())
        self.assertEqual((self.folder / "later/a.ppm").read_bytes()[:2], b"P6")

    def test_names_in_any_script_and_with_the_systems_separators(self):
        scene = self.write("сцены/球 é.json", (self.folder / self.scene).read_text())
        if WINDOWS:
            scene = f"Z:{self.folder}/{scene}".replace("/", "\\")
        for _ in range(2):
            self.assertIn("球 é.png", self.rt(scene).stderr)
        self.assertEqual(self.files(), ["scene.json", "сцены", "球 é.png"])


class Animation(Case):
    SWEEP = [sample(6), "--size", "48x32", "--sweep", "k=-1:1:5"]

    def frames(self, folder):
        return {path.name: path.read_bytes() for path in (self.folder / folder).iterdir()}

    def test_parameters_build_on_overridden_ones(self):
        scene = from_above(floor(material=glow("m")), parameters={"k": 1, "m": "cos(k) / 2.5"})
        self.assert_light(self.center(scene, "--set", "k=2*30"), 0.2)

    def test_a_sweep_includes_both_ends(self):
        self.assertEqual(len(self.json(*self.SWEEP, "-o", "all/f-##.png")), 5)
        for number, k in ((1, -1), (3, 0), (5, 1)):
            self.rt(sample(6), "--size", "48x32", "--set", f"k={k}", "-o", "one.png")
            self.assertEqual(
                self.frames("all")[f"f-0{number}.png"], (self.folder / "one.png").read_bytes()
            )
        self.refuses([*self.SWEEP, "-o", "a.png"], "needs #")
        self.refuses([*self.SWEEP, "--frames", "4-6"], "only 5")

    @needs("parallel")
    def test_gnu_parallel_makes_the_same_frames(self):
        self.rt(*self.SWEEP, "-o", "all/f-##.png")
        subprocess.run(
            [
                "parallel",
                "--quote",
                RT,
                *self.SWEEP,
                "-q",
                "-o",
                "parts/f-##.png",
                "--frames",
                "{}",
                ":::",
                "1-2",
                "3",
                "4-5",
            ],
            cwd=self.folder,
            check=True,
        )
        self.assertEqual(self.frames("parts"), self.frames("all"))

    def test_a_sweep_in_whole_steps_gives_whole_numbers(self):
        lamp = {"type": "area", "position": [0, 5, 0], "edge1": [1, 0, 0], "edge2": [0, 0, 1]}
        scene = from_above(floor(), lights=[{**lamp, "samples": "n"}], parameters={"n": 1})
        frames = self.json(self.path_of(scene), "--size", "1x1", "--aa", "off", "--sweep",
                           "n=1:11:11", "-o", "f-##.png")
        self.assertEqual([frame["shadow_rays"] for frame in frames], [n * n for n in range(1, 12)])


class Watch(Case):
    def watch(self, scene, *options):
        command = [RT, self.path_of(scene), "--watch", "--gamma", "1", *options]
        self.process = subprocess.Popen(["timeout", "120", *command], cwd=self.folder, text=True,
                                        stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.addCleanup(self.process.communicate)
        self.addCleanup(self.process.terminate)

    def until(self, phrase="watching"):
        said = ""
        while phrase not in said:
            line = self.process.stdout.readline()
            self.assertTrue(line, f"rt stopped watching: {said}")
            said += line
        return said

    def save(self, name, content):
        (self.folder / self.write("saving", content)).rename(self.folder / name)

    def assert_shows(self, name, light):
        self.assert_light((self.folder / name).read_bytes()[-3:], light)

    def test_it_follows_saves_and_survives_errors(self):
        self.write("a.obj", "mtllib a.mtl\nv -9 0 9\nv 9 0 9\nv 0 0 -9\nusemtl m\nf 1 2 3\n")
        good = from_above({"type": "mesh", "file": "a.obj"})
        self.watch(good, "--size", "1x1", "-o", "a.ppm")
        self.until()
        self.assert_shows("a.ppm", 0.8)
        for name, content, phrase, light in (("a.mtl", "newmtl m\nKd 0.4\n", "a.ppm", 0.4),
                                             ("scene.json", "{", "scene.json:1:2", 0.4),
                                             ("scene.json", {**good, "ambient": 0.5}, "", 0.6)):
            self.save(name, content)
            self.assertIn(phrase, self.until())
            self.assert_shows("a.ppm", light)

    def test_it_follows_the_reference(self):
        self.write("mine.ppm", "P3 1 1 255 0 0 0")
        self.watch(from_above(floor()), "--reference", "mine.ppm", "-o", "a.ppm")
        self.assertIn("different", self.until())
        self.save("mine.ppm", "P3 1 1 255 204 204 204")
        self.assertIn("identical", self.until())

    def test_it_sees_a_save_in_the_middle_of_a_sweep(self):
        def scene(light):
            return from_above(floor(material=glow(light)), parameters={"k": 0})

        self.watch(scene(0.2), "--size", "99x99", "--aa", "8", "--sweep", "k=0:1:20", "-o", "#.ppm")
        self.until("1.ppm")
        self.save("scene.json", scene(0.6))
        while "\n1.ppm" not in "\n" + self.until():
            pass
        self.assert_shows("1.ppm", 0.6)
