(** A position as two integers, its keys. Each says where ten cubies go, so a product takes ten look-ups a key.
    Main results: [image_key], that those look-ups multiply; and [table_of_keys_acts], that keys give the position. *)
From Coq Require Import List Bool ZArith Lia Uint63 ZifyUint63.
From Cubecert Require Import Statement Primitives Facelets Paper Perm Words Cubies Tables Numbers.
Import ListNotations.
Local Open Scope uint63_scope.

Definition acts_as (t : table int) (w : word) := forall x, get t (number x) = number (act w x).
Definition word_table w := as_table (act w).

Lemma word_table_acts w : acts_as (word_table w) w.
Proof. exact (get_as_table (act w)). Qed.

(* Six bits a field, the first lowest. *)
Fixpoint pack (fields : list int) := match fields with [] => 0 | field :: rest => field + 64 * pack rest end.
Fixpoint unpack (count : nat) key := match count with O => [] | S count => key land 63 :: unpack count (key >> 6) end.

Lemma lowest_field field rest : (field <? 64) = true -> (to_Z rest < 64 ^ 9)%Z ->
  let key := field + 64 * rest in
  to_Z key = (to_Z field + 64 * to_Z rest)%Z /\ key land 63 = field /\ key >> 6 = rest.
Proof.
  intros small room key. assert (sum : to_Z key = (to_Z field + 64 * to_Z rest)%Z) by (unfold key; lia).
  clearbody key. split; [easy|]. split; [|lia].
  apply to_Z_inj. rewrite land_spec'. change (to_Z 63) with (Z.ones 6). rewrite Z.land_ones by easy. lia.
Qed.

Lemma unpack_pack xs : (List.length xs <= 10)%nat ->
  (to_Z (pack (map number xs)) < 64 ^ Z.of_nat (List.length xs))%Z /\
  unpack (List.length xs) (pack (map number xs)) = map number xs.
Proof.
  induction xs as [|x xs IH]; [easy|]. cbn [List.length map pack unpack]. intros few.
  destruct IH as [bounded IH]; [lia|]. pose proof (number_is_small x) as small.
  pose proof (Z.pow_le_mono_r 64 (Z.of_nat (List.length xs)) 9 eq_refl ltac:(lia)) as room.
  destruct (lowest_field _ _ small (Z.lt_le_trans _ _ _ bounded room)) as (-> & -> & ->).
  rewrite IH, Nat2Z.inj_succ, Z.pow_succ_r by lia. split; [|easy].
  revert bounded. generalize (64 ^ Z.of_nat (List.length xs))%Z. clear - small. lia.
Qed.

(* One facelet of each cubie. The first ten alone tell most positions of a bucket apart. *)
Definition first_ten := [f1; f4; f5; f10; f12; f14; f25; f29; f39; f41].
Definition second_ten := [f2; f3; f6; f7; f9; f16; f26; f32; f34; f36].
Definition key xs (w : word) := pack (map number (map (act w) xs)).

Lemma unpack_key xs w : List.length xs = 10%nat -> unpack 10 (key xs w) = map number (map (act w) xs).
Proof. intros ten. rewrite <- ten, <- (length_of_map (act w)). apply unpack_pack. now rewrite length_of_map, ten. Qed.

Lemma key_of_position xs v w : position v = position w -> key xs v = key xs w.
Proof. intros E. unfold key. do 2 f_equal. apply map_ext. intros x. now rewrite <- !entry_position, E. Qed.

(* The key of u v, from the table of v and the key of u. The checker spends its time here, so Coq unrolls it. *)
Definition image := Eval cbv beta iota delta [pack unpack map] in
  fun (t : table int) key => pack (map (fun i => get t i) (unpack 10 key)).

Theorem image_key xs t u v : List.length xs = 10%nat -> acts_as t v -> image t (key xs u) = key xs (u ++ v).
Proof.
  intros ten acts. change (image t (key xs u)) with (pack (map (fun i => get t i) (unpack 10 (key xs u)))).
  rewrite (unpack_key _ _ ten). unfold key. rewrite !map_map. f_equal. apply map_ext. intros x.
  now rewrite acts, act_app.
Qed.

Global Opaque image.

(* The other facelets of a cubie follow its first. *)
Definition next_table := as_table (entry next).
Definition whole_cubies (leading : list int) :=
  let onward := map (fun i => get next_table i) in leading ++ onward leading ++ onward (onward leading).

Fixpoint look_up (sources images : list int) i :=
  match sources, images with
  | source :: sources, image :: images => if source =? i then image else look_up sources images i
  | _, _ => 0
  end.

Lemma look_up_number f xs x : In x xs -> look_up (map number xs) (map number (map f xs)) (number x) = number (f x).
Proof.
  induction xs as [|y xs IH]; [easy|]. cbn [map look_up]. intros listed. destruct (number y =? number x) eqn:E.
  - now apply Uint63.eqb_spec, number_injective in E as ->.
  - destruct listed as [->|]; [now rewrite Uint63.eqb_refl in E | auto].
Qed.

Definition sources := whole_cubies (map number (first_ten ++ second_ten)).
Definition table_of_keys first second :=
  let images := whole_cubies (unpack 10 first ++ unpack 10 second) in tabulate 48 (fun i => look_up sources images i).

Definition with_followers xs := xs ++ map (entry next) xs ++ map (entry next) (map (entry next) xs).

Lemma whole_cubies_numbers xs : whole_cubies (map number xs) = map number (with_followers xs).
Proof.
  unfold whole_cubies, with_followers, next_table. rewrite !map_app, !map_map.
  do 2 f_equal; apply map_ext; intros x; now rewrite !get_as_table.
Qed.

Lemma followers_act w xs : with_followers (map (act w) xs) = map (act w) (with_followers xs).
Proof.
  assert (commute : forall x, entry next (act w x) = act w (entry next x)).
  { intros x. now rewrite <- !entry_position, <- !entry_mul, position_rigid. }
  unfold with_followers. rewrite !map_app, !map_map. do 2 f_equal; apply map_ext; intros x; now rewrite !commute.
Qed.

Theorem table_of_keys_acts w : acts_as (table_of_keys (key first_ten w) (key second_ten w)) w.
Proof.
  intros x. unfold table_of_keys, sources. rewrite get_tabulate, !unpack_key, <- !map_app by reflexivity.
  rewrite !whole_cubies_numbers, followers_act. apply look_up_number, among_In. destruct x; vm_compute; reflexivity.
Qed.

Global Opaque key table_of_keys.
