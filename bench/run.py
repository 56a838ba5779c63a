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

import scenes

HERE = Path(__file__).parent
SIZE = 1024
OPTIONS = ["--size", f"{SIZE}x{SIZE}", "--aa", "off", "--depth", "5", "--cutoff", "0"]
SPD = ["balls", "gears", "mount", "rings", "teapot", "tetra", "tree"]
SAMPLES = sorted((HERE.parent / "scenes").glob("*.json"))
PARTS = ["peers", "scaling", "samples", "diagnosis", "playground"]
RELEASE = "64d0b36"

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
        scene = self.scene("molecules.nff", scenes.molecules, 50_000)
        one, two = self.in_turn([self.render(scene, "--threads", n) for n in "12"])
        gains = [median(one, seconds) / median(two, seconds)
                 for seconds in (lambda r: r.seconds, lambda r: r.phase("render"))]
        print(f"\nOn {scene.name} two threads are {gains[0]:.2f} times as fast as one, "
              f"and {gains[1]:.2f} times in tracing alone.")

    def release(self) -> list[Path]:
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

    def samples(self) -> None:
        programs, gains = [self.rt, *self.release()], []
        heading("sample", "seconds", f"speed over {RELEASE}", "spent on the PNG",
                "eye rays a pixel", "PSNR against 4 x 4, dB")
        for scene in SAMPLES:
            picture = self.work / "adaptive.png"
            *before, runs = self.in_turn([[rt, scene, "--json", "-o", picture]
                                          for rt in reversed(programs)])
            gains += [statistics.median(a.seconds / b.seconds for a, b in zip(old, runs))
                      for old in before]
            psnr = ""
            if '"area"' not in scene.read_text() and '"aperture"' not in scene.read_text():
                grid = run([self.rt, scene, "--json", "-o", self.work / "grid.png", "--aa", "4",
                            "--tolerance", "255", "--reference", picture])
                psnr = f"{json.loads(grid.stdout)['psnr'] or math.inf:.0f}"
            facts = json.loads(runs[0].stdout)
            row(scene.stem, f"{median(runs, lambda r: r.seconds):.2f}",
                f"{gains[-1]:.2f}" if before else "",
                f"{median(runs, lambda r: r.phase('write') / r.seconds):.0%}",
                f"{facts['eye_rays'] / facts['width'] / facts['height']:.1f}", psnr)
        if gains:
            row("**geometric mean**", "", f"**{statistics.geometric_mean(gains):.2f}**", "", "", "")

    def diagnosis(self) -> None:
        """The time that --reference adds, over that of a plain render."""
        mistakes = {"none": "", "shadows": "--shadows none",
                    "shadows and gamma": "--shadows none --gamma 1",
                    "one with no name": "--exposure 2"}
        heading("renders that a diagnosis costs, for the mistake", *mistakes)
        costs = []
        for scene in SAMPLES:
            plain: Command = [self.rt, scene, "--size", "640x480", "--aa", "off", "-o"]
            pictures = [self.work / f"student-{i}.ppm" for i in range(len(mistakes))]
            for picture, options in zip(pictures, mistakes.values()):
                run([*plain, picture, *options.split()])
            plain.append(self.work / "rt.png")
            alone, *checked = self.in_turn([plain, *([*plain, "--reference", p] for p in pictures)])
            costs.append([statistics.median(a.seconds / b.seconds - 1 for a, b in zip(runs, alone))
                          for runs in checked])
        row("median of the samples", *(f"{statistics.median(c):.1f}" for c in zip(*costs)))
        row("worst", *(f"{max(c):.1f}" for c in zip(*costs)))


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
    if args.only in (None, "samples"):
        bench.samples()
    if args.only in (None, "diagnosis"):
        bench.diagnosis()
    if args.only in (None, "playground"):
        playground()


if __name__ == "__main__":
    main()
