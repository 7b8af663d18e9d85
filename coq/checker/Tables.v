(** Loops over integers, and tests that say why they fail.
    Main result: [all_below_sound]. *)
From Coq Require Import List Bool ZArith Lia Uint63 ZifyUint63.
From Cubecert Require Import Primitives Packed.
Local Open Scope uint63_scope.

Lemma get_tabulate {A} n (f : int -> A) i : get (tabulate n f) i = f i.
Proof. reflexivity. Qed.

(* The test, with a note if it fails. *)
Notation or_note m test := (if test then true else negb (note m)) (only parsing).

Lemma noted (test : bool) m : or_note m test = true -> test = true.
Proof. now destruct test. Qed.

(* Moves i on while it is below n and passes, by at most 2^depth. *)
Fixpoint advance (depth : nat) (test : int -> bool) n i :=
  match depth with
  | O => if i <? n then if test i then i + 1 else i else i
  | S depth => let j := advance depth test n i in if (j =? i) || (j =? n) then j else advance depth test n j
  end.
Definition all_below n test := n <=? advance 25 test n 0.

Lemma advance_sound depth test n : forall i,
  (forall k, (k <? i) = true -> test k = true) -> forall k, (k <? advance depth test n i) = true -> test k = true.
Proof.
  induction depth as [|depth IH]; intros i so_far; cbn [advance].
  - destruct (i <? n); [|easy]. destruct (test i) eqn:passed; [|easy].
    intros k below. assert ((k <? i) = true \/ k = i) as [?| ->] by lia; auto.
  - destruct (_ || _); eauto.
Qed.

Lemma all_below_sound n test : all_below n test = true -> forall i, (i <? n) = true -> test i = true.
Proof.
  unfold all_below. generalize 25%nat. intros depth reached i below. apply (advance_sound depth test n 0); lia.
Qed.

Global Opaque all_below tabulate get.

(* Only for notes. *)
Fixpoint sum_between (depth : nat) (f : int -> int) low high :=
  match depth with
  | S depth =>
      if high - low <? 2 then (if low <? high then f low else 0)
      else let middle := (low + high) >> 1 in sum_between depth f low middle + sum_between depth f middle high
  | O => 0
  end.
