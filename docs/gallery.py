"""Renders scenes into a folder, with an index page: gallery.py RT FOLDER SCENE..."""
import html
import json
import subprocess
import sys
from pathlib import Path

HEAD = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>rt gallery</title>
<style>
body { font: 16px/1.5 system-ui, sans-serif; max-width: 90em; margin: 2em auto; padding: 0 1em }
main { display: grid; grid-template-columns: repeat(auto-fill, minmax(22em, 1fr)); gap: 2em }
figure { margin: 0 } img { width: 100% }
</style>
<h1>rt gallery</h1>
<main>
"""


def figure(rt: str, folder: Path, scene: Path) -> str:
    picture = f"{scene.stem}.png"
    subprocess.run([rt, scene, "-o", folder / picture], check=True)
    info = json.loads(subprocess.check_output([rt, "info", scene, "--json"]))
    link, name = html.escape(picture), html.escape(scene.name)
    return (f'<figure><a href="{link}"><img src="{link}" alt="{name}"></a><figcaption>'
            f'<b>{name}</b><br>{html.escape(info.get("description", ""))}</figcaption></figure>\n')


def main() -> None:
    rt, folder, scenes = sys.argv[1], Path(sys.argv[2]), sorted(map(Path, sys.argv[3:]))
    figures = "".join(figure(rt, folder, scene) for scene in scenes)
    (folder / "index.html").write_text(f"{HEAD}{figures}</main>\n</html>\n", encoding="utf-8")
    print(f"Open {folder / 'index.html'}")


if __name__ == "__main__":
    main()
