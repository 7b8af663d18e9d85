(* Trusted: how a checker ends. It prints its result and exits 0, or prints why it refused and exits 1. *)
let refuse (reason : string) : unit =
  print_endline reason;
  exit 1

(* [otherwise] is the reason if the check refuses and has given none. *)
let report (check : unit -> string option) ~(otherwise : string) : unit =
  match check () with
  | Some result -> print_endline result
  | None -> refuse otherwise
  | exception Notes.Refused reason -> refuse reason
  | exception End_of_file -> refuse "the hints end too soon"
  | exception Invalid_argument cause -> refuse ("a hint is out of range: " ^ cause)

(* For speed only: the garbage that may gather, beside the data in use. *)
let allow_garbage (percent : int) : unit =
  Gc.set { (Gc.get ()) with Gc.space_overhead = percent; max_overhead = 1_000_000 }
