(** The positions of short words, filed by bucket: the build side of the join that makes a hub.
    Main result: [halves_of], which carries its proof. *)
From Coq Require Import List Bool Arith Lia Uint63.
From Cubecert Require Import Statement Facelets Words Orders Slices Tries Addresses.
Import ListNotations.

(* Canonical words: half turns are clockwise, and opposite faces come in one order. *)
Definition face_number m :=
  match m with Clockwise f | Anticlockwise f =>
    match f with U => 0 | L => 1 | F => 2 | B => 3 | R => 4 | D => 5 end
  end.
Definition may_precede (w : word) m :=
  match w with
  | [] => true
  | a :: rest =>
      if face_number m =? face_number a then
        match m, a, rest with
        | Clockwise _, Clockwise _, [] => true
        | Clockwise _, Clockwise _, b :: _ => negb (face_number b =? face_number m)
        | _, _, _ => false
        end
      else negb (face_number m + face_number a =? 5) || (face_number m <? face_number a)
  end.
Definition longer (words : list word) := flat_map (fun w => map (fun m => m :: w) (filter (may_precede w) moves)) words.

(* Those of n moves, of n - 2, and so on. The filter drops none, but spares a proof. *)
Definition short_words n :=
  let lengths := filter (fun k => Nat.even (n + k)) (seq 0 (S n)) in
  filter (fun w => List.length w <=? n) (flat_map (fun k => Nat.iter k longer [[]]) lengths).

Lemma short_words_length n w : In w (short_words n) -> List.length w <= n.
Proof. now intros [_ ?%Nat.leb_le]%filter_In. Qed.

(* The bucket's number in base 3. Nothing is proved of it: two frames with one key are compared. *)
Definition weights : row int := Eval vm_compute in
  let all := flat_map (fun q => [q1 q; q2 q; q3 q; q4 q]) [first home; second home; third home] in
  row_of (fun x => fold_right (fun y later => if (x == y) || (other x == y) then 1 else 3 * later) 0 all)%uint63.
Fixpoint low_digits count (x : int) :=
  match count with O => [] | S count => (x land 1 =? 0)%uint63 :: low_digits count (x >> 1)%uint63 end.
Definition key (t : frame) :=
  let weight q := (entry weights (q1 q) + entry weights (q2 q) + entry weights (q3 q) + entry weights (q4 q))%uint63 in
  low_digits 20 (weight (first t) + 2 * weight (second t))%uint63.

(* A bucket has the first frame that came to it, and items that are written relative to that. *)
Definition by_bucket (A : Type) := trie (frame * list A).
Definition all_items {A} (good : frame -> A -> Prop) (buckets : by_bucket A) :=
  Forall (fun bucket => Forall (good (fst bucket)) (snd bucket)) (leaves buckets).

Definition file {A} (t : frame) (item : triple element -> A) : by_bucket A -> by_bucket A :=
  let add u items := (u, match quotient t u with Some h => item h :: items | None => items end) in
  alter (fun old => match old with Some (u, items) => add u items | None => add t [] end) (key t).

Lemma file_sound {A} (good : frame -> A -> Prop) t item buckets :
  (forall h u, all_before h u = t -> good u (item h)) -> all_items good buckets -> all_items good (file t item buckets).
Proof.
  intros new. apply all_leaves_alter; [|intros [u items] old]; cbn [fst snd];
    destruct (quotient _ _) eqn:E; auto using quotient_sound.
Qed.

Definition is_member n u x := exists h, x = as_left h /\ near n (all_before h u).
Definition members n := fold_left (fun buckets w => file (moved home w) as_left buckets) (short_words n) Empty.

Lemma members_sound n : all_items (is_member n) (members n).
Proof.
  unfold members. apply fold_invariant; [|constructor]. intros buckets w short%short_words_length. apply file_sound.
  intros h u E. exists h. rewrite E. split; [easy|]. exact (near_more _ _ _ (near_home w) short).
Qed.

(* Finding a bucket is slow. So each also lists the members of its twelve neighbours, and is found once for all. *)
Record neighbour := { by_move : move; offset : triple element; its_members : list left_factor }.
Definition is_neighbour n u b := Forall (is_member n (all_before (offset b) u)) (its_members b).

Definition neighbours n :=
  fold_left (fun buckets '(u, items) =>
    fold_left (fun buckets m => file (moved u [m]) (fun s => Build_neighbour m s items) buckets) moves buckets)
    (leaves (members n)) Empty.

Lemma neighbours_sound n : all_items (is_neighbour (n + 1)) (neighbours n).
Proof.
  unfold neighbours. apply fold_invariant; [|constructor]. intros buckets [u items] listed.
  pose proof (proj1 (Forall_forall _ _) (members_sound n) _ listed) as good. apply fold_invariant.
  intros others m _. apply file_sound. intros s t E. unfold is_neighbour. cbn [offset its_members]. rewrite E.
  revert good. apply Forall_impl. intros x (h & -> & close). exists h. split; [easy|].
  rewrite all_before_moved. exact (near_moved _ _ [m] close).
Qed.

(* The two sides of a join whose products have at most n moves. *)
Record halves n := {
  filed : by_bucket neighbour;
  probes : list word;
  halves_sound : exists k, all_items (is_neighbour k) filed /\ forall w, In w probes -> k + List.length w <= n }.

Lemma halves_of_sound a b : exists k,
  all_items (is_neighbour k) (neighbours a) /\ forall w, In w (short_words b) -> k + List.length w <= a + 1 + b.
Proof. exists (a + 1). split; [apply neighbours_sound|]. intros w ?%short_words_length. lia. Qed.

Definition halves_of a b : halves (a + 1 + b) := Build_halves _ (neighbours a) (short_words b) (halves_of_sound a b).
