(* Trusted: "coset NUMBER" gives a claim, such as "(U R') 22". "sweep FILE" gives a bound, from a claim on
   each line of the file. Both read their hints from standard input. *)
type claim = int * Moves.move list
type checker = (Input.hints -> claim option) * (claim list -> Input.hints -> int option)

let show_claim ((length, base) : claim) : string = Printf.sprintf "(%s) %u" (Moves.show_word base) length

let parse_claim (line : string) : claim =
  Scanf.sscanf line "(%[^)]) %u%!" (fun base length -> (length, Moves.parse_word base))

let read_claims (path : string) : claim list =
  let file = open_in path in
  let rec read_on (claims : claim list) : claim list =
    match input_line file with
    | line -> read_on (parse_claim line :: claims)
    | exception End_of_file -> List.rev claims
  in
  read_on []

(* The sweep's memory is scarce, and a coset's is not. *)
let run ((check_coset, check_sweep) : checker) : unit =
  let check () : string option =
    match Sys.argv with
    | [| _; "sweep"; path |] ->
        Outcome.allow_garbage 50;
        Option.map (Printf.sprintf "%u") (check_sweep (read_claims path) Input.read)
    | _ ->
        Outcome.allow_garbage 400;
        Option.map show_claim (check_coset Input.read)
  in
  Outcome.report check ~otherwise:"the sweep does not finish"
