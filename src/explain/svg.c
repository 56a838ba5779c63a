// Draws a ray tree over a picture of the scene from the side.
#include "explain/explain.h"
#include "render/render.h"

enum { LEGEND = 80, NORMAL_LENGTH = 44, LETTER_WIDTH = 11, LINE_HEIGHT = 24, LONGEST_LABEL = 40 };
enum { NORMAL = RAY_KINDS, INKS };

// Blue, green and vermilion are from Okabe and Ito's palette for the colour-blind.
static const char *const COLORS[INKS] = {"#0072b2", "#cc3399", "#009e73", "#d55e00", "#222222"};

typedef struct {
    Text *svg;
    const Scene *scene;
    Figure figure;
    LIST(Box) taken; // by labels and symbols
} Drawing;

#define DRAW(...) text_printf(page->svg, __VA_ARGS__)

static Vec3 on_page(const Drawing *page, Vec3 point) {
    const Vec3 at = camera_project(&page->figure.camera, point);
    return vec3(at.x, at.y, 0);
}

static void draw_line(const Drawing *page, Vec3 a, Vec3 b, int ink, const char *style) {
    DRAW("<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" class=\"%s\"/>\n", a.x, a.y, b.x, b.y,
         COLORS[ink], style);
}

static void draw_arrow(const Drawing *page, Vec3 a, Vec3 b, int ink) {
    const Vec3 d = unit_or_zero(sub(b, a)), side = vec3(-d.y, d.x, 0);
    const double head = min(ink == NORMAL ? 10 : 16, length(sub(b, a)));
    const Vec3 neck = add_scaled(b, d, -head), barb = scale(side, 0.4 * head);
    draw_line(page, a, neck, ink, ink == NORMAL ? "normal" : RAY_NAMES[ink]);
    DRAW("<path d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fz\" fill=\"%s\"/>\n", b.x, b.y, neck.x + barb.x,
         neck.y + barb.y, neck.x - barb.x, neck.y - barb.y, COLORS[ink]);
}

static void draw_cross(const Drawing *page, Vec3 at) {
    DRAW("<path d=\"M%.1f %.1fm-8 -8l16 16m0 -16l-16 16\" class=\"blocked\"/>\n", at.x, at.y);
}

static void draw_text(const Drawing *page, Vec3 at, const char *words, int ink, const char *align) {
    DRAW("<text x='%.1f' y='%.1f' fill='%s' text-anchor='%s'>", at.x, at.y + 7, COLORS[ink], align);
    text_add_markup(page->svg, words);
    DRAW("</text>\n");
}

static bool claim(Drawing *page, Box box) {
    if (min(box.min.x, box.min.y) < 0 || box.max.x > FIGURE_W || box.max.y > FIGURE_H) return false;
    FOR_EACH (taken, page->taken)
        if (!box_is_empty(box_intersection(box, *taken))) return false;
    PUSH(page->svg->arena, page->taken, box);
    return true;
}

// Takes the nearest free place around `at`. Where there is none, the label is left out.
static void draw_label(Drawing *page, Vec3 at, const char *words, int ink) {
    const Vec3 half =
        vec3(LETTER_WIDTH * min((double)strlen(words), LONGEST_LABEL) / 2, LINE_HEIGHT / 2.0, 0);
    for (int i = 0; i < 24; i++) {
        const int ring = i / 8;
        const double angle = radians(90 + 135 * i), gap = 16 + 18 * ring;
        const Vec3 center = add(at, mul(add(half, splat(gap)), vec3(cos(angle), sin(angle), 0)));
        if (!claim(page, box_around(center, half))) continue;
        draw_text(page, center, words, ink, "middle");
        return;
    }
}

static void draw_ray(Drawing *page, const Arrow *arrow) {
    const RayRecord *record = arrow->record;
    const Vec3 from = on_page(page, arrow->from), to = on_page(page, arrow->to),
               light = on_page(page, arrow->light);
    DRAW("<g data-ray=\"%d\">\n", record->number);
    if (record->blocked) {
        draw_line(page, to, light, RAY_SHADOW, "unreached");
        draw_line(page, from, to, RAY_SHADOW, "shadow");
        draw_cross(page, to);
    } else {
        const double clear = record->path.kind == RAY_SHADOW ? 12 : 0; // of the light's symbol
        draw_arrow(page, from, add_scaled(to, unit_or_zero(sub(from, to)), clear),
                   (int)record->path.kind);
    }
    claim(page, box_around(to, splat(8)));
    if (arrow->has_sun) {
        DRAW("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"10\" class=\"light\"/>\n", light.x, light.y);
    } else if (record->has_surface && record->path.kind != RAY_SHADOW) {
        const double reach = NORMAL_LENGTH * camera_pixel_size(&page->figure.camera, 1);
        const Vec3 tip = on_page(page, add_scaled(arrow->to, record->at.n, reach));
        draw_arrow(page, to, tip, NORMAL);
        claim(page, box_around(tip, splat(6)));
        DRAW("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\"/>\n", to.x, to.y);
    }
    DRAW("</g>\n");
}

// An object, or a light at its true place, is named once.
static void label_ends(Drawing *page, const Arrow *arrow, Names *named) {
    const RayRecord *record = arrow->record;
    Arena *arena = page->svg->arena;
    if (record->has_surface && (record->blocked || record->path.kind != RAY_SHADOW)) {
        const char *name =
            formatted(arena, "%s%.*s", record->blocked ? "blocked by " : "", LONGEST_LABEL,
                      shape_label(arena, surface_object(&record->at)));
        if (names_add(named, name, page)) draw_label(page, on_page(page, arrow->to), name, NORMAL);
    }
    if (record->path.kind != RAY_SHADOW) return;
    const bool reached = length(sub(arrow->light, arrow->from)) > 0.999 * record->light.distance;
    const char *name = formatted(arena, "%slight %zu", reached ? "" : "to ",
                                 light_terms(page->scene, record).index);
    if (!reached || names_add(named, name, page))
        draw_label(page, on_page(page, arrow->light), name, RAY_SHADOW);
}

static void draw_eye(Drawing *page) {
    const Arrow *first = &page->figure.arrows.items[0];
    const Vec3 at = on_page(page, first->from), d = sub(on_page(page, first->to), at);
    DRAW("<g transform=\"translate(%.1f %.1f) rotate(%.1f)\"><path class=\"outline\" "
         "d=\"M-4 -16L-34 0L-4 16Q6 0 -4 -16z\"/><ellipse cx=\"-4\" rx=\"4\" ry=\"7\"/></g>\n",
         at.x, at.y, degrees(atan2(d.y, d.x)));
    claim(page, box_around(at, splat(14)));
    draw_label(page, at, "eye", NORMAL);
}

static void draw_legend(const Drawing *page, const PixelStory *story) {
    const double column = FIGURE_W / (INKS + 0.7), y = FIGURE_H + 22;
    for (int ink = 0; ink < INKS; ink++) {
        const Vec3 at = vec3(24 + column * ink, y, 0);
        draw_arrow(page, at, add(at, vec3(48, 0, 0)), ink);
        draw_text(page, add(at, vec3(58, 0, 0)),
                  ink == NORMAL ? "normal" : formatted(page->svg->arena, "%s ray", RAY_NAMES[ink]),
                  ink, "start");
    }
    draw_cross(page, vec3(12 + column * INKS, y, 0));
    draw_text(page, vec3(32 + column * INKS, y, 0), "blocked", NORMAL, "start");
    const uint8_t *rgb = story->rgb;
    Text line = {.arena = page->svg->arena};
    text_printf(&line, "pixel %d,%d = (%d, %d, %d)", story->x, story->y, rgb[0], rgb[1], rgb[2]);
    if (page->figure.faint) text_printf(&line, "; faint rays not drawn: %zu", page->figure.faint);
    DRAW("<rect x=\"24\" y=\"%g\" width=\"48\" height=\"22\" fill=\"rgb(%d,%d,%d)\" "
         "stroke=\"#222\"/>\n",
         y + 23, rgb[0], rgb[1], rgb[2]);
    draw_text(page, vec3(82, y + 34, 0), line.bytes, NORMAL, "start");
}

// Paled, so that the arrows stand out.
static void draw_scene(const Drawing *page, int step) {
    Scene side = *page->scene;
    side.camera = page->figure.camera;
    side.settings.width = FIGURE_W;
    side.settings.height = FIGURE_H;
    side.settings.aa = AA_ADAPTIVE;
    side.settings.depth = (int)min(side.settings.depth, default_settings().depth);
    side.settings.transparent = true;
    side.settings.mode = MODE_SHADED;
    side.ambient = upper(side.ambient, splat(0.25));
    Arena *arena = page->svg->arena;
    const Image image = step > 1 ? render_coarsely(arena, &side, step)
                                 : render_image(arena, &side, &(RayCounts){0}, NULL);
    DRAW("<image width=\"%d\" height=\"%d\" opacity=\"0.5\" xlink:href=\"", FIGURE_W, FIGURE_H);
    image_add_uri(page->svg, &image);
    DRAW("\"/>\n");
}

void explain_as_svg(Text *svg, const PixelStory *story, Viewpoint view) {
    Drawing *page = &(Drawing){svg, story->scene, figure_lay_out(svg->arena, story, view), {0}};
    DRAW("<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" ");
    DRAW("viewBox=\"0 0 %d %d\">\n<style>\n", FIGURE_W, FIGURE_H + LEGEND);
    DRAW("text{font:20px sans-serif;stroke:#fff;stroke-width:4;stroke-linejoin:round;"
         "paint-order:stroke}\npath{stroke-width:3.5} .normal{stroke-width:2} "
         ".shadow{stroke-dasharray:9 5}\n.unreached{stroke-width:1.5;stroke-dasharray:2 5} "
         ".blocked{stroke:#000;stroke-width:4}\n.light{fill:#ffe14d;stroke:#d55e00;stroke-width:2} "
         ".outline{fill:#fff;stroke:#222;stroke-width:2}\n</style>\n");
    DRAW("<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n");
    draw_scene(page, view.step);
    FOR_EACH (arrow, page->figure.arrows) draw_ray(page, arrow);
    draw_eye(page);
    DRAW("<g class=\"label\">\n");
    Names named = {.arena = svg->arena};
    FOR_EACH (arrow, page->figure.arrows) label_ends(page, arrow, &named);
    FOR_EACH (arrow, page->figure.arrows) {
        const Vec3 from = on_page(page, arrow->from), to = on_page(page, arrow->to);
        const RayKind kind = arrow->record->path.kind;
        if (length(sub(to, from)) > 2 * NORMAL_LENGTH) {
            draw_label(page, mix(from, to, 0.55), kind == RAY_EYE ? "eye ray" : RAY_NAMES[kind],
                       (int)kind);
        }
    }
    DRAW("</g>\n");
    draw_legend(page, story);
    DRAW("</svg>\n");
}
