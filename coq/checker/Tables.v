(* What extraction replaces (see Extract.v): tables, and notes to the user. Then loops over integers. *)
Require Import List Bool ZArith Lia Uint63 ZifyUint63 Packed.
Local Open Scope uint63_scope.

(* Here a table is simply its function. Extracted, it holds the first n values, and asking for another
   stops the program. So no proof needs to know a table's size. *)
Definition table (A : Type) := int -> A.
Definition tabulate {A} (n : int) (f : int -> A) : table A := f.
Definition get {A} (t : table A) (i : int) : A := t i.

Lemma get_tabulate {A} n (f : int -> A) i : get (tabulate n f) i = f i.
Proof. reflexivity. Qed.

Inductive message :=
  | Coset_checked (number max_length : int)
  | Level_done (time marked : int)
  | Wrong_word (coset arrangement : int)
  | Wrong_tables
  | Wrong_neighbours (class : int)
  | Wrong_start (time class : int).

(* Extracted, this also prints. *)
Definition note (m : message) := true.
Notation "test 'or_note' m" := (if test then true else negb (note m)) (at level 60).

Lemma noted (test : bool) m : test or_note m = true -> test = true.
Proof. now destruct test. Qed.

(* Moves i on while it is below n and passes, by at most 2^depth. *)
Fixpoint advance (depth : nat) (test : int -> bool) n i :=
  match depth with
  | O => if i <? n then if test i then i + 1 else i else i
  | S depth => let j := advance depth test n i in if (j =? i) || (j =? n) then j else advance depth test n j
  end.
Definition all_below n test := n <=? advance 25 test n 0.

Lemma advance_sound depth test n : forall i,
  (forall k, k <? i = true -> test k = true) -> forall k, k <? advance depth test n i = true -> test k = true.
Proof.
  induction depth as [|depth IH]; intros i so_far; cbn [advance].
  - destruct (i <? n); [|easy]. destruct (test i) eqn:passed; [|easy].
    intros k below. assert (k <? i = true \/ k = i) as [?| ->] by lia; auto.
  - destruct (_ || _); eauto.
Qed.

Lemma all_below_sound n test : all_below n test = true -> forall i, i <? n = true -> test i = true.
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
