"""rt compare, and --reference."""
import math
import shlex
import struct
import zlib

from support import ROOT, Case, Picture, sample

SIZE = "160x90"
COLORS = Picture.of(5, 4, lambda x, y: (51 * x, 85 * y, 255 - 51 * x))
GREYS = Picture.of(5, 4, lambda x, y: [51 * x] * 3)


def png(kind, bits, row_of, extra=()):
    chunks = [
        (b"IHDR", struct.pack(">IIBBBBB", 5, 4, bits, kind, 0, 0, 0)),
        *extra,
        (b"IDAT", zlib.compress(b"".join(b"\0" + bytes(row_of(y)) for y in range(4)))),
        (b"IEND", b""),
    ]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))
        for name, body in chunks
    )


def color_files():
    def row(y, order=1, after=()):
        return [c for x in range(5) for c in COLORS[x, y][::order] + after]

    text = (
        "P3\r\n# made by hand\r\n5 4 # size\r\n15\r\n"
        + " ".join(str(c // 17) for c in COLORS.data)
        + "\r\n"
    )
    bitmap = b"".join(bytes(row(y, -1)) + b"\0" for y in (3, 2, 1, 0))
    return {
        "rgb.png": png(2, 8, row),
        "alpha.png": png(6, 8, lambda y: row(y, after=(255,))),
        "deep.png": png(2, 16, lambda y: [c for c in row(y) for _ in range(2)]),
        "palette.png": png(3, 8, lambda y: range(5 * y, 5 * y + 5), [(b"PLTE", COLORS.data)]),
        "text.ppm": text.encode(),
        "powershell.ppm": text.encode("utf-16"),
        "crlf.ppm": b"P6\r\n5 4\r\n255\r\n" + COLORS.data,
        "deep.ppm": b"P6 5 4 1020\n" + b"".join(struct.pack(">H", 4 * c) for c in COLORS.data),
        "a.bmp": struct.pack("<2sI4xIIiiHH24x", b"BM", 54 + len(bitmap), 54, 40, 5, 4, 1, 24)
        + bitmap,
        "a.tga": struct.pack("<2xB9xHHBB", 2, 5, 4, 24, 32)
        + b"".join(bytes(row(y, -1)) for y in range(4)),
    }


class Reading(Case):
    def test_every_format_gives_the_same_pixels(self):
        self.write("expected.ppm", COLORS)
        for name, content in color_files().items():
            with self.subTest(name):
                self.rt("compare", self.write(name, content), "expected.ppm", "--tolerance", 0)
        self.rt(
            "compare",
            self.write("grey.png", png(0, 8, lambda y: range(0, 255, 51))),
            self.write("grey.ppm", GREYS),
            "--tolerance",
            0,
        )
        fading = png(4, 8, lambda y: [c for x in range(5) for c in (0, 255 - 51 * x)])
        self.rt("compare", self.write("fading.png", fading), "grey.ppm", "--tolerance", 0)

    def test_a_truncated_file_is_an_error(self):
        self.rt(sample(1), "--size", SIZE, "-o", "a.jpg")
        files = {**color_files(), "a.jpg": (self.folder / "a.jpg").read_bytes()}
        for name, content in files.items():
            for length in (0, len(content) // 2, len(content) - 16):
                with self.subTest(name=name, length=length):
                    self.refuses(["compare", self.write(name, content[:length]), name], name)


class Figures(Case):
    def test_figures_and_verdicts(self):
        self.write("a.ppm", Picture.of(20, 20, lambda x, y: [100] * 3))
        self.write(
            "b.ppm", Picture.of(20, 20, lambda x, y: [100, 130 if (x, y) == (7, 2) else 100, 100])
        )
        result = self.json("compare", "a.ppm", "b.ppm", status=1)
        self.assertEqual(
            [
                result[key]
                for key in ("match", "pixels", "differing_pixels", "max_error", "worst_pixel")
            ],
            [False, 400, 1, 30, [7, 2]],
        )
        self.assertAlmostEqual(result["rmse"], math.sqrt(900 / 1200))
        self.assertAlmostEqual(result["psnr"], 10 * math.log10(255**2 / 0.75))
        for option, value, status in (
            ("--tolerance", 29, 1),
            ("--tolerance", 30, 0),
            ("--max-pixels", 1, 0),
            ("--max-pixels", "0.2%", 1),
            ("--max-pixels", "0.25%", 0),
        ):
            self.rt("compare", "a.ppm", "b.ppm", option, value, status=status)
        same = self.json("compare", "a.ppm", "a.ppm")
        self.assertEqual((same["psnr"], same["ssim"]), (None, 1))
        self.assertIn("5x4", self.text("compare", "a.ppm", self.write("c.ppm", COLORS), status=1))

    def test_ssim_of_flat_pictures_is_the_luminance_term(self):
        a, b = (self.write(f"{v}.ppm", Picture.of(20, 20, lambda x, y: [v] * 3)) for v in (50, 100))
        self.assertAlmostEqual(
            self.json("compare", a, b, status=1)["ssim"],
            (2 * 50 * 100 + 2.55**2) / (50**2 + 100**2 + 2.55**2),
        )

    def test_the_diff_shows_both_and_a_heat_map(self):
        self.rt(
            "compare",
            self.write("a.ppm", COLORS),
            self.write("b.ppm", GREYS),
            "--diff",
            "d.png",
            status=1,
        )
        sheet = Picture.from_png((self.folder / "d.png").read_bytes())
        self.assertEqual((sheet[1, 2], sheet[14, 2]), (COLORS[1, 2], GREYS[1, 2]))
        self.assertGreater(sum(sheet[26, 0]), sum(sheet[28, 1]))  # errors of 255 and 51

    def test_the_diff_has_a_widest_picture(self):
        widest, wider = (self.write(f"{w}.ppm", Picture(w, 1, bytes(3 * w))) for w in (5456, 5457))
        self.rt("compare", widest, widest, "--diff", "d.png")
        self.refuses(["compare", wider, wider, "--diff", "d.png"], "heat map", "16384")

    def test_a_folder_needs_another_folder(self):
        self.write("a/one.ppm", COLORS)
        self.refuses(["compare", "a", "misspelt"], "a is a folder, but misspelt does not exist")
        self.refuses(["compare", "a/one.ppm", "a"], "a is a folder, but a/one.ppm is not")

    def test_folders(self):
        for name, picture in (
            ("a/same.ppm", COLORS),
            ("b/same.png", color_files()["rgb.png"]),
            ("a/other.ppm", COLORS),
            ("b/other.ppm", GREYS),
            ("a/mine.ppm", GREYS),
            ("b/theirs.ppm", GREYS),
            ("b/notes.txt", ""),
        ):
            self.write(name, picture)
        rows = {
            row["name"]: (row["match"], row.get("missing_from"))
            for row in self.json("compare", "a", "b", status=1)["pairs"]
        }
        self.assertEqual(
            rows,
            {
                "same.ppm": (True, None),
                "other.ppm": (False, None),
                "mine.ppm": (False, "b"),
                "theirs.ppm": (False, "a"),
            },
        )
        self.assertIn("3 of 3 match", self.text("compare", "a", "a"))
        self.write("a/other.ppm", "P6")
        self.assertIn("1 of 4 match", self.text("compare", "a", "b", status=2))

    def test_a_printed_command_takes_a_name_that_looks_like_an_option(self):
        self.write("-a.json", sample(1).read_text())
        said = self.text("./-a.json", "--reference", self.write("a.ppm", GREYS), status=1)
        self.rt(*shlex.split(said.splitlines()[-1])[1:])
        said = self.text("--reference", "a.ppm", "--", "-a.json", status=1)
        self.rt(*shlex.split(said.splitlines()[-1])[1:])

    def test_a_reference_leads_to_a_trace_command(self):
        scene = self.write("it's.json", sample(6).read_text())
        said = self.text(
            scene,
            "--reference",
            ROOT / "scenes/reference/06-sweep.png",
            "--set",
            "k=0",
            "--aa",
            "off",
            "-o",
            "mine.ppm",
            status=1,
        )
        command = shlex.split(said.splitlines()[-1])
        self.assertEqual(command[:2], ["rt", "trace"])
        traced = self.json(*command[1:])
        mine = Picture.from_ppm((self.folder / "mine.ppm").read_bytes())
        self.assertEqual((mine.width, mine[traced["pixel"]]), (192, tuple(traced["rgb"])))
