"""The programming assignment: its two folders, its exercises, and the slips that it must catch."""
import json
import os
import re
import shutil
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from schoolbook import SLIPS, SOLUTION
from support import ROOT, RT, SANITIZED, WINDOWS, Case

GENERATOR = ROOT / "src/starter/assignment"
sys.path.insert(0, str(GENERATOR))
import c_source  # noqa: E402
import generate  # noqa: E402
from exercises import STUBS  # noqa: E402

SCENES = sorted(path.stem for path in (GENERATOR / "files/scenes").iterdir())
EXERCISES = sorted({stub.exercise for stub in STUBS})


def exercise_of(scene):
    return int(scene[:2])


def solved_with(bodies):
    """The students' sources, with the given bodies in place of the stubs."""
    sources = generate.students_sources()
    for stub in STUBS:
        text = sources[stub.file]
        place = c_source.find(text, stub.function)
        body = "{" + bodies[stub.function] + "\n}"
        sources[stub.file] = text[:place.body] + body + text[place.end:]
    sources["lecture/polygon.c"] = "#include <stdlib.h>\n" + sources["lecture/polygon.c"]
    return sources


def run(command, folder, **environment):
    return subprocess.run(command, cwd=folder, text=True, capture_output=True, timeout=300,
                          env={"PATH": os.environ["PATH"], **environment})


@unittest.skipIf(SANITIZED or WINDOWS, "these make builds of their own")
class Exercises(Case):
    def setUp(self):
        super().setUp()
        self.write("rt-0.tar.gz", "This stands in for rt's source archive.")
        (self.folder / "out").mkdir()
        self.generate()
        # The folders must work anywhere, also under a name with a space.
        self.students = self.folder / "my work"
        self.solution = self.folder / "the solution"
        shutil.copytree(self.folder / "out/assignment", self.students)
        shutil.copytree(self.folder / "out/assignment-solution", self.solution)

    def generate(self):
        result = run([sys.executable, GENERATOR / "generate.py", RT, "rt-0.tar.gz", "out"],
                     self.folder)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def check(self, folder, *arguments):
        """Runs `make check`, and returns its result and each scene's verdict."""
        result = run(["make", "check", f"RT={RT}", *arguments], folder)
        self.assertTrue((folder / "grade.json").exists(), result.stderr)
        (student,) = json.loads((folder / "grade.json").read_text())["students"]
        return result, {scene["name"]: scene["verdict"] for scene in student["scenes"]}

    def failing(self, attempts):
        """For each pair of sources and scenes, returns the scenes that those sources get wrong.

        This does what `make check` does, but compiles the slowest file only once."""
        makefile = (self.students / "Makefile").read_text()
        compiler = ["cc", "-w", *re.search("^OPTIONS := (.*)", makefile, re.M)[1].split()]
        png = self.folder / "png.o"
        subprocess.run([*compiler, "-O1", "-c", "src/starter/png.c", "-o", png], cwd=self.students,
                       check=True)

        def attempt(number, sources, scenes):
            folder = self.folder / str(number)
            shutil.copytree(self.students, folder)
            generate.write_sources(folder, sources)
            files = [f"src/{name}" for name in sources if re.search(r"(?<!png)\.c$", name)]
            subprocess.run([*compiler, *files, png, "-lcjson", "-lm", "-o", "starter"], cwd=folder,
                           check=True)
            pictures = [f"pictures/{scene}.png" for scene in scenes]
            run(["make", "--old-file=starter", *pictures], folder)
            statuses = [run([RT, "compare", picture, f"reference/{scene}.png", "--accept", "close",
                             "--quiet"], folder).returncode
                        for scene, picture in zip(scenes, pictures)]
            return [scene for scene, status in zip(scenes, statuses) if status != 0]

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return list(pool.map(attempt, range(len(attempts)), *zip(*attempts)))

    def test_the_solution_passes_and_is_the_projects_own_code(self):
        result, verdicts = self.check(self.solution)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertEqual(verdicts, dict.fromkeys(SCENES, "same"))
        self.assertEqual(list(verdicts), SCENES)
        self.assertIn(f"{len(SCENES)} of {len(SCENES)} scenes pass.", result.stdout)
        self.rt("compare", self.solution / "pictures", self.solution / "reference")
        for file in self.solution.glob("src/*/*"):
            self.assertEqual(file.read_bytes(),
                             (ROOT / file.relative_to(self.solution)).read_bytes())

    def test_the_stubs_compile_cleanly_and_pass_nothing(self):
        for compiler in filter(shutil.which, ["gcc", "clang"]):
            result, verdicts = self.check(self.students, f"CC={compiler}", "CPPFLAGS=-Werror")
            self.assertNotEqual(result.returncode, 0)
            self.assertEqual(verdicts, dict.fromkeys(SCENES, "different"))
            self.assertEqual(re.findall(r"^Exercise \d+", result.stdout, re.M), ["Exercise 1"])

    def test_no_answer_is_left_in_the_students_folder(self):
        handed_out = " ".join(" ".join(path.read_text(errors="replace").split())
                              for path in self.students.rglob("*") if path.is_file())
        real = generate.read_sources()
        answers = [(stub.file, name) for stub in STUBS for name in (stub.function, *stub.helpers)]
        for file, name in [*answers, ("lecture/edge_rule.c", "edge_rule")]:
            place = c_source.find(real[file], name)
            body = " ".join(real[file][place.body + 1:place.end - 1].split())
            self.assertNotIn(body, handed_out, name)
        for pattern in ("*.tar.gz", "triangle.h"):
            self.assertEqual(list(self.students.rglob(pattern)), [])

    def test_the_handout_and_the_hints_name_each_exercises_functions(self):
        handout = (self.students / "README.md").read_text()
        sections = dict(re.findall(r"^### (\d+)\.(.*?)(?=^##)", handout, re.M | re.S))
        self.assertEqual(list(map(int, sections)), EXERCISES)
        scenes = json.loads((self.students / "assignment.json").read_text())["scenes"]
        for stub in STUBS:
            self.assertRegex(sections[str(stub.exercise)],
                             rf"`{stub.function}`\s+in\s+`src/{stub.file}`")
            hints = [scene["hint"] for scene in scenes
                     if exercise_of(Path(scene["file"]).name) == stub.exercise]
            self.assertIn(f"{stub.function}()", " ".join(hints))

    def test_with_the_first_k_exercises_solved_exactly_their_scenes_pass(self):
        attempts = [(generate.students_sources(stub for stub in STUBS if stub.exercise > k), SCENES)
                    for k in EXERCISES]
        for k, failing in zip(EXERCISES, self.failing(attempts)):
            self.assertEqual(failing, [scene for scene in SCENES if exercise_of(scene) > k], k)

    def test_a_solution_in_the_schoolbooks_formulas_passes(self):
        generate.write_sources(self.students, solved_with(SOLUTION))
        result, verdicts = self.check(self.students)
        self.assertEqual((result.returncode, verdicts), (0, dict.fromkeys(SCENES, "same")))

    def test_a_solution_that_uses_float_passes(self):
        bodies = {name: body.replace("double", "float") for name, body in SOLUTION.items()}
        bodies["visibility"] = bodies["visibility"].replace("add_scaled(at->x, at->n, 1e-6)",
                                                            "add(at->x, at->offset)")
        generate.write_sources(self.students, solved_with(bodies))
        result, verdicts = self.check(self.students)
        self.assertEqual(result.returncode, 0, verdicts)

    def test_each_slip_fails_first_in_the_scene_that_tests_it(self):
        self.assertEqual(sorted({slip[0] for slip in SLIPS}),
                         [scene for scene in SCENES if scene != "11b-mirrors"])
        attempts = []
        for scene, function, right, wrong in SLIPS:
            self.assertIn(right, SOLUTION[function])
            sources = solved_with({**SOLUTION, function: SOLUTION[function].replace(right, wrong)})
            attempts.append((sources, SCENES[:SCENES.index(scene) + 1]))
        for slip, failing in zip(SLIPS, self.failing(attempts)):
            with self.subTest(slip):
                self.assertEqual(failing, [slip[0]])

    def test_a_crash_or_a_compile_error_leaves_no_earlier_result(self):
        self.check(self.solution, "CFLAGS=-O0")
        generate.write_sources(self.solution, solved_with(
            {**SOLUTION, "refract_direction": "__builtin_trap();"}))
        result, verdicts = self.check(self.solution, "CFLAGS=-O0")
        self.assertNotEqual(result.returncode, 0)
        self.assertEqual([scene for scene in SCENES if verdicts[scene] == "missing"], SCENES[-3:])
        self.assertIn("make pictures/12a-glass.png", result.stdout)
        (self.solution / "src/lecture/shader.c").write_text("not C")
        self.assertNotEqual(run(["make", "check", f"RT={RT}"], self.solution).returncode, 0)
        self.assertFalse((self.solution / "grade.json").exists())

    def test_a_scene_that_rt_would_anti_alias_is_refused(self):
        scene = self.solution / "scenes/08-lambert.json"
        scene.write_text(scene.read_text().replace(', "aa": "off"', ""))
        result = run(["make", "check", f"RT={RT}"], self.solution)
        self.assertNotEqual(result.returncode, 0)
        self.assertIn('scenes/08-lambert.json: add "aa": "off"', result.stdout)

    def test_making_it_again_keeps_a_folder_that_was_edited(self):
        edited = self.folder / "out/assignment/README.md"
        edited.write_text("My own handout")
        self.assertIn("assignment.earlier-1", self.generate())
        self.assertEqual(sorted(os.listdir(self.folder / "out")),
                         ["assignment", "assignment-solution", "assignment.earlier-1"])
        self.assertEqual((self.folder / "out/assignment.earlier-1/README.md").read_text(),
                         "My own handout")
        self.assertIn("Getting started", edited.read_text())

    def autograde(self):
        result = run([self.solution / "run_autograder"], self.folder,
                     AUTOGRADER=str(self.folder / "autograder"))
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return json.loads((self.folder / "autograder/results/results.json").read_text())

    def test_gradescope(self):
        root = self.folder / "autograder"
        shutil.copytree(self.solution, root / "source")
        (root / "source/rt").symlink_to(RT)  # setup.sh would build it
        (root / "submission").mkdir()
        self.assertIn("src folder", self.autograde()["output"])

        generate.write_sources(root / "submission/my work", generate.students_sources(
            stub for stub in STUBS if stub.exercise > 4))
        tests = self.autograde()["tests"]
        self.assertEqual([test["score"] for test in tests if test.get("max_score")],
                         [int(exercise_of(scene) <= 4) for scene in SCENES])

        (root / "submission/my work/src/lecture/shader.c").write_text("not C")
        results = self.autograde()
        self.assertEqual(results["score"], 0)
        self.assertIn("did not compile", results["output"])
