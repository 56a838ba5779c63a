# Tests, linters, fuzzers and benchmarks.
.PHONY: check test sanitize format lint fuzz bench

# Data from outside the project. A test that needs a missing folder is skipped.
SPD ?= ../shared/spd
OBJ_MODELS ?= ../shared/obj
COURSES ?= ../shared/courses
STUDENTS ?= ../shared/students
HARDER ?= ../shared/harder
CONVENTIONS ?= ../shared/conventions

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
STUDENT_TRACERS := $(addprefix $(BUILD)/tests/student/,tracer acne imitate)
BLIND_TRACER := $(BUILD)/tests/blind/tracer
TEST_PROGRAMS := $(STUDENT_TRACERS) $(BLIND_TRACER) $(BUILD)/lecture $(BUILD)/starter \
	$(BUILD)/tests/bare/render

# This program links only while the tracer needs nothing from src/tools/.
$(BUILD)/tests/bare/render: $(BUILD)/tests/bare/render.o $(TRACER)
	$(call say,link,$@) $(CC) $(CFLAGS) $^ $(LINK_FLAGS) -o $@

$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(BUILD)/tests/unit/support.o $(LIBRARY)
	$(call say,link,$@) $(CC) $(CFLAGS) $^ -lcmocka $(LINK_FLAGS) -o $@

$(BUILD)/tests/fuzz/replay: $(BUILD)/tests/fuzz/replay.o $(BUILD)/tests/fuzz/target.o $(LIBRARY)
	$(call say,link,$@) $(CC) $(CFLAGS) $^ $(LINK_FLAGS) -o $@

$(BUILD)/tests/student/acne $(BUILD)/tests/student/imitate: $(LIBRARY)
$(BLIND_TRACER): $(LIBRARY_OBJECTS)
$(STUDENT_TRACERS) $(BLIND_TRACER): %: %.o
	$(call say,link,$@) $(CC) $(CFLAGS) $^ $(LINK_FLAGS) -o $@

$(BUILD)/tests/unit/support.o: | $(BUILD)/test-packages
$(UNIT_TESTS:=.o): | $(BUILD)/test-packages
$(BUILD)/test-packages: FORCE | $(BUILD)/flags
	@CC='$(CC)' .ci/packages check test

TEST_DATA = SPD=$(abspath $(SPD)) OBJ_MODELS=$(abspath $(OBJ_MODELS)) COURSES=$(abspath $(COURSES)) \
	STUDENTS=$(abspath $(STUDENTS)) HARDER=$(abspath $(HARDER)) CONVENTIONS=$(abspath $(CONVENTIONS)) \
	RT_BUILD=$(abspath $(BUILD))
RUN_TESTS = $(TEST_DATA) RT=$(abspath $(PROGRAM)) $(PYTHON) tests/run.py

check: all $(BUILD)/lecture $(BUILD)/starter $(BUILD)/tests/student/tracer
	$(Q)$(RUN_TESTS) --quick

test: all $(TEST_PROGRAMS) $(UNIT_TESTS) $(BUILD)/tests/fuzz/replay
	$(Q)for test in $(UNIT_TESTS); do $$test || exit; done
	$(Q)$(BUILD)/tests/fuzz/replay tests/fuzz/inputs/*/*
	$(Q)$(RUN_TESTS)

SANITIZERS := -O1 -g -DRT_SANITIZE -fsanitize=address,undefined,float-cast-overflow \
	-fno-sanitize-recover=all

sanitize:
	RT_SANITIZED=1 $(MAKE) BUILD=build/sanitize PROGRAM=build/sanitize/rt CFLAGS='$(SANITIZERS)' test

C_FILES = $(sort $(shell find src tests bench -name '*.[ch]'))
SCRIPTS = $(wildcard bench/*.py docs/*.py src/*/*.py src/*/*/*.py)
TIDY_FLAGS = $(RT_FLAGS) $(OPTIONAL_FLAGS) -fopenmp -DPACKETS

format:
	$(Q)clang-format -i $(C_FILES)
	test ! -x $(firstword $(PRETTIER)) || $(PRETTIER) --log-level warn --write $(WEB_TEXTS)

# For clangd.
compile_commands.json: FORCE
	$(call say,write,$@) printf '%s\n' $(filter-out %/windows.c,$(filter %.c,$(C_FILES))) | $(PYTHON) -c \
	  'import json, os, sys; print(json.dumps([{"directory": os.getcwd(), "file": name, \
	  "arguments": [*sys.argv[1:], "-c", name]} for name in sys.stdin.read().split()], indent=1))' \
	  $(CC) $(TIDY_FLAGS) $(WARNINGS) >$@

lint: | $(BUILD)/flags
	$(Q)clang-format --dry-run --Werror $(C_FILES)
	$(MAKE) BUILD=build/gcc PROGRAM=build/gcc/rt CC=gcc CFLAGS='-O2 -Werror' all build/gcc/starter
	$(MAKE) BUILD=build/clang PROGRAM=build/clang/rt CC=clang CFLAGS='-O2 -Werror' LIBDEFLATE=no EXPAT=no \
	  all build/clang/starter
	$(CC) -std=c11 -Isrc $(WARNINGS) -Werror -fsyntax-only src/lecture/example.c
	$(Q)printf '%s\n' $(filter-out %/windows.c,$(filter %.c,$(C_FILES))) | xargs -P "$$(nproc)" -I{} \
	  clang-tidy --quiet {} -- $(TIDY_FLAGS)
	clang-tidy --quiet src/base/windows.c -- $(RT_FLAGS) --target=$(MINGW)
	flake8 --max-line-length 100 $(SCRIPTS) tests
	mypy --strict --cache-dir $(BUILD)/mypy $(SCRIPTS)
	shellcheck .ci/run .ci/packages docs/figures.sh docs/rt.bash tests/wine.sh \
	  src/starter/assignment/gradescope/*

FUZZ_PARSERS ?= json expression nff obj mtl ppm header picture course stl
FUZZ_SECONDS ?= 300

$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/target.o $(LIBRARY)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $^ $(LINK_FLAGS) -o $@

fuzz: $(PROGRAM)
	RT=$(abspath $(PROGRAM)) $(PYTHON) tests/cli/random_scenes.py $(FUZZ_SECONDS)
	$(MAKE) BUILD=build/fuzz CC=clang CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' build/fuzz/fuzzer
	for parser in $(FUZZ_PARSERS); do \
	  mkdir -p build/fuzz/corpus/$$parser && \
	  RT_FUZZ_PARSER=$$parser build/fuzz/fuzzer -max_total_time=$(FUZZ_SECONDS) -timeout=10 \
	    -max_len=4096 -artifact_prefix=tests/fuzz/inputs/$$parser/ \
	    build/fuzz/corpus/$$parser tests/fuzz/inputs/$$parser || exit; \
	done

bench: $(PROGRAM) $(BUILD)/tests/student/tracer $(BLIND_TRACER)
	$(TEST_DATA) $(PYTHON) bench/run.py --rt ./$(PROGRAM) --spd $(SPD) --work $(BUILD)/bench $(BENCH)
