# make                builds ./starter
# make pictures       also renders scenes/ into pictures/
# make check RT=PATH  also grades the pictures with the program rt at PATH
RT ?= rt
CFLAGS ?= -O1 -g
WARNINGS := -Wall -Wextra -Wpedantic
# EPSILON sets how far from a surface shadow, reflected and refracted rays start. This value is large
# enough that code which computes in float gets no shadow acne.
OPTIONS := -std=c11 -Isrc -ffp-contract=off -DEPSILON=1e-6

# The program is small, so it is always compiled afresh.
starter:
	$(CC) $(OPTIONS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) src/*/*.c $(LDFLAGS) -lcjson -lm -o $@

# The point-in-polygon test that each exercise's scenes use. "plane" skips the test, and "auto"
# chooses "2d" or "crossings" for each polygon.
METHOD := auto
pictures/02%: METHOD := plane
pictures/03%: METHOD := 3d
pictures/04%: METHOD := 2d
pictures/05%: METHOD := crossings
pictures/06%: METHOD := angle

pictures: $(patsubst scenes/%.json,pictures/%.png,$(sort $(wildcard scenes/*.json)))

# If the program crashes, or loops for 2 seconds, that scene has no picture and the others still run.
pictures/%.png: scenes/%.json starter ALWAYS
	@mkdir -p pictures && rm -f $@ $@.tmp
	@(ulimit -c 0; ulimit -S -t 2; ./starter $< -o $@ --method $(METHOD)) || echo "$< could not be rendered"

check:
	@rm -f grade.json
	@command -v "$(RT)" >/dev/null || { echo "Cannot find rt. Run: make check RT=/path/to/rt"; exit 2; }
	@! grep -L '"aa": *"off"' scenes/*.json | sed 's/$$/: add "aa": "off" to "render", or rt will grade it with anti-aliasing/' | grep .
	@$(MAKE) --no-print-directory starter
	@$(MAKE) --no-print-directory --old-file=starter pictures >render.log 2>&1
	@"$(RT)" grade assignment.json pictures --no-diagnosis --json >grade.json; status=$$?; \
	  if test -s grade.json; then awk -f summary.awk grade.json | fold -s -w 80; else rm grade.json; fi; \
	  exit $$status

clean:
	rm -f starter grade.json render.log pictures/*.png

.PHONY: starter pictures check clean ALWAYS
