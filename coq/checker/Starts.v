(** The images of the covered cosets, from which the sweep starts. Hints say which lie in each class.
    Main result: [start_sound]. *)
From Coq Require Import List Bool ZArith Lia Uint63 ZifyUint63.
From Cubecert Require Import Statement Primitives Facelets Paper Words Symmetry Packed.
From Cubecert Require Import Tables Numbers Replay Cosets Flips Graph.
Import ListNotations.
Local Open Scope uint63_scope.

(* The length claimed, and the base word. *)
Definition coset : Type := int * word.
Definition are_covered (cosets : list coset) := forall n t, In (n, t) cosets -> coset_within (nat_of n) t.

Definition start_table (cosets : list coset) :=
  tabulate (of_Z (Z.of_nat (List.length cosets))) (fun i =>
    option_map (fun '(n, t) => (n, as_table (act t))) (nth_error cosets (nat_of i))).

(* A hint holds flips in its lowest bits, a symmetry from bit 35, and the number of a coset from bit 42. *)
Definition hint_flips (hint : int) := hint land 2047.

Definition is_start g (starts : table (option (int * table int))) time c hint :=
  match get starts (hint >> 42) with
  | None => false
  | Some (n, t) =>
      let turn := get symmetry_tables ((hint >> 35) land 63) in
      (n <=? time) && on_edges (fun i => edges_at g c (hint_flips hint) (get turn i) =? get turn (get t i))
  end.

Lemma start_sound g cosets time c hint : are_covered cosets ->
  is_start g (start_table cosets) time c hint = true -> near g (nat_of time) c (hint_flips hint).
Proof.
  intros covered. unfold is_start, start_table. rewrite get_tabulate. generalize ((hint >> 35) land 63). intros k.
  destruct (nth_error _ _) as [[n t]|] eqn:found; [|discriminate]. apply nth_error_In, covered in found.
  intros [early same]%andb_prop w shown. pose proof (symmetry_at_lawful k) as law.
  apply (within_more (nat_of n)); [|clear - early; unfold nat_of; lia].
  apply (coset_relabel _ _ _ law found). intros y preimage. apply number_injective. rewrite <- (shown y preimage).
  apply (edge_preimage _ _ law) in preimage as (x & edge & ->).
  rewrite (act_relabel _ law), <- !get_symmetry, <- (get_as_table (act t)).
  apply Uint63.eqb_spec, (on_edges_sound _ same x edge).
Qed.

(* Word w of the block that has just these hints' flips. *)
Fixpoint start_word hints w :=
  match hints with
  | [] => 0
  | hint :: rest =>
      let f := hint_flips hint in
      if f >> 5 =? w then (1 << (f land 31)) lor start_word rest w else start_word rest w
  end.

Lemma same_word_and_bit f g : (f <? 2048) = true -> (g <? 2048) = true ->
  g >> 5 = f >> 5 -> bit (1 << (g land 31)) (f land 31) = true -> g = f.
Proof.
  assert (split : all_below 2048 (fun f => f =? ((f >> 5) << 5) + (f land 31)) = true) by Perm.by_computation.
  assert (single : all_below 32 (fun i => all_below 32 (fun j => implb (bit (1 << i) j) (i =? j))) = true)
    by Perm.by_computation.
  intros F%(all_below_sound _ _ split)%Uint63.eqb_spec G%(all_below_sound _ _ split)%Uint63.eqb_spec high set.
  pose proof (all_below_sound _ _ (all_below_sound _ _ single _ (below_32 g)) _ (below_32 f)) as low.
  cbv beta in low. rewrite set in low. apply Uint63.eqb_spec in low. now rewrite G, high, low.
Qed.

Lemma start_word_sound hints f : (f <? 2048) = true ->
  bit (start_word hints (f >> 5)) (f land 31) = true -> exists hint, In hint hints /\ hint_flips hint = f.
Proof.
  intros F. induction hints as [|hint rest IH]; cbn [start_word]; [now rewrite bit_0|].
  assert (later : bit (start_word rest (f >> 5)) (f land 31) = true ->
    exists h, In h (hint :: rest) /\ hint_flips h = f)
    by (intros (h & ? & ?)%IH; exists h; split; [now right | easy]).
  destruct (_ =? _) eqn:high; [|exact later]. rewrite lor_spec. intros [here|?]%orb_prop; [|now apply later].
  apply Uint63.eqb_spec in high. exists hint. split; [now left|].
  exact (same_word_and_bit _ _ F (below_2048 hint) high here).
Qed.
