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
    Case,
    Picture,
    floor,
    from_above,
    glow,
    in_view,
    needs,
    png_chunks,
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
        self.assertIn(b"] 100%", shown)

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

    def test_ctrl_c_leaves_the_old_file(self):
        self.write("a.png", "old")
        with subprocess.Popen(
            [RT, sample(10), "--aa", "32", "-o", "a.png"],
            cwd=self.folder,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as rt:
            time.sleep(0.2)
            rt.send_signal(signal.SIGINT)
        self.assertEqual(rt.returncode, -signal.SIGINT)
        self.assertEqual((self.folder / "a.png").read_text(), "old")
        self.assertEqual(self.files(), ["a.png", "scene.json"])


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

    def test_watch_follows_saves_and_survives_errors(self):
        self.write("a.obj", "mtllib a.mtl\nv -9 0 9\nv 9 0 9\nv 0 0 -9\nusemtl m\nf 1 2 3\n")
        good = from_above({"type": "mesh", "file": "a.obj"})
        command = [
            RT,
            self.path_of(good),
            "--watch",
            "--size",
            "1x1",
            "--gamma",
            "1",
            "-o",
            "a.ppm",
        ]
        with subprocess.Popen(
            ["timeout", "60", *command], cwd=self.folder, stderr=subprocess.PIPE, text=True
        ) as rt:

            def settle(light):
                said = ""
                while "watching" not in said:
                    line = rt.stderr.readline()
                    self.assertTrue(line, "rt stopped watching")
                    said += line
                self.assert_light((self.folder / "a.ppm").read_bytes()[-3:], light)
                return said

            def save(name, content):
                (self.folder / self.write("saving", content)).rename(self.folder / name)

            try:
                settle(0.8)
                save("a.mtl", "newmtl m\nKd 0.4\n")
                settle(0.4)
                save("scene.json", "{")
                self.assertIn("scene.json:1:2", settle(0.4))
                save("scene.json", {**good, "ambient": 0.5})
                settle(0.6)
            finally:
                rt.terminate()
