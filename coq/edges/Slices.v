(** The edges in three slices of four, and the group H that keeps each edge in its slice.
    Main results: [all_before_times] and [quotient_sound], that H multiplies and divides as it should. *)
From Coq Require Import List Bool Lia.
From Cubecert Require Import Statement Facelets Paper Perm Words Cubies Orders.
Local Set Primitive Projections.

Inductive slice := s1 | s2 | s3.
Record triple (A : Type) := Triple { first : A; second : A; third : A }.
Arguments Triple {A}. Arguments first {A}. Arguments second {A}. Arguments third {A}.
Definition at_slice {A} (t : triple A) i := match i with s1 => first t | s2 => second t | s3 => third t end.
Definition triple_of {A} (f : slice -> A) := Triple (f s1) (f s2) (f s3).

Lemma at_triple_of {A} (f : slice -> A) i : at_slice (triple_of f) i = f i.
Proof. now destruct i. Qed.

(* A frame is a position of the edges: where one facelet of each has gone. *)
Definition frame := triple (quad facelet).
Definition home : frame := Triple (Quad f2 f6 f10 f14) (Quad f3 f5 f9 f12) (Quad f1 f4 f7 f16).
Notation at_edge t i p := (at_place (at_slice t i) p).
Definition moved (t : frame) w : frame :=
  triple_of (fun i => let q := at_slice t i in quad_of (fun p => act w (at_place q p))).

Lemma at_moved t w i p : at_edge (moved t w) i p = act w (at_edge t i p).
Proof. now destruct i, p. Qed.

(* The other facelet of the same edge. *)
Definition other : facelet -> facelet := Eval vm_compute in
  entry (row_of (fun x => if among edges x then entry next x else x)).
Definition flip (flipped : bool) x := if flipped then other x else x.

Lemma flip_flip a b x : flip a (flip b x) = flip (xorb a b) x.
Proof. destruct a, b; now destruct x. Qed.

Lemma act_flip w b : forall x, act w (flip b x) = flip b (act w x).
Proof.
  destruct b; [|easy]. induction w as [|m w IH]; intros x; [easy|]. cbn [act]. rewrite <- IH. f_equal.
  now destruct m as [[]|[]], x.
Qed.

(* What happens within one slice. An element of H is three of these, and acts before a frame. *)
Record element := Element { order_in : order; flips_in : quad bool }.
Definition before (h : element) (q : quad facelet) :=
  let targets := places (order_in h) in
  quad_of (fun p => flip (at_place (flips_in h) p) (at_place q (at_place targets p))).

Definition xor_quads (f g : quad bool) := quad_of (fun p => xorb (at_place f p) (at_place g p)).

(* The product with s of each order that flips nothing. *)
Definition row_for (s : element) : table element := table_of (fun o =>
  let target := at_place (places o) in
  Element (order_of (quad_of (fun p => at_place (places (order_in s)) (target p))))
    (quad_of (fun p => at_place (flips_in s) (target p)))).

(* Flips come first in a product, so they are simply added. *)
Definition times (h : element) (row : table element) :=
  let product := look_up row (order_in h) in Element (order_in product) (xor_quads (flips_in h) (flips_in product)).

Lemma before_times h s q : before (times h (row_for s)) q = before h (before s q).
Proof.
  unfold times, row_for. rewrite look_up_table_of. unfold before at 1 2. cbn [order_in flips_in].
  rewrite places_order_of by (now intros ? ? ?%places_injective%places_injective).
  assert (same : forall f g, (forall p, f p = g p :> facelet) -> quad_of f = quad_of g).
  { intros f g E. unfold quad_of. now rewrite !E. }
  apply same. intros p. unfold before, xor_quads. now rewrite !at_quad_of, flip_flip.
Qed.

(* A function that is computed once for each of the 384 elements. *)
Definition both_ways {A} (f : bool -> A) :=
  let yes := f true in let no := f false in fun b : bool => if b then yes else no.
Definition remembered {A} (f : element -> A) :=
  let all := table_of (fun o => both_ways (fun a => both_ways (fun b => both_ways (fun c => both_ways (fun d =>
    f (Element o (Quad a b c d))))))) in
  fun s => let flips := flips_in s in look_up all (order_in s) (q1 flips) (q2 flips) (q3 flips) (q4 flips).

Lemma remembered_is {A} (f : element -> A) s : remembered f s = f s.
Proof. unfold remembered. rewrite look_up_table_of. now destruct s as [o [[] [] [] []]]. Qed.

Definition rows := remembered row_for.

(* Nothing is proved of this guess at the s for which [before s q] is r. *)
Definition guess (q r : quad facelet) :=
  let place_of x :=
    let y := other x in
    let is_at z := if z == x then true else z == y in
    if is_at (q1 q) then p1 else if is_at (q2 q) then p2 else if is_at (q3 q) then p3 else p4 in
  let targets := quad_of (fun p => place_of (at_place r p)) in
  Element (order_of targets) (quad_of (fun p => negb (at_place q (at_place targets p) == at_place r p))).

Definition same_quad (q r : quad facelet) := (q1 q == q1 r) && (q2 q == q2 r) && (q3 q == q3 r) && (q4 q == q4 r).

Definition all_before (h : triple element) (t : frame) : frame :=
  triple_of (fun i => before (at_slice h i) (at_slice t i)).

(* The h for which h.t is u, if the two frames are in one bucket. *)
Definition quotient (u t : frame) :=
  let h := triple_of (fun i => guess (at_slice t i) (at_slice u i)) in
  let v := all_before h t in
  if same_quad (first v) (first u) && same_quad (second v) (second u) && same_quad (third v) (third u)
  then Some h else None.

Lemma quotient_sound u t h : quotient u t = Some h -> all_before h t = u.
Proof.
  unfold quotient. generalize (triple_of (fun i => guess (at_slice t i) (at_slice u i))). intros g.
  destruct (_ && _) eqn:E; [|easy]. intros [= <-]. revert E. generalize (all_before g t).
  intros [[] [] []]. destruct u as [[] [] []]. unfold same_quad. cbn. intros E. reflect_tests. congruence.
Qed.

Definition all_times (h s : triple element) := triple_of (fun i => times (at_slice h i) (rows (at_slice s i))).

Lemma all_before_times h s t : all_before (all_times h s) t = all_before h (all_before s t).
Proof.
  unfold all_before, all_times, triple_of, rows. cbn [at_slice first second third].
  now rewrite !remembered_is, !before_times.
Qed.

Lemma at_all_before h t i p : at_edge (all_before h t) i p
  = flip (at_place (flips_in (at_slice h i)) p) (at_edge t i (at_place (places (order_in (at_slice h i))) p)).
Proof. unfold all_before, before. now rewrite at_triple_of, at_quad_of. Qed.

Lemma all_before_moved h t w : all_before h (moved t w) = moved (all_before h t) w.
Proof.
  assert (each : forall h q, before h (quad_of (fun p => act w (at_place q p)))
    = quad_of (fun p => act w (at_place (before h q) p))).
  { intros g q. unfold before. unfold quad_of at 1 3. now rewrite !at_quad_of, !act_flip. }
  exact (f_equal3 Triple (each _ _) (each _ _) (each _ _)).
Qed.

(* A frame is near if at most n moves make it. The last edge is left out, since the others decide its flip. *)
Definition is_last i p := match i, p with s3, p4 => true | _, _ => false end.
Definition near n (t : frame) :=
  exists v, length v <= n /\ forall i p, is_last i p = false -> act v (at_edge home i p) = at_edge t i p.

Lemma near_more n m t : near n t -> n <= m -> near m t.
Proof. intros (v & ? & ?) ?. exists v. split; [lia | easy]. Qed.

Lemma near_home w : near (length w) (moved home w).
Proof. exists w. split; [easy|]. intros i p _. now rewrite at_moved. Qed.

Lemma near_moved n t w : near n t -> near (n + length w) (moved t w).
Proof.
  intros (v & short & same). exists (v ++ w). rewrite length_of_app. split; [lia|].
  intros i p counts. now rewrite act_app, at_moved, same.
Qed.

Lemma near_unmoved n t w : near n (moved t w) -> near (n + length w) t.
Proof.
  intros (v & short & same). exists (v ++ inverse w). rewrite length_of_app, inverse_length. split; [lia|].
  intros i p counts. now rewrite act_app, same, at_moved, act_inverse.
Qed.
