(* Trusted: prints what the checker returned and exits 0, or prints why it refused and exits 1.
   "coset NUMBER" gives a claim, such as "(U R') 22"; "sweep CLAIM..." gives a bound. *)
type move = Clockwise of char | Anticlockwise of char

let moves : move list = List.concat_map (fun f -> [ Clockwise f; Anticlockwise f ]) [ 'U'; 'L'; 'F'; 'B'; 'R'; 'D' ]
let name : move -> string = function Clockwise f -> String.make 1 f | Anticlockwise f -> String.make 1 f ^ "'"
let print ((n, t) : int * move list) : string = Printf.sprintf "(%s) %u" (String.concat " " (List.map name t)) n

let parse (claim : string) : int * move list =
  let word names = List.map (fun text -> List.find (fun move -> name move = text) moves) names in
  Scanf.sscanf claim "(%[^)]) %u%!" (fun t n -> (n, if t = "" then [] else word (String.split_on_char ' ' t)))

let run check_coset check_sweep : unit =
  let space_overhead = if Sys.argv.(1) = "sweep" then 50 else 400 in
  Gc.set { (Gc.get ()) with Gc.space_overhead; max_overhead = 1_000_000 };
  let refuse reason = print_endline reason; exit 1 in
  match
    match Array.to_list Sys.argv with
    | _ :: "sweep" :: claims -> Option.map (Printf.sprintf "%u") (check_sweep (List.map parse claims) Input.read)
    | _ -> Option.map print (check_coset Input.read)
  with
  | Some result -> print_endline result
  | None -> refuse !Notes.fault
  | exception End_of_file -> refuse "the hints end too soon"
  | exception Invalid_argument cause -> refuse ("a hint is out of range: " ^ cause)
