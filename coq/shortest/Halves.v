(** Half of a word, followed by a target, is a prefix from one level times a suffix from another. For each suffix, the
    prefixes that put the product in a given bucket are one run.
    Main result: [all_on_side_sound], that the walk over these runs meets every position of the bucket. *)
From Coq Require Import List Bool Lia Uint63.
From Cubecert Require Import Statement Primitives Paper Words Tables Keys Buckets Levels Separators.
Import ListNotations.
Local Open Scope uint63_scope.

(* The table of each suffix includes the target. *)
Record half := { prefixes : level; suffix_count : int; suffixes : table (table int) }.

Definition half_of (prefixes suffixes : level) (target : word) :=
  let onward := word_table target in
  let suffix place :=
    table_of_keys (image onward (first_key suffixes place)) (image onward (second_key suffixes place)) in
  Build_half prefixes (size suffixes) (tabulate (size suffixes) suffix).

Section Run.
  Variables (s : separator) (expected : bool) (l : level) (t : table int).

  Definition is_on_side place :=
    Bool.eqb (side s (image t (first_key l place)) (image t (second_key l place))) expected.

  (* The same test, for a stride of places. The keys are worked out on the way down, and the cells are read on the
     way back. So the reads stand close together, and the processor waits for many at once. *)
  Fixpoint stride (steps : nat) first_filter high place :=
    match steps with
    | O => place
    | S steps =>
        if place <? high then
          let first := image t (first_key l place) in
          let cell := cell_for first_filter first in
          let mask := mask_for first_filter first in
          let reached := stride steps first_filter high (place + 1) in
          if has_bits first_filter cell mask
             && (negb (holds (get (filters s) 1) first) || closer_look s first (image t (second_key l place)))
          then if expected then reached else place
          else if expected then place else reached
        else place
    end.

  Definition run_is_on_side b :=
    let high := get (starts l) (b + 1) in
    reaches (fun place => stride steps_of_a_stride (get (filters s) 0) high place) (get (starts l) b) high.

  Lemma run_is_on_side_sound b place : run_is_on_side b = true -> in_run l b place = true -> is_on_side place = true.
  Proof.
    intros passed [above below]%andb_prop. refine (reaches_sound _ _ _ _ _ passed place above below).
    induction steps_of_a_stride as [|steps IH]; intros i; cbn [stride]; [apply passes_none|].
    destruct (i <? _); [|apply passes_none]. cbv zeta.
    change (has_bits _ _ _ && _) with (side s (image t (first_key l i)) (image t (second_key l i))).
    destruct (side s _ _) eqn:found, expected eqn:wanted; try apply passes_none.
    all: apply passes_one_more; [unfold is_on_side; now rewrite found, wanted | apply IH].
  Qed.
End Run.

Definition side_of s w := side s (key first_ten w) (key second_ten w).

Lemma side_of_position s v w : position v = position w -> side_of s v = side_of s w.
Proof. intros E. unfold side_of. now rewrite !(key_of_position _ v w E). Qed.

Lemma split_word (w : word) p q :
  List.length w = (p + q)%nat -> exists u v, w = u ++ v /\ List.length u = p /\ List.length v = q.
Proof.
  intros long. exists (firstn p w), (skipn p w). pose proof (firstn_skipn p w) as whole.
  assert (front : List.length (firstn p w) = p) by (apply firstn_length_le; lia).
  rewrite <- whole, length_of_app in long. repeat split; [easy..|lia].
Qed.

Section Halves.
  Variable bs : buckets.
  Hypothesis buckets_pass : buckets_are_right bs = true.

  Definition all_on_side s (expected : bool) h b :=
    let colour := colours bs b in
    all_below (suffix_count h) (fun j =>
      let t := get (suffixes h) j in run_is_on_side s expected (prefixes h) t (locate bs (before colour t))).

  (* The half makes every word of n moves, followed by the target. *)
  Definition makes_all h (n : nat) target := forall w, List.length w = n -> exists u v j,
    w ++ target = u ++ v /\ listed bs (prefixes h) u /\ (j <? suffix_count h) = true /\ acts_as (get (suffixes h) j) v.

  Lemma half_makes_all prefixes suffixes p q target :
    lists_all bs prefixes p -> lists_all bs suffixes q -> makes_all (half_of prefixes suffixes target) (p + q) target.
  Proof.
    intros all_prefixes all_suffixes w (u & v & -> & U%all_prefixes & V%all_suffixes)%split_word.
    destruct V as (j & _ & inside & first & second). exists u, (v ++ target), j.
    refine (conj (eq_sym (app_assoc _ _ _)) (conj U (conj inside _))).
    cbn [half_of Halves.suffixes]. rewrite get_tabulate, first, second.
    rewrite !(image_key _ _ _ target) by (reflexivity || apply word_table_acts). apply table_of_keys_acts.
  Qed.

  Theorem all_on_side_sound s expected h n target w x :
    makes_all h n target -> List.length w = n -> position (w ++ target) = position x ->
    all_on_side s expected h (bucket bs x) = true -> side_of s x = expected.
  Proof.
    intros made (u & v & j & -> & (place & inside & _ & first & second) & J & acts)%made E passed.
    apply (all_below_sound _ _ passed) in J. cbv zeta in J. rewrite (bucket_before _ buckets_pass _ _ _ _ acts E) in J.
    apply (run_is_on_side_sound _ _ _ _ _ place) in J; [|exact inside].
    unfold is_on_side in J. rewrite first, second, !(image_key _ _ _ v) in J by easy.
    rewrite <- (side_of_position _ _ _ E). exact (eqb_prop _ _ J).
  Qed.
End Halves.
