(** The tests that the kernel runs on the generator's numbers for the edge bound, one line for each orbit.
    Main result: [edge_bound_sound], that passing them proves the bound. *)
From Coq Require Import List Bool Arith Lia Uint63.
From Cubecert Require Import Statement Paper Words Packed Slices Bitmaps Hubs Passes Paint Orbits.
Import ListNotations.

Definition unpacked (x : int) := word_of (bytes_in 7 x []).

(* A line has a member of the bucket, twelve links, and then the passes. *)
Definition member (line : list int) := unpacked (hd 0%uint63 line).

(* A link is 64 times the number of an orbit, plus that of a symmetry. *)
Definition is_linked (members : list word) (line : list int) :=
  let link_holds m link :=
    match nth_error members (nat_of (link >> 6)) with
    | Some r => has_image_with (member line ++ [m]) (nat_of (link land 63)) r
    | None => false
    end in
  all_placed (fun m i => link_holds m (nth (nat_of i) line 0%uint63)) 1 moves 1.

Definition has_every_orbit (lines : list (list int)) :=
  let members := map member lines in
  existsb (fun r => keeps_paint (act (inverse r))) members && forallb (is_linked members) lines.

Section Hints.
  Context {k : nat} (n : nat) (hubs : list (hub k)).

  (* A pass is 256 times a word, plus the number of a hub. *)
  Definition passes_in line :=
    let t := moved home (member line) in
    let pass x :=
      match nth_error hubs (nat_of (x land 255)) with Some from => pass_by n t from (unpacked (x >> 8)) | None => [] end
    in flat_map pass (skipn 13 line).

  Definition fills line :=
    let passes := passes_in line in
    all_placed (fun o _ => clears passes o full) 0 (blocks_of_parity (Nat.even (length (member line)))) 0.

  Lemma fills_sound line : fills line = true -> is_filled n (member line).
  Proof.
    intros cleared. apply bucket_sound. intros h listed.
    destruct (all_placed_In _ _ _ _ _ cleared listed) as (_ & block).
    refine (clears_sound _ _ _ h _ _ block (full_has _)). apply Forall_flat_map, Forall_forall. intros x _.
    destruct (nth_error _ _); [apply pass_by_sound | constructor].
  Qed.

  Variable lines : list (list int).

  (* Two processes take the lines in turn. Each line is a lemma of its own, so that progress can be seen. *)
  Definition fills_number i := match nth_error lines i with Some line => fills line | None => true end.
  Definition share_is_filled share count := forall i, i < count -> fills_number (2 * i + share) = true.

  Lemma none_yet share : share_is_filled share 0.
  Proof. now intros i. Qed.

  Lemma one_more share count :
    share_is_filled share count -> fills_number (2 * count + share) = true -> share_is_filled share (S count).
  Proof. intros earlier last i below. destruct (Nat.eq_dec i count) as [->|]; [easy | apply earlier; lia]. Qed.

  Theorem edge_bound_sound count : share_is_filled 0 count -> share_is_filled 1 count ->
    (length lines <=? 2 * count) = true -> has_every_orbit lines = true -> edges_solvable_in (S n).
  Proof.
    intros evens odds all%Nat.leb_le [start links]%andb_prop. apply (orbits_suffice n (map member lines)).
    - intros r (line & <- & (i & found)%In_nth_error)%in_map_iff. apply fills_sound.
      assert (i < length lines) by (apply nth_error_Some; now rewrite found).
      assert (filled : fills_number i = true).
      { destruct (Nat.Even_or_Odd i) as [(j & ->)|(j & ->)];
          [rewrite <- (Nat.add_0_r (2 * j)); apply evens | apply odds]; lia. }
      unfold fills_number in filled. now rewrite found in filled.
    - intros r m (line & <- & known)%in_map_iff. rewrite forallb_forall in links.
      destruct (all_placed_In _ _ _ _ _ (links _ known) (every_move m)) as (i & link).
      destruct (nth_error _ _) as [r|] eqn:found; [|easy]. apply nth_error_In in found. eauto.
    - now apply existsb_exists in start.
  Qed.
End Hints.

Global Opaque fills_number has_every_orbit.
