(* Trusted: the rows of the sweep, which go to standard error, and the cause of a refusal. *)
type message =
  | Level_done of int * int
  | Wrong_width
  | Wrong_word of int
  | Wrong_tables
  | Wrong_neighbours of int
  | Wrong_start of int * int

let fault : string ref = ref "the sweep does not finish"

(* The marks of each level so far, the latest first. A level holds those of the last but one. *)
let levels : int list ref = ref []

let print_row (time : int) (marks : int) : unit =
  if !levels = [] then prerr_endline "distance  quarter turns  edge positions";
  let earlier = Option.value (List.nth_opt !levels 1) ~default:0 in
  Printf.eprintf "%8d  %13d  %14d\n%!" (List.length !levels) time (marks - earlier);
  levels := marks :: !levels

let note (message : message) : bool =
  let refuse format = Printf.ksprintf (fun reason -> fault := reason) format in
  (match message with
  | Level_done (time, marks) -> print_row time marks
  | Wrong_width -> refuse "a hint is out of range: the width of a word"
  | Wrong_word place -> refuse "coset %s has a wrong or long word in arrangement %d" Sys.argv.(2) place
  | Wrong_tables -> refuse "the tables of flips are wrong"
  | Wrong_neighbours c -> refuse "class %d has a wrong neighbour" c
  | Wrong_start (time, c) -> refuse "class %d has a wrong start at time %d" c time);
  true
