# make            builds ./rt and ./rt-convert   make check     runs the quick tests
# make deps       installs missing packages      make test      runs them all
# make demo       renders one sample             make gallery   renders them all
# make lecture    runs the lecture's example     make bench     times rt against its peers
# make web        builds out/playground.html     make windows   builds out/rt.exe
# make starter    builds the small tracer        make assignment  makes it a programming assignment
# V=1 shows the commands. docs/development.md describes the rest.

VERSION := 1.2.0
CFLAGS ?= -O3 -g -flto=auto
BUILD ?= build
PROGRAM ?= rt
# A cross-build changes these: FRONT is cli or web, and SYSTEM is posix or windows.
FRONT ?= cli
SYSTEM ?= posix
THREADS ?= -pthread

all: $(PROGRAM) rt-convert

include .make/libraries.mk

objects_in = $(patsubst %.c,$(BUILD)/%.o,$(sort $(shell find $(addprefix src/,$(1)) -name '*.c' \
	! -name 'example*' ! -name posix.c ! -name windows.c)))
TRACER := $(call objects_in,math lecture base image engine load) $(BUILD)/src/base/$(SYSTEM).o \
	$(LIBRARY_OBJECTS)
LIBRARY := $(TRACER) $(call objects_in,tools)
OBJECTS := $(LIBRARY) $(call objects_in,$(FRONT)) $(if $(filter windows,$(SYSTEM)),$(BUILD)/manifest.o)

$(PROGRAM): $(OBJECTS)
	$(call say,link,$@) $(CC) $(CFLAGS) -ffp-contract=off $^ $(LINK_FLAGS) -o $@

# stb's JPEG writer shifts bits off the top of an int, which is defined only with -fwrapv.
$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call say,cc,$<) $(COMPILE) $(WARNINGS) $(if $(filter %/write.c,$<),-fwrapv) -MMD -MP -c $< -o $@

# Without contraction into fused multiply-adds, every processor computes the same pixels.
RT_FLAGS := -std=c11 -D_GNU_SOURCE -DRT_VERSION='"$(VERSION)"' -Isrc $(INCLUDES) $(THREADS) \
	-ffp-contract=off -fno-math-errno -fno-trapping-math
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wformat=2 -Wvla -Wundef $(WAIVED)
COMPILE = $(CC) $(RT_FLAGS) $(OPTIONAL_FLAGS) $(CPPFLAGS) $(CFLAGS)
LINK_FLAGS = $(LDFLAGS) $(LIBS) $(THREADS) $(LDLIBS)

# Unless V=1, a rule prints a short line in place of its command.
Q := $(if $(filter 1,$(V)),,@)
say = $(if $(Q),@printf '  %-5s %s\n' $(1) $(2);)
MAKEFLAGS += --no-print-directory

rt-convert: src/cli/rt_convert.py
	$(call say,copy,$@) install -m 755 $< $@

PYTHON ?= python3
SCENES := $(wildcard scenes/*.json)

demo: all
	./$(PROGRAM) scenes/15-showpiece.json -o out/demo.png

# The lecture's folder builds by itself, with nothing but a C compiler.
$(BUILD)/lecture: $(wildcard src/lecture/*.[ch] src/math/*.[ch])
	@mkdir -p $(@D)
	$(CC) -std=c11 -Isrc src/lecture/*.c src/math/*.c -lm $(CFLAGS) -o $@

lecture: $(BUILD)/lecture
	$< >out/lecture.ppm

# The starter is the lecture's folder with a JSON loader and a PNG writer in place of example.c.
STARTER_SOURCES := $(filter-out %/example.c,$(wildcard src/math/*.c src/lecture/*.c src/starter/*.c))

$(BUILD)/starter: $(patsubst %.c,$(BUILD)/%.o,$(STARTER_SOURCES)) $(LIBRARY_OBJECTS)
	$(call say,link,$@) $(CC) $(CFLAGS) -ffp-contract=off $^ $(LDFLAGS) $(CJSON_LIBS) -lm -o $@

starter: $(BUILD)/starter
	$(call say,copy,out/starter) install -m 755 $< out/starter

assignment: $(PROGRAM) dist
	$(Q)$(PYTHON) src/starter/assignment/generate.py ./$(PROGRAM) rt-$(VERSION).tar.gz out

gallery: $(PROGRAM)
	$(PYTHON) docs/gallery.py ./$(PROGRAM) out $(SCENES)

references: $(PROGRAM)
	for scene in $(SCENES); do \
	  ./$(PROGRAM) $$scene --size 192x108 -o scenes/reference/$$(basename $$scene .json).png || exit; \
	done

figures: $(PROGRAM)
	PYTHON="$(PYTHON)" docs/figures.sh ./$(PROGRAM)

clean:
	rm -rf build rt rt-convert compile_commands.json rt-$(VERSION).tar.gz

# All of these files keep to GNU make 3.81, and to the flags of BSD's install and tar, for macOS.
include .make/test.mk .make/cross.mk .make/web.mk .make/install.mk

.PHONY: all deps demo lecture starter assignment gallery references figures clean FORCE
.DELETE_ON_ERROR:
.SECONDARY:

-include $(wildcard $(OBJECTS:.o=.d) $(STARTER_SOURCES:%.c=$(BUILD)/%.d) $(BUILD)/tests/*/*.d)
