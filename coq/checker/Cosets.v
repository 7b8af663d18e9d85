(** The test of one coset t.E_f: a word for each twist and arrangement, in the order of Cubies.v.
    Main result: [covers_sound]. *)
From Coq Require Import List Bool Lia Uint63.
From Cubecert Require Import Statement Primitives Facelets Paper Perm Words Symmetry Cubies Packed Tables Replay.
Import ListNotations.
Local Open Scope uint63_scope.

Definition same_edges (v w : word) := forall x, In x edges -> act v x = act w x.

(* Every position with the edges of t takes at most n quarter turns. *)
Definition coset_within n (t : word) := forall w, same_edges w t -> within n (position w).

Lemma same_edges_solved w t : same_edges w t -> forall x, In x edges -> act (w ++ inverse t) x = x.
Proof. intros same x edge. now rewrite act_app, same, act_inverse. Qed.

Lemma act_edge w : forall x, In x edges -> In (act w x) edges.
Proof.
  assert (kept : forallb (fun m => forallb (fun x => among edges (step m x)) edges) moves = true) by by_computation.
  induction w as [|m w IH]; [easy|]. intros x edge. rewrite forallb_forall in kept.
  specialize (kept m (every_move m)). rewrite forallb_forall in kept. exact (IH _ (among_In _ _ (kept x edge))).
Qed.

Lemma coset_inverse n t : coset_within n t -> coset_within n (inverse t).
Proof.
  intros coset w same. apply (within_inverse _ (position (inverse w))); [|apply inverse_left]. apply coset.
  intros x edge. rewrite <- (act_inverse t x) at 1. now rewrite <- (same _ (act_edge t x edge)), act_inverse.
Qed.

Lemma coset_relabel k n t : lawful k = true -> coset_within n t -> coset_within n (map (relabel k) t).
Proof.
  intros law coset w same. pose proof (reverse_lawful k law) as law'. apply (within_relabel _ _ _ law'), coset.
  intros y (x & edge & ->)%(edge_preimage _ _ law'). rewrite (act_relabel _ law'), (same x edge).
  rewrite <- !entry_position, (position_relabel _ law), <- !entry_mul. unfold conjugate. cbn [reverse forth].
  now rewrite (cancel _ _ _ (forth_back _ law)).
Qed.

Lemma coset_after_word n t u : coset_within n t -> coset_within (List.length u + n) (u ++ t).
Proof.
  intros coset w same. rewrite <- (one_mul (position w)), <- (inverse_right u), <- mul_assoc, <- position_app.
  apply (within_mul _ _ _ _ (within_length u)), coset. intros x edge.
  rewrite act_app, (same _ (act_edge _ x edge)), act_app. f_equal.
  rewrite <- (inverse_inverse u) at 1. apply act_inverse.
Qed.

Fixpoint in_fives (xs : list int) :=
  match xs with a :: b :: c :: d :: e :: rest => Five a b c d e :: in_fives rest | _ => [] end.
Definition leader_fives := in_fives (map number leaders).

(* Does the word send each leader where [first] and then [second] do? *)
Fixpoint agrees tables (first second : table int) fives :=
  match fives with
  | [] => true
  | Five a b c d e :: rest =>
      let 'Five a' b' c' d' e' := follow_five tables a b c d e in
      (a' =? get second (get first a)) && (b' =? get second (get first b)) && (c' =? get second (get first c))
      && (d' =? get second (get first d)) && (e' =? get second (get first e)) && agrees tables first second rest
  end.

Lemma agrees_sound tables first second : agrees tables first second leader_fives = true ->
  forall x, In x leaders -> follow tables (number x) = get second (get first (number x)).
Proof.
  unfold leader_fives. cbn [leaders cubies edge_cubies corner_cubies app map hd in_fives agrees].
  rewrite !follow_five_each. intros H. reflect_tests. apply Forall_forall.
  repeat (apply Forall_cons; [apply Uint63.eqb_spec; assumption|]). constructor.
Qed.

Definition twist_tables := map (fun t => as_table (entry t)) twists.

(* [read a] holds the words for arrangement number a, each in [width] integers. *)
Definition covers (read : int -> table int) (n width : int) (t : word) :=
  let base := position t in
  let count := nat_of width in
  all_placed (fun a place =>
    let words := read place in
    let rest := as_table (entry (a ** base)) in
    let word_integer i := get words i in
    let has_word twist i :=
      let bytes := bytes_at word_integer count i in
      fits bytes n && agrees (tables_of bytes) twist rest leader_fives in
    or_note (Wrong_word place) (all_placed has_word width twist_tables 0))
    1 arrangements 0.

Theorem covers_sound read n width t : covers read n width t = true -> coset_within (nat_of n) t.
Proof.
  intros test w same. destruct (twist_then_arrangement _ (same_edges_solved _ _ same)) as (twist & a & Ht & Ha & E).
  destruct (all_placed_In _ _ _ _ _ test Ha) as (place & words%noted). clear test.
  pose proof (in_map (fun t => as_table (entry t)) _ _ Ht) as listed.
  destruct (all_placed_In _ _ _ _ _ words listed) as (i & [short agree]%andb_prop).
  clear words. revert short agree. generalize (bytes_at (fun i => get (read place) i) (nat_of width) i).
  intros bytes short agree.
  exists (word_of bytes). split; [exact (fits_sound _ _ short)|].
  rewrite <- (cancel (position w) _ _ (inverse_left t)), <- position_app, E. apply leaders_suffice.
  - exact (rigid_mul _ _ (rigid_mul _ _ (twist_rigid _ Ht) (arrangement_rigid _ Ha)) (position_rigid t)).
  - intros x leader. apply number_injective.
    now rewrite <- follow_act, (agrees_sound _ _ _ agree x leader), !get_as_table, !entry_mul.
Qed.
