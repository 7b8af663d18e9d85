(** Paint some facelets of the solved cube. The bucket of a position is the number of the pattern that the cube then
    shows. The painting and the list of patterns are hints, and the list is tested to be closed under the moves.
    Main results: [bucket_before] and [bucket_of_image], which find one bucket from another. *)
From Coq Require Import List Bool Uint63.
From Cubecert Require Import Statement Primitives Facelets Paper Perm Words Symmetry Cubies Tables Numbers Keys.
Import ListNotations.
Local Open Scope uint63_scope.

Record buckets := {
  bucket_count : int;
  (* For each bucket, a bit for each painted place. Bucket 0 is that of the solved cube. *)
  patterns : table int;
  (* The bucket that shows these colours at the telling places. *)
  index : table int }.

Definition telling_places := map number (map (hd f1) (removelast edge_cubies ++ removelast corner_cubies)).
Definition all_places := map number facelets.

Lemma on_all_places test : forallb test all_places = true -> forall x, test (number x) = true.
Proof. rewrite forallb_forall. intros passed x. exact (passed _ (in_map number _ _ (every_facelet x))). Qed.

Definition move_tables := map (fun m => (word_table [m], word_table (inverse [m]))) moves.

Lemma on_all_moves test :
  forallb test move_tables = true -> forall m, test (word_table [m], word_table (inverse [m])) = true.
Proof. rewrite forallb_forall. intros passed m. apply passed, in_map_iff. exists m. auto using every_move. Qed.

Definition back_tables := tabulate 48 (fun k => as_table (entry (back (symmetry_at k)))).

Global Opaque all_places move_tables.

Section Buckets.
  Variable bs : buckets.

  Definition colours b := let pattern := get (patterns bs) b in fun place => (pattern >> place) land 1.
  Definition locate (colour : int -> int) :=
    get (index bs) (fold_left (fun code place => 2 * code + colour place) telling_places 0).

  Definition paint x := colours 0 (number x).
  Definition shows (colour : int -> int) (w : word) := forall x, colour (number (act w x)) = paint x.
  Definition bucket w := locate (fun place => paint (act (inverse w) (facelet_of place))).

  Lemma locate_shown colour w : shows colour w -> locate colour = bucket w.
  Proof.
    intros shown. unfold bucket, locate, telling_places. f_equal. generalize 0.
    induction (map (hd f1) _) as [|y ys IH]; intros code; [easy|]. cbn [map fold_left].
    pose proof (act_inverse (inverse w) y) as undone. rewrite inverse_inverse in undone.
    now rewrite IH, facelet_of_number, <- shown, undone.
  Qed.

  (* What the cube showed before the word whose table is t. *)
  Definition before (colour : int -> int) (t : table int) := fun place => colour (get t place).

  Lemma shows_before colour t u v w :
    acts_as t v -> position (u ++ v) = position w -> shows colour w -> shows (before colour t) u.
  Proof.
    intros acts E shown x. unfold before. now rewrite acts, <- act_app, <- entry_position, E, entry_position.
  Qed.

  Lemma position_undone w v : position ((w ++ v) ++ inverse v) = position w.
  Proof. now rewrite !position_app, (cancel _ _ _ (inverse_right v)). Qed.

  Definition is_listed colour :=
    let b := locate colour in
    (b <? bucket_count bs)
    && let listed := colours b in forallb (fun place => listed place =? colour place) all_places.

  Definition neighbours_are_listed b :=
    or_note (Wrong_bucket b) (forallb (fun '(_, undone) => is_listed (before (colours b) undone)) move_tables).

  (* A symmetry may swap the two colours, of all the edges or of all the corners. This is 1 where it does. *)
  Definition swaps k place := colours 0 place lxor colours 0 (get (get symmetry_tables k) place).
  Definition swaps_alike k :=
    forallb (fun '(t, _) => forallb (fun place => swaps k (get t place) =? swaps k place) all_places) move_tables.

  Definition buckets_are_right :=
    or_note Wrong_painting (is_listed (colours 0) && all_below 48 swaps_alike)
    && all_below (bucket_count bs) neighbours_are_listed.

  (* The bucket of the images under symmetry k of the positions in bucket b. *)
  Definition image_bucket k b :=
    let colour := colours b in
    locate (fun place => let source := get (get back_tables k) place in colour source lxor swaps k source).

  Lemma listed_shows colour w : is_listed colour = true -> shows colour w ->
    (bucket w <? bucket_count bs) = true /\ shows (colours (bucket w)) w.
  Proof.
    intros [inside same]%andb_prop shown. rewrite <- (locate_shown _ _ shown). split; [exact inside|].
    intros x. rewrite <- shown. apply Uint63.eqb_spec, (on_all_places _ same).
  Qed.

  Hypothesis buckets_pass : buckets_are_right = true.

  Theorem bucket_shows w : (bucket w <? bucket_count bs) = true /\ shows (colours (bucket w)) w.
  Proof.
    apply andb_prop in buckets_pass as [[solved _]%noted%andb_prop closed].
    induction w as [|m w [inside shown]] using rev_ind; [now apply (listed_shows _ _ solved)|].
    apply (all_below_sound _ _ closed), noted in inside. apply (listed_shows _ _ (on_all_moves _ inside m)).
    exact (shows_before _ _ _ _ _ (word_table_acts _) (position_undone w [m]) shown).
  Qed.

  Theorem bucket_before t u v w :
    acts_as t v -> position (u ++ v) = position w -> locate (before (colours (bucket w)) t) = bucket u.
  Proof. intros acts E. exact (locate_shown _ _ (shows_before _ _ _ _ _ acts E (proj2 (bucket_shows w)))). Qed.

  Lemma swaps_act k w : (k <? 48) = true -> forall x, swaps k (number (act w x)) = swaps k (number x).
  Proof.
    apply andb_prop in buckets_pass as [[_ symmetric]%noted%andb_prop _]. intros alike%(all_below_sound _ _ symmetric).
    induction w as [|m w IH]; intros x; [easy|]. change (act (m :: w) x) with (act w (act [m] x)).
    rewrite IH, <- word_table_acts. apply Uint63.eqb_spec, (on_all_places _ (on_all_moves _ alike m)).
  Qed.

  Theorem bucket_of_image k w :
    (k <? 48) = true -> image_bucket k (bucket w) = bucket (map (relabel (symmetry_at k)) w).
  Proof.
    intros K. pose proof (symmetry_at_lawful k) as lawful. apply locate_shown. intros y.
    rewrite <- (entry_one y), <- (back_forth _ lawful), entry_mul. generalize (entry (back (symmetry_at k)) y) as x.
    intros x. unfold back_tables. rewrite (act_relabel _ lawful), get_tabulate, get_as_table.
    rewrite <- entry_mul, (forth_back _ lawful), entry_one, (swaps_act _ _ K), (proj2 (bucket_shows w)).
    unfold swaps. rewrite get_symmetry. fold (paint x) (paint (entry (forth (symmetry_at k)) x)).
    apply bit_ext. intros i. rewrite !lxor_spec. now do 2 destruct (bit (paint _) i).
  Qed.
End Buckets.

Global Opaque locate bucket.
