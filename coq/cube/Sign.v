(** The sign of a permutation, of the facelets or of the edges.
    Main result: [sign_of_word], that if each move is odd then a word has the parity of its length. *)
From Coq Require Import List Bool Arith Lia Permutation.
From Cubecert Require Import Statement Words.
Import ListNotations.

Section Pairs.
  Context {A : Type}.

  (* Is the number of pairs in the list that are so related odd? *)
  Fixpoint odd_partners (related : A -> bool) xs :=
    match xs with [] => false | y :: rest => xorb (related y) (odd_partners related rest) end.
  Fixpoint odd_pairs (related : A -> A -> bool) xs :=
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
End Pairs.

Section Sign.
  Context {A : Type} (points : list A) (rank : A -> nat).

  (* Whether a map reverses the order of an odd number of pairs. *)
  Definition reverses (f : A -> A) x y := xorb (rank (f x) <? rank (f y)) (rank x <? rank y).
  Definition is_odd f := odd_pairs (reverses f) points.

  Lemma is_odd_pointwise f g : (forall x, f x = g x) -> is_odd f = is_odd g.
  Proof.
    intros same. unfold is_odd. induction points as [|x xs IH]; cbn [odd_pairs]; [easy|]. rewrite IH. f_equal. clear IH.
    induction xs as [|y xs IH]; cbn [odd_partners]; [easy|]. rewrite IH. unfold reverses. now rewrite !same.
  Qed.

  Variable acts : word -> A -> A.
  Hypothesis ranked : forall x, nth_error points (rank x) = Some x.
  Hypothesis listed_once : map rank points = seq 0 (length points).
  Hypothesis acts_cons : forall m w x, acts (m :: w) x = acts w (acts [m] x).
  Hypothesis acts_inverse : forall w x, acts (inverse w) (acts w x) = x.
  Hypothesis starts_even : is_odd (acts []) = false.
  Hypothesis moves_are_odd : forall m, is_odd (acts [m]) = true.

  Lemma reverses_symmetric w x y : reverses (acts w) x y = reverses (acts w) y x.
  Proof.
    assert (same_rank : forall x y, rank x = rank y -> x = y).
    { intros a b E. pose proof (ranked a) as found. rewrite E, ranked in found. congruence. }
    destruct (Nat.eq_dec (rank x) (rank y)) as [->%same_rank|differ]; [easy|].
    assert (rank (acts w x) <> rank (acts w y)).
    { intros E%same_rank%(f_equal (acts (inverse w))). rewrite !acts_inverse in E. now subst. }
    assert (flipped : forall a b, a <> b -> (b <? a) = negb (a <? b)).
    { intros a b ?. destruct (Nat.ltb_spec a b); [apply Nat.ltb_ge | apply Nat.ltb_lt]; lia. }
    unfold reverses. rewrite (flipped (rank x) (rank y)), (flipped (rank (acts w x)) (rank (acts w y))) by easy.
    now do 2 destruct (_ <? _).
  Qed.

  Lemma move_reorders m : Permutation points (map (acts [m]) points).
  Proof.
    apply NoDup_Permutation_bis.
    - apply (NoDup_map_inv rank). rewrite listed_once. apply seq_NoDup.
    - now rewrite length_of_map.
    - intros x _. apply in_map_iff. exists (acts (inverse [m]) x). split; [|eapply nth_error_In, ranked].
      rewrite <- (inverse_inverse [m]) at 1. apply acts_inverse.
  Qed.

  Theorem sign_of_word w : is_odd (acts w) = Nat.odd (length w).
  Proof.
    induction w as [|m w IH]; [exact starts_even|]. cbn [length]. rewrite Nat.odd_succ, <- Nat.negb_odd, <- IH.
    rewrite <- xorb_true_r, <- (moves_are_odd m). unfold is_odd.
    rewrite (odd_pairs_in_any_order _ _ _ (reverses_symmetric w) (move_reorders m)), odd_pairs_map.
    apply odd_pairs_xor. intros x y. unfold reverses. rewrite !(acts_cons m w). now do 3 destruct (_ <? _).
  Qed.
End Sign.
