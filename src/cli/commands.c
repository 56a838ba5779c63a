// The table of subcommands: each one's name, help text and number of operands.
#include "cli/commands.h"

#include <stdint.h>

const CommandSpec COMMANDS[COMMAND_COUNT] = {
    [CMD_RENDER] =
        {
            .name = "render",
            .usage = "rt SCENE [-o FILE]",
            .purpose = "Render a scene in JSON, NFF, OBJ or the format of one of six university "
                       "courses. If SCENE is -, read standard input, which cannot be NFF or OBJ.",
            .examples = "  rt scene.json -o image.png\n"
                        "  rt scene.json --size 1920x1080 --stage lambert -o slide.png\n"
                        "  rt scene.json --labels --axes -o slide.svg\n"
                        "  rt scene.json --sweep k=-1:1:60 -o out/frame-###.png\n"
                        "  rt scene.json --reference expected.png\n",
            .exit_statuses =
                "0 on success, 1 if a --reference picture does not pass, and 2 after an error.",
            .min_operands = 1,
            .max_operands = 1,
        },
    [CMD_CONVERT] =
        {
            .name = "convert",
            .usage = "rt convert FILE [-o FILE]",
            .purpose = "Translate a course's scene file to rt's JSON format.",
            .examples = "  rt convert scene6.test -o scene6.json\n",
            .min_operands = 1,
            .max_operands = 1,
        },
    [CMD_COMPARE] =
        {
            .name = "compare",
            .usage = "rt compare A B",
            .purpose = "Compare two pictures, or two folders of pictures.",
            .examples =
                "  rt compare mine.ppm reference.png --diff diff.png\n"
                "  rt compare handed-in/ references/ --max-pixels 0.5% --html report.html\n",
            .exit_statuses = "0 if every pair passes, 1 if a pair does not pass or a picture is "
                             "in only one of the folders, and 2 after an error, such as an "
                             "unreadable picture.",
            .min_operands = 2,
            .max_operands = 2,
        },
    [CMD_GRADE] =
        {
            .name = "grade",
            .usage = "rt grade ASSIGNMENT FOLDER",
            .purpose = "Grade the pictures in FOLDER, for one student or a class. ASSIGNMENT is an "
                       "assignment file or a folder of scenes.",
            .examples = "  rt grade scenes/ my-pictures/\n"
                        "  rt grade assignment.json handed-in/ --class --csv grades.csv --html "
                        "grades.html\n"
                        "  rt grade assignment.json submission/ --gradescope results.json\n",
            .exit_statuses = "0 if every picture passes, 1 if any fails or is missing, and 2 if "
                             "any is unreadable. The reports are written in all three cases. Any "
                             "other error gives 2 and no reports.",
            .min_operands = 2,
            .max_operands = 2,
        },
    [CMD_TRACE] =
        {
            .name = "trace",
            .usage = "rt trace SCENE --pixel X,Y",
            .purpose = "Show the rays of one pixel, and the calculation of its colour.",
            .examples = "  rt trace scene.json --pixel 400,300\n"
                        "  rt trace scene.json --pixel 400,300 --svg rays.svg\n"
                        "  rt trace scene.json --pixel 400,300 --tex steps.tex --plot plot.svg\n"
                        "  rt trace scene.json --pixel 400,300 --reference mine.png\n",
            .min_operands = 1,
            .max_operands = 1,
        },
    [CMD_INFO] =
        {
            .name = "info",
            .usage = "rt info SCENE",
            .purpose = "Check and describe a scene without rendering it.",
            .examples = "  rt info scene.json\n",
            .min_operands = 1,
            .max_operands = 1,
        },
    [CMD_POLYGON] =
        {
            .name = "polygon",
            .usage = "rt polygon X,Y X,Y X,Y ...",
            .purpose = "Draw a 2-D polygon as 20 x 20 characters, with x and y from 0 to 20.",
            .examples = "  rt polygon 2,2 18,4 10,18 --method angle\n",
            .min_operands = 3,
            .max_operands = SIZE_MAX,
        },
};
