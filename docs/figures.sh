#!/bin/sh
# Renews the pictures in docs/images and the worked examples in docs/lecture.md: figures.sh RT
set -eu
rt=$1

draw() {
    scene=$1 name=$2
    shift 2
    "$rt" "scenes/$scene.json" --size 560x315 --aa 4 "$@" -o "docs/images/$name.png"
}

draw 15-showpiece showpiece --size 960x540
draw 01-first-ray first-ray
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

# The starter's example, and one scene from each exercise of the assignment. This needs ImageMagick.
"$rt" src/lecture/example.json -o docs/images/starter.png
set --
for scene in 01b 02a 03a 04a 05b 06a 07c 08 09 10a 11b 12a; do
    "$rt" src/starter/assignment/files/scenes/"$scene"-*.json -o "out/exercise-$scene.png"
    set -- "$@" -label "exercise $(echo "$scene" | sed 's/^0//; s/[a-z]//')" "out/exercise-$scene.png"
done
montage "$@" -tile 4x -geometry +4+4 -depth 8 -strip docs/images/exercises.png

# The worked examples of docs/lecture.md, and their drawings.
"${PYTHON:-python3}" docs/worked_examples.py "$rt" docs/lecture.md
plot() {
    scene=$1 name=$2
    shift 2
    "$rt" trace "scenes/$scene.json" "$@" --plot "docs/images/$name.svg" --quiet >/dev/null
}
plot 16-polygons-in-space polygon-areas --pixel 600,250 --step 2
plot 16-polygons-in-space polygon-plane --pixel 600,250 --step 4
plot 16-polygons-in-space polygon-projection --pixel 600,250 --step 6
plot 16-polygons-in-space polygon-miss --pixel 670,110 --object trapezoid
plot 16-polygons-in-space inside-2d --pixel 600,250 --method 2d --step 8
for method in 3d crossings angle; do
    plot 16-polygons-in-space "inside-$method" --pixel 600,250 --method "$method" --step 7
done
plot 06-sweep quadric-hit --pixel 600,360
plot 06-sweep quadric-miss --pixel 800,360 --object hyperboloid

# The grade report of a small class. Its screenshot needs Chromium.
rm -rf out/grade
mkdir -p out/grade/scenes
for scene in 01-first-ray 03-concave-polygons 05-clipping 07-shadows 08-mirrors 09-whitted; do
    sed 's/"width": 1280, "height": 720/"width": 256, "height": 144, "aa": "off"/' \
        "scenes/$scene.json" >"out/grade/scenes/$scene.json"
done
hand_in() {
    folder=out/grade/class/student-$1
    shift
    mkdir -p "$folder"
    for scene in out/grade/scenes/*.json; do
        "$rt" "$scene" "$@" -o "$folder/$(basename "$scene" .json).png"
    done
}
hand_in 01
hand_in 02 --shadows none
hand_in 03 --sample-at 0.501,0.5
hand_in 04 --highlight blinn
hand_in 05
rm out/grade/class/student-05/09-whitted.png
echo 'not a picture' >out/grade/class/student-05/08-mirrors.png
"$rt" grade out/grade/scenes out/grade/class --class --html out/grade/grades.html || [ $? = 2 ]
[ "$(id -u)" != 0 ] || as_root=--no-sandbox
chromium --headless --disable-background-networking \
    ${as_root:+"$as_root"} --hide-scrollbars --window-size=760,556 \
    --screenshot=docs/images/grade.png out/grade/grades.html
