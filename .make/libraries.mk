# Finds the libraries. It sets INCLUDES, OPTIONAL_FLAGS and LIBS for the Makefile.

# If a library is not installed, name its folder: STB holds stb_image.h and stb_image_write.h, CJSON
# holds cJSON.c and cJSON.h, and EXPAT_SOURCE holds expat's xmlparse.c.
STB ?=
CJSON ?=
EXPAT_SOURCE ?=
BREW := $(if $(CJSON),,$(shell brew --prefix 2>/dev/null))
INCLUDES := $(if $(STB)$(CJSON),-isystem $(BUILD)/include) $(if $(BREW),-isystem $(BREW)/include) \
	$(if $(EXPAT_SOURCE),-isystem $(EXPAT_SOURCE) -DXML_STATIC)

# $(call has,HEADER) is "yes" if the compiler finds the header.
hash := \#
has = $(shell echo '$(hash)include <$(1)>' | \
	$(CC) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) -E -x c - >/dev/null 2>&1 && echo yes)

# These two are evaluated on first use, because `make deps demo` installs the libraries after this
# file has been read.
LIBDEFLATE ?= $(eval LIBDEFLATE := $(call has,libdeflate.h))$(LIBDEFLATE)
EXPAT ?= $(eval EXPAT := $(call has,expat.h))$(EXPAT)
deflate = $(if $(filter yes,$(LIBDEFLATE)),$(1))
expat = $(if $(filter yes,$(EXPAT)),$(1))
OPTIONAL_FLAGS = $(call deflate,-DRT_LIBDEFLATE) $(call expat,-DRT_EXPAT)
CJSON_LIBS = $(if $(BREW),-L$(BREW)/lib) $(if $(CJSON),,-lcjson)
LIBS = $(call deflate,-ldeflate) $(if $(EXPAT_SOURCE),,$(call expat,-lexpat)) $(CJSON_LIBS) -lm

# The libraries that are compiled from source, for a cross-build.
LIBRARY_OBJECTS := $(if $(CJSON),$(BUILD)/cJSON.o) \
	$(if $(EXPAT_SOURCE),$(addprefix $(BUILD)/expat/,xmlparse.o xmlrole.o xmltok.o))

# With `make deps TARGET`, the packages are installed before anything is built.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

deps:
	@.ci/packages install build optional test \
	  $(filter lint fuzz bench windows test-windows macos web test-web,$(MAKECMDGOALS))

$(BUILD)/cJSON.o: $(BUILD)/flags
	$(call say,cc,cJSON.c) $(COMPILE) -w -DCJSON_HIDE_SYMBOLS -c $(CJSON)/cJSON.c -o $@

# The -D flags replace expat's configure script. rt reads no entities, so a weak seed for its hash
# tables is harmless.
$(BUILD)/expat/%.o: $(BUILD)/flags
	@mkdir -p $(@D) && echo >$(@D)/expat_config.h
	$(call say,cc,$*.c) $(COMPILE) -w -I$(@D) -DBYTEORDER=1234 -DXML_GE=1 -DXML_CONTEXT_BYTES=1024 \
	  -DXML_POOR_ENTROPY -c $(EXPAT_SOURCE)/$*.c -o $@

# Reports missing packages. Every object depends on this file, which records the compiler's flags,
# so that a change of flags rebuilds everything.
$(BUILD)/flags: FORCE | $(AFTER_DEPS)
	@mkdir -p $(@D)/include
	@$(if $(STB),ln -sfn $(abspath $(STB)) $(@D)/include/stb)
	@$(if $(CJSON),ln -sfn $(abspath $(CJSON)) $(@D)/include/cjson)
	@CC='$(CC)' CPPFLAGS='$(INCLUDES) $(CPPFLAGS) $(CFLAGS)' .ci/packages check build
	@echo '$(COMPILE) $(LINK_FLAGS)' | cmp -s - $@ || echo '$(COMPILE) $(LINK_FLAGS)' >$@
