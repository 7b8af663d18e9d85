(** Trusted: holds the proof in checker/Checker.v against the claim of bound.sh. Each [Redirect] writes
    a file, which the script prints or compares. *)
Require Cubecert.Permitted Cubecert.Statement Cubecert.Diameter.
Set Printing Width 110.

(* Before any proof is loaded: the claim, and what a proof may use. *)
Definition claim := Cubecert.Diameter.sound_checker.
Definition permitted := Cubecert.Permitted.in_the_checker.
Redirect "claim" Print Cubecert.Diameter.sound_checker.
Redirect "plugins" Print ML Modules.
Redirect "assumptions" Print Assumptions permitted.

Require Cubecert.checker.Checker.
Definition proof : claim := Cubecert.checker.Checker.checker.

(* With the proof, both lists must be as they were. *)
Definition both := let p := permitted in proof.
Redirect "plugins-after" Print ML Modules.
Redirect "assumptions-after" Print Assumptions both.
