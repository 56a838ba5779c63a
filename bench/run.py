"""Times rt against its peers and its last release, as whole processes taken in turn."""
import argparse
import json
import math
import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import grading
import scenes

HERE = Path(__file__).parent
SIZE = 1024
OPTIONS = ["--size", f"{SIZE}x{SIZE}", "--aa", "off", "--depth", "5", "--cutoff", "0"]
PLAIN_SIZE = "320x180"  # the plain path would take minutes over a whole mesh
SPD = ["balls", "gears", "mount", "rings", "teapot", "tetra", "tree"]
SAMPLES = sorted((HERE.parent / "scenes").glob("*.json"))
PARTS = ["peers", "scaling", "memory", "samples", "release", "diagnosis", "grading", "playground"]
RELEASE = "d77ead8"

# The peers round differently at silhouettes, and POV-Ray weights glass in its own way. A wrong
# scene or camera would differ in far more than this.
TOLERANCE = 8
LEAST_AGREEMENT = {"packets": 0.97, "embree": 0.97, "povray": 0.85}

Command = list[str | Path]


@dataclass
class Run:
    seconds: float
    megabytes: float
    stdout: str

    def phase(self, *names: str) -> float:
        return float(sum(json.loads(self.stdout)["seconds"][name] for name in names))


def run(command: Command) -> Run:
    """GNU time gives the peak memory. Asked from here, Linux would count this process's in it."""
    start = time.perf_counter()
    result = subprocess.run(["time", "--format", "\n%M", *command], capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if result.returncode not in ((0, 1) if "--reference" in command else (0,)):
        sys.exit(f"failed: {' '.join(map(str, command))}\n{result.stderr}")
    return Run(seconds, int(result.stderr.split()[-1]) * 1024 / 1e6, result.stdout)


def median(runs: list[Run], value: Callable[[Run], float]) -> float:
    return statistics.median(map(value, runs))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


@dataclass
class Bench:
    rt: Path
    work: Path
    repeats: int

    def scene(self, name: str, write: Callable[[Path, int], None], count: int) -> Path:
        path = self.work / f"{count}-{name}"
        if not path.exists():
            partial = path.with_name(f"partial-{name}")
            write(partial, count)
            partial.rename(path)
        return path

    def render(self, scene: Path, *options: str) -> Command:
        return [self.rt, scene, *OPTIONS, *options, "--json", "-o", self.work / "rt.ppm"]

    def in_turn(self, commands: list[Command]) -> list[list[Run]]:
        rounds = [[run(command) for command in commands] for _ in range(self.repeats)]
        return [list(runs) for runs in zip(*rounds)]

    def find_peers(self) -> list[str]:
        compiler = os.environ.get("CC", "cc")
        build: Command = [compiler, "-O3", "-march=native", "-fopenmp", HERE / "embree_whitted.c",
                          "-lembree3", "-lm"]
        found = {name: subprocess.run([*build, flag, "-o", self.work / name],
                                      capture_output=True).returncode == 0
                 for name, flag in (("packets", "-DPACKETS"), ("embree", "-UPACKETS"))}
        found["povray"] = shutil.which("povray") is not None
        for name in (name for name in found if not found[name]):
            print(f"Skipping {name}: it is not installed. 'make deps bench' installs it.")
        return [name for name in found if found[name]]

    def peer_command(self, peer: str, scene: Path) -> Command:
        picture = self.work / f"{peer}.ppm"
        if peer != "povray":
            return [self.work / peer, scene, str(SIZE), picture]
        translation = self.work / "scene.pov"
        with translation.open("w") as file:
            subprocess.run([sys.executable, HERE / "to_povray.py", scene, str(SIZE), str(SIZE)],
                           stdout=file, check=True)
        return ["povray", translation, f"+W{SIZE}", f"+H{SIZE}", "-D", "-A", "+FP", "File_Gamma=1",
                f"+WT{len(os.sched_getaffinity(0))}", f"+O{picture}"]

    def agreement(self, peer: str, scene: Path) -> float:
        result = json.loads(subprocess.run(
            [self.rt, "compare", self.work / "rt.ppm", self.work / f"{peer}.ppm", "--json",
             "--tolerance", str(TOLERANCE)], capture_output=True).stdout)
        share = float(1 - result["differing_pixels"] / result["pixels"])
        if share < LEAST_AGREEMENT[peer]:
            sys.exit(f"{scene.name}: only {share:.1%} of the pixels agree with {peer}")
        return share

    def race(self, scene: Path, peers: list[str]) -> dict[str, float]:
        ours, *theirs = self.in_turn(
            [self.render(scene), *(self.peer_command(peer, scene) for peer in peers)])
        ratios, cells = {}, {peer: ["", "", ""] for peer in LEAST_AGREEMENT}
        for peer, runs in zip(peers, theirs):
            ratios[peer] = statistics.median(a.seconds / b.seconds for a, b in zip(ours, runs))
            cells[peer] = [f"{ratios[peer]:.2f}", f"{self.agreement(peer, scene):.1%}",
                           f"{median(runs, lambda r: r.megabytes):.0f}"]
        rays = sum(n for key, n in json.loads(ours[0].stdout).items() if key.endswith("_rays"))
        row(scene.name, f"{median(ours, lambda r: r.seconds):.2f}",
            f"{rays / median(ours, lambda r: r.phase('render')) / 1e6:.1f}",
            f"{median(ours, lambda r: r.megabytes):.0f}", *cells["packets"],
            *cells["embree"][:1], *cells["povray"])
        return ratios

    def peers(self, spd: Path) -> None:
        peers = self.find_peers()
        if not spd.is_dir():
            print(f"Skipping Haines' scenes: {spd} is absent. Name their folder with SPD=.")
        heading("scene", "rt, s", "Mrays/s", "MB", "rt / packets", "agree", "MB",
                "rt / single rays", "rt / POV-Ray", "agree", "MB")
        if spd.is_dir():
            ratios = [self.race(spd / f"{name}.nff", peers) for name in SPD]
            means = {peer: f"**{math.prod(r[peer] for r in ratios)**(1 / len(SPD)):.2f}**"
                     for peer in peers}
            row("**SPD, geometric mean**", "", "", "", means.get("packets", ""), "", "",
                means.get("embree", ""), means.get("povray", ""), "", "")
        self.race(self.scene("terrain.nff", scenes.terrain, 10**6), peers)
        self.race(self.scene("terrain.obj", scenes.terrain, 10**6), [])
        self.race(self.scene("molecules.nff", scenes.molecules, 50_000), peers)
        self.race(self.scene("quadrics.json", scenes.quadrics, 1000),
                  [peer for peer in peers if peer == "povray"])

    def scaling(self) -> None:
        heading("scene", "objects", "load and build, s", "growth", "tracing, s", "growth", "MB")
        for name, write in (("terrain.nff", scenes.terrain), ("molecules.nff", scenes.molecules),
                            ("materials.json", scenes.named_materials),
                            ("vertices.json", scenes.one_polygon)):
            counts = [10**4, 10**5, 10**6]
            before: list[float] = []
            for count, runs in zip(counts, self.in_turn(
                    [self.render(self.scene(name, write, count)) for count in counts])):
                times = [median(runs, lambda r: r.phase("load", "build")),
                         median(runs, lambda r: r.phase("render"))]
                growth = [f"{now / then:.1f}" for now, then in zip(times, before)] or ["", ""]
                row(name, f"{count:,}", f"{times[0]:.3f}", growth[0], f"{times[1]:.3f}", growth[1],
                    f"{median(runs, lambda r: r.megabytes):.0f}")
                before = times
        model, course = self.in_turn([self.render(self.scene(name, scenes.terrain, 10**5))
                                      for name in ("terrain.obj", "terrain.test")])
        loads = [median(runs, lambda r: r.phase("load")) for runs in (model, course)]
        print(f"\n100,000 triangles in a course's file take {loads[1] / loads[0]:.1f} times "
              "as long to load as in OBJ.")
        scene = self.scene("molecules.nff", scenes.molecules, 50_000)
        one, two = self.in_turn([self.render(scene, "--threads", n) for n in "12"])
        gains = [median(one, seconds) / median(two, seconds)
                 for seconds in (lambda r: r.seconds, lambda r: r.phase("render"))]
        print(f"\nOn {scene.name} two threads are {gains[0]:.2f} times as fast as one, "
              f"and {gains[1]:.2f} times in tracing alone.")

    def memory(self) -> None:
        """Compares the peak memory of one mesh in each course's format with that in OBJ."""
        count = 10**6
        model = self.scene("terrain.obj", scenes.terrain, count)
        files = {
            "OBJ": model,
            "Toronto, binary STL": scenes.toronto_scene(
                self.scene("binary.stl", scenes.binary_stl_terrain, count)),
            "Toronto, text STL": scenes.toronto_scene(
                self.scene("text.stl", scenes.text_stl_terrain, count)),
            "METU, XML": self.scene("terrain.xml", scenes.terrain, count),
            "UC San Diego, `tri`": self.scene("terrain.test", scenes.terrain, count),
            "Illinois, `tri`": self.scene("terrain.txt", scenes.terrain, count),
            "Cornell, OBJ": scenes.cornell_scene(model),
        }
        commands: list[Command] = [[self.rt, file, *OPTIONS, "-o", self.work / "rt.png"]
                                   for file in files.values()]
        peaks = [median(runs, lambda r: r.megabytes) for runs in self.in_turn(commands)]
        heading("a million triangles", "MB", "ratio to OBJ")
        for name, peak in zip(files, peaks):
            row(name, f"{peak:.0f}", f"{peak / peaks[0]:.2f}")

    def build_release(self) -> list[Path]:
        """Its program, built from the history, or nothing in a copy that has no history."""
        folder = self.work / RELEASE
        archive = subprocess.run(["git", "archive", RELEASE], cwd=HERE.parent, capture_output=True)
        if archive.returncode != 0:
            print(f"Skipping the release: this copy has no commit {RELEASE}.")
            return []
        folder.mkdir(exist_ok=True)
        subprocess.run(["tar", "-xf", "-", "-C", folder], input=archive.stdout, check=True)
        subprocess.run(["make", "-s", "-C", folder], env={"PATH": os.environ["PATH"]}, check=True)
        return [folder / "rt"]

    def release(self, spd: Path) -> None:
        for before in self.build_release():
            groups: dict[str, list[Command]] = {
                "samples": [[scene, "-o", self.work / "rt.png"] for scene in SAMPLES],
                "SPD": [self.render(scene)[1:] for scene in sorted(spd.glob("*.nff"))],
            }
            heading("scene", f"speed over {RELEASE}", "MB", "its MB")
            for group, commands in groups.items():
                gains = []
                for command in commands:
                    old, new = self.in_turn([[before, *command], [self.rt, *command]])
                    gains.append(statistics.median(a.seconds / b.seconds for a, b in zip(old, new)))
                    row(Path(command[0]).stem, f"{gains[-1]:.2f}",
                        *(f"{median(runs, lambda r: r.megabytes):.1f}" for runs in (new, old)))
                if gains:
                    mean = statistics.geometric_mean(gains)
                    row(f"**{group}, geometric mean**", f"**{mean:.2f}**", "", "")

    def samples(self) -> None:
        heading("sample", "seconds", "spent on the PNG", "speed over the plain path",
                "eye rays a pixel", "PSNR against 4 x 4, dB")
        for scene in SAMPLES:
            picture = self.work / "adaptive.png"
            (runs,) = self.in_turn([[self.rt, scene, "--json", "-o", picture]])
            small: Command = [self.rt, scene, "--size", PLAIN_SIZE, "--json", "-o",
                              self.work / "rt.ppm"]
            plain, fast = (run([*small, "--accel", accel]).phase("build", "render")
                           for accel in ("none", "bvh"))
            psnr = ""
            if '"area"' not in scene.read_text() and '"aperture"' not in scene.read_text():
                grid = run([self.rt, scene, "--json", "-o", self.work / "grid.png", "--aa", "4",
                            "--tolerance", "255", "--reference", picture])
                psnr = f"{json.loads(grid.stdout)['psnr'] or math.inf:.0f}"
            facts = json.loads(runs[0].stdout)
            row(scene.stem, f"{median(runs, lambda r: r.seconds):.2f}",
                f"{median(runs, lambda r: r.phase('write') / r.seconds):.0%}",
                f"{plain / fast:.1f}",
                f"{facts['eye_rays'] / facts['width'] / facts['height']:.1f}", psnr)


def diagnosis(rt: Path) -> None:
    """The tests own the scenes, and the tracer that makes the mistakes."""
    print(flush=True)
    subprocess.run([sys.executable, HERE.parent / "tests/cli/scores.py"], check=True,
                   env={**os.environ, "RT": str(rt)})


def playground() -> None:
    if not all(map(shutil.which, ("emcc", "npm", "chromium"))):
        print("\nSkipping the playground. 'make deps test-web' installs what it needs.")
        return
    subprocess.run(["make", "-s", "bench-web"], cwd=HERE.parent, check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rt", type=Path, required=True)
    parser.add_argument("--spd", type=Path, required=True)
    parser.add_argument("--work", type=Path, required=True)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--only", choices=PARTS)
    args = parser.parse_args()
    if not shutil.which("time"):
        sys.exit("GNU time is missing. 'make deps bench' installs it.")
    args.work.mkdir(parents=True, exist_ok=True)
    bench = Bench(args.rt.resolve(), args.work, args.repeats)
    if args.only in (None, "peers"):
        bench.peers(args.spd)
    if args.only in (None, "scaling"):
        bench.scaling()
    if args.only in (None, "memory"):
        bench.memory()
    if args.only in (None, "samples"):
        bench.samples()
    if args.only in (None, "release"):
        bench.release(args.spd)
    if args.only in (None, "diagnosis"):
        diagnosis(bench.rt)
    if args.only in (None, "grading"):
        grading.report(bench.rt, bench.work)
    if args.only in (None, "playground"):
        playground()


if __name__ == "__main__":
    main()
