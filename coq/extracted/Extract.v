(** Trusted: each directive says that a piece of OCaml does what a Coq definition does, or else stops.
    All names are read before the proofs are loaded. [main] is the program. *)
From Coq Require ExtrOcamlBasic PrimInt63.
Require Import Cubecert.Statement Cubecert.extracted.Primitives Cubecert.Diameter.

(* Keeps the order of the reads, and leaves extraction less to get wrong. *)
Unset Extraction Optimize.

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
Extract Inductive message => "Notes.message" ["Notes.Level_done" "Notes.Wrong_width" "Notes.Wrong_word"
  "Notes.Wrong_tables" "Notes.Wrong_neighbours" "Notes.Wrong_start"].
Extract Inlined Constant note => "Notes.note".
Extract Inductive face => "char" ["'U'" "'L'" "'F'" "'B'" "'R'" "'D'"].
Extract Inductive move => "Main.move" ["Main.Clockwise" "Main.Anticlockwise"].

(* OCaml is handed the two functions, since extraction may give their names to others. *)
Definition run {A B} (coset : A) (sweep : B) := tt.
Extract Inlined Constant run => "Main.run".
Definition start (checker : sound_checker) := run (check_coset checker) (check_sweep checker).
Require Cubecert.Audit.
Definition main := start Cubecert.Audit.proof.
Extraction "checker.ml" main.
