(** The kernel itself refuses false data. Each [Example] spoils one thing in the data of certs/ef.cert,
    whose words take two integers each, and whose first word is empty. *)
From Coq Require Import List Uint63.
From Cubecert Require Import Blocks Faults Data.
Local Open Scope uint63_scope.

Definition with_word number low high (block : int -> int) i :=
  if i =? 2 * number then low else if i =? 2 * number + 1 then high else block i.
Definition without_word number (block : int -> int) i := if i <? 2 * number then block i else block (i + 2).
Definition in_first_block spoil := match blocks with first :: rest => spoil first :: rest | nil => nil end.

Definition outcome blocks hints := (passes max_length width blocks hints, diagnose max_length width blocks hints).
Ltac refused := match goal with |- _ = ?expected => vm_cast_no_check (eq_refl expected) end.

Example a_missing_word :
  outcome (in_first_block (without_word 2000)) hints = (false, an_element_has_no_word_in_block 0).
Proof. refused. Qed.

(* Twelve times U U'. Eleven times is still a word for the identity. *)
Example a_word_too_long :
  outcome (in_first_block (with_word 0 0x17171717171717 0x1717171717)) hints = (false, a_word_is_too_long_in_block 0).
Proof. refused. Qed.

Example a_word_just_short_enough :
  map (is_block max_length width) (firstn 1 (in_first_block (with_word 0 0x17171717171717 0x17171717))) = true :: nil.
Proof. refused. Qed.

(* Three times R R U U leaves the corners as they are. *)
Example a_word_that_moves_an_edge :
  outcome (in_first_block (with_word 1 0x115511551155 0)) hints = (false, a_word_moves_an_edge_in_block 0).
Proof. refused. Qed.

Example a_word_that_moves_only_edges :
  outcome (in_first_block (with_word 0 0x115511551155 0)) hints = (false, the_hints_do_not_cover_arrangement 0).
Proof. refused. Qed.

Example a_spoiled_hint :
  outcome blocks (fun i => hints (if i =? 7 then 0 else i)) = (false, the_hints_do_not_cover_arrangement 7).
Proof. refused. Qed.
