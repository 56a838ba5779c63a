// One step of a transform, as a scene writes it.
#pragma once

#include "math/matrix.h"
#include "math/vec.h"

typedef enum { STEP_TRANSLATE, STEP_SCALE, STEP_ROTATE, STEP_MATRIX } StepKind;

typedef struct {
    StepKind kind;
    Vec3 vector;  // the offset, the factors, or the axis, which need not be unit
    double angle; // in degrees
    Mat4 matrix;  // only for STEP_MATRIX
} TransformStep;

static inline Mat4 step_matrix(const TransformStep *step) {
    switch (step->kind) {
    case STEP_TRANSLATE: return mat_translation(step->vector);
    case STEP_SCALE: return mat_scaling(step->vector);
    case STEP_ROTATE: return mat_rotation(unit(step->vector), step->angle);
    default: return step->matrix;
    }
}
