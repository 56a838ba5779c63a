// Everything that a picture is made from.
#pragma once

#include "scene/camera.h"
#include "scene/light.h"
#include "scene/material.h"
#include "scene/settings.h"
#include "shapes/group.h"

typedef struct {
    const char *path;
    unsigned long long stamp; // from before it was read
} InputFile;

// A zeroed Scene may be loaded into. scene_free() suits one that failed half way, too.
typedef struct {
    Arena arena;
    Arena scratch; // for what is needed only while loading
    LIST(InputFile) files;
    const char *description;

    Settings settings;
    Camera camera;
    Color background[2]; // straight down and straight up; equal unless it is a gradient
    Color ambient;
    LIST(Light) lights;
    bool has_lights; // else scene_prepare() adds the default rig

    Group *root;
    Group *newest_group;
} Scene;

void scene_set_defaults(Scene *scene);
// Records a group, so that it gets a tree.
Group *scene_add_group(Scene *scene, Group *group);
// Once the settings are final: aims the camera, adds default lights and builds the trees.
void scene_prepare(Scene *scene);
void scene_free(Scene *scene);

static inline Color scene_background(const Scene *scene, Vec3 d) {
    return mix(scene->background[0], scene->background[1], (1 + dot(d, scene->camera.up)) / 2);
}
