(* Trusted: Coq's unsigned 63-bit integers on OCaml's, which have the same bits but a sign. *)
let () = assert (Sys.int_size = 63)

external of_int : int -> int = "%identity"
external equal : int -> int -> bool = "%eq"

let[@inline] below (x : int) (y : int) : bool = x + min_int < y + min_int
let[@inline] at_most (x : int) (y : int) : bool = x + min_int <= y + min_int
let[@inline] shift_left (x : int) (n : int) : int = if below n 63 then x lsl n else 0
let[@inline] shift_right (x : int) (n : int) : int = if below n 63 then x lsr n else 0
