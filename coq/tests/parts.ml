(* Runs parts of the extracted checker on the tables of flips, and then on blocks to pull. *)
open Extracted

let flips = read_flip_tables Input.read

(* The solved class alone, and E_f within 22. *)
let solved = Array.fold_right (fun edge member -> (member lsl 5) lor (2 * edge)) (Array.init 12 Fun.id) 0
let graph = { flips; class_count = 1; members = [| solved |]; links = [||] }
let starts = start_table [ (22, []) ]

let () =
  let hint flips letters = flips lor (letters lsl 11) in
  let there_and_back = 0x17 and turn = 0x10 in
  [ (22, hint 0 0); (21, hint 0 0); (22, hint 1 0); (24, hint 0 there_and_back);
    (23, hint 0 there_and_back); (23, hint 0 turn) ]
  |> List.iter (fun (time, hint) -> Printf.printf "%b " (is_start graph starts time 0 hint));
  print_newline ();
  let firsts = word_images flips in
  for case = 1 to (Input.read 1 0).(0) do
    let table = Input.read 1 case in
    let k = table.(64) in
    let source = Source (table, firsts.(k), flips.shuffles.(k), table.(65), No_more) in
    for w = 0 to 63 do Printf.printf "%d " (gather source w 0) done;
    print_newline ()
  done
