(* Trusted: progress, which goes to standard error, and the cause of a refusal. *)
type message =
  | Level_done of int * int
  | Wrong_width
  | Wrong_word of int
  | Wrong_tables
  | Wrong_neighbours of int
  | Wrong_start of int * int
  | Work_done of int
  | Wrong_halves
  | Wrong_painting
  | Wrong_bucket of int
  | Wrong_level of int
  | Wrong_targets
  | Wrong_symmetry of int
  | Wrong_separator of int

exception Refused of string

(* The marks of each level so far, the latest first. A level holds those of the last but one. *)
let levels : int list ref = ref []

let print_row (time : int) (marks : int) : unit =
  if !levels = [] then prerr_endline "distance  quarter turns  edge positions";
  let earlier = Option.value (List.nth_opt !levels 1) ~default:0 in
  Printf.eprintf "%8d  %13d  %14d\n%!" (List.length !levels) time (marks - earlier);
  levels := marks :: !levels

let note (message : message) : bool =
  let refuse format = Printf.ksprintf (fun reason -> raise (Refused reason)) format in
  (match message with
  | Level_done (time, marks) -> print_row time marks
  | Wrong_width -> refuse "a hint is out of range: the width of a word"
  | Wrong_word place -> refuse "coset %s has a wrong or long word in arrangement %d" Sys.argv.(2) place
  | Wrong_tables -> refuse "the tables of flips are wrong"
  | Wrong_neighbours c -> refuse "class %d has a wrong neighbour" c
  | Wrong_start (time, c) -> refuse "class %d has a wrong start at time %d" c time
  | Work_done millionths -> Printf.eprintf "%u\n%!" millionths
  | Wrong_halves -> refuse "the lengths of the halves are wrong"
  | Wrong_painting -> refuse "the painting is wrong"
  | Wrong_bucket b -> refuse "bucket %d has a neighbour that is not listed" b
  | Wrong_level length -> refuse "a position is missing from level %d" length
  | Wrong_targets -> refuse "an image of the position is missing from the targets"
  | Wrong_symmetry b -> refuse "the symmetry of bucket %d does not lead to an earlier one" b
  | Wrong_separator b -> refuse "the two sides of bucket %d are not separated" b);
  true
