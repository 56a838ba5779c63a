// Renders any scene with real shadow acne: a hit's t is kept as a float, and shadow rays start
// from there with no offset.   acne SCENE WIDTH HEIGHT PICTURE
#include "load/load.h"
#include "render/render.h"

// Mirrors and glass are spared, so that only shadows are spoilt.
static void spoil(void *context, Surface *at, int depth) {
    (void)context, (void)depth;
    if (largest(at->material->reflect) > 0 || at->material->transmit > 0) return;
    at->x = add_scaled(at->x, at->d, (float)at->hit.t - at->hit.t);
    at->error = 0;
    at->hit.behind = NULL;
}

static void run(void *context) {
    char **argv = context;
    Scene scene = {0};
    scene_load(&scene, argv[1], &(LoadOptions){0});
    settings_set(&scene.settings, "width", argv[2]);
    settings_set(&scene.settings, "height", argv[3]);
    scene.settings.aa = AA_OFF;
    scene_prepare(&scene);
    const Film *film = film_new(&scene.arena, &scene);
    Tracer *tracer = tracer_new(&scene.arena, &scene);
    tracer->editor = (Editor){.surface = spoil};
    for (int i = 0; i < film->tiles; i++) render_tile(film, tracer, i);
    image_write(&scene.arena, &film->image, FORMAT_PPM, argv[4]);
    scene_free(&scene);
}

int main(int argc, char **argv) {
    Error error;
    return argc == 5 && attempt(run, argv, &error) ? 0 : 2;
}
