"""The shape of the source, held to what docs/architecture.md says of it."""
import graphlib
import re
import subprocess

from support import BUILD, ROOT, Case, needs

MANUAL = (ROOT / "docs/architecture.md").read_text()
SOURCES = sorted(ROOT.glob("src/**/*.[ch]"))


def lines_in(files):
    return sum(file.read_text().count("\n") for file in files)


class Structure(Case):
    def test_the_reading_list_is_short_and_plain(self):
        files = [ROOT / name for name in re.findall(r"^\d\. \[.*?\]\(\.\./(.*?)\)", MANUAL, re.M)]
        self.assertCountEqual(files, ROOT.glob("src/lecture/*"))
        self.assertLessEqual(len(files), 8)
        self.assertLessEqual(lines_in(files), 700)
        for file in files:
            self.assertNotRegex(file.read_text(),
                                r"record|stage|cache|counters|printf|INLINE|FLATTEN|RARELY")

    def test_the_whole_is_small(self):
        self.assertLess(lines_in(SOURCES), 13000)

    def test_includes_point_one_way(self):
        order = re.findall(r"^\| `(\w+/(?:\*\.[ch])?)`", MANUAL, re.M)

        def rank(name):
            folder = name.split("/")[0] + "/"
            return order.index(folder if folder in order else f"{folder}*{name[-2:]}")

        for file in SOURCES:
            own = file.relative_to(ROOT / "src").as_posix()
            for name in re.findall(r'#include "(.*)"', file.read_text()):
                self.assertLessEqual(rank(name), rank(own), f"{own} includes {name}")

    @needs("nm")
    def test_no_files_call_each_other_in_a_circle(self):
        objects = [BUILD / file.relative_to(ROOT).with_suffix(".o") for file in SOURCES]
        owner, used = {}, {}
        for file in filter(lambda path: path.exists(), set(objects)):
            symbols = subprocess.check_output(["nm", "-gP", file], text=True).splitlines()
            kinds = dict(line.split()[:2] for line in symbols)
            owner.update({name: file for name, kind in kinds.items() if kind == "T"})
            used[file] = [name for name, kind in kinds.items() if kind == "U"]
        calls = {file: {owner[name] for name in names if name in owner}
                 for file, names in used.items()}
        self.assertGreater(sum(map(len, calls.values())), 200, "the objects have no symbols")
        graphlib.TopologicalSorter(calls).prepare()  # raises an error that names the circle
