// Renders the assignment's scenes, runs the stages of grading, and adds up the points.
#include "tools/grade/grading.h"

#include "engine/scene/prepare.h"
#include "tools/diagnose/closeness.h"

#include <string.h>

static Reference render_reference(Arena *arena, AssignmentScene *entry,
                                  const GradingOptions *options) {
    Scene *scene = &entry->scene;
    scene->settings.threads = options->threads;
    if (entry->expected) {
        scene->settings.width = entry->reference.width;
        scene->settings.height = entry->reference.height;
    }
    scene_prepare(scene);
    const Image render = render_image(arena, scene, NULL, NULL);
    if (!entry->expected) entry->reference = render;
    Reference reference = {
        .image = entry->reference,
        .over_white = image_over_white(arena, &entry->reference),
        .scene = scene,
        .variants = options->variants,
    };
    reference.variants.arena = arena;
    reference.variants.scene = scene;
    if (entry->expected) {
        const Image flat = image_over_white(arena, &render);
        if (!are_close(&flat, &reference.over_white, options->allowance.tolerance))
            reference.scene = NULL;
    }
    return reference;
}

// Lets the assignment's scenes that are variants of one file use each other's references, instead
// of rendering those variants again.
static void share_variant_renders(const Grading *grading) {
    const Assignment *assignment = &grading->book->assignment;
    for (size_t i = 0; i < assignment->scenes.count; i++) {
        const AssignmentScene *entry = assignment->scenes.items[i];
        if (!entry->scene.variant) continue;
        const VariantRender render = {
            .name = entry->scene.variant,
            .image = grading->references[i].over_white,
        };
        for (size_t j = 0; j < assignment->scenes.count; j++)
            if (j != i && strcmp(entry->file, assignment->scenes.items[j]->file) == 0)
                PUSH(&grading->book->arena, grading->references[j].variants.renders, render);
    }
}

static void award_points(const Assignment *assignment, Student *student) {
    student->points = 0;
    for (size_t i = 0; i < assignment->scenes.count; i++) {
        SceneGrade *grade = &student->grades[i];
        const bool passes = grade->status == PICTURE_COMPARED && grade->comparison.match;
        grade->points = passes ? assignment->scenes.items[i]->points : 0;
        student->points += grade->points;
    }
}

void grade_students(Gradebook *book, const GradingOptions *options) {
    const size_t scenes = book->assignment.scenes.count;
    const Grading grading = {
        .book = book,
        .options = options,
        .references = NEW_ARRAY(&book->arena, Reference, scenes),
    };
    for (size_t i = 0; i < scenes; i++) {
        grading.references[i] =
            render_reference(&book->arena, book->assignment.scenes.items[i], options);
        if (options->progress)
            options->progress(PROGRESS_RENDERED * (double)(i + 1) / (double)scenes);
    }
    share_variant_renders(&grading);
    compare_submissions(&grading);
    if (!options->skips_diagnosis) {
        diagnose_submissions(&grading);
        drop_disproved_causes(&grading);
    }
    summarise_causes(book);
    FOR_EACH (student, book->students) award_points(&book->assignment, student);
    if (options->progress) options->progress(1);
}

void gradebook_free(Gradebook *book) {
    FOR_EACH (entry, book->assignment.scenes) scene_free(&(*entry)->scene);
    arena_free(&book->arena);
    *book = (Gradebook){0};
}

const char *grade_verdict_name(const SceneGrade *grade) {
    switch (grade->status) {
    case PICTURE_MISSING: return "missing";
    case PICTURE_UNREADABLE: return "unreadable";
    case PICTURE_COMPARED: break;
    }
    return VERDICT_NAMES[grade->comparison.verdict];
}
