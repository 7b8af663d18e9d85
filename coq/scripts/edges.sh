# shellcheck shell=bash disable=SC2154
# The steps of check.sh --diameter that prove the edge bound.

# The kernels of Coq 8.13 to 8.16.0 can take an array that was updated for the array before the update.
require_sound_arrays() {
    local version
    version=$(run_tool_in "$run" "${compiler[@]}" --version | sed -n 's/.*version \([0-9][0-9.]*\).*/\1/p')
    case $version in
        8.16.[1-9]* | 8.1[7-9]* | 8.[2-9][0-9]* | 9.* | [1-9][0-9].*) ;;
        *) fail "--diameter needs Coq 8.16.1 or later, which is right about arrays; this is ${version:-unknown}" ;;
    esac
}

# Leaves the hints in Lines.v, and the two proofs that use them beside it.
fetch_edge_hints() {
    local folder=$run/edge-hints
    mkdir "$folder"
    feed "$folder" /dev/null '' cat hints --part edges
    require_numbers "$folder/result"
    (cd "$run" && awk -f "$here/scripts/edges.awk" "$folder/result")
}

prove_the_edge_bound() {
    progress "loading the hints for the edge bound"
    try_in_run Lines.v 2>"$run/edges.log" || refuse_hints "they leave out an orbit"

    # A pipeline runs both at once, and an interrupt reaches both. They keep pace, so one shows the progress.
    progress "the kernel is marking the edge positions, in two processes"
    { prove_share 0 >/dev/null; } | prove_share 1 | show_progress || refuse_hints "they do not fill a bucket"
    compile_in_run WholeCube.v
}

prove_share() {
    run_coq_plainly "$run" -R "$library" Cubecert -Q . Cubecert "Share$1.v" 2>&1 | tee -a "$run/edges.log"
}

# Coq complains that a proof of "true = true" does not fit just when a test has given false.
refuse_hints() {
    if grep -q 'true = true' "$run/edges.log"; then
        reject "the kernel refuses the hints for the edge bound: $1"
    fi
    fail "Coq failed, and may have run out of memory: $(grep -v '^[0-9]*$' "$run/edges.log" | tail -n 4)"
}
