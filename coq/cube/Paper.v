(** The paper's six permutations.
    Main result: [the_papers_permutations_are_the_turns] of Statement.v. *)
From Coq Require Import ZArith List.
From Cubecert Require Import Statement Facelets.
Import ListNotations.

Definition cycles f :=
  match f with
  | U => [(f1, f2, f4, f8); (f6, f11, f17, f22); (f25, f26, f29, f36); (f27, f31, f38, f45); (f33, f40, f46, f44)]
  | L => [(f3, f6, f12, f20); (f8, f15, f14, f19); (f25, f27, f32, f42); (f28, f31, f40, f47); (f35, f41, f46, f36)]
  | F => [(f4, f9, f16, f12); (f15, f22, f18, f23); (f27, f33, f43, f35); (f29, f37, f32, f40); (f36, f45, f39, f47)]
  | B => [(f1, f3, f7, f13); (f5, f11, f19, f24); (f25, f28, f34, f44); (f26, f31, f41, f48); (f30, f38, f46, f42)]
  | R => [(f2, f5, f10, f18); (f9, f17, f13, f21); (f26, f30, f39, f33); (f29, f38, f34, f43); (f37, f45, f44, f48)]
  | D => [(f7, f14, f16, f10); (f20, f23, f21, f24); (f28, f35, f37, f30); (f32, f39, f34, f41); (f42, f47, f43, f48)]
  end.

Definition cycle x '(a, b, c, d) :=
  if x == a then b else if x == b then c else if x == c then d else if x == d then a else x.
Definition permute cycles x := fold_left cycle cycles x.

(* The middle of each facelet. *)
Definition place : facelet -> point := entry (Row
  (0, 3, -2) (2, 3, 0) (-3, 0, -2) (0, 3, 2) (2, 0, -3) (-3, 2, 0) (0, -3, -2) (-2, 3, 0) (3, 0, 2) (2, -3, 0)
  (0, 2, -3) (-3, 0, 2) (3, 0, -2) (-2, -3, 0) (-2, 0, 3) (0, -3, 2) (3, 2, 0) (2, 0, 3) (-2, 0, -3) (-3, -2, 0)
  (3, -2, 0) (0, 2, 3) (0, -2, 3) (0, -2, -3) (-2, 3, -2) (2, 3, -2) (-2, 2, 3) (-3, -2, -2) (2, 3, 2)
  (2, -2, -3) (-3, 2, -2) (-2, -3, 2) (2, 2, 3) (2, -3, -2) (-2, -2, 3) (-2, 3, 2) (3, -2, 2) (2, 2, -3)
  (2, -3, 2) (-3, 2, 2) (-2, -3, -2) (-2, -2, -3) (2, -2, 3) (3, 2, -2) (3, 2, 2) (-2, 2, -3) (-3, -2, 2)
  (3, -2, -2))%Z.

Theorem the_papers_permutations_are_the_turns f x : turn f (place x) = place (permute (cycles f) x).
Proof. destruct f, x; vm_compute; reflexivity. Qed.

(* The same permutations and their inverses, worked out by Coq into one large case distinction. *)
Definition step : move -> facelet -> facelet := Eval vm_compute in
  let once f := permute (cycles f) in
  let by_face (g : face -> facelet -> facelet) f x :=
    let go f := entry (row_of (g f)) x in
    match f with U => go U | L => go L | F => go F | B => go B | R => go R | D => go D end in
  fun m x =>
    match m with
    | Clockwise f => by_face once f x
    | Anticlockwise f => by_face (fun f x => once f (once f (once f x))) f x
    end.

Fixpoint act (w : word) x := match w with [] => x | m :: rest => act rest (step m x) end.

Lemma after_place w : forall x, after w (place x) = place (act w x).
Proof.
  induction w as [|[f|f] w IH]; intros x; [easy|..]; cbn [after act];
    rewrite !the_papers_permutations_are_the_turns, IH; do 2 f_equal; now destruct f, x.
Qed.

Definition facelet_at (p : point) :=
  find (fun x => let q := place x in (dot q q - 2 * dot p q + dot p p =? 0)%Z) facelets.

Lemma place_injective x y : place x = place y -> x = y.
Proof.
  assert (found : forall x, facelet_at (place x) = Some x) by (intros []; vm_compute; reflexivity).
  intros same%(f_equal facelet_at). rewrite !found in same. congruence.
Qed.

(* The stickers are the facelets and the centres, which no turn moves. *)
Lemma sticker_cases p : sticker p ->
  match facelet_at p with Some x => p = place x | None => forall f, turn f p = p end.
Proof.
  destruct p as [[x y] z]. unfold sticker, outer, inner. intros coordinates.
  decompose [and or] coordinates; subst; destruct (facelet_at _) eqn:E; vm_compute in E;
    try discriminate E; (now injection E as <-) || now intros [].
Qed.

Lemma after_fixed p w : (forall f, turn f p = p) -> after w p = p.
Proof. intros fixed. induction w as [|[f|f] w IH]; cbn [after]; now rewrite ?fixed. Qed.

Lemma same_stickers v w : (forall x, act v x = act w x) <-> forall p, sticker p -> after v p = after w p.
Proof.
  split.
  - intros same p cases%sticker_cases. destruct (facelet_at p).
    + now rewrite cases, !after_place, same.
    + now rewrite !after_fixed.
  - intros same x. apply place_injective. rewrite <- !after_place. apply same.
    destruct x; cbv; auto 8.
Qed.

Lemma edge_sticker_place x : In x edges <-> edge_sticker (place x).
Proof.
  split.
  - revert x. apply Forall_forall. repeat (apply Forall_cons; [split; cbv; auto 8|]). constructor.
  - intros [_ size]. apply among_In. revert size. now destruct x.
Qed.

Lemma same_edge_stickers v w :
  (forall x, In x edges -> act v x = act w x) <-> forall p, edge_sticker p -> after v p = after w p.
Proof.
  split.
  - intros same p edge. pose proof (sticker_cases p (proj1 edge)) as cases. destruct (facelet_at p).
    + subst p. now rewrite !after_place, same by now apply edge_sticker_place.
    + now rewrite !after_fixed.
  - intros same x edge%edge_sticker_place. apply place_injective. rewrite <- !after_place. now apply same.
Qed.

Lemma edges_solved_fixes w : edges_solved w -> forall x, In x edges -> act w x = x.
Proof. exact (proj2 (same_edge_stickers w [])). Qed.
