(* Trusted: checks the word that is the only argument, with hints from standard input. The result is its
   length and the word, such as "2 (U R')". *)
let run (check_word : Moves.move list -> Input.hints -> bool) : unit =
  let word = Moves.parse_word Sys.argv.(1) in
  let result = Printf.sprintf "%d (%s)" (List.length word) (Moves.show_word word) in
  let check () : string option = if check_word word Input.read then Some result else None in
  Outcome.allow_garbage 100;
  Outcome.report check ~otherwise:"the search does not finish"
