(** The test of one coset t.E_f: a word for each twist and arrangement, in the order of Cubies.v.
    Main result: [covers_sound]. *)
From Coq Require Import List Bool ZArith Lia Uint63 ZifyUint63.
From Cubecert Require Import Statement Primitives Facelets Paper Perm Words Symmetry Cubies Packed.
From Cubecert Require Import Tables Numbers Replay.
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

Lemma coset_relabel k n t : lawful k = true -> coset_within n t -> coset_within n (map (relabel k) t).
Proof.
  intros law coset w same. pose proof (reverse_lawful k law) as law'. apply (within_relabel _ _ _ law'), coset.
  intros y (x & edge & ->)%(edge_preimage _ _ law'). rewrite (act_relabel _ law'), (same x edge).
  rewrite <- !entry_position, (position_relabel _ law), <- !entry_mul. unfold conjugate. cbn [reverse forth].
  now rewrite (cancel _ _ _ (forth_back _ law)).
Qed.

(* The twenty leaders under some map. The last place repeats the first. *)
Record leader_images := { first_seven : seven; middle_seven : seven; last_seven : seven }.
Definition leaders_under (f : facelet -> facelet) :=
  let image i := number (f (nth i leaders f1)) in
  let from i := (Seven (image i) (image (1 + i)) (image (2 + i)) (image (3 + i))
    (image (4 + i)) (image (5 + i)) (image (6 + i)))%nat in
  (Build_leader_images (from 0) (from 7) (from 14))%nat.
Definition solved_leaders := leaders_under (fun x => x).

Definition are_images (rest : table int) sources images :=
  let 'Seven a b c d e f g := images in let 'Seven a' b' c' d' e' f' g' := sources in
  (a =? get rest a') && (b =? get rest b') && (c =? get rest c') && (d =? get rest d')
  && (e =? get rest e') && (f =? get rest f') && (g =? get rest g').

(* Does the word send each leader where a twist and then [rest] do? *)
Definition agrees bytes twisted rest :=
  follow_seven bytes (first_seven solved_leaders) (are_images rest (first_seven twisted))
  && follow_seven bytes (middle_seven solved_leaders) (are_images rest (middle_seven twisted))
  && follow_seven bytes (last_seven solved_leaders) (are_images rest (last_seven twisted)).

Lemma agrees_sound bytes twist rest : agrees bytes (leaders_under twist) rest = true ->
  forall x, In x leaders -> number (act (word_of bytes) x) = get rest (number (twist x)).
Proof.
  unfold agrees. rewrite !follow_seven_each. unfold solved_leaders, leaders_under.
  cbn [first_seven middle_seven last_seven map_seven are_images].
  cbn [Nat.add nth leaders cubies edge_cubies corner_cubies app map hd].
  rewrite !follow_act. intros H. reflect_tests. apply Forall_forall.
  repeat (apply Forall_cons; [apply Uint63.eqb_spec; assumption|]). constructor.
Qed.

(* Nearly all the time goes to words of eleven bytes. For those, [agrees] is unfolded into code with no loop. *)
Definition eleven_bytes low high :=
  [low land 255; (low >> 8) land 255; (low >> 16) land 255; (low >> 24) land 255; (low >> 32) land 255;
   (low >> 40) land 255; low >> 48; high land 255; (high >> 8) land 255; (high >> 16) land 255; high >> 24].
Definition eleven_agree low high twisted rest :=
  Eval cbv beta iota delta [agrees eleven_bytes follow_seven are_images]
  in agrees (eleven_bytes low high) twisted rest.

Definition twisted_leaders := map (fun t => leaders_under (entry t)) twists.

Definition has_word n width count (words rest : table int) twisted i :=
  if (22 <=? n) && (width =? 2) && (get words (i + 1) >> 32 =? 0)
  then eleven_agree (get words i) (get words (i + 1)) twisted rest
  else let bytes := bytes_at (fun i => get words i) count i in fits bytes n && agrees bytes twisted rest.

Lemma has_word_sound n width count words rest twisted i : has_word n width count words rest twisted i = true ->
  exists bytes, (List.length (word_of bytes) <= nat_of n)%nat /\ agrees bytes twisted rest = true.
Proof.
  unfold has_word. destruct (_ && _) eqn:quick; [|intros [short%fits_sound agree]%andb_prop; eauto].
  apply andb_prop in quick as [[roomy _]%andb_prop _]. generalize (get words i) (get words (i + 1)).
  intros low high agree. exists (eleven_bytes low high). split; [|exact agree].
  apply (Nat.le_trans _ 22 _ (word_of_length (eleven_bytes low high))). clear - roomy. unfold nat_of. lia.
Qed.

(* [read a] holds the words for arrangement number a, each in [width] integers. *)
Definition covers (read : int -> table int) (n width : int) (t : word) :=
  let base := position t in
  let count := nat_of width in
  all_placed (fun a place =>
    let words := read place in
    let rest := as_table (entry (a ** base)) in
    or_note (Wrong_word place)
      (all_placed (fun twisted i => has_word n width count words rest twisted i) width twisted_leaders 0))
    1 arrangements 0.

Theorem covers_sound read n width t : covers read n width t = true -> coset_within (nat_of n) t.
Proof.
  intros test w same. destruct (twist_then_arrangement _ (same_edges_solved _ _ same)) as (twist & a & Ht & Ha & E).
  destruct (all_placed_In _ _ _ _ _ test Ha) as (place & words%noted). clear test.
  pose proof (in_map (fun t => leaders_under (entry t)) _ _ Ht) as listed.
  destruct (all_placed_In _ _ _ _ _ words listed) as (i & (bytes & short & agree)%has_word_sound). clear words.
  exists (word_of bytes). split; [exact short|].
  rewrite <- (cancel (position w) _ _ (inverse_left t)), <- position_app, E. apply leaders_suffice.
  - exact (rigid_mul _ _ (rigid_mul _ _ (twist_rigid _ Ht) (arrangement_rigid _ Ha)) (position_rigid t)).
  - intros x leader. apply number_injective.
    now rewrite (agrees_sound _ _ _ agree x leader), get_as_table, !entry_mul.
Qed.
