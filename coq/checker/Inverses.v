(** A position is within n if its inverse is. The inverses of one block are one block, under an affine
    map of the flips, which hints give by its values at 0 and at each binary digit.
    Main result: [closed_level_sound]. *)
From Coq Require Import List Bool ZArith Lia Uint63 ZifyUint63.
From Cubecert Require Import Statement Primitives Facelets Paper Perm Words Symmetry Packed.
From Cubecert Require Import Tables Numbers Replay Cosets Flips Graph Pull.
Import ListNotations.
Local Open Scope uint63_scope.

(* Each step is a binary digit of the flips, and what that digit adds to their image. *)
Fixpoint span (steps : list (int * int)) f sum :=
  match steps with
  | [] => sum
  | (digit, added) :: rest => span rest f (if f land digit =? 0 then sum else sum lxor added)
  end.

Lemma span_from steps f : forall sum other, span steps f (other lxor sum) = other lxor span steps f sum.
Proof.
  induction steps as [|[digit added] rest IH]; [easy|]. intros sum other. cbn [span].
  destruct (_ =? 0); now rewrite <- IH, ?lxorA.
Qed.

Definition digits_of (steps : list (int * int)) := map (fun step => (fst step, fst step)) steps.

(* Adds to [word] each bit b for which the source has bit [high] xor low. No branch depends on the data. *)
Fixpoint pull_bits (source : table int) (lows : list (int * int)) high word :=
  match lows with
  | [] => word
  | (b, low) :: rest =>
      let s := high lxor low in
      pull_bits source rest high (word lor (((get source (s >> 5) >> (s land 31)) land 1) << b))
  end.

Lemma moved_bit x j b i : bit (((x >> j) land 1) << b) i = true -> b = i /\ bit x j = true.
Proof.
  rewrite bit_lsl. destruct (_ || _); [discriminate|]. rewrite land_spec, bit_1. intros [set zero]%andb_prop.
  apply Uint63.eqb_spec in zero. split; [clear set; lia|].
  rewrite zero, bit_lsr in set. replace (j + 0) with j in set by (clear; lia). now destruct (_ <=? _).
Qed.

Lemma pull_bits_sound source lows high i : forall word, bit (pull_bits source lows high word) i = true ->
  bit word i = true \/ exists low, In (i, low) lows /\ marked (Words source) (high lxor low).
Proof.
  induction lows as [|[b low] rest IH]; cbn [pull_bits]; [auto|].
  intros word [set|(later & listed & mark)]%IH; [|right; exists later; split; [now right | exact mark]].
  rewrite lor_spec in set. apply orb_prop in set as [old|[-> mark]%moved_bit]; [now left|].
  right. exists low. split; [now left | exact mark].
Qed.

Definition bit_numbers := map (fun b => of_Z (Z.of_nat b)) (seq 0 32).

Section Inverses.
  (* Three integers for each class. The first has a link, and above it the last step; the others have five steps. *)
  Variables (g : graph) (data : table int).
  Notation flip_by f := (flip (get (masks (flips g)) f)).
  Notation field x place := ((x >> place) land 2047) (only parsing).

  Definition inverse_link c := get data (3 * c) land 0xfffffffffffff.
  Definition inverse_class c := link_class (inverse_link c).
  Definition low_steps c := let x := get data (3 * c + 1) in
    [(1, field x 0); (2, field x 11); (4, field x 22); (8, field x 33); (16, field x 44)].
  Definition high_steps c := let x := get data (3 * c + 2) in
    [(32, field x 0); (64, field x 11); (128, field x 22); (256, field x 33); (512, field x 44);
     (1024, field (get data (3 * c)) 52)].

  (* Flips [digit] before the map are flips [added] after it. *)
  Definition step_is_right (turned : table int) (step : int * int) :=
    let before := get (masks (flips g)) (fst step) in let after := get (masks (flips g)) (snd step) in
    (fst step <? 2048) && (snd step <? 2048)
    && on_edges (fun i => flip after (get turned (flip before i)) =? get turned i).

  (* The arrangement of the class, and then its link's symmetry. *)
  Definition turned_member c :=
    let turn := get symmetry_tables (link_symmetry (inverse_link c)) in
    let member := get (members g) c in tabulate 24 (fun i => get turn (unpack member i)).

  Definition inverse_is_right c :=
    let l := inverse_link c in let turn := get symmetry_tables (link_symmetry l) in
    let turned := turned_member c in let other := edges_at g (link_class l) (link_offset l) in
    or_note (Wrong_neighbours c)
      ((link_class l <? class_count g) && on_edges (fun i => get turned i <? 24)
       && on_edges (fun i => other (get turned (flip_by 0 i)) =? get turn i)
       && forallb (step_is_right turned) (high_steps c ++ low_steps c)).

  Definition inverses_are_right := all_below (class_count g) inverse_is_right.

  (* The block of class c, with the inverses of [other], the block of the inverse class. *)
  Definition with_inverses c own other :=
    match own, other with
    | Full, _ | _, Empty => own
    | _, Full => Full
    | _, Words source =>
        let low := low_steps c in let high := high_steps c in let offset := link_offset (inverse_link c) in
        let lows := map (fun b => (b, span low b 0)) bit_numbers in
        block_of (tabulate 64 (fun w =>
          let word := match own with Words words => get words w | _ => 0 end in
          if word =? all_ones then word else pull_bits source lows (span high (w << 5) offset) word))
    end.

  (* The lesser class of a pair makes both blocks, so that no level is held without its inverses. *)
  Definition closed_level (block_at : int -> block) :=
    let pairs := tabulate (class_count g) (fun c =>
      let d := inverse_class c in
      if d <? c then (Empty, Empty)
      else let own := block_at c in let other := block_at d in
            (with_inverses c own other, with_inverses d other own)) in
    tabulate (class_count g) (fun c =>
      let d := inverse_class c in
      if d <? c then (if inverse_class d =? c then snd (get pairs d) else Empty) else fst (get pairs c)).

  Hypotheses (graph_passes : graph_is_right g = true) (inverses_pass : inverses_are_right = true).

  Section Class.
    Variable c : int.
    Hypothesis C : (c <? class_count g) = true.
    Notation turn := (get symmetry_tables (link_symmetry (inverse_link c))).

    (* Under the link's symmetry, flips f' in the inverse class undo flips f in this one. *)
    Definition undoes f f' := (f <? 2048) = true /\ (f' <? 2048) = true /\ forall x, In x edges ->
      edges_at g (inverse_class c) f' (get (turned_member c) (flip_by f (number x))) = get turn (number x).

    Lemma inverse_laws : (inverse_class c <? class_count g) = true
      /\ (forall x, In x edges -> exists y, In y edges /\ get (turned_member c) (number x) = number y)
      /\ undoes 0 (link_offset (inverse_link c))
      /\ forallb (step_is_right (turned_member c)) (high_steps c ++ low_steps c) = true.
    Proof.
      pose proof (noted _ _ (all_below_sound _ _ inverses_pass c C)) as tests.
      apply andb_prop in tests as [[[listed on_edges]%andb_prop origin]%andb_prop steps].
      refine (conj listed (conj _ (conj (conj eq_refl (conj (below_2048 _) _)) steps))); intros x edge.
      - assert (all : all_below 24 (fun i => existsb (fun e => e =? i) edge_numbers) = true) by by_computation.
        apply (on_edges_sound _ on_edges), (all_below_sound _ _ all), existsb_exists in edge.
        destruct edge as (i & (y & <- & edge)%in_map_iff & E%Uint63.eqb_spec). eauto.
      - apply Uint63.eqb_spec, (on_edges_sound _ origin x edge).
    Qed.

    Lemma flips_compose f f' : (f <? 2048) = true -> (f' <? 2048) = true -> (f lxor f' <? 2048) = true /\
      forall x, In x edges -> flip_by (f lxor f') (number x) = flip_by f' (flip_by f (number x)).
    Proof.
      intros [_ sums]%(add_laws _ (proj1 (graph_laws g graph_passes)))%andb_prop F'.
      apply (all_below_sound _ _ sums), andb_prop in F' as [small adds]. split; [exact small|].
      intros x edge. symmetry. apply Uint63.eqb_spec, (on_edges_sound _ adds x edge).
    Qed.

    Lemma undoes_step f f' digit added : step_is_right (turned_member c) (digit, added) = true ->
      undoes f f' -> undoes (f lxor digit) (f' lxor added).
    Proof.
      intros [[D A]%andb_prop passes]%andb_prop (F & F' & undone). cbn [fst snd] in *. rewrite (lxorC f').
      destruct (flips_compose f digit F D) as [G before], (flips_compose added f' A F') as [G' after].
      refine (conj G (conj G' _)). intros x edge. rewrite <- (undone x edge), (before x edge).
      pose proof (proj1 (graph_laws g graph_passes)) as tables.
      destruct (flip_edge _ tables f x F edge) as (y & Y & ->).
      pose proof (on_edges_sound _ passes y Y) as <-%Uint63.eqb_spec.
      destruct (flip_edge _ tables digit y D Y) as (z & Z & ->).
      destruct (proj1 (proj2 inverse_laws) z Z) as (v & V & ->). unfold edges_at. now rewrite (after v V).
    Qed.

    Lemma undoes_span steps h : forallb (step_is_right (turned_member c)) steps = true ->
      forall f f', undoes f f' -> undoes (span (digits_of steps) h f) (span steps h f').
    Proof.
      induction steps as [|[digit added] rest IH]; [easy|]. intros [first others]%andb_prop f f' undone.
      cbn [digits_of map span fst]. apply (IH others).
      destruct (h land digit =? 0); [exact undone | exact (undoes_step _ _ _ _ first undone)].
    Qed.

    Definition inverse_flips f :=
      span (high_steps c) ((f >> 5) << 5) (link_offset (inverse_link c)) lxor span (low_steps c) (f land 31) 0.

    Lemma undoes_all f : (f <? 2048) = true -> undoes f (inverse_flips f).
    Proof.
      destruct inverse_laws as (_ & _ & origin & steps). rewrite forallb_app in steps.
      apply andb_prop in steps as [high low].
      pose (digits := map (fun digit : int => (digit, digit))).
      assert (all : all_below 2048 (fun f => f =? span (digits [1; 2; 4; 8; 16]) (f land 31)
        (span (digits [32; 64; 128; 256; 512; 1024]) ((f >> 5) << 5) 0)) = true) by by_computation.
      intros E%(all_below_sound _ _ all)%Uint63.eqb_spec. rewrite E at 1. unfold inverse_flips.
      rewrite <- span_from, lxor0_r. exact (undoes_span _ _ low _ _ (undoes_span _ _ high _ _ origin)).
    Qed.

    Lemma near_inverse n f f' : undoes f f' -> near g n (inverse_class c) f' -> near g n c f.
    Proof.
      intros (_ & _ & undone) there w shown. pose proof (symmetry_at_lawful (link_symmetry (inverse_link c))) as law.
      apply (within_inverse _ (position (inverse w))); [|apply inverse_left].
      apply (within_relabel _ _ _ law), there. intros y (z & edge & ->)%(edge_preimage _ _ law).
      apply (act_edge (inverse w)) in edge. specialize (undone _ edge). specialize (shown _ edge).
      unfold turned_member in undone. unfold edges_at in shown. rewrite get_tabulate, shown in undone.
      rewrite <- (inverse_inverse w), act_inverse in undone at 1.
      now rewrite (act_relabel _ law), <- !get_symmetry.
    Qed.

    Notation is_near n class block := (forall f, (f <? 2048) = true -> marked block f -> near g n class f).

    Lemma with_inverses_sound n own other :
      is_near n c own -> is_near n (inverse_class c) other -> is_near n c (with_inverses c own other).
    Proof.
      intros here there f F. pose proof (undoes_all f F) as undone.
      pose proof (fun mark => near_inverse n _ _ undone (there _ (proj1 (proj2 undone)) mark)) as inverted.
      specialize (here f F). clear there undone.
      assert (pulled : forall source word, other = Words source -> (has_mark word f -> near g n c f) ->
        has_mark (if word =? all_ones then word else pull_bits source (map (fun b => (b, span (low_steps c) b 0))
          bit_numbers) (span (high_steps c) ((f >> 5) << 5) (link_offset (inverse_link c))) word) f -> near g n c f).
      { intros source word -> old. destruct (word =? _); [exact old|].
        intros [?|(low & (b & E & _)%in_map_iff & mark)]%pull_bits_sound; [auto|].
        pose proof (f_equal fst E) as number. apply (f_equal snd) in E. cbn [fst snd] in *. subst b low.
        exact (inverted mark). }
      destruct own, other; cbn [with_inverses]; try exact here; try exact inverted.
      all: intros mark%(block_of_sound _ _ F); cbn [marked] in mark; rewrite get_tabulate in mark.
      - refine (pulled _ 0 eq_refl _ mark). rewrite bit_0. discriminate.
      - exact (pulled _ _ eq_refl here mark).
    Qed.
  End Class.

  Theorem closed_level_sound n block_at :
    is_sound g (tabulate (class_count g) block_at) n -> is_sound g (closed_level block_at) n.
  Proof.
    intros sound c f C. unfold closed_level. rewrite !get_tabulate.
    assert (closed : (f <? 2048) = true ->
      marked (with_inverses c (block_at c) (block_at (inverse_class c))) f -> near g n c f).
    { apply (with_inverses_sound c C); intros h H; [apply (sound c h C H)|].
      apply (sound _ h (proj1 (inverse_laws c C)) H). }
    destruct (inverse_class c <? c); [|exact closed]. destruct (_ =? c) eqn:E; [|easy].
    apply Uint63.eqb_spec in E. rewrite E. now destruct (c <? inverse_class c).
  Qed.
End Inverses.
