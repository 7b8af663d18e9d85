(** The twists T form a normal subgroup, so symmetries and inversion map whole blocks T.r to blocks.
    Main results: [block_conjugate] and [block_inverse]. *)
From Coq Require Import List Bool.
From Cubecert Require Import Statement Facelets Perm Words Symmetry Chain Cubies.

Notation is_twist := (product twist_levels).

Lemma twists_form_a_group : is_group twist_levels = true.
Proof. by_computation. Qed.

Lemma twists_listed t : is_twist t <-> In t twists.
Proof. exact (products_complete twist_levels t). Qed.

Lemma twists_have_inverses :
  forallb (fun t => let u := invert t in sifts twist_levels u && same (u ** t) one) twists = true.
Proof. by_computation. Qed.

(* T.a lies within a.T, where b is the inverse of a. *)
Definition normalises a b := forallb (fun s => sifts twist_levels (b ** s ** a)) (all_elements twist_levels).

Lemma symmetries_normalise i : let k := symmetry_number i in normalises (back k) (forth k) = true.
Proof. apply (each_symmetry (fun k => normalises (back k) (forth k))). by_computation. Qed.

Lemma move_past a b : a ** b = one -> normalises a b = true ->
  forall t, is_twist t -> exists u, is_twist u /\ t ** a = a ** u.
Proof.
  unfold normalises. rewrite forallb_forall. intros ab sifted. pose proof twists_form_a_group as group.
  apply product_induction.
  - exists one. rewrite one_mul, mul_one. exact (conj (product_one _ group) eq_refl).
  - intros g s (u & Hu & E) Hs%sifted%(sifts_product _ group). exists (u ** (b ** s ** a)). split.
    + exact (product_mul _ group _ _ Hu Hs).
    + now rewrite !mul_assoc, <- E, (cancel _ _ _ ab).
Qed.

Definition block_within n r := forall t, is_twist t -> within n (t ** r).

Lemma block_inverse n r r' :
  r ** r' = one -> r' ** r = one -> normalises r' r = true -> block_within n r -> block_within n r'.
Proof.
  intros undoes undone normal block t Ht.
  destruct (move_past _ _ undone normal t Ht) as (u & Hu%twists_listed & ->).
  pose proof twists_have_inverses as inverses. rewrite forallb_forall in inverses.
  apply inverses, andb_prop in Hu as [Hv%(sifts_product _ twists_form_a_group) E%same_eq].
  apply (within_inverse _ _ _ (block _ Hv)). now rewrite mul_assoc, (cancel _ _ _ undoes).
Qed.

Lemma block_conjugate n r i : block_within n r -> block_within n (conjugate (symmetry_number i) r).
Proof.
  intros block t Ht. pose proof (symmetries_lawful i) as law.
  destruct (move_past _ _ (back_forth _ law) (symmetries_normalise i) t Ht) as (u & Hu & E).
  unfold conjugate. rewrite !mul_assoc, E, <- (mul_assoc _ u). exact (within_conjugate _ law _ _ (block u Hu)).
Qed.

Lemma block_shift n r t : sifts twist_levels t = true -> block_within n r -> block_within n (t ** r).
Proof.
  intros Ht%(sifts_product _ twists_form_a_group) block u Hu. rewrite mul_assoc.
  exact (block _ (product_mul _ twists_form_a_group _ _ Hu Ht)).
Qed.
