# make                builds ./starter
# make pictures       also renders scenes/ into pictures/
# make check RT=PATH  also grades the pictures with the program rt at PATH
RT ?= rt
CFLAGS ?= -O1 -g
WARNINGS := -Wall -Wextra -Wpedantic

# The program is small, so it is always compiled afresh.
starter:
	$(CC) -std=c11 -Isrc -ffp-contract=off $(WARNINGS) $(CPPFLAGS) $(CFLAGS) src/*/*.c $(LDFLAGS) -lcjson -lm -o $@

# The point-in-polygon test that each exercise's scenes use.
METHOD := auto
pictures/02%: METHOD := plane
pictures/03%: METHOD := 3d
pictures/04%: METHOD := 2d
pictures/05%: METHOD := crossings
pictures/06%: METHOD := angle

pictures: $(patsubst scenes/%.json,pictures/%.png,$(sort $(wildcard scenes/*.json)))

# If the program crashes, or loops for 3 seconds, that scene has no picture and the others still run.
pictures/%.png: scenes/%.json starter
	@mkdir -p pictures && rm -f $@ $@.tmp
	@(ulimit -c 0; ulimit -t 3; ./starter $< -o $@ --method $(METHOD)) || echo "$< could not be rendered"

check:
	@rm -f grade.json
	@command -v "$(RT)" >/dev/null || { echo "Cannot find rt. Run: make check RT=/path/to/rt"; exit 2; }
	@$(MAKE) --no-print-directory pictures
	@"$(RT)" grade assignment.json pictures --json >grade.json; status=$$?; \
	  if test -s grade.json; then awk -f summary.awk grade.json | fold -s -w 80; else rm grade.json; fi; \
	  exit $$status

clean:
	rm -f starter grade.json pictures/*.png

.PHONY: starter pictures check clean
