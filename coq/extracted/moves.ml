(* Trusted: quarter turns, and words of them with one space between, such as "U R'". *)
type move = Clockwise of char | Anticlockwise of char

let faces : char list = [ 'U'; 'L'; 'F'; 'B'; 'R'; 'D' ]
let moves : move list = List.concat_map (fun face -> [ Clockwise face; Anticlockwise face ]) faces

let name (move : move) : string =
  match move with
  | Clockwise face -> String.make 1 face
  | Anticlockwise face -> String.make 1 face ^ "'"

let show_word (word : move list) : string = String.concat " " (List.map name word)

let parse_word (text : string) : move list =
  let parse_move (text : string) = List.find (fun move -> name move = text) moves in
  if text = "" then [] else List.map parse_move (String.split_on_char ' ' text)
