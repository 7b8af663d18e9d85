(** Trusted: extracts the audited proof. All names are read before it is loaded. [main] is the program. *)
Require Import Cubecert.Directives Cubecert.LowerBound.

(* Keeps the order of the reads, and leaves extraction less to get wrong. *)
Unset Extraction Optimize.

Definition start (search : sound_search) := run (check_word search).
Require Cubecert.Audit.
Definition main := start Cubecert.Audit.proof.
Extraction "checker.ml" main.
