(** What the program that bound.sh extracts must be: a [sound_checker]. Its input is any function
    from two numbers to a table of integers, so the two theorems hold for all hints. *)
From Coq Require Import ZArith List Uint63.
Require Import Cubecert.Statement Cubecert.extracted.Primitives.

(* Every position with the edges of t takes at most n quarter turns. *)
Definition coset_takes_at_most (n : int) (t : word) : Prop :=
  forall w, (forall p, edge_sticker p -> after w p = after t p) -> takes_at_most (Z.to_nat (to_Z n)) w.

Record sound_checker := {
  check_coset : (int -> int -> table int) -> option (int * word);
  coset_is_sound : forall input n t, check_coset input = Some (n, t) -> coset_takes_at_most n t;
  check_sweep : list (int * word) -> (int -> int -> table int) -> option int;
  sweep_is_sound : forall cosets input bound, (forall n t, In (n, t) cosets -> coset_takes_at_most n t) ->
    check_sweep cosets input = Some bound -> diameter_at_most (Z.to_nat (to_Z bound)) }.
