(** Words packed in integers. Unpacking needs no proof: whatever words come out are then checked.
    Main result: [all_placed_In], that a walk over the data leaves no item out. *)
From Coq Require Import List ZArith Uint63.
From Cubecert Require Import Statement.
Import ListNotations.
Local Open Scope uint63_scope.

Definition nat_of i := Z.to_nat (to_Z i).

(* Letters are numbered as in a certificate, and 0 is none. *)
Definition face_of i :=
  if i <? 3 then (if i =? 0 then U else if i =? 1 then L else F) else if i =? 3 then B else if i =? 4 then R else D.
Definition letter i (rest : word) : word :=
  if i =? 0 then rest else (if i <? 7 then Clockwise (face_of (i - 1)) else Anticlockwise (face_of (i - 7))) :: rest.
Definition letters byte := letter (byte >> 4) (letter (byte land 15) []).
Definition word_of (bytes : list int) : word := flat_map letters bytes.

(* An integer holds up to seven bytes, the first lowest. *)
Fixpoint bytes_in (count : nat) x rest :=
  match count with
  | O => rest
  | S count => if x =? 0 then rest else x land 255 :: bytes_in count (x >> 8) rest
  end.

(* The word in [width] integers of the data, from place i on. *)
Fixpoint bytes_at (data : int -> int) (width : nat) i :=
  match width with O => [] | S width => bytes_in 7 (data i) (bytes_at data width (i + 1)) end.

(* Tests each item beside its place in the data, and stops at the first that fails. *)
Fixpoint all_placed {A} (test : A -> int -> bool) stride items i :=
  match items with
  | [] => true
  | item :: rest => if test item i then all_placed test stride rest (i + stride) else false
  end.

Lemma all_placed_In {A} (test : A -> int -> bool) stride items item : forall i,
  all_placed test stride items i = true -> In item items -> exists j, test item j = true.
Proof.
  induction items as [|first rest IH]; [easy|]. cbn. intros i. destruct (test first i) eqn:passed; [|easy].
  intros others [<-|later]; eauto.
Qed.
