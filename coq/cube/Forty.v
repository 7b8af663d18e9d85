(** The paper's last step: solve the edges, then the rest.
    Main result: [edges_then_the_rest]. *)
From Coq Require Import Lia.
From Cubecert Require Import Statement Words.

Theorem edges_then_the_rest e n : edges_solvable_in e -> solved_edges_take_at_most n -> diameter_at_most (e + n).
Proof.
  intros edges rest w. destruct (edges w) as (v & short & solved%rest%within_statement%within_prefix).
  apply within_statement, (within_more _ _ _ solved). lia.
Qed.

Corollary forty : edges_solvable_in 18 -> solved_edges_take_at_most 22 -> diameter_at_most 40.
Proof. exact (edges_then_the_rest 18 22). Qed.
