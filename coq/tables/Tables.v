(** Loops over integers, and tests that say why they fail.
    Main result: [all_between_sound]. *)
From Coq Require Import List Bool ZArith Lia Uint63 ZifyUint63.
From Cubecert Require Import Primitives Packed.
Local Open Scope uint63_scope.

Lemma get_tabulate {A} n (f : int -> A) i : get (tabulate n f) i = f i.
Proof. reflexivity. Qed.

(* The test, with a note if it fails. *)
Notation or_note m test := (if test then true else negb (note m)) (only parsing).

Lemma noted (test : bool) m : or_note m test = true -> test = true.
Proof. now destruct test. Qed.

Definition passes_between (test : int -> bool) low high :=
  forall i, (low <=? i) = true -> (i <? high) = true -> test i = true.

Lemma passes_none test i : passes_between test i i.
Proof. intros k. lia. Qed.

Lemma passes_one_more test i j : test i = true -> passes_between test (i + 1) j -> passes_between test i j.
Proof. intros first others k above below. assert (k = i \/ (i + 1 <=? k) = true) as [->|?] by lia; auto. Qed.

(* Takes up to 2^depth strides from i, until one ends at n or makes no progress. *)
Fixpoint advance (depth : nat) (stride : int -> int) n i :=
  match depth with
  | O => stride i
  | S depth => let j := advance depth stride n i in if (j =? i) || (j =? n) then j else advance depth stride n j
  end.

Definition depth_of_strides := 22%nat.
Definition reaches stride low high := high <=? advance depth_of_strides stride high low.

Lemma reaches_sound test stride low high :
  (forall i, passes_between test i (stride i)) -> reaches stride low high = true -> passes_between test low high.
Proof.
  intros each. unfold reaches. generalize depth_of_strides. intros depth reached.
  enough (all : forall i, passes_between test i (advance depth stride high i)) by (intros k ? ?; apply (all low); lia).
  clear reached. induction depth as [|depth IH]; intros i; cbn [advance]; [apply each|].
  destruct (_ || _); [apply IH|]. intros k above below.
  destruct (k <? advance depth stride high i) eqn:early; [now apply (IH i)|].
  apply (IH (advance depth stride high i)); lia.
Qed.

(* Steps are counted in unary, so a stride must be short. *)
Definition steps_of_a_stride := 32%nat.

Fixpoint walk (steps : nat) (test : int -> bool) high i :=
  match steps with
  | O => i
  | S steps => if (i <? high) && test i then walk steps test high (i + 1) else i
  end.

Definition all_between low high test := reaches (fun i => walk steps_of_a_stride test high i) low high.
Definition all_below n test := all_between 0 n test.

Lemma all_between_sound low high test : all_between low high test = true -> passes_between test low high.
Proof.
  apply reaches_sound. induction steps_of_a_stride as [|steps IH]; intros i; cbn [walk]; [apply passes_none|].
  destruct (_ && _) eqn:onward; [|apply passes_none]. apply andb_prop in onward as [_ passed].
  now apply passes_one_more.
Qed.

Lemma all_below_sound n test : all_below n test = true -> forall i, (i <? n) = true -> test i = true.
Proof. intros passed i below. apply (all_between_sound 0 n test passed); lia. Qed.

Global Opaque reaches all_between all_below tabulate get.

(* Only for notes. *)
Fixpoint sum_between (depth : nat) (f : int -> int) low high :=
  match depth with
  | S depth =>
      if high - low <? 2 then (if low <? high then f low else 0)
      else let middle := (low + high) >> 1 in sum_between depth f low middle + sum_between depth f middle high
  | O => 0
  end.
