(* Trusted: each directive says that a piece of OCaml does what a Coq definition does, or else stops. *)
From Coq Require Extraction PrimInt63.
From Cubecert Require Tables Checker.

(* Keeps the order of the reads, and leaves extraction less to get wrong. *)
Unset Extraction Optimize.

Extract Inductive bool => "bool" ["true" "false"].
Extract Inlined Constant andb => "(&&)".
Extract Inlined Constant orb => "(||)".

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

Extract Constant Tables.table "'a" => "'a array".
Extract Inlined Constant Tables.tabulate => "Array.init".
Extract Inlined Constant Tables.get => "Array.get".
Extract Inductive Tables.message => "Notes.message"
  ["Notes.Coset_checked" "Notes.Level_done" "Notes.Wrong_word" "Notes.Wrong_tables" "Notes.Wrong_neighbours"
   "Notes.Wrong_start"].
Extract Inlined Constant Tables.note => "Notes.note".

Extraction "checker.ml" Checker.check.
