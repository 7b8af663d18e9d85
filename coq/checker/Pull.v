(** Blocks of marks, and what a block may take from its neighbours.
    Main result: [neighbours_sound]. *)
From Coq Require Import List Bool Uint63.
From Cubecert Require Import Statement Primitives Tables Flips Graph.
Import ListNotations.
Local Open Scope uint63_scope.

(* One bit for each number of flips, in 64 words of 32 bits. *)
Inductive block := Empty | Full | Words (words : table int).
Notation all_ones := 4294967295 (only parsing).
Notation has_mark word f := (bit word (f land 31) = true) (only parsing).

Definition marked block f :=
  match block with Empty => False | Full => True | Words words => has_mark (get words (f >> 5)) f end.

(* A full block takes no memory, and spares its neighbours all work. *)
Definition block_of words := if all_below 64 (fun w => get words w =? all_ones) then Full else Words words.

Lemma block_of_sound words f : (f <? 2048) = true -> marked (block_of words) f -> marked (Words words) f.
Proof.
  assert (facts : all_below 2048 (fun f => (f >> 5 <? 64) && bit all_ones (f land 31)) = true) by Perm.by_computation.
  intros [W set]%(all_below_sound _ _ facts)%andb_prop. unfold block_of. destruct (all_below 64 _) eqn:full; [|easy].
  apply (all_below_sound _ _ full), Uint63.eqb_spec in W. intros _. cbn [marked]. now rewrite W.
Qed.

(* A neighbour's words, and all that it takes to shuffle them. *)
Inductive sources := No_more | Source (words image shuffle : table int) (offset : int) (rest : sources).

(* Adds to [so_far] word w of each shuffled source. The two tests only save time. *)
Fixpoint gather sources w so_far :=
  match sources with
  | No_more => so_far
  | Source words image shuffle offset rest =>
      let s := get image w lxor offset in
      let x := get words (s >> 5) in
      if x =? 0 then gather rest w so_far
      else
        let more := so_far lor shuffle_word shuffle (s land 31) x in
        if more =? all_ones then more else gather rest w more
  end.

(* For each symmetry, the image of the first flips of each word: few enough to stay in the cache. *)
Definition word_images (hints : flip_tables) :=
  tabulate 48 (fun k => tabulate 64 (fun w => get (get (images hints) k) (w << 5))).

Section Pull.
  Variables (g : graph) (firsts : table (table int)) (level : table block).

  (* None if some neighbour is full. *)
  Fixpoint neighbours c (numbered : list (int * move)) so_far :=
    match numbered with
    | [] => Some so_far
    | (m, _) :: rest =>
        let l := link g c m in let k := link_symmetry l in
        match get level (link_class l) with
        | Empty => neighbours c rest so_far
        | Full => None
        | Words words =>
            neighbours c rest (Source words (get firsts k) (get (shuffles (flips g)) k) (link_offset l) so_far)
        end
    end.

  Definition is_sound n :=
    forall c f, (c <? class_count g) = true -> (f <? 2048) = true -> marked (get level c) f -> near g n c f.

  Variables (n : nat) (c f : int).
  Hypotheses (graph_passes : graph_is_right g = true) (tabled : firsts = word_images (flips g)).
  Hypotheses (sound : is_sound n) (C : (c <? class_count g) = true) (F : (f <? 2048) = true).

  Definition adds_only_near sources :=
    forall so_far, has_mark (gather sources (f >> 5) so_far) f -> has_mark so_far f \/ near g (n + 1) c f.

  Lemma neighbours_sound numbered : incl numbered numbered_moves -> forall so_far, adds_only_near so_far ->
    match neighbours c numbered so_far with Some sources => adds_only_near sources | None => near g (n + 1) c f end.
  Proof.
    induction numbered as [|[i m] rest IH]; [easy|]. intros [first others]%incl_cons_inv so_far good. cbn [neighbours].
    destruct (link_sound g graph_passes c i m f C first F) as (K & C' & F' & _).
    pose proof (fun mark => near_neighbour g graph_passes n c i m f C first F (sound _ _ C' F' mark)) as from_there.
    destruct (get level _) as [| |words]; [now apply IH | now apply from_there | apply (IH others)].
    intros word. cbn [gather]. rewrite tabled. unfold word_images. rewrite !get_tabulate.
    destruct (get words _ =? 0); [apply good|]. set (more := word lor _).
    assert (has_mark more f -> has_mark word f \/ near g (n + 1) c f).
    { unfold more. rewrite lor_spec. intros [old|new]%orb_prop; [now left | right].
      exact (from_there (shuffle_sound _ (proj1 (graph_laws g graph_passes)) _ f _ (get words) K F new)). }
    destruct (more =? _); [easy|]. intros [?|?]%good; auto.
  Qed.
End Pull.
