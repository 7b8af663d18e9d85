# Writes Data.v from lines that hold nothing but numbers. All the Coq around them is here.
# Line 1 has N and the width, line 2 the hints, and each further line the words of one block.

NR == 1 {
    print "From Coq Require Import Uint63 PArray."
    print "Definition max_length : nat := " $1 "."
    print "Local Open Scope uint63_scope."
    print "Definition width := " $2 "."
}

NR > 1 {
    gsub(/ /, ";")
    print "Definition row" NR " : array int := [|" $0 "|0|]."
}

END {
    print "Definition hints := get row2."
    printf "Definition blocks : list (int -> int) := ("
    for (row = 3; row <= NR; row++) {
        printf "get row%d :: ", row
    }
    print "nil)%list."
}
