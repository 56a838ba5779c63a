"""The manual, the schema, the manual page and completion, held to what the program does."""
import json
import os
import re
import shutil
import subprocess
import sys

from support import ROOT, RT, SAMPLES, Case, needs, slow

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SCHEMA = json.loads((ROOT / "docs/scene.schema.json").read_text())
COMMANDS = ([], ["convert"], ["compare"], ["grade"], ["trace"], ["info"], ["polygon"])


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


def manual(*names):
    return "".join((ROOT / "docs" / name).read_text() for name in names)


class Manual(Case):
    def run_commands(self, page, programs):
        (self.folder / "rt").symlink_to(RT)
        (self.folder / "scenes").symlink_to(ROOT / "scenes")
        for assignment in blocks(page, "jsonc"):
            self.write("assignment.json", assignment)
        for line in "".join(blocks(page, "sh")).splitlines():
            if line.split()[0] not in programs:
                self.assertIn(line.split()[0], ("parallel", "ffmpeg", "rsvg-convert", "montage"))
                continue
            result = subprocess.run(
                line,
                shell=True,
                cwd=self.folder,
                capture_output=True,
                text=True,
                stdin=subprocess.DEVNULL,
                env={**os.environ, "SLURM_ARRAY_TASK_ID": "7"},
            )
            self.assertEqual(
                result.returncode, int("# exits 1" in line), f"{line}\n{result.stderr}"
            )

    def test_every_command_runs(self):
        for page in PAGES:
            self.setUp()
            self.run_commands(page, ["./rt"])

    @needs("parallel", "ffmpeg")
    def test_the_animation_recipe_makes_a_video(self):
        self.run_commands(ROOT / "docs/commands.md", ["./rt", "parallel", "ffmpeg"])
        self.assertEqual((self.folder / "out/sweep.gif").read_bytes()[:3], b"GIF")

    @slow
    @needs("rsvg-convert", "montage")
    def test_the_slide_recipes_make_a_pdf_and_a_strip(self):
        self.run_commands(ROOT / "docs/commands.md", ["./rt", "rsvg-convert", "montage"])
        self.assertEqual((self.folder / "classes.pdf").read_bytes()[:4], b"%PDF")
        for name, width in (("classes.png", 1280), ("stages.png", 3 * (400 + 2 * 4))):
            self.assertEqual(int.from_bytes((self.folder / name).read_bytes()[16:20], "big"), width)

    def test_every_scene_renders(self):
        for page in PAGES:
            for scene in blocks(page, "json"):
                self.assertGreater(len(set(self.render(self.write("a.json", scene)).pixels())), 20)
        self.assertEqual(blocks(PAGES[0], "json"), [SAMPLES[0].read_text()])

    def test_the_translator_leads_to_the_official_picture(self):
        page = ROOT / "docs/conventions.md"
        scene = json.loads(subprocess.check_output([sys.executable, "-c", *blocks(page, "python")],
                                                   input=blocks(page, "text")[0], text=True))
        self.rt(self.path_of(scene), "--gamma", 1, "--highlight", "blinn", "-o", "official.png")
        for cause in self.json("scene.json", "--reference", "official.png", status=1)["causes"]:
            self.assertIn(json.dumps(cause["setting"]), page.read_text())
            scene["render"].update(cause["setting"]["render"])
        self.rt(self.path_of(scene), "--reference", "official.png")

    def test_links_and_named_functions_exist(self):
        for page in PAGES:
            text = page.read_text()
            for link in re.findall(r"\]\(([^)#]+)", text):
                self.assertTrue((page.parent / link).exists(), link)
            for function, file in re.findall(r"`(\w+)`\s+in\s+`(src/[^`]+)`", text):
                source = (ROOT / file).read_text().replace("*", " ")
                self.assertTrue(f" {function}(" in source, f"{file} has no {function}")

    def test_the_table_of_limits_is_the_headers(self):
        declared = re.findall(
            r"MAX_\w+ (?:= )?(1 << 30|[\de]+)", (ROOT / "src/base/limit.h").read_text()
        )
        listed = re.findall(r"\| ([\de]+) \|", (ROOT / "docs/limits.md").read_text())
        self.assertEqual([value.replace("1 << 30", str(1 << 30)) for value in declared], listed)


class Options(Case):
    def options(self, command):
        return dict(
            re.findall(r"^  (?:-., )?(--[a-z-]+) ?(\S*)", self.text(*command, "--help"), re.M)
        )

    def test_the_manual_page_and_the_manual_have_every_option(self):
        # The render command comes last, so that its form of an option's value is the one kept.
        options = {name: value for c in COMMANDS[::-1] for name, value in self.options(c).items()}
        page = (ROOT / "docs/rt.1").read_text().replace("\\-", "-").split(".SH OPTIONS")[1]
        self.assertEqual(dict(re.findall(r"\\fB(--[a-z-]+)\\fR ?(.*)", page)), options)
        self.assertEqual(
            set(re.findall(r"`(--[a-z-]+)", manual("commands.md", "conventions.md"))), set(options)
        )

    def test_each_conventions_option_draws_what_its_key_draws(self):
        rows = re.findall(r'\| `(".*)` \| `(--.*?)` \|', manual("conventions.md"))
        self.assertGreater(len(rows), 12)
        scene = json.loads(SAMPLES[0].read_text())
        scene["objects"][0]["material"] = {"specular": 2, "reflect": 0.3, "transmit": 0.2}
        scene.update(background=0.5, render={"width": 32, "height": 18})
        for key, option in rows:
            keyed = {**scene, "render": {**scene["render"], **json.loads(f"{{{key}}}")}}
            self.rt(self.path_of(scene), *option.split(), "-o", "option.ppm")
            self.rt(self.path_of(keyed), "-o", "key.ppm")
            self.rt("compare", "option.ppm", "key.ppm", "--tolerance", 0)

    def complete(self, *words):
        script = (
            'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _rt; echo "${COMPREPLY[@]}"'
        )
        return subprocess.check_output(
            ["bash", "-c", script, ROOT / "docs/rt.bash", RT, *words], cwd=self.folder, text=True
        ).split()

    def test_completion(self):
        for command in COMMANDS:
            self.assertEqual(self.complete(*command, "--"), list(self.options(command)))
        self.assertEqual(self.complete("a.json", "--aa", ""), ["off", "adaptive"])
        self.write("cone.json", "")
        self.assertEqual(self.complete("co"), ["convert", "compare", "cone.json"])


def alternatives(schema):
    if "$ref" in schema:
        return alternatives(SCHEMA["definitions"][schema["$ref"].split("/")[-1]])
    return [a for option in schema.get("anyOf", []) for a in alternatives(option)] or [schema]


class Schema(Case):
    """At each object of the schema, the loader's answer to a nonsense key lists its real ones."""

    def choices(self, scene):
        message = self.rt("info", self.path_of(scene), status=2).stderr
        return set(re.split(r", |\|", message.split("choose from: ")[1].strip()))

    def example(self, schema):
        schema = alternatives(schema)[0]
        if "examples" in schema or "const" in schema:
            return schema.get("const") or schema["examples"][0]
        return {key: self.example(schema["properties"][key]) for key in schema.get("required", [])}

    def walk(self, schema, embed, seen):
        options = [option for option in alternatives(schema) if id(option) not in seen]
        seen.update(map(id, options))
        types = {
            o["properties"]["type"]["const"] for o in options if "type" in o.get("properties", {})
        }
        if types:
            self.assertEqual(self.choices(embed({"type": "?" * 30})), types)
        for option in options:
            if "enum" in option and len(alternatives(schema)) == 1:
                self.assertEqual(self.choices(embed("?" * 30)), set(option["enum"]))
            if isinstance(option.get("items"), dict):
                self.walk(option["items"], lambda value: embed([value]), seen)
            if isinstance(option.get("additionalProperties"), dict):
                self.walk(option["additionalProperties"], lambda value: embed({"a": value}), seen)
            if "properties" not in option:
                continue
            base = self.example(option)
            self.assertEqual(self.choices(embed({"?" * 30: 0, **base})), set(option["properties"]))
            for key in set(option.get("required", [])) - {"type"}:
                self.refuses(
                    ["info", self.path_of(embed({k: base[k] for k in base if k != key}))],
                    f'"{key}" is missing',
                )
            for key, child in option["properties"].items():
                self.assertIn("description", child, key)
                if len(key) > 1:
                    self.assertRegex(self.manual, rf'[`"]{re.escape(child.get("const", key))}[`"]')
                self.walk(child, lambda value: embed({**base, key: value}), seen)

    def test_the_schema_has_the_loaders_keys(self):
        self.manual = manual("scenes.md", "conventions.md")
        seen = set()
        self.walk(SCHEMA, lambda scene: scene, seen)
        self.assertGreater(len(seen), 50)

    @needs("jsonschema")
    def test_the_samples_are_valid(self):
        def is_valid(*scenes):
            return (
                subprocess.run(
                    [
                        shutil.which("jsonschema"),
                        *(word for s in scenes for word in ("-i", s)),
                        ROOT / "docs/scene.schema.json",
                    ],
                    cwd=self.folder,
                    capture_output=True,
                ).returncode
                == 0
            )

        self.assertTrue(is_valid(*SAMPLES))
        self.assertFalse(is_valid(self.path_of({"objects": [{"type": "sphere", "raduis": 1}]})))
