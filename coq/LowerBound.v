(** What the program that shortest.sh extracts must be: a [sound_search]. Its input is any function
    from two numbers to a table of integers, so the theorem holds for all hints. *)
From Coq Require Import List Uint63.
Require Import Cubecert.Statement Cubecert.extracted.Primitives.

Record sound_search := {
  check_word : word -> (int -> int -> table int) -> bool;
  word_is_sound : forall w input, check_word w input = true -> is_shortest w /\ diameter_at_least (length w) }.
