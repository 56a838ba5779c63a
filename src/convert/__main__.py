"""Turns a course's scene into an rt scene that gives the course's picture.

It reads the formats of UC San Diego, METU, Toronto, Illinois, Cornell and Brown, and tells them
apart by what they hold.
"""
from __future__ import annotations

import argparse
import sys
from pathlib import Path

import brown
import cornell
import metu
import toronto
import ucsd
import uiuc
from scene import Scene, write_whole
from source import Place, Refusal, commands, parse_json, parse_xml, printable, read_text


def convert(path: Path, variant: str | None) -> Scene:
    text = read_text(path)
    start = text.lstrip()[:1]
    parse = {"<": parse_xml, "{": parse_json}.get(start)
    root = parse(path, text) if parse else None
    if root and start == "<" and root.find("Cameras"):
        return metu.convert(root, variant)
    if root and (root.find("globalData") or root.find("cameraData")):
        return brown.convert(root, variant)
    if variant:
        raise Refusal(f"{path} has no variants; only METU's and Brown's scenes do")
    if root and start == "<" and root.name.lower() == "scene":
        return cornell.convert(root)
    if root and any(node.find("eye") or node.find("focal_length") for node in root.all("camera")):
        return toronto.convert(root)
    words = set() if root else {word for _, word, _ in commands(path, text)}
    if "png" in words:
        return uiuc.convert(path, text)
    if words & {"size", "camera"}:
        return ucsd.convert(path, text)
    Place(path, 1).fail("this is not a scene from UC San Diego, METU, Toronto, Illinois, Cornell "
                        "or Brown; rt reads its own JSON, NFF and OBJ as they are")


def main() -> int:
    parser = argparse.ArgumentParser(
        "rt-convert", description=__doc__,
        epilog="Example: rt-convert scene6.test | rt - --reference scene6.png")
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--variant", metavar="NAME",
                        help="a METU camera's image name, less its extension; or Brown's intersect")
    parser.add_argument("-o", "--output", metavar="SCENE.json", default="-",
                        help="instead of stdout; long lists of triangles go to OBJ files beside it")
    args = parser.parse_args()
    output = None if args.output == "-" else Path(args.output)
    try:
        if output and output.exists() and output.samefile(args.file):
            raise Refusal(f"the output would overwrite the input {args.file}; choose another name")
        is_file = output and (output.is_file() or not output.exists())
        text, models = convert(args.file, args.variant).files(output if is_file else None)
        for path, model in models.items():
            write_whole(path, model)
        if output:
            write_whole(output, text)
        else:
            print(text, end="", flush=True)
        return 0
    except Refusal as refusal:
        message = str(refusal)
    except RecursionError:
        message = f"{args.file} is nested too deeply; flatten its groups"
    except OSError as error:
        message = f"{error.filename or 'standard output'}: {error.strerror}"
    print(printable(message), file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main())
