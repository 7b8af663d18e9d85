(** Edges are painted by slice. A word that keeps each edge in its slice acts as an element of H,
    whose orders have the parity of the word's length. Main result: [bucket_sound]. *)
From Coq Require Import List Bool Arith Lia.
From Cubecert Require Import Statement Facelets Paper Perm Words Sign Cubies Orders Slices Addresses.
Import ListNotations.

Definition edge : Type := slice * Orders.place.
Definition all_edges : list edge := list_prod [s1; s2; s3] [p1; p2; p3; p4].
Definition home_of (e : edge) := at_edge home (fst e) (snd e).
Definition edge_of : facelet -> edge := Eval vm_compute in
  entry (row_of (fun x => hd (s1, p1) (filter (fun e => (home_of e == x) || (other (home_of e) == x)) all_edges))).

(* Corners have no paint. *)
Definition paint : facelet -> nat := Eval vm_compute in
  entry (row_of (fun x => if among edges x then match fst (edge_of x) with s1 => 1 | s2 => 2 | s3 => 3 end else 0)).
Definition keeps_slices (w : word) := forall x, paint (act w x) = paint x.

Lemma edge_facelet x : paint x <> 0 -> x = flip (negb (x == home_of (edge_of x))) (home_of (edge_of x)).
Proof. now destruct x. Qed.

Lemma stays_painted w : forall x, paint x <> 0 -> paint (act w x) <> 0.
Proof. induction w as [|m w IH]; intros x painted; [easy|]. apply IH. now destruct m as [[]|[]], x. Qed.

Definition on_edges w e := edge_of (act w (home_of e)).

Lemma act_on_edge w e : exists b, act w (home_of e) = flip b (home_of (on_edges w e)).
Proof. eexists. apply edge_facelet, stays_painted. now destruct e as [[] []]. Qed.

Lemma on_edges_app v w e : on_edges (v ++ w) e = on_edges w (on_edges v e).
Proof.
  unfold on_edges at 1 2. destruct (act_on_edge v e) as (b & E). rewrite act_app, E, act_flip.
  destruct b; [|easy]. now destruct (act w _).
Qed.

Lemma on_edges_inverse w e : on_edges (inverse w) (on_edges w e) = e.
Proof. rewrite <- on_edges_app. unfold on_edges. rewrite act_app, act_inverse. now destruct e as [[] []]. Qed.

Definition edge_rank (e : edge) :=
  match fst e with s1 => 0 | s2 => 4 | s3 => 8 end + at_place (Quad 0 1 2 3) (snd e).

Lemma edge_sign w : is_odd all_edges edge_rank (on_edges w) = Nat.odd (length w).
Proof.
  apply sign_of_word; [now intros [[] []] | easy | intros m; apply (on_edges_app [m]) | exact on_edges_inverse | easy|].
  intros [[]|[]]; vm_compute; reflexivity.
Qed.

Definition by_orders (o : triple order) (e : edge) := (fst e, at_place (places (at_slice o (fst e))) (snd e)).

Lemma as_element w : keeps_slices w -> exists h, (forall e, on_edges w e = by_orders (orders_of h) e)
  /\ forall i p, act w (at_edge home i p) = at_edge (all_before h home) i p.
Proof.
  intros keeps. set (target i p := snd (on_edges w (i, p))).
  assert (painted : forall i p, paint (act w (home_of (i, p))) = match i with s1 => 1 | s2 => 2 | s3 => 3 end).
  { intros i p. rewrite keeps. now destruct i, p. }
  assert (stays : forall i p, on_edges w (i, p) = (i, target i p)).
  { intros i p. generalize (painted i p). unfold target, on_edges. destruct (act w _), i; easy. }
  assert (ordered : forall i, places (order_of (quad_of (target i))) = quad_of (target i)).
  { intros i. apply places_order_of. intros p q E.
    generalize (on_edges_inverse w (i, p)). rewrite stays, E, <- stays, on_edges_inverse. congruence. }
  exists (triple_of (fun i => Element (order_of (quad_of (target i)))
    (quad_of (fun p => negb (act w (home_of (i, p)) == home_of (on_edges w (i, p))))))). split.
  - intros [i p]. unfold by_orders, orders_of. rewrite !at_triple_of. cbn [order_in fst snd].
    now rewrite ordered, at_quad_of.
  - intros i p. rewrite at_all_before, at_triple_of. cbn [order_in flips_in]. rewrite ordered, !at_quad_of.
    change (at_edge home i (target i p)) with (home_of (i, target i p)). rewrite <- stays.
    apply edge_facelet. change (at_edge home i p) with (home_of (i, p)). rewrite painted. now destruct i.
Qed.

(* The 6,912 blocks of one parity. *)
Definition blocks_of_parity := both_ways (fun odd =>
  let all := flat_map (fun a => flat_map (fun b => map (Triple a b) orders) orders) orders in
  filter (fun o => eqb (is_odd all_edges edge_rank (by_orders o)) odd) all).

Lemma in_blocks_of_parity o : In o (blocks_of_parity (is_odd all_edges edge_rank (by_orders o))).
Proof.
  assert (unfolded : forall (f : bool -> list (triple order)) b, both_ways f b = f b) by now intros f [].
  unfold blocks_of_parity. rewrite unfolded. apply filter_In. split; [|apply eqb_reflx]. destruct o as [a b c].
  apply in_flat_map. exists a. split; [apply every_order|].
  apply in_flat_map. exists b. split; [|apply in_map]; apply every_order.
Qed.

Global Opaque blocks_of_parity.

(* At most n moves put the edges where w does. *)
Definition edges_within n w := exists v, length v <= n /\ forall x, In x edges -> act v x = act w x.

Lemma near_edges_within n w : near n (moved home w) -> edges_within n w.
Proof.
  intros (v & short & same). exists v. split; [easy|]. intros x edge.
  rewrite <- (last_edge_follows (v ++ inverse w)) with (x := x) at 2; [|clear x edge|exact edge].
  - rewrite act_app. rewrite <- (inverse_inverse w) at 1. now rewrite act_inverse.
  - intros x listed. assert (exists i p, is_last i p = false /\ x = at_edge home i p) as (i & p & counts & ->).
    { exists (fst (edge_of x)), (snd (edge_of x)). revert x listed. apply Forall_forall. now repeat constructor. }
    now rewrite act_app, same, at_moved, act_inverse.
Qed.

(* Every odd position in the bucket of r is within n. *)
Definition is_filled n r :=
  forall w, keeps_slices w -> Nat.odd (length w + length r) = true -> edges_within n (w ++ r).

Theorem bucket_sound n r :
  (forall h, In (orders_of h) (blocks_of_parity (Nat.even (length r))) -> near n (all_before h (moved home r))) ->
  is_filled n r.
Proof.
  intros blocks w (h & orders & acts)%as_element odd. apply near_edges_within.
  destruct (blocks h) as (v & short & same).
  - replace (Nat.even (length r)) with (Nat.odd (length w)).
    + rewrite <- edge_sign, (is_odd_pointwise _ _ _ _ orders). apply in_blocks_of_parity.
    + rewrite Nat.odd_add in odd. rewrite <- Nat.negb_odd. now destruct (Nat.odd (length w)), (Nat.odd (length r)).
  - exists v. split; [easy|]. intros i p counts. now rewrite same, all_before_moved, !at_moved, act_app, acts.
Qed.
