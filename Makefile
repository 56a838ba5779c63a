# make            builds ./rt                 make test      runs the tests
# make deps       installs missing packages   make bench     times rt against its peers
# make demo       renders one sample          make gallery   renders them all, with an index page
# docs/development.md describes the rest.

VERSION := 1.0.0

PREFIX ?= /usr/local
SPD ?= ../shared/spd
OBJ_MODELS ?= ../shared/obj
BUILD ?= build
PROGRAM ?= rt
PYTHON ?= python3
CFLAGS ?= -O3 -g -flto=auto

# Whether the compiler finds a header.
hash := \#
has = $(shell echo '$(hash)include <$(1)>' | $(CC) $(CPPFLAGS) $(CFLAGS) -E -x c - >/dev/null 2>&1 && echo yes)

# Without contraction into fused multiply-adds, every processor computes the same pixels.
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wformat=2 -Wvla -Wundef
RT_FLAGS := -std=c11 -D_GNU_SOURCE -DRT_VERSION='"$(VERSION)"' -Isrc -pthread \
	-ffp-contract=off -fno-math-errno -fno-trapping-math
RT_LIBS := -lcjson -lm -pthread

# Not simply expanded, since `make deps demo` installs the library after this file is read.
LIBDEFLATE ?= $(eval LIBDEFLATE := $(call has,libdeflate.h))$(LIBDEFLATE)
deflate = $(if $(filter yes,$(LIBDEFLATE)),$(1))
COMPILE = $(CC) $(RT_FLAGS) $(call deflate,-DRT_LIBDEFLATE) $(CPPFLAGS) $(CFLAGS)
LINK_FLAGS = $(LDFLAGS) $(call deflate,-ldeflate) $(RT_LIBS) $(LDLIBS)

SOURCES := $(filter-out src/base/windows.c src/web/%,$(wildcard src/*/*.c src/*/*/*.c))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
LIBRARY := $(filter-out $(BUILD)/src/cli/%,$(OBJECTS))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
SCENES := $(wildcard scenes/*.json)

.PHONY: all deps demo gallery references figures test sanitize lint fuzz bench install uninstall \
	dist clean FORCE
.DELETE_ON_ERROR:
.SECONDARY:

all: $(PROGRAM)

$(PROGRAM): $(OBJECTS)
	$(CC) $(CFLAGS) -ffp-contract=off $^ $(LINK_FLAGS) -o $@

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) -MMD -MP -c $< -o $@

# stb's JPEG writer shifts bits off the top of an int, which is defined only with this flag.
$(BUILD)/src/image/write.o: private RT_FLAGS += -fwrapv

# Names what is missing, and makes a change of flags rebuild everything.
$(BUILD)/flags: FORCE | $(filter deps,$(MAKECMDGOALS))
	@CC='$(CC)' CPPFLAGS='$(CPPFLAGS) $(CFLAGS)' .ci/packages check build
	@mkdir -p $(@D)
	@echo '$(COMPILE) $(LINK_FLAGS)' | cmp -s - $@ || echo '$(COMPILE) $(LINK_FLAGS)' >$@

deps:
	@.ci/packages install build optional test $(filter lint fuzz bench,$(MAKECMDGOALS))

demo: $(PROGRAM)
	./$(PROGRAM) scenes/15-showpiece.json -o out/demo.png

gallery: $(PROGRAM)
	$(PYTHON) docs/gallery.py ./$(PROGRAM) out $(SCENES)

references: $(PROGRAM)
	for scene in $(SCENES); do \
	  ./$(PROGRAM) $$scene --size 192x108 -o scenes/reference/$$(basename $$scene .json).png || exit; \
	done

figures: $(PROGRAM)
	docs/figures.sh ./$(PROGRAM)

$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(BUILD)/tests/unit/support.o $(LIBRARY)
	$(CC) $(CFLAGS) $^ -lcmocka $(LINK_FLAGS) -o $@

$(BUILD)/tests/fuzz/replay: $(BUILD)/tests/fuzz/replay.o $(BUILD)/tests/fuzz/target.o $(LIBRARY)
	$(CC) $(CFLAGS) $^ $(LINK_FLAGS) -o $@

$(BUILD)/tests/unit/support.o: | $(BUILD)/test-packages
$(UNIT_TESTS:=.o): | $(BUILD)/test-packages
$(BUILD)/test-packages: FORCE | $(BUILD)/flags
	@CC='$(CC)' .ci/packages check test

test: $(PROGRAM) $(UNIT_TESTS) $(BUILD)/tests/fuzz/replay
	for test in $(UNIT_TESTS); do $$test || exit; done
	$(BUILD)/tests/fuzz/replay tests/fuzz/inputs/*/*
	RT=$(abspath $(PROGRAM)) SPD=$(abspath $(SPD)) OBJ_MODELS=$(abspath $(OBJ_MODELS)) \
	  $(PYTHON) tests/run.py

SANITIZERS := -O1 -g -DRT_SANITIZE -fsanitize=address,undefined,float-cast-overflow \
	-fno-sanitize-recover=all

sanitize:
	RT_SANITIZED=1 $(MAKE) BUILD=build/sanitize PROGRAM=build/sanitize/rt CFLAGS='$(SANITIZERS)' test

C_FILES = $(wildcard src/*/*.[ch] src/*/*/*.[ch] tests/*/*.[ch] bench/*.c)
SCRIPTS = $(wildcard bench/*.py docs/*.py)

lint: | $(BUILD)/flags
	clang-format --dry-run --Werror $(C_FILES)
	$(MAKE) BUILD=build/gcc PROGRAM=build/gcc/rt CC=gcc CFLAGS='-O2 -Werror'
	$(MAKE) BUILD=build/clang PROGRAM=build/clang/rt CC=clang CFLAGS='-O2 -Werror' LIBDEFLATE=no
	printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P "$$(nproc)" -I{} \
	  clang-tidy --quiet {} -- $(RT_FLAGS) $(call deflate,-DRT_LIBDEFLATE) -fopenmp
	flake8 --max-line-length 100 $(SCRIPTS) tests
	mypy --strict --cache-dir $(BUILD)/mypy $(SCRIPTS)
	shellcheck .ci/run .ci/packages docs/figures.sh docs/rt.bash

FUZZ_PARSERS ?= json expression nff obj mtl ppm
FUZZ_SECONDS ?= 300

$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/target.o $(LIBRARY)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $^ $(LINK_FLAGS) -o $@

fuzz: | $(BUILD)/flags
	$(MAKE) BUILD=build/fuzz CC=clang CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' build/fuzz/fuzzer
	for parser in $(FUZZ_PARSERS); do \
	  mkdir -p build/fuzz/corpus/$$parser && \
	  RT_FUZZ_PARSER=$$parser build/fuzz/fuzzer -max_total_time=$(FUZZ_SECONDS) -timeout=10 \
	    -max_len=4096 -artifact_prefix=tests/fuzz/inputs/$$parser/ \
	    build/fuzz/corpus/$$parser tests/fuzz/inputs/$$parser || exit; \
	done

bench: $(PROGRAM)
	$(PYTHON) bench/run.py --rt ./$(PROGRAM) --spd $(SPD) --work $(BUILD)/bench $(BENCH)

SHARE = $(DESTDIR)$(PREFIX)/share

# Pairs of DESTINATION:SOURCE, the first under $(SHARE).
DATA = man/man1/rt.1:docs/rt.1 bash-completion/completions/rt:docs/rt.bash \
	rt/scene.schema.json:docs/scene.schema.json \
	$(foreach file,$(shell find scenes -type f),rt/$(file):$(file)) \
	$(foreach file,$(wildcard docs/*.md docs/*.json docs/images/*),$(file:docs/%=doc/rt/%):$(file))

install: $(PROGRAM)
	install -D -m 755 $(PROGRAM) "$(DESTDIR)$(PREFIX)/bin/rt"
	@for pair in $(DATA); do install -D -m 644 $${pair#*:} "$(SHARE)/$${pair%:*}" || exit; done

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/rt"
	@for pair in $(DATA); do rm -f "$(SHARE)/$${pair%:*}" || exit; done
	for folder in "$(SHARE)/rt" "$(SHARE)/doc/rt"; do \
	  test ! -d "$$folder" || find "$$folder" -type d -empty -delete; \
	done

dist:
	tar -czf rt-$(VERSION).tar.gz --transform 's,^,rt-$(VERSION)/,' --exclude __pycache__ \
	  --owner 0 --group 0 --numeric-owner --sort name \
	  Makefile README.md LICENSE .ci .clang-format .clang-tidy .gitignore out/.gitkeep \
	  src scenes tests bench docs

clean:
	rm -rf build rt rt-$(VERSION).tar.gz

-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
