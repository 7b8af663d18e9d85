(* Trusted: prints what the checker returned and exits 0, or prints why it refused and exits 1.
   "coset NUMBER" gives a claim, such as "(U R') 22". "sweep FILE" gives a bound, from a claim on each
   line of the file. Both read their hints from standard input. *)
type move = Clockwise of char | Anticlockwise of char
type claim = int * move list
type hints = int -> int -> int array

let moves : move list =
  List.concat_map (fun face -> [ Clockwise face; Anticlockwise face ]) [ 'U'; 'L'; 'F'; 'B'; 'R'; 'D' ]

let name (move : move) : string =
  match move with
  | Clockwise face -> String.make 1 face
  | Anticlockwise face -> String.make 1 face ^ "'"

let show_claim ((length, base) : claim) : string =
  Printf.sprintf "(%s) %u" (String.concat " " (List.map name base)) length

let parse_word (text : string) : move list =
  let parse_move (text : string) = List.find (fun move -> name move = text) moves in
  if text = "" then [] else List.map parse_move (String.split_on_char ' ' text)

let parse_claim (line : string) : claim =
  Scanf.sscanf line "(%[^)]) %u%!" (fun base length -> (length, parse_word base))

let read_claims (path : string) : claim list =
  let file = open_in path in
  let rec read_on (claims : claim list) : claim list =
    match input_line file with
    | line -> read_on (parse_claim line :: claims)
    | exception End_of_file -> List.rev claims
  in
  read_on []

(* For speed only. The sweep's memory is scarce, and a coset's is not. *)
let allow_garbage (percent : int) : unit =
  Gc.set { (Gc.get ()) with Gc.space_overhead = percent; max_overhead = 1_000_000 }

let refuse (reason : string) : unit =
  print_endline reason;
  exit 1

let run (check_coset : hints -> claim option) (check_sweep : claim list -> hints -> int option) : unit =
  let check () : string option =
    match Sys.argv with
    | [| _; "sweep"; path |] ->
        allow_garbage 50;
        Option.map (Printf.sprintf "%u") (check_sweep (read_claims path) Input.read)
    | _ ->
        allow_garbage 400;
        Option.map show_claim (check_coset Input.read)
  in
  match check () with
  | Some result -> print_endline result
  | None -> refuse !Notes.fault
  | exception End_of_file -> refuse "the hints end too soon"
  | exception Invalid_argument cause -> refuse ("a hint is out of range: " ^ cause)
