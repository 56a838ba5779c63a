"""Runs the end-to-end tests: all of tests/cli, or those whose names contain an argument.

With --quick it leaves out the files that take long, and the remaining tests skip their
long cases. The files run in parallel, one on each core."""
import io
import os
import sys
import time
import unittest
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

FOLDER = Path(__file__).parent / "cli"
SLOW = {"test_diagnosis", "test_docs", "test_packaging", "test_agreement", "test_limits",
        "test_exporters", "test_output", "test_structure", "test_mistake_rows", "test_equivalents",
        "test_true_lines", "test_fits", "test_shadow_diagnosis", "test_diagnosis_geometry",
        "test_grade_causes", "test_grade_html", "test_exercises"}


def run_file(name, words):
    """Returns how many of the file's tests ran, failed and were skipped."""
    sys.path.insert(0, str(FOLDER))
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in words] or None
    output, start = io.StringIO(), time.monotonic()
    result = unittest.TextTestRunner(output).run(loader.loadTestsFromName(name))
    problems = result.failures + result.errors
    failed = len({getattr(test, "test_case", test).id() for test, _ in problems})
    lines = [f"skipped {test.id()}: {reason}" for test, reason in result.skipped]
    if not result.wasSuccessful():
        lines.append(output.getvalue())
    if result.testsRun or lines:
        summary = f"{name}: {result.testsRun} tests in {time.monotonic() - start:.1f} s"
        print("\n".join([summary, *lines]), flush=True)
    return result.testsRun, failed, len(result.skipped)


def main():
    words = [word for word in sys.argv[1:] if word != "--quick"]
    files = {path.stem for path in FOLDER.glob("test_*.py")}
    if "--quick" in sys.argv:
        os.environ["RT_QUICK"] = "1"
        files -= SLOW
    # The slow files start first, so that the cores finish together.
    names = sorted(files, key=lambda name: (name not in SLOW, name))
    with ProcessPoolExecutor() as pool:
        counts = list(pool.map(run_file, names, [words] * len(names)))
    ran, failed, skipped = map(sum, zip(*counts))
    print(f"{ran - failed - skipped} passed, {failed} failed, {skipped} skipped")
    return 0 if ran and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
