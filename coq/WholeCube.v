(** The paper's whole theorem, [diameter], for one certificate. check.sh writes Lines.v, which holds the
    generator's hints for the edges, and the two proofs that share the work on them. *)
From Cubecert Require Import Statement Perm Hints Data Radu Lines Share0 Share1.

Theorem edge_bound : edges_solvable_in 18.
Proof. refine (edge_bound_sound 17 hubs lines count Share0.filled Share1.filled _ every_orbit). by_computation. Qed.

Theorem diameter : diameter_at_most (18 + max_length).
Proof. exact (radu_then_the_diameter edge_bound). Qed.
