(** The checker of a shortest word, from its input to its answer.
    Main result: [search], which is a [sound_search] in the sense of LowerBound.v. *)
From Coq Require Import List Bool Arith Lia Uint63.
From Cubecert Require Import Statement Primitives LowerBound Words Packed Tables.
From Cubecert Require Import Parity Buckets Levels Separators Halves Targets Meetings.
Import ListNotations.
Local Open Scope uint63_scope.

(* The lengths of the prefixes and of the suffixes that make a half. *)
Definition half_length '(p, q) := (nat_of p + nat_of q)%nat.
Definition within_levels depth '(p, q) := (p <=? depth) && (q <=? depth).
Definition half_from (levels : table level) '(p, q) target := half_of (get levels p) (get levels q) target.

Lemma half_from_makes_all bs levels depth lengths target :
  buckets_are_right bs = true -> levels_are_right bs levels depth = true -> within_levels depth lengths = true ->
  makes_all bs (half_from levels lengths target) (half_length lengths) target.
Proof.
  destruct lengths as [p q]. intros buckets_pass levels_pass [P Q]%andb_prop.
  apply half_makes_all; now apply (levels_list_all _ buckets_pass _ _ levels_pass).
Qed.

(* No word is two moves shorter than w. *)
Definition excludes_two_fewer w bs levels depth left right symmetry_hints separator_of :=
  or_note Wrong_halves
    (within_levels depth left && within_levels depth right
     && Nat.eqb (half_length right + half_length left + 2) (List.length w))
  && let a := half_length left in
     let b := half_length right in
     let targets := targets_of (Nat.eqb a b) w in
     buckets_are_right bs && levels_are_right bs levels depth && targets_are_right (Nat.eqb a b) w targets
     && all_are_clear bs a b targets (half_from levels left []) (half_from levels right) symmetry_hints separator_of.

Theorem excludes_two_fewer_sound w bs levels depth left right symmetry_hints separator_of :
  excludes_two_fewer w bs levels depth left right symmetry_hints separator_of = true -> is_shortest w.
Proof.
  intros [[[L R]%andb_prop sum%Nat.eqb_eq]%noted%andb_prop tests]%andb_prop.
  apply andb_prop in tests as [[[buckets_pass levels_pass]%andb_prop targets_pass]%andb_prop all_pass].
  apply targets_are_closed in targets_pass as (targets_pass & t & T & E).
  apply shortest_by_parity. intros v long. rewrite <- E.
  refine (no_word_for_a_target _ _ _ _ _ _ _ _ buckets_pass targets_pass _ _ all_pass v t _ T).
  - exact (half_from_makes_all _ _ _ _ _ buckets_pass levels_pass L).
  - intros target. exact (half_from_makes_all _ _ _ _ _ buckets_pass levels_pass R).
  - clear - sum long. lia.
Qed.

Section Input.
  (* The numbers are a section and a part. docs/coq.md says what the generator puts in each. *)
  Variable read : int -> int -> table int.

  Definition read_level bucket_count n :=
    let starts := read 1 (2 * n) in
    let keys := read 1 (2 * n + 1) in
    Build_level (get starts bucket_count) starts keys.

  Definition read_separator masks c :=
    let head := read (2 + c) 0 in
    let read_filter i := Build_filter (get head (3 + 2 * i)) masks (get head (4 + 2 * i)) (read (2 + c) (1 + i)) in
    Build_separator (get head 0 =? 1) (get head 1) (get head 2) (tabulate (get head 2) read_filter).

  Definition check_hints w :=
    let head := read 0 0 in
    let patterns := read 0 1 in
    let index := read 0 2 in
    let symmetry_hints := read 0 3 in
    let masks := read 0 4 in
    let bs := Build_buckets (get head 0) patterns index in
    let depth := get head 1 in
    (* Lengths are counted in unary, so they must be small. *)
    or_note Wrong_halves (depth <=? 13)
    && let levels := tabulate (depth + 1) (read_level (bucket_count bs)) in
       let left := (get head 2, get head 3) in
       let right := (get head 4, get head 5) in
       excludes_two_fewer w bs levels depth left right symmetry_hints (read_separator masks).
End Input.

Definition check (w : word) read := Nat.ltb (List.length w) 2 || check_hints read w.

Theorem check_sound w read : check w read = true -> is_shortest w /\ diameter_at_least (List.length w).
Proof.
  intros passed. enough (is_shortest w) by (split; [|exists w]; auto).
  apply orb_prop in passed as [tiny%Nat.ltb_lt | [_ passed]%andb_prop].
  - apply shortest_by_parity. lia.
  - exact (excludes_two_fewer_sound _ _ _ _ _ _ _ _ passed).
Qed.

Definition search : sound_search := Build_sound_search check check_sound.
