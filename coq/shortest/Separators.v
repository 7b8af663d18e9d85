(** A separator gives each position one of two sides, by its keys. If all the positions of one set get one side, and
    all of another set the other, the sets are disjoint. That is so for any function, and nothing more is used.
    Main result: the function [side]. Nothing needs proof here.

    The generator makes it a cascade of filters. The first holds one set, and by chance a few of the other. The second
    holds those few, and by chance still fewer of the first set; and so on, until a filter makes no mistake. *)
From Coq Require Import Bool Uint63.
From Cubecert Require Import Primitives.
Local Open Scope uint63_scope.

(* A key's hash picks one of the cells, and one of 2,048 masks. The filter holds the key if the cell has those bits. *)
Record filter := { multiplier : int; masks : table int; cell_count : int; cells : table int }.

Definition mask_for f key := get (masks f) ((key * multiplier f) >> 52).
Definition cell_for f key := ((((key * multiplier f) >> 22) land 1073741823) * cell_count f) >> 30.
Definition has_bits f cell mask := get (cells f) cell land mask =? mask.
Definition holds f key := has_bits f (cell_for f key) (mask_for f key).

Record separator := {
  (* The side of the positions without a target. *)
  left_side : bool;
  (* For a note: the share of all the work that is done after this bucket. *)
  millionths : int;
  filter_count : int;
  filters : table filter }.

Fixpoint cascade (most : nat) s first second i :=
  match most with
  | O => false
  | S most =>
      (i <? filter_count s)
      && let f := get (filters s) i in
         holds f (first * multiplier f + second) && negb (cascade most s first second (i + 1))
  end.

Definition most_filters := 64%nat.
Definition closer_look s first second := cascade most_filters s first second 2.

(* The first two filters decide most positions, and need only the first key. *)
Definition side s first second :=
  holds (get (filters s) 0) first && (negb (holds (get (filters s) 1) first) || closer_look s first second).

Global Opaque mask_for cell_for has_bits closer_look.
