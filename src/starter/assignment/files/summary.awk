# Summarises grade.json, in which rt writes one key on each line. Only the first failing scene's hint
# is shown, because one wrong function usually spoils the later scenes too.

# Returns the value on the current line, without its quotes.
function value(text) {
    text = $0
    sub(/^ *"[a-z_]+": "?/, "", text)
    sub(/"?,?$/, "", text)
    gsub(/\\"/, "\"", text)
    return text
}

/^          "name": /  { name = value(); scenes++ }
/^          "hint": /  { hint = value() }
/^          "match": / { passes = value() == "true" }

/^          "verdict": / {
    printf "%-4s  %-24s %s\n", passes ? "ok" : "FAIL", name, value()
    if (passes) passed++
    else if (first == "") { first = name; first_hint = hint; first_verdict = value() }
}

END {
    printf "\n%d of %d scenes pass.\n", passed, scenes
    if (first == "") exit
    printf "\nThe first scene that fails is %s.\n", first
    if (first_hint != "null") print first_hint
    if (first_verdict == "missing") {
        print "\nYour program made no picture of this scene. It crashed, ran for too long or stopped"\
              " with an error. To see why, run:"
        printf "  make pictures/%s.png CFLAGS=\"-g -fsanitize=address\"\n", first
    } else {
        printf "Compare pictures/%s.png with reference/%s.png.\n", first, first
    }
}
