(** The two halves of the checker, from their input to their results.
    Main result: [checker], which is a [sound_checker] in the sense of Diameter.v. *)
From Coq Require Import List Bool Uint63.
From Cubecert Require Import Statement Primitives Diameter Paper Words Packed.
From Cubecert Require Import Tables Cosets Flips Graph Pull Inverses Starts Sweep.
Import ListNotations.
Local Open Scope uint63_scope.

Section Input.
  (* The numbers are a section and a part. docs/coq.md says what the generator puts in each. *)
  Variable read : int -> int -> table int.

  (* A word of 255 letters takes 19 integers. Widths are counted in unary, so they must be small. *)
  Definition check_coset :=
    let head := read 0 0 in
    let n := get head 0 in let width := get head 1 in let base_width := get head 2 in
    if or_note Wrong_width ((width <=? 19) && (base_width <=? 19)) then
      let t := word_of (bytes_at (fun i => get head i) (nat_of base_width) 3) in
      if covers (fun a => read 1 a) n width t then Some (n, t) else None
    else None.

  Definition read_flip_tables :=
    let masks := read 0 0 in
    let images := tabulate 48 (fun k => read 0 (1 + k)) in
    let shuffles := tabulate 48 (fun k => read 0 (49 + k)) in
    Build_flip_tables masks images shuffles.

  (* The graph, and its head: after the number of classes, the last time at which nothing is marked. *)
  Definition read_graph :=
    let flips := read_flip_tables in
    let head := read 0 97 in
    let members := read 0 98 in
    let links := read 0 99 in
    (Build_graph flips (get head 0) members links, head).

  Definition read_level time :=
    let plans := read (1 + time) 0 in
    let data := read (1 + time) 1 in
    (plans, data).

  Definition check_sweep cosets :=
    let '(g, head) := read_graph in
    let inverses := if get head 2 =? 0 then None else Some (read 0 100) in
    if graph_is_right g && match inverses with Some hints => inverses_are_right g hints | None => true end then
      let nothing := tabulate (class_count g) (fun _ => Empty) in
      sweep g inverses read_level 64 (word_images (flips g)) (start_table cosets) (get head 1) nothing
    else None.
End Input.

Lemma coset_statement n t : coset_within (nat_of n) t <-> coset_takes_at_most n t.
Proof.
  split; intros coset w same; apply within_statement, coset.
  - exact (proj2 (same_edge_stickers w t) same).
  - exact (proj1 (same_edge_stickers w t) same).
Qed.

Theorem check_coset_sound read n t : check_coset read = Some (n, t) -> coset_takes_at_most n t.
Proof.
  unfold check_coset. destruct (or_note Wrong_width (_ && _)); [|discriminate].
  destruct (covers _ _ _ _) eqn:test; [|discriminate].
  intros [= <- <-]. exact (proj1 (coset_statement _ _) (covers_sound _ _ _ _ test)).
Qed.

Theorem check_sweep_sound cosets read bound : (forall n t, In (n, t) cosets -> coset_takes_at_most n t) ->
  check_sweep read cosets = Some bound -> diameter_at_most (nat_of bound).
Proof.
  intros covered. unfold check_sweep. destruct (read_graph _) as [g head].
  generalize (if get head 2 =? 0 then None else Some (read 0 100)). intros inverses.
  destruct (graph_is_right g && _) eqn:tests; [|discriminate]. apply andb_prop in tests as [graph_passes inverses_pass].
  apply (sweep_sound g inverses cosets _ graph_passes).
  - intros n t listed. apply coset_statement, covered, listed.
  - now intros hints ->.
  - intros c f _ _. now rewrite get_tabulate.
Qed.

Definition checker : sound_checker :=
  Build_sound_checker check_coset check_coset_sound (fun cosets read => check_sweep read cosets) check_sweep_sound.
