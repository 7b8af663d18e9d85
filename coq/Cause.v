(** Prints why the data in Data.v fail. check.sh compiles this only to explain a rejection. *)
From Coq Require Import Uint63.
From Cubecert Require Import Faults Data.

Eval vm_compute in diagnose max_length width blocks hints.
