(** Edge positions as a class and flips. The classes and their neighbours are hints. Each entry is
    tested, so every word leads, up to symmetry, to a listed class: no rank or count needs proof.
    Main result: [all_near], that a bound for every class bounds the diameter. *)
From Coq Require Import List Bool Lia Uint63.
From Cubecert Require Import Statement Primitives Facelets Paper Perm Words Symmetry Packed.
From Cubecert Require Import Tables Numbers Cosets Flips.
Import ListNotations.
Local Open Scope uint63_scope.

Record graph := {
  flips : flip_tables;
  class_count : int;
  (* For each class, an arrangement: five bits for where each even facelet goes. *)
  members : table int;
  (* For each class and move: a class, a symmetry and flips, in the fields below. *)
  links : table int }.

Definition link g c m := get (links g) (12 * c + m).
Definition link_class (l : int) := l >> 17.
Definition link_symmetry (l : int) := (l >> 11) land 63.
Definition link_offset (l : int) := l land 2047.

Definition unpack (member i : int) := ((member >> (5 * (i >> 1))) land 31) lxor (i land 1).

Definition numbered_moves := combine [0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 10; 11] moves.
Definition move_tables := map (fun '(i, m) => (i, as_table (step m))) numbered_moves.

Lemma move_numbered m : exists i, In (i, m) numbered_moves.
Proof. destruct m as [[]|[]]; eexists; cbn; auto 13. Qed.

Section Graph.
  Variable g : graph.

  (* First the flips f, then the arrangement of class c. *)
  Definition edges_at c f :=
    let member := get (members g) c in let mask := get (masks (flips g)) f in fun i => unpack member (flip mask i).

  Definition shows c f (w : word) := forall x, In x edges -> edges_at c f (number x) = number (act w x).

  Definition link_is_right (member move : table int) l :=
    let turn := get symmetry_tables (link_symmetry l) in
    let other := get (members g) (link_class l) in let mask := get (masks (flips g)) (link_offset l) in
    (link_class l <? class_count g) && (link_symmetry l <? 48)
    && on_edges (fun i => get turn (get move (get member i)) =? unpack other (flip mask (get turn i))).

  Definition class_is_right c :=
    let packed := get (members g) c in let member := tabulate 24 (fun i => unpack packed i) in
    or_note (Wrong_neighbours c) (forallb (fun '(m, move) => link_is_right member move (link g c m)) move_tables).

  Definition graph_is_right :=
    or_note Wrong_tables
      (tables_are_right (flips g) && (0 <? class_count g) && on_edges (fun i => edges_at 0 0 i =? i))
    && all_below (class_count g) class_is_right.

  Hypothesis graph_passes : graph_is_right = true.

  Lemma graph_laws : tables_are_right (flips g) = true /\ (0 <? class_count g) = true /\ shows 0 0 [].
  Proof.
    apply andb_prop in graph_passes as [[[tables some]%andb_prop solved]%noted%andb_prop _].
    refine (conj tables (conj some _)). intros x edge. apply Uint63.eqb_spec, (on_edges_sound _ solved x edge).
  Qed.

  Lemma link_sound c i m f : (c <? class_count g) = true -> In (i, m) numbered_moves -> (f <? 2048) = true ->
    let l := link g c i in let k := link_symmetry l in let f' := moved (flips g) k f (link_offset l) in
    (k <? 48) = true /\ (link_class l <? class_count g) = true /\ (f' <? 2048) = true /\
    forall w, shows c f w -> shows (link_class l) f' (map (relabel (symmetry_at k)) (w ++ [m])).
  Proof.
    intros C numbered F l k f'. destruct graph_laws as [tables _]. apply andb_prop in graph_passes as [_ classes].
    apply (all_below_sound _ _ classes), noted in C. rewrite forallb_forall in C.
    specialize (C _ (in_map (fun '(i, m) => (i, as_table (step m))) _ _ numbered)).
    apply andb_prop in C as [[C' K]%andb_prop linked].
    destruct (moved_law _ tables k f (link_offset l) K F (below_2048 l)) as [F' law].
    refine (conj K (conj C' (conj F' _))).
    assert (lawful : lawful (symmetry_at k) = true) by apply symmetry_at_lawful.
    intros w shown y (x & edge & ->)%(edge_preimage _ _ lawful). specialize (shown x edge). unfold edges_at in *.
    rewrite (act_relabel _ lawful), act_app, <- !get_symmetry. unfold f'. rewrite <- (law x edge).
    destruct (flip_edge _ tables f x F edge) as (z & flipped & E). rewrite E in *.
    pose proof (on_edges_sound _ linked z flipped) as step%Uint63.eqb_spec. fold l k in step.
    now rewrite <- step, get_tabulate, shown, get_as_table.
  Qed.

  (* The invariant of the sweep, for one edge position. *)
  Definition near n c f := forall w, shows c f w -> within n (position w).

  Lemma near_more n n' c f : near n c f -> (n <= n')%nat -> near n' c f.
  Proof. intros H more w shown. exact (within_more _ _ _ (H w shown) more). Qed.

  Lemma near_neighbour n c i m f : (c <? class_count g) = true -> In (i, m) numbered_moves -> (f <? 2048) = true ->
    let l := link g c i in
    near n (link_class l) (moved (flips g) (link_symmetry l) f (link_offset l)) -> near (n + 1) c f.
  Proof.
    intros C numbered F l there w shown. destruct (link_sound c i m f C numbered F) as (_ & _ & _ & onward).
    apply (within_prefix n w [m]), (within_relabel _ _ _ (symmetry_at_lawful (link_symmetry l))), there, onward, shown.
  Qed.

  Theorem all_near n :
    (forall c f, (c <? class_count g) = true -> (f <? 2048) = true -> near n c f) -> diameter_at_most n.
  Proof.
    intros all. enough (onward : forall steps u w c f, List.length u = steps ->
      (c <? class_count g) = true -> (f <? 2048) = true -> shows c f w -> within n (position (w ++ u))).
    { intros u. destruct graph_laws as (_ & some & solved).
      exact (proj1 (within_statement _ _) (onward _ u [] 0 0 eq_refl some eq_refl solved)). }
    induction steps as [|steps IH]; intros [|m u] w c f [=] C F shown.
    { rewrite app_nil_r. exact (all c f C F w shown). }
    destruct (move_numbered m) as (i & numbered). destruct (link_sound c i m f C numbered F) as (_ & C' & F' & next).
    apply (within_relabel (symmetry_at (link_symmetry (link g c i))) _ _ (symmetry_at_lawful _)).
    change (m :: u) with ([m] ++ u). rewrite app_assoc, map_app. refine (IH _ _ _ _ _ C' F' (next w shown)).
    now rewrite length_of_map.
  Qed.
End Graph.
