(** Radu's theorem, [radu], for one certificate. check.sh writes Data.v, which holds nothing but the
    certificate's numbers, and then holds these results against the claim that it prints. *)
From Cubecert Require Import Statement Perm Forty Blocks Data.

Theorem radu : solved_edges_take_at_most max_length.
Proof. apply (passes_sound _ width blocks hints). by_computation. Qed.

Corollary radu_then_the_diameter : edges_solvable_in 18 -> diameter_at_most (18 + max_length).
Proof. exact (fun edges => edges_then_the_rest _ _ edges radu). Qed.
