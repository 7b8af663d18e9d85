(** Trusted: extracts the audited proof. All names are read before it is loaded. [main] is the program. *)
Require Import Cubecert.Directives Cubecert.Diameter.

(* Keeps the order of the reads, and leaves extraction less to get wrong. *)
Unset Extraction Optimize.

Definition start (checker : sound_checker) := run (check_coset checker, check_sweep checker).
Require Cubecert.Audit.
Definition main := start Cubecert.Audit.proof.
Extraction "checker.ml" main.
