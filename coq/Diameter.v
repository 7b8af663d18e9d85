(* The theorem about the program that bound.sh extracts. Nothing is imported, so every name is read in full. *)
From Coq Require BinInt Uint63.
From Cubecert Require Statement Checker.

Theorem checker_is_sound : forall input bound,
  Checker.check input = Some bound -> Cubecert.Statement.diameter_at_most (BinInt.Z.to_nat (Uint63.to_Z bound)).
Proof. exact Checker.check_sound. Qed.
