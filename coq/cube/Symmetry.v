(** The 48 symmetries. All that matters of them is that they permute the moves and keep the edges.
    Main result: [symmetries_lawful]. *)
From Coq Require Import List Bool.
From Cubecert Require Import Statement Facelets Paper Perm Words.
Import ListNotations.

Record symmetry := { forth : perm; back : perm }.
Definition reverse k := {| forth := back k; back := forth k |}.
Definition conjugate k g := back k ** g ** forth k.
Definition relabel k m := hd m (filter (fun m' => same (position [m']) (conjugate k (position [m]))) moves).

Definition half_lawful k :=
  same (back k ** forth k) one
  && forallb (fun m => same (position [relabel k m]) (conjugate k (position [m]))) moves
  && forallb (fun x => among edges (entry (forth k) x)) edges.
Definition lawful k := half_lawful k && half_lawful (reverse k).

Section Lawful.
  Variable k : symmetry.
  Hypothesis is_lawful : lawful k = true.

  Lemma reverse_lawful : lawful (reverse k) = true.
  Proof. unfold lawful in *. rewrite andb_comm. now destruct k. Qed.

  Lemma back_forth : back k ** forth k = one.
  Proof. unfold lawful, half_lawful in is_lawful. now reflect_tests. Qed.

  Lemma forth_back : forth k ** back k = one.
  Proof. unfold lawful, half_lawful in is_lawful. now reflect_tests. Qed.

  Lemma forth_edge x : In x edges -> In (entry (forth k) x) edges.
  Proof. unfold lawful, half_lawful in is_lawful. reflect_tests. auto using among_In. Qed.

  Lemma conjugate_mul g h : conjugate k (g ** h) = conjugate k g ** conjugate k h.
  Proof. unfold conjugate. now rewrite !mul_assoc, (cancel _ _ _ forth_back). Qed.

  Lemma conjugate_back g : conjugate (reverse k) (conjugate k g) = g.
  Proof.
    unfold conjugate. cbn [reverse forth back].
    now rewrite !mul_assoc, forth_back, one_mul, (cancel _ _ _ forth_back).
  Qed.

  Lemma position_relabel w : position (map (relabel k) w) = conjugate k (position w).
  Proof.
    induction w as [|m w IH]; cbn [map].
    - unfold conjugate. now rewrite position_nil, mul_one, back_forth.
    - rewrite position_cons, (position_cons m), conjugate_mul, IH. f_equal.
      unfold lawful, half_lawful in is_lawful. reflect_tests. auto using same_eq, every_move.
  Qed.

  Lemma act_relabel w x : act (map (relabel k) w) (entry (forth k) x) = entry (forth k) (act w x).
  Proof.
    rewrite <- !entry_position, <- !entry_mul, position_relabel. unfold conjugate.
    now rewrite !mul_assoc, forth_back, one_mul.
  Qed.

  Lemma within_conjugate n g : within n g -> within n (conjugate k g).
  Proof. intros (v & ? & <-). exists (map (relabel k) v). now rewrite length_of_map, position_relabel. Qed.
End Lawful.

Lemma within_relabel k n w : lawful k = true -> within n (position (map (relabel k) w)) -> within n (position w).
Proof.
  intros law H%(within_conjugate _ (reverse_lawful k law)). now rewrite position_relabel, conjugate_back in H.
Qed.

Lemma edge_preimage k y : lawful k = true -> In y edges -> exists x, In x edges /\ y = entry (forth k) x.
Proof.
  intros law edge. exists (entry (back k) y). split; [exact (forth_edge _ (reverse_lawful k law) y edge)|].
  now rewrite <- entry_mul, back_forth, entry_one.
Qed.

(* The paper's k1 and k2. *)
Definition generators := map (fun cycles => row_of (permute cycles)) [
  [(f1, f24, f16, f22); (f2, f19, f10, f15); (f3, f21, f12, f17); (f4, f11, f7, f23); (f5, f14, f18, f8);
   (f6, f13, f20, f9); (f25, f48, f32, f45); (f26, f41, f39, f36); (f27, f44, f42, f37); (f28, f43, f40, f38);
   (f29, f31, f34, f47); (f30, f35, f33, f46)];
  [(f1, f5, f7, f19); (f2, f10, f14, f8); (f3, f11, f13, f24); (f4, f18, f16, f15); (f6, f17, f21, f20);
   (f9, f23, f12, f22); (f25, f44, f34, f28); (f26, f48, f41, f31); (f27, f33, f43, f35); (f29, f37, f32, f40);
   (f30, f42, f46, f38); (f36, f45, f39, f47)]].

(* Hints number the symmetries in this order, which is breadth first. *)
Definition symmetries :=
  let add group g := if existsb (same g) group then group else group ++ [g] in
  let grow group i := fold_left add (map (mul (nth i group one)) generators) group in
  map (fun g => {| forth := g; back := invert g |}) (fold_left grow (seq 0 48) [one]).

Definition symmetry_number i := nth i symmetries {| forth := one; back := one |}.

(* A test passes for every number if it passes for the list and for the default. *)
Definition for_each_symmetry test := forallb test ({| forth := one; back := one |} :: symmetries).

Lemma each_symmetry test i : for_each_symmetry test = true -> test (symmetry_number i) = true.
Proof.
  unfold for_each_symmetry, symmetry_number. rewrite forallb_forall. generalize symmetries. intros list H. apply H.
  destruct (nth_in_or_default i list {| forth := one; back := one |}) as [?| ->]; [now right | now left].
Qed.

Lemma symmetries_lawful i : lawful (symmetry_number i) = true.
Proof. apply each_symmetry. by_computation. Qed.

Global Opaque symmetry_number.
