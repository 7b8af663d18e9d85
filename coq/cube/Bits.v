(** XOR commutes with shifts and masks. *)
From Coq Require Import Uint63.
Local Open Scope uint63_scope.

Lemma xor_shift x y n : (x lxor y) >> n = (x >> n) lxor (y >> n).
Proof. apply bit_ext. intros i. rewrite lxor_spec, !bit_lsr, lxor_spec. now destruct (i <=? n + i). Qed.

Lemma xor_mask x y m : (x lxor y) land m = (x land m) lxor (y land m).
Proof.
  apply bit_ext. intros i. rewrite lxor_spec, !land_spec, lxor_spec. now destruct (bit m i), (bit x i), (bit y i).
Qed.
