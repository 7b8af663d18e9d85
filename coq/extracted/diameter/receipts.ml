(* Trusted: reads a list of receipts (SPEC.md, "Receipts") from standard input. It prints each distinct
   claim, such as "(U R') 22", and exits 0; or it prints why the list is refused, and exits 1.
   bound/src/receipts.rs reads the same lists, and a test holds the two together. *)
exception Fault of string

let max_bytes : int = 1 lsl 24
let max_base_length : int = 255
let moves : string list = [ "U"; "L"; "F"; "B"; "R"; "D"; "U'"; "L'"; "F'"; "B'"; "R'"; "D'" ]

(* What is done to a line before it is split at its spaces. The first three are a byte-order mark, a
   no-break space and a curly apostrophe. The last three set apart what need have no blank beside it. *)
let replacements : (string * string) list =
  [
    ("\u{feff}", " ");
    ("\u{a0}", " ");
    ("\u{2019}", "'");
    ("\t", " ");
    ("(", " ( ");
    (")", " ) ");
    ("RECEIPT", " RECEIPT ");
  ]

(* The first place, from [start] on, at which [part] stands in [text]. *)
let rec find (part : string) (text : string) (start : int) : int option =
  if start + String.length part > String.length text then None
  else if String.sub text start (String.length part) = part then Some start
  else find part text (start + 1)

let replace (text : string) ((old_part, new_part) : string * string) : string =
  let result = Buffer.create (String.length text) in
  let rec copy_from (start : int) : unit =
    match find old_part text start with
    | None -> Buffer.add_substring result text start (String.length text - start)
    | Some place ->
        Buffer.add_substring result text start (place - start);
        Buffer.add_string result new_part;
        copy_from (place + String.length old_part)
  in
  copy_from 0;
  Buffer.contents result

(* Shows the word's first bytes, with any that is not printable ASCII in hex. *)
let is_not (word : string) (wanted : string) : exn =
  let show (c : char) = if '!' <= c && c <= '~' then String.make 1 c else Printf.sprintf "\\x%02x" (Char.code c) in
  let first_bytes = List.init (min 80 (String.length word)) (String.get word) in
  Fault (Printf.sprintf "\"%s\" is not %s" (String.concat "" (List.map show first_bytes)) wanted)

(* The next word, which must pass the test, and the words after it. *)
let take (wanted : string) (test : string -> bool) (words : string list) : string * string list =
  match words with
  | [] -> raise (Fault ("it ends before " ^ wanted))
  | word :: rest -> if test word then (word, rest) else raise (is_not word wanted)

(* The moves up to the closing parenthesis, and the words after that. [taken] is in reverse. *)
let rec take_base (taken : string list) (words : string list) : string list * string list =
  match words with
  | [] -> (List.rev taken, [])
  | ")" :: rest -> (List.rev taken, rest)
  | word :: rest ->
      if List.mem word moves then take_base (word :: taken) rest else raise (is_not word "a quarter turn")

let is_name : string -> bool = String.for_all (function 'a' .. 'z' | '0' .. '9' | '-' -> true | _ -> false)
let is_hex : string -> bool = String.for_all (function 'a' .. 'f' | 'A' .. 'F' | '0' .. '9' -> true | _ -> false)
let is_hash (word : string) : bool = String.length word = 64 && is_hex word
let lengths : string list = List.init 256 string_of_int

(* Takes the words "RECEIPT checker ( base ) length hash". Gives the claim, and the words after it. *)
let take_receipt (words : string list) : string * string list =
  let _, words = take "the word RECEIPT" (String.equal "RECEIPT") words in
  let _, words = take "the name of a checker" is_name words in
  let _, words = take "an opening parenthesis" (String.equal "(") words in
  let base, words = take_base [] words in
  if List.length base > max_base_length then
    raise (Fault (Printf.sprintf "the base word has over %d quarter turns" max_base_length));
  let length, words = take "a length from 0 to 255" (fun word -> List.mem word lengths) words in
  let _, words = take "a hash of 64 hex digits" is_hash words in
  (Printf.sprintf "(%s) %s" (String.concat " " base) length, words)

let rec add_receipts (claims : string list) (words : string list) : string list =
  if words = [] then claims
  else
    let claim, rest = take_receipt words in
    add_receipts (claim :: claims) rest

(* Was a list that ends in a comment joined to another? A receipt that is commented out follows a blank or a #. *)
let runs_into_a_receipt (comment : string) : bool =
  match find "RECEIPT " comment 0 with
  | None -> false
  | Some place -> not (String.contains " \t#" comment.[place - 1])

let add_line (claims : string list) (line : string) : string list =
  let comment_start = Option.value (String.index_opt line '#') ~default:(String.length line) in
  let content = List.fold_left replace (String.sub line 0 comment_start) replacements in
  let words = List.filter (fun word -> word <> "") (String.split_on_char ' ' content) in
  let claims = add_receipts claims words in
  let comment = String.sub line comment_start (String.length line - comment_start) in
  if runs_into_a_receipt comment then raise (Fault "a comment runs into a receipt");
  claims

let refuse (reason : string) : 'a =
  print_endline reason;
  exit 1

let add_numbered_line ((number, claims) : int * string list) (line : string) : int * string list =
  let has_mark (mark : string) = number = 1 && String.starts_with ~prefix:mark line in
  if String.contains line '\000' || has_mark "\xff\xfe" || has_mark "\xfe\xff" then
    refuse (Printf.sprintf "line %d is UTF-16: save the list as UTF-8" number);
  match add_line claims line with
  | claims -> (number + 1, claims)
  | exception Fault fault -> refuse (Printf.sprintf "line %d is not a whole receipt: %s" number fault)

let read_list () : string =
  let list = Buffer.create 65536 in
  match Buffer.add_channel list stdin (max_bytes + 1) with
  | () -> refuse (Printf.sprintf "the list of receipts is larger than %d bytes" max_bytes)
  | exception End_of_file -> Buffer.contents list

let () =
  let text = List.fold_left replace (read_list ()) [ ("\r\n", "\n"); ("\r", "\n") ] in
  let _, claims = List.fold_left add_numbered_line (1, []) (String.split_on_char '\n' text) in
  List.iter print_endline (List.sort_uniq compare claims)
