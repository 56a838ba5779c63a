// The mistakes that rt can name. A new one is a row here, and perhaps a knob in trial.c.
#include "diagnose/lab.h"
#include "explain/explain.h"

// In the advice, # is the value, @ the second picture and ^ the first.

const Hypothesis HYPOTHESES[] = {
    {"flipped", LAYOUT, FIXED, 1, "flipped top to bottom; row 0 is the top of the picture", 0},
    {"mirrored", LAYOUT, FIXED, 2, "mirrored left to right; the camera's right is forward x up", 0},
    {"rotated", LAYOUT, FIXED, 3, "flipped and mirrored; check the signs of right and up", 0},
    {"swapped", SWAP, FIXED, 1, "red and blue are swapped; one picture is stored as BGR", 0},
    {"gamma", GAMMA, EACH, 8, "gamma: #; check how light becomes bytes", 0},
    {"shift", SHIFT, EACH, 8, "a shift of one pixel: @ lies # from ^; an index is off by one", 0},
    {"half_pixel", HALF_PIXEL, EACH, 8, "a shift of half a pixel; see where in a pixel you aim", 0},
    {"shadows", SHADOWS, FIXED, SHADOWS_NONE, "shadows are missing; send a ray to each light", 0},
    {"shadows", SHADOWS, FIXED, SHADOWS_OPAQUE, "#; see what a shadow ray does at a hit", 0},
    {"shadows", SHADOWS, FIXED, SHADOWS_FILTERED, "shadow rays pass glass; let it block", 0},
    {"shadows", ENDLESS, FIXED, 1, "things beyond a light cast shadows; stop its ray there", 0},
    {"ambient", AMBIENT, FIXED, 0, "the ambient term is missing; add it once at each hit", 0},
    {"ambient", AMBIENT, FIXED, 0, "ambient is added for each light; add it outside the loop", 1},
    {"highlight", SPECULAR, FIXED, 0, "highlights are missing; add the specular term", 0},
    {"highlight", HIGHLIGHT, EACH, 3, "the highlight is #; the scene has another formula", 0},
    {"highlight", VIEWER, FIXED, 1, "h is skewed; make l and v unit before adding them", 0},
    {"highlight", VIEWER, FIXED, 1, "in mirrors, v points to the camera; use -d of that ray", 1},
    {"reflection", REFLECT, FIXED, 0, "mirrors show nothing; trace m = d - 2 (d.n) n", 0},
    {"refraction", TRANSMIT, FIXED, 0, "nothing is seen through glass; trace the refracted ray", 0},
    {"refraction", TRANSMIT, FIXED, 0, "glass is opaque; trace the refracted ray and add it", 1},
    {"reflection", DEPTH, EACH, 12, "rays stop at depth #; the eye ray has depth 1", 0},
    {"refraction", INDEX, FIXED, -1, "the index is inverted; going in, eta is 1 / ior", 0},
    {"refraction", INDEX, FIXED, 0, "glass does not bend rays; apply Snell's law", 0},
    {"refraction", INDEX, FIXED, 1, "rays leave glass as they enter it; invert eta there", 0},
    {"light", LIGHT_OFF, EACH, 8, "light # is missing; loop over all lights, and add them up", 0},
    {"light", LIGHT_REVERSED, EACH, 8, "light # is reversed; l points toward the light", 0},
    {"light", LIGHT_REVERSED, FIXED, 0, "all lights are reversed; l points toward the light", 0},
    {"falloff", FALLOFF, EACH, 5, "the lights' falloff is #; see how distance dims them", 0},
    {"fov", ZOOM, EACH, 2, "the field of view is taken along the picture's other side", 0},
    {"fov", STRETCH, FIXED, 0, "the view is stretched; scale x by width / height", 1},
    {"diffuse", NORMALS, EACH, 4, "normals are drawn as colours; shade each hit instead", 0},
    {"diffuse", DIFFUSE, FIXED, 0, "the diffuse term is missing; add color n.l for each light", 0},
    {"object", ABSENT, EACH, MOST_SUSPECTS, "# is missing; check its parsing and its roots", 0},
    {"brightness", BYTE_GAIN, FITTED, 8, "brightness: the values of @ are # times those of ^", 0},
    {"brightness", LIGHT_GAIN, FITTED, 8, "brightness: the light in @ is # times that in ^", 0},
    {"ambient", AMBIENT, FITTED, 16, "ambient is # times as bright; check its factors", 0},
    {"diffuse", DIFFUSE, FITTED, 8, "diffuse is # times as bright; check its factors", 0},
    {"highlight", SPECULAR, FITTED, 8, "highlights are # times as bright; check their factors", 0},
    {"highlight", SHININESS, FITTED, 8, "the highlight's exponent is # times the scene's", 0},
    {"reflection", REFLECT, FITTED, 8, "mirrors are # times as bright; check their weight", 0},
    {"refraction", TRANSMIT, FITTED, 8, "glass passes # times as much; check its weight", 0},
    {"light", STRENGTH, FITTED, 16, "the lights are # times as strong; check their units", 0},
    {"fov", ZOOM, FITTED, 4, "the field of view is #; use tan(fov / 2), in radians", 0},
    {"fov", STRETCH, FITTED, 2, "the view is # times as wide; use W / H on tan(fov / 2)", 0},
    {"falloff", FALLOFF, FITTED, 1000, "lights fall off about as 1 / (1 + # d)", 1},
    {"falloff", FALLOFF, FITTED, 1000, "lights fall off about as 1 / (1 + # d^2)", 2},
    {"falloff", FALLOFF, FITTED, 1000, "lights fall off about as 1 / (# d)", 3},
    {"falloff", FALLOFF, FITTED, 1000, "lights fall off about as 1 / (# d^2)", 4},
    {"edges", ONE_RAY, PATTERN, 1, "@ has no anti-aliasing; compare with --aa off", 0},
    {"edges", BLURRED, PATTERN, 1, "only edges differ, and # is anti-aliased more; match --aa", 0},
    {"half_pixel", BLURRED, PATTERN, 1, "a shift of half a pixel; aim at (x + 0.5, y + 0.5)", 1},
    {"acne", ACNE, PATTERN, 1, "shadow acne speckles #; start shadow rays off the surface", 0},
    {NULL, 0, FIXED, 0, NULL, 0}};

int value_count(const Lab *lab, const Hypothesis *row) {
    const Scene *scene = lab->question->scene;
    const bool can_render = scene && scene->settings.mode == MODE_SHADED;
    if (row->values == PATTERN || (row->knob > ACNE && !can_render)) return 0;
    if (row->values != EACH) return 1;
    if (row->knob == ABSENT) return lab->suspect_count;
    const bool names_a_light = row->knob == LIGHT_OFF || row->knob == LIGHT_REVERSED;
    return (int)(names_a_light ? min(row->value, (double)scene->lights.count) : row->value);
}

double nth_value(const Lab *lab, const Hypothesis *row, int n) {
    const double aspect = (double)lab->a->width / lab->a->height;
    if (row->knob == ZOOM) return n == 0 ? 1 / aspect : aspect;
    const Scene *scene = lab->question->scene;
    if (row->knob == GAMMA && scene && GAMMAS[gamma_from(n + 1)] != scene->settings.gamma) return 0;
    if (row->knob == STRETCH) return 1 / aspect;
    if (row->knob == AMBIENT && row->variant) return (double)scene->lights.count;
    return row->values == EACH ? n + 1 : row->value;
}

static const char *picture_name(const Lab *lab, bool second) {
    if (lab->question->scene) return second ? "the picture" : "rt's";
    return second ? "the second picture" : "the first picture";
}

static const char *value_in_words(const Lab *lab, Mistake mistake) {
    Arena *arena = lab->arena;
    const Scene *scene = lab->question->scene;
    const double value = mistake.value;
    const int index = (int)value - 1;
    switch (mistake.row->knob) {
    case GAMMA:
        return formatted(arena, "%s is %s, and %s is %s", picture_name(lab, true),
                         choice_name(arena, GAMMA_NAMES, gamma_to(value)), picture_name(lab, false),
                         choice_name(arena, GAMMA_NAMES, gamma_from(value)));
    case SHIFT: return formatted(arena, "(%d, %d)", step_x(value), step_y(value));
    case BLURRED:
    case ACNE: return picture_name(lab, value > 0);
    case SHADOWS:
        return scene->settings.shadows == SHADOWS_NONE ? "there are shadows, but the scene has none"
                                                       : "glass casts opaque shadows";
    case HIGHLIGHT: return choice_name(arena, "Phong's m.l|Blinn's n.h|Blinn's, times n.l", index);
    case LIGHT_OFF:
    case LIGHT_REVERSED: return formatted(arena, "%d", index);
    case ABSENT: return formatted(arena, "\"%s\"", shape_label(arena, lab->suspects[index]));
    case ZOOM:
        if (scene->view.orthographic) return formatted(arena, "%.3g times as tall", value);
        return formatted(arena, "%.1f degrees, not %g",
                         2 * degrees(atan(value * tan(radians(scene->view.fov) / 2))),
                         scene->view.fov);
    default: break;
    }
    const bool is_named = mistake.row->values == EACH && mistake.row->knob == FALLOFF;
    return is_named ? choice_name(arena, FALLOFF_NAMES, index) : formatted(arena, "%.3g", value);
}

const char *advice_for(const Lab *lab, Mistake mistake) {
    Text text = {.arena = lab->arena};
    for (const char *c = mistake.row->advice; *c; c++) {
        const bool is_picture = *c == '@' || (*c == '^' && c[-1] == ' ');
        const char *words = *c == '#' ? value_in_words(lab, mistake) : (char[]){*c, 0};
        text_add(&text, is_picture ? picture_name(lab, *c == '@') : words);
    }
    return text.bytes;
}
