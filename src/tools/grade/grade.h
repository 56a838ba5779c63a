// Grades students' pictures against all the scenes of an assignment, for `rt grade`. The steps are
// assignment_load(), find_students() and grade_students(); the writers then report the result.
#pragma once

#include "base/arena.h"
#include "base/list.h"
#include "base/report.h"
#include "base/text.h"
#include "engine/render/render.h"
#include "engine/scene/scene.h"
#include "image/image.h"
#include "load/load.h"
#include "tools/diagnose/comparison.h"

#include <stdbool.h>
#include <stddef.h>

typedef LIST(const char *) StringList;

// One scene of an assignment.
typedef struct {
    const char *name;         // unique within the assignment; it labels the scene in every report
    const char *file;         // the path of the scene's file
    const char *variant;      // the variant that the assignment asks for, or NULL
    const char *hint;         // advice for a student who fails this scene, or NULL
    const char *expected;     // the path of the picture to grade against, or NULL for rt's render
    StringList picture_names; // the names, without extension, that a student's picture may have
    double points;
    Scene scene; // loaded by assignment_load(), and prepared by grade_students()
    // The picture that students' pictures are compared with. assignment_load() reads it from
    // `expected`; without `expected`, grade_students() sets it to the scene's render.
    Image reference;
} AssignmentScene;

typedef struct {
    const char *path; // the assignment's file or folder
    LIST(AssignmentScene *) scenes;
    double max_points;
} Assignment;

// Whether a student's picture could be compared with the reference.
typedef enum { PICTURE_MISSING, PICTURE_UNREADABLE, PICTURE_COMPARED } PictureStatus;

// One student's result on one scene.
typedef struct {
    const char *picture; // the picture's path below the student's folder, or NULL if none was found
    PictureStatus status;
    // A sentence that says why the picture is missing, unreadable or of the wrong size, or NULL.
    const char *problem;
    // Valid if the picture was compared. Its images have their sizes and notes, but no pixels, so
    // that memory does not grow with the size of the class.
    Comparison comparison;
    double points;
} SceneGrade;

// One mistake of one student, and the scenes that show it.
typedef struct {
    const char *cause, *advice;
    const Cause *details; // the mistake's id, and the explanations that all of the scenes share
    StringList scenes;
} StudentCause;

typedef struct {
    const char *name, *folder;
    SceneGrade *grades;        // one for each of the assignment's scenes, in the same order
    StringList extra_pictures; // paths below `folder` of the pictures that belong to no scene
    LIST(StudentCause) causes; // sorted by decreasing number of scenes
    double points;
} Student;

// A mistake, and the number of students who made it.
typedef struct {
    const char *cause, *advice;
    const Cause *details; // the mistake's id, and the explanations that all of the students share
    int students;
} ClassCause;

// Everything that one run of `rt grade` knows. A zeroed Gradebook is empty.
typedef struct {
    Arena arena;
    Assignment assignment;
    bool is_class;          // the folder holds one subfolder for each student
    LIST(Student) students; // sorted by name
    StringList loose_files; // with `is_class`, the pictures and archives in no student's folder
    LIST(ClassCause) common_causes; // sorted by decreasing number of students
} Gradebook;

// Reads an assignment file or a folder of scenes, and loads every scene and expected picture. Fails
// on the first mistake, so that grading never starts on a faulty assignment.
void assignment_load(Gradebook *book, const char *path, const LoadOptions *options);

// Lists the students in `folder`, and chooses each student's picture for each scene. It sets
// `picture`, or else `status` and `problem`, in every SceneGrade. It decodes pictures only to see
// whether two candidates are equal.
void find_students(Gradebook *book, const char *folder, bool is_class);

typedef struct {
    Allowance allowance; // includes which verdicts earn the points
    int threads;
    bool skips_diagnosis;       // if true, find only the verdicts and the points
    ProgressCallback *progress; // called on the caller's thread; may be NULL
    // How to load the other variants of a scene's file. grade_students() sets `arena` and `scene`.
    VariantRenderer variants;
} GradingOptions;

// Renders each scene once, compares every picture, diagnoses those that are different, and fills in
// the points and the causes.
void grade_students(Gradebook *book, const GradingOptions *options);

void gradebook_free(Gradebook *book);

// Returns whether the picture was read, and has the size of the reference.
static inline bool has_right_size(const SceneGrade *grade) {
    return grade->status == PICTURE_COMPARED && grade->comparison.same_size;
}

// Returns "same", "close", "different", "missing" or "unreadable".
const char *grade_verdict_name(const SceneGrade *grade);

// The reports. Each is defined in the file of its name in report/.
void write_grade_table(Text *out, const Gradebook *book);
void write_grade_json(Report *out, const Gradebook *book);
void write_grade_csv(Text *out, const Gradebook *book);
void write_gradescope_results(Text *out, const Gradebook *book, const Student *student);
// Reads the pictures that are different again, in order to embed them.
void write_grade_html(Text *out, const Gradebook *book);
