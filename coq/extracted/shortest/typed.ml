(* Reads the word as it was typed, from the only argument: U, U' and U2, with any spacing between them or
   none. Prints its quarter turns and exits 0, or prints what is wrong and exits 1. *)
open Moves

(* No position takes more. *)
let max_length : int = 26

let refuse (reason : string) : 'a =
  print_endline reason;
  exit 1

let is_blank (character : char) : bool = String.contains " \t\n\r\x0b\x0c" character

(* The place of a character is counted from 1. *)
let rec read (place : int) (text : char list) : move list =
  match text with
  | [] -> []
  | blank :: rest when is_blank blank -> read (place + 1) rest
  | face :: '2' :: rest when List.mem face faces -> Clockwise face :: Clockwise face :: read (place + 2) rest
  | face :: '\'' :: rest when List.mem face faces -> Anticlockwise face :: read (place + 2) rest
  | face :: rest when List.mem face faces -> Clockwise face :: read (place + 1) rest
  | other :: _ ->
      let shown = if other < '\x7f' then Printf.sprintf "\"%s\"" (Char.escaped other) else "which is not ASCII" in
      let expected = "only U L F B R D are read, each with ' or 2 or neither" in
      refuse (Printf.sprintf "character %d, %s, does not begin a move: %s" place shown expected)

let () =
  let word = read 1 (List.of_seq (String.to_seq Sys.argv.(1))) in
  let length = List.length word in
  if length = 0 then refuse "it has no move";
  if length > max_length then refuse (Printf.sprintf "it has %d quarter turns, and the limit is %d" length max_length);
  print_endline (show_word word)
