(** Facelets as numbers, and maps of them as tables.
    Main result: [get_as_table], that a table does what its map does. *)
From Coq Require Import List Uint63.
From Cubecert Require Import Primitives Facelets Perm Symmetry Packed Tables.
Import ListNotations.
Local Open Scope uint63_scope.

(* The facelets of an edge are 2i and 2i + 1, and opposite edges are six apart. *)
Definition in_order := [f1; f11; f2; f17; f3; f19; f4; f22; f5; f13; f6; f8;
  f16; f23; f14; f20; f9; f18; f7; f24; f12; f15; f10; f21] ++ corners.
Definition facelet_of i := nth (nat_of i) in_order f1.
Definition numbers : row int := Eval vm_compute in
  row_of (fun x => fold_right (fun y later => if x == y then 0 else later + 1) 0 in_order).
Definition number x := entry numbers x.

Lemma facelet_of_number x : facelet_of (number x) = x.
Proof. destruct x; vm_compute; reflexivity. Qed.

Lemma number_injective x y : number x = number y -> x = y.
Proof. intros E%(f_equal facelet_of). now rewrite !facelet_of_number in E. Qed.

Lemma number_is_small x : (number x <? 64) = true.
Proof. destruct x; vm_compute; reflexivity. Qed.

Definition facelet_table := tabulate 48 facelet_of.
Definition as_table (f : facelet -> facelet) : table int := tabulate 48 (fun i => number (f (get facelet_table i))).

Lemma get_as_table f x : get (as_table f) (number x) = number (f x).
Proof. unfold as_table, facelet_table. now rewrite !get_tabulate, facelet_of_number. Qed.

Global Opaque number as_table.

Definition symmetry_at k := symmetry_number (nat_of k).

Lemma symmetry_at_lawful k : lawful (symmetry_at k) = true.
Proof. exact (symmetries_lawful (nat_of k)). Qed.

Global Opaque symmetry_at.

Definition symmetry_tables := tabulate 48 (fun k => as_table (entry (forth (symmetry_at k)))).

Lemma get_symmetry k x : get (get symmetry_tables k) (number x) = number (entry (forth (symmetry_at k)) x).
Proof. unfold symmetry_tables. now rewrite get_tabulate, get_as_table. Qed.
