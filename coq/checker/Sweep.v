(** The sweep. Each level is computed from the one before, and keeps this true: what is marked at
    time n has a coset within n quarter turns.
    Main result: [sweep_sound]. *)
From Coq Require Import List Bool ZArith Lia Uint63 ZifyUint63.
From Cubecert Require Import Statement Primitives Packed Tables Flips Graph Pull Inverses Starts.
Import ListNotations.
Local Open Scope uint63_scope.

Definition is_full block := match block with Full => true | _ => false end.

(* The counts are only for notes. *)
Definition count_bits x :=
  let x := x - ((x >> 1) land 0x55555555) in
  let x := (x land 0x33333333) + ((x >> 2) land 0x33333333) in
  ((((x + (x >> 4)) land 0x0f0f0f0f) * 0x01010101) >> 24) land 255.
Fixpoint count_words (count : nat) (words : table int) w sum :=
  match count with O => sum | S count => count_words count words (w + 1) (sum + count_bits (get words w)) end.
Definition sixty_four := 64%nat.
Definition count_marks block :=
  match block with Empty => 0 | Full => 2048 | Words words => count_words sixty_four words 0 0 end.

(* The hints from place i on, each of which but the last has its top bit set. *)
Fixpoint hints_from (limit : nat) (data : table int) i :=
  match limit with
  | O => []
  | S limit =>
      let hint := get data i in
      ((hint << 1) >> 1) :: (if hint >> 62 =? 0 then [] else hints_from limit data (i + 1))
  end.
Definition most_hints := nat_of 2048.

Section Sweep.
  (* Without the hints for [inverses], their rule is left out. *)
  Variables (g : graph) (inverses : option (table int)) (cosets : list coset).
  (* For each time: a plan for each class, and the hints of starts. A plan of 0 leaves its class out,
     as the wrong parity may be. Any other is the size of the class, plus 64 times the place of its hints if
     it has any. *)
  Variable read_level : int -> table int * table int.

  Definition hints_of (data : table int) plan := if plan >> 6 =? 0 then [] else hints_from most_hints data (plan >> 6).

  Definition next_block firsts previous hints c :=
    match neighbours g firsts previous c numbered_moves No_more, hints with
    | None, _ => Full
    | Some No_more, [] => Empty
    | Some sources, _ => block_of (tabulate 64 (fun w => gather sources w (start_word hints w)))
    end.

  Definition planned_block firsts (plans data : table int) previous c :=
    let plan := get plans c in if plan =? 0 then Empty else next_block firsts previous (hints_of data plan) c.

  Definition next_level firsts plans data previous :=
    let block_at c := planned_block firsts plans data previous c in
    match inverses with Some hints => closed_level g hints block_at | None => tabulate (class_count g) block_at end.

  Definition starts_are_right starts time (plans data : table int) :=
    all_below (class_count g) (fun c =>
      or_note (Wrong_start time c) (forallb (is_start g starts time c) (hints_of data (get plans c)))).

  (* [previous] is the level of [time]. *)
  Fixpoint sweep (fuel : nat) firsts starts time previous :=
    match fuel with
    | O => None
    | S fuel =>
        let now := time + 1 in
        let '(plans, data) := read_level now in
        if (time <? now) && starts_are_right starts now plans data then
          let level := next_level firsts plans data previous in
          let marks := sum_between 30 (fun c => (get plans c land 63) * count_marks (get level c)) 0 (class_count g) in
          if note (Level_done now marks)
             && all_below (class_count g) (fun c => is_full (get level c) || is_full (get previous c))
          then Some now
          else sweep fuel firsts starts now level
        else None
    end.

  Hypotheses (graph_passes : graph_is_right g = true) (covered : are_covered cosets).
  Hypothesis inverses_pass : forall hints, inverses = Some hints -> inverses_are_right g hints = true.

  Lemma planned_block_sound n time plans data previous :
    nat_of time = (n + 1)%nat -> is_sound g previous n ->
    starts_are_right (start_table cosets) time plans data = true ->
    is_sound g (tabulate (class_count g) (planned_block (word_images (flips g)) plans data previous)) (n + 1).
  Proof.
    intros now sound starts c f C F. rewrite get_tabulate. unfold planned_block. destruct (_ =? 0); [easy|].
    pose proof (noted _ _ (all_below_sound _ _ starts c C)) as each. rewrite forallb_forall in each.
    revert each. generalize (hints_of data (get plans c)). intros hints each. unfold next_block.
    pose proof (neighbours_sound g _ previous n c f graph_passes eq_refl sound C F) as pulled.
    specialize (pulled _ (incl_refl _) No_more (fun _ H => or_introl H)).
    destruct (neighbours _ _ _ _ _ _) as [sources|]; [|easy].
    enough (marked (block_of (tabulate 64 (fun w => gather sources w (start_word hints w)))) f -> near g (n + 1) c f)
      by now destruct sources, hints.
    intros mark%(block_of_sound _ _ F). cbn [marked] in mark. rewrite get_tabulate in mark.
    apply pulled in mark as [(hint & listed & <-)%(start_word_sound _ _ F)|]; [|easy].
    rewrite <- now. exact (start_sound g cosets time c hint covered (each hint listed)).
  Qed.

  Theorem sweep_sound fuel bound : forall time previous, is_sound g previous (nat_of time) ->
    sweep fuel (word_images (flips g)) (start_table cosets) time previous = Some bound ->
    diameter_at_most (nat_of bound).
  Proof.
    induction fuel as [|fuel IH]; [discriminate|]. intros time previous sound. cbn [sweep].
    destruct (read_level _) as [plans data]. destruct ((time <? _) && _) eqn:tests; [|discriminate].
    apply andb_prop in tests as [later starts].
    assert (now : nat_of (time + 1) = (nat_of time + 1)%nat) by (clear - later; unfold nat_of; lia).
    assert (next : is_sound g (next_level (word_images (flips g)) plans data previous) (nat_of (time + 1))).
    { pose proof (planned_block_sound _ _ _ _ _ now sound starts) as planned. rewrite now. unfold next_level.
      destruct inverses as [hints|]; [|exact planned].
      exact (closed_level_sound g hints graph_passes (inverses_pass hints eq_refl) _ _ planned). }
    destruct (note _ && _) eqn:complete; [|exact (IH _ _ next)].
    intros [= <-]. apply andb_prop in complete as [_ complete]. apply (all_near g graph_passes). intros c f C F.
    destruct (orb_prop _ _ (all_below_sound _ _ complete c C)) as [full|full].
    - apply (next c f C F). now destruct (get _ c).
    - apply (near_more g (nat_of time)); [|rewrite now; apply Nat.le_add_r].
      apply (sound c f C F). now destruct (get _ c).
  Qed.
End Sweep.
