(* Runs parts of the extracted checker on the tables of flips, and then on blocks to pull. *)
open Extracted

let flips = read_flip_tables Input.read

(* The solved class alone, and E_f within 22. *)
let solved = Array.fold_right (fun edge member -> (member lsl 5) lor (2 * edge)) (Array.init 12 Fun.id) 0
let graph = { flips; class_count = 1; members = [| solved |]; links = [||] }
let starts = start_table [ (22, []); (22, [ Moves.Clockwise 'U' ]) ]

(* The hints that say: the inverse of flips f is the image of f under symmetry k, plus the offset. *)
let inverse_hints (k : int) (offset : int) : int array =
  let step digit = flips.images.(k).(1 lsl digit) in
  let five lowest = List.fold_right (fun i packed -> (packed lsl 11) lor step (lowest + i)) [ 0; 1; 2; 3; 4 ] 0 in
  [| (step 10 lsl 52) lor (k lsl 11) lor offset; five 0; five 5 |]

let print_words (word : int -> int) : unit =
  for w = 0 to 63 do Printf.printf "%d " (word w) done;
  print_newline ()

let () =
  let hint flips k coset = flips lor (k lsl 35) lor (coset lsl 42) in
  [ (22, hint 0 0 0); (21, hint 0 0 0); (22, hint 1 0 0); (24, hint 0 0 0); (22, hint 0 47 0); (22, hint 0 0 1) ]
  |> List.iter (fun (time, hint) -> Printf.printf "%b " (is_start graph starts time 0 hint));
  print_newline ();
  (* Nothing spoiled; the offset, the class, a low step and the last. *)
  [ (0, 0); (0, 1); (0, 1 lsl 17); (1, 1 lsl 11); (0, 1 lsl 52) ]
  |> List.iter (fun (place, change) ->
         let hints = inverse_hints 0 0 in
         hints.(place) <- hints.(place) lxor change;
         Printf.printf "%b " (try inverse_is_right graph hints 0 with Invalid_argument _ | Notes.Refused _ -> false));
  print_newline ();
  let firsts = word_images flips in
  for case = 1 to (Input.read 1 0).(0) do
    let table = Input.read 1 case in
    let k = table.(64) and offset = table.(65) in
    print_words (fun w -> gather (Source (table, firsts.(k), flips.shuffles.(k), offset, No_more)) w 0);
    match with_inverses (inverse_hints k offset) 0 Empty (Words table) with
    | Words words -> print_words (Array.get words)
    | Empty | Full -> ()
  done
