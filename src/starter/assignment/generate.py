"""Makes the programming assignment from the starter's sources. `make assignment` runs:

    generate.py RT ARCHIVE FOLDER

RT is the program rt, which renders the reference pictures. ARCHIVE is rt's source archive, from
which Gradescope builds rt. This writes FOLDER/assignment and FOLDER/assignment-solution."""
import itertools
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

import c_source
from exercises import STUBS, Stub

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[1]
# The starter does not need these files, and some of them would give answers away.
OMITTED = {"lecture/example.c", "lecture/triangle.h", "math/random.h", "math/span.h",
           "math/transform_step.h"}
# These files are ignored when an existing folder is compared with a new one, and may be deleted.
# `make check` or `make assignment` can make each of them again.
DISPOSABLE = ("starter", "grade.json", "render.log", "pictures/*.png", "rt-*.tar.gz")


def read_sources() -> dict[str, str]:
    """Returns the text of each of the starter's files, by its path below src/."""
    paths = [path for folder in ("math", "lecture", "starter")
             for pattern in ("*.[ch]", "*.json") for path in (SOURCE / folder).glob(pattern)]
    texts = {path.relative_to(SOURCE).as_posix(): path.read_text("utf-8") for path in paths}
    return {name: text for name, text in texts.items() if name not in OMITTED}


def students_sources(stubs: Iterable[Stub] = STUBS) -> dict[str, str]:
    """Returns the starter's files, with the given functions left for the students to write."""
    sources = read_sources()
    sources["lecture/edge_rule.c"] = (HERE / "edge_rule_stand_in.c").read_text("utf-8")
    for stub in stubs:
        comment = f"TODO (exercise {stub.exercise}): {stub.task}"
        sources[stub.file] = c_source.replace_body(
            sources[stub.file], stub.function, comment, stub.result)
        for helper in stub.helpers:
            if not c_source.find(sources[stub.file], helper):
                raise LookupError(f"there is no definition of {helper}()")
            sources = {name: c_source.remove(text, helper) for name, text in sources.items()}
    return sources


def write_sources(folder: Path, sources: dict[str, str]) -> None:
    for name, text in sources.items():
        path = folder / "src" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")


def write_folders(students: Path, solution: Path, rt: str, archive: Path) -> None:
    shutil.copytree(HERE / "files", students)
    shutil.copy(SOURCE.parent / "LICENSE", students)
    (students / "reference").mkdir()
    for scene in (students / "scenes").glob("*.json"):
        picture = students / "reference" / f"{scene.stem}.png"
        subprocess.run([rt, scene, "--quiet", "-o", picture], check=True)
    shutil.copytree(students, solution)
    shutil.copytree(HERE / "gradescope", solution, dirs_exist_ok=True)
    shutil.copy(archive, solution)
    write_sources(students, students_sources())
    write_sources(solution, read_sources())


def contents(folder: Path) -> dict[Path, bytes]:
    """Returns the folder's files, apart from those that can be made again."""
    disposable = {path for pattern in DISPOSABLE for path in folder.glob(pattern)}
    return {path.relative_to(folder): path.read_bytes()
            for path in folder.rglob("*") if path.is_file() and path not in disposable}


def install(new: Path, target: Path) -> None:
    """Moves a folder to `target`. An existing folder that differs is kept under another name."""
    if target.is_dir() and not target.is_symlink() and contents(target) == contents(new):
        shutil.rmtree(target)
    elif target.exists() or target.is_symlink():
        names = (target.with_name(f"{target.name}.earlier-{n}") for n in itertools.count(1))
        kept = next(name for name in names if not name.exists() and not name.is_symlink())
        target.rename(kept)
        print(f"{target} differed from the new folder, so it has been kept as {kept}")
    new.rename(target)
    print(f"wrote {target}")


def main() -> int:
    if len(sys.argv) != 4:
        print(__doc__, file=sys.stderr)
        return 2
    rt, archive, out = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    try:
        with tempfile.TemporaryDirectory(dir=out, prefix=".assignment-") as scratch:
            folders = [Path(scratch, "assignment"), Path(scratch, "assignment-solution")]
            write_folders(folders[0], folders[1], rt, archive)
            for folder in folders:
                install(folder, out / folder.name)
    except LookupError as error:
        print(f"{HERE / 'exercises.py'}: an entry of STUBS names a file or function that is not in "
              f"the source ({error}); correct that entry", file=sys.stderr)
        return 2
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"cannot make the assignment: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
