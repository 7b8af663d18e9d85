(** An element of H as one integer: eleven bits of flips, and five for each order.
    Main results: [product_address_is] and [same_address]. *)
From Coq Require Import List Bool Uint63.
From Cubecert Require Import Perm Bits Orders Slices Bitmaps.
Import ListNotations.
Local Open Scope uint63_scope.

Definition flip_bits i (f : quad bool) :=
  match i with
  | s1 => binary [q1 f; q2 f; q3 f; q4 f]
  | s2 => binary [q1 f; q2 f; q3 f; q4 f] << 4
  | s3 => binary [q1 f; q2 f; q3 f] << 8
  end.
Definition order_bits i o :=
  look_up (Table 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23) o
  << match i with s1 => 11 | s2 => 16 | s3 => 21 end.
Definition part i e := flip_bits i (flips_in e) lxor order_bits i (order_in e).

Definition address (h : triple element) := part s1 (first h) lxor part s2 (second h) lxor part s3 (third h).

Definition flips_of (h : triple element) : flips := triple_of (fun i => flips_in (at_slice h i)).
Definition orders_of (h : triple element) := triple_of (fun i => order_in (at_slice h i)).
Definition all_flip_bits (f : flips) := flip_bits s1 (first f) lxor flip_bits s2 (second f) lxor flip_bits s3 (third f).
Definition all_order_bits (o : triple order) :=
  order_bits s1 (first o) lxor order_bits s2 (second o) lxor order_bits s3 (third o).

Lemma regroup a b c x y z : (a lxor x) lxor (b lxor y) lxor (c lxor z) = (a lxor b lxor c) lxor (x lxor y lxor z).
Proof. apply bit_ext. intros i. rewrite !lxor_spec. now repeat destruct (bit _ _). Qed.

(* A left factor, and a right one, in the forms that multiply quickest. *)
Inductive left_factor := Left_factor (a b c : order) (bits : int).
Definition as_left (h : triple element) :=
  Left_factor (order_in (first h)) (order_in (second h)) (order_in (third h)) (all_flip_bits (flips_of h)).

Definition address_rows := triple_of (fun i => remembered (fun s => table_of (fun o => part i (look_up (rows s) o)))).
Definition as_right (s : triple element) := triple_of (fun i => at_slice address_rows i (at_slice s i)).

Definition product_address '(Left_factor a b c bits) (s : triple (table int)) :=
  bits lxor (look_up (first s) a lxor look_up (second s) b lxor look_up (third s) c).

Theorem product_address_is h s : product_address (as_left h) (as_right s) = address (all_times h s).
Proof.
  assert (linear : forall i e row,
    part i (times e row) = flip_bits i (flips_in e) lxor part i (look_up row (order_in e))).
  { intros i e row. unfold part, times. cbn [flips_in order_in]. rewrite lxorA. f_equal.
    destruct i, (flips_in e) as [[] [] [] []], (flips_in (look_up _ _)) as [[] [] [] []]; reflexivity. }
  unfold address, all_times, product_address, as_left, as_right, address_rows, triple_of.
  cbn [at_slice first second third]. now rewrite !linear, regroup, !remembered_is, !look_up_table_of.
Qed.

(* Small facts are tested for all flips, and for all elements. *)
Definition for_both (test : bool -> bool) := test false && test true.
Definition for_all_flips test :=
  for_both (fun a => for_both (fun b => for_both (fun c => for_both (fun d => test (Quad a b c d))))).
Definition for_all_elements test := forallb (fun o => for_all_flips (fun f => test (Element o f))) orders.

Lemma each_flips test : for_all_flips test = true -> forall f, test f = true.
Proof. unfold for_all_flips, for_both. rewrite !andb_true_iff. intros all [[] [] [] []]; apply all. Qed.

Lemma each_element test : for_all_elements test = true -> forall e, test e = true.
Proof.
  unfold for_all_elements. rewrite forallb_forall. intros all [o f].
  exact (each_flips (fun f => test (Element o f)) (all o (every_order o)) f).
Qed.

Theorem address_in_block h :
  address h >> 5 = word_number (flips_of h) lxor (all_order_bits (orders_of h) >> 5)
  /\ address h land 31 = digit (flips_of h).
Proof.
  replace (address h) with (all_flip_bits (flips_of h) lxor all_order_bits (orders_of h)) by (symmetry; apply regroup).
  destruct (flips_of h) as [a b c], (orders_of h) as [x y z]. rewrite xor_shift, xor_mask.
  assert (low : forall i o, order_bits i o land 31 = 0) by now intros [] [].
  unfold all_order_bits at 3. rewrite !(xor_mask _ (order_bits _ _)), !low, !lxor0_r.
  assert (all : for_all_flips (fun a => for_all_flips (fun b => for_all_flips (fun c => let f := Triple a b c in
    (all_flip_bits f >> 5 =? word_number f) && (all_flip_bits f land 31 =? digit f)))) = true) by by_computation.
  pose proof (each_flips _ (each_flips _ (each_flips _ all a) b) c) as [high low']%andb_prop.
  apply Uint63.eqb_spec in high, low'. now rewrite high.
Qed.

Definition mask i := flip_bits i (Quad true true true true) lor (31 * order_bits i o1243).

Lemma part_of_address h i : address h land mask i = part i (at_slice h i).
Proof.
  assert (apart : forall j e,
    part j e land mask i = match i, j with s1, s1 | s2, s2 | s3, s3 => part j e | _, _ => 0 end).
  { intros j e. apply Uint63.eqb_spec. revert e. apply each_element. destruct i, j; by_computation. }
  unfold address. do 2 rewrite xor_mask. rewrite !apart. destruct i; now rewrite ?lxor0_r, ?lxor0.
Qed.

Theorem same_address n g h t : address g = address h -> near n (all_before g t) -> near n (all_before h t).
Proof.
  intros same (v & short & reaches). exists v. split; [easy|]. intros i p counts.
  rewrite reaches, !at_all_before by easy.
  apply (f_equal (fun x => x land mask i)) in same. rewrite !part_of_address in same.
  assert (all : for_all_elements (fun d => for_all_elements (fun e => implb (part i d =? part i e)
    (order_beq (order_in d) (order_in e) && Bool.eqb (at_place (flips_in d) p) (at_place (flips_in e) p)))) = true)
    by (destruct i, p; discriminate counts || by_computation).
  pose proof (each_element _ (each_element _ all (at_slice g i)) (at_slice h i)) as alike. cbv beta in alike.
  rewrite same, Uint63.eqb_refl in alike. now apply andb_prop in alike as [->%internal_order_dec_bl ->%eqb_prop].
Qed.
