# make            builds ./rt and ./rt-convert   make check     runs the quick tests
# make deps       installs missing packages      make test      runs them all
# make demo       renders one sample             make gallery   renders them all
# make lecture    runs the lecture's example     make bench     times rt against its peers
# make web        builds out/playground.html     make windows   builds out/rt.exe
# V=1 shows the commands. docs/development.md describes the rest.
# This file keeps to GNU make 3.81, and to the flags of BSD's install and tar, for macOS.

VERSION := 1.1.0

PREFIX ?= /usr/local
SPD ?= ../shared/spd
OBJ_MODELS ?= ../shared/obj
COURSES ?= ../shared/courses
STUDENTS ?= ../shared/students
CONVENTIONS ?= ../shared/conventions
BUILD ?= build
PROGRAM ?= rt
PYTHON ?= python3
CFLAGS ?= -O3 -g -flto=auto
SYSTEM ?= posix

# For a library that is not installed: the folder with stb_image.h and stb_image_write.h, the one
# with cJSON.c and cJSON.h, and the one with expat's xmlparse.c.
STB ?=
CJSON ?=
EXPAT_SOURCE ?=
BREW := $(if $(CJSON),,$(shell brew --prefix 2>/dev/null))
INCLUDES := $(if $(STB)$(CJSON),-isystem $(BUILD)/include) $(if $(BREW),-isystem $(BREW)/include) \
	$(if $(EXPAT_SOURCE),-isystem $(EXPAT_SOURCE) -DXML_STATIC)

Q := $(if $(filter 1,$(V)),,@)
say = $(if $(Q),@printf '  %-5s %s\n' $(1) $(2);)
MAKEFLAGS += --no-print-directory

# Whether the compiler finds a header.
hash := \#
has = $(shell echo '$(hash)include <$(1)>' | \
	$(CC) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) -E -x c - >/dev/null 2>&1 && echo yes)

# Without contraction into fused multiply-adds, every processor computes the same pixels.
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wformat=2 -Wvla -Wundef $(WAIVED)
THREADS ?= -pthread
RT_FLAGS := -std=c11 -D_GNU_SOURCE -DRT_VERSION='"$(VERSION)"' -Isrc $(INCLUDES) $(THREADS) \
	-ffp-contract=off -fno-math-errno -fno-trapping-math
RT_LIBS := $(if $(BREW),-L$(BREW)/lib) $(if $(CJSON),,-lcjson) -lm $(THREADS)

# Not simply expanded, since `make deps demo` installs the libraries after this file is read.
LIBDEFLATE ?= $(eval LIBDEFLATE := $(call has,libdeflate.h))$(LIBDEFLATE)
EXPAT ?= $(eval EXPAT := $(call has,expat.h))$(EXPAT)
deflate = $(if $(filter yes,$(LIBDEFLATE)),$(1))
expat = $(if $(filter yes,$(EXPAT)),$(1))
OPTIONAL_FLAGS = $(call deflate,-DRT_LIBDEFLATE) $(call expat,-DRT_EXPAT)
COMPILE = $(CC) $(RT_FLAGS) $(OPTIONAL_FLAGS) $(CPPFLAGS) $(CFLAGS)
LINK_FLAGS = $(LDFLAGS) $(call deflate,-ldeflate) $(if $(EXPAT_SOURCE),,$(call expat,-lexpat)) \
	$(RT_LIBS) $(LDLIBS)

# FRONT is the folder that drives the library: cli, or web.
FRONT ?= cli
ALL_SOURCES := $(sort $(shell find src -name '*.c'))
SOURCES := src/base/$(SYSTEM).c $(filter-out src/base/posix.c src/base/windows.c src/cli/% src/web/% \
	src/lecture/example%,$(ALL_SOURCES))
LIBRARY := $(SOURCES:%.c=$(BUILD)/%.o) $(if $(CJSON),$(BUILD)/cJSON.o) \
	$(if $(EXPAT_SOURCE),$(addprefix $(BUILD)/expat/,xmlparse.o xmlrole.o xmltok.o))
OBJECTS := $(LIBRARY) $(patsubst %.c,$(BUILD)/%.o,$(filter src/$(FRONT)/%,$(ALL_SOURCES))) \
	$(if $(filter windows,$(SYSTEM)),$(BUILD)/manifest.o)
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
SCENES := $(wildcard scenes/*.json)
STUDENT_TRACERS := $(BUILD)/tests/student/tracer $(BUILD)/tests/student/acne
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

.PHONY: all deps demo lecture gallery references figures check test sanitize format lint fuzz bench \
	install uninstall dist clean windows test-windows macos web test-web lint-web bench-web FORCE
.DELETE_ON_ERROR:
.SECONDARY:

all: $(PROGRAM) rt-convert

$(PROGRAM): $(OBJECTS)
	$(call say,link,$@) $(CC) $(CFLAGS) -ffp-contract=off $^ $(LINK_FLAGS) -o $@

# stb's JPEG writer shifts bits off the top of an int, which is defined only with -fwrapv.
$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call say,cc,$<) $(COMPILE) $(WARNINGS) $(if $(filter %/write.c,$<),-fwrapv) -MMD -MP -c $< -o $@

$(BUILD)/cJSON.o: $(BUILD)/flags
	$(call say,cc,cJSON.c) $(COMPILE) -w -DCJSON_HIDE_SYMBOLS -c $(CJSON)/cJSON.c -o $@

# These stand in for expat's configure script. rt reads no entities, so a weak seed for its hash
# tables is harmless.
$(BUILD)/expat/%.o: $(BUILD)/flags
	@mkdir -p $(@D) && echo >$(@D)/expat_config.h
	$(call say,cc,$*.c) $(COMPILE) -w -I$(@D) -DBYTEORDER=1234 -DXML_GE=1 -DXML_CONTEXT_BYTES=1024 \
	  -DXML_POOR_ENTROPY -c $(EXPAT_SOURCE)/$*.c -o $@

# Names what is missing, and makes a change of flags rebuild everything.
$(BUILD)/flags: FORCE | $(AFTER_DEPS)
	@mkdir -p $(@D)/include
	@$(if $(STB),ln -sfn $(abspath $(STB)) $(@D)/include/stb)
	@$(if $(CJSON),ln -sfn $(abspath $(CJSON)) $(@D)/include/cjson)
	@CC='$(CC)' CPPFLAGS='$(INCLUDES) $(CPPFLAGS) $(CFLAGS)' .ci/packages check build
	@echo '$(COMPILE) $(LINK_FLAGS)' | cmp -s - $@ || echo '$(COMPILE) $(LINK_FLAGS)' >$@

rt-convert: src/cli/rt_convert.py
	$(call say,copy,$@) install -m 755 $< $@

deps:
	@.ci/packages install build optional test \
	  $(filter lint fuzz bench windows test-windows macos web test-web,$(MAKECMDGOALS))

# The other systems are built by this same file, with cJSON and expat from Debian's source packages.
CROSS_CJSON := $(or $(CJSON),build/cjson)
CROSS_EXPAT := $(or $(EXPAT_SOURCE),build/expat-source/expat/lib)
CROSS_SOURCES := $(CROSS_CJSON)/cJSON.c $(CROSS_EXPAT)/xmlparse.c
CROSS = $(MAKE) STB=$(or $(STB),/usr/include/stb) CJSON=$(CROSS_CJSON) EXPAT_SOURCE=$(CROSS_EXPAT) \
	EXPAT=yes LIBDEFLATE=no
MINGW ?= x86_64-w64-mingw32
ZIG ?= build/zig/bin/zig

build/cjson/cJSON.c: | $(AFTER_DEPS)
	$(call say,get,cJSON) .ci/packages source cjson $(@D)

build/expat-source/expat/lib/xmlparse.c: | $(AFTER_DEPS)
	$(call say,get,expat) .ci/packages source expat build/expat-source

# Windows aligns the stack to 16 bytes only, where GCC's AVX code expects 32. The two waived warnings
# come from MinGW's own printf and isfinite.
windows: $(CROSS_SOURCES) | $(AFTER_DEPS)
	@.ci/packages check windows
	$(Q)+$(CROSS) BUILD=build/windows PROGRAM=out/rt.exe SYSTEM=windows CC=$(MINGW)-gcc-posix \
	  CFLAGS='-O3 -flto=auto -Wa,-muse-unaligned-vector-move $(STRICT)' \
	  LDFLAGS='-static -s -Wl,--stack,8388608' WAIVED='-Wno-format -Wno-float-conversion' out/rt.exe

$(BUILD)/manifest.o: src/base/windows.manifest $(BUILD)/flags
	$(call say,rc,$<) echo '1 24 "$<"' | $(MINGW)-windres -o $@

test-windows: windows all $(STUDENT_TRACERS) $(BUILD)/lecture
	@.ci/packages check test-windows
	$(Q)$(TEST_DATA) tests/wine.sh out/rt.exe $(PYTHON) tests/run.py

# Debian 12 has no zig, so it comes from conda-forge, unless ZIG names one that you have.
build/zig/bin/zig: | $(AFTER_DEPS)
	@command -v micromamba >/dev/null || { echo 'Install micromamba, or give make ZIG=PATH.' >&2; exit 1; }
	$(call say,get,zig) micromamba create -q -y -p $(abspath build/zig) -c conda-forge zig=0.13

# On Linux, this checks that the sources compile and link for macOS. On a Mac, use plain make.
macos: $(CROSS_SOURCES) $(ZIG)
	$(Q)+$(CROSS) BUILD=build/macos PROGRAM=build/macos/rt CC='$(ZIG) cc -target aarch64-macos' \
	  CFLAGS='-O2 $(STRICT)' build/macos/rt

# The page is put together beside its packages, so that none of them lies among the sources.
WEB := build/web
WEB_SOURCES := $(wildcard src/web/*.ts src/web/*.json src/web/*.mjs tests/web/*.ts)
PRETTIER := $(WEB)/node_modules/.bin/prettier --print-width 100
WEB_TEXTS := src/web/*.ts src/web/*.css tests/web
EMCC := env NODE_PATH=/usr/share/nodejs emcc
# Emscripten 3.1.6 gets some arithmetic wrong when it makes vector code by itself, so that is off,
# both in compiling and in linking. The tree's own vector code stays.
WASM_FLAGS := -O3 -flto -msimd128 -mnontrapping-fptoint -fno-vectorize -fno-slp-vectorize
EMSCRIPTEN := -sMODULARIZE -sENVIRONMENT=web,worker -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB \
	-sINITIAL_MEMORY=24MB -sTOTAL_STACK=8MB -sFORCE_FILESYSTEM -sEXPORTED_FUNCTIONS=_rt_ask \
	-sEXPORTED_RUNTIME_METHODS=ccall,FS -Wl,-mllvm,-inline-threshold=900 \
	-Wl,-mllvm,-slp-threshold=1000000,-mllvm,-force-vector-width=1

$(WEB)/node_modules/.package-lock.json: src/web/package.json src/web/package-lock.json | $(AFTER_DEPS)
	@.ci/packages check web
	@mkdir -p $(WEB) && cp $^ $(WEB)
	$(call say,get,packages) npm ci --silent --prefix $(WEB)

web: $(CROSS_SOURCES) $(WEB)/node_modules/.package-lock.json
	$(Q)+$(CROSS) BUILD=build/wasm PROGRAM=$(WEB)/wasm.js FRONT=web CC='$(EMCC)' THREADS= \
	  CFLAGS='$(WASM_FLAGS) $(STRICT)' LDFLAGS='$(EMSCRIPTEN)' $(WEB)/wasm.js
	@rm -f $(WEB)/*.ts && cp $(filter-out src/web/package%,$(WEB_SOURCES)) $(WEB)
	$(call say,pack,out/playground.html) $(PYTHON) src/web/pack.py $(WEB) $(CROSS_CJSON) \
	  $(CROSS_EXPAT) out/playground.html

lint-web: web
	cd $(WEB) && npx tsc && npx eslint ./*.ts
	$(PRETTIER) --check $(WEB_TEXTS)

IN_CHROMIUM = cd $(WEB) && npx esbuild --log-level=warning --bundle --platform=node \
	--packages=external $(1) --outfile=run.cjs && ROOT='$(CURDIR)' node run.cjs

test-web: web all
	@.ci/packages check test-web
	$(Q)$(call IN_CHROMIUM,playground.test.ts)

bench-web: web all
	$(Q)$(call IN_CHROMIUM,speed.ts)

demo: all
	./$(PROGRAM) scenes/15-showpiece.json -o out/demo.png

# The lecture's folder builds by itself, with nothing but a C compiler.
$(BUILD)/lecture: $(wildcard src/lecture/*.[ch] src/math/*.[ch])
	@mkdir -p $(@D)
	$(CC) -std=c11 -Isrc src/lecture/*.c src/math/*.c -lm $(CFLAGS) -o $@

lecture: $(BUILD)/lecture
	$< >out/lecture.ppm

gallery: $(PROGRAM)
	$(PYTHON) docs/gallery.py ./$(PROGRAM) out $(SCENES)

references: $(PROGRAM)
	for scene in $(SCENES); do \
	  ./$(PROGRAM) $$scene --size 192x108 -o scenes/reference/$$(basename $$scene .json).png || exit; \
	done

figures: $(PROGRAM)
	docs/figures.sh ./$(PROGRAM)

$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(BUILD)/tests/unit/support.o $(LIBRARY)
	$(call say,link,$@) $(CC) $(CFLAGS) $^ -lcmocka $(LINK_FLAGS) -o $@

$(BUILD)/tests/fuzz/replay: $(BUILD)/tests/fuzz/replay.o $(BUILD)/tests/fuzz/target.o $(LIBRARY)
	$(call say,link,$@) $(CC) $(CFLAGS) $^ $(LINK_FLAGS) -o $@

$(BUILD)/tests/student/acne: $(LIBRARY)
$(STUDENT_TRACERS): %: %.o
	$(call say,link,$@) $(CC) $(CFLAGS) $^ $(LINK_FLAGS) -o $@

$(BUILD)/tests/unit/support.o: | $(BUILD)/test-packages
$(UNIT_TESTS:=.o): | $(BUILD)/test-packages
$(BUILD)/test-packages: FORCE | $(BUILD)/flags
	@CC='$(CC)' .ci/packages check test

TEST_DATA = SPD=$(abspath $(SPD)) OBJ_MODELS=$(abspath $(OBJ_MODELS)) COURSES=$(abspath $(COURSES)) \
	STUDENTS=$(abspath $(STUDENTS)) CONVENTIONS=$(abspath $(CONVENTIONS)) RT_BUILD=$(abspath $(BUILD))
RUN_TESTS = $(TEST_DATA) RT=$(abspath $(PROGRAM)) $(PYTHON) tests/run.py

check: all $(BUILD)/lecture
	$(Q)$(RUN_TESTS) --quick

test: all $(STUDENT_TRACERS) $(BUILD)/lecture $(UNIT_TESTS) $(BUILD)/tests/fuzz/replay
	$(Q)for test in $(UNIT_TESTS); do $$test || exit; done
	$(Q)$(BUILD)/tests/fuzz/replay tests/fuzz/inputs/*/*
	$(Q)$(RUN_TESTS)

SANITIZERS := -O1 -g -DRT_SANITIZE -fsanitize=address,undefined,float-cast-overflow \
	-fno-sanitize-recover=all

sanitize:
	RT_SANITIZED=1 $(MAKE) BUILD=build/sanitize PROGRAM=build/sanitize/rt CFLAGS='$(SANITIZERS)' test

C_FILES = $(sort $(shell find src tests bench -name '*.[ch]'))
SCRIPTS = $(wildcard bench/*.py docs/*.py src/*/*.py)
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
	$(MAKE) BUILD=build/gcc PROGRAM=build/gcc/rt CC=gcc CFLAGS='-O2 -Werror'
	$(MAKE) BUILD=build/clang PROGRAM=build/clang/rt CC=clang CFLAGS='-O2 -Werror' LIBDEFLATE=no EXPAT=no
	$(CC) -std=c11 -Isrc $(WARNINGS) -Werror -fsyntax-only src/lecture/example*.c
	$(Q)printf '%s\n' $(filter-out %/windows.c,$(filter %.c,$(C_FILES))) | xargs -P "$$(nproc)" -I{} \
	  clang-tidy --quiet {} -- $(TIDY_FLAGS)
	clang-tidy --quiet src/base/windows.c -- $(RT_FLAGS) --target=$(MINGW)
	flake8 --max-line-length 100 $(SCRIPTS) tests
	mypy --strict --cache-dir $(BUILD)/mypy $(SCRIPTS)
	shellcheck .ci/run .ci/packages docs/figures.sh docs/rt.bash tests/wine.sh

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

bench: $(PROGRAM) $(BUILD)/tests/student/tracer
	$(TEST_DATA) $(PYTHON) bench/run.py --rt ./$(PROGRAM) --spd $(SPD) --work $(BUILD)/bench $(BENCH)

SHARE = $(DESTDIR)$(PREFIX)/share

# Pairs of DESTINATION:SOURCE, the first under $(SHARE).
DATA = man/man1/rt.1:docs/rt.1 bash-completion/completions/rt:docs/rt.bash \
	rt/scene.schema.json:docs/scene.schema.json \
	$(foreach file,$(shell find scenes -type f),rt/$(file):$(file)) \
	$(foreach file,$(wildcard docs/*.md docs/*.json docs/images/*),$(file:docs/%=doc/rt/%):$(file))

install: all
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 $(PROGRAM) "$(DESTDIR)$(PREFIX)/bin/rt"
	test ! -f rt-convert || install -m 755 rt-convert "$(DESTDIR)$(PREFIX)/bin/rt-convert"
	@for pair in $(DATA); do \
	  file="$(SHARE)/$${pair%:*}"; \
	  install -d "$${file%/*}" && install -m 644 $${pair#*:} "$$file" || exit; \
	done

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/rt" "$(DESTDIR)$(PREFIX)/bin/rt-convert"
	@for pair in $(DATA); do rm -f "$(SHARE)/$${pair%:*}" || exit; done
	for folder in "$(SHARE)/rt" "$(SHARE)/doc/rt"; do \
	  test ! -d "$$folder" || find "$$folder" -type d -empty -delete; \
	done

dist:
	rm -rf build/rt-$(VERSION)
	mkdir -p build/rt-$(VERSION)/out
	cp -R Makefile README.md LICENSE .ci .clang-format .clang-tidy .editorconfig .gitignore \
	  src scenes tests bench docs build/rt-$(VERSION)
	cp out/.gitkeep build/rt-$(VERSION)/out
	tar -czf rt-$(VERSION).tar.gz --exclude __pycache__ -C build rt-$(VERSION)

clean:
	rm -rf build rt rt-convert compile_commands.json rt-$(VERSION).tar.gz

-include $(wildcard $(OBJECTS:.o=.d) $(BUILD)/tests/*/*.d)
