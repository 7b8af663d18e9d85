(** A quarter turn is an odd permutation of the facelets, so all the words for a position have one parity.
    Main result: [shortest_by_parity], that only one length has to be excluded. *)
From Coq Require Import List Bool Arith Lia Permutation.
From Cubecert Require Import Statement Facelets Paper Perm Words.
Import ListNotations.

(* Is the number of pairs in the list that are so related odd? *)
Fixpoint odd_partners (related : facelet -> bool) xs :=
  match xs with [] => false | y :: rest => xorb (related y) (odd_partners related rest) end.
Fixpoint odd_pairs (related : facelet -> facelet -> bool) xs :=
  match xs with [] => false | x :: rest => xorb (odd_partners (related x) rest) (odd_pairs related rest) end.

Lemma odd_partners_in_any_order related xs ys :
  Permutation xs ys -> odd_partners related xs = odd_partners related ys.
Proof.
  induction 1 as [| |x y rest|]; cbn; try congruence.
  now destruct (related x), (related y), (odd_partners related rest).
Qed.

Lemma odd_pairs_in_any_order related xs ys : (forall x y, related x y = related y x) ->
  Permutation xs ys -> odd_pairs related xs = odd_pairs related ys.
Proof.
  intros symmetric. induction 1 as [|x xs ys reordered|x y rest|]; cbn; try congruence.
  - rewrite (odd_partners_in_any_order _ _ _ reordered). congruence.
  - rewrite (symmetric y x).
    now destruct (related x y), (odd_partners (related x) rest), (odd_partners (related y) rest), (odd_pairs _ rest).
Qed.

Lemma odd_pairs_map related f xs : odd_pairs related (map f xs) = odd_pairs (fun x y => related (f x) (f y)) xs.
Proof.
  induction xs as [|x xs IH]; cbn; [easy|]. rewrite IH. f_equal. clear IH. induction xs; cbn; congruence.
Qed.

Lemma odd_pairs_xor r s t xs : (forall x y, r x y = xorb (s x y) (t x y)) ->
  odd_pairs r xs = xorb (odd_pairs s xs) (odd_pairs t xs).
Proof.
  intros sum. assert (swap : forall a b c d, xorb (xorb a b) (xorb c d) = xorb (xorb a c) (xorb b d)).
  { now intros [] [] [] []. }
  induction xs as [|x xs IH]; cbn [odd_pairs]; [easy|]. rewrite swap, IH. f_equal. clear IH.
  induction xs as [|y xs IH]; cbn [odd_partners]; [easy|]. now rewrite swap, IH, sum.
Qed.

(* The order of the facelets in their list. *)
Definition ranks : row nat := Eval vm_compute in
  row_of (fun x => fold_right (fun y later => if x == y then 0 else S later) 0 facelets).
Definition precedes x y := entry ranks x <? entry ranks y.

Lemma precedes_flip x y : x <> y -> precedes y x = negb (precedes x y).
Proof.
  assert (back : forall x, nth (entry ranks x) facelets f1 = x) by (intros []; vm_compute; reflexivity).
  intros differ. assert (entry ranks x <> entry ranks y) by (intros E; rewrite <- (back x), E, back in differ; easy).
  unfold precedes. destruct (Nat.ltb_spec (entry ranks x) (entry ranks y)); [apply Nat.ltb_ge | apply Nat.ltb_lt]; lia.
Qed.

(* The sign of a position: whether it reverses the order of an odd number of pairs. *)
Definition reverses (f : facelet -> facelet) x y := xorb (precedes (f x) (f y)) (precedes x y).
Definition is_odd f := odd_pairs (reverses f) facelets.

Lemma reverses_symmetric w x y : reverses (act w) x y = reverses (act w) y x.
Proof.
  destruct (facelet_eq_dec x y) as [->|differ]; [easy|]. unfold reverses.
  rewrite (precedes_flip x y differ), (precedes_flip (act w x) (act w y)); [now do 2 destruct (precedes _ _)|].
  intros E%(f_equal (act (inverse w))). now rewrite !act_inverse in E.
Qed.

Lemma step_reorders m : Permutation facelets (map (step m) facelets).
Proof.
  apply NoDup_Permutation_bis.
  - replace facelets with (nodup facelet_eq_dec facelets) by (vm_compute; reflexivity). apply NoDup_nodup.
  - now rewrite length_of_map.
  - intros x _. apply in_map_iff. exists (step (undo m) x). split; [|apply every_facelet].
    now destruct m as [[]|[]], x.
Qed.

Lemma odd_length w : is_odd (act w) = Nat.odd (length w).
Proof.
  induction w as [|m w IH]; [vm_compute; reflexivity|]. cbn [length]. rewrite Nat.odd_succ, <- Nat.negb_odd, <- IH.
  assert (odd_step : is_odd (step m) = true) by (destruct m as [[]|[]]; vm_compute; reflexivity).
  unfold is_odd in *. rewrite (odd_pairs_in_any_order _ _ _ (reverses_symmetric w) (step_reorders m)).
  rewrite odd_pairs_map, <- xorb_true_r, <- odd_step. apply odd_pairs_xor. intros x y. unfold reverses. cbn [act].
  now destruct (precedes (act _ _) _), (precedes (step _ _) _), (precedes x y).
Qed.

Theorem same_parity v w : position v = position w -> Nat.odd (length v) = Nat.odd (length w).
Proof.
  intros E. rewrite <- !odd_length. unfold is_odd. generalize facelets. intros xs.
  assert (pointwise : forall x, act v x = act w x) by (intros x; now rewrite <- !entry_position, E).
  rewrite <- (xorb_false_r (odd_pairs (reverses (act w)) xs)), <- (xorb_nilpotent (odd_pairs precedes xs)).
  rewrite <- (odd_pairs_xor (fun _ _ => false)) by (intros; now rewrite xorb_nilpotent).
  apply odd_pairs_xor. intros x y. unfold reverses. now rewrite xorb_false_r, !pointwise.
Qed.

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
