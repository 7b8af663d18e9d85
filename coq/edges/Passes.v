(** A pass carries a hub onto a bucket by a word. Main result: [clears_sound], that if the passes leave
    nothing of a block, then each of its positions is near. *)
From Coq Require Import List Arith Lia.
From Cubecert Require Import Statement Orders Slices Tries Bitmaps Addresses Hubs.
Import ListNotations.

Record pass := { source : table (table (table block)); carrying_rows : triple (table element) }.

(* Each pass leaves open only the flips that its hub has not marked. Is none left, in the block with these orders? *)
Fixpoint clears (passes : list pass) (o : triple order) (open : block) :=
  match passes with
  | [] => false
  | p :: rest =>
      let a := look_up (first (carrying_rows p)) (first o) in
      let b := look_up (second (carrying_rows p)) (second o) in
      let c := look_up (third (carrying_rows p)) (third o) in
      let unmarked := block_at (source p) (Triple (order_in a) (order_in b) (order_in c)) in
      match common (Triple (flips_in a) (flips_in b) (flips_in c)) open unmarked with
      | Empty => true
      | still_open => clears rest o still_open
      end
  end.

Section Passes.
  Variables (n : nat) (t : frame).

  Definition is_sound p := forall h,
    let g := triple_of (fun i => times (at_slice h i) (at_slice (carrying_rows p) i)) in
    near n (all_before h t) \/ has (block_at (source p) (orders_of g)) (flips_of g).

  (* No pass, unless the word is short enough and leads from the hub to this bucket. *)
  Definition pass_by {k} (from : hub k) (w : word) :=
    match quotient t (moved (hub_frame k from) w) with
    | Some s =>
        if k + length w <=? n then [Build_pass (unmarked k from) (triple_of (fun i => rows (at_slice s i)))] else []
    | None => []
    end.

  Lemma pass_by_sound k (from : hub k) w : Forall is_sound (pass_by from w).
  Proof.
    unfold pass_by. destruct (quotient _ _) as [s|] eqn:E; [|constructor]. apply quotient_sound in E.
    destruct (Nat.leb_spec (k + length w) n) as [short|]; constructor; [|constructor]. intros h.
    destruct (hub_sound k from (all_times h s)) as [close%(near_moved _ _ w)|unmarked]; [left | now right].
    rewrite <- all_before_moved, all_before_times, E in close. exact (near_more _ _ _ close short).
  Qed.

  Theorem clears_sound passes h : Forall is_sound passes ->
    forall open, clears passes (orders_of h) open = true -> has open (flips_of h) -> near n (all_before h t).
  Proof.
    induction 1 as [|p rest sound _ IH]; [easy|]. intros open cleared wanted.
    destruct (sound h) as [close|unmarked]; [exact close|]. cbn [clears] in cleared.
    set (left := common _ open _) in cleared.
    assert (still : has left (flips_of h)) by (apply has_common; [exact wanted | exact unmarked]).
    destruct left; [now destruct still | eauto..].
  Qed.
End Passes.
