(** All that the proofs may use: the plugins that these libraries load, and the assumptions of one of
    the three lists. The second has the standard library's laws of its integers, and the third adds
    those of its arrays. *)
From Coq Require Import List Bool Arith ZArith Lia Uint63 ZifyUint63 PArray.

Definition in_the_kernel := (add, sub, PrimInt63.land, lsr, eqb, ltb, @get nat).
Definition in_the_checker := (add_spec, sub_spec, mul_spec, land_spec, lor_spec, lxor_spec, lsl_spec, lsr_spec,
  eqb_correct, eqb_refl, ltb_spec, leb_spec, of_to_Z).
Definition with_the_edges := (in_the_checker,
  get_make int, get_set_same int, get_set_other int, get_out_of_bounds int, length_set int, default_set int).
