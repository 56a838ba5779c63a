"""The lecture's example and rt agree, and no shortcut changes a pixel."""
import subprocess
from concurrent.futures import ThreadPoolExecutor

import random_scenes
from support import BUILD, ROOT, SANITIZED, WINDOWS, Case

SCENES = 60 if SANITIZED or WINDOWS else 300


class Agreement(Case):
    def test_the_lectures_example_draws_rts_picture(self):
        self.write("example.ppm", subprocess.check_output([BUILD / "lecture"]))
        self.rt(ROOT / "src/lecture/example.json", "--reference", "example.ppm", "--max-pixels",
                "0.5%")

    def test_random_scenes_have_the_same_bytes_without_shortcuts(self):
        paths = [random_scenes.write_scene(self.folder, seed) for seed in range(SCENES)]
        with ThreadPoolExecutor(2) as pool:
            agree = list(pool.map(random_scenes.shortcuts_agree, paths))
        self.assertEqual([path.name for path, same in zip(paths, agree) if not same], [])
