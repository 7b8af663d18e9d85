(** Why data fail the kernel's test.
    Main result: [diagnose], on which no theorem depends. *)
From Coq Require Import List Arith Uint63.
From Cubecert Require Import Facelets Paper Cubies Packed Blocks.
Import ListNotations.

Inductive fault :=
  | the_hints_do_not_cover_arrangement (number : int)
  | a_word_is_too_long_in_block (number : int)
  | a_word_moves_an_edge_in_block (number : int)
  | an_element_has_no_word_in_block (number : int)
  | none_found.

Fixpoint first_failing {A} (test : A -> int -> bool) stride items i :=
  match items with
  | [] => None
  | item :: rest => if test item i then first_failing test stride rest (i + stride)%uint63 else Some (item, i)
  end.

Definition diagnose n width blocks (hints : int -> int) :=
  let all_ends := map (ends width) blocks in
  match first_failing (fun a i => is_covered all_ends a (hints i)) 1 arrangements 0 with
  | Some (_, number) => the_hints_do_not_cover_arrangement number
  | None =>
      match first_failing (fun block _ => is_block n width block) 1 blocks 0 with
      | None => none_found
      | Some (block, number) =>
          let all_words test := all_placed (fun _ i => test (word_in width block i)) width twists 0 in
          if negb (all_words (fun w => List.length w <=? n)%nat) then a_word_is_too_long_in_block number
          else if all_words (fun w => forallb (fun x => act w x == x) edges) then an_element_has_no_word_in_block number
          else a_word_moves_an_edge_in_block number
      end
  end.
