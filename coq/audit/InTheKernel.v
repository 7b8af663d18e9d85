(** Trusted: holds the proof in Radu.v against the claim of check.sh. Each [Redirect] writes a file,
    which the script prints or compares. *)
Require Import Cubecert.Statement.
Require Cubecert.Permitted Cubecert.Data.
Set Printing Width 110.

(* Before any proof is loaded: the claim, with its number filled in, and what a proof may use. *)
Definition claim := Eval cbv delta [Data.max_length] in
  solved_edges_take_at_most Data.max_length /\
  (edges_solvable_in 18 -> diameter_at_most (18 + Data.max_length)).
Definition permitted := Cubecert.Permitted.in_the_kernel.
Redirect "claim" Print claim.
Redirect "plugins" Print ML Modules.
Redirect "assumptions" Print Assumptions permitted.

Require Cubecert.Radu.
Definition proof : claim := conj Cubecert.Radu.radu Cubecert.Radu.radu_then_the_diameter.

(* With the proof, both lists must be as they were. *)
Definition both := let p := permitted in proof.
Redirect "plugins-after" Print ML Modules.
Redirect "assumptions-after" Print Assumptions both.
