(** A target t has a word of a + b moves just when x = y t, for an x of a moves and a y of b. That is a meeting.
    A meeting in one bucket gives a meeting in each image of that bucket; and if a = b, also one in the bucket of y.
    So each bucket and target either points to an earlier bucket, or has its two sides separated.
    Main result: [no_meeting], by induction on the number of the bucket. *)
From Coq Require Import List Bool Arith ZArith Lia Uint63 ZifyUint63.
From Cubecert Require Import Statement Primitives Perm Words Symmetry Packed Tables Numbers.
From Cubecert Require Import Keys Buckets Separators Halves Targets.
Import ListNotations.
Local Open Scope uint63_scope.

Section Meetings.
  Variables (bs : buckets) (a b : nat) (targets : list word).
  (* The x, and the y t for each target. *)
  Variables (left_half : half) (right_half : word -> half).
  (* For each bucket, a symmetry that takes it to an earlier one, or 0 if it is to be visited. *)
  Variable symmetry_hints : table int.
  Variable separator_of : int -> separator.

  Definition visit (trials : list (table int * half)) c :=
    let s := separator_of c in
    or_note (Wrong_separator c)
      (all_on_side bs s (left_side s) left_half c
       && forallb (fun '(_, h) => all_on_side bs s (negb (left_side s)) h c) trials)
    && note (Work_done (millionths s)).

  Definition is_needed c (trial : table int * half) :=
    negb (Nat.eqb a b && (locate bs (before (colours bs c) (fst trial)) <? c)).

  Definition bucket_is_clear trials c :=
    let k := get symmetry_hints c in
    if k =? 0 then match List.filter (is_needed c) trials with [] => true | needed => visit needed c end
    else or_note (Wrong_symmetry c) ((k <? 48) && (image_bucket bs k c <? c)).

  Definition all_are_clear :=
    let trials := map (fun t => (word_table t, right_half t)) targets in
    all_below (bucket_count bs) (bucket_is_clear trials).

  Hypothesis buckets_pass : buckets_are_right bs = true.
  Hypothesis targets_pass : closed (Nat.eqb a b) targets.
  Hypothesis makes_left : makes_all bs left_half a [].
  Hypothesis makes_right : forall t, makes_all bs (right_half t) b t.
  Hypothesis all_pass : all_are_clear = true.

  Definition meets x y t :=
    List.length x = a /\ List.length y = b /\ In t targets /\ position (y ++ t) = position x.

  Lemma meets_image k x y t : (k <? 48) = true -> meets x y t ->
    exists t', meets (map (relabel (symmetry_at k)) x) (map (relabel (symmetry_at k)) y) t'.
  Proof.
    intros K (X & Y & T & E). destruct (has_image _ _ targets_pass t k T K) as (t' & T' & image).
    pose proof (symmetry_at_lawful k) as lawful. exists t'. unfold meets. rewrite !length_of_map.
    repeat split; try assumption.
    now rewrite position_app, image, !(position_relabel _ lawful), <- (conjugate_mul _ lawful), <- position_app, E.
  Qed.

  Lemma meets_inverse x y t : Nat.eqb a b = true -> meets x y t -> exists t', meets y x t'.
  Proof.
    intros equal (X & Y & T & E). destruct (has_inverse _ _ targets_pass t T equal) as (t' & T' & inverted).
    apply Nat.eqb_eq in equal. exists t'. repeat split; try congruence.
    now rewrite position_app, inverted, <- E, <- position_app, position_undone.
  Qed.

  Lemma visit_separates trials x y t :
    meets x y t -> In (word_table t, right_half t) trials -> visit trials (bucket bs x) <> true.
  Proof.
    intros (X & Y & _ & E) tried [[on_left on_right]%noted%andb_prop _]%andb_prop.
    rewrite forallb_forall in on_right. apply on_right in tried.
    apply (all_on_side_sound _ buckets_pass _ _ _ _ _ y x (makes_right t) Y E) in tried.
    apply (all_on_side_sound _ buckets_pass _ _ _ _ _ x x makes_left X) in on_left; [|now rewrite app_nil_r].
    rewrite on_left in tried. now destruct (left_side _).
  Qed.

  Lemma earlier_meeting x y t :
    meets x y t -> exists x' y' t', meets x' y' t' /\ (bucket bs x' <? bucket bs x) = true.
  Proof.
    intros met. pose proof (all_below_sound _ _ all_pass _ (proj1 (bucket_shows _ buckets_pass x))) as clear.
    unfold bucket_is_clear in clear. destruct (get symmetry_hints _ =? 0).
    - pose proof met as (_ & _ & T & E).
      destruct (is_needed (bucket bs x) (word_table t, right_half t)) eqn:needed.
      + apply (in_map (fun t => (word_table t, right_half t))) in T.
        pose proof (proj2 (filter_In _ _ _) (conj T needed)) as tried.
        destruct (List.filter _ _); [easy|]. destruct (visit_separates _ _ _ _ met tried clear).
      + apply negb_false_iff, andb_prop in needed as [equal earlier]. cbn [fst] in earlier.
        rewrite (bucket_before _ buckets_pass _ _ _ _ (word_table_acts t) E) in earlier.
        destruct (meets_inverse _ _ _ equal met) as (t' & mirrored). eauto.
    - apply noted, andb_prop in clear as [K earlier]. rewrite (bucket_of_image _ buckets_pass _ _ K) in earlier.
      destruct (meets_image _ _ _ _ K met) as (t' & image). eauto.
  Qed.

  Theorem no_meeting x : forall y t, ~ meets x y t.
  Proof.
    induction (well_founded_ltof _ (fun x => nat_of (bucket bs x)) x) as [x _ IH].
    intros y t (x' & y' & t' & met & earlier)%earlier_meeting. apply (IH x') in met; [easy|].
    unfold ltof, nat_of. clear - earlier. lia.
  Qed.

  Corollary no_word_for_a_target v t : List.length v = (b + a)%nat -> In t targets -> position v <> position t.
  Proof.
    intros (front & x & -> & Y & X)%split_word T E. apply (no_meeting x (inverse front) t).
    unfold meets. rewrite inverse_length. repeat split; try assumption.
    now rewrite position_app, <- E, position_app, mul_assoc, inverse_left, one_mul.
  Qed.
End Meetings.
