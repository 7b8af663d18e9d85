(* Trusted: tables from standard input, each a count and that many integers of eight bytes, lowest first. *)
type hints = int -> int -> int array

let max_count : int = 1 lsl 28

(* Integers are read this many at a time. *)
let chunk : int = 8192
let buffer : bytes = Bytes.create (8 * chunk)

let integers (count : int) : int array =
  if count < 0 || count > max_count then invalid_arg "the count of a table";
  let table = Array.make count 0 in
  for i = 0 to count - 1 do
    let place = i mod chunk in
    if place = 0 then really_input stdin buffer 0 (8 * min chunk (count - i));
    table.(i) <- Int64.to_int (Bytes.get_int64_le buffer (8 * place))
  done;
  table

(* The theorem is about a function. No table is asked for twice, so in each run this is one. *)
let latest : (int * int) ref = ref (-1, -1)

let read (section : int) (part : int) : int array =
  if (section, part) <= !latest then invalid_arg "a table is asked for out of order";
  latest := (section, part);
  let count = (integers 1).(0) in
  integers count
