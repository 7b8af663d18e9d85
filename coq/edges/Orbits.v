(** A filled bucket stands for its orbit. If each move leads from a listed bucket to an image of a listed
    one, then the list has every orbit. Main result: [orbits_suffice]. *)
From Coq Require Import List Bool Arith Lia.
From Cubecert Require Import Statement Facelets Paper Perm Words Symmetry Paint.
Import ListNotations.

Lemma symmetries_permute_slices i x y :
  paint x = paint y -> paint (entry (forth (symmetry_number i)) x) = paint (entry (forth (symmetry_number i)) y).
Proof.
  set (alike k x y := implb (paint x =? paint y) (paint (entry (forth k) x) =? paint (entry (forth k) y))).
  assert (all : forallb (fun x => forallb (alike (symmetry_number i) x) facelets) facelets = true).
  { apply (each_symmetry (fun k => forallb (fun x => forallb (alike k x) facelets) facelets)). by_computation. }
  rewrite forallb_forall in all. specialize (all x (every_facelet x)). rewrite forallb_forall in all.
  specialize (all y (every_facelet y)). unfold alike in all. intros same. rewrite same, Nat.eqb_refl in all.
  now apply Nat.eqb_eq.
Qed.

Definition keeps_paint (f : facelet -> facelet) := forallb (fun x => paint (f x) =? paint x) facelets.

Lemma keeps_paint_sound f x : keeps_paint f = true -> paint (f x) = paint x.
Proof. unfold keeps_paint. rewrite forallb_forall. intros all. apply Nat.eqb_eq, all, every_facelet. Qed.

(* The image of w under symmetry number i is in the bucket of r. *)
Definition has_image_with (w : word) i (r : word) :=
  let k := symmetry_number i in let undo_r := inverse r in
  keeps_paint (fun x => act undo_r (entry (forth k) (act w (entry (back k) x)))).

Section Orbits.
  Variables (n : nat) (listed : list word).
  Hypothesis filled : forall r, In r listed -> is_filled n r.
  Hypothesis linked : forall r m, In r listed -> exists i r', In r' listed /\ has_image_with (r ++ [m]) i r' = true.

  Lemma onward count : forall r w y, length y = count -> In r listed -> keeps_slices w ->
    Nat.odd (length w + length r + count) = true -> edges_within n (w ++ r ++ y).
  Proof.
    induction count as [|count IH]; intros r w [|m y]; try easy; intros size known keeps odd.
    { rewrite app_nil_r. rewrite Nat.add_0_r in odd. now apply filled. }
    destruct (linked r m known) as (i & r' & known' & link). pose proof (symmetries_lawful i) as law.
    pose proof (symmetries_permute_slices i) as permutes. unfold has_image_with in link.
    set (k := symmetry_number i) in *.
    assert (image : forall v x, act (map (relabel k) v) x = entry (forth k) (act v (entry (back k) x))).
    { intros v x. now rewrite <- act_relabel, <- entry_mul, back_forth, entry_one. }
    destruct (IH r' (map (relabel k) w ++ map (relabel k) (r ++ [m]) ++ inverse r') (map (relabel k) y))
      as (v & short & same); [rewrite length_of_map; now injection size | easy | ..].
    - intros x. rewrite !act_app, (image (r ++ [m])), (keeps_paint_sound _ _ link), image, (permutes _ _ (keeps _)).
      now rewrite <- entry_mul, back_forth, entry_one.
    - rewrite <- odd, <- (Nat.odd_add_mul_2 (_ + S count) (length r')). f_equal.
      rewrite !length_of_app, !length_of_map, length_of_app, inverse_length. cbn [length]. lia.
    - exists (map (relabel (reverse k)) v). rewrite length_of_map. split; [easy|]. intros x edge.
      assert (there_and_back : forall x, entry (back k) (entry (forth k) x) = x).
      { intros z. now rewrite <- entry_mul, forth_back, entry_one. }
      assert (undone : forall z, act r' (act (inverse r') z) = z).
      { intros z. rewrite <- (inverse_inverse r') at 1. apply act_inverse. }
      rewrite <- (there_and_back x) at 1. rewrite (act_relabel (reverse k) (reverse_lawful k law)). cbn [reverse forth].
      rewrite same by now apply forth_edge. rewrite !act_app, undone, !image, !there_and_back, act_app. reflexivity.
  Qed.

  Hypothesis starts : exists r, In r listed /\ keeps_paint (act (inverse r)) = true.

  Lemma odd_positions w : Nat.odd (length w) = true -> edges_within n w.
  Proof.
    intros odd. destruct starts as (r & known & solved).
    destruct (onward (length w) r (inverse r) w eq_refl known) as (v & short & same).
    - intros x. now apply keeps_paint_sound.
    - rewrite <- odd, <- (Nat.odd_add_mul_2 (length w) (length r)), inverse_length. f_equal. lia.
    - exists v. split; [easy|]. intros x edge. rewrite same, !act_app by easy. f_equal.
      rewrite <- (inverse_inverse r) at 1. apply act_inverse.
  Qed.

  (* An even position is a move from an odd one. *)
  Theorem orbits_suffice : edges_solvable_in (S n).
  Proof.
    intros w. assert (exists y, length y <= 1 /\ Nat.odd (length (w ++ y)) = true) as (y & one & odd).
    { destruct (Nat.odd (length w)) eqn:parity; [exists [] | exists [Clockwise U]];
        rewrite length_of_app, Nat.odd_add, parity; auto. }
    destruct (odd_positions _ odd) as (v & short & same). exists (y ++ inverse v).
    rewrite length_of_app, inverse_length. split; [lia|]. refine (proj1 (same_edge_stickers _ []) _). intros x edge.
    now rewrite app_assoc, act_app, <- same, act_inverse.
  Qed.
End Orbits.
