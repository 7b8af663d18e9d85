(** Trusted: holds the proof in WholeCube.v against the claim of check.sh --diameter. Each [Redirect]
    writes a file, which the script prints or compares. *)
Require Import Cubecert.Statement.
Require Cubecert.Permitted Cubecert.Data.
Set Printing Width 110.

(* Before any proof is loaded: the claim, with its numbers filled in, and what a proof may use. *)
Definition bound := Eval compute in (18 + Data.max_length)%nat.
Definition claim := Eval cbv delta [Data.max_length bound] in
  solved_edges_take_at_most Data.max_length /\ edges_solvable_in 18 /\ diameter_at_most bound.
Definition permitted := Cubecert.Permitted.with_the_edges.
Redirect "claim" Print claim.
Redirect "plugins" Print ML Modules.
Redirect "assumptions" Print Assumptions permitted.

Require Cubecert.WholeCube.
Definition proof : claim :=
  conj Cubecert.Radu.radu (conj Cubecert.WholeCube.edge_bound Cubecert.WholeCube.diameter).

(* With the proof, both lists must be as they were. *)
Definition both := let p := permitted in proof.
Redirect "plugins-after" Print ML Modules.
Redirect "assumptions-after" Print Assumptions both.
