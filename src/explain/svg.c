// Draws a ray tree over a picture of the scene from the side.
#include "explain/explain.h"
#include "render/render.h"

enum {
    LEGEND_HEIGHT = 80,
    NORMAL_LENGTH = 44,
    LETTER_WIDTH = 11,
    LINE_HEIGHT = 24,
    LONGEST_LABEL = 40
};
enum { NORMAL = RAY_KINDS, INKS };

// Blue, green and vermilion are from Okabe and Ito's palette for the colour-blind.
static const char *const COLORS[INKS] = {"#0072b2", "#cc3399", "#009e73", "#d55e00", "#222222"};

typedef struct {
    Text *svg;
    const Scene *scene;
    Figure figure;
    LIST(Box) taken; // by labels and symbols
} Drawing;

static Vec3 on_page(const Drawing *drawing, Vec3 point) {
    const Vec3 at = camera_project(&drawing->figure.camera, point);
    return vec3(at.x, at.y, 0);
}

static void draw_line(Text *svg, Vec3 a, Vec3 b, int ink, const char *style) {
    text_printf(svg, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" class=\"%s\"/>\n", a.x, a.y,
                b.x, b.y, COLORS[ink], style);
}

static void draw_arrow(Text *svg, Vec3 a, Vec3 b, int ink) {
    const Vec3 d = unit_or_zero(sub(b, a)), side = vec3(-d.y, d.x, 0);
    const double head = min(ink == NORMAL ? 10 : 16, length(sub(b, a)));
    const Vec3 neck = add_scaled(b, d, -head), barb = scale(side, 0.4 * head);
    draw_line(svg, a, neck, ink, ink == NORMAL ? "normal" : RAY_NAMES[ink]);
    text_printf(svg, "<path d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fz\" fill=\"%s\"/>\n", b.x, b.y,
                neck.x + barb.x, neck.y + barb.y, neck.x - barb.x, neck.y - barb.y, COLORS[ink]);
}

static void draw_cross(Text *svg, Vec3 at) {
    text_printf(svg, "<path d=\"M%.1f %.1fm-8 -8l16 16m0 -16l-16 16\" class=\"blocked\"/>\n", at.x,
                at.y);
}

static void draw_text(Text *svg, Vec3 at, const char *words, int ink, const char *anchor) {
    text_printf(svg, "<text x=\"%.1f\" y=\"%.1f\" fill=\"%s\" text-anchor=\"%s\">", at.x, at.y + 7,
                COLORS[ink], anchor);
    text_add_markup(svg, words);
    text_add(svg, "</text>\n");
}

static bool claim(Drawing *drawing, Box box) {
    if (box.min.x < 0 || box.min.y < 0 || box.max.x > FIGURE_WIDTH || box.max.y > FIGURE_HEIGHT)
        return false;
    for (size_t i = 0; i < drawing->taken.count; i++)
        if (!box_is_empty(box_intersection(box, drawing->taken.items[i]))) return false;
    PUSH(drawing->svg->arena, drawing->taken, box);
    return true;
}

// Takes the nearest free place around `at`. Where there is none, the label is left out.
static void draw_label(Drawing *drawing, Vec3 at, const char *words, int ink) {
    const Vec3 half =
        vec3(LETTER_WIDTH * min((double)strlen(words), LONGEST_LABEL) / 2, LINE_HEIGHT / 2.0, 0);
    for (int i = 0; i < 24; i++) {
        const int ring = i / 8;
        const double angle = radians(90 + 135 * i), gap = 16 + 18 * ring;
        const Vec3 center =
            add(at, vec3((half.x + gap) * cos(angle), (half.y + gap) * sin(angle), 0));
        if (!claim(drawing, box_around(center, half))) continue;
        draw_text(drawing->svg, center, words, ink, "middle");
        return;
    }
}

static void draw_ray(Drawing *drawing, const Arrow *arrow) {
    const RayRecord *record = arrow->record;
    const Vec3 from = on_page(drawing, arrow->from), to = on_page(drawing, arrow->to),
               light = on_page(drawing, arrow->light);
    text_printf(drawing->svg, "<g data-ray=\"%d\">\n", record->number);
    if (record->blocked) {
        draw_line(drawing->svg, to, light, RAY_SHADOW, "unreached");
        draw_line(drawing->svg, from, to, RAY_SHADOW, "shadow");
        draw_cross(drawing->svg, to);
    } else {
        const double clear = record->path.kind == RAY_SHADOW ? 12 : 0; // of the light's symbol
        draw_arrow(drawing->svg, from, add_scaled(to, unit_or_zero(sub(from, to)), clear),
                   (int)record->path.kind);
    }
    claim(drawing, box_around(to, splat(8)));
    if (arrow->has_sun) {
        text_printf(drawing->svg, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"10\" class=\"light\"/>\n",
                    light.x, light.y);
    } else if (record->has_surface && record->path.kind != RAY_SHADOW) {
        const double reach = NORMAL_LENGTH * camera_pixel_size(&drawing->figure.camera, 1);
        const Vec3 tip = on_page(drawing, add_scaled(arrow->to, record->at.n, reach));
        draw_arrow(drawing->svg, to, tip, NORMAL);
        claim(drawing, box_around(tip, splat(6)));
        text_printf(drawing->svg, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\"/>\n", to.x, to.y);
    }
    text_add(drawing->svg, "</g>\n");
}

// An object, or a light at its true place, is named once.
static void label_ends(Drawing *drawing, const Arrow *arrow, Names *named) {
    const RayRecord *record = arrow->record;
    Arena *arena = drawing->svg->arena;
    if (record->has_surface && (record->blocked || record->path.kind != RAY_SHADOW)) {
        const char *name =
            format_string(arena, "%s%.*s", record->blocked ? "blocked by " : "", LONGEST_LABEL,
                          shape_label(arena, surface_object(&record->at)));
        if (names_add(named, name, drawing))
            draw_label(drawing, on_page(drawing, arrow->to), name, NORMAL);
    }
    if (record->path.kind != RAY_SHADOW) return;
    const bool reached = length(sub(arrow->light, arrow->from)) > 0.999 * record->light.distance;
    const char *name = format_string(arena, "%slight %zu", reached ? "" : "to ",
                                     light_terms(drawing->scene, record).index);
    if (!reached || names_add(named, name, drawing))
        draw_label(drawing, on_page(drawing, arrow->light), name, RAY_SHADOW);
}

static void draw_eye(Drawing *drawing) {
    const Arrow *first = &drawing->figure.arrows.items[0];
    const Vec3 at = on_page(drawing, first->from), d = sub(on_page(drawing, first->to), at);
    text_printf(
        drawing->svg,
        "<g transform=\"translate(%.1f %.1f) rotate(%.1f)\"><path class=\"outline\" "
        "d=\"M-4 -16L-34 0L-4 16Q6 0 -4 -16z\"/><ellipse cx=\"-4\" rx=\"4\" ry=\"7\"/></g>\n",
        at.x, at.y, degrees(atan2(d.y, d.x)));
    claim(drawing, box_around(at, splat(14)));
    draw_label(drawing, at, "eye", NORMAL);
}

static void draw_legend(const Drawing *drawing, const PixelStory *story) {
    Text *svg = drawing->svg;
    const double column = FIGURE_WIDTH / (INKS + 1.0), y = FIGURE_HEIGHT + 22;
    for (int ink = 0; ink < INKS; ink++) {
        const Vec3 at = vec3(24 + column * ink, y, 0);
        draw_arrow(svg, at, add(at, vec3(48, 0, 0)), ink);
        draw_text(svg, add(at, vec3(58, 0, 0)),
                  ink == NORMAL ? "normal" : format_string(svg->arena, "%s ray", RAY_NAMES[ink]),
                  ink, "start");
    }
    draw_cross(svg, vec3(32 + column * INKS, y, 0));
    draw_text(svg, vec3(52 + column * INKS, y, 0), "blocked", NORMAL, "start");
    const uint8_t *rgb = story->rgb;
    Text caption = {.arena = svg->arena};
    text_printf(&caption, "pixel %d,%d = (%d, %d, %d)", story->x, story->y, rgb[0], rgb[1], rgb[2]);
    if (drawing->figure.left_out)
        text_printf(&caption, "; faint rays not drawn: %zu", drawing->figure.left_out);
    text_printf(svg,
                "<rect x=\"24\" y=\"%g\" width=\"48\" height=\"22\" fill=\"rgb(%d,%d,%d)\" "
                "stroke=\"#222\"/>\n",
                y + 23, rgb[0], rgb[1], rgb[2]);
    draw_text(svg, vec3(82, y + 34, 0), caption.bytes, NORMAL, "start");
}

// Paled, so that the arrows stand out.
static void draw_scene(const Drawing *drawing, int step) {
    Scene side = *drawing->scene;
    side.camera = drawing->figure.camera;
    side.settings.width = FIGURE_WIDTH;
    side.settings.height = FIGURE_HEIGHT;
    side.settings.aa = AA_ADAPTIVE;
    side.settings.depth = (int)min(side.settings.depth, default_settings().depth);
    side.settings.transparent = true;
    side.settings.mode = MODE_SHADED;
    side.ambient = upper(side.ambient, splat(0.25));
    Arena *arena = drawing->svg->arena;
    const Image image = step > 1 ? render_coarsely(arena, &side, step)
                                 : render_image(arena, &side, &(RayCounts){0}, NULL);
    text_printf(drawing->svg, "<image width=\"%d\" height=\"%d\" opacity=\"0.5\" xlink:href=\"",
                FIGURE_WIDTH, FIGURE_HEIGHT);
    image_add_uri(drawing->svg, &image);
    text_add(drawing->svg, "\"/>\n");
}

void explain_as_svg(Text *svg, const PixelStory *story, Viewpoint viewpoint) {
    Drawing drawing = {svg, story->scene, figure_lay_out(svg->arena, story, viewpoint), {0}};
    const Arrow *arrows = drawing.figure.arrows.items;
    const size_t count = drawing.figure.arrows.count;
    text_printf(
        svg,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
        "viewBox=\"0 0 %d %d\">\n<style>\n"
        "text{font:20px "
        "sans-serif;stroke:#fff;stroke-width:4;stroke-linejoin:round;paint-order:stroke}\n"
        "path{stroke-width:3.5} .normal{stroke-width:2} .shadow{stroke-dasharray:9 5}\n"
        ".unreached{stroke-width:1.5;stroke-dasharray:2 5} .blocked{stroke:#000;stroke-width:4}\n"
        ".light{fill:#ffe14d;stroke:#d55e00;stroke-width:2} "
        ".outline{fill:#fff;stroke:#222;stroke-width:2}\n"
        "</style>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
        FIGURE_WIDTH, FIGURE_HEIGHT + LEGEND_HEIGHT);
    draw_scene(&drawing, viewpoint.step);
    for (size_t i = 0; i < count; i++) draw_ray(&drawing, &arrows[i]);
    draw_eye(&drawing);
    text_add(svg, "<g class=\"label\">\n");
    Names named = {.arena = svg->arena};
    for (size_t i = 0; i < count; i++) label_ends(&drawing, &arrows[i], &named);
    for (size_t i = 0; i < count; i++) {
        const Vec3 from = on_page(&drawing, arrows[i].from), to = on_page(&drawing, arrows[i].to);
        const RayKind kind = arrows[i].record->path.kind;
        if (length(sub(to, from)) > 2 * NORMAL_LENGTH) {
            draw_label(&drawing, mix(from, to, 0.55), kind == RAY_EYE ? "eye ray" : RAY_NAMES[kind],
                       (int)kind);
        }
    }
    text_add(svg, "</g>\n");
    draw_legend(&drawing, story);
    text_add(svg, "</svg>\n");
}
