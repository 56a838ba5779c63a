#!/bin/sh
# Renews the pictures in docs/images: figures.sh RT
set -eu
rt=$1

draw() {
    scene=$1 name=$2
    shift 2
    "$rt" "scenes/$scene.json" --size 560x315 --aa 4 "$@" -o "docs/images/$name.png"
}

draw 15-showpiece showpiece --size 960x540
draw 01-first-ray depth --mode depth
draw 02-convex-polygons plane --mode normal
draw 02-convex-polygons convex
draw 03-concave-polygons concave
draw 04-quadric-classes quadrics
draw 05-clipping clipping
draw 07-shadows shadows
draw 15-showpiece lambert --stage lambert
draw 09-whitted whitted
draw 09-whitted aliased --size 320x180 --aa off
draw 09-whitted smooth --size 320x180 --aa adaptive
"$rt" trace scenes/01-first-ray.json --pixel 860,400 --svg docs/images/rays.svg --quiet
"$rt" scenes/01-first-ray.json --size 288x162 --stage lambert -o out/no-shadows.png
"$rt" scenes/01-first-ray.json --reference out/no-shadows.png --diff docs/images/diff.png \
    -o out/shadows.png || [ $? = 1 ]
