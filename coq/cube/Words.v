(** The position of a word, and positions that take at most n quarter turns.
    Main result: [within_statement], that [within] is [takes_at_most] of Statement.v. *)
From Coq Require Import List Lia.
From Cubecert Require Import Statement Facelets Paper Perm.
Import ListNotations.

(* The standard library has these three, but under names that change from version to version. *)
Lemma length_of_app {A} (v w : list A) : length (v ++ w) = length v + length w.
Proof. induction v; cbn; congruence. Qed.

Lemma length_of_map {A B} (f : A -> B) w : length (map f w) = length w.
Proof. induction w; cbn; congruence. Qed.

Lemma length_of_rev {A} (w : list A) : length (rev w) = length w.
Proof. induction w; cbn; rewrite ?length_of_app; cbn; lia. Qed.

Definition moves := map Clockwise [U; L; F; B; R; D] ++ map Anticlockwise [U; L; F; B; R; D].

Lemma every_move m : In m moves.
Proof. destruct m as [[]|[]]; cbn; tauto. Qed.

Definition position (w : word) : perm := row_of (act w).

Lemma entry_position w x : entry (position w) x = act w x.
Proof. apply entry_row_of. Qed.

Lemma act_app v w : forall x, act (v ++ w) x = act w (act v x).
Proof. induction v as [|m v IH]; intros x; [reflexivity | apply IH]. Qed.

Lemma position_nil : position [] = one.
Proof. apply row_ext. intros x. now rewrite entry_position, entry_one. Qed.

Lemma position_app v w : position (v ++ w) = position v ** position w.
Proof. apply row_ext. intros x. now rewrite entry_mul, !entry_position, act_app. Qed.

Lemma position_cons m w : position (m :: w) = position [m] ** position w.
Proof. apply (position_app [m]). Qed.

Definition undo m := match m with Clockwise f => Anticlockwise f | Anticlockwise f => Clockwise f end.
Definition inverse (w : word) : word := rev (map undo w).

Lemma inverse_length w : length (inverse w) = length w.
Proof. unfold inverse. now rewrite length_of_rev, length_of_map. Qed.

Lemma inverse_inverse w : inverse (inverse w) = w.
Proof.
  unfold inverse. rewrite map_rev, rev_involutive, map_map. rewrite <- map_id. apply map_ext. now intros [].
Qed.

Lemma act_inverse w : forall x, act (inverse w) (act w x) = x.
Proof.
  induction w as [|m w IH]; intros x; [easy|].
  change (act (inverse w ++ [undo m]) (act w (step m x)) = x). rewrite act_app, IH. now destruct m as [[]|[]], x.
Qed.

Lemma inverse_right w : position w ** position (inverse w) = one.
Proof. apply row_ext. intros x. now rewrite entry_mul, !entry_position, act_inverse, entry_one. Qed.

Lemma inverse_left w : position (inverse w) ** position w = one.
Proof. rewrite <- (inverse_inverse w) at 2. apply inverse_right. Qed.

Definition within n g := exists v, length v <= n /\ position v = g.

Lemma within_statement n w : within n (position w) <-> takes_at_most n w.
Proof.
  split; intros (v & short & E); exists v; (split; [easy|]).
  - apply same_stickers. intros x. now rewrite <- !entry_position, E.
  - apply row_ext. intros x. rewrite !entry_position. now apply same_stickers.
Qed.

Lemma within_length w : within (length w) (position w).
Proof. now exists w. Qed.

Lemma within_more n m g : within n g -> n <= m -> within m g.
Proof. intros (v & ? & ?) ?. exists v. split; [lia | easy]. Qed.

Lemma within_mul n m g h : within n g -> within m h -> within (n + m) (g ** h).
Proof.
  intros (v & ? & <-) (w & ? & <-). exists (v ++ w).
  rewrite length_of_app, position_app. split; [lia | easy].
Qed.

Lemma within_inverse n g h : within n g -> g ** h = one -> within n h.
Proof.
  intros (v & short & <-) E. exists (inverse v). split; [now rewrite inverse_length|].
  now rewrite <- (one_mul h), <- (inverse_left v), cancel.
Qed.

(* What is solved by going on can be solved from the start. *)
Lemma within_prefix n w v : within n (position (w ++ v)) -> within (n + length v) (position w).
Proof.
  intros H. rewrite <- (cancel (position w) _ _ (inverse_right v)), <- position_app, <- (inverse_length v).
  auto using within_mul, within_length.
Qed.
