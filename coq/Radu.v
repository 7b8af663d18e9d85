(* The theorem for one certificate. check.sh writes Data.v, which holds nothing but the
   certificate's numbers. Nothing is imported, so every name below is read in full. *)
From Cubecert Require Statement Perm Forty Blocks.
From Run Require Data.

Theorem radu : Cubecert.Statement.solved_edges_take_at_most Data.max_length.
Proof. apply (Blocks.passes_sound _ Data.width Data.blocks Data.hints). Perm.by_computation. Qed.

Corollary radu_then_the_diameter :
  Cubecert.Statement.edges_solvable_in 18 -> Cubecert.Statement.diameter_at_most (18 + Data.max_length).
Proof. exact (fun edges => Forty.edges_then_the_rest _ _ edges radu). Qed.
