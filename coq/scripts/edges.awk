# Writes Lines.v, Share0.v and Share1.v from lines that hold nothing but numbers. All the Coq around them is here.
# Line 1 has the hubs, and each further line an orbit. The shares are proofs that print their progress in millionths.

BEGIN {
    data = "Lines.v"
    print "From Coq Require Import List Uint63." >data
    print "From Cubecert Require Import Perm HalfWords Hubs Hints." >data
    print "Import ListNotations." >data
    print "Definition sides := halves_of 6 5." >data
    print "Local Open Scope uint63_scope." >data
}

NR == 1 {
    hubs = NF
    for (hub = 1; hub <= hubs; hub++) {
        print "Definition hub" hub " := hub_at sides (unpacked " $hub ")." >data
    }
}

NR > 1 {
    orbits++
    gsub(/ /, ";")
    print "Definition line" orbits " : list int := [" $0 "]." >data
}

END {
    print "Definition hubs : list (hub 12) := " list_of("hub", hubs) "." >data
    print "Definition lines : list (list int) := " list_of("line", orbits) "." >data
    print "Definition count : nat := " int((orbits + 1) / 2) "." >data
    print "Lemma every_orbit : has_every_orbit lines = true. Proof. by_computation. Qed." >data
    write_share(0)
    write_share(1)
}

function list_of(name, count,    i, items) {
    for (i = 1; i <= count; i++) {
        items = items (i > 1 ? ";" : "") name i
    }
    return "[" items "]"
}

# The hubs take about two fifths of the time. Coq computes each once, when it is first used.
function write_share(share,    file, i, count) {
    file = "Share" share ".v"
    count = int((orbits + 1) / 2)
    print "From Cubecert Require Import Perm Hubs Hints Lines." >file
    for (i = 1; i <= hubs; i++) {
        print "Goal is_made hub" i " = true. by_computation. Qed." >file
        print "Goal True. idtac " int(400000 * i / hubs) ". Abort." >file
    }
    print "Definition first0 := none_yet 17 hubs lines " share "." >file
    for (i = 1; i <= count; i++) {
        print "Lemma first" i " : share_is_filled 17 hubs lines " share " " i "." >file
        print "Proof. apply (one_more _ _ _ _ _ first" (i - 1) "). by_computation. Qed." >file
        print "Goal True. idtac " (400000 + int(600000 * i / count)) ". Abort." >file
    }
    print "Definition filled : share_is_filled 17 hubs lines " share " count := first" count "." >file
}
