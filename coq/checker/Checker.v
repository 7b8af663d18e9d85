(* The whole checker, from its input to its verdict, and the theorem about it. *)
Require Import List Bool Uint63 Statement Packed Tables Cosets Flips Graph Pull Starts Sweep.
Import ListNotations.
Local Open Scope uint63_scope.

Section Checker.
  (* The input is any function from two numbers, a section and a part, to a table of integers.
     docs/coq.md says what the generator puts in each. *)
  Variable read : int -> int -> table int.

  (* Section s is a coset: its length, the width of its words and its base word; then its words. *)
  Fixpoint check_cosets (count : nat) s : option (list coset) :=
    match count with
    | O => Some []
    | S count =>
        let head := read s 0 in
        let n := get head 0 in
        let t := word_of (bytes_at (fun i => get head i) (nat_of (get head 2)) 3) in
        if covers s (fun a => read s (a + 1)) n (get head 1) t && note (Coset_checked s n)
        then option_map (cons (n, t)) (check_cosets count (s + 1))
        else None
    end.

  Lemma check_cosets_sound count : forall s cosets, check_cosets count s = Some cosets -> are_covered cosets.
  Proof.
    induction count as [|count IH]; intros s cosets; cbn [check_cosets]; [now intros [= <-]|].
    destruct (covers _ _ _ _ _) eqn:test; [|discriminate]. apply covers_sound in test.
    destruct (check_cosets count _) as [later|] eqn:others; [|discriminate].
    intros [= <-] n t [[= <- <-]|listed]; [exact test | exact (IH _ _ others n t listed)].
  Qed.

  Definition read_flip_tables s :=
    let masks := read s 0 in
    let images := tabulate 48 (fun k => read s (1 + k)) in
    let shuffles := tabulate 48 (fun k => read s (49 + k)) in
    Build_flip_tables masks images shuffles.

  (* The graph, and the last time at which nothing is marked. *)
  Definition read_graph s :=
    let flips := read_flip_tables s in
    let head := read s 97 in
    let members := read s 98 in
    let links := read s 99 in
    (Build_graph flips (get head 0) members links, get head 1).

  (* Section 0 has the number of cosets. *)
  Definition check : option int :=
    let count := get (read 0 0) 0 in
    match check_cosets (nat_of count) 1 with
    | None => None
    | Some cosets =>
        let '(g, before) := read_graph (count + 1) in
        let read_level time :=
          let plans := read (count + 2 + time) 0 in let data := read (count + 2 + time) 1 in (plans, data) in
        if graph_is_right g
        then sweep g read_level 64 (word_images (flips g)) (start_table cosets) before (tabulate (class_count g)
          (fun _ => Empty))
        else None
    end.
End Checker.

Theorem check_sound read bound : check read = Some bound -> Statement.diameter_at_most (nat_of bound).
Proof.
  unfold check. destruct (check_cosets _ _ _) as [cosets|] eqn:covered; [|discriminate].
  destruct (read_graph _ _) as [g before].
  destruct (graph_is_right g) eqn:right; [|discriminate].
  apply (sweep_sound g cosets _ right (check_cosets_sound _ _ _ _ covered)). intros c f _ _. now rewrite get_tabulate.
Qed.
