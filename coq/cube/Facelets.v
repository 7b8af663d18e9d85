(** The paper's 48 facelets, and rows with one entry for each.
    Main result: [row_ext], that rows with equal entries are equal. *)
From Coq Require Import List Bool.
Import ListNotations.

Inductive facelet :=
  | f1 | f2 | f3 | f4 | f5 | f6 | f7 | f8 | f9 | f10 | f11 | f12 | f13 | f14 | f15 | f16 | f17 | f18 | f19 | f20
  | f21 | f22 | f23 | f24 | f25 | f26 | f27 | f28 | f29 | f30 | f31 | f32 | f33 | f34 | f35 | f36 | f37 | f38
  | f39 | f40 | f41 | f42 | f43 | f44 | f45 | f46 | f47 | f48.
Scheme Equality for facelet.
Infix "==" := facelet_beq (at level 70).

Lemma same_facelet x y : (x == y) = true <-> x = y.
Proof. split; [apply internal_facelet_dec_bl | apply internal_facelet_dec_lb]. Qed.

Definition edges := [
  f1; f2; f3; f4; f5; f6; f7; f8; f9; f10; f11; f12; f13; f14; f15; f16; f17; f18; f19; f20; f21; f22; f23; f24].
Definition corners := [
  f25; f26; f27; f28; f29; f30; f31; f32; f33; f34; f35; f36; f37; f38; f39; f40; f41; f42; f43; f44; f45; f46;
  f47; f48].
Definition facelets := edges ++ corners.

Definition among (xs : list facelet) x := existsb (facelet_beq x) xs.

Lemma among_In xs x : among xs x = true -> In x xs.
Proof. now intros (y & ? & ->%same_facelet)%existsb_exists. Qed.

Lemma every_facelet x : In x facelets.
Proof. apply among_In. now destruct x. Qed.

(* A record, and not a function, so that entries are computed once and equal rows are equal.
   Primitive projections make a look-up a single step of the kernel's machine. *)
Local Set Primitive Projections.
Record row (A : Type) := Row {
  at1 : A; at2 : A; at3 : A; at4 : A; at5 : A; at6 : A; at7 : A; at8 : A; at9 : A; at10 : A; at11 : A; at12 : A;
  at13 : A; at14 : A; at15 : A; at16 : A; at17 : A; at18 : A; at19 : A; at20 : A; at21 : A; at22 : A; at23 : A;
  at24 : A; at25 : A; at26 : A; at27 : A; at28 : A; at29 : A; at30 : A; at31 : A; at32 : A; at33 : A; at34 : A;
  at35 : A; at36 : A; at37 : A; at38 : A; at39 : A; at40 : A; at41 : A; at42 : A; at43 : A; at44 : A; at45 : A;
  at46 : A; at47 : A; at48 : A }.
Arguments Row {A}.

Definition entry {A} (r : row A) x :=
  match x with
  | f1 => at1 _ r | f2 => at2 _ r | f3 => at3 _ r | f4 => at4 _ r | f5 => at5 _ r | f6 => at6 _ r
  | f7 => at7 _ r | f8 => at8 _ r | f9 => at9 _ r | f10 => at10 _ r | f11 => at11 _ r | f12 => at12 _ r
  | f13 => at13 _ r | f14 => at14 _ r | f15 => at15 _ r | f16 => at16 _ r | f17 => at17 _ r | f18 => at18 _ r
  | f19 => at19 _ r | f20 => at20 _ r | f21 => at21 _ r | f22 => at22 _ r | f23 => at23 _ r | f24 => at24 _ r
  | f25 => at25 _ r | f26 => at26 _ r | f27 => at27 _ r | f28 => at28 _ r | f29 => at29 _ r | f30 => at30 _ r
  | f31 => at31 _ r | f32 => at32 _ r | f33 => at33 _ r | f34 => at34 _ r | f35 => at35 _ r | f36 => at36 _ r
  | f37 => at37 _ r | f38 => at38 _ r | f39 => at39 _ r | f40 => at40 _ r | f41 => at41 _ r | f42 => at42 _ r
  | f43 => at43 _ r | f44 => at44 _ r | f45 => at45 _ r | f46 => at46 _ r | f47 => at47 _ r | f48 => at48 _ r
  end.

Definition row_of {A} (f : facelet -> A) := Row
  (f f1) (f f2) (f f3) (f f4) (f f5) (f f6) (f f7) (f f8) (f f9) (f f10) (f f11) (f f12) (f f13) (f f14) (f f15)
  (f f16) (f f17) (f f18) (f f19) (f f20) (f f21) (f f22) (f f23) (f f24) (f f25) (f f26) (f f27) (f f28)
  (f f29) (f f30) (f f31) (f f32) (f f33) (f f34) (f f35) (f f36) (f f37) (f f38) (f f39) (f f40) (f f41)
  (f f42) (f f43) (f f44) (f f45) (f f46) (f f47) (f f48).

Lemma entry_row_of {A} (f : facelet -> A) x : entry (row_of f) x = f x.
Proof. now destruct x. Qed.

Lemma row_ext {A} (r s : row A) : (forall x, entry r x = entry s x) -> r = s.
Proof. intros same. change (row_of (entry r) = row_of (entry s)). unfold row_of. now rewrite !same. Qed.
