(** Trusted: [table], [tabulate], [get] and [note], which Directives.v replaces with OCaml. *)
From Coq Require Import PrimInt63.

(* Here a table is simply its function. Extracted, it holds the first n values, and asking for another
   stops the program. So no proof needs to know a table's size. *)
Definition table (A : Type) := int -> A.
Definition tabulate {A} (n : int) (f : int -> A) : table A := f.
Definition get {A} (t : table A) (i : int) : A := t i.

Inductive message :=
  (* For the diameter. *)
  | Level_done (time marked : int) | Wrong_width | Wrong_word (arrangement : int) | Wrong_tables
  | Wrong_neighbours (class : int) | Wrong_start (time class : int)
  (* For a shortest word. *)
  | Work_done (millionths : int) | Wrong_halves | Wrong_painting | Wrong_bucket (bucket : int)
  | Wrong_level (length : int) | Wrong_targets | Wrong_symmetry (bucket : int) | Wrong_separator (bucket : int).

(* Extracted, this also prints, or stops the program. *)
Definition note (m : message) := true.
