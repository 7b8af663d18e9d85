(** Trusted: holds the proof in shortest/Search.v against the claim of shortest.sh. Each [Redirect] writes
    a file, which the script prints or compares. *)
Require Cubecert.Permitted Cubecert.Statement Cubecert.LowerBound.
Set Printing Width 110.

(* Before any proof is loaded: the claim, and what a proof may use. *)
Definition claim := Cubecert.LowerBound.sound_search.
Definition permitted := Cubecert.Permitted.in_the_checker.
Redirect "claim" Print Cubecert.LowerBound.sound_search.
Redirect "plugins" Print ML Modules.
Redirect "assumptions" Print Assumptions permitted.

Require Cubecert.shortest.Search.
Definition proof : claim := Cubecert.shortest.Search.search.

(* With the proof, both lists must be as they were. *)
Definition both := let p := permitted in proof.
Redirect "plugins-after" Print ML Modules.
Redirect "assumptions-after" Print Assumptions both.
