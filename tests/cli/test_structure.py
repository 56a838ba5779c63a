"""The shape of the source, held to what docs/architecture.md says of it."""
import graphlib
import re
import subprocess
from pathlib import Path

from support import BUILD, ROOT, Case, needs

MANUAL = (ROOT / "docs/architecture.md").read_text()
SOURCES = sorted(ROOT.glob("src/**/*.[ch]"))


class Structure(Case):
    def test_the_reading_list_has_the_whole_lecture(self):
        reading = MANUAL[MANUAL.index("## Reading"):MANUAL.index("## Folders")]
        listed = {Path(name).stem for name in re.findall(r"\(\.\./src/lecture/(.*?)\)", reading)}
        self.assertEqual(listed, {file.stem for file in ROOT.glob("src/lecture/*.[ch]")})

    def test_includes_point_one_way(self):
        order = re.findall(r"^\| `(\w+)/`", MANUAL, re.M)
        self.assertCountEqual(order, [folder.name for folder in (ROOT / "src").iterdir()])
        for file in SOURCES:
            own = file.relative_to(ROOT / "src").parts[0]
            for folder in re.findall(r'#include "(\w+)/', file.read_text()):
                self.assertLessEqual(order.index(folder), order.index(own), f"{file}: {folder}")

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
