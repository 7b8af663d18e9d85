(** The 2,048 ways to flip the edges, and how a symmetry shuffles a block of one bit for each.
    The tables are hints, and all that is used of them is tested entry by entry.
    Main results: [moved_law] and [shuffle_sound]. *)
From Coq Require Import List Bool ZArith Lia Uint63 ZifyUint63.
From Cubecert Require Import Primitives Facelets Perm Symmetry Packed Bits Tables Numbers.
Import ListNotations.
Local Open Scope uint63_scope.

Lemma xor_swap x y z : (x lxor y) lxor z = (x lxor z) lxor y.
Proof. now rewrite <- !lxorA, (lxorC y). Qed.

Lemma mask_below x m bits : (0 <= bits)%Z -> to_Z m = Z.ones bits -> (x land m <=? m) = true.
Proof.
  intros positive ones. apply leb_spec. rewrite land_spec', ones, Z.land_ones, Z.ones_equiv by easy.
  pose proof (Z.mod_pos_bound (to_Z x) (2 ^ bits)). lia.
Qed.

Lemma below_32 x : (x land 31 <? 32) = true.
Proof. pose proof (mask_below x 31 5 ltac:(easy) eq_refl) as H. revert H. generalize (x land 31). lia. Qed.

Lemma below_256 x : (x land 255 <? 256) = true.
Proof. pose proof (mask_below x 255 8 ltac:(easy) eq_refl) as H. revert H. generalize (x land 255). lia. Qed.

Lemma below_2048 x : (x land 2047 <? 2048) = true.
Proof. pose proof (mask_below x 2047 11 ltac:(easy) eq_refl) as H. revert H. generalize (x land 2047). lia. Qed.

Lemma bit_of_byte x shift i : bit ((x >> shift) land 255) (i - shift) = true -> bit x i = true.
Proof.
  rewrite land_spec, bit_lsr. replace (shift + (i - shift)) with i by lia. intros [H _]%andb_prop.
  now destruct (_ <=? _).
Qed.

Definition edge_numbers := map number edges.
Notation on_edges test := (forallb test edge_numbers).

Lemma on_edges_sound test : on_edges test = true -> forall x, In x edges -> test (number x) = true.
Proof. rewrite forallb_forall. intros H x edge. exact (H _ (in_map number _ _ edge)). Qed.

Record flip_tables := {
  (* For each number f of flips, a bit for each edge. *)
  masks : table int;
  (* For each symmetry, the number of the image of each f. *)
  images : table (table int);
  (* For each symmetry, what each byte of a word adds to the shuffled word. *)
  shuffles : table (table int) }.

Definition flip (mask : int) i := i lxor ((mask >> (i >> 1)) land 1).

(* What byte number j / 8 adds, if it is y and the offset has the low bits t. *)
Notation shuffled shuffle t j y := (get shuffle (((t lxor j) << 8) + y)) (only parsing).

(* The word whose bit b is bit (image b) xor t of x. *)
Definition shuffle_word (shuffle : table int) t x :=
  shuffled shuffle t 0 ((x >> 0) land 255) lor shuffled shuffle t 8 ((x >> 8) land 255)
  lor shuffled shuffle t 16 ((x >> 16) land 255) lor shuffled shuffle t 24 ((x >> 24) land 255).

Section Laws.
  Variable hints : flip_tables.
  Notation flip_by f := (flip (get (masks hints) f)).

  Definition flips_add f := let mask := get (masks hints) f in
    on_edges (fun i => let j := flip mask i in existsb (fun e => e =? j) edge_numbers)
    && all_below 2048 (fun g =>
      let other := get (masks hints) g in let sum := get (masks hints) (f lxor g) in
      (f lxor g <? 2048) && on_edges (fun i => flip other (flip mask i) =? flip sum i)).

  Definition image_is_right k f :=
    let image := get (images hints) k in let turn := get symmetry_tables k in let low := get image (f land 31) in
    (get image f <? 2048) && on_edges (fun i => get turn (flip_by f i) =? flip_by (get image f) (get turn i))
    && (get image f =? get image ((f >> 5) << 5) lxor low) && (low >> 5 =? 0) && (low land 31 =? low).

  Definition shuffle_is_right k :=
    let image := get (images hints) k in let shuffle := get (shuffles hints) k in
    all_below 32 (fun t => forallb (fun j => all_below 32 (fun b => all_below 256 (fun y =>
      implb (bit (shuffled shuffle t j y) b) (bit y ((t lxor get image b) - j))))) [0; 8; 16; 24]).

  Definition tables_are_right :=
    all_below 2048 flips_add && all_below 48 (fun k => all_below 2048 (image_is_right k) && shuffle_is_right k).

  Hypothesis tables_pass : tables_are_right = true.

  Lemma add_laws f : (f <? 2048) = true -> flips_add f = true.
  Proof. apply andb_prop in tables_pass as [H _]. exact (all_below_sound _ _ H f). Qed.

  Lemma symmetry_laws k : (k <? 48) = true ->
    (forall f, (f <? 2048) = true -> image_is_right k f = true) /\ shuffle_is_right k = true.
  Proof.
    intros K. apply andb_prop in tables_pass as [_ H].
    apply (all_below_sound _ _ H), andb_prop in K as [each shuffle].
    exact (conj (all_below_sound _ _ each) shuffle).
  Qed.

  Lemma flip_edge f x : (f <? 2048) = true -> In x edges -> exists y, In y edges /\ flip_by f (number x) = number y.
  Proof.
    intros [H _]%add_laws%andb_prop edge.
    apply (on_edges_sound _ H), existsb_exists in edge as (j & (y & <- & edge)%in_map_iff & E%Uint63.eqb_spec). eauto.
  Qed.

  (* Flips f, then a symmetry, then flips [offset] are the symmetry, then these flips. *)
  Definition moved k f offset := get (get (images hints) k) f lxor offset.

  Lemma moved_law k f offset : (k <? 48) = true -> (f <? 2048) = true -> (offset <? 2048) = true ->
    (moved k f offset <? 2048) = true /\ forall x, In x edges ->
      flip_by offset (get (get symmetry_tables k) (flip_by f (number x)))
      = flip_by (moved k f offset) (get (get symmetry_tables k) (number x)).
  Proof.
    intros [each _]%symmetry_laws [[[[small commutes]%andb_prop _]%andb_prop _]%andb_prop _]%each%andb_prop O.
    apply add_laws, andb_prop in small as [_ sums]. apply (all_below_sound _ _ sums), andb_prop in O as [small adds].
    split; [exact small|]. intros x edge. pose proof (on_edges_sound _ commutes x edge) as ->%Uint63.eqb_spec.
    rewrite get_symmetry.
    apply Uint63.eqb_spec, (on_edges_sound _ adds), forth_edge; [apply symmetry_at_lawful | exact edge].
  Qed.

  (* Bit f of a block is bit (f land 31) of its word (f >> 5). *)
  Lemma shuffle_sound k f offset (words : int -> int) : (k <? 48) = true -> (f <? 2048) = true ->
    let s := moved k ((f >> 5) << 5) offset in
    bit (shuffle_word (get (shuffles hints) k) (s land 31) (words (s >> 5))) (f land 31) = true ->
    bit (words (moved k f offset >> 5)) (moved k f offset land 31) = true.
  Proof.
    intros [each shuffle]%symmetry_laws [[[_ splits]%andb_prop high]%andb_prop low]%each%andb_prop s.
    rewrite Uint63.eqb_spec in splits, high, low.
    replace (moved k f offset) with (s lxor get (get (images hints) k) (f land 31))
      by (unfold s, moved; now rewrite splits, xor_swap).
    clearbody s. rewrite xor_shift, xor_mask, high, low, lxor0_r.
    pose proof (all_below_sound _ _ shuffle _ (below_32 s)) as bytes. cbv beta in bytes.
    rewrite forallb_forall in bytes.
    assert (byte : forall j x, In j [0; 8; 16; 24] ->
      bit (shuffled (get (shuffles hints) k) (s land 31) j ((x >> j) land 255)) (f land 31) = true ->
      bit x ((s land 31) lxor get (get (images hints) k) (f land 31)) = true).
    { intros j x bits%bytes set. apply (bit_of_byte _ j).
      pose proof (all_below_sound _ _ (all_below_sound _ _ bits _ (below_32 f)) _ (below_256 (x >> j))) as implied.
      cbv beta in implied. now rewrite set in implied. }
    unfold shuffle_word. rewrite !lor_spec, !orb_true_iff. intros [[[H|H]|H]|H]; revert H; apply byte; cbn [In]; auto.
  Qed.
End Laws.
