(** The targets: a word for each image of a position under the symmetries, and perhaps of its inverse too.
    Main result: [targets_are_closed]. The list is tested, so the symmetries need not be shown to form a group. *)
From Coq Require Import List Bool Uint63.
From Cubecert Require Import Statement Primitives Facelets Perm Words Symmetry Tables Numbers.
Import ListNotations.
Local Open Scope uint63_scope.

Definition is_among (positions : list perm) g := existsb (same g) positions.

Lemma among_targets targets w :
  is_among (map position targets) (position w) = true -> exists t, In t targets /\ position t = position w.
Proof. intros (g & (t & <- & listed)%in_map_iff & E%same_eq)%existsb_exists. eauto. Qed.

Definition targets_of (with_inverse : bool) w :=
  let images v := map (fun k => map (relabel k) v) symmetries in
  let add targets v := if is_among (map position targets) (position v) then targets else v :: targets in
  fold_left add (images w ++ if with_inverse then images (inverse w) else []) [].

Definition targets_are_right (with_inverse : bool) w targets :=
  let positions := map position targets in
  let has_images t :=
    all_below 48 (fun k => is_among positions (conjugate (symmetry_at k) (position t)))
    && (negb with_inverse || is_among positions (position (inverse t))) in
  or_note Wrong_targets (is_among positions (position w) && forallb has_images targets).

Record closed (with_inverse : bool) (targets : list word) := {
  has_image : forall t k, In t targets -> (k <? 48) = true ->
    exists t', In t' targets /\ position t' = conjugate (symmetry_at k) (position t);
  has_inverse : forall t, In t targets -> with_inverse = true ->
    exists t', In t' targets /\ position t' = position (inverse t) }.

Theorem targets_are_closed with_inverse w targets : targets_are_right with_inverse w targets = true ->
  closed with_inverse targets /\ exists t, In t targets /\ position t = position w.
Proof.
  intros [own%among_targets each]%noted%andb_prop. rewrite forallb_forall in each. split; [split | exact own].
  - intros t k [images _]%each%andb_prop K. rewrite <- (position_relabel _ (symmetry_at_lawful k)).
    apply among_targets. rewrite (position_relabel _ (symmetry_at_lawful k)). exact (all_below_sound _ _ images k K).
  - intros t [_ inverted]%each%andb_prop ->. exact (among_targets _ _ inverted).
Qed.
