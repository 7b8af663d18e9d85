(** All that the proofs may use: the plugins that these libraries load, and the assumptions of
    [in_the_kernel] or of [in_the_checker]. The latter adds the standard library's laws of its integers. *)
From Coq Require Import List Bool Arith ZArith Lia Uint63 ZifyUint63 PArray.

Definition in_the_kernel := (add, sub, PrimInt63.land, lsr, eqb, ltb, @get nat).
Definition in_the_checker := (add_spec, sub_spec, mul_spec, land_spec, lor_spec, lxor_spec, lsl_spec, lsr_spec,
  eqb_correct, eqb_refl, ltb_spec, leb_spec, of_to_Z).
