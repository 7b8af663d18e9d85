(* Trusted: runs the checker, and says VERIFIED only of a bound that it returned. *)
let reject (reason : string) : unit =
  print_endline ("REJECTED: " ^ reason);
  exit 1

let () =
  Gc.set { (Gc.get ()) with Gc.space_overhead = 50; max_overhead = 1_000_000 };
  match Checker.check Input.read with
  | Checker.Some bound ->
      Printf.printf "VERIFIED diameter <= %u in the quarter-turn metric; %s\n%!" bound
        "this rests on the cosets checked above, by a program that Coq has proved sound"
  | Checker.None -> reject !Notes.fault
  | exception End_of_file -> reject "the hints end too soon"
  | exception Invalid_argument cause -> reject ("a hint is out of range: " ^ cause)
