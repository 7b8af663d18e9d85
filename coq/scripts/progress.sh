# shellcheck shell=bash
# Shows how far a checker has come: in a bar on a terminal, and in sparse lines otherwise.

# Each line of standard input is the share of the work that is done, in millionths, or else a message.
show_progress() {
    local line first_share='' first_time shown_time=$SECONDS interval=30 left
    if [ -t 2 ]; then
        interval=1
    fi
    while IFS= read -r line; do
        if ! [[ $line =~ ^[0-9]+$ ]]; then
            progress "$(printable "$line")"
        elif ! [[ $line =~ ^[1-9][0-9]{0,5}$ ]]; then
            continue
        elif [ -z "$first_share" ]; then
            first_share=$line
            first_time=$SECONDS
            shown_time=$SECONDS
        elif ((line > first_share && SECONDS >= shown_time + interval)); then
            left=$(((SECONDS - first_time) * (1000000 - line) / (line - first_share)))
            show_share $((line / 10000)) "about $(duration "$left") left"
            shown_time=$SECONDS
        fi
    done
    if [ -t 2 ]; then
        printf '\r\033[K' >&2
    fi
}

# usage: show_share PERCENT TEXT
show_share() {
    local full='########################' empty='------------------------' filled=$(($1 * 24 / 100))
    if [ -t 2 ]; then
        printf '\r\033[K%4d s  %s%s %2d%%, %s' "$SECONDS" "${full:0:filled}" "${empty:filled}" "$1" "$2" >&2
    else
        progress "$1%, $2"
    fi
}

duration() {
    if (($1 < 100)); then
        echo "$1 s"
    else
        echo "$((($1 + 30) / 60)) min"
    fi
}
