"""Seeded scenes for tests/student/tracer.c, the mistakes that it makes, and rt's verdicts on them.

Run by itself, it prints how well the diagnosis does; `make bench` does that."""
import csv
import json
import math
import random
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import BUILD, RT, STUDENTS, Picture

WIDTH, HEIGHT = 200, 150
SPHERE, CYLINDER, CONE, BOWL, POLYGON = range(5)

# What the tracer is asked to do, and the causes that would be true of it.
KINDS = {
    **dict.fromkeys(["far_root", "no_far_root_clipped", "no_far_root_inside", "negative_t",
                     "first_hit", "culled", "fan", "no_caps", "local_t", "reverse_order", "radians",
                     "radius_not_squared"], "intersection"),
    **dict.fromkeys(["long_normal", "normal_by_m", "normal_not_turned", "normal_turned_away",
                     "cap_normal"], "normal"),
    "no_aspect": "camera fov", "skew_up": "camera", "look_at_direction": "camera",
    "fov_not_halved": "fov", "mirrored": "mirrored", "corner": "half_pixel",
    **dict.fromkeys(["no_shadows", "endless_shadows", "shadow_away", "opaque_shadows",
                     "black_shadows"], "shadows"),
    "acne": "acne", "negative_diffuse": "diffuse", "long_l": "diffuse",
    **dict.fromkeys(["other_highlight", "highlight_behind", "highlight_in_shadow", "view_reversed",
                     "no_exponent"], "highlight"),
    "ambient_each": "ambient", "first_light": "light", "sun_reversed": "light",
    "falloff_d": "falloff",
    **dict.fromkeys(["mirror_plus", "depth_short", "mirror_replaces", "mirror_misses_black"],
                    "reflection"),
    **dict.fromkeys(["eta_kept", "eta_inverted", "unbent", "black_total_reflection"], "refraction"),
    "wrap": "clamp", "clamp_each": "clamp", "gamma=2.2": "gamma", "bgr": "swapped",
}
MORE_KINDS = {
    "flipped": "flipped", "shift": "shift", "fov=52": "fov", "fov_across": "fov",
    "cone_normal": "normal", "ambient=0": "ambient", "ambient=2.7": "ambient",
    "diffuse=0.318": "diffuse", "normals": "diffuse normal", "specular=0": "highlight",
    "specular=0.4": "highlight", "mirror=0": "reflection", "mirror=1.6": "reflection",
    "no_refraction": "refraction", "unlit=1": "light", "absent=4": "object",
}
# rt has no row for these, so it may name their class, or nothing.
UNKNOWN_KINDS = {
    "half_lambert": "diffuse", "squared_cosine": "diffuse", "toon": "diffuse", "fog": "",
    "fisheye": "camera", "bent_mirror": "reflection", "wobbly_normal": "normal",
    "shadow_skew": "shadows", "dim_glass": "refraction", "vignette": "",
}
NO_MISTAKES = {"grid=2": "edges", "grid=3": "edges", "grid=7": "edges", "noise=1.5": "noise",
               "noise=6": "noise"}
# These two show only if shadow rays skip their own object, which is a mistake too.
ALSO_TRUE = {"negative_diffuse": "shadows", "highlight_behind": "shadows"}
TRUE_CAUSES = {**KINDS, **MORE_KINDS, **UNKNOWN_KINDS, **NO_MISTAKES}

STAR = [[(1 if i % 2 else 0.4) * math.cos(i * math.pi / 4),
         (1 if i % 2 else 0.4) * math.sin(i * math.pi / 4), 0] for i in (1, 2, 3, 4, 5, 6, 7, 0)]
SQUARE = [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]]


def random_world(seed):
    """A floor, and on it a mirror, glass, stretched quadrics and a star, under three lights."""
    rng = random.Random(seed)
    u = rng.uniform

    def thing(kind, place, radius=1, stretch=(1, 1, 1), tilt=0, turn=0, vertices=(), **keys):
        material = {"color": [u(0.1, 0.8) for _ in range(3)], "specular": u(0.4, 0.9),
                    "shininess": rng.choice([4, 8, 15, 30]), "reflect": 0, "transmit": 0,
                    "ior": 1.5, **keys}
        return {"kind": kind, "radius": radius, "stretch": stretch, "tilt": tilt, "turn": turn,
                "place": place, "material": material, "vertices": vertices}

    spots = rng.sample([(x, z) for x in (-3.3, -1.1, 1.1, 3.3) for z in (-1.6, 1.4)], 8)

    def on(spot, y):
        return [spots[spot][0] + u(-0.1, 0.1), y, spots[spot][1] + u(-0.2, 0.2)]

    eye = [u(-2, 2), u(4, 5.5), 9]
    lamp = [u(3, 5), u(5, 7), u(3, 5)]
    things = [
        thing(POLYGON, [0, 0, 0], stretch=[6, 4.5, 1], tilt=-90, vertices=SQUARE, specular=0.2,
              reflect=rng.choice([0, 0.3])),
        thing(SPHERE, on(0, 0.9), radius=u(0.65, 0.85), reflect=0.6),
        thing(SPHERE, on(1, 0.9), radius=u(0.7, 0.85), color=[0.05] * 3, transmit=0.85),
        thing(CYLINDER, on(2, 0.45), radius=0.6, stretch=[1.2, 1.3, 1], tilt=u(10, 30),
              turn=u(-40, 40), **rng.choice([{}, {}, {"color": [0.05] * 3, "transmit": 0.8}])),
        thing(SPHERE, on(3, 0.9), stretch=[1, u(0.4, 0.6), 0.7], tilt=u(20, 60), turn=u(0, 90)),
        thing(CONE, on(4, 0.2), radius=0.8, stretch=[1, 2, 0.8], tilt=u(-10, 10)),
        thing(BOWL, on(5, 0.2), stretch=[0.9, 1.4, 0.9], tilt=u(0, 25), turn=u(-30, 30)),
        thing(POLYGON, on(6, 1.3), stretch=[1.4, 1.4, 1], tilt=u(-20, 20), vertices=STAR,
              turn=rng.choice([0, 180]) + u(-25, 25)),
        thing(CYLINDER, on(7, 0.02), radius=0.7, stretch=[1, u(0.7, 1.2), 1], reflect=0.4),
        thing(SPHERE, [1.5 * c for c in lamp], radius=1.2),  # beyond a light
        thing(SPHERE, [1.6 * c + u(-1, 1) for c in eye], radius=1.3),  # behind the eye
    ]
    return {
        "eye": eye, "target": [u(-0.4, 0.4), u(-0.3, -0.1), u(-1.5, -1)],
        "sky": [0.1, 0.2, u(0.3, 0.6)], "fov": u(36, 42), "ambient": u(0.08, 0.2),
        "blinn": rng.randrange(2), "linear": rng.randrange(2),
        "lamps": [(0, 0, lamp, u(0.5, 0.7)), (0, 1, [u(-5, -3), u(4, 6), u(-4, 4)], u(15, 25)),
                  (1, 0, [u(-0.5, 0.5), -1, u(-0.8, 0.8)], u(0.25, 0.4))],
        "things": things,
    }


def as_object(thing):
    r, top = thing["radius"], {"from": [0, 0, 0], "to": [0, 1, 0]}
    shape = [
        {"type": "sphere", "center": [0, 0, 0], "radius": r},
        {"type": "cylinder", **top, "radius": r},
        {"type": "cone", **top, "radius": r},
        {"type": "quadric", "equation": "x^2 + z^2 = y", "clip": {"y": [0, 1]}},
        {"type": "polygon", "vertices": thing["vertices"]},
    ][thing["kind"]]
    steps = [{"scale": thing["stretch"]}, {"rotate_x": thing["tilt"]}, {"rotate_y": thing["turn"]},
             {"translate": thing["place"]}]
    return {**shape, "material": thing["material"], "transform": steps}


def as_scene(world):
    def light(is_sun, fades, vector, strength):
        if is_sun:
            return {"type": "directional", "direction": vector, "intensity": strength}
        return {"type": "point", "position": vector, "intensity": strength,
                "falloff": "inverse_square" if fades else "none"}

    return {
        "render": {"aa": "off", "depth": 4, "cutoff": 0, "gamma": 1 if world["linear"] else "srgb",
                   "highlight": "blinn" if world["blinn"] else "phong"},
        "camera": {"position": world["eye"], "look_at": world["target"], "fov": world["fov"]},
        "background": world["sky"], "ambient": world["ambient"],
        "lights": [light(*lamp) for lamp in world["lamps"]],
        "objects": [as_object(thing) for thing in world["things"]],
    }


def student_picture(world, *mistakes, size=(WIDTH, HEIGHT)):
    def flat(value):
        value = list(value.values()) if isinstance(value, dict) else value
        is_list = isinstance(value, (list, tuple))
        return [n for part in value for n in flat(part)] if is_list else [value]

    things = [[*list(t.values())[:-1], len(t["vertices"]), t["vertices"]] for t in world["things"]]
    numbers = flat([list(world.values())[:7], len(world["lamps"]), world["lamps"],
                    len(things), things])
    return subprocess.run([BUILD / "tests/student/tracer", *map(str, size), *mistakes],
                          input=" ".join(map(str, numbers)).encode(), capture_output=True,
                          check=True).stdout


def verdict(scene, picture, *options, folder):
    result = subprocess.run([RT, scene, "--reference", picture, "--json", "-o", "rt.ppm", *options],
                            cwd=folder, capture_output=True)
    assert result.returncode in (0, 1), result.stderr
    return json.loads(result.stdout)


def verdict_on(world, picture, *options, name="a.ppm"):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.json").write_text(json.dumps(as_scene(world), indent=1))
        Path(folder, name).write_bytes(picture)
        return verdict("a.json", name, *options, folder=folder)


def names(result):
    return {cause["cause"] for cause in result["causes"]}


def without(one, mistakes):
    """What comes along with a mistake stays, so that it is the mistake itself that must show."""
    return [m for m in mistakes if m != one] + ["skips_own"] * (one in ALSO_TRUE)


def shown_in(seed, mistakes):
    """The first world from this seed on in which each mistake changes 0.3% of the picture."""
    for attempt in range(seed, seed + 20_000, 1000):
        world = random_world(attempt)
        picture = student_picture(world, *mistakes)
        others = [student_picture(world, *without(one, mistakes)) for one in mistakes]
        changes = [Picture.from_ppm(picture).differing(Picture.from_ppm(p), 2) for p in others]
        if min(changes) >= 0.003 * WIDTH * HEIGHT:
            return world, picture
    return None


def judge(case):
    """The mistakes that rt names, those that it misses, and its false words."""
    seed, mistakes = case
    if not (shown := shown_in(seed, mistakes)):
        return [], [], []
    result = verdict_on(*shown)
    truths = [set(TRUE_CAUSES[mistake].split()) for mistake in mistakes]
    allowed = set().union(*truths, (ALSO_TRUE.get(mistake) for mistake in mistakes))
    false = sorted(names(result) - allowed)
    false += [f"right: {part}" for part in result["right"] if {part} in truths]
    false += [] if result["where"] else ["nowhere"]
    named = [m for m, truth in zip(mistakes, truths) if truth & names(result)]
    return named, [m for m in mistakes if m not in named], [(case, false)] if false else []


def judge_all(cases):
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(judge, cases))
    return [[item for result in results for item in result[k]] for k in range(3)]


def singly(kinds, seeds):
    return [(100 * seed + i, [kind]) for seed in seeds for i, kind in enumerate(kinds)]


def in_pairs(count, seed):
    rng, cases = random.Random(seed), []
    while len(cases) < count:
        pair = rng.sample([*KINDS, *MORE_KINDS], 2)
        causes = {TRUE_CAUSES[mistake] for mistake in pair}
        if len(causes) == 2 and causes not in ({"flipped", "mirrored"}, {"shift", "half_pixel"}):
            cases.append((seed + len(cases), pair))
    return cases


def published_verdicts():
    """Each published picture's name, its model-labelled classes, and rt's verdict."""
    def check(row):
        variant = ["--variant", row["variant"]] if row["variant"] else []
        with tempfile.TemporaryDirectory() as folder:
            result = verdict(STUDENTS / row["scene"], STUDENTS / row["picture"], *variant,
                             folder=folder)
        return row["picture"], set(row["classes"].split()), result

    with open(STUDENTS / "causes.tsv") as table, ThreadPoolExecutor(2) as pool:
        return list(pool.map(check, csv.DictReader(table, delimiter="\t")))


def score_published():
    """How many pictures have a known cause, those told truly, and those with a false line."""
    rows = published_verdicts()
    false = [name for name, truth, result in rows if names(result) - truth]
    true = [name for name, truth, result in rows if names(result) and name not in false]
    return sum(truth != {"unknown"} for _, truth, _ in rows), true, false


def seconds_for_a_large_picture():
    """The slowest of a few diagnoses at 1024 x 768, and a plain render of the same scene."""
    world, times = random_world(1), []
    for mistakes in ([], ["no_shadows"], ["fog"], ["fisheye", "toon"], ["acne", "gamma=2.2"]):
        picture = student_picture(world, *mistakes, size=(1024, 768))
        start = time.perf_counter()
        verdict_on(world, picture, *([] if mistakes else ["--max-pixels", "100%"]))
        times.append(time.perf_counter() - start)
    return max(times[1:]), times[0]


def report():
    print("The diagnosis, on seeded scenes drawn by the tests' own tracer:")
    for title, cases in (("common kinds, alone", singly(KINDS, range(3))),
                         ("two at once", in_pairs(100, 7)),
                         ("kinds that rt has no row for", singly(UNKNOWN_KINDS, range(3))),
                         ("anti-aliased or noisy", singly(NO_MISTAKES, range(3)))):
        named, missed, false = judge_all(cases)
        print(f"  {title}: {len(named)} of {len(named) + len(missed)} named, {len(false)} false")
    slowest, plain = seconds_for_a_large_picture()
    print(f"  at 1024 x 768: at most {slowest:.2f} s, beside {plain:.2f} s to render and compare")
    if not STUDENTS.is_dir():
        print(f"Students' pictures are skipped: {STUDENTS} is absent")
        return
    known, true, false = score_published()
    print(f"On students' published pictures (model-labelled): a true cause and no false one for "
          f"{len(true)} of {known}, and a false line on {len(false)} {' '.join(false)}")


if __name__ == "__main__":
    report()
