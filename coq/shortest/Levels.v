(** A level lists the positions of the words of one length, by their keys, with a run of places for each bucket.
    Levels are hints. Every move from each position of one is looked up in the next, so none can be missing.
    Main result: [levels_list_all]. *)
From Coq Require Import List Bool ZArith Lia Uint63 ZifyUint63.
From Cubecert Require Import Statement Primitives Words Packed Tables Keys Buckets.
Import ListNotations.
Local Open Scope uint63_scope.

Record level := {
  size : int;
  (* Where the run of each bucket begins, and where the last ends. *)
  starts : table int;
  (* Two for each place. *)
  keys : table int }.

Definition first_key l place := get (keys l) (2 * place).
Definition second_key l place := get (keys l) (2 * place + 1).

Definition in_run l b place := (get (starts l) b <=? place) && (place <? get (starts l) (b + 1)).
Definition all_in_run l b test := all_between (get (starts l) b) (get (starts l) (b + 1)) test.

Lemma all_in_run_sound l b test place : all_in_run l b test = true -> in_run l b place = true -> test place = true.
Proof. intros passed [above below]%andb_prop. exact (all_between_sound _ _ _ passed place above below). Qed.

(* Nothing is proved of this search: the place that it finds is tested. *)
Fixpoint bisect (depth : nat) l first second low high :=
  match depth with
  | O => low
  | S depth =>
      if high - low <? 2 then low else
      let middle := (low + high) >> 1 in
      let there := first_key l middle in
      if (first <? there) || ((first =? there) && (second <? second_key l middle))
      then bisect depth l first second low middle
      else bisect depth l first second middle high
  end.

Definition is_at l b first second place :=
  in_run l b place && (place <? size l) && (first_key l place =? first) && (second_key l place =? second).

Definition depth_of_bisection := 28%nat.
Definition has l b first second :=
  is_at l b first second (bisect depth_of_bisection l first second (get (starts l) b) (get (starts l) (b + 1))).

Section Levels.
  Variable bs : buckets.
  Hypothesis buckets_pass : buckets_are_right bs = true.

  Definition listed l w := exists place,
    in_run l (bucket bs w) place = true /\ (place <? size l) = true /\
    first_key l place = key first_ten w /\ second_key l place = key second_ten w.

  Lemma has_listed l w : has l (bucket bs w) (key first_ten w) (key second_ten w) = true -> listed l w.
  Proof.
    unfold has. generalize (bisect depth_of_bisection).
    intros search [[[? ?]%andb_prop first]%andb_prop second]%andb_prop.
    apply Uint63.eqb_spec in first, second. eexists. eauto.
  Qed.

  Definition leads_into l next b '(t, undone) :=
    let b' := locate bs (before (colours bs b) undone) in
    all_in_run l b (fun place => has next b' (image t (first_key l place)) (image t (second_key l place))).

  Definition follows l next := all_below (bucket_count bs) (fun b => forallb (leads_into l next b) move_tables).

  Lemma follows_sound l next w m : follows l next = true -> listed l w -> listed next (w ++ [m]).
  Proof.
    intros passed (place & inside & _ & first & second). apply has_listed.
    pose proof (on_all_moves _ (all_below_sound _ _ passed _ (proj1 (bucket_shows _ buckets_pass w))) m) as led.
    apply (all_in_run_sound _ _ _ place) in led; [|exact inside].
    rewrite (bucket_before _ buckets_pass _ _ _ _ (word_table_acts _) (position_undone w [m])), first, second in led.
    now rewrite !(image_key _ _ _ [m]) in led by (reflexivity || apply word_table_acts).
  Qed.

  Definition levels_are_right (levels : table level) depth :=
    or_note (Wrong_level 0) (has (get levels 0) (locate bs (colours bs 0)) (key first_ten []) (key second_ten []))
    && all_below depth (fun n => or_note (Wrong_level (n + 1)) (follows (get levels n) (get levels (n + 1)))).

  Definition lists_all l (n : nat) := forall w, List.length w = n -> listed l w.

  Theorem levels_list_all levels depth : levels_are_right levels depth = true ->
    forall n, (n <=? depth) = true -> lists_all (get levels n) (nat_of n).
  Proof.
    intros [solved%noted each]%andb_prop n inside w. revert n inside. unfold nat_of.
    induction w as [|m w IH] using rev_ind; intros n inside long;
      rewrite ?length_of_app in long; cbn [List.length] in long.
    - replace n with 0 by lia. apply has_listed. now rewrite <- (locate_shown bs (colours bs 0)).
    - replace n with (n - 1 + 1) by lia. apply (follows_sound (get levels (n - 1))).
      + apply noted with (m := Wrong_level (n - 1 + 1)), (all_below_sound _ _ each (n - 1)). lia.
      + apply IH; lia.
  Qed.
End Levels.
