(** A quarter turn is an odd permutation of the facelets, so all the words for a position have one parity.
    Main result: [shortest_by_parity], that only one length has to be excluded. *)
From Coq Require Import List Bool Arith Lia.
From Cubecert Require Import Statement Facelets Paper Perm Words Sign.
Import ListNotations.

(* The order of the facelets in their list. *)
Definition ranks : row nat := Eval vm_compute in
  row_of (fun x => fold_right (fun y later => if x == y then 0 else S later) 0 facelets).

Lemma odd_length w : is_odd facelets (entry ranks) (act w) = Nat.odd (length w).
Proof.
  apply (sign_of_word _ _ act); [intros [] | | easy | exact act_inverse | | intros [[]|[]]];
    vm_compute; reflexivity.
Qed.

Theorem same_parity v w : position v = position w -> Nat.odd (length v) = Nat.odd (length w).
Proof. intros E. rewrite <- !odd_length. apply is_odd_pointwise. intros x. now rewrite <- !entry_position, E. Qed.

(* A word can be lengthened by U U', any number of times. *)
Lemma padded v count : exists u, length u = length v + 2 * count /\ position u = position v.
Proof.
  induction count as [|count (u & longer & same)]; [exists v; split; [lia | easy]|].
  exists (u ++ [Clockwise U] ++ inverse [Clockwise U]). split.
  - rewrite length_of_app. cbn. lia.
  - now rewrite !position_app, inverse_right, mul_one.
Qed.

Theorem shortest_by_parity w : (forall v, length v + 2 = length w -> position v <> position w) -> is_shortest w.
Proof.
  intros excluded n (v & short & same)%within_statement.
  destruct (le_lt_dec (length w) (length v)) as [|shorter]; [lia|].
  assert (Nat.even (length w - length v) = true) as (half & gap)%Nat.even_spec.
  { rewrite Nat.even_sub, <- !Nat.negb_odd, (same_parity v w same) by lia. apply eqb_reflx. }
  destruct (padded v (half - 1)) as (u & longer & E). destruct (excluded u); [lia | congruence].
Qed.
