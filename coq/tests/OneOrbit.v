(** The kernel fills one orbit from the generator's hints, and refuses it when they are spoiled.
    It uses the first four hubs, and the orbit to which most of their passes lead. *)
From Coq Require Import List Arith Uint63.
From Cubecert Require Import Statement Perm Orders Slices Tries Bitmaps HalfWords Hubs Passes Paint Hints Lines.
Import ListNotations.

Definition some_hubs := [hub1; hub2; hub3; hub4].
Definition reach line := length (filter (fun x => (x land 255 <? 4)%uint63) (skipn 13 line)).
Definition line := fold_left (fun best line => if reach best <? reach line then line else best) lines [].
Ltac refused := vm_cast_no_check (eq_refl false).

Example one_orbit : is_filled 17 (member line).
Proof. apply (fills_sound 17 some_hubs). by_computation. Qed.

Example a_false_bound : fills 15 some_hubs line = false.
Proof. refused. Qed.

Example too_few_passes : fills 17 some_hubs (firstn 18 line) = false.
Proof. refused. Qed.

Example hubs_in_another_order : fills 17 [hub2; hub3; hub4; hub1] line = false.
Proof. refused. Qed.

Example the_passes_of_another_bucket : fills 17 some_hubs (0%uint63 :: tl line) = false.
Proof. refused. Qed.

Example an_orbit_left_out : has_every_orbit (removelast lines) = false.
Proof. refused. Qed.

Example a_spoiled_link :
  is_linked (map member lines) (firstn 12 line ++ [(nth 12 line 0 lxor 64)%uint63]) = false.
Proof. refused. Qed.
