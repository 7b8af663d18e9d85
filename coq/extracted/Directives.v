(** Trusted: each directive says that a piece of OCaml does what a Coq definition does, or else stops.
    This file is compiled without the proofs. *)
From Coq Require ExtrOcamlBasic PrimInt63.
Require Import Cubecert.Statement Cubecert.extracted.Primitives.

Extract Inlined Constant PrimInt63.int => "int".
Extract Inlined Constant PrimInt63.add => "(+)".
Extract Inlined Constant PrimInt63.sub => "(-)".
Extract Inlined Constant PrimInt63.mul => "( * )".
Extract Inlined Constant PrimInt63.land => "(land)".
Extract Inlined Constant PrimInt63.lor => "(lor)".
Extract Inlined Constant PrimInt63.lxor => "(lxor)".
Extract Inlined Constant PrimInt63.lsl => "Uint63.shift_left".
Extract Inlined Constant PrimInt63.lsr => "Uint63.shift_right".
Extract Inlined Constant PrimInt63.eqb => "Uint63.equal".
Extract Inlined Constant PrimInt63.ltb => "Uint63.below".
Extract Inlined Constant PrimInt63.leb => "Uint63.at_most".

Extract Constant table "'a" => "'a array".
Extract Inlined Constant tabulate => "Array.init".
Extract Inlined Constant get => "Array.get".
Extract Inductive message => "Notes.message" [
  "Notes.Level_done" "Notes.Wrong_width" "Notes.Wrong_word" "Notes.Wrong_tables"
  "Notes.Wrong_neighbours" "Notes.Wrong_start"
  "Notes.Work_done" "Notes.Wrong_halves" "Notes.Wrong_painting" "Notes.Wrong_bucket"
  "Notes.Wrong_level" "Notes.Wrong_targets" "Notes.Wrong_symmetry" "Notes.Wrong_separator"].
Extract Inlined Constant note => "Notes.note".
Extract Inductive face => "char" ["'U'" "'L'" "'F'" "'B'" "'R'" "'D'"].
Extract Inductive move => "Moves.move" ["Moves.Clockwise" "Moves.Anticlockwise"].

(* OCaml is handed what it is to call, since extraction may give any name to another function. *)
Definition run {A} (functions : A) := tt.
Extract Inlined Constant run => "Main.run".
