(** The chain of the cube.
    Main results: [twist_then_arrangement], that a position with solved edges is one of 2,187 twists
    of the corners followed by one of 20,160 arrangements; [last_edge_follows], that eleven solved edges
    solve the twelfth; and [leaders_suffice], that twenty facelets determine a position. *)
From Coq Require Import List Bool.
From Cubecert Require Import Statement Facelets Paper Perm Words Chain.
Import ListNotations.

Definition edge_cubies := [[f1; f11]; [f2; f17]; [f3; f19]; [f4; f22]; [f5; f13]; [f6; f8];
  [f7; f24]; [f9; f18]; [f10; f21]; [f12; f15]; [f14; f20]; [f16; f23]].
Definition corner_cubies := [[f25; f31; f46]; [f26; f38; f44]; [f29; f45; f33]; [f36; f27; f40];
  [f32; f47; f35]; [f39; f43; f37]; [f34; f48; f30]; [f41; f42; f28]].
Definition cubies := edge_cubies ++ corner_cubies.

(* The map that sends the facelets of one list to those of the other. *)
Definition send (sources targets : list facelet) : perm :=
  row_of (fun x => hd x (map snd (filter (fun both => fst both == x) (combine sources targets)))).
Definition turned (cubie : list facelet) := tl cubie ++ firstn 1 cubie.
Definition twist cubie := send cubie (turned cubie).
Definition swap a b := send (a ++ b) (b ++ a).

Definition last_edge := last edge_cubies [].
Definition last_corner := last corner_cubies [].
(* Keeps the parities of edges and corners equal. *)
Definition balance := swap (nth 6 corner_cubies []) last_corner.
Definition first_of_cubie := row_of (fun x => hd x (concat (filter (fun cubie => among cubie x) cubies))).

(* A level for each of the first few cubies, made from that cubie and those after it. *)
Fixpoint levels count key (make : list facelet -> list (list facelet) -> list perm) cubies :=
  match count, cubies with
  | S count, cubie :: later =>
      Build_level (hd f1 cubie) key (map (fun u => (u, invert u)) (make cubie later)) :: levels count key make later
  | _, _ => []
  end.

Definition edge_levels := levels 11 (fun x => x) (fun edge later =>
  one :: twist edge ** twist last_edge :: map (fun other => balance ** swap edge other) (later ++ map turned later))
  edge_cubies.
Definition arrangement_levels := levels 6 (entry first_of_cubie) (fun corner later =>
  one :: map (fun other => balance ** swap corner other) later) corner_cubies.
Definition twist_levels := levels 7 (fun x => x) (fun corner _ =>
  let u := twist corner ** twist last_corner ** twist last_corner in [one; u; u ** u]) corner_cubies.
Definition whole_chain := edge_levels ++ arrangement_levels ++ twist_levels.

Definition twists := products twist_levels.
Definition arrangements := products arrangement_levels.

Lemma whole_chain_is_group : is_group whole_chain = true.
Proof. by_computation. Qed.

Lemma moves_sift : forallb (fun m => sifts whole_chain (position [m])) moves = true.
Proof. by_computation. Qed.

Lemma edge_levels_fix_edges : fix_edges edge_levels (arrangement_levels ++ twist_levels) = true.
Proof. by_computation. Qed.

(* The next facelet round each cubie. Moves and twists commute with it, so one facelet leads the others. *)
Definition next := send (concat cubies) (flat_map turned cubies).
Definition leaders := map (hd f1) cubies.
Definition rigid g := next ** g = g ** next.

Lemma chain_is_rigid : forallb (fun u => same (next ** u) (u ** next)) (all_elements whole_chain) = true.
Proof. by_computation. Qed.

Lemma leaders_lead x : among (flat_map (fun l => [l; entry next l; entry next (entry next l)]) leaders) x = true.
Proof. destruct x; vm_compute; reflexivity. Qed.

Definition eleven_edges := map (hd f1) (removelast edge_cubies).

Lemma points_of_edge_levels : map point edge_levels = eleven_edges.
Proof. vm_compute. reflexivity. Qed.

Lemma lower_levels_fix_edges :
  forallb (fun u => forallb (fun x => entry u x == x) edges) (all_elements (arrangement_levels ++ twist_levels)) = true.
Proof. by_computation. Qed.

Global Opaque edge_levels arrangement_levels twist_levels next.

Lemma word_in_chain w : product whole_chain (position w).
Proof.
  pose proof whole_chain_is_group as group. pose proof moves_sift as sifted. rewrite forallb_forall in sifted.
  induction w as [|m w IH].
  - rewrite position_nil. exact (product_one _ group).
  - rewrite position_cons. exact (product_mul _ group _ _ (sifts_product _ group _ (sifted m (every_move m))) IH).
Qed.

Lemma only_corners w : (forall x, In x eleven_edges -> act w x = x) ->
  product (arrangement_levels ++ twist_levels) (position w).
Proof.
  rewrite <- points_of_edge_levels. intros fixed. setoid_rewrite <- entry_position in fixed.
  exact (drop_edge_levels _ _ _ edge_levels_fix_edges fixed (word_in_chain w)).
Qed.

Theorem last_edge_follows w : (forall x, In x eleven_edges -> act w x = x) -> forall x, In x edges -> act w x = x.
Proof.
  intros corners%only_corners x edge. rewrite <- entry_position. pose proof lower_levels_fix_edges as each.
  rewrite forallb_forall in each. revert corners. generalize (position w). apply product_induction; [apply entry_one|].
  intros g u fixes U%each. rewrite forallb_forall in U. rewrite entry_mul, fixes.
  exact (proj1 (same_facelet _ _) (U x edge)).
Qed.

Theorem twist_then_arrangement w : (forall x, In x edges -> act w x = x) ->
  exists t a, In t twists /\ In a arrangements /\ position w = t ** a.
Proof.
  intros fixed. assert (corners : product (arrangement_levels ++ twist_levels) (position w)).
  { apply only_corners. intros x listed. apply fixed, among_In. revert x listed. now apply forallb_forall. }
  apply product_app in corners as (t & a & Ht%products_complete & Ha%products_complete & E).
  exists t, a. exact (conj Ht (conj Ha E)).
Qed.

Lemma rigid_mul g h : rigid g -> rigid h -> rigid (g ** h).
Proof. unfold rigid. intros G H. now rewrite mul_assoc, G, <- mul_assoc, H, mul_assoc. Qed.

Lemma product_rigid chain g : incl chain whole_chain -> product chain g -> rigid g.
Proof.
  intros part. pose proof chain_is_rigid as each. rewrite forallb_forall in each.
  revert g. apply product_induction; [unfold rigid; now rewrite one_mul, mul_one|].
  intros g u G (l & Hl%part & Hu)%in_flat_map. apply (rigid_mul _ _ G), same_eq, each, in_flat_map.
  exists l. exact (conj Hl Hu).
Qed.

Lemma position_rigid w : rigid (position w).
Proof. exact (product_rigid _ _ (incl_refl _) (word_in_chain w)). Qed.

Lemma twist_rigid t : In t twists -> rigid t.
Proof. intros H%products_complete. revert H. apply product_rigid, incl_appr, incl_appr, incl_refl. Qed.

Lemma arrangement_rigid a : In a arrangements -> rigid a.
Proof. intros H%products_complete. revert H. apply product_rigid, incl_appr, incl_appl, incl_refl. Qed.

Theorem leaders_suffice w g : rigid g -> (forall x, In x leaders -> act w x = entry g x) -> position w = g.
Proof.
  intros G agree. setoid_rewrite <- entry_position in agree.
  assert (onward : forall x, entry (position w) x = entry g x ->
    entry (position w) (entry next x) = entry g (entry next x)).
  { intros x E. now rewrite <- !entry_mul, G, position_rigid, !entry_mul, E. }
  apply row_ext. intros x. pose proof (leaders_lead x) as (l & leader & [<-|[<-|[<-|[]]]])%among_In%in_flat_map; auto.
Qed.

Global Opaque twists arrangements.
