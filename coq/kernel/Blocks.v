(** The test that the kernel runs on a certificate for E_f. The data hold a word for each element
    of a few blocks T.r, and say for each arrangement which block's image it lies in.
    Main result: [passes_sound], that passing it proves Radu's theorem. *)
From Coq Require Import List Bool Arith Uint63.
From Cubecert Require Import Statement Facelets Paper Perm Words Symmetry Chain Cubies Packed Twists.

Section Test.
  Variable n : nat.
  (* The integers that one word takes. *)
  Variable width : int.

  Definition word_in (block : int -> int) := let count := nat_of width in fun i => word_of (bytes_at block count i).

  Definition is_word_for r t (w : word) :=
    (List.length w <=? n)%nat && forallb (fun x => act w x == entry r (entry t x)) leaders.

  (* The first twist is the identity, so the first word gives r. *)
  Definition ends block := let w := word_in block 0 in (position w, position (inverse w)).

  Definition is_block block :=
    let '(r, r') := ends block in
    let word_at := word_in block in
    normalises r' r && all_placed (fun t i => is_word_for r t (word_at i)) width twists 0.

  Lemma block_sound block :
    is_block block = true -> block_within n (fst (ends block)) /\ block_within n (snd (ends block)).
  Proof.
    unfold is_block, ends. cbn [fst snd]. set (w := word_in block 0). intros [normal words]%andb_prop.
    enough (direct : block_within n (position w))
      by exact (conj direct (block_inverse _ _ _ (inverse_right w) (inverse_left w) normal direct)).
    intros t Ht%twists_listed. destruct (all_placed_In _ _ _ _ _ words Ht) as (i & [short agree]%andb_prop).
    exists (word_in block i). split; [now apply Nat.leb_le|].
    apply leaders_suffice; [exact (rigid_mul _ _ (twist_rigid _ Ht) (position_rigid w))|].
    rewrite forallb_forall in agree. intros x leader. rewrite entry_mul. now apply same_facelet, agree.
  Qed.

  (* A hint is 128 times the number of a block, plus 64 to invert it, plus the number of a symmetry. *)
  Definition is_covered (all_ends : list (perm * perm)) a (hint : int) :=
    match nth_error all_ends (nat_of (hint >> 7)) with
    | None => false
    | Some (r, r') =>
        let k := symmetry_number (nat_of (hint land 63)) in
        let '(r, r') := if (hint land 64 =? 0)%uint63 then (r, r') else (r', r) in
        let t := a ** conjugate k r' in
        sifts twist_levels t && same (t ** conjugate k r) a
    end.

  Lemma covered_sound blocks a hint :
    (forall block, In block blocks -> is_block block = true) ->
    is_covered (map ends blocks) a hint = true -> block_within n a.
  Proof.
    unfold is_covered. intros each. destruct (nth_error _ _) as [[r r']|] eqn:found; [|discriminate].
    apply nth_error_In, in_map_iff in found as (block & E & both%each%block_sound). rewrite E in both.
    destruct both, (_ =? _)%uint63; intros [twist <-%same_eq]%andb_prop;
      now apply (block_shift _ _ _ twist), block_conjugate.
  Qed.

  Definition passes (blocks : list (int -> int)) (hints : int -> int) :=
    let all_ends := map ends blocks in
    if all_placed (fun a i => is_covered all_ends a (hints i)) 1 arrangements 0
    then all_placed (fun block _ => is_block block) 1 blocks 0
    else false.

  Theorem passes_sound blocks hints : passes blocks hints = true -> solved_edges_take_at_most n.
  Proof.
    unfold passes. destruct (all_placed _ _ arrangements _) eqn:covered; [|discriminate].
    intros each w solved. apply within_statement.
    destruct (twist_then_arrangement w (edges_solved_fixes w solved)) as (t & a & Ht%twists_listed & Ha & ->).
    destruct (all_placed_In _ _ _ _ _ covered Ha) as (i & hint). refine (covered_sound _ _ _ _ hint t Ht).
    intros block listed. now destruct (all_placed_In _ _ _ _ _ each listed).
  Qed.
End Test.
