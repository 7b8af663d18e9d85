(* Trusted: what the checker prints on its way. No line here starts with VERIFIED. *)
type message =
  | Coset_checked of int * int
  | Level_done of int * int
  | Wrong_word of int * int
  | Wrong_tables
  | Wrong_neighbours of int
  | Wrong_start of int * int

let fault : string ref = ref "the sweep does not finish"

(* The marks of each level so far, the latest first. A level holds those of the last but one. *)
let levels : int list ref = ref []

let note (message : message) : bool =
  let refuse format = Printf.ksprintf (( := ) fault) format in
  (match message with
  | Coset_checked (coset, n) ->
      Printf.printf "checked: all elements of coset %d take at most %d quarter turns\n%!" coset n
  | Level_done (time, marks) ->
      if !levels = [] then print_endline "distance  quarter turns  edge positions";
      let earlier = match !levels with _ :: marks :: _ -> marks | _ -> 0 in
      Printf.printf "%8d  %13d  %14d\n%!" (List.length !levels) time (marks - earlier);
      levels := marks :: !levels
  | Wrong_word (coset, place) -> refuse "coset %d has a wrong or long word in arrangement %d" coset place
  | Wrong_tables -> refuse "the tables of flips are wrong"
  | Wrong_neighbours c -> refuse "class %d has a wrong neighbour" c
  | Wrong_start (time, c) -> refuse "class %d has a wrong start at time %d" c time);
  true
