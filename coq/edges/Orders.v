(** The 24 orders of four places, and tables with one entry for each. A table is a record, so that the kernel
    reads it in one step and needs no array. Main result: [places_order_of]. *)
From Coq Require Import List Bool.
Import ListNotations.
Local Set Primitive Projections.

Inductive place := p1 | p2 | p3 | p4.
Scheme Equality for place.

Record quad (A : Type) := Quad { q1 : A; q2 : A; q3 : A; q4 : A }.
Arguments Quad {A}. Arguments q1 {A}. Arguments q2 {A}. Arguments q3 {A}. Arguments q4 {A}.
Definition at_place {A} (q : quad A) p := match p with p1 => q1 q | p2 => q2 q | p3 => q3 q | p4 => q4 q end.
Definition quad_of {A} (f : place -> A) := Quad (f p1) (f p2) (f p3) (f p4).

Lemma at_quad_of {A} (f : place -> A) p : at_place (quad_of f) p = f p.
Proof. now destruct p. Qed.

(* Each is named by where it takes the places. *)
Inductive order :=
  | o1234 | o1243 | o1324 | o1342 | o1423 | o1432 | o2134 | o2143 | o2314 | o2341 | o2413 | o2431
  | o3124 | o3142 | o3214 | o3241 | o3412 | o3421 | o4123 | o4132 | o4213 | o4231 | o4312 | o4321.
Scheme Equality for order.

Definition orders := [
  o1234; o1243; o1324; o1342; o1423; o1432; o2134; o2143; o2314; o2341; o2413; o2431;
  o3124; o3142; o3214; o3241; o3412; o3421; o4123; o4132; o4213; o4231; o4312; o4321].

Lemma every_order o : In o orders.
Proof. destruct o; cbn; auto 25. Qed.

Record table (A : Type) := Table {
  t1 : A; t2 : A; t3 : A; t4 : A; t5 : A; t6 : A; t7 : A; t8 : A; t9 : A; t10 : A; t11 : A; t12 : A;
  t13 : A; t14 : A; t15 : A; t16 : A; t17 : A; t18 : A; t19 : A; t20 : A; t21 : A; t22 : A; t23 : A; t24 : A }.
Arguments Table {A}.

Definition look_up {A} (t : table A) o :=
  match o with
  | o1234 => t1 _ t | o1243 => t2 _ t | o1324 => t3 _ t | o1342 => t4 _ t | o1423 => t5 _ t | o1432 => t6 _ t
  | o2134 => t7 _ t | o2143 => t8 _ t | o2314 => t9 _ t | o2341 => t10 _ t | o2413 => t11 _ t | o2431 => t12 _ t
  | o3124 => t13 _ t | o3142 => t14 _ t | o3214 => t15 _ t | o3241 => t16 _ t | o3412 => t17 _ t | o3421 => t18 _ t
  | o4123 => t19 _ t | o4132 => t20 _ t | o4213 => t21 _ t | o4231 => t22 _ t | o4312 => t23 _ t | o4321 => t24 _ t
  end.

Definition table_of {A} (f : order -> A) := Table
  (f o1234) (f o1243) (f o1324) (f o1342) (f o1423) (f o1432) (f o2134) (f o2143) (f o2314) (f o2341) (f o2413)
  (f o2431) (f o3124) (f o3142) (f o3214) (f o3241) (f o3412) (f o3421) (f o4123) (f o4132) (f o4213) (f o4231)
  (f o4312) (f o4321).

Lemma look_up_table_of {A} (f : order -> A) o : look_up (table_of f) o = f o.
Proof. now destruct o. Qed.

Definition places : order -> quad place := look_up (Table
  (Quad p1 p2 p3 p4) (Quad p1 p2 p4 p3) (Quad p1 p3 p2 p4) (Quad p1 p3 p4 p2) (Quad p1 p4 p2 p3) (Quad p1 p4 p3 p2)
  (Quad p2 p1 p3 p4) (Quad p2 p1 p4 p3) (Quad p2 p3 p1 p4) (Quad p2 p3 p4 p1) (Quad p2 p4 p1 p3) (Quad p2 p4 p3 p1)
  (Quad p3 p1 p2 p4) (Quad p3 p1 p4 p2) (Quad p3 p2 p1 p4) (Quad p3 p2 p4 p1) (Quad p3 p4 p1 p2) (Quad p3 p4 p2 p1)
  (Quad p4 p1 p2 p3) (Quad p4 p1 p3 p2) (Quad p4 p2 p1 p3) (Quad p4 p2 p3 p1) (Quad p4 p3 p1 p2) (Quad p4 p3 p2 p1)).

Definition orders_by_start := Eval vm_compute in
  quad_of (fun a => quad_of (fun b => quad_of (fun c =>
    let starts_so q := place_beq (q1 q) a && place_beq (q2 q) b && place_beq (q3 q) c in
    hd o1234 (filter (fun o => starts_so (places o)) orders)))).
Definition order_of (q : quad place) := at_place (at_place (at_place orders_by_start (q1 q)) (q2 q)) (q3 q).

Lemma places_order_of f : (forall p q, f p = f q -> p = q) -> places (order_of (quad_of f)) = quad_of f.
Proof.
  intros one. generalize (one p1 p2) (one p1 p3) (one p1 p4) (one p2 p3) (one p2 p4) (one p3 p4). unfold quad_of.
  destruct (f p1), (f p2), (f p3), (f p4); try reflexivity; intros;
    match goal with same : ?p = ?p -> _ |- _ => discriminate (same eq_refl) end.
Qed.

Lemma places_injective o p q : at_place (places o) p = at_place (places o) q -> p = q.
Proof. now destruct o, p, q. Qed.
